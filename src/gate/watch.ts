// One definition of a node, on both sides of a change.
import type { Comparison } from '../git/comparison.js';
import type { Entry } from '../git/snapshot.js';
import type { GraphNode } from '../graph/model.js';
import { carryRange } from '../impact/line-diff.js';
import { type Observation, type Sighting, kindOfChange } from '../impact/observation.js';
import { type Candidate, type LineRange, choose, counterpart } from '../symbols/candidates.js';
import { Source } from '../symbols/source.js';
import { isSameUnderLfs } from './lfs.js';
import { type Extent, extentOf, filesOf, followLinks } from './places.js';
import type { Reader } from './reader.js';
import {
  mayBeWholeFile,
  opaque,
  rangeOf,
  sightDeclaration,
  sightFile,
  sightFiles,
  sightRange,
  targetOf,
  whyUnresolved,
} from './sightings.js';

type Pair<Item> = [before: Item | undefined, after: Item | undefined];

export interface Watch {
  node: GraphNode;
  /** The side on which the loc's lines are true. */
  statedOn: 0 | 1;
  /** The content is wanted even if it did not change, and in a folder, that of every file. */
  thorough: boolean;
  extents: [Extent, Extent];
  entries: [Entry[], Entry[]];
  /** A folder with files on both sides, of which `entries` holds only the changed ones. */
  isLasting: boolean;
}

export async function planWatch(
  request: Pick<Watch, 'node' | 'statedOn' | 'thorough'>,
  { before, after, changes }: Comparison,
  reader: Reader,
): Promise<Watch> {
  // A link that leaves the repository is refused once, for the new side's graph; elsewhere it is only a link.
  const extent = (snapshot: typeof before): Promise<Extent> =>
    extentOf(followLinks(request.node.loc.path, snapshot, reader, 'stop'), [after, before]);
  const extents: Watch['extents'] = [await extent(before), await extent(after)];
  const files = [filesOf(extents[0], before), filesOf(extents[1], after)] as const;
  const isLasting = files[0].length > 0 && files[1].length > 0 && extents[0].type === 'files' && !request.thorough;
  const needed = (side: Entry[]): Entry[] => (isLasting ? side.filter(({ path }) => changes.has(path)) : side);
  return { ...request, extents, entries: [needed(files[0]), needed(files[1])], isLasting };
}

function watchRange({ statedOn }: Watch, range: LineRange, sources: Pair<Source>): Observation | undefined {
  const [stated, other] = [sources[statedOn], sources[1 - statedOn]];
  // A file that the change adds or deletes is on one side only, whichever side's graph names it.
  const only = stated ?? other;
  if (!only || range.startLine > only.lines.count) return undefined;
  if (!stated || !other) return { [only === sources[0] ? 'before' : 'after']: sightRange(only, range) };

  const { from, to } = carryRange(range, stated.text, other.text);
  const sightings = [sightRange(stated, from), to && sightRange(other, to)];
  const isShifted = statedOn === 0 && to && (to.startLine !== range.startLine || to.endLine !== range.endLine);
  return { before: sightings[statedOn], after: sightings[1 - statedOn], shiftedTo: isShifted ? to : undefined };
}

async function watchName({ node, statedOn, thorough }: Watch, sources: Pair<Source>): Promise<Observation | undefined> {
  const lists = [(await sources[0]?.find(targetOf(node))) ?? [], (await sources[1]?.find(targetOf(node))) ?? []];
  // A custom node that stood for its whole file is not new just because the file gained something of that name.
  if (statedOn === 0 && sources[0] && lists[0]!.length === 0 && mayBeWholeFile(node)) return undefined;
  const lead = lists[statedOn]!.length > 0 ? statedOn : 1 - statedOn;
  const found: Pair<Candidate> = [undefined, undefined];
  const chosen = choose(lists[lead]!, node.loc.line);
  if (!chosen) return undefined;
  found[lead] = chosen;
  found[1 - lead] = counterpart(chosen, lists[lead]!, lists[1 - lead]!);

  const texts = found.map((candidate, side) => candidate && sources[side]!.textOf(candidate));
  // A value can change through a reference to another part of its file, such as a YAML anchor.
  const isSame =
    texts[0] === texts[1] && !thorough && !chosen.declarations.some(({ print, kind }) => print && kind !== 'block');
  const [before, after] = found.map(
    (candidate, side) => candidate && sightDeclaration(sources[side]!, candidate, isSame ? opaque('') : undefined),
  );
  return { before, after };
}

/** A marked block is found by its text, so one that stayed the same needs no parser. */
async function unchangedBlock(watch: Watch, entries: Pair<Entry>, reader: Reader): Promise<Observation | undefined> {
  if (watch.node.kind !== 'block' || watch.thorough || rangeOf(watch.node)) return undefined;
  const open = async (entry: Entry | undefined): Promise<Source | undefined> =>
    entry && Source.open(entry.path, reader.textOf(entry) ?? '', { asText: true });
  const seen = await watchName(watch, [await open(entries[0]), await open(entries[1])]);
  return seen && kindOfChange(seen) === undefined ? seen : undefined;
}

async function watchFile(watch: Watch, reader: Reader): Promise<Observation> {
  const entries: Pair<Entry> = [watch.entries[0][0], watch.entries[1][0]];
  if (await isSameUnderLfs(entries[0], entries[1], reader)) entries[1] = entries[0];
  const unchanged = await unchangedBlock(watch, entries, reader);
  if (unchanged) return unchanged;
  const sources: Pair<Source> = [
    entries[0] && (await reader.sourceOf(entries[0])),
    entries[1] && (await reader.sourceOf(entries[1])),
  ];
  const unreadable = [0, 1].find((side) => entries[side] && (!sources[side] || sources[side].unparsedBecause));
  const range = rangeOf(watch.node);
  const seen =
    unreadable === undefined && (range ? watchRange(watch, range, sources) : await watchName(watch, sources));
  if (seen) return seen;
  const side = unreadable ?? (entries[1] ? 1 : 0);
  return {
    unresolved: whyUnresolved(watch.node, entries[side], sources[side]),
    before: entries[0] && (await sightFile(entries[0], reader)),
    after: entries[1] && (await sightFile(entries[1], reader)),
  };
}

export async function runWatch(watch: Watch, reader: Reader): Promise<Observation> {
  if (watch.extents.every(({ type }) => type === 'file')) return watchFile(watch, reader);
  const [old, current] = [new Map(watch.entries[0].map((entry) => [entry.path, entry])), [...watch.entries[1]]];
  for (const [index, entry] of current.entries()) {
    if (await isSameUnderLfs(old.get(entry.path), entry, reader)) current[index] = old.get(entry.path)!;
  }
  const sight = (extent: Extent, entries: Entry[]): Promise<Sighting> | undefined =>
    entries.length > 0 || watch.isLasting
      ? sightFiles(extent.path, extent.type === 'files' ? extent.folder : '', entries, reader)
      : undefined;
  const [before, after] = [await sight(watch.extents[0], watch.entries[0]), await sight(watch.extents[1], current)];
  return { before, after, unresolved: before || after ? undefined : whyUnresolved(watch.node, undefined, undefined) };
}
