// When each of today's names came to an end of a contract, from the text of its old versions. Nothing is parsed.
import type { FileChange } from '../git/comparison.js';
import type { HistoryStep } from '../git/history.js';
import type { Entry } from '../git/snapshot.js';
import { type Past, stepsOf, unlessUnreadable } from '../history/past.js';
import { extentOf, filesOf } from '../locate/files.js';
import type { Reader } from '../locate/reader.js';
import { isMigration, runsOnce } from '../migrations/files.js';
import { byPath, fileNames } from '../names/folder.js';
import { literalIn, matchPatterns } from '../names/pattern.js';
import { once } from '../support/collections.js';
import { type Hunk, hunksBetween } from '../support/line-diff.js';
import { wordsOf } from '../support/spelling.js';
import type { Item } from './inventory.js';
import { type Rows, carriedBack, headOf } from './rows.js';

/** Each age is an index into the steps of the past, so a larger one is older. */
export interface Arrivals {
  /** Absent for a name that is older than the history. */
  ages: Map<string, number>;
  /** When the end itself was written. */
  born: number;
}

interface Trail {
  reads(path: string): boolean;
  /** The names that the step brought, or `born` if it brought the end itself. */
  undo(step: HistoryStep): string[] | 'born';
}

type EditOf = (before: Entry, after: Entry) => { older: string[]; newer: string[]; hunks: Hunk[] };

/** Several ends often share a file, and each step's edit of it is worked out once. */
function editReader(reader: Reader): EditOf {
  const latest = new Map<string, { key: string } & ReturnType<EditOf>>();
  const linesOf = (entry: Entry): string[] => (reader.textOf(entry) ?? '').split('\n');
  return (before, after) => {
    const key = `${before.id} ${after.id}`;
    const known = latest.get(after.path);
    if (known?.key === key) return known;
    // Going back, the new side is the old side of the step before.
    const [older, newer] = [linesOf(before), known?.key.startsWith(`${after.id} `) ? known.older : linesOf(after)];
    const edit = { key, older, newer, hunks: hunksBetween(older, newer) };
    latest.set(after.path, edit);
    return edit;
  };
}

/** Text in which `includes` finds a name's words, whatever their case style. */
const spaced = (text: string): string => ` ${wordsOf(text).join(' ')} `;

function hasWords(lines: string[], words: string): boolean {
  // Splitting a long file into words is slow, and few of its lines have the name's first word.
  const first = new RegExp(words.split(' ')[1]!, 'i');
  return lines.some((line) => first.test(line) && spaced(line).includes(words));
}

/** A declaration or a file. */
function trailOfLines(item: Item, names: Set<string>, editOf: EditOf): Trail {
  const pending = new Map([...names].map((name) => [name, spaced(name)]));
  let path = item.path;
  let rows: Rows | undefined = item.kind === 'file' ? undefined : [item.startLine - 1, item.endLine];
  return {
    reads: (other) => other === path,
    undo({ changes, renames }) {
      const after = changes.find((change) => change.path === path)!.after;
      path = renames.get(path) ?? path;
      const before = changes.find((change) => change.path === path)?.before;
      if (!before || !after) return 'born';
      const { older, newer, hunks } = editOf(before, after);
      const [start, end] = rows ?? [0, newer.length];
      if (rows && !(rows = carriedBack(rows, headOf(item), hunks, older))) return 'born';
      const written = hunks.flatMap((hunk) =>
        newer.slice(Math.max(start, hunk.after[0]), Math.min(end, hunk.after[1])),
      );
      if (written.length === 0 || pending.size === 0) return [];
      const added = spaced(written.join('\n'));
      const former = once(() => older.slice(...(rows ?? [])));
      const came = [...pending]
        .filter(([, words]) => added.includes(words) && !hasWords(former(), words))
        .map(([name]) => name);
      for (const name of came) pending.delete(name);
      return came;
    },
  };
}

