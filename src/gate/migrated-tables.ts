// Gives each table, SQL type and routine the changed migration statements that are about it.
import type { Comparison } from '../git/comparison.js';
import { locateNodes } from '../locate/locate.js';
import type { Reader } from '../locate/reader.js';
import { statementReader } from '../migrations/changed-statements.js';
import { isMigration } from '../migrations/files.js';
import { withNetMembers } from '../migrations/net-members.js';
import type { ChangedStatement } from '../migrations/operation.js';
import type { Definition } from '../migrations/replay.js';
import { type SchemaName, alsoCalled, isAbout, schemaNameOf } from '../migrations/schema-name.js';
import { Contracts } from '../rules/contracts.js';
import { type NodeDiff, kindOfChange } from '../rules/node-diff.js';
import type { Subject, Subjects } from '../rules/subjects.js';
import type { AffectedNodes } from './affected-nodes.js';
import { departuresOf, migratedDefinition } from './migrated-members.js';
import { type Claims, dividedBetweenEnds } from './shared-migrations.js';

/** A CREATE counts if it is edited or replaces the table. In the node's own file, its declaration shows that already. */
function withoutPlainCreates(statements: ChangedStatement[], loc: string): ChangedStatement[] {
  const creates = statements.filter(({ creates, file }) => creates && file !== loc);
  const isEdited = creates.some(({ deleted }) => deleted) && creates.some(({ deleted }) => !deleted);
  return statements.filter(
    (statement) => !statement.creates || ((isEdited || statement.rebuilt) && creates.includes(statement)),
  );
}

/** A new CREATE states everything, so only the older migrations tell what is new in it. They are read just for that. */
async function withEffects(
  statements: ChangedStatement[],
  { node, graph }: Subject,
  nodeDiff: NodeDiff,
  comparison: Comparison,
  reader: Reader,
): Promise<ChangedStatement[]> {
  const isRedefined = statements.some(({ creates, rebuilt }) => creates || rebuilt) && isMigration(node.loc.path);
  if (!isRedefined) return withNetMembers(statements, []);
  async function definitionOn(side: 'before' | 'after'): Promise<Definition | undefined> {
    const located = nodeDiff[side];
    return located && migratedDefinition(node, graph, located, comparison[side], reader);
  }
  const before = await definitionOn('before');
  const isRoutine = statements[0]!.object === 'routine';
  const keepsSignature =
    isRoutine && before?.shape !== undefined && before.shape === (await definitionOn('after'))?.shape;
  if (keepsSignature)
    return withNetMembers(
      statements.map((one) => ({ ...one, members: [], changesShape: false })),
      [],
    );
  return withNetMembers(statements, before?.members ?? []);
}

export async function addMigrations(
  nodeDiffs: Map<Subject, NodeDiff>,
  { migrated }: AffectedNodes,
  subjects: Subjects,
  comparison: Comparison,
  reader: Reader,
): Promise<void> {
  const read = statementReader(comparison, reader);
  const bySet = new Map<string, ChangedStatement[]>();
  const claims: Claims = new Map();
  for (const [table, files] of migrated) {
    const key = files.map(({ path }) => path).join('\0');
    if (!bySet.has(key)) bySet.set(key, await read(files));
    if (bySet.get(key)!.length > 0) claims.set(table, bySet.get(key)!);
  }
  if (claims.size === 0) return;
  // Only its declaration tells which table an ORM model is stored in, and which columns there are.
  const unseen = [...claims.keys()].filter((table) => !nodeDiffs.get(table)?.after?.content.print);
  const locations = await locateNodes(
    unseen.map(({ node }) => node),
    comparison.after,
    reader,
  );
  function diffOf(table: Subject): NodeDiff {
    const { located, unresolved } = locations.get(table.node) ?? {};
    const known = nodeDiffs.get(table) ?? { unresolved };
    return located && !kindOfChange(known) ? { ...known, before: located, after: located } : known;
  }
  const newNames = new Map<Subject, string | undefined>();
  function nameOf(table: Subject): SchemaName {
    const { before, after } = diffOf(table);
    const declared = [...(after?.names ?? []), ...(before?.names ?? [])];
    return alsoCalled(schemaNameOf(table.node, declared), newNames.get(table));
  }

  for (const [table, statements] of claims) {
    const { after } = diffOf(table);
    const present = { snapshot: comparison.after, reader };
    const departures = after ? await departuresOf(table.node, table.graph, after, present, 'rename') : [];
    newNames.set(table, departures.findLast(({ newName }) => newName)?.newName);
    const name = nameOf(table);
    const about = statements.filter((one) => isAbout(name, one, one.file));
    claims.set(table, withoutPlainCreates(about, name.loc));
  }
  const contracts = new Contracts(subjects);
  const toClaimants = [...claims.keys()].flatMap((table) => contracts.to(table));
  for (const [table, statements] of await dividedBetweenEnds(claims, toClaimants, { diffOf, nameOf })) {
    if (statements.length === 0) continue;
    const nodeDiff = diffOf(table);
    nodeDiffs.set(table, {
      ...nodeDiff,
      migrations: await withEffects(statements, table, nodeDiff, comparison, reader),
    });
  }
}
