// What each reader of migrations gives, whatever the tool.
import type { Member, MemberChange } from '../symbols/member.js';
import type { Span } from '../symbols/model.js';
import type { SchemaObject } from './files.js';

export interface Operation extends Span, Omit<Alteration, 'verb' | 'startLine' | 'endLine' | 'creates'> {
  /** `fill` copies rows in, which tells what a rebuilt table keeps. */
  verb: Alteration['verb'] | 'fill';
}

/** An operation before it is given its place in the file. */
export type OperationDraft = Omit<Operation, keyof Span>;

/** What one action of a statement does to its table. */
export type ColumnEffect = Pick<Operation, 'members' | 'changesShape'>;

export const CONSTRAINS: ColumnEffect = { members: [], changesShape: false };

export const reshapes = (...members: MemberChange[]): ColumnEffect => ({ members, changesShape: true });

export const added = ({ name, type, isGenerated }: Omit<Member, 'role'>): MemberChange => ({
  change: 'added',
  role: 'column',
  name,
  to: type,
  ...(isGenerated && { isGenerated }),
});
export const retyped = (column: Omit<Member, 'role'>): MemberChange => ({ ...added(column), change: 'retyped' });
export const removed = (name: string): MemberChange => ({ change: 'removed', role: 'column', name });

export const renamed = (from: string, name: string, type?: string): ColumnEffect =>
  from === name ? reshapes(retyped({ name, type })) : reshapes(removed(from), added({ name, type }));

export const combined = (effects: ColumnEffect[]): ColumnEffect => ({
  members: effects.flatMap(({ members }) => members),
  changesShape: effects.some(({ changesShape }) => changesShape),
});

/** The columns that a `create` gives its table. */
export const columnsOf = ({ members }: ColumnEffect): Member[] =>
  members.map(({ role, name, to, isGenerated }) => ({ role, name, type: to, ...(isGenerated && { isGenerated }) }));

/** How Laravel, Rails, Sequel, Kysely, Alembic, Django, TypeORM, node-pg-migrate and Entity Framework say it. */
const GENERATED =
  /\b(?:(?:stored|virtual)As|generatedAlwaysAs\w*|Computed|GeneratedField)\W*\(|\b(?:generated_always_as|asExpression|expressionGenerated|computedColumnSql)\W*:/;

/** For a builder's call that adds one column. `print` is that of the call. */
export function withGenerated<Effect extends ColumnEffect>(effect: Effect, print: string): Effect {
  const [column, other] = effect.members;
  if (column?.change !== 'added' || other || (column.to !== 'virtual' && !GENERATED.test(print))) return effect;
  return { ...effect, members: [{ ...column, isGenerated: true }] };
}

/** A statement in a migration that creates, alters, renames or drops a table, a type or a routine. */
export interface Alteration {
  verb: 'create' | 'alter' | 'drop' | 'rename';
  /** What `table` is the name of. Absent for a table or a view. */
  object?: Exclude<SchemaObject, 'table'>;
  /** Unquoted, and with its schema if the statement names one. A rename gives one alteration per name. */
  table: string;
  /** The statement without comments or layout: equal prints are the same statement. */
  print: string;
  /** For `create`, what `print` is for the columns or the signature alone. */
  shape?: string;
  startLine: number;
  endLine: number;
  /** Empty in a rollback (`down`), which would otherwise cancel what the migration does. */
  members: MemberChange[];
  /** False when no column changes, as with a new constraint. */
  changesShape: boolean;
  /** A `CREATE TABLE`, which counts only when it is edited or `rebuilt`. */
  creates: boolean;
  isRollback?: boolean;
  /** In a rename, `table` is the name afterwards. */
  isNewName?: boolean;
  /** In a rename, the name that `table` gives way to. */
  newName?: string;
  /** The model that a Django migration names, whose table may be called anything. */
  model?: string;
  /** All the columns of a table that is built anew. With `listsCopied`, `members` has those that are new. */
  rebuilt?: { columns: Member[]; listsCopied: boolean };
}

/** An alteration that a change adds or deletes. */
export interface ChangedStatement extends Alteration {
  file: string;
  /** The change deleted the statement, so its lines are in the old file. */
  deleted: boolean;
  /** The ids of the sources whose contracts the statement cannot keep, since it is their own change. */
  sharedWith?: string[];
  text: string;
}
