// Gives each table the changed migration statements that are about it.
import type { Comparison } from '../git/comparison.js';
import { folderOf, isWithin } from '../graph/loc.js';
import { type Migrated, type Observation, kindOfChange } from '../impact/observation.js';
import type { Subject, Subjects } from '../impact/subjects.js';
import { conventionalTable, snakeCase } from '../symbols/table-names.js';
import { locateNodes } from './locate.js';
import { commonFolder, isUsualMigration } from './migration-files.js';
import { withNetMembers } from './migration-members.js';
import { statementReader } from './migration-statements.js';
import type { Reach } from './reach.js';
import type { Reader } from './reader.js';

const partsOf = (name: string): string[] =>
  name
    .replace(/["`[\]]/g, '')
    .toLowerCase()
    .split('.')
    .reverse();

/** A model that names no table is taken to be in the one that an ORM would give it. */
function namesOf({ node }: Subject, { before, after }: Observation): string[] {
  const declared = [...(after?.names ?? []), ...(before?.names ?? [])];
  const [own = node.name] = declared;
  const isModel = /^[A-Z]\w*[a-z]/.test(own);
  const isImplied = isModel && new Set(declared).size <= 1 && !/\.(?:sql|prisma)$/.test(node.loc.path);
  const implied = isImplied ? [snakeCase(own), conventionalTable(own), conventionalTable(own).replaceAll('_', '')] : [];
  // The qualifier of a model is its package, and no schema.
  return [isModel ? own : node.name, ...declared, ...implied];
}

/** `orders` is `public.orders`, but `archive.orders` is not `sales.orders`. */
function isAbout({ table, model, file }: Migrated, names: string[][], loc: string): boolean {
  const isOwnApp = isWithin(folderOf(folderOf(file)), loc);
  if (model && isOwnApp && names.some(([own]) => own === model.toLowerCase())) return true;
  const [name, schema] = partsOf(table);
  const schemas = names.flatMap(([, own]) => (own && /^\w/.test(own) ? own : []));
  // A schema may be a placeholder, which could stand for any.
  return (
    names.some(([own]) => own === name) &&
    (!schema || !/^\w/.test(schema) || schemas.length === 0 || schemas.includes(schema))
  );
}

/** A CREATE TABLE counts when it is edited or replaces the table, outside the file where the node itself shows that. */
function withoutPlainCreates(statements: Migrated[], loc: string): Migrated[] {
  const creates = statements.filter(({ creates, file }) => creates && file !== loc);
  const isEdited = creates.some(({ deleted }) => deleted) && creates.some(({ deleted }) => !deleted);
  return statements.filter(
    (statement) => !statement.creates || ((isEdited || statement.rebuilt) && creates.includes(statement)),
  );
}

/** A table in SQL is nearer to a migration than a model is. Between two of a kind, the path decides. */
function isNearer(a: Subject, b: Subject, { file }: Migrated): boolean {
  const [pathA, pathB] = [a.node.loc.path, b.node.loc.path];
  if (isUsualMigration(pathA) !== isUsualMigration(pathB)) return isUsualMigration(pathA);
  return commonFolder([pathA, file]).length > commonFolder([pathB, file]).length;
}

/** A migration that counted for both a table and the model bound to it would keep their contract by itself. */
function leaveToNearerEnd(claims: Map<Subject, Migrated[]>, { graphs, of }: Subjects): void {
  const stated = new Map(claims);
  function giveWay(end: Subject, other: Subject): void {
    const kept = claims.get(end)!.filter((one) => !stated.get(other)!.includes(one) || !isNearer(other, end, one));
    claims.set(end, kept);
  }
  for (const graph of graphs) {
    for (const edge of graph.edges) {
      const [from, to] = [of(graph, edge.from), of(graph, edge.to)];
      if (edge.rel !== 'co_change' || !stated.has(from) || !stated.has(to)) continue;
      giveWay(from, to);
      giveWay(to, from);
    }
  }
}

export async function addMigrations(
  observations: Map<Subject, Observation>,
  { migrated }: Reach,
  subjects: Subjects,
  comparison: Comparison,
  reader: Reader,
): Promise<void> {
  const read = statementReader(reader);
  const bySet = new Map<string, Migrated[]>();
  const claims = new Map<Subject, Migrated[]>();
  for (const [table, files] of migrated) {
    const key = files.map(({ path }) => path).join('\0');
    if (!bySet.has(key)) bySet.set(key, await read(files));
    if (bySet.get(key)!.length > 0) claims.set(table, bySet.get(key)!);
  }
  // Only its declaration tells which table an ORM model is stored in, and which columns there are.
  const unseen = [...claims.keys()].filter((table) => !observations.get(table)?.after?.content.print);
  const locations = await locateNodes(
    unseen.map(({ node }) => node),
    comparison.after,
    reader,
  );
  function seen(table: Subject): Observation {
    const { sighting, unresolved } = locations.get(table.node) ?? {};
    const known = observations.get(table) ?? { unresolved };
    return sighting && !kindOfChange(known) ? { ...known, before: sighting, after: sighting } : known;
  }

  for (const [table, statements] of claims) {
    const [names, loc] = [namesOf(table, seen(table)).map(partsOf), table.node.loc.path];
    const about = statements.filter(
      (one) => Boolean(one.isType) === (table.node.kind === 'type') && isAbout(one, names, loc),
    );
    claims.set(table, withoutPlainCreates(about, loc));
  }
  leaveToNearerEnd(claims, subjects);
  for (const [table, statements] of claims) {
    const observation = seen(table);
    const declared = table.node.loc.path.endsWith('.sql') ? (observation.before?.content.members ?? []) : [];
    if (statements.length)
      observations.set(table, { ...observation, migrations: withNetMembers(statements, declared) });
  }
}
