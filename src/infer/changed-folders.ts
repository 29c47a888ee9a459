// The folders that a change adds a file or a subfolder to, or takes one from.
import type { Comparison } from '../git/comparison.js';
import type { Snapshot } from '../git/snapshot.js';
import { folderOf } from '../graph/loc.js';
import { groupBy, uniqueBy } from '../support/collections.js';
import { extensionOf } from '../symbols/registry.js';
import { innerOf, listInFolder, listOfSubfolders } from './lists.js';
import type { ListChange, SiteList } from './model.js';
import { mayBeInSeries } from './quiet-files.js';

const MOST_FILES = 100;

function onBothSides({ before, after }: Comparison, listIn: (side: Snapshot) => SiteList): ListChange {
  const { names, ...list } = listIn(after);
  return { ...list, before: listIn(before).names, after: names };
}

/** The outermost folder around a file that only one side of the change has. */
function newFolderOf(path: string, { before, after }: Comparison): string {
  let folder = '';
  for (let above = folderOf(path); folderOf(above); above = folderOf(above)) {
    if (before.under(above).length > 0 && after.under(above).length > 0) break;
    folder = above;
  }
  return folder;
}

export function changedFolders(comparison: Comparison, isWanted: (path: string) => boolean): ListChange[] {
  const changes = [...comparison.changes.values()];
  const stemsOf = (path: string): string[] => path.split('/').map((part) => part.split('.')[0]!);
  const arrived = new Set(changes.flatMap(({ path, before }) => (before ? [] : stemsOf(path))));
  const paths = changes
    // A file that moves, or becomes a folder, is still there.
    .flatMap(({ path, before, after }) => (!before || (!after && !arrived.has(stemsOf(path).at(-1)!)) ? path : []))
    .filter((path) => folderOf(path) && mayBeInSeries(path) && isWanted(path))
    .slice(0, MOST_FILES);
  return [...groupBy(paths, (path) => newFolderOf(path, comparison))].flatMap(([folder, own]) => {
    if (!folder) {
      return uniqueBy(own, (path) => `${folderOf(path)}\0${extensionOf(path)}`).map((path) =>
        onBothSides(comparison, (side) => listInFolder(side, folderOf(path), extensionOf(path))),
      );
    }
    const series = own.map((path) =>
      onBothSides(comparison, (side) => listOfSubfolders(side, folderOf(folder), innerOf(path, folderOf(folder)))),
    );
    return series.sort((a, b) => b.before.length - a.before.length).slice(0, 1);
  });
}
