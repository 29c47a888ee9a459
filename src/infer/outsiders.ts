// Whether a new name is more like the siblings that a holder leaves out than like those that it has.
import { formsFor } from '../names/matches.js';
import type { Name } from '../names/model.js';
import { wordsOf } from '../support/spelling.js';
import type { Candidate } from './candidates.js';
import { isUses } from './worth.js';

/** What a name may have in common with others: its first and last words, its being compound, and what its line calls. */
function traitsFor({ list, lineOf }: Candidate): (name: Name) => string[] {
  const formsOf = formsFor([...list.before, ...list.after]);
  return (name) => {
    const words = wordsOf(formsOf(name).tail);
    const calls = isUses(list) ? [] : (lineOf(name).match(/\w+\(/g) ?? []);
    return [words[0]!, `ends in ${wordsOf(name.name).at(-1)}`, ...(words.length > 1 ? ['two words'] : []), ...calls];
  };
}

export function isOutsider(candidate: Candidate, name: Name): boolean {
  const { list, holder } = candidate;
  const traitsOf = traitsFor(candidate);
  const own = traitsOf(name);
  const held = holder.held.map(traitsOf);
  const gaps = list.before.filter((one) => !holder.held.includes(one)).map(traitsOf);
  const countIn = (group: string[][], trait: string): number => group.filter((one) => one.includes(trait)).length;
  const marksGaps = (trait: string): boolean => countIn(gaps, trait) >= 2 && countIn(held, trait) === 0;
  const marksHeld = (trait: string): boolean =>
    countIn(held, trait) >= 0.95 * held.length && gaps.length - countIn(gaps, trait) >= Math.max(2, gaps.length / 2);
  return own.some(marksGaps) || [...new Set(held.flat())].some((trait) => !own.includes(trait) && marksHeld(trait));
}
