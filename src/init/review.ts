// Shows one suggestion at a time, with a few lines of both ends, and asks what to do with it.
import { type Past, unlessUnreadable } from '../history/past.js';
import { extentOf, filesOf } from '../locate/files.js';
import { withoutSecrets } from '../locate/secrets.js';
import { matchPatterns } from '../names/pattern.js';
import type { Palette } from '../report/palette.js';
import type { NamedEnd } from '../suggest/naming.js';
import type { Suggestion } from '../suggest/suggestion.js';
import { suggestionText } from '../suggest/text.js';
import { print } from '../support/output.js';
import { oneLine, shorten } from '../support/text.js';
import { isDocument, isEnvFile } from '../symbols/file-names.js';
import { isCode } from '../symbols/registry.js';
import type { Questions } from './questions.js';

const SHOWN_LINES = 4;
const LONGEST_LINE = 90;

/** A sample starts with prose, and its options may be commented out. */
const isOption = (row: string): boolean => /^\W*[\w.-]+["']?\s*(?:=|:(?!\/))/.test(row);

/** Its first lines with words or options in them, the first uses of its patterns, or the first of its files. */
async function linesOf({ file, line = 1, endLine, names }: NamedEnd, { present, reader }: Past): Promise<string[]> {
  const extent = await extentOf(file, [present]);
  const shown: string[] = [];
  for (const entry of filesOf(extent, present)) {
    if (shown.length >= SHOWN_LINES) break;
    const { path } = entry;
    if (extent.type === 'files' && !names) {
      shown.push(path);
      continue;
    }
    const text = reader.textOf(entry) ?? '';
    const [safe] = withoutSecrets([{ startLine: 1, text }], { path, text });
    const hasOptions = !endLine && !isCode(path) && !isDocument(path) && text.split('\n').some(isOption);
    for (const [at, row] of safe!.text
      .split('\n')
      .slice(line - 1, endLine)
      .entries()) {
      const isTelling = names ? matchPatterns(names, row).length > 0 : hasOptions ? isOption(row) : /\w/.test(row);
      // Even a sample may hold a real key.
      const code = shorten((isEnvFile(path) ? row.replace(/=.*/, '=') : row).trim(), LONGEST_LINE);
      if (isTelling && shown.length < SHOWN_LINES)
        shown.push(`${extent.type === 'files' ? `${path}:` : ''}${line + at}  ${code}`);
    }
  }
  return shown;
}

async function excerptOf(end: NamedEnd, past: Past, paint: Palette): Promise<string> {
  const lines = (await unlessUnreadable(() => linesOf(end, past))) ?? [];
  return [
    `     ${paint.blue('-->')} ${oneLine(end.file)}`,
    ...lines.map((line) => `       ${paint.blue('|')} ${oneLine(line)}`),
  ].join('\n');
}

/** No answer is the default, so that nothing is taken unread. */
export async function review(
  suggestions: Suggestion[],
  past: Past,
  questions: Questions,
  paint: Palette,
): Promise<Suggestion[]> {
  const chosen: Suggestion[] = [];
  for (const [index, suggestion] of suggestions.entries()) {
    print(`\n${suggestionText(suggestion, index, paint)}`);
    for (const end of suggestion.ends) print(await excerptOf(end, past, paint));
    const question = `(${index + 1}/${suggestions.length}) [a]ccept, [b]lock, [w]arn only, [s]kip, or [q]uit and skip the rest?`;
    const answer = await questions.choose(question, ['accept', 'block', 'warn', 'skip', 'quit']);
    if (answer === 'quit') break;
    const severities = { accept: suggestion.severity, block: 'error', warn: 'warning' } as const;
    if (answer !== 'skip') chosen.push({ ...suggestion, severity: severities[answer] });
  }
  return chosen;
}
