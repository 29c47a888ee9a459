// The forms that a whole project repeats, such as `ENV['X']`, as lists of names.
import type { Snapshot } from '../../git/snapshot.js';
import { folderOf } from '../../graph/loc.js';
import { type Past, unlessUnreadable } from '../../history/past.js';
import { formsIn, isDefinition } from '../../infer/forms.js';
import { anyOf, withKindred } from '../../infer/kindred.js';
import { FEWEST_NAMES } from '../../infer/lists.js';
import type { SiteList } from '../../infer/model.js';
import { isSearched } from '../../infer/quiet-files.js';
import { listOfUses } from '../../infer/uses.js';
import { isForTests } from '../../names/bystanders.js';
import type { Name } from '../../names/model.js';
import { matchPatterns } from '../../names/pattern.js';
import { groupBy, uniqueBy } from '../../support/collections.js';
import { isDocument, isEnvFile } from '../../symbols/file-names.js';
import { extensionOf } from '../../symbols/registry.js';
import { projectAround } from '../files.js';
import type { Inventory } from '../inventory.js';

const LONGEST_USE = 160;

export const isData = (path: string): boolean => /\.(?:json|ya?ml|toml|xml|xlf|lock|sql)$/.test(path);

const headOf = (pattern: string): string => pattern.split(/"?\$NAME/)[0]!;

/** Matching only where the form starts is far quicker than matching the whole text. */
function usesInText(pattern: string, file: string, text: string): Name[] {
  const head = headOf(pattern);
  const isIrregular = head === '' || text.includes(`${head.slice(0, -1)}<`);
  const [, ...rests] = isIrregular ? [] : text.split(head);
  const uses = isIrregular ? [text] : rests.map((rest) => head + rest.slice(0, LONGEST_USE));
  // A dotted name is a path, and a catalogue has only its last key in one piece.
  return matchPatterns([pattern], uses.join('\n')).map(({ name }) => ({
    name,
    role: name.includes('.') ? 'key' : 'name',
    file,
    line: 1,
  }));
}

export function listsOfUses({ files }: Inventory, present: Snapshot, skipped: string[]): SiteList[] {
  const found = [...files].flatMap(([path, { entry, text }]) => {
    const isProgram = isSearched(entry) && !isDocument(path) && !isData(path) && !isEnvFile(path);
    return isProgram ? formsIn(text, path).map((pattern) => ({ pattern, path, text })) : [];
  });
  return [...groupBy(found, ({ pattern }) => pattern)].flatMap(([pattern, users]) => {
    if (isDefinition(pattern) || skipped.includes(pattern)) return [];
    // Most forms are used once or twice, and compiling a pattern is slow.
    const count = users.reduce((sum, { text }) => sum + text.split(headOf(pattern)).length - 1, 0);
    const uses = count < FEWEST_NAMES ? [] : users.flatMap(({ path, text }) => usesInText(pattern, path, text));
    if (new Set(uses.map(({ name }) => name)).size < FEWEST_NAMES) return [];
    const onePerPart = uniqueBy(users, ({ path }) => folderOf(path).split('/', 2).join('/'));
    const lists = onePerPart.map(({ path }) => listOfUses(uses, pattern, path, present));
    return uniqueBy(lists, ({ site }) => site.path).filter(({ names }) => names.length >= FEWEST_NAMES);
  });
}

/** The top folders of these files, or a part such as `apps/web` or `src/main`. The next use may come anywhere below. */
function foldersAround(paths: string[], present: Snapshot): string[] {
  const projectAt = (folder: string): string => projectAround(folder, present);
  return [...groupBy(paths.map(folderOf), (folder) => folder.split('/')[0]!)].flatMap(([top, folders]) => {
    const parts = [...new Set(folders.map((folder) => folder.split('/', 2).join('/')))];
    const isOnePart = parts.length === 1 && (projectAt(parts[0]!) !== '' || parts[0] === 'src/main');
    return isOnePart || folders.every((folder) => projectAt(folder).includes('/')) ? parts : top;
  });
}

/** The files in the languages of `paths` and around them, as far as that keeps out the uses in bundles and libraries. */
export async function globAround(
  paths: string[],
  patterns: string[],
  { files }: Inventory,
  { present, reader }: Past,
): Promise<string> {
  const folders = foldersAround(paths, present);
  const own = paths.map(extensionOf).filter(Boolean);
  const kinds = new Set(withKindred(own));
  const strays: string[] = [];
  for (const entry of folders.includes('') ? present.under('') : folders.flatMap((folder) => present.under(folder))) {
    const { path, type } = entry;
    if (type !== 'file' || !kinds.has(extensionOf(path)) || files.has(path)) continue;
    const text = (await unlessUnreadable(() => reader.textOf(entry))) ?? '';
    if (matchPatterns(patterns, text).length > 0) strays.push(path);
  }
  for (const path of strays) if (!isForTests(path) && !own.includes(extensionOf(path))) kinds.delete(extensionOf(path));
  const ending = `.${anyOf([...kinds])}`;
  if (!folders.includes('')) return `${anyOf(folders)}/**/*${ending}`;
  return strays.length > 0
    ? anyOf(folders.map((folder) => (folder ? `${folder}/**/*` : '*'))) + ending
    : `**/*${ending}`;
}
