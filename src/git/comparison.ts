// Plumbing commands only, so that no personal diff setting, driver or attribute can change what we see.
import { GateError } from '../support/errors.js';
import { isSymlinkOnDisk } from './disk.js';
import type { Repository } from './repository.js';
import { git } from './run.js';
import { type Entry, type Snapshot, commitSnapshot, diskId, indexSnapshot, overlay, typeOfMode } from './snapshot.js';

export interface FileChange {
  path: string;
  before: Entry | undefined;
  after: Entry | undefined;
}

/** Two snapshots, and the files that may differ between them. A rename is a removal and an addition. */
export interface Comparison {
  before: Snapshot;
  after: Snapshot;
  changes: Map<string, FileChange>;
}

export const RAW_DIFF = ['--raw', '-z', '--no-abbrev', '--no-renames', '--no-relative', '--ignore-submodules=dirty'];

/** One record of `RAW_DIFF` output: `:MODE MODE ID ID STATUS`, and its path. */
export function parseRawChange(record: string, path: string): FileChange {
  const [oldMode, newMode, oldId, newId] = record.slice(1).split(' ') as [string, string, string, string];
  const entry = (mode: string, id: string): Entry | undefined =>
    mode === '000000' ? undefined : { path, type: typeOfMode(mode), id: /^0+$/.test(id) ? diskId(path) : id };
  return { path, before: entry(oldMode, oldId), after: entry(newMode, newId) };
}

function rawDiff(repository: Repository, command: string[], revisions: string[]): FileChange[] {
  // diff-tree loads the whole index, though two commits need nothing from it.
  const env = command[0] === 'diff-tree' ? { GIT_INDEX_FILE: `${repository.gitDir}/no-index` } : undefined;
  const fields = git(repository.root, [...command, ...RAW_DIFF, ...revisions, '--'], { env })
    .toString()
    .split('\0');
  const changes: FileChange[] = [];
  for (let at = 0; at + 1 < fields.length; at += 2) {
    const [record, path] = [fields[at]!, fields[at + 1]!];
    if (record.endsWith('U') && command.includes('--cached')) {
      throw new GateError(`${path} has unresolved conflicts`, 'resolve them and `git add` the file, then run again');
    }
    changes.push(parseRawChange(record, path));
  }
  return changes;
}

/** The old side is the new one with the changes undone, which saves listing it. */
export function comparisonOf(after: Snapshot, changes: FileChange[]): Comparison {
  const real = changes.filter((change) => change.before?.id !== change.after?.id);
  return {
    before: overlay(after, new Map(real.map((change) => [change.path, change.before]))),
    after,
    changes: new Map(real.map((change) => [change.path, change])),
  };
}

/** Splits `whole`, which starts at the commit `from`, into the change up to the commit `at` and the rest. */
export function splitAt(repository: Repository, whole: Comparison, from: string, at: string): [Comparison, Comparison] {
  const earlier = rawDiff(repository, ['diff-tree', '-r'], [from, at]);
  const changes = new Map(whole.changes);
  for (const { path, before, after } of earlier) {
    changes.set(path, { path, before: after, after: changes.has(path) ? changes.get(path)!.after : before });
  }
  const rest = comparisonOf(whole.after, [...changes.values()]);
  return [comparisonOf(rest.before, earlier), rest];
}

/** `from` and `to` are ids; `from` may be the empty tree. */
export function compareCommits(
  repository: Repository,
  from: string,
  to: string,
  after = commitSnapshot(repository, to),
): Comparison {
  return comparisonOf(after, rawDiff(repository, ['diff-tree', '-r'], [from, to]));
}

export function compareWithIndex(repository: Repository, from: string, index: Snapshot): Comparison {
  return comparisonOf(index, rawDiff(repository, ['diff-index', '--cached', '--ita-invisible-in-index'], [from]));
}

function untracked(repository: Repository): Entry[] {
  const paths = git(repository.root, ['ls-files', '--others', '--exclude-standard', '-z']).toString().split('\0');
  // A nested repository is listed as a folder.
  return paths
    .filter((path) => path && !path.endsWith('/'))
    .map((path) => ({ path, type: isSymlinkOnDisk(repository.root, path) ? 'symlink' : 'file', id: diskId(path) }));
}

/** The index, with the files that differ on disk and the untracked ones. */
export function workTreeSnapshot(repository: Repository, index = indexSnapshot(repository)): Snapshot {
  if (!repository.hasWorkTree) {
    throw new GateError('this repository has no working tree', 'name a commit with --head REF, or run in a checkout');
  }
  const replaced = new Map(rawDiff(repository, ['diff-files'], []).map((change) => [change.path, change.after]));
  for (const entry of untracked(repository)) replaced.set(entry.path, entry);
  return overlay(index, replaced);
}

export function compareWithWorkTree(repository: Repository, from: string, workTree: Snapshot): Comparison {
  const before = new Map(rawDiff(repository, ['diff-index'], [from]).map((change) => [change.path, change.before]));
  const paths = new Set([
    ...before.keys(),
    ...workTree.under('').flatMap((e) => (e.id === diskId(e.path) ? [e.path] : [])),
  ]);
  return comparisonOf(
    workTree,
    [...paths].map((path) => ({ path, before: before.get(path), after: workTree.entry(path) })),
  );
}
