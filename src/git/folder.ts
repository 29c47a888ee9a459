// A folder as it is on disk, for the commands that also work where there is no repository.
import fs from 'node:fs';
import path from 'node:path';
import { once } from '../support/collections.js';
import { readFromDisk } from './disk.js';
import { type Entry, type Snapshot, diskId } from './snapshot.js';

const NEVER_LISTED = /^(?:\.git|\.hg|\.svn|node_modules|\.venv|__pycache__)$/;

function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** `root` is a real path. A symbolic link counts as the file that it leads to, and as nothing if that is outside. */
export function folderSnapshot(root: string): Snapshot {
  function resolve(file: string): string | undefined {
    const real = unlessUnreadable(() => path.relative(root, fs.realpathSync(path.join(root, file))));
    if (real === undefined || path.isAbsolute(real)) return undefined;
    const parts = real.split(path.sep);
    return parts[0] === '..' || parts.includes('.git') ? undefined : parts.join('/');
  }

  function entry(file: string): Entry | undefined {
    const real = resolve(file);
    const isFile = real !== undefined && fs.statSync(path.join(root, real)).isFile();
    return isFile ? { path: file, type: 'file', id: diskId(real) } : undefined;
  }

  function walk(start: string): Entry[] {
    const found: Entry[] = [];
    const folders = resolve(start) === undefined ? [] : [start];
    for (const folder of folders) {
      const children = unlessUnreadable(() => fs.readdirSync(path.join(root, folder), { withFileTypes: true }));
      for (const child of children ?? []) {
        const file = path.posix.join(folder, child.name);
        if (child.isFile()) found.push({ path: file, type: 'file', id: diskId(file) });
        else if (child.isDirectory() && !NEVER_LISTED.test(child.name)) folders.push(file);
      }
    }
    return found.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  const everything = once(() => walk(''));
  return {
    entry,
    under: (folder) => (folder ? walk(folder) : everything()),
    endingIn: (suffix) => everything().filter((one) => one.path.endsWith(suffix)),
    links: () => [],
    read: (entries) =>
      new Map(
        entries.flatMap(({ id, path: file }): [string, Buffer][] => {
          const bytes = readFromDisk(root, id === diskId(file) ? file : resolve(file)!);
          return bytes ? [[id, bytes]] : [];
        }),
      ),
  };
}
