// The forms that a change uses with a new name, or with one that it takes out of their catalogue.
import type { Comparison, FileChange } from '../git/comparison.js';
import type { Entry } from '../git/snapshot.js';
import type { Name } from '../names/model.js';
import { uniqueBy } from '../support/collections.js';
import { isDocument } from '../symbols/file-names.js';
import { extensionOf } from '../symbols/registry.js';
import type { Corpus } from './corpus.js';
import { formsIn, isDefinition, searchForForm } from './forms.js';
import { type ListChange, onlyIn } from './model.js';
import { isEnglishCatalogue } from './quiet-files.js';
import { listOfUses, topFolderOf, usesAmong } from './uses.js';

/** These bound the time that a sweeping change takes. */
const MOST_FORMS = 20;
const MOST_LOST_KEYS = 20;
const DOCUMENTS = ['.md', '.mdx'];
/** `"title":`, `title:`, `'title' =>` and `title =`. */
const KEY = /^\s*(?:"([^"]+)"|'([^']+)'|([\w.-]+))\s*[:=]/gm;

interface Form {
  pattern: string;
  /** Its uses in the changed files, before the change. */
  old: Name[];
  added: Name[];
}

/** Only new uses count. A pattern may miss a use, so a name that it no longer finds can still be needed. */
async function grownForms(changes: FileChange[], corpus: Corpus): Promise<Form[]> {
  const side = (key: 'before' | 'after'): Entry[] => changes.flatMap((change) => change[key] ?? []);
  const patterns = changes.flatMap(({ path, before, after }) => formsIn(corpus.linesOnlyIn(after, before), path));
  const forms: Form[] = [];
  for (const pattern of new Set(patterns.filter((one) => !isDefinition(one)))) {
    const old = await usesAmong(side('before'), pattern, corpus);
    const added = onlyIn(await usesAmong(side('after'), pattern, corpus), old);
    if (added.length > 0) forms.push({ pattern, old, added });
  }
  return forms.sort((a, b) => b.old.length - a.old.length).slice(0, MOST_FORMS);
}

/** The keys that the English texts lose, each without the keys above it. */
function lostKeys(changes: FileChange[], corpus: Corpus): string[] {
  const keysIn = (text: string): string[] => [...text.matchAll(KEY)].map(([, ...groups]) => groups.join(''));
  return changes
    .filter(({ path, before, after }) => before && after && isEnglishCatalogue(path))
    .flatMap(({ before, after }) => {
      const rewritten = new Set(keysIn(corpus.linesOnlyIn(after, before)));
      return keysIn(corpus.linesOnlyIn(before, after)).filter((key) => !rewritten.has(key));
    })
    .slice(0, MOST_LOST_KEYS);
}

/** The forms that still use one of these keys. */
async function formsUsing(keys: string[], { after }: Comparison, corpus: Corpus): Promise<Form[]> {
  const searches = keys.map((key) => `["'.]${key.replace(/[^\w -]/g, '.')}([^[:alnum:]_]|$)`);
  const isLost = ({ name }: Name): boolean => keys.some((key) => name === key || name.endsWith(`.${key}`));
  const forms: Form[] = [];
  for (const [entry] of corpus.read(corpus.filesIn(after, searches, DOCUMENTS))) {
    const lines = corpus.reader.textOf(entry)!.split('\n');
    const code = lines.filter((line) => keys.some((key) => line.includes(key))).join('\n');
    for (const pattern of formsIn(code, entry.path).filter((one) => !isDefinition(one))) {
      const added = (await usesAmong([entry], pattern, corpus)).filter(isLost);
      const known = forms.find((form) => form.pattern === pattern);
      if (known) known.added.push(...added);
      else if (added.length > 0) forms.push({ pattern, old: [], added });
    }
  }
  return forms;
}

export async function changedUses(
  comparison: Comparison,
  changes: FileChange[],
  corpus: Corpus,
): Promise<ListChange[]> {
  // A workflow's variables are its own.
  const grown = await grownForms(
    changes.filter(({ path }) => !path.startsWith('.github/')),
    corpus,
  );
  const orphaned = await formsUsing(lostKeys(changes, corpus), comparison, corpus);
  const searches = [...grown, ...orphaned].map(({ pattern }) => searchForForm(pattern));
  const files = corpus.filesIn(comparison.after, searches, DOCUMENTS).filter(({ path }) => !isDocument(path));
  const unchanged = files.filter(({ path }) => !comparison.changes.has(path));
  const lists: ListChange[] = [];
  for (const form of [...grown, ...orphaned]) {
    const { pattern, old, added } = form;
    const isLoss = orphaned.includes(form);
    const uses = [...old, ...(await usesAmong(isLoss ? files : unchanged, pattern, corpus))];
    // A use whose key has gone is looked at as if it were new.
    const known = isLoss ? onlyIn(uses, added) : uses;
    const fresh = onlyIn(added, known);
    const scopeOf = (file: string): string => `${topFolderOf(file, comparison.after)}\0${extensionOf(file)}`;
    const scopes = uniqueBy([...new Set(fresh.map(({ file }) => file))], scopeOf).map((file) =>
      listOfUses([...known, ...fresh], pattern, file, comparison.after),
    );
    for (const { names, ...list } of uniqueBy(scopes, ({ site }) => site.path)) {
      lists.push({ ...list, before: onlyIn(names, fresh), after: names, isLoss });
    }
  }
  return lists;
}
