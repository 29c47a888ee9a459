// Which lists are worth a search, going by the list alone.
import type { Name } from '../names/model.js';
import { fold, wordsOf } from '../support/spelling.js';
import { isCode } from '../symbols/registry.js';
import { onlyIn } from './changed-lists.js';
import { probesFor } from './holders.js';
import type { ListChange } from './model.js';
import { isToolSettings } from './quiet-files.js';
import { isInFunction } from './site-kinds.js';

const MOST_LISTS = 16;
/** A new field joins many lists at once, and they all lead to the same holders. */
const LISTS_PER_NAME = 3;

export const isCompound = ({ name }: Pick<Name, 'name'>): boolean => wordsOf(name.split('.').at(-1)!).length > 1;

export const isPrivate = ({ name, role, file }: Name): boolean =>
  (role === 'field' && file.endsWith('.go') ? /^[a-z]/ : /^[_#]/).test(name);

/** How unlikely it is that a place has these names by chance. `id` and `name` are everywhere. */
export const weightOf = (names: Name[]): number => names.reduce((sum, name) => sum + (isCompound(name) ? 1 : 0.5), 0);

/** A name most likely starts in a type, a constant or a folder, and spreads from there to functions and data. */
export const isOrigin = ({ site, pattern, rank }: ListChange): boolean =>
  site.isFolder ? !pattern : isCode(site.path) && !isInFunction(site) && rank !== 'nested';

export const isUses = ({ site, pattern }: ListChange): boolean => Boolean(site.isFolder && pattern);

/** The keys of a manifest, a workflow or a JSON Schema are a tool's words, which every such file repeats. */
function isVocabulary({ site, before }: ListChange): boolean {
  if (site.isFolder || isCode(site.path)) return false;
  if (isToolSettings(site.path)) return true;
  // Such entries are steps or rules, which go by their descriptions.
  if (before[0]!.role === 'value') return before.some(({ name }) => name.includes(' '));
  const probesOf = probesFor(before);
  const distinct = new Set(before.map((name) => probesOf(name)[0])).size;
  return (
    /^\.[^/]+\//.test(site.path) || distinct < before.length / 2 || before.filter(isCompound).length < before.length / 3
  );
}

/** `config.$NAME` stands for constants. Where it finds fields and methods, it is only the uses of one variable. */
const isMemberAccess = ({ pattern, before }: ListChange): boolean =>
  Boolean(pattern?.endsWith('.$NAME')) && before.filter(({ name }) => /[a-z]/.test(name)).length > before.length / 2;

/** The fields that a function sets, or the keywords that it passes, follow a list that is declared elsewhere. */
const isFilledIn = ({ site, pattern, before }: ListChange): boolean =>
  isInFunction(site) && !pattern && before[0]!.role !== 'value';

/** What a service keeps to itself, or a decorator's options, which other classes only happen to share. */
const isInternal = ({ site, rank, before }: ListChange): boolean =>
  site.declaration?.kind === 'type' && (rank === 'nested' || before.filter(isPrivate).length > before.length / 2);

const isTelling = (list: ListChange): boolean =>
  weightOf(list.before) >= (isOrigin(list) ? 2 : isUses(list) ? 3 : 2.5) &&
  !isVocabulary(list) &&
  !isMemberAccess(list) &&
  !isInternal(list) &&
  !isFilledIn(list);

/** The likeliest origins first. */
export function worthSearching(lists: ListChange[]): ListChange[] {
  const tries = new Map<string, number>();
  function isUntried({ before, after }: ListChange): boolean {
    const names = [...onlyIn(after, before), ...onlyIn(before, after)].map(({ name }) => fold(name));
    for (const name of names) tries.set(name, (tries.get(name) ?? 0) + 1);
    return names.some((name) => tries.get(name)! <= LISTS_PER_NAME);
  }
  const order = (list: ListChange): number => (isOrigin(list) ? 0 : isUses(list) ? 1 : 2);
  return lists
    .filter(isTelling)
    .sort((a, b) => order(a) - order(b) || b.before.length - a.before.length)
    .filter(isUntried)
    .slice(0, MOST_LISTS);
}
