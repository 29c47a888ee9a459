// A node's members are those of all its parts.
import { groupBy, uniqueBy } from '../support/collections.js';
import type { Member } from './member.js';

interface PartMembers {
  name: string;
  members: Member[];
}

const TAG = /^(?:[\w.]*[lL]iteral[[(])?"([^"]+)"[)\]]?$/;

/** The literal that tells one type of a union from the others: `type: 'paid'`, `Literal["paid"]`, `z.literal('paid')`. */
const tagOf = (members: Member[]): string | undefined =>
  members.map(({ type = '' }) => TAG.exec(type)?.[1]).find(Boolean);

/** A value that names another part, as in a union, gives way to that part's values, or else goes by its tag too. */
export function joinedMembers(parts: PartMembers[]): Member[] {
  const byName = groupBy(parts, ({ name }) => name);
  function resolved(member: Member, owner: string): Member[] {
    const isReference = member.role === 'value' && member.name !== owner;
    const named = (isReference && byName.get(member.name)?.flatMap(({ members }) => members)) || [];
    if (named.some(({ role }) => role === 'value')) return [];
    const value = tagOf(named);
    return [value ? { ...member, value } : member];
  }
  const all = parts.flatMap(({ name, members }) => members.flatMap((member) => resolved(member, name)));
  return uniqueBy(all, ({ role, name }) => `${role} ${name}`);
}
