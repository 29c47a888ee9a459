// A quick look at text, which tells whether it may have a list's names before anything is parsed.
import { formsFor } from '../names/matches.js';
import type { Name } from '../names/model.js';
import { once } from '../support/collections.js';
import { wordsOf } from '../support/spelling.js';
import { escapeRegExp } from '../support/text.js';
import { squeezed } from './corpus.js';
import { type ListChange, expectedOf } from './model.js';

const SAMPLED_NAMES = 24;
const SEARCHED_NAMES = 4;
const KEY_PATH = /^[\w-]+(?:\.[\w-]+)+$/;
const LONGEST_CODE = 3;

/** What a text has to contain to have a name: its shortest form, or its alias. */
export function probesFor(names: Name[]): (name: Name) => string[] {
  const formsOf = formsFor(names);
  return (name) => {
    const { tail, head, alias } = formsOf(name);
    const shortest = tail.length < head.length ? tail : head;
    // A file of data may have `cart.title` as a key inside another.
    const isPath = name.role === 'key' || KEY_PATH.test(name.name);
    const lastKey = (text: string): string => (isPath && text.split('.').at(-1)) || text;
    return [...new Set([shortest, alias].map(lastKey))];
  };
}

/** Whether a text has a name in any case style. A name of one word is not found inside another word. */
export function nameFinder(text: string): (name: string) => boolean {
  const [whole, words] = [squeezed(text), once(() => new Set(wordsOf(text)))];
  return (name) => {
    const [first = '', second] = wordsOf(name);
    return whole.includes(squeezed(name)) && (second !== undefined || words().has(first));
  };
}

/** Whether a text has a key just as it is written, and not as part of a longer one. */
export const keyFinder =
  (text: string) =>
  (key: string): boolean =>
    text.includes(key) && new RegExp(`(?<![\\w-])${escapeRegExp(key)}(?![\\w-])`).test(text);

/** Spread evenly over the list. */
function sampleOf(list: ListChange): string[][] {
  const expected = expectedOf(list, []);
  const step = Math.ceil(expected.length / SAMPLED_NAMES);
  return expected.filter((_, at) => at % step === 0).map(probesFor(list.before));
}

/** Names such as `de` and `EUR` are part of many words, so they count only where a word ends with them. */
const areCodes = (sample: string[][]): boolean =>
  sample.filter(([probe]) => probe!.length <= LONGEST_CODE).length > sample.length / 2;

const inAnyStyle = (name: string): string => wordsOf(name).join('[-_ ./]?') || name.replace(/\W/g, '.');

/** Extended regular expressions, one of which a holder is all but sure to match. Long names are rare elsewhere. */
export function searchForHolders(list: ListChange): string[] {
  if (list.typeName) return [inAnyStyle(list.typeName)];
  const longest = sampleOf(list).sort((a, b) => b[0]!.length - a[0]!.length);
  const asWord = (probe: string): string => `(^|[^a-z])${inAnyStyle(probe)}([^a-z]|$)`;
  return longest.slice(0, SEARCHED_NAMES).flatMap((probes) => probes.map(areCodes(longest) ? asWord : inAnyStyle));
}

/** How much of the list a squeezed text has, from 0 to 1. It is 0 for anything under `least`. */
export type ShareCounter = (text: string, least: number) => number;

export function shareCounter(list: ListChange): ShareCounter {
  // The longest are the likeliest to be missing, which ends the count early.
  const sample = sampleOf(list)
    .map((probes) => probes.map(squeezed))
    .sort((a, b) => b[0]!.length - a[0]!.length);
  // A long name says more than `id` does.
  const weights = sample.map(([probe]) => Math.min(probe!.length, 12));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const ends =
    areCodes(sample) && sample.map((probes) => new RegExp(`(?:${probes.map(escapeRegExp).join('|')})(?![a-z])`));
  const typeName = squeezed(list.typeName ?? '');
  return (text, least) => {
    if (!text.includes(typeName)) return 0;
    let left = total;
    for (const [at, probes] of sample.entries()) {
      if (ends ? !ends[at]!.test(text) : !probes.some((probe) => text.includes(probe))) left -= weights[at]!;
      if (left < least * total) return 0;
    }
    return left / total;
  };
}
