// The values that a table's columns are limited to, by `ENUM('a', 'b')` or `CHECK (status IN ('a', 'b'))`.
import type { Member } from '../symbols/member.js';
import type { Alteration } from './operation.js';

/** In a print, a string has double quotes, and SQL inside one keeps its single ones. A dump adds casts. */
const LITERAL = /"[\w .:/-]+"|'[\w .:/-]+'/g;
const LIST = new RegExp(`(?:${LITERAL.source})(?:(?: ?: ?:[\\w ]+)? ?, ?(?:${LITERAL.source}))+`, 'g');
const LIMITS = /enum?\b|check/i;

const listsIn = (print: string): string[][] =>
  (LIMITS.test(print) ? (print.match(LIST) ?? []) : []).map((list) =>
    list.match(LITERAL)!.map((one) => one.slice(1, -1)),
  );

/** A constraint has to be stated anew to change it, so a list replaces an earlier one of which it has half or more. */
export function allowedValues(steps: Alteration[]): Member[] {
  let lists: string[][] = [];
  for (const stated of steps.map(({ print }) => listsIn(print))) {
    const isReplaced = (old: string[]): boolean =>
      stated.some((list) => old.filter((value) => list.includes(value)).length * 2 >= old.length);
    lists = [...lists.filter((old) => !isReplaced(old)), ...stated];
  }
  return lists.flat().map((name) => ({ role: 'value', name }));
}
