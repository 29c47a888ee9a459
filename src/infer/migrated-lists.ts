// The columns of each table that a change's migrations add one to, or take one from.
import type { Comparison } from '../git/comparison.js';
import type { Entry, Snapshot } from '../git/snapshot.js';
import { folderOf } from '../graph/loc.js';
import type { Reader } from '../locate/reader.js';
import { statementReader } from '../migrations/changed-statements.js';
import { isFixture, isMigration, runsOnce } from '../migrations/files.js';
import { type Alteration, type ChangedStatement, columnsOf } from '../migrations/operation.js';
import { inRunningOrder } from '../migrations/order.js';
import { replay } from '../migrations/replay.js';
import { type SchemaName, isAbout, mayBeMentioned, schemaNameOf } from '../migrations/schema-name.js';
import { alterationsOf, foldedTextOf } from '../migrations/stored.js';
import type { Name } from '../names/model.js';
import { groupBy } from '../support/collections.js';
import type { ListChange } from './model.js';

const MOST_TABLES = 5;

type Creation = Alteration & { file: string };

const isOwnMigration = ({ type, path }: Entry): boolean => type === 'file' && isMigration(path) && !isFixture(path);

const migrationsIn = (snapshot: Snapshot, folder: string): Entry[] => snapshot.under(folder).filter(isOwnMigration);

const nameOf = (name: string, path: string): SchemaName =>
  schemaNameOf({ id: `table:${name}`, kind: 'table', name, loc: { path }, fields: { kind: 'table', loc: path } }, [
    name,
  ]);

/** The one in a schema file, or else the latest. */
async function creationOf(
  subject: SchemaName,
  files: Entry[],
  snapshot: Snapshot,
  reader: Reader,
): Promise<Creation | undefined> {
  reader.prefetch(files);
  const found: Creation[] = [];
  for (const entry of inRunningOrder(files, (file) => reader.textOf(file) ?? '')) {
    const { path: file } = entry;
    if (!mayBeMentioned(subject, foldedTextOf(entry, reader), file)) continue;
    for (const one of await alterationsOf(entry, snapshot, reader)) {
      if (one.creates && one.members.length > 0 && isAbout(subject, one, file)) found.push({ ...one, file });
    }
  }
  return found.find(({ file }) => !runsOnce(file)) ?? found.at(-1);
}

async function listOf(
  statements: ChangedStatement[],
  { before, after }: Comparison,
  reader: Reader,
): Promise<ListChange[]> {
  const [{ table, file: migration }] = statements as [ChangedStatement];
  const subject = nameOf(table, migration);
  // A project for several databases has a folder of migrations for each.
  const own = migrationsIn(before, folderOf(migration));
  const beside = await creationOf(subject, own, before, reader);
  const files = beside ? own : migrationsIn(before, '');
  // Where old migrations were squashed, only Rails' dump of the schema creates the table.
  const creation =
    beside ??
    (await creationOf(subject, files, before, reader)) ??
    (await creationOf(subject, before.endingIn('db/schema.rb'), before, reader));
  // With the file gone, the change has rewritten the migrations.
  if (!creation || !after.entry(creation.file)) return [];
  const { file: path, startLine, endLine } = creation;
  const declared = { members: columnsOf(creation), startLine, endLine };
  const { members } = await replay(nameOf(table, path), declared, files, before, reader);
  const old = members.map(({ name }): Name => ({ name, role: 'column', file: path, line: startLine }));
  const current = new Map(old.map((one) => [one.name, one]));
  for (const { members: changes, file, startLine: line } of statements) {
    for (const { change, name } of changes) {
      if (change === 'removed') current.delete(name);
      else if (change === 'added' && !current.has(name)) current.set(name, { name, role: 'column', file, line });
    }
  }
  const owners = creation.table.split('.');
  const site = { path, declaration: { kind: 'table', name: owners.pop()!, owners } as const, startLine, endLine };
  return [{ site, rank: 'main', before: old, after: [...current.values()] }];
}

export async function migratedLists(comparison: Comparison, reader: Reader): Promise<ListChange[]> {
  const changes = [...comparison.changes.values()].filter(({ after }) => after && isOwnMigration(after));
  reader.prefetch(changes.flatMap(({ before, after }) => [before, after]));
  // Django's model is changed together with its migration, and is a list already.
  const statements = (await statementReader(comparison, reader)(changes)).filter(
    ({ verb, object, model, deleted, members }) =>
      verb === 'alter' && !object && !model && !deleted && members.some(({ change }) => change !== 'retyped'),
  );
  const lists: ListChange[] = [];
  for (const own of [
    ...groupBy(statements, ({ file, table }) => `${folderOf(file)}\0${table.toLowerCase()}`).values(),
  ].slice(0, MOST_TABLES)) {
    lists.push(...(await listOf(own, comparison, reader)));
  }
  return lists;
}
