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
