// Today's files, and the history that led to them.
import { compareWithWorkTree, workTreeSnapshot } from '../git/comparison.js';
import type { LineRequest } from '../git/history-commits.js';
import { type History, type HistoryStep, readHistory, readerOfHistory, stepsBetween } from '../git/history.js';
import type { Repository } from '../git/repository.js';
import { resolveCommits, unknownRevision } from '../git/revisions.js';
import { type Entry, type Snapshot, commitSnapshot } from '../git/snapshot.js';
import { Reader } from '../locate/reader.js';
import { GateError } from '../support/errors.js';
import type { Progress } from './progress.js';

export interface Past extends History {
  /** The files before any step is undone. */
  present: Snapshot;
  /** The caller must `dispose()` it. */
  reader: Reader;
  progress: Progress;
}

export interface PastRequest extends Omit<LineRequest, 'head'> {
  /** The commit id that history is read back from. By default the present. */
  head?: string | undefined;
  /** The commit id that counts as the present. By default the working tree. */
  asOf?: string | undefined;
  progress: Progress;
}

export const NO_HISTORY: History = { steps: [], unreadable: 0, cutShort: undefined, missing: new Set() };

export function commitOf(repository: Repository, revision: string): string {
  const [commit] = resolveCommits(repository, [revision]);
  if (!commit) throw unknownRevision(repository, revision);
  return commit;
}

export function openPast(repository: Repository, { asOf, progress, ...request }: PastRequest): Past {
  const current = asOf ?? resolveCommits(repository, ['HEAD'])[0];
  const isOnDisk = asOf === undefined && (repository.hasWorkTree || !current);
  const present = isOnDisk ? workTreeSnapshot(repository) : commitSnapshot(repository, current!);
  const head = request.head ?? current;
  const history = head ? readHistory(repository, { ...request, head }) : NO_HISTORY;

  const leadIn: HistoryStep[] = [];
  if (isOnDisk) {
    const { changes } = compareWithWorkTree(repository, current ?? repository.emptyTree, present);
    leadIn.push({ changes: [...changes.values()], renames: new Map() });
  }
  if (current && head !== current) {
    leadIn.push(...stepsBetween(repository, [[current, head!]], history.missing.size === 0));
  }
  const reader = new Reader(readerOfHistory(repository, history));
  return { ...history, steps: [...leadIn, ...history.steps], present, reader, progress };
}

/** Runs `work`, and gives `undefined` if an object that it needs cannot be read. */
export async function unlessUnreadable<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof GateError) return undefined;
    throw error;
  }
}

/** One git process for many files. A file that cannot be read fails later, when it is asked for. */
export async function readAhead({ reader, missing }: Past, entries: (Entry | undefined)[]): Promise<void> {
  await unlessUnreadable(() => reader.prefetch(entries.filter((entry) => entry && !missing.has(entry.id))));
}

const STEPS_AHEAD = 120;

/** Each step in turn, with the changed files that `isWanted` picks already read. */
export async function* stepsOf(
  past: Past,
  task: string,
  isWanted: (path: string) => boolean,
): AsyncGenerator<HistoryStep> {
  for (const [index, step] of past.steps.entries()) {
    past.progress(task, index, past.steps.length);
    if (index % STEPS_AHEAD === 0) {
      const formerPaths = new Set<string>();
      const isRead = (path: string): boolean => formerPaths.has(path) || isWanted(path);
      const entries = past.steps.slice(index, index + STEPS_AHEAD).flatMap(({ changes, renames }) => {
        for (const [path, former] of renames) if (isRead(path)) formerPaths.add(former);
        return changes.flatMap(({ path, before, after }) => (isRead(path) ? [before, after] : []));
      });
      await readAhead(past, entries);
    }
    yield step;
  }
}

/** What to tell the user when a result rests on less than the history that was asked for. */
export function gapsIn({ cutShort, missing }: History, hasUnreadable: boolean): string[] {
  const remedy = cutShort?.includes('shallow') ? '`git fetch --unshallow`' : '`git fsck`, or use a full clone';
  const lacking = missing.size > 0 ? `${missing.size} missing from this clone` : 'missing or damaged';
  return [
    ...(cutShort ? [`history ends early because ${cutShort}; run ${remedy}`] : []),
    ...(hasUnreadable ? [`some objects cannot be read (${lacking}); run \`git fsck\`, or use a full clone`] : []),
  ];
}
