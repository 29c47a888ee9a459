import { once } from '../support/collections.js';
import { readFromDisk } from './disk.js';
import { filesMatching } from './grep.js';
import { missingObject, readObjects } from './objects.js';
import type { Repository } from './repository.js';
import { git } from './run.js';

export interface Entry {
  /** From the repository's root, with forward slashes. */
  path: string;
  type: 'file' | 'symlink' | 'submodule';
  /** Equal ids mean equal content: a git object id, or `disk:PATH` for a file that only the working tree holds. */
  id: string;
}

/** The files of a commit, the index or the working tree. Nothing is listed until it is asked for. */
export interface Snapshot {
  entry(path: string): Entry | undefined;
  /** Everything below a folder; `''` is the root. */
  under(folder: string): Entry[];
  endingIn(suffix: string): Entry[];
  /** Symbolic links and submodules. */
  links(): Entry[];
  /** The paths below a folder that may match one of these extended regular expressions, in any case. */
  search?(folder: string, patterns: string[], skippedEndings?: string[]): string[];
  /** Content by `Entry.id`, in one git process. Submodules and files past the size limit are left out. */
  read(entries: Entry[]): Map<string, Buffer>;
}

export const typeOfMode = (mode: string): Entry['type'] =>
  mode === '120000' ? 'symlink' : mode === '160000' ? 'submodule' : 'file';

export const diskId = (path: string): string => `disk:${path}`;
export const isOnDisk = (entry: Entry): boolean => entry.id.startsWith('disk:');

export function readEntries(repository: Repository, entries: Entry[]): Map<string, Buffer> {
  const wanted = [...new Map(entries.map((entry) => [entry.id, entry])).values()].filter((e) => e.type !== 'submodule');
  const stored = wanted.filter((entry) => !isOnDisk(entry));
  const contents = new Map<string, Buffer>();
  const ids = stored.map((entry) => entry.id);
  readObjects(repository, ids).forEach((object, index) => {
    if (!object) throw missingObject(stored[index]!.path, ids[index]!);
    if (object.bytes) contents.set(object.id, object.bytes);
  });
  for (const entry of wanted.filter(isOnDisk)) {
    const bytes = readFromDisk(repository.root, entry.path);
    if (bytes) contents.set(entry.id, bytes);
  }
  return contents;
}

/** Searches git's sorted `MODE ... ID\tPATH\0` records in place: decoding 100,000 of them would cost more than git did. */
function listedSnapshot(repository: Repository, args: string[], idField: number, commit?: string): Snapshot {
  const listing = once(() => git(repository.root, args));
  const recordStart = (at: number): number => (at === 0 ? 0 : listing().lastIndexOf(0, at - 1) + 1);
  const recordEnd = (at: number): number => listing().indexOf(0, at) + 1;

  function entryAt(start: number): Entry {
    const tab = listing().indexOf(9, start);
    const fields = listing().toString('latin1', start, tab).split(' ');
    const path = listing().toString('utf8', tab + 1, recordEnd(tab) - 1);
    return { path, type: typeOfMode(fields[0]!), id: fields[idField]! };
  }

  function firstNotBefore(path: string): number {
    const key = Buffer.from(path);
    let [low, high] = [0, listing().length];
    while (low < high) {
      const start = recordStart((low + high) >>> 1);
      const end = recordEnd(start);
      if (key.compare(listing(), listing().indexOf(9, start) + 1, end - 1) > 0) low = end;
      else high = start;
    }
    return low;
  }

  function containing(needle: string): Entry[] {
    const found: Entry[] = [];
    for (let at = listing().indexOf(needle); at !== -1; at = listing().indexOf(needle, recordEnd(at))) {
      found.push(entryAt(recordStart(at)));
    }
    return found;
  }

  return {
    entry(path) {
      const at = firstNotBefore(path);
      const found = at < listing().length ? entryAt(at) : undefined;
      return found?.path === path ? found : undefined;
    },
    under(folder) {
      // "0" is the character after "/".
      const [start, end] = folder
        ? [firstNotBefore(`${folder}/`), firstNotBefore(`${folder}0`)]
        : [0, listing().length];
      const found: Entry[] = [];
      for (let at = start; at < end; at = recordEnd(at)) found.push(entryAt(at));
      return found;
    },
    endingIn: (suffix) => containing(`${suffix}\0`),
    // Their modes are 120000 and 160000.
    links: once(() => containing('0000 ').filter((entry) => entry.type !== 'file')),
    search: (...query) => filesMatching(repository, commit, ...query),
    read: (entries) => readEntries(repository, entries),
  };
}

export const commitSnapshot = (repository: Repository, commit: string): Snapshot =>
  listedSnapshot(repository, ['ls-tree', '-r', '-z', '--full-tree', commit], 2, commit);

export const indexSnapshot = (repository: Repository): Snapshot =>
  listedSnapshot(repository, ['ls-files', '--stage', '-z'], 1);

/** `base` with some paths replaced, or removed where the value is `undefined`. */
export function overlay(base: Snapshot, replaced: Map<string, Entry | undefined>): Snapshot {
  const merge = (listed: Entry[], belongs: (entry: Entry) => boolean): Entry[] => [
    ...listed.filter((entry) => !replaced.has(entry.path)),
    ...[...replaced.values()].filter((entry): entry is Entry => entry !== undefined && belongs(entry)),
  ];
  return {
    entry: (path) => (replaced.has(path) ? replaced.get(path) : base.entry(path)),
    under: (folder) => merge(base.under(folder), (entry) => !folder || entry.path.startsWith(`${folder}/`)),
    endingIn: (suffix) => merge(base.endingIn(suffix), (entry) => entry.path.endsWith(suffix)),
    links: once(() => merge(base.links(), (entry) => entry.type !== 'file')),
    search: base.search && ((...query) => [...base.search!(...query), ...replaced.keys()]),
    read: base.read,
  };
}
