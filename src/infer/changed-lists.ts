// The lists that a change adds a name to, or takes one from.
import type { Comparison, FileChange } from '../git/comparison.js';
import type { Entry } from '../git/snapshot.js';
import { folderOf } from '../graph/loc.js';
import { isMigration } from '../migrations/files.js';
import type { Name } from '../names/model.js';
import { uniqueBy } from '../support/collections.js';
import { isDocument } from '../symbols/file-names.js';
import { extensionOf } from '../symbols/registry.js';
import type { Corpus } from './corpus.js';
import { formsIn, isDefinition, listOfUses, searchForForm, usesAmong } from './forms.js';
import { FEWEST_NAMES, listInFolder, listsInFile } from './lists.js';
import type { ListChange } from './model.js';
import { isEnglishCatalogue, isSearched } from './quiet-files.js';
import { sitesIn, textIn } from './sites.js';

/** These bound the time that a sweeping change takes. */
const MOST_FILES = 100;
const MOST_FORMS = 20;

export function onlyIn(names: Name[], others: Name[]): Name[] {
  const known = new Set(others.map(({ name }) => name));
  return names.filter(({ name }) => !known.has(name));
}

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

function inFolders({ before, after }: Comparison, changes: FileChange[]): ListChange[] {
  const paths = changes.flatMap((change) =>
    (change.before && change.after) || !folderOf(change.path) ? [] : change.path,
  );
  return uniqueBy(paths, (path) => `${folderOf(path)}\0${extensionOf(path)}`).map((path) => {
    const [old, { names, ...list }] = [before, after].map((side) =>
      listInFolder(side, folderOf(path), extensionOf(path)),
    ) as [ReturnType<typeof listInFolder>, ReturnType<typeof listInFolder>];
    return { ...list, before: old.names, after: names };
  });
}

function newLines({ before, after }: FileChange, { reader }: Corpus): string {
  const known = new Set(
    before &&
      reader
        .textOf(before)
        ?.split('\n')
        .map((line) => line.trim()),
  );
  const lines = (after && reader.textOf(after)?.split('\n')) || [];
  return lines.filter((line) => !known.has(line.trim())).join('\n');
}

/** Only new uses count. A pattern may miss a use, so a name that it no longer finds can still be needed. */
async function inUses(comparison: Comparison, changes: FileChange[], corpus: Corpus): Promise<ListChange[]> {
  const side = (key: 'before' | 'after'): Entry[] => changes.flatMap((change) => change[key] ?? []);
  const patterns = changes.flatMap((change) => formsIn(newLines(change, corpus), change.path));
  const grown: { pattern: string; old: Name[]; added: Name[] }[] = [];
  for (const pattern of new Set(patterns.filter((one) => !isDefinition(one)))) {
    const old = await usesAmong(side('before'), pattern, corpus);
    const added = onlyIn(await usesAmong(side('after'), pattern, corpus), old);
    if (added.length > 0 && grown.length < MOST_FORMS) grown.push({ pattern, old, added });
  }
  const others = corpus
    .filesIn(
      comparison.after,
      grown.map(({ pattern }) => searchForForm(pattern)),
      ['.md', '.mdx'],
    )
    .filter(({ path }) => !comparison.changes.has(path) && !isDocument(path));
  const lists: ListChange[] = [];
  for (const { pattern, old, added } of grown) {
    const known = [...old, ...(await usesAmong(others, pattern, corpus))];
    const fresh = onlyIn(added, known);
    const scoped = fresh.map(({ file }) => file).filter((file, at, all) => all.indexOf(file) === at);
    const all = scoped.map((file) => listOfUses([...known, ...fresh], pattern, file, comparison.after));
    for (const { names, ...list } of uniqueBy(all, ({ site }) => site.path)) {
      lists.push({ ...list, before: onlyIn(names, fresh), after: names });
    }
  }
  return lists;
}

export async function changedLists(comparison: Comparison, corpus: Corpus): Promise<ListChange[]> {
  const own = [...comparison.changes.values()]
    .filter(({ before, after }) => isSearched(after ?? before))
    .slice(0, MOST_FILES);
  const code = own.filter(({ path }) => !isDocument(path));
  corpus.reader.prefetch(code.flatMap(({ before, after }) => [before, after]));
  const written = code.filter(({ before, after }) => corpus.squeezedOf((after ?? before)!) !== '');
  const lists = inFolders(comparison, written);
  for (const { before, after } of written) {
    if (!before || !after || corpus.isBulkData(after) || isEnglishCatalogue(after.path)) continue;
    if (corpus.squeezedOf(before)) lists.push(...(await inFile(before, after, corpus)));
  }
  if ([...comparison.changes.keys()].some(isMigration)) {
    lists.push(...(await (await import('./migrated-lists.js')).migratedLists(comparison, corpus.reader)));
  }
  return [...lists, ...(await inUses(comparison, written, corpus))].filter(isAmended);
}
