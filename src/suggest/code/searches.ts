// Which of a tree's lists are worth a search, and in which files.
import type { Entry, Snapshot } from '../../git/snapshot.js';
import { folderOf } from '../../graph/loc.js';
import { innerOf, listInFolder, listOfSubfolders } from '../../infer/lists.js';
import { type Site, type SiteList, wholeFolder } from '../../infer/model.js';
import { isSearched } from '../../infer/quiet-files.js';
import { convertsRecords, isFunction, isType, stemOf } from '../../infer/site-kinds.js';
import { weightOf } from '../../infer/worth.js';
import { fileNames } from '../../names/folder.js';
import type { Name } from '../../names/model.js';
import { groupBy } from '../../support/collections.js';
import type { DeclarationKind } from '../../symbols/model.js';
import { extensionOf, isCode } from '../../symbols/registry.js';
import { type Inventory, type Item, itemsIn } from '../inventory.js';
import { namesOfColumns } from './tables.js';
import { listsOfUses } from './uses.js';
import { type LikelyFile, WordIndex } from './word-index.js';

export interface Search {
  list: SiteList;
  files: Entry[];
  isWanted?: (site: Site) => boolean;
  /** Higher where one of the files has many rare names of the list. */
  weight: number;
}

/** Reading a holder closely is the costly part, so only the likeliest lists of each sort are followed up. */
const MOST_LISTS = { declared: 50, namesakes: 30, converters: 8, uses: 15, folders: 10, subfolders: 3, languages: 2 };
const MOST_FILES = 3;
const LINES_PER_NAME = 12;
/** Fewer files or uses than this are no series. */
export const FEWEST_IN_SERIES = 5;

/** A type's own members, a constant's entries, a function's branches, or what a file defines. */
function isDefining({ site, rank, pattern, names }: SiteList): boolean {
  const kind = site.declaration?.kind;
  if (kind === 'type') return rank === 'main';
  if (kind === 'function' || kind === 'endpoint') return !pattern && rank !== 'nested' && names[0]!.role === 'value';
  // A long chain of calls has lists here and there, but is none.
  const isSprawling = kind === 'value' && site.endLine - site.startLine > LINES_PER_NAME * (names.length + 1);
  return kind !== 'table' && rank !== 'nested' && !isSprawling;
}

const siteOf = ({ path, name, owners, startLine, endLine }: Item, kind: DeclarationKind): Site => ({
  path,
  declaration: { kind, name, owners },
  startLine,
  endLine,
});

function listOfTable(table: Item): SiteList {
  const { path, startLine } = table;
  const names = namesOfColumns(table).map((one): Name => ({ name: one, role: 'column', file: path, line: startLine }));
  return { site: siteOf(table, 'table'), rank: 'main', names };
}

function listsOfFolders({ files }: Inventory, present: Snapshot): SiteList[] {
  const own = [...files].flatMap(([path, { entry }]) => (isSearched(entry) ? path : []));
  return [...groupBy(own, (path) => `${folderOf(path)}\0${extensionOf(path)}`).values()]
    .filter((paths) => paths.length >= FEWEST_IN_SERIES && folderOf(paths[0]!) !== '')
    .map(([path]) => listInFolder(present, folderOf(path!), extensionOf(path!)));
}

/** The file that makes a folder a package, or a module of some framework. */
const MODULE_FILE = /^(?:apps\.py|\*\.module\.ts|package\.json|Cargo\.toml|index\.[jt]sx?|\*\.(?:go|py|[jt]s))$/;

function listsOfSubfolders({ files }: Inventory, present: Snapshot): SiteList[] {
  const places = [...files.keys()].map((path): [string, string] => [
    folderOf(folderOf(path)),
    innerOf(path, folderOf(folderOf(path))),
  ]);
  const modules = places.filter(([folder, inner]) => folder !== '' && MODULE_FILE.test(inner));
  return [...groupBy(modules, (place) => place.join('\0')).values()]
    .filter(({ length }) => length >= FEWEST_IN_SERIES)
    .map(([place]) => listOfSubfolders(present, ...place!));
}

