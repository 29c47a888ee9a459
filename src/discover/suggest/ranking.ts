// Picks a few suggestions that say different things.
import type { Suggestion } from './trial.js';

/** Each suggestion already picked for a node makes another for it worth this much less. */
const REPEATED = { from: 0.93, to: 0.85 };

/** Every marker, then the best of the rest. */
export function rank(suggestions: Suggestion[], limit: number): Suggestion[] {
  const rest = new Set(suggestions.filter(({ source }) => source !== 'marker'));
  const picked: Suggestion[] = [];
  const worth = (one: Suggestion): number => {
    const repeats = (end: 'from' | 'to'): number => picked.filter((other) => other[end] === one[end]).length;
    return one.score * REPEATED.from ** repeats('from') * REPEATED.to ** repeats('to');
  };
  while (picked.length < limit && rest.size > 0) {
    const best = [...rest].reduce((leader, one) => (worth(one) > worth(leader) ? one : leader));
    rest.delete(best);
    picked.push(best);
  }
  return [...suggestions.filter(({ source }) => source === 'marker'), ...picked.sort((a, b) => b.score - a.score)];
}
