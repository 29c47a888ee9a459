// Picks a few suggestions that say different things, and that together would rarely be in the way.
import { familyOf, isCompiled } from './files.js';
import type { NamedEnd } from './naming.js';
import type { Suggestion } from './suggestion.js';
import { LONG_MIRROR } from './ties.js';

export const DEFAULT_LIMIT = 20;
/** Each suggestion already picked with the same source or partner makes another worth this much less. */
const REPEATED = 0.85;
/** The same for each with the same tie, so that fifty documented types leave room for the rest. */
const SAME_TIE = 0.92;
const ONLY_WARNS = 0.8;
/** History alone never fills the list. */
const MOST_FROM_HISTORY = 3;
/** The share of past commits that the blocking contracts may have stopped between them. */
const NOISE = 0.015;
/** In a shorter history, a single firing would use up the allowance. */
const MIN_COMMITS = 300;
/** In this many commits, a contract that matters has had a chance to show it. */
const LONG_HISTORY = 100;
const FEW_NAMES = 6;
const MIRRORED = 3;

const overlap = (a: NamedEnd, b: NamedEnd): boolean =>
  a.file === b.file && (a.line ?? 0) <= (b.endLine ?? Infinity) && (b.line ?? 0) <= (a.endLine ?? Infinity);

function repeats(
  { ends: [from, to], source }: Suggestion,
  { ends: [ownFrom, ownTo], source: ownSource }: Suggestion,
): boolean {
  const isReverse = overlap(from, ownTo) && overlap(to, ownFrom);
  return (
    (overlap(from, ownFrom) && overlap(to, ownTo)) || (isReverse && (source !== 'history' || ownSource !== 'history'))
  );
}

function pick(suggestions: Suggestion[], limit: number): Suggestion[] {
  const rest = new Set(suggestions);
  const picked: Suggestion[] = [];
  const count = (isLike: (one: Suggestion) => boolean): number => picked.filter(isLike).length;
  const worth = ({ score, from, to, tie, severity }: Suggestion): number =>
    score *
    (severity === 'error' ? 1 : ONLY_WARNS) *
    REPEATED ** count((one) => one.from === from || one.to === to) *
    SAME_TIE ** count((one) => one.tie === tie);
  while (picked.length < limit && rest.size > 0) {
    const best = [...rest].reduce((leader, one) => (worth(one) > worth(leader) ? one : leader));
    rest.delete(best);
    const isFull = best.source === 'history' && count(({ source }) => source === 'history') >= MOST_FROM_HISTORY;
    if (!isFull && !picked.some((one) => repeats(one, best))) picked.push(best);
  }
  return picked.sort((a, b) => b.score - a.score);
}

/** Once the better contracts have used up the allowance, one that would have stopped further commits only warns. */
function withinNoise(suggestions: Suggestion[], commits: number): Suggestion[] {
  let stopped = new Set<string>();
  return suggestions.map((suggestion) => {
    if (suggestion.severity !== 'error') return suggestion;
    const { blocked } = suggestion.record;
    const all = new Set([...stopped, ...blocked]);
    if (all.size <= NOISE * Math.max(commits, MIN_COMMITS)) {
      stopped = all;
      return suggestion;
    }
    const reason = `it would have stopped ${blocked.length} of the last ${commits} commits`;
    return { ...suggestion, severity: 'warning', recommendation: 'warn', reason };
  });
}

/** A guess that history never bore out, between code of one language or from only a few names. A short mirror needs more. */
function isIdle({ ends: [from, to], tie, severity, support, record, names }: Suggestion): boolean {
  if (tie === 'mirror' && names!.total < LONG_MIRROR) return support + record.catches.length < MIRRORED;
  const isGuess = severity === 'warning' && /^(?:registry|copy|converter|mirror)$/.test(tie!);
  // Compiled code that lists a folder imports it.
  const isOneLanguage =
    from.line === undefined ? !from.names && isCompiled(to.file) : familyOf(from.file) === familyOf(to.file);
  return isGuess && support + record.catches.length === 0 && (isOneLanguage || names!.total <= FEW_NAMES);
}

export const withoutIdle = (suggestions: Suggestion[], commits: number): Suggestion[] =>
  suggestions.filter((one) => commits < LONG_HISTORY || !isIdle(one));

/** Every marker, then the best of the rest. */
export function rank(suggestions: Suggestion[], limit: number, commits: number): Suggestion[] {
  const isMarker = ({ source }: Suggestion): boolean => source === 'marker';
  const others = suggestions.filter((one) => !isMarker(one));
  return [...suggestions.filter(isMarker), ...withinNoise(pick(others, limit), commits)];
}
