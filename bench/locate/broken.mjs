// Does a syntax error in one function leave the other declarations of its file found and unmodified?
import { Source, compare, corpus, declarationsOf, spread, tally, withParts } from './corpus.mjs';

const FAULTS = ['call(1, ', 'x = "open', 'if (x) {', 'x = [1, ', '}', 'x = `open', 'x = y |> ?? <- z'];

const { language, files } = corpus();
const check = tally(`${language}, unaffected by an error elsewhere`);
let turn = 0;

for (const { file, text } of files) {
  const before = await Source.open(file, text);
  const all = declarationsOf(before);
  const functions = all.filter(
    ({ declarations, parts }) => declarations[0].kind === 'function' && parts[0].endLine > parts[0].startLine + 2,
  );
  for (const victim of spread(functions, 2)) {
    // The fault goes on a line of its own, above the last line but one.
    const line = victim.parts[0].endLine - 1;
    const at = before.lines.startOf(line);
    const fault = FAULTS[turn++ % FAULTS.length];
    const indent = [line, line - 1, line + 1]
      .map((row) => /^\s*(?=\S)/.exec(before.lines.textOf(row))?.[0])
      .find(Boolean);
    const after = await Source.open(file, `${text.slice(0, at)}${indent ?? ' '}${fault}\n${text.slice(at)}`);
    const isElsewhere = ({ spans }) => spans.every(({ start, end }) => end <= at || start > at);
    for (const candidate of spread(all.filter(isElsewhere), 25)) {
      if (!isElsewhere(await withParts(candidate, before))) continue;
      const result = await compare(candidate, before, after);
      check(result === 'same', () => `${file}:${candidate.startLine} is ${result} by ${fault} at line ${line}`);
    }
    after.dispose();
  }
  before.dispose();
}
