// An enum and the switches or maps over it that nothing checks for exhaustiveness.
import type { Past } from '../../history/past.js';
import { isQuietPath } from '../../infer/quiet-files.js';
import { groupBy } from '../../support/collections.js';
import type { Member } from '../../symbols/member.js';
import { familyOf } from '../files.js';
import { type Item, encloses } from '../inventory.js';
import { type EnumUse, type Lead, titleOf } from '../lead.js';
import { promiseOf } from '../ties.js';
import { isExhaustive } from './tie-of.js';

/** Code that handles only a few of the values is unlikely to need a new one. */
const COVERAGE = 0.6;
/** What follows `case` or `when`, or comes before a key's `:`, `=>` or `->`, or a pair's comma. */
const LABEL =
  /\b(?:case|when)\s+([^:\n]{1,200})|(?<![\w.:-])([\w.:-]{1,100}?)["'\]]{0,2}\s*(?::(?!:)|=>|->)|\[\s*(\w+\.\w+|["'][\w-]+["'])\s*,/g;

/** `keyof typeof` makes an enum of a constant's fields. */
function valuesOf({ members, text }: Item): Member[] {
  const wanted = text.includes('keyof typeof') ? 'field' : 'value';
  return members.filter(({ role }) => role === wanted);
}

const coversEnough = (count: number, enumeration: Item): boolean =>
  count >= 2 && count / valuesOf(enumeration).length >= COVERAGE;

const labelsIn = ({ text }: Item): Set<string> =>
  new Set([...text.matchAll(LABEL)].flatMap(([, ...groups]) => groups.join('').match(/[\w-]+/g) ?? []));

/** Outside TypeScript, where the text has to tell. Most compilers check a switch that has no default. */
function seemsUnchecked(enumeration: Item, { path, text }: Item): boolean {
  const family = familyOf(path);
  if (family === 'rs') return text.includes(`${enumeration.name}::`) && /\b_\s*=>/.test(text);
  if (family === 'kt' && /\bwhen\b/.test(text)) return /\belse\s*->/.test(text);
  if (/^(?:swift|dart)$/.test(family) && /\bswitch\b/.test(text)) return /\bdefault\s*:|\b_\s*=>/.test(text);
  if (/\bassert_never\(/.test(text)) return false;
  if (/(?:return|=)\s*(?:\w+\s+)?switch\b/.test(text) && !/\bdefault\b|\b_\s*=>/.test(text)) return false;
  // Python and Ruby have plain keys that only happen to be spelt like the values.
  return !/^(?:py|rb|php)$/.test(family) || text.includes(enumeration.name);
}

function likelyPairs(items: Item[]): EnumUse[] {
  const enums = items.filter((item) => item.kind === 'type' && valuesOf(item).length > 1);
  const spellings = enums.flatMap((from) =>
    valuesOf(from).flatMap(({ name, value }) =>
      [name, ...(value && /^[a-z]/i.test(value) && familyOf(from.path) === 'script' ? [value] : [])].map((word) => ({
        word,
        name,
        from,
      })),
    ),
  );
  const byWord = groupBy(spellings, ({ word }) => word);
  const isUser = ({ kind, path }: Item): boolean => /^(?:function|value|endpoint)$/.test(kind) && !isQuietPath(path);
  const users = enums.length > 0 ? items.filter(isUser) : [];
  return users.flatMap((to) => {
    const named = [...labelsIn(to)].flatMap((word) => byWord.get(word) ?? []);
    return [...groupBy(named, ({ from }) => from)].flatMap(([from, hits]) => {
      const count = new Set(hits.map(({ name }) => name)).size;
      const isRelated = familyOf(from.path) === familyOf(to.path) && !from.text.includes(to.text);
      return isRelated && coversEnough(count, from) ? [{ from, to, count }] : [];
    });
  });
}

export async function enumLeads(items: Item[], root: string, { present }: Past): Promise<Lead[]> {
  // The checker cannot see into a component, nor a type whose package is not installed.
  const likely = likelyPairs(items).filter(({ to }) => !isExhaustive(to.path, to.text));
  const typed = likely.filter(({ from }) => familyOf(from.path) === 'script');
  const pairs = [
    ...likely.filter(({ from, to }) => familyOf(from.path) !== 'script' && seemsUnchecked(from, to)),
    ...(typed.length > 0 ? (await import('./exhaustiveness.js')).uncheckedAmong(typed, root, present) : []),
  ];
  const isInnermost = ({ from, to }: EnumUse): boolean =>
    !pairs.some((other) => other.from === from && other.to !== to && encloses(to, other.to) && !encloses(other.to, to));
  return pairs.filter(isInnermost).map(({ from, to, count }) => {
    const names = valuesOf(from).map(({ name }) => name);
    const evidence = `${titleOf(to)} handles ${count} of the ${names.length} values of ${from.name}, and nothing checks that it handles all.`;
    return {
      from,
      to,
      source: 'code',
      evidence,
      names,
      tie: 'switch',
      promise: promiseOf('switch', count, names.length),
    };
  });
}
