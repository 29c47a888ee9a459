// Which lists are worth a search, going by the list alone.
import type { Name } from '../names/model.js';
import { groupBy, uniqueBy } from '../support/collections.js';
import { fold, wordsOf } from '../support/spelling.js';
import { isCode } from '../symbols/registry.js';
import { isKeyedForm, isMemberForm } from './forms.js';
import { probesFor } from './probes.js';
import { type ListChange, expectedOf, onlyIn } from './model.js';
import { isToolSettings } from './quiet-files.js';
import { isConstructor, isInFunction, isType } from './site-kinds.js';

/** Each sort has its own limit, so that a large change's many types and folders do not crowd out the others. */
const MOST_LISTS = { declared: 10, uses: 8, folders: 4, others: 4 };
/** A new field joins many lists at once, and they all lead to the same holders. */
const LISTS_PER_NAME = 4;
const FEWEST_TELLING = 3;

export const isCompound = ({ name }: Pick<Name, 'name'>): boolean => wordsOf(name.split('.').at(-1)!).length > 1;

export const isPrivate = ({ name, role, file }: Name): boolean =>
  (role === 'field' && file.endsWith('.go') ? /^[a-z]/ : /^[_#]/).test(name);

/** How unlikely it is that a place has these names by chance. `id` and `name` are everywhere. */
export const weightOf = (names: Name[]): number => names.reduce((sum, name) => sum + (isCompound(name) ? 1 : 0.5), 0);

/** A class of plain JavaScript declares no fields, and has those that its constructor sets. */
export const isSetByConstructor = ({ site, pattern, before }: ListChange): boolean =>
  isConstructor(site) && /\.[cm]?jsx?$/.test(site.path) && !pattern && before[0]!.role === 'key';

/** A name most likely starts in a type, a constant or a folder, and spreads from there to functions and data. */
export function isOrigin(list: ListChange): boolean {
  const { site, pattern, rank } = list;
  if (site.isFolder) return !pattern;
  return isCode(site.path) && (isInFunction(site) ? isSetByConstructor(list) : rank !== 'nested');
}

export const isEnum = (list: ListChange): boolean =>
  isOrigin(list) && isType(list.site) && list.before[0]!.role === 'value';

/** The files or subfolders of a folder. */
export const isFiles = ({ site, pattern }: ListChange): boolean => Boolean(site.isFolder) && !pattern;

export const isUses = ({ site, pattern }: ListChange): boolean => Boolean(site.isFolder && pattern);

/** The keys of a manifest, a workflow or a JSON Schema are a tool's words, which every such file repeats. */
function isVocabulary({ site, before }: ListChange): boolean {
  if (site.isFolder) return false;
  const probesOf = probesFor(before);
  const isRepetitive = new Set(before.map((name) => probesOf(name)[0])).size < before.length / 2;
  if (isCode(site.path)) return before[0]!.role === 'key' && isRepetitive;
  if (isToolSettings(site.path) || site.path.endsWith('.gitignore')) return true;
  // Such entries are steps or rules, which go by their descriptions.
  if (before[0]!.role === 'value') return before.some(({ name }) => name.includes(' '));
  return /^\.[^/]+\//.test(site.path) || isRepetitive || before.filter(isCompound).length < before.length / 3;
}

/** `config.$NAME` stands for constants or keys. With fields and methods, it is only the uses of one variable. */
export const isMemberAccess = ({ pattern, before }: ListChange): boolean =>
  isMemberForm(pattern) && before.filter(({ name }) => /[a-z]/.test(name)).length > before.length / 2;

/** The fields that a function sets, or the keywords that it passes, follow a list that is declared elsewhere. */
const isFilledIn = (list: ListChange): boolean =>
  isInFunction(list.site) && !isOrigin(list) && !list.pattern && list.before[0]!.role !== 'value';

/** What a service keeps to itself, or a decorator's options, which other classes only happen to share. */
const isInternal = ({ site, rank, before }: ListChange): boolean =>
  site.declaration?.kind === 'type' && (rank === 'nested' || before.filter(isPrivate).length > before.length / 2);

/** Code that goes through an enum's values or a table's columns names it too. */
const isNamedByHolders = (list: ListChange): boolean => isEnum(list) || list.site.declaration?.kind === 'table';

const isTelling = (list: ListChange): boolean =>
  (isNamedByHolders(list) || weightOf(list.before) >= (isOrigin(list) ? 2 : isUses(list) ? FEWEST_TELLING : 2.5)) &&
  !isVocabulary(list) &&
  (!isMemberAccess(list) || isKeyedForm(list.pattern!)) &&
  !isInternal(list) &&
  !isFilledIn(list);

const withTypeName = (list: ListChange): ListChange =>
  isNamedByHolders(list) && weightOf(expectedOf(list, [])) < 2
    ? { ...list, typeName: list.site.declaration!.name }
    : list;

function sortOf(list: ListChange): keyof typeof MOST_LISTS {
  if (list.site.isFolder) return isUses(list) ? 'uses' : 'folders';
  return isOrigin(list) && !list.isPooled ? 'declared' : 'others';
}

const foldedNames = (names: Name[]): string[] => names.map(({ name }) => fold(name));

/** The likeliest origins first. */
export function worthSearching(lists: ListChange[]): ListChange[] {
  const sorts = groupBy(lists.filter(isTelling), sortOf);
  return Object.entries(MOST_LISTS).flatMap(([sort, most]) => {
    const tries = new Map<string, number>();
    function isUntried({ before, after }: ListChange): boolean {
      const names = foldedNames([...onlyIn(after, before), ...onlyIn(before, after)]);
      for (const name of names) tries.set(name, (tries.get(name) ?? 0) + 1);
      return names.some((name) => tries.get(name)! <= LISTS_PER_NAME);
    }
    const own = (sorts.get(sort as keyof typeof MOST_LISTS) ?? []).sort((a, b) => b.before.length - a.before.length);
    // Two lists of the same names, such as one table in two databases, have the same holders.
    const distinct = uniqueBy(own, ({ after }) => foldedNames(after).sort().join());
    return distinct.filter(isUntried).slice(0, most).map(withTypeName);
  });
}