/** No translation's texts are a source, but each new file has to be offered somewhere. */
function listsOfLanguages({ files }: Inventory, present: Snapshot): SiteList[] {
  const originals = [...files.keys()].filter((path) => /\/en(?:[-_]\w\w)?\.\w+$/.test(path));
  return originals.flatMap((path): SiteList[] => {
    const [folder, ending] = [folderOf(path), `.${extensionOf(path)}`];
    const all = present.under(folder).filter((entry) => folderOf(entry.path) === folder && entry.path.endsWith(ending));
    const site = wholeFolder(`${folder}/*${ending}`);
    return all.length >= FEWEST_IN_SERIES ? [{ site, rank: 'main', names: fileNames(all, folder) }] : [];
  });
}

function searchFor(list: SiteList, likely: LikelyFile[]): Search {
  const own = new Set(list.names.map(({ file }) => file));
  const others = likely.filter(({ entry }) => !own.has(entry.path));
  // Samples and documents have few rivals, so they are read even where much code has the names too.
  const texts = others.filter(({ entry }) => !isCode(entry.path)).slice(0, MOST_FILES - 1);
  const home = list.site.isFolder ? [] : likely.filter(({ entry }) => own.has(entry.path));
  const files = new Set([...others.slice(0, MOST_FILES), ...texts, ...home].map(({ entry }) => entry));
  return { list, files: [...files], weight: others[0]?.weight ?? 0 };
}

/** Much code has the fields of a type, and would crowd out the type's copies. */
function searchForNamesakes(list: SiteList, likely: LikelyFile[], types: Map<string, Item[]>): Search {
  const { path, declaration } = list.site;
  const stem = stemOf(declaration!.name);
  const paths = new Set(declaration!.kind === 'function' ? [] : types.get(stem)?.map((type) => type.path));
  const found = likely.filter(({ entry }) => entry.path !== path && paths.has(entry.path)).slice(0, MOST_FILES);
  const isWanted = (site: Site): boolean => stemOf(site.declaration?.name ?? '') === stem;
  return { list, files: found.map(({ entry }) => entry), isWanted, weight: found[0]?.weight ?? 0 };
}

/** A type's own methods are no other file, and would never make its search a likely one. */
function searchForConverters(list: SiteList, { files }: Inventory): Search {
  const { entry, items } = files.get(list.site.path)!;
  const isWanted = (site: Site): boolean => isFunction(site) && convertsRecords(site);
  const hasOne =
    isType(list.site) && items.some((item) => item.kind === 'function' && convertsRecords(siteOf(item, 'function')));
  return { list, files: hasOne ? [entry] : [], isWanted, weight: weightOf(list.names) };
}

const best = (searches: Search[], most: number): Search[] =>
  searches
    .filter(({ files }) => files.length > 0)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, most);

/** The uses of the `skipped` patterns have their partner already. */
export function searchesIn(inventory: Inventory, tables: Item[], present: Snapshot, skipped: string[]): Search[] {
  const index = new WordIndex([...inventory.files.values()].filter(({ entry }) => isSearched(entry)));
  const types = groupBy(
    itemsIn(inventory).filter(({ kind }) => kind === 'type'),
    ({ name }) => stemOf(name),
  );
  const declared = [
    ...inventory.lists.filter(isDefining),
    ...tables.filter(({ kind }) => kind === 'table').map(listOfTable),
  ];
  const likely = new Map(declared.map((list) => [list, index.likelyFiles(list.names)]));
  const anywhere = (list: SiteList): Search => searchFor(list, likely.get(list) ?? index.likelyFiles(list.names));
  const named = declared.filter(({ site }) => site.declaration);
  return [
    ...best(declared.map(anywhere), MOST_LISTS.declared),
    ...best(
      named.map((list) => searchForNamesakes(list, likely.get(list)!, types)),
      MOST_LISTS.namesakes,
    ),
    ...best(
      named.map((list) => searchForConverters(list, inventory)),
      MOST_LISTS.converters,
    ),
    ...best(listsOfUses(inventory, present, skipped).map(anywhere), MOST_LISTS.uses),
    ...best(listsOfFolders(inventory, present).map(anywhere), MOST_LISTS.folders),
    ...best(listsOfSubfolders(inventory, present).map(anywhere), MOST_LISTS.subfolders),
    ...best(listsOfLanguages(inventory, present).map(anywhere), MOST_LISTS.languages),
  ];
}
