// The ways of joining words into a name.
import { oncePerName } from '../support/collections.js';
import { isAscii, wordsOf } from '../support/spelling.js';

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const joinedBy = (mark: string) => (words: readonly string[]) => words.join(mark);

const CASES: Record<string, [pattern: RegExp, write: (words: readonly string[]) => string]> = {
  snake: [/^[^A-Z\s.-]+$/, joinedBy('_')],
  camel: [/^[^A-Z\s._-][^\s._-]*$/, ([first, ...rest]) => first + rest.map(capitalised).join('')],
  pascal: [/^[A-Z][^\s._-]*$/, (words) => words.map(capitalised).join('')],
  constant: [/^[^a-z\s.-]+$/, (words) => words.join('_').toUpperCase()],
  kebab: [/^[^A-Z\s._]+$/, joinedBy('-')],
  dotted: [/^[^A-Z\s_-]+$/, joinedBy('.')],
  title: [/^[A-Z][^._-]*$/, (words) => capitalised(words.join(' '))],
  words: [/^[^A-Z._-]+$/, joinedBy(' ')],
  header: [/^[A-Z][^\s._]*$/, (words) => words.map(capitalised).join('-')],
};

export const AS_WRITTEN = 'as written';
/** A case that ends in this applies to each key of a dotted path, and keeps the dots. */
const PER_KEY = '.';

const PATTERNS = Object.entries(CASES).map(([name, [pattern]]) => [name, name + PER_KEY, pattern] as const);

/** Only a letter's case matters here, and patterns over all of Unicode are slow to make. */
const inAscii = (text: string): string =>
  isAscii(text) ? text : text.replace(/\p{Lu}/gu, 'A').replace(/\p{Ll}/gu, 'a');

function fittingCases(written: string, keepsDots: boolean): string[] {
  const text = inAscii(written);
  const keys = text.split('.');
  // `MAX` is a constant rather than a type's name.
  const isShouted = text === text.toUpperCase() && text !== text.toLowerCase();
  const fitting: string[] = [];
  for (const [letterCase, perKey, pattern] of PATTERNS) {
    const fits = pattern.test(text);
    if (fits) fitting.push(letterCase);
    if (keepsDots && (keys.length === 1 ? fits : keys.every((key) => pattern.test(key)))) fitting.push(perKey);
  }
  return isShouted
    ? fitting.sort((a, b) => Number(b.startsWith('constant')) - Number(a.startsWith('constant')))
    : fitting;
}

const casesOfWhole = oncePerName((text) => fittingCases(text, false));
const casesOfPath = oncePerName((text) => fittingCases(text, true));

/** Every case in which `text` spells `name`, the plainest first. One word fits several. `hasPaths` is of the whole list. */
export function casesOf(text: string, name: string, hasPaths: boolean): readonly string[] {
  const keepsDots = hasPaths && text.split('.').length === name.split('.').length;
  const cases = (keepsDots ? casesOfPath : casesOfWhole)(text);
  return text === name ? [AS_WRITTEN, ...cases] : cases;
}

export function inCase(letterCase: string, name: string): string {
  if (letterCase === AS_WRITTEN) return name;
  const [, write] = CASES[letterCase.replace(PER_KEY, '')]!;
  const parts = letterCase.endsWith(PER_KEY) ? name.split('.') : [name];
  return parts.map((part) => write(wordsOf(part))).join('.');
}
