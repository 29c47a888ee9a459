// INI, Java's `.properties`, and the many dialects of `.conf`.
import { assignment, directive, flag, header, mapping } from './option-lines.js';
import { type SettingsLine, matchAt, readLines } from './settings-lines.js';
import { settingsLanguage } from './settings.js';
import { columnOf } from './spans.js';

/** Up to the first line end that no backslash escapes. */
const CONTINUED = /(?:\\[^]?|[^\\\n])+/y;
const joined = (lines: string): string => lines.replace(/\\\n[ \t]*|(\\.)/g, '$1').trimEnd();

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', f: '\f' };
const unescaped = (written: string): string =>
  written.replace(/\\u([\da-fA-F]{4})|\\(.)/g, (_, code: string | undefined, char: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[char] ?? char),
  );

const propertyLines = (text: string): SettingsLine[] =>
  readLines(text, (line, start) => {
    if (/^[#!]/.test(line)) return { form: 'comment', start, end: start + line.length };
    const written = matchAt(CONTINUED, text, start)![0];
    const [, key, value] = /^((?:\\.|[^\s=:])*)\s*[=:]?\s*(.*)/s.exec(joined(written))!;
    return { form: 'pair', key: unescaped(key!), value: unescaped(value!), start, end: start + written.length };
  });

const HEADER = /^\[(.*?)\](?=\s*(?:[#;]|$))/;

/** Dialects differ on whether a comment may follow a value, so only plain words are taken for one. */
function withoutRemark(line: string): string {
  const code = /^(?:"[^"]*"|[^"])*?[^\s=:](?=\s+[#;] [\p{L}\d\s.,'()-]*$)/u.exec(line.slice(0, 2000))?.[0];
  return code && line.length <= 2000 ? code : line;
}

function iniLines(text: string): SettingsLine[] {
  const lines = readLines(text, (line, start) => {
    if (/^[#;]/.test(line)) return { form: 'comment', start, end: start + line.length };
    const section = HEADER.exec(line);
    if (section) return { form: 'header', key: section[1]!.trim(), start, end: start + section[0].length };
    const code = withoutRemark(line);
    const [, key = code, separator, value] = /^([^=:]*)([=:])(.*)/s.exec(code) ?? [];
    const pair = { key: key.trim(), value: value?.trim(), tag: separator ? undefined : 'flag' };
    return { form: 'pair', ...pair, start, end: start + code.length };
  });
  // A line that is indented under a key goes on with its value.
  let last: SettingsLine | undefined;
  return lines.filter((line) => {
    if (line.form === 'comment') return true;
    if (last?.form !== 'pair' || line.form !== 'pair' || columnOf(line.start, text) <= columnOf(last.start, text)) {
      last = line;
      return true;
    }
    last.value = `${last.value ?? ''}\n${text.slice(line.start, line.end)}`;
    last.end = line.end;
    return false;
  });
}

/** Up to a comment, or past the `;`, `{` or `}` that ends a directive. */
const DIRECTIVE =
  /\}|(?:"(?:\\.|[^"\\\n])*"|'[^'\n]*'|\$\{[^{}\n]*\}|\{\{[^{}\n]*\}\}|\\\n|[;{](?=[^\s}])|(?<=\S)[#}]|[^;{}#\n])*[;{]?/y;
const STRING_OR_BLANKS = /("[^"]*"|'[^']*')|\s+/g;

const confLines = (text: string): SettingsLine[] =>
  readLines(text, (line, start) => {
    if (/^(?:[#;]|\/\/)/.test(line)) return { form: 'comment', start, end: start + line.length };
    const section = HEADER.exec(line);
    if (section) return { form: 'header', key: section[1]!.trim(), start, end: start + section[0].length };
    const written = matchAt(DIRECTIVE, text, start)![0].trimEnd() || line;
    const span = { start, end: start + written.length };
    const code = joined(written).replace(STRING_OR_BLANKS, (_, string?: string) => string ?? ' ');
    if (code === '}' || /^<\/\w+>$/.test(code)) return { form: 'close', value: code, ...span };
    const [, key, value] = /^<?([^\s=:;{>]*) ?[=:]? ?(.*)/s.exec(code)!;
    if (!code.endsWith('{') && !/^<\w.*>$/.test(code)) return { form: 'pair', key, value, ...span };
    return { form: 'open', key: `${key} ${value!.slice(0, -1)}`.trim(), ...span };
  });

export const properties = settingsLanguage(propertyLines, (text) => [assignment, mapping(text)]);
export const ini = settingsLanguage(iniLines, (text) => [header, assignment, mapping(text), flag]);
export const conf = settingsLanguage(confLines, (text) => [header, assignment, mapping(text), flag, directive]);