/** Names that are spread over files. One arrives when the first file gets it. */
function trailOfFiles(today: Entry[], reads: Trail['reads'], namesIn: (entry: Entry) => string[]): Trail {
  const byFile = new Map<string, Set<string>>();
  const counts = new Map<string, number>();
  function put({ path, before }: Pick<FileChange, 'path' | 'before'>): string[] {
    const [later, earlier] = [[...(byFile.get(path) ?? [])], new Set(before ? namesIn(before) : [])];
    for (const name of later) counts.set(name, counts.get(name)! - 1);
    for (const name of earlier) counts.set(name, (counts.get(name) ?? 0) + 1);
    byFile.set(path, earlier);
    return later;
  }
  for (const entry of today) put({ path: entry.path, before: entry });
  return {
    reads,
    undo({ changes }) {
      const touched = changes.filter(({ path }) => reads(path)).flatMap(put);
      const came = [...new Set(touched)].filter((name) => counts.get(name) === 0);
      const older = [...counts.values()].filter((count) => count > 0);
      return came.length > older.length ? 'born' : came;
    },
  };
}

async function trailOf(item: Item, names: Set<string>, { present, reader }: Past, editOf: EditOf): Promise<Trail> {
  const textOf = (entry: Entry): string => reader.textOf(entry) ?? '';
  const { kind, path, patterns } = item;
  if (kind === 'folder') {
    const extent = await extentOf(path, [present]);
    const folder = extent.type === 'files' ? extent.folder : '';
    const literals = patterns?.map(literalIn) ?? [];
    const usesIn = (text: string): string[] =>
      literals.some((literal) => text.includes(literal)) ? matchPatterns(patterns!, text).map(({ name }) => name) : [];
    function namesIn(entry: Entry): string[] {
      if (patterns) return usesIn(textOf(entry));
      const own = fileNames([entry], folder, path);
      return [...own, ...byPath(own).filter(({ name }) => names.has(name))].map(({ name }) => name);
    }
    return trailOfFiles(
      filesOf(extent, present),
      (other) => extent.type === 'files' && extent.includes(other),
      namesIn,
    );
  }
  if (kind !== 'table' || !runsOnce(path)) return trailOfLines(item, names, editOf);
  const reads = (other: string): boolean => other === path || isMigration(other);
  function columnsIn(entry: Entry): string[] {
    const text = textOf(entry);
    const words = new Set(text.includes(item.name) ? text.match(/\w+/g) : []);
    return [...names].filter((name) => words.has(name));
  }
  return trailOfFiles(
    present.under('').filter((entry) => reads(entry.path)),
    reads,
    columnsIn,
  );
}

/** `wanted` has the names to look for at each end. */
export async function arrivalsAt(wanted: Map<Item, Set<string>>, past: Past): Promise<Map<Item, Arrivals>> {
  const result = new Map<Item, Arrivals>();
  const trails = new Map<Item, Trail>();
  const editOf = editReader(past.reader);
  for (const [item, names] of wanted) {
    result.set(item, { ages: new Map(), born: Infinity });
    const trail = past.steps.length > 0 && (await unlessUnreadable(() => trailOf(item, names, past, editOf)));
    if (trail) trails.set(item, trail);
  }
  const isRead = (path: string): boolean => [...trails.values()].some((trail) => trail.reads(path));
  let age = 0;
  for await (const step of stepsOf(past, 'tracing names', isRead)) {
    for (const [item, trail] of trails) {
      if (!step.changes.some(({ path }) => trail.reads(path))) continue;
      const came = (await unlessUnreadable(() => trail.undo(step))) ?? 'born';
      const arrivals = result.get(item)!;
      if (came === 'born') {
        arrivals.born = age;
        trails.delete(item);
      } else for (const name of came) if (!arrivals.ages.has(name)) arrivals.ages.set(name, age);
    }
    age++;
  }
  return result;
}
