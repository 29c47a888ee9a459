// Pairs of items that changed together.
import type { Edits } from './edits.js';
import { familyOf } from './files.js';
import { type Item, encloses } from './inventory.js';
import type { Lead } from './lead.js';

/** Fewer commits together than this may be chance. */
export const MIN_SUPPORT = 3;
/** Generous, since the replay has the last word. */
const MIN_CONFIDENCE = 0.55;
const COMPILED = /\.(?:[cm]?tsx?|go|rs|java|cs|[ch](?:pp|xx)?|cc)$/;

/** The share of successes that is fairly sure, given how few the trials are: the lower bound of Wilson's interval. */
export function assuredShare(successes: number, trials: number): number {
  if (trials === 0) return 0;
  const share = successes / trials;
  return (
    (share + 1 / (2 * trials) - Math.sqrt((share * (1 - share)) / trials + 1 / (4 * trials ** 2))) / (1 + 1 / trials)
  );
}

const namesWord = (text: string, word: string): boolean =>
  new RegExp(`(?<!\\w)${word.replace(/\W/g, '\\$&')}(?!\\w)`).test(text);

/** From 0 to 1: how much the pair needs a gate. A compiler already ties a call to the function that it calls. */
export function needOf(from: Item, to: Item): number {
  if (familyOf(from.path) !== familyOf(to.path) || from.kind === 'file') return 1;
  const calls = (caller: Item, callee: Item): boolean =>
    callee.kind === 'function' && namesWord(caller.text, callee.name);
  if (from.name !== to.name && (calls(from, to) || calls(to, from))) return COMPILED.test(from.path) ? 0.6 : 0.8;
  return from.path === to.path ? 0.85 : 0.95;
}

export function leadsFromHistory({ byCommit }: Edits): Lead[] {
  const commitsOf = new Map<Item, Item[][]>();
  for (const items of byCommit.values()) {
    for (const item of items) if (!commitsOf.get(item)?.push(items)) commitsOf.set(item, [items]);
  }
  return [...commitsOf].flatMap(([from, commits]) => {
    const together = new Map<Item, number>();
    for (const to of commits.length >= MIN_SUPPORT ? commits.flat() : []) together.set(to, (together.get(to) ?? 0) + 1);
    return [...together].flatMap(([to, support]): Lead[] => {
      if (support < MIN_SUPPORT || support / commits.length < MIN_CONFIDENCE) return [];
      if (encloses(from, to) || encloses(to, from)) return [];
      return [{ from, to, source: 'history', promise: assuredShare(support, commits.length) * needOf(from, to) }];
    });
  });
}
