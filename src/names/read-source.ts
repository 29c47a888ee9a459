// Reads the names of a source on both sides of a change.
import type { Comparison } from '../git/comparison.js';
import type { Entry } from '../git/snapshot.js';
import type { Located } from '../locate/model.js';
import type { Reader } from '../locate/reader.js';
import { uniqueBy } from '../support/collections.js';
import type { Member } from '../symbols/member.js';
import { isForTests, listsOfFiles } from './bystanders.js';
import { type FileName, type FolderExtent, FolderReading, fileNames, filesIn } from './folder.js';
import type { BothSides, Name, NameList } from './model.js';
import { namesByPattern, namesInFile, partOf } from './read-file.js';

/** A node of a name contract: some folders or globs, or its place in a file on each side. */
export interface ContractEnd {
  patterns: string[] | undefined;
  folders: FolderExtent[];
  located: BothSides<Located | undefined>;
  /** For a table, its columns with the migrations applied. */
  members?: BothSides<Member[]> | undefined;
}

export interface ReadOptions {
  comparison: Comparison;
  reader: Reader;
  /** Check the source as it stands, old gaps included. Every file of a folder is read. */
  wholly?: boolean;
  /** Spend a search on telling whether a large folder has any name at all. */
  isThorough?: boolean;
  /** What the partner lost does not matter, so it is read only if the source's names changed. */
  ignoresLosses?: boolean;
}

export interface Reading<Item> {
  sides(): BothSides<Item[]>;
  folder?: FolderReading<unknown>;
}

/** How many unchanged files of a folder are read for siblings. */
const SAMPLE = 50;

const asList = (names: Name[]): NameList[] =>
  names.length > 0 ? [{ names: uniqueBy(names, ({ name }) => name), rank: 'main' }] : [];

export const mapSides = <From, To>({ before, after }: BothSides<From>, map: (side: From) => To): BothSides<To> => ({
  before: map(before),
  after: map(after),
});

export async function readInFile<Item>(
  { located, members }: ContractEnd,
  comparison: Comparison,
  read: (entry: Entry, here: Located, side: 'before' | 'after') => Promise<Item[]>,
): Promise<Reading<Item>> {
  async function readSide(side: 'before' | 'after'): Promise<Item[]> {
    const entry = located[side] && comparison[side].entry(located[side].file);
    return entry ? read(entry, located[side]!, side) : [];
  }
  const after = await readSide('after');
  const before = located.before === located.after && !members ? after : await readSide('before');
  return { sides: () => ({ before, after }) };
}

export async function readByPattern(
  end: ContractEnd,
  { comparison, reader, wholly }: ReadOptions,
  isTest?: (path: string) => boolean,
): Promise<Reading<Name>> {
  const patterns = end.patterns!;
  if (end.folders.length === 0) {
    return readInFile(end, comparison, (entry, { spans }) => namesByPattern(entry, reader, { patterns, spans }));
  }
  const folder = await new FolderReading(end.folders, comparison, reader, (entry, isChanged) =>
    namesByPattern(entry, reader, { patterns, isRough: !isChanged && !wholly, isTest: isTest?.(entry.path) }),
  ).start(wholly ? Infinity : SAMPLE);
  return { sides: () => folder.sides, folder };
}

export const fileNamesOf = ({ folders }: ContractEnd, comparison: Comparison): BothSides<FileName[]> =>
  mapSides(comparison, (snapshot) =>
    folders.flatMap((one) => fileNames(filesIn([one], snapshot), one.folder, one.path)),
  );

export async function readSource(source: ContractEnd, options: ReadOptions): Promise<Reading<NameList>> {
  const { comparison, reader } = options;
  if (source.patterns) {
    const isTest = (path: string): boolean =>
      source.folders.every(({ folder }) => isForTests(path.slice(folder.length)));
    const { sides, folder } = await readByPattern(source, options, isTest);
    return { sides: () => mapSides(sides(), asList), folder };
  }
  if (source.folders.length > 0) return { sides: () => listsOfFiles(fileNamesOf(source, comparison)) };
  return readInFile(source, comparison, async (entry, here, side) => {
    const part = partOf(here, source.members?.[side]);
    // The code that created a table still lists the columns that it has lost since.
    const gone = new Set(here.content.members.map(({ name }) => name));
    for (const { name } of part.members) gone.delete(name);
    return (await namesInFile(entry, reader, part))
      .map((list) => ({ ...list, names: list.names.filter(({ name }) => !gone.has(name)) }))
      .filter(({ names }) => names.length > 0);
  });
}
