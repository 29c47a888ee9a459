// Every holder that a change left behind, before any is judged.
import type { Comparison, FileChange } from '../git/comparison.js';
import type { Snapshot } from '../git/snapshot.js';
import { folderOf } from '../graph/loc.js';
import type { Name } from '../names/model.js';
import { isDocument, isSample } from '../symbols/file-names.js';
import { extensionOf, isCode } from '../symbols/registry.js';
import { changedLists } from './changed-lists.js';
import { type Corpus, squeezed } from './corpus.js';
import { disownedIn } from './disowned.js';
import { filesHolding, holdersOf } from './holders.js';
import { type Holder, type ListChange, type Site, onlyIn } from './model.js';
import { keyFinder, nameFinder, probesFor, searchForHolders } from './probes.js';
import { isEnglishCatalogue, isSearched } from './quiet-files.js';
import { spellingsAt } from './read-site.js';
import { isUses, worthSearching } from './worth.js';

export interface Candidate {
  list: ListChange;
  holder: Holder;
  /** The files of code that have both this name and most of the list, after the change. */
  filesWith(name: string): string[];
  /** The line on which the list has this name after the change. */
  lineOf(name: Name): string;
  /** The holder's file has every missing name somewhere. */
  isNearby: boolean;
  /** Of the missing names in use, those that another catalogue or template in the holder's folder has. */
  keysBeside: string[];
  /** The change edits the holder's file, so its author has been there. */
  isEdited: boolean;
  /** The folded names that the change gives the holder itself, of this list or not. */
  gained: string[];
}

/** Most sites that have the siblings were edited along with the list, which their text shows without a close reading. */
function mayLag(list: ListChange, { changes }: Comparison, corpus: Corpus): (site: Site, code: string) => boolean {
  const { before, after } = list;
  const probesOf = probesFor([...before, ...after]);
  const [added, removed] = [onlyIn(after, before).map(probesOf), onlyIn(before, after).map(probesOf)];
  const isIn = (text: string): ((probes: string[]) => boolean) => {
    const has = isUses(list) ? keyFinder(text) : nameFinder(text);
    return (probes) => probes.some(has);
  };
  return ({ path }, code) => {
    const has = isIn(code);
    if (removed.some(has) || !added.every(has)) return true;
    if (isCode(path) && !isUses(list)) return false;
    // A catalogue may have the same key under another parent, so only its new lines tell.
    const change = changes.get(path);
    return !added.every(isIn(change ? corpus.linesOnlyIn(change.after, change.before) : ''));
  };
}

async function spellingsGained(holder: Holder, change: FileChange | undefined, corpus: Corpus): Promise<string[]> {
  const old = change?.before && (await spellingsAt(change.before, holder, corpus, holder.kind));
  const current = old && (await spellingsAt(change!.after!, holder, corpus, holder.kind));
  return [...(current ?? [])].filter((spelling) => !old!.has(spelling));
}

function linesFor({ after }: ListChange, comparison: Comparison, { reader }: Corpus): Candidate['lineOf'] {
  const current = new Map(after.map((one) => [one.name, one]));
  const lines = new Map<string, string[] | undefined>();
  return ({ name }) => {
    const { file, line } = current.get(name) ?? { file: '', line: 0 };
    const entry = comparison.after.entry(file);
    if (entry && !lines.has(file)) lines.set(file, reader.textOf(entry)?.split('\n'));
    return lines.get(file)?.[line - 1] ?? '';
  };
}

function keysBesideOf(
  { site: { path }, missing }: Holder,
  snapshot: Snapshot,
  corpus: Corpus,
  isDisowned: (path: string) => boolean,
): string[] {
  if ((isCode(path) && !isEnglishCatalogue(path)) || isSample(path) || isDocument(path)) return [];
  // A file that has the use itself would vouch for it.
  const skipped = [path, ...missing.map(({ name }) => name.file)];
  const isBeside = (other: string): boolean =>
    !skipped.includes(other) && folderOf(other) === folderOf(path) && extensionOf(other) === extensionOf(path);
  const files = snapshot
    .under(folderOf(path))
    .filter((entry) => isBeside(entry.path) && isSearched(entry) && !isDisowned(entry.path));
  const texts = [...corpus.read(files)].map(([, text]) => text);
  // Code writes a key without quotes, and below the keys of its path.
  const written = (key: string): string => squeezed(isCode(path) ? `${key.split('.').at(-1)}:` : `"${key}"`);
  return missing.map(({ name }) => name.name).filter((key) => texts.some((text) => text.includes(written(key))));
}

export async function candidatesIn(comparison: Comparison, corpus: Corpus): Promise<Candidate[]> {
  const lists = worthSearching(await changedLists(comparison, corpus));
  if (lists.length === 0) return [];
  const isDisowned = await disownedIn(comparison.after, corpus.reader);
  const searched = corpus
    .filesIn(comparison.after, lists.flatMap(searchForHolders))
    .filter(({ path }) => !isDisowned(path));
  const candidates: Candidate[] = [];
  for (const list of lists.filter(({ site }) => !isDisowned(site.path))) {
    const files = filesHolding(list, searched, corpus);
    const filesWith = (name: string): string[] =>
      files.flatMap((entry) =>
        isCode(entry.path) && corpus.squeezedOf(entry).includes(squeezed(name)) ? entry.path : [],
      );
    const lineOf = linesFor(list, comparison, corpus);
    const holders = await holdersOf(list, files, corpus, mayLag(list, comparison, corpus));
    const behind = holders.filter(({ missing, stale }) => missing.length + stale.length > 0);
    for (const holder of behind) {
      const has = nameFinder(corpus.reader.textOf(comparison.after.entry(holder.site.path)!)!);
      const isNearby =
        holder.stale.length === 0 && holder.missing.every(({ spelling }) => has(spelling.split('.').at(-1)!));
      const change = comparison.changes.get(holder.site.path);
      const gained = await spellingsGained(holder, change, corpus);
      const keysBeside = isUses(list) ? keysBesideOf(holder, comparison.after, corpus, isDisowned) : [];
      candidates.push({
        list,
        holder,
        filesWith,
        lineOf,
        isNearby,
        keysBeside,
        isEdited: change !== undefined,
        gained,
      });
    }
  }
  return candidates;
}
