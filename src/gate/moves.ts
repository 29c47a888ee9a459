// Looks for a node that left its file among the other files of the change.
import { posix } from 'node:path';
import type { Comparison, FileChange } from '../git/comparison.js';
import { folderOf } from '../graph/loc.js';
import type { GraphNode } from '../graph/model.js';
import type { Sighting } from '../impact/observation.js';
import { choose } from '../symbols/candidates.js';
import { extensionOf, hasParser } from '../symbols/registry.js';
import { locateInFile } from './locate.js';
import type { Reader } from './reader.js';
import { sightDeclaration, targetOf } from './sightings.js';

export const family = (path: string): string => extensionOf(path).replace(/^[cm]?[jt]sx?$/, 'js');

async function arrivedDeclarations(node: GraphNode, changes: FileChange[], reader: Reader): Promise<Sighting[]> {
  const word = /(\w+)\W*$/.exec(node.name)?.[1]?.toLowerCase() ?? '';
  const found: Sighting[] = [];
  reader.prefetch(changes.flatMap(({ before, after }) => [before, after]));
  for (const { before, after } of changes) {
    // A route or an ORM model need not spell the id's last word.
    if (/^(type|method)$/.test(node.kind) && !reader.textOf(after!)?.toLowerCase().includes(word)) continue;
    const known = (await (before && (await reader.sourceOf(before)))?.find(targetOf(node))) ?? [];
    const source = await reader.sourceOf(after!);
    const candidates = (await source?.find(targetOf(node))) ?? [];
    const arrived = candidates.filter((one) => !known.some(({ identity }) => identity === one.identity));
    const chosen = choose(arrived, undefined);
    if (chosen) found.push(sightDeclaration(source!, chosen));
  }
  return found;
}

/** A renamed folder: every file arrives, unchanged, below one new folder. */
function movedFolder(before: Sighting, { changes }: Comparison): Sighting | undefined {
  const all = [...changes.values()];
  const left = all.filter(({ path, after }) => !after && path.startsWith(`${before.file}/`));
  const rest = (path: string): string => path.slice(before.file.length);
  const first =
    left[0] && all.find(({ path, after }) => after?.id === left[0]!.before!.id && path.endsWith(rest(left[0]!.path)));
  const folder = first && first.path.slice(0, first.path.length - rest(left[0]!.path).length);
  const isWhole = folder && left.every((one) => changes.get(folder + rest(one.path))?.after?.id === one.before!.id);
  return isWhole ? { ...before, file: folder } : undefined;
}

export async function findMoved(
  node: GraphNode,
  before: Sighting,
  comparison: Comparison,
  reader: Reader,
): Promise<Sighting | undefined> {
  if (before.how === 'files') return movedFolder(before, comparison);
  const others = [...comparison.changes.values()].filter(({ path, after }) => after && path !== before.file);
  const found: Sighting[] = [];
  if (before.how === 'declaration') {
    const kindred = others.filter(({ path }) => hasParser(path) && family(path) === family(before.file));
    found.push(...(await arrivedDeclarations(node, kindred, reader)));
  } else {
    const oldId = comparison.before.entry(before.file)?.id;
    const isLikely = ({ path, after }: FileChange): boolean =>
      after!.id === oldId ||
      posix.basename(path) === posix.basename(before.file) ||
      (folderOf(path) === folderOf(before.file) && family(path) === family(before.file));
    const added = others.filter((change) => !change.before && isLikely(change));
    reader.prefetch(added.map(({ after }) => after));
    for (const { after } of added) found.push((await locateInFile(node, after!, reader, 'content')).sighting!);
  }
  const same = found.find(({ content }) => content.print === before.content.print);
  // Without a name to go by, only the same content shows that it is the same node.
  return same ?? (before.how === 'declaration' && found.length === 1 ? found[0] : undefined);
}
