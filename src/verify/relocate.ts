// Where a node went when it is no longer at its loc. `--fix` writes what this finds, so it has to be sure.
import { type Comparison, comparisonOf } from '../git/comparison.js';
import type { Snapshot } from '../git/snapshot.js';
import type { Graph, GraphNode } from '../graph/model.js';
import { extentOf } from '../locate/files.js';
import { locateNodes } from '../locate/locate.js';
import { targetOf } from '../locate/meaning.js';
import type { Located } from '../locate/model.js';
import { arrivedDeclarations, family, isNamed, newPlaces, reversed } from '../locate/moves.js';
import { textFilter } from '../locate/search-filter.js';
import { isForeign, isTest } from '../support/provenance.js';
import type { Inspection } from './inspection.js';

export interface LastSeen {
  located: Located;
  snapshot: Snapshot;
}

export interface NewPlaces {
  places: Located[];
  /** There is one place, and nothing speaks against it. */
  isCertain: boolean;
}

/** The node, or a `part` of its glob, in the latest revision that has it, as a declaration if any revision has it as one. */
export async function lastSeen(
  { locHistory, reader, snapshot: present }: Inspection,
  graph: Graph,
  node: GraphNode,
  part = node,
): Promise<LastSeen | undefined> {
  const extent = await extentOf(part.loc.path, [present]);
  const path = extent.type === 'files' ? extent.folder : part.loc.path;
  let other: LastSeen | undefined;
  for await (const snapshot of locHistory?.beforeLosing(graph, node, path) ?? []) {
    const { located } = (await locateNodes([part], snapshot, reader)).get(part)!;
    if (located?.how === 'declaration') return { located, snapshot };
    other ??= located && { located, snapshot };
  }
  return other?.located.how !== 'files' && isNamed(node, undefined) ? undefined : other;
}

/** What became of the project's own files since `earlier`. With no history, every file is new. */
export function changesSince({ search, snapshot }: Inspection, earlier: Snapshot | undefined): Comparison {
  const gone = (earlier?.under('') ?? []).filter(({ path }) => !snapshot.entry(path) && !isForeign(path));
  return comparisonOf(snapshot, [
    ...search.files().map((after) => ({ path: after.path, before: earlier?.entry(after.path), after })),
    ...gone.map((before) => ({ path: before.path, before, after: undefined })),
  ]);
}

function sharedEnding(path: string, other: string): number {
  const [parts, others] = [path.split('/').reverse(), other.split('/').reverse()];
  const differing = parts.findIndex((part, index) => part !== others[index]);
  return differing === -1 ? parts.length : differing;
}

/** Of the places with the node's content, those that keep most of its path. */
function closestCopies(places: Located[], { file, content }: Located): Located[] {
  const copies = places.filter((place) => place.content.print === content.print);
  const kept = copies.map((copy) => sharedEnding(copy.file, file));
  return copies.filter((_, index) => kept[index] === Math.max(...kept));
}

async function movedDeclaration(
  inspection: Inspection,
  node: GraphNode,
  seen: LastSeen | undefined,
): Promise<NewPlaces> {
  const { search, snapshot, reader } = inspection;
  const { path } = node.loc;
  const isKindred = (other: string): boolean => family(other) === family(path) && (isTest(path) || !isTest(other));
  const kindred = [...changesSince(inspection, seen?.snapshot).changes.values()].filter((one) => isKindred(one.path));
  const likely = new Set(
    search.withText(
      kindred.flatMap(({ after }) => after ?? []),
      textFilter(targetOf(node)),
    ),
  );
  const comparison = comparisonOf(
    snapshot,
    kindred.filter(({ after }) => after && likely.has(after)),
  );
  const places = await newPlaces(node, seen?.located, comparison, reader);
  if (!seen) return { places, isCertain: places.length === 1 };
  if (places.length === 0) {
    // A namesake that was there all along is not the node, unless it is a copy of it.
    const found = (await search.find(targetOf(node), isKindred)).map(({ located }) => located);
    const copies = found.filter(({ content }) => content.print === seen.located.content.print);
    return { places: copies, isCertain: copies.length === 1 && found.length === 1 };
  }
  // Where namesakes moved too, as many files must have gained the name as lost it.
  const others = await arrivedDeclarations(node, reversed(comparisonOf(snapshot, kindred)), reader);
  const closest = places.length === 1 ? places : closestCopies(places, seen.located);
  const isCertain = closest.length === 1 && places.length === others.length + 1;
  return { places: isCertain ? closest : places, isCertain };
}

export async function newPlacesOf(
  inspection: Inspection,
  node: GraphNode,
  seen: LastSeen | undefined,
): Promise<NewPlaces> {
  if (isNamed(node, seen?.located)) return movedDeclaration(inspection, node, seen);
  const places = await newPlaces(node, seen?.located, changesSince(inspection, seen?.snapshot), inspection.reader);
  return { places, isCertain: places.length === 1 };
}
