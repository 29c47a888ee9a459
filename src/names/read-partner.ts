// Reads the mentions of a partner on both sides of a change.
import type { Entry } from '../git/snapshot.js';
import type { Located } from '../locate/model.js';
import { isForTests } from './bystanders.js';
import { compareNames } from './compare.js';
import { type FileName, FolderReading, byPath } from './folder.js';
import { mayHaveOuterMethods, methodSpansOf } from './methods.js';
import { type BothSides, type Mention, type NameList, namesOfLists } from './model.js';
import { asMention, mentionsInFile, namesInFile, partOf } from './read-file.js';
import {
  type ContractEnd,
  type ReadOptions,
  type Reading,
  fileNamesOf,
  mapSides,
  readByPattern,
  readInFile,
} from './read-source.js';

/** A folder has a name as a file's name, or else somewhere in its files. */
async function readFolderPartner(
  partner: ContractEnd,
  names: BothSides<NameList[]>,
  inner: ContractEnd['located'],
  options: ReadOptions,
): Promise<Reading<Mention>> {
  const { comparison, reader, wholly } = options;
  const mentionsOf = (side: FileName[]): Mention[] => side.map((name) => ({ ...asMention(name), kind: 'file' }));
  const arePaths = namesOfLists([...names.before, ...names.after]).some(({ name }) => /[./]/.test(name));
  const all = mapSides(fileNamesOf(partner, comparison), (side) => (arePaths ? [...side, ...byPath(side)] : side));
  const withTests = mapSides(all, mentionsOf);
  const withoutTests = mapSides(all, (side) => mentionsOf(side.filter(({ below }) => !isForTests(below))));
  const { siblings, siblingsHeld } = compareNames(names, withTests);
  // A test stands for a name only where tests stand for its siblings.
  const files =
    siblingsHeld > 0 && compareNames(names, withoutTests).siblingsHeld === siblingsHeld ? withoutTests : withTests;
  if (siblingsHeld * 2 >= siblings && siblingsHeld > 0) return { sides: () => files };
  const sourceIn = (entry: Entry): Located | undefined =>
    comparison.after.entry(entry.path)?.id === entry.id ? inner.after : inner.before;
  const folder = await new FolderReading(partner.folders, comparison, reader, (entry) =>
    mentionsInFile(entry, reader, undefined, sourceIn(entry)),
  ).start(wholly ? Infinity : 0);
  return {
    sides: () => ({
      before: [...files.before, ...folder.sides.before],
      after: [...files.after, ...folder.sides.after],
    }),
    folder,
  };
}

export async function readPartner(
  partner: ContractEnd,
  source: ContractEnd,
  names: BothSides<NameList[]>,
  options: ReadOptions,
): Promise<Reading<Mention>> {
  const { comparison, reader } = options;
  if (partner.patterns) {
    const { sides, folder } = await readByPattern(partner, options);
    return { sides: () => mapSides(sides(), (side) => side.map(asMention)), folder };
  }
  const inner = source.patterns ? { before: undefined, after: undefined } : source.located;
  if (partner.folders.length > 0) return readFolderPartner(partner, names, inner, options);
  const own = await readInFile(partner, comparison, async (entry, here, side) => {
    const members = partner.members?.[side] ?? [];
    if (members.length === 0) return mentionsInFile(entry, reader, partOf(here), inner[side]);
    return namesOfLists(await namesInFile(entry, reader, partOf(here, members))).flatMap((name) =>
      [name.name, ...(name.alias ? [name.alias] : [])].map((text) => ({ ...asMention(name), text })),
    );
  });
  if (partner.members || !Object.values(partner.located).some(mayHaveOuterMethods)) return own;
  const withMethods = await readInFile(partner, comparison, async (entry, here, side) => {
    const spans = [...here.spans, ...methodSpansOf(here, await reader.sourceOf(entry))];
    return mentionsInFile(entry, reader, { ...partOf(here), spans }, inner[side]);
  });
  // A method stands for a name only where methods stand for siblings that the type itself lacks.
  const heldBy = ({ sides }: Reading<Mention>): number => compareNames(names, sides()).siblingsHeld;
  return heldBy(withMethods) > heldBy(own) ? withMethods : own;
}
