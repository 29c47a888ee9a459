// Learns from the siblings how a partner writes a name: in what case, with what prefix or suffix, in what kind of place.
import { fold } from '../support/spelling.js';
import { AS_WRITTEN } from './letter-case.js';
import type { NameMatch, Style } from './matches.js';
import type { BothSides, MentionKind, Name } from './model.js';

/** A name turns up in these by chance, so they count only where little else has the siblings. */
const WEAK: MentionKind[] = ['prose', 'import'];
/** They have to hold more than twice as many to come first. */
const WEAK_WEIGHT = 0.45;
/** Between two places that hold as many siblings, the earlier is where they are listed. */
const PREFERRED = 'file column heading code key option item series string value import prose'.split(' ');
const FORMS = ['name', 'alias', 'tail', 'head'];
/** In a longer list, one sibling in the partner is taken for chance. */
const SHORT_LIST = 4;

interface Support {
  style: Style;
  names: Set<string>;
}

/** `isActive` is written as `getName` is. */
const caselessKey = ({ form, prefix, suffix }: Style): string =>
  `${form}\0${prefix && prefix.replace(/^(?:is|has)(?=_?$)/, 'get')}\0${suffix}`;

export const hasAffix = ({ prefix, suffix }: Style): boolean => prefix + suffix !== '' && fold(prefix + suffix) !== '';
const isPlain = (style: Style): boolean => !hasAffix(style) && (style.form === 'name' || style.form === 'alias');
const isWeak = ({ kind }: Style): boolean => WEAK.includes(kind);

/** Decides between styles that have as many siblings. The earlier a number, the more it counts, and lower is better. */
function ranksOf(style: Style, role: Name['role'] | undefined, hasCode: boolean): number[] {
  const { form, kind, letterCase } = style;
  return [
    // The last key of a path may stand under any parent, so the whole path says more.
    Number(role === 'key' && form === 'alias'),
    // Where a query and the code around it both have the columns, it is the query that lists them.
    role === 'column' && hasCode && kind === 'string' ? -1 : PREFERRED.indexOf(kind.split(' ')[0]!),
    Number(hasAffix(style)),
    Number(letterCase !== AS_WRITTEN),
    FORMS.indexOf(form),
  ];
}

const isSameButForCase = (one: Style, other: Style | undefined): boolean =>
  one.prefix === other?.prefix && one.suffix === other.suffix && one.form === other.form && one.kind === other.kind;

/** Each style with the siblings that it has, in the order in which they turn up. */
function tally(matches: Map<string, NameMatch[]>, siblings: Name[]): Support[] {
  const supports: Support[] = [];
  const byAllButCase = new Map<string, Map<string, Support>>();
  let previous: Style | undefined;
  let byCase = new Map<string, Support>();
  for (const { name } of siblings) {
    for (const { style } of matches.get(name) ?? []) {
      // A whole string is learnt as code, which it is too.
      if (style.kind === 'literal') continue;
      // The cases of one mention come in a row, and making a key for each would be most of the work.
      if (!isSameButForCase(style, previous)) {
        const key = `${style.kind}\0${caselessKey(style)}`;
        byAllButCase.set(key, (byCase = byAllButCase.get(key) ?? new Map<string, Support>()));
        previous = style;
      }
      let support = byCase.get(style.letterCase);
      if (!support) {
        byCase.set(style.letterCase, (support = { style, names: new Set() }));
        supports.push(support);
      }
      support.names.add(name);
    }
  }
  return supports;
}

/** The best first. */
function supportOf(matches: Map<string, NameMatch[]>, siblings: Name[]): Support[] {
  const supports = tally(matches, siblings);
  const hasCode = supports.some(({ style }) => style.kind === 'code');
  // Most are an affix that one sibling has, which tells nothing in a longer list.
  const telling = supports.filter(
    ({ style, names }) => names.size > 1 || siblings.length <= SHORT_LIST || !hasAffix(style),
  );
  const ranked = telling.map((support) => {
    const { style, names } = support;
    const weight = names.size * (isWeak(style) ? WEAK_WEIGHT : 1);
    return { support, ranks: [-weight, ...ranksOf(style, siblings[0]?.role, hasCode)] };
  });
  ranked.sort((a, b) => a.ranks.reduce((order, rank, at) => order || rank - b.ranks[at]!, 0));
  return ranked.map(({ support }) => support);
}

