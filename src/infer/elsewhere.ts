// The missing names that another file of the holder's own sort has instead.
import type { Comparison } from '../git/comparison.js';
import type { Snapshot } from '../git/snapshot.js';
import { folderOf } from '../graph/loc.js';
import { isDocument, isSample } from '../symbols/file-names.js';
import { extensionOf, isCode } from '../symbols/registry.js';
import { type Corpus, squeezed } from './corpus.js';
import type { Holder, ListChange } from './model.js';
import { nameFinder } from './probes.js';
import { isEnglishCatalogue, isSearched } from './quiet-files.js';
import { isUses } from './worth.js';

/** In another catalogue or template of the holder's folder. */
function keysBeside(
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

/** In what the change adds to another document. */
function documented({ site, missing }: Holder, { changes }: Comparison, corpus: Corpus): string[] {
  const others = [...changes.values()].filter(
    ({ path, after }) => path !== site.path && isDocument(path) && isSearched(after),
  );
  corpus.reader.prefetch(others.flatMap(({ before, after }) => [before, after]));
  const has = nameFinder(others.map(({ before, after }) => corpus.linesOnlyIn(after, before)).join('\n'));
  return missing.flatMap(({ name, spelling }) => (has(spelling) ? name.name : []));
}

export function namesElsewhere(
  list: ListChange,
  holder: Holder,
  comparison: Comparison,
  corpus: Corpus,
  isDisowned: (path: string) => boolean,
): string[] {
  if (!isDocument(holder.site.path))
    return isUses(list) ? keysBeside(holder, comparison.after, corpus, isDisowned) : [];
  // A page that has nearly all the names is their reference, whatever else tells of them.
  return holder.held.length < 0.9 * list.before.length ? documented(holder, comparison, corpus) : [];
}
