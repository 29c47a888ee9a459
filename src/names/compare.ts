// What a change makes untrue of "every name in the source is in the partner".
import { uniqueBy } from '../support/collections.js';
import { nearest } from '../support/nearest.js';
import { fold, wordsOf } from '../support/spelling.js';
import { aliasIn, withNewAlias } from './aliases.js';
import { inCase } from './letter-case.js';
import { type NameMatch, type Style, formsFor, matchesOf } from './matches.js';
import { type BothSides, type Mention, type Name, type NameList, namesOfLists } from './model.js';
import { withoutChance } from './slots.js';
import { excusedBySort } from './sorts.js';
import { learnStyles, matchIn, restyledBy } from './styles.js';

export interface MissingName {
  name: Name;
  /** The source had it already, and the partner lost it. */
  isLost: boolean;
  /** As the partner would write it. */
  spelling: string;
  /** Where the partner has the nearest sibling. */
  sibling?: Mention | undefined;
  /** What the partner has that is probably meant to be it. */
  typo?: Mention | undefined;
}

export interface StaleName {
  name: Name;
  mention: Mention;
}

export interface NameComparison {
  /** The source's new, lasting and former names, of the lists that the partner follows. */
  added: Name[];
  kept: Name[];
  removed: Name[];
  missing: MissingName[];
  stale: StaleName[];
  /** The names that the source had already, and those of them that the partner had. */
  siblings: number;
  siblingsHeld: number;
}

/** Among a function's parameters, labels and keys, a partner answers only for those that it already mirrors. */
function followedNames(lists: NameList[], isOld: (name: Name) => boolean, isHeld: (name: Name) => boolean): Name[] {
  const held = lists.map(({ names }) => names.filter(isHeld).length);
  const most = Math.max(0, ...held);
  const followed = lists.filter(({ names, rank }, at) => {
    if (rank === 'main') return true;
    if (most === 0) return rank === 'outer';
    // One key in common is chance, as most objects have an `id` or a `name`.
    const fewest = rank === 'nested' && names[0]!.role === 'key' ? 2 : 1;
    const isMostlyHeld = held[at]! >= fewest && held[at]! * 2 >= names.filter(isOld).length;
    return held[at] === most || isMostlyHeld;
  });
  return uniqueBy(namesOfLists(followed), ({ name }) => name);
}

/** The sibling that starts with the most of the same words, and of those the closest above it in the source. */
function nearestSibling(name: Name, all: Name[], siblings: Name[]): Name | undefined {
  const words = wordsOf(name.name);
  const positions = new Map(all.map((one, at) => [one, at]));
  function closeness(sibling: Name): number {
    const shared = [...wordsOf(sibling.name), ''].findIndex((word, at) => word !== words[at]);
    const offset = positions.get(name)! - positions.get(sibling)!;
    return shared * 2 * all.length - (offset > 0 ? offset : 0.5 - offset);
  }
  return siblings.map((sibling) => ({ sibling, score: closeness(sibling) })).sort((a, b) => b.score - a.score)[0]
    ?.sibling;
}

/** `spare` are the partner's mentions that are no name of the source. */
function typoOf(spelling: string, spare: Mention[]): Mention | undefined {
  const reach = spelling.length < 5 ? 0 : spelling.length < 9 ? 1 : 2;
  const guess = nearest(
    fold(spelling),
    spare.map(({ text }) => fold(text)),
    reach,
  );
  return spare.find(({ text }) => fold(text) === guess && text !== spelling);
}

/** Past this many, missing names come without a sibling or a typo, which take time to find. */
const MAX_EXPLAINED = 100;

/** With `wholly`, old gaps are missing too: `source.after` is then checked by itself. */
export function compareNames(
  source: BothSides<NameList[]>,
  partner: BothSides<Mention[]>,
  wholly = false,
): NameComparison {
  const [old, current] = [namesOfLists(source.before), namesOfLists(source.after)];
  const currentNames = new Set(current.map(({ name }) => name));
  const gone = old.filter(({ name }) => !currentNames.has(name));
  const all = [...old, ...current];
  const formsOf = formsFor(all);
  const before = matchesOf(old, partner.before, all);
  const isUnchanged =
    partner.after === partner.before && old.length === current.length && old.every((one, at) => one === current[at]);
  const after = isUnchanged
    ? before
    : withoutChance({ before, after: matchesOf([...current, ...gone], partner.after, all) }, partner.before, gone);

  // New names teach nothing, or a word in the wrong place would vouch for itself.
  const distinct = uniqueBy(old, ({ name }) => name);
  const oldStyles = learnStyles(before, distinct);
  const restyled = partner.after === partner.before ? [] : restyledBy({ before, after }, distinct, oldStyles);
  const styles = [...restyled, ...oldStyles];
  const had = ({ name }: Name): boolean => matchIn(before.get(name), oldStyles) !== undefined;
  const realiased = new Set(withNewAlias(distinct, current, before));
  const has = (one: Name): NameMatch | undefined =>
    realiased.has(one) ? aliasIn(one, after.get(one.name)) : matchIn(after.get(one.name), styles);
  const isExcused = all.some(({ sort }) => sort) ? excusedBySort(distinct, partner.before, had) : () => false;
  // A field that loses its `json:"-"` is new to the partner.
  const oldNames = new Set(old.flatMap((one) => (isExcused(one) ? [] : one.name)));
  const isOld = ({ name }: Name): boolean => oldNames.has(name);
  const followed = (lists: NameList[]): Name[] => followedNames(lists, isOld, had).filter((one) => !isExcused(one));

  const demanded = followed(source.after);
  const removed = followed(source.before).filter(({ name }) => !currentNames.has(name));
  const held = demanded.filter(has);
  const inUse = new Set(current.flatMap((name) => has(name)?.mention.text ?? []));
  const known = new Set(wholly ? [] : partner.before.map(({ text }) => text));
  const isListed = ({ kind }: Mention): boolean =>
    styles[0] ? kind === styles[0].kind : !['value', 'string', 'literal'].includes(kind);
  const spare = partner.after.filter((one) => isListed(one) && !inUse.has(one.text) && !known.has(one.text));

  function explained(name: Name, at: number): MissingName {
    if (realiased.has(name)) {
      const former = distinct.find((one) => one.name === name.name)!;
      const typo = partner.after.find(({ text }) => text === (former.alias ?? former.name));
      return { name: { ...name, name: name.alias! }, isLost: false, spelling: name.alias!, typo };
    }
    const sibling = at < MAX_EXPLAINED ? nearestSibling(name, demanded, held) : undefined;
    const match = sibling && has(sibling);
    const style: Style | undefined = match?.style ?? styles[0];
    const spelling = style
      ? style.prefix + inCase(style.letterCase, formsOf(name)[style.form]) + style.suffix
      : name.name;
    const typo = at < MAX_EXPLAINED ? typoOf(spelling, spare) : undefined;
    return { name, isLost: isOld(name) && !wholly, spelling, sibling: match?.mention, typo };
  }

  const siblings = demanded.filter(isOld);
  return {
    added: demanded.filter((name) => !isOld(name)),
    kept: siblings,
    removed,
    missing: demanded.filter((name) => !has(name) && (wholly || !isOld(name) || had(name))).map(explained),
    stale: removed.flatMap((name) => {
      const mention = had(name) && has(name)?.mention;
      return mention && !inUse.has(mention.text) ? [{ name, mention }] : [];
    }),
    siblings: siblings.length + removed.length,
    siblingsHeld: [...siblings, ...removed].filter(had).length,
  };
}
