// The lists that a change adds a name to, or takes one from.
import type { Comparison } from '../git/comparison.js';
import type { Entry } from '../git/snapshot.js';
import { isMigration } from '../migrations/files.js';
import type { Name } from '../names/model.js';
import { isDocument } from '../symbols/file-names.js';
import { isCode } from '../symbols/registry.js';
import { changedFolders } from './changed-folders.js';
import { changedSettings } from './changed-settings.js';
import { changedUses } from './changed-uses.js';
import type { Corpus } from './corpus.js';
import { FEWEST_NAMES, listsInFile } from './lists.js';
import { type ListChange, onlyIn } from './model.js';
import { isEnglishCatalogue, isSearched, isTranslation, isUntranslated } from './quiet-files.js';
import { isFunction, isType } from './site-kinds.js';
import { sitesIn, textIn } from './sites.js';
import { isMemberAccess } from './worth.js';

/** This bounds the time that a sweeping change takes. */
const MOST_FILES = 100;

/** A list that is mostly new or mostly gone was rewritten, and says nothing of what follows it. */
function isAmended({ before, after }: ListChange): boolean {
  const [added, removed] = [onlyIn(after, before).length, onlyIn(before, after).length];
  const kept = before.length - removed;
  return added + removed > 0 && before.length >= FEWEST_NAMES && kept >= Math.max(added, removed);
}

/** A site that has the same words as before cannot have gained or lost a name. */
function differInWords(one: string, other: string): boolean {
  if (one === other) return false;
  const [words, others] = [one, other].map((text) => new Set(text.match(/[^\s,;:(){}[\]]+/g))) as [
    Set<string>,
    Set<string>,
  ];
  return words.size !== others.size || [...words].some((word) => !others.has(word));
}

async function inFile(old: Entry, current: Entry, corpus: Corpus): Promise<ListChange[]> {
  const textsOf = async (entry: Entry): Promise<Map<string, string>> => {
    const text = corpus.reader.textOf(entry)!;
    return new Map((await sitesIn(entry, corpus)).map(({ identity, spans }) => [identity, textIn(text, spans)]));
  };
  const editedFrom = (others: Map<string, string>) => (identity: string, text: string) =>
    others.has(identity) && differInWords(others.get(identity)!, text);
  const before = await listsInFile(old, corpus, editedFrom(await textsOf(current)));
  if (before.length === 0) return [];
  const oldText = corpus.reader.textOf(old)!;
  const hadList = new Set(before.map(({ identity }) => identity));
  const after = await listsInFile(current, corpus, (identity) => hadList.has(identity));
  return after.flatMap(({ identity, names, ...list }) => {
    const namesakes = (lists: typeof after): Name[][] =>
      lists.flatMap((one) => (one.identity === identity && one.pattern === list.pattern ? [one.names] : []));
    const distance = (other: Name[]): number => onlyIn(names, other).length + onlyIn(other, names).length;
    const [former] = namesakes(before).sort((a, b) => distance(a) - distance(b));
    if (!former) return [];
    // A name that only moved to another list of the same site is neither new nor gone.
    const fresh = onlyIn(names, namesakes(before).flat());
    // Nor is a string that the file had already, and that only came to be used in this form.
    const added = list.pattern
      ? fresh.filter(({ name }) => !oldText.includes(`"${name}"`) && !oldText.includes(`'${name}'`))
      : fresh;
    const removed = onlyIn(former, namesakes(after).flat());
    const [arrived, left] = [onlyIn(onlyIn(names, former), added), onlyIn(onlyIn(former, names), removed)];
    return [{ ...list, before: onlyIn(former, left), after: onlyIn(names, arrived) }];
  });
}

/** A member that the change declares in code is no key of some other file. The list of its type speaks for it. */
function withoutDeclared(list: ListChange, declared: Set<string>): ListChange {
  const own = onlyIn(list.after, list.before).filter(({ name }) => declared.has(name));
  return isMemberAccess(list) ? { ...list, after: onlyIn(list.after, own) } : list;
}

async function declaredBy(files: Entry[], lists: ListChange[], corpus: Corpus): Promise<Set<string>> {
  const members = lists.flatMap(({ site, after }) => (isType(site) ? after.map(({ name }) => name) : []));
  const declared = new Set(members);
  for (const entry of files.filter(({ path }) => isCode(path))) {
    for (const { site } of await sitesIn(entry, corpus)) if (isFunction(site)) declared.add(site.declaration!.name);
  }
  return declared;
}

function blankTranslations({ changes }: Comparison, { reader }: Corpus): string[] {
  const added = [...changes.values()]
    .flatMap(({ path, before, after }) => (!before && isTranslation(path) && /\.(?:po|json)$/.test(path) ? after! : []))
    .slice(0, MOST_FILES);
  reader.prefetch(added);
  return added.flatMap((entry) => (isUntranslated(reader.textOf(entry) ?? '') ? entry.path : []));
}

export async function changedLists(comparison: Comparison, corpus: Corpus): Promise<ListChange[]> {
  const own = [...comparison.changes.values()]
    .filter(({ before, after }) => isSearched(after ?? before))
    .slice(0, MOST_FILES);
  const code = own.filter(({ path }) => !isDocument(path));
  corpus.reader.prefetch(code.flatMap(({ before, after }) => [before, after]));
  const written = code.filter(({ before, after }) => corpus.squeezedOf((after ?? before)!) !== '');
  const generated = new Set(code.flatMap((change) => (written.includes(change) ? [] : change.path)));
  const blank = blankTranslations(comparison, corpus);
  const lists = changedFolders(comparison, (path) => !generated.has(path) && !blank.includes(path));
  for (const { before, after } of written) {
    if (!before || !after || corpus.isBulkData(after) || isEnglishCatalogue(after.path)) continue;
    if (!corpus.squeezedOf(before)) continue;
    lists.push(...(await inFile(before, after, corpus)), ...(await changedSettings(before, after, corpus)));
  }
  if ([...comparison.changes.keys()].some(isMigration)) {
    lists.push(...(await (await import('./migrated-lists.js')).migratedLists(comparison, corpus.reader)));
  }
  const uses = await changedUses(comparison, written, corpus);
  const edited = uses.some(isMemberAccess) ? written.flatMap(({ before, after }) => (before && after) ?? []) : [];
  const declared = await declaredBy(edited, lists, corpus);
  return [...lists, ...uses.map((list) => withoutDeclared(list, declared))].filter(isAmended);
}
