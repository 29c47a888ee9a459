// The `"key" = "text";` catalogues of iOS and macOS.
import { type SettingsLine, matchAt, readLines } from './settings-lines.js';
import { settingsLanguage } from './settings.js';

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const ENTRY = /(?:"((?:\\.|[^"\\\n])*)"|([\w.-]+))\s*=\s*"((?:\\[^]|[^"\\])*)"\s*;/y;

const catalogueLines = (text: string): SettingsLine[] =>
  readLines(text, (line, start) => {
    const comment = matchAt(COMMENT, text, start)?.[0];
    if (comment) return { form: 'comment', start, end: start + comment.length };
    const [written = line, quoted, bare, value = line] = matchAt(ENTRY, text, start) ?? [];
    return { form: 'pair', key: quoted ?? bare, value, start, end: start + written.length };
  });

export const appleStrings = settingsLanguage(catalogueLines, () => []);
