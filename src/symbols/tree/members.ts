// The members that most languages spell alike.
import type { Member, MemberRole } from '../member.js';
import { type Node, literalOf, typeText } from './nodes.js';

/** A list, so that a missing name yields nothing. */
export const typed = (role: MemberRole, name: string | undefined, type?: Node): Member[] =>
  name ? [{ role, name, type: typeText(type) }] : [];

export const enumerator = (name: string | undefined, value?: Node): Member[] =>
  name ? [{ role: 'value', name, value: literalOf(value) }] : [];

/** The literals in a list, as values. */
export const listedValues = (items: Node[]): Member[] => items.flatMap((item) => enumerator(literalOf(item)));

/** An entry of a dictionary or hash. */
export const entry = (name: string | undefined, value?: Node): Member[] =>
  name ? [{ role: 'key', name, value: literalOf(value) }] : [];

/** The types of a union as its values, where it has several and each is a plain name. */
export function alternatives(options: Node[]): Member[] {
  const names = options
    .filter(({ text }) => !/^(?:null|undefined|None|std::monostate)$/.test(text))
    .map(({ text }) => /^["']?(?:\w+(?:\.|::))*([A-Z]\w*[a-z]\w*|[A-Z])["']?$/.exec(text)?.[1]);
  return names.length > 1 && names.every(Boolean) ? names.flatMap((name) => enumerator(name)) : [];
}
