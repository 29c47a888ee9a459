// How a name is written in its list: its line, and the names around it.
import type { Snapshot } from '../git/snapshot.js';
import type { Name } from '../names/model.js';
import type { Corpus } from './corpus.js';
import { type ListChange, onlyIn } from './model.js';
import { usesAmong } from './uses.js';
import { isUses } from './worth.js';

export interface Surroundings {
  /** The line on which the list has this name after the change. */
  lineOf(name: Name): string;
  /** The older names that are written just above and just below this one. */
  neighboursOf(name: Name): [above: Name[], below: Name[]];
}

function linesFor({ after }: ListChange, snapshot: Snapshot, { reader }: Corpus): Surroundings['lineOf'] {
  const current = new Map(after.map((one) => [one.name, one]));
  const lines = new Map<string, string[] | undefined>();
  return ({ name }) => {
    const { file, line } = current.get(name) ?? { file: '', line: 0 };
    const entry = snapshot.entry(file);
    if (entry && !lines.has(file)) lines.set(file, reader.textOf(entry)?.split('\n'));
    return lines.get(file)?.[line - 1] ?? '';
  };
}

const NEAR_LINES = 10;
const NEIGHBOURS_EACH_SIDE = 2;

async function neighboursFor(
  list: ListChange,
  snapshot: Snapshot,
  corpus: Corpus,
): Promise<Surroundings['neighboursOf']> {
  const old = new Set(list.before.map(({ name }) => name));
  // A list of uses has only the first use of each name.
  const files = [...new Set(onlyIn(list.after, list.before).map(({ file }) => file))];
  const all = isUses(list)
    ? await usesAmong(
        files.flatMap((file) => snapshot.entry(file) ?? []),
        list.pattern!,
        corpus,
      )
    : list.after;
  return ({ file, line }) => {
    const near = all
      .filter((one) => one.file === file && old.has(one.name) && Math.abs(one.line - line) <= NEAR_LINES)
      .sort((a, b) => a.line - b.line);
    return [
      near.filter((one) => one.line <= line).slice(-NEIGHBOURS_EACH_SIDE),
      near.filter((one) => one.line >= line).slice(0, NEIGHBOURS_EACH_SIDE),
    ];
  };
}

export const surroundingsOf = async (list: ListChange, snapshot: Snapshot, corpus: Corpus): Promise<Surroundings> => ({
  lineOf: linesFor(list, snapshot, corpus),
  neighboursOf: await neighboursFor(list, snapshot, corpus),
});
