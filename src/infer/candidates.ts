// Every holder that a change left behind, before any is judged.
import type { Comparison } from '../git/comparison.js';
import { isCode } from '../symbols/registry.js';
import { changedLists } from './changed-lists.js';
import { type Corpus, squeezed } from './corpus.js';
import { disownedIn } from './disowned.js';
import { namesElsewhere } from './elsewhere.js';
import { type HolderEdit, editOf } from './holder-edit.js';
import { filesHolding, holdersOf } from './holders.js';
import { type Holder, type ListChange, type Site, onlyIn } from './model.js';
import { falseNewcomers } from './newcomers.js';
import { keyFinder, nameFinder, probesFor, searchForHolders } from './probes.js';
import { type Surroundings, surroundingsOf } from './surroundings.js';
import { isUses, worthSearching } from './worth.js';

export interface Candidate extends Surroundings {
  list: ListChange;
  holder: Holder;
  /** The files of code that have both this name and most of the list, after the change. */
  filesWith(name: string): string[];
  /** The names that only seem to be new siblings. */
  notNew: string[];
  /** The holder's file has every missing name somewhere. */
  isNearby: boolean;
  /** The missing names that another catalogue or document has instead. */
  elsewhere: string[];
  /** Present if the change edits the holder's file, so that its author has been there. */
  edit: HolderEdit | undefined;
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
    const holders = await holdersOf(list, files, corpus, mayLag(list, comparison, corpus));
    const behind = holders.filter(({ missing, stale }) => missing.length + stale.length > 0);
    if (behind.length === 0) continue;
    const surroundings = await surroundingsOf(list, comparison.after, corpus);
    const notNew = falseNewcomers(list, comparison, corpus);
    for (const holder of behind) {
      const has = nameFinder(corpus.reader.textOf(comparison.after.entry(holder.site.path)!)!);
      const isNearby =
        holder.stale.length === 0 && holder.missing.every(({ spelling }) => has(spelling.split('.').at(-1)!));
      const change = comparison.changes.get(holder.site.path);
      const edit = change && (await editOf(holder, change, corpus));
      const elsewhere = namesElsewhere(list, holder, comparison, corpus, isDisowned);
      candidates.push({ list, holder, filesWith, ...surroundings, notNew, isNearby, elsewhere, edit });
    }
  }
  return candidates;
}