/** It has the same siblings in the same kind of place, as `getName` and `setName` may, or in a string of that code. */
function isTwin({ style, names }: Support, best: Support): boolean {
  const isSamePlace = style.kind === best.style.kind || (style.kind === 'string' && best.style.kind === 'code');
  const isSameNames = names.size === best.names.size && [...names].every((name) => best.names.has(name));
  return isSamePlace && isSameNames && (style.form === best.style.form || style.prefix === best.style.prefix);
}

/**
 * The style that has most of the siblings comes first. Others follow if they are its twins, or have enough siblings
 * that the earlier ones lack. With none, there was no sibling to learn from.
 */
export function learnStyles(matches: Map<string, NameMatch[]>, siblings: Name[], fewest = 1): Style[] {
  const isTelling = ({ style, names }: Support): boolean =>
    names.size >= Math.max(fewest, siblings.length > (hasAffix(style) ? 2 : SHORT_LIST) ? 2 : 1);
  const supports = supportOf(matches, siblings);
  const best = supports.find(isTelling);
  if (!best) return [];
  const chosen = [best];
  const covered = new Set(best.names);
  for (const support of supports.filter((one) => one !== best)) {
    const { style, names } = support;
    const gain = [...names].filter((name) => !covered.has(name)).length;
    // One commented-out sibling shows that options may be commented out. In another place, a few may be chance.
    const share = style.kind === 'option' || style.kind === best.style.kind ? 0 : best.names.size / 10;
    const addsEnough = !isWeak(style) && gain >= Math.max(fewest, hasAffix(style) ? 2 : 1, share);
    if (!addsEnough && !isTwin(support, best)) continue;
    chosen.push(support);
    for (const name of names) covered.add(name);
  }
  return chosen.map(({ style }) => style);
}

/** The places that are as good as a learnt one. Any place is as good as a weak one. */
const STAND_INS: Partial<Record<MentionKind, MentionKind[]>> = { option: ['key', 'code'], string: ['literal'] };

const fitsKind = (learnt: Style, { kind }: Style): boolean =>
  learnt.kind === kind || isWeak(learnt) || Boolean(STAND_INS[learnt.kind]?.includes(kind));

/** Where the partner has a name as it has the siblings. With no style to go by, any case and place will do. */
export function matchIn(matches: NameMatch[] = [], styles: Style[]): NameMatch | undefined {
  if (styles.length === 0) return matches.find(({ style }) => isPlain(style));
  for (const learnt of styles) {
    const key = caselessKey(learnt);
    const found = matches.find(
      ({ style }) => style.letterCase === learnt.letterCase && fitsKind(learnt, style) && caselessKey(style) === key,
    );
    if (found) return found;
  }
  // Where the siblings are the last keys of longer paths, `msg.empty` may be the last two.
  const isTail = ({ style: { kind, letterCase, prefix, suffix } }: NameMatch): boolean =>
    kind === 'key' && letterCase === AS_WRITTEN && prefix.endsWith('.') && suffix === '';
  if (styles[0]!.kind === 'item') return matches.find(isTail);
  // Code may have the siblings as single words, and a deeper key only as a path.
  const isPath = ({ mention, style }: NameMatch): boolean =>
    style.kind === 'key' && style.letterCase === AS_WRITTEN && !hasAffix(style) && mention.text.includes('.');
  return styles[0]!.kind === 'code' ? matches.find(isPath) : undefined;
}

/**
 * The styles that an edit of the partner brings in. While it keeps to its old ones, a style that it has always had
 * beside them is not new: a query that drops a column still has it among its arguments.
 */
export function restyledBy(matches: BothSides<Map<string, NameMatch[]>>, siblings: Name[], old: Style[]): Style[] {
  const heldIn = (side: keyof typeof matches, styles: Style[]): Name[] =>
    siblings.filter(({ name }) => matchIn(matches[side].get(name), styles));
  const learnt = learnStyles(matches.after, siblings, old.length > 0 ? 2 : 1);
  if (old.length === 0 || heldIn('after', old).length * 2 <= heldIn('before', old).length) return learnt;
  return learnt.filter((style) => heldIn('after', [style]).length > heldIn('before', [style]).length);
}
