// The migration statements that a change adds or removes.
import type { FileChange } from '../git/comparison.js';
import type { Entry } from '../git/snapshot.js';
import type { Migrated } from '../impact/observation.js';
import { groupBy } from '../support/collections.js';
import { GateError } from '../support/errors.js';
import { LIMITS, mebibytes } from '../support/limits.js';
import { Lines } from '../support/lines.js';
import type { Reader } from './reader.js';

async function statementsIn(entry: Entry | undefined, deleted: boolean, reader: Reader): Promise<Migrated[]> {
  if (entry?.type !== 'file') return [];
  const text = reader.textOf(entry);
  if (text === undefined) {
    const message = `the migration ${entry.path} is larger than ${mebibytes(LIMITS.readBytes)}`;
    throw new GateError(message, 'leave it out with meta.gate.migrations');
  }
  const { alterationsIn } = await import('../symbols/migrations/read.js');
  const alterations = await alterationsIn(entry.path, text);
  const lines = new Lines(alterations.length ? text : '');
  return alterations.map((one) => ({
    ...one,
    file: entry.path,
    deleted,
    text: text.slice(lines.startOf(one.startLine), lines.endOf(one.endLine)),
  }));
}

/** The statements that the files gain or lose between them. One that only moves to another file is neither. */
export async function changedStatements(files: FileChange[], reader: Reader): Promise<Migrated[]> {
  const [gained, lost]: [Migrated[], Migrated[]] = [[], []];
  for (const { before, after } of files) {
    for (const statement of await statementsIn(after, false, reader)) gained.push(statement);
    for (const statement of await statementsIn(before, true, reader)) lost.push(statement);
  }
  const keyOf = ({ table, print }: Migrated): string => `${table.toLowerCase()}\0${print}`;
  const unmatched = groupBy(lost, keyOf);
  const added = gained.filter((statement) => !unmatched.get(keyOf(statement))?.pop());
  return withNetMembers(added, [...unmatched.values()].flat());
}

/** Deleting a statement undoes what it did, and editing one keeps what both versions do. */
function withNetMembers(added: Migrated[], deleted: Migrated[]): Migrated[] {
  const keys = (statements: Migrated[], exact: boolean): Set<string> =>
    new Set(statements.flatMap(({ table, members }) => members.map((member) => keyOf(table, member, exact))));
  const keyOf = (table: string, { change, name, to }: Migrated['members'][number], exact: boolean): string =>
    [table, change, name, exact && to].join('\0').toLowerCase();
  const [wasExact, was, is] = [keys(deleted, true), keys(deleted, false), keys(added, false)];
  const opposite = { added: 'removed', removed: 'added', retyped: 'retyped' } as const;
  const fresh = added.map(({ table, members, ...rest }) => ({
    ...rest,
    table,
    members: members
      .filter((member) => !wasExact.has(keyOf(table, member, true)))
      .map((member) => (was.has(keyOf(table, member, false)) ? { ...member, change: 'retyped' as const } : member)),
  }));
  const undone = deleted.map(({ table, members, ...rest }) => ({
    ...rest,
    table,
    members: members
      .filter((member) => !is.has(keyOf(table, member, false)))
      .map((member) => ({ ...member, change: opposite[member.change], from: member.to, to: member.from })),
  }));
  // The statement that says what happens to a column comes first, since the finding points at it.
  return [...fresh, ...undone].sort(
    (a, b) => Number(a.deleted) - Number(b.deleted) || Number(b.members.length > 0) - Number(a.members.length > 0),
  );
}

/** `orders` is `public.orders`, but `archive.orders` is not `sales.orders`. `names` are the table's own. */
export function isAbout({ table }: Migrated, names: string[]): boolean {
  const parts = (name: string): string[] =>
    name
      .replace(/["`[\]]/g, '')
      .toLowerCase()
      .split('.')
      .reverse();
  const [name, schema] = parts(table);
  const schemas = names.flatMap((one) => parts(one)[1] ?? []);
  return names.some((one) => parts(one)[0] === name) && (!schema || schemas.length === 0 || schemas.includes(schema));
}
