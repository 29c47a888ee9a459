// The lists of a file or a folder.
import type { Entry, Snapshot } from '../git/snapshot.js';
import { folderOf, joinPath } from '../graph/loc.js';
import type { Source } from '../locate/source.js';
import { fileNames } from '../names/folder.js';
import type { NameList } from '../names/model.js';
import { namesIn } from '../names/names.js';
import { uniqueBy } from '../support/collections.js';
import { isDocument } from '../symbols/file-names.js';
import type { Corpus } from './corpus.js';
import { formsIn, isDefinition } from './forms.js';
import { type Site, type SiteList, wholeFolder } from './model.js';
import { mayBeInSeries } from './quiet-files.js';
import { type SiteInFile, sitesOf, textIn } from './sites.js';
import { usesIn } from './uses.js';

export const FEWEST_NAMES = 3;

/** Without a parser, the variables of these would pass for the keys of some settings. */
const UNPARSED_CODE = /\.(?:ps1|bat|cmd|lua|scala|pl|r|hs|clj|erl|zig|nim)$/i;

const WRAPS_MODULES = /^(?:module|namespace) /;

export type ListInSite = SiteList & Pick<SiteInFile, 'identity'>;

/** A module's functions are no list, but a file of constants or of Terraform's variables is. */
function isConstants({ outline, path }: Source, { names }: NameList): boolean {
  if (path.endsWith('.tf')) return names.every(({ sort }) => !sort);
  const values = new Set(outline!.declarations().flatMap(({ kind, name }) => (kind === 'value' ? name : [])));
  return names.filter(({ name }) => values.has(name)).length >= 0.8 * names.length;
}

/** Callers follow parameters, and implementations follow methods, because a compiler or the first call makes them. */
function isWorthFollowing(source: Source, { declaration }: Site, list: NameList): boolean {
  const { role } = list.names[0]!;
  if (role === 'parameter' || role === 'method' || declaration?.name === '__all__') return false;
  if (UNPARSED_CODE.test(source.path)) return false;
  // The lists inside a key are those of the keys below it.
  if (!source.outline?.root) return list.rank !== 'nested' && (role !== 'name' || !source.outline);
  if (declaration?.name === 'default' && source.path.endsWith('.vue')) return false;
  return declaration !== undefined || role !== 'name' || isConstants(source, list);
}

/**
 * The lists that a file declares, and the forms that one of its functions or its top level repeats.
 * `isWanted` is given the identity and the text of each site.
 */
export async function listsInFile(
  entry: Entry,
  corpus: Corpus,
  isWanted: (identity: string, text: string) => boolean = () => true,
): Promise<ListInSite[]> {
  const source = isDocument(entry.path) || !corpus.squeezedOf(entry) ? undefined : await corpus.reader.sourceOf(entry);
  if (!source) return [];
  const lists: ListInSite[] = [];
  for (const { site, identity, spans, partOf } of sitesOf(source)) {
    const text = textIn(source.text, spans);
    if (!isWanted(identity, text)) continue;
    const part = partOf();
    // A module around other modules has no list but those of the functions in it.
    if (site.declaration?.kind === 'type' && part.members.length === 0 && WRAPS_MODULES.test(text)) continue;
    const declared = (await namesIn(source, part)).filter((list) => isWorthFollowing(source, site, list));
    lists.push(...declared.map((list) => ({ ...list, site, identity })));
    const isFunction = site.declaration?.kind === 'function';
    if (!source.outline?.root || (site.declaration && !isFunction)) continue;
    // The constants that one function happens to read are no list.
    const isOwn = (pattern: string): boolean => (isFunction ? pattern.includes('"$NAME"') : isDefinition(pattern));
    for (const pattern of formsIn(text, entry.path).filter(isOwn)) {
      const uses = await usesIn(entry, pattern, corpus);
      const names = uses.filter(({ line }) => site.startLine <= line && line <= site.endLine);
      lists.push({ site, identity, pattern, rank: 'main', names });
    }
  }
  return lists.filter(({ names }) => names.length >= FEWEST_NAMES);
}

/** The files directly in a folder that have this extension, which may be empty. */
export function listInFolder(snapshot: Snapshot, folder: string, extension: string): SiteList {
  const all = snapshot.under(folder);
  const own = all.filter((entry) => folderOf(entry.path) === folder && entry.path.endsWith(`.${extension}`));
  const names = uniqueBy(
    fileNames(
      own.filter(({ path }) => mayBeInSeries(path)),
      folder,
    ),
    ({ name }) => name,
  );
  return { site: wholeFolder(own.length === all.length ? folder : `${folder}/*.${extension}`), rank: 'main', names };
}

/** A file's path within its subfolder of `folder`. One that is named after that, as `cart/cart.module.ts` is, gives `*.module.ts`. */
export function innerOf(path: string, folder: string): string {
  const [, subfolder, inner = ''] = /^([^/]+)\/(.*)$/s.exec(path.slice(folder.length + 1)) ?? [];
  return inner.startsWith(`${subfolder}.`) ? `*${inner.slice(subfolder!.length)}` : inner;
}

/** The subfolders of `folder` that have the file `inner`, as each language's folder has `app.json`. */
export function listOfSubfolders(snapshot: Snapshot, folder: string, inner: string): SiteList {
  const glob = joinPath(folder, `*/${inner}`);
  const own = snapshot.under(folder).filter(({ path }) => innerOf(path, folder) === inner && mayBeInSeries(path));
  return { site: wholeFolder(glob), rank: 'main', names: fileNames(own, folder, glob) };
}
