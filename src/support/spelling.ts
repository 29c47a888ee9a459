// One name in its many spellings.
import { oncePerName } from './collections.js';

// Patterns over all of Unicode are slow to make and to run, and few names need them.
export const isAscii = (text: string): boolean => !/[\x80-\uffff]/.test(text);

export const hasLetter = (text = ''): boolean => (isAscii(text) ? /[a-z]/i : /\p{L}/u).test(text);

/** created_at, createdAt, CREATED-AT and `created at` all give `createdat`. */
export const fold = oncePerName((name): string =>
  name.replace(isAscii(name) ? /[^A-Za-z\d]+/g : /[^\p{L}\p{N}]+/gu, '').toLowerCase(),
);

const wordPattern = (name: string): RegExp =>
  isAscii(name) ? /[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g : /\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{Lo}]+\d*|\d+/gu;

/** The words of a name as they are written, each with its offset. */
export const wordMatches = (name: string): RegExpExecArray[] => [...name.matchAll(wordPattern(name))];

/** created_at, createdAt and CreatedAt all give ["created", "at"]. */
export const wordsOf = oncePerName(
  (name): readonly string[] => name.match(wordPattern(name))?.map((word) => word.toLowerCase()) ?? [],
);

export const snakeCase = (name: string): string =>
  name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase();
