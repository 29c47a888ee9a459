// What each reader of migrations gives, whatever the tool.
import type { Member, MemberChange } from '../member.js';
import type { Alteration, Span } from '../model.js';

export interface Operation extends Span, Omit<Alteration, 'startLine' | 'endLine' | 'creates'> {
  /** `fill` copies rows in, which tells what a rebuilt table keeps. */
  verb: 'create' | 'alter' | 'drop' | 'rename' | 'fill';
  /** After a rename. */
  newName?: string;
  /** For `create`, what `print` is for the columns alone. */
  shape?: string;
  isRollback?: boolean;
}

/** What one action of a statement does to its table. */
export type Effect = Pick<Operation, 'members' | 'changesShape'>;

export const CONSTRAINS: Effect = { members: [], changesShape: false };

export const reshapes = (...members: MemberChange[]): Effect => ({ members, changesShape: true });

export const added = ({ name, type }: Omit<Member, 'role'>): MemberChange => ({
  change: 'added',
  role: 'column',
  name,
  to: type,
});
export const retyped = (column: Omit<Member, 'role'>): MemberChange => ({ ...added(column), change: 'retyped' });
export const removed = (name: string): MemberChange => ({ change: 'removed', role: 'column', name });

export const renamed = (from: string, name: string, type?: string): Effect =>
  from === name ? reshapes(retyped({ name, type })) : reshapes(removed(from), added({ name, type }));

export const combined = (effects: Effect[]): Effect => ({
  members: effects.flatMap(({ members }) => members),
  changesShape: effects.some(({ changesShape }) => changesShape),
});

/** The columns that a `create` gives its table. */
export const columnsOf = ({ members }: Effect): Member[] =>
  members.map(({ name, to }) => ({ role: 'column', name, type: to }));
