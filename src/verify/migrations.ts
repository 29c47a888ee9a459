// What migrations have done to a node, and whether the gate reads every file that alters it.
import type { Entry } from '../git/snapshot.js';
import type { Graph, GraphNode } from '../graph/model.js';
import { locateNodes } from '../locate/locate.js';
import type { Located } from '../locate/model.js';
import { isFixture, isMigration, mayHoldSql, objectOf } from '../migrations/files.js';
import type { Step } from '../migrations/history.js';
import type { Alteration } from '../migrations/operation.js';
import { type SchemaName, alsoCalled, isAbout, schemaNameOf } from '../migrations/schema-name.js';
import { scopesOf } from '../migrations/scope.js';
import { plural } from '../support/text.js';
import { hasParser } from '../symbols/registry.js';
import type { Inspection } from './inspection.js';
import { type CheckOutcome, type PlacedOutcome, about, pass, warn } from './outcomes.js';

interface Found extends Alteration {
  file: string;
}

const MAY_ALTER =
  /\b(?:alter|create)\s+(?:table|type|view)\b|(?:alter|create|rename)[_ ]?table|(?:add|drop|remove|rename)_?column|Schema::(?:table|rename)|migrations\.\w+Field/i;

const isCode = (path: string): boolean =>
  hasParser(path) || isMigration(path) || /\.(?:exs?|scala|groovy|clj)$/.test(path);

/** A node that lists `values` is compared with its code as the migrations leave it. */
export async function withMigratedValues(
  { snapshot, reader }: Inspection,
  graph: Graph,
  node: GraphNode,
  located: Located,
): Promise<Located> {
  if (!node.fields.values || !objectOf(node)) return located;
  const { migratedMembers } = await import('../gate/migrated-members.js');
  const members = await migratedMembers(node, graph, located, snapshot, reader);
  return { ...located, content: { ...located.content, members } };
}

async function statementsIn(files: Entry[], { snapshot, reader }: Inspection): Promise<Found[]> {
  const { alterationsOf } = await import('../migrations/stored.js');
  reader.prefetch(files);
  const found: Found[] = [];
  for (const entry of files) {
    for (const one of await alterationsOf(entry, snapshot, reader)) found.push({ ...one, file: entry.path });
  }
  return found;
}

function warning({ id }: GraphNode, { file: graphFile }: Graph, missed: Found[]): PlacedOutcome[] {
  const { file, startLine } = missed[0]!;
  const others = new Set(missed.map((one) => one.file)).size - 1;
  const more = others > 0 ? `, nor ${plural(others, 'other')} like it` : '';
  const message = `${file}:${startLine} alters it, but the gate does not read that file${more}`;
  const help = `list all migration folders in meta.gate.migrations of ${graphFile}, or leave this file out there with "!"`;
  return about(id, ['nodes', id], [warn('migration-unread', message, help)]);
}

async function unreadMigrations(
  inspection: Inspection,
  graph: Graph,
  names: Map<GraphNode, SchemaName>,
): Promise<PlacedOutcome[]> {
  const { snapshot, search } = inspection;
  const tables = [...names.keys()];
  const scopes = tables.map(await scopesOf(graph, [snapshot]));
  const code = search.files().filter(({ path }) => isCode(path) && mayHoldSql(path) && !isFixture(path));
  const likely = search
    .withText(code, (text) => MAY_ALTER.test(text))
    .filter(({ path }) => scopes.some(({ reads, disowns }) => !reads(path) && !disowns(path)));
  const statements = likely.length > 0 ? await statementsIn(likely, inspection) : [];
  if (statements.length === 0) return [];

  const subjects = tables.map((node, index) => {
    const name = names.get(node)!;
    return { node, ...scopes[index]!, own: statements.filter((one) => isAbout(name, one, one.file)) };
  });
  // It is enough that one node for the table follows it, as the SQL does for its model.
  const followed = new Set(subjects.flatMap(({ own, reads }) => own.filter(({ file }) => reads(file))));
  return subjects.flatMap(({ node, own, disowns, isInProject }) => {
    const unread = own.filter((one) => !followed.has(one) && !one.isRollback && !disowns(one.file));
    // Another project that creates a table of this name is altering its own.
    const hasNamesake = own.some(({ creates, file }) => creates && !isInProject(file));
    const missed = unread.filter(
      ({ verb, newName, file }) => (verb === 'alter' || newName) && (isInProject(file) || !hasNamesake),
    );
    return missed.length > 0 ? warning(node, graph, missed) : [];
  });
}

function outcomesOf({ file, startLine, newName, object }: Step, { loc }: GraphNode): CheckOutcome[] {
  const place = `${file}:${startLine}`;
  if (newName) return [pass('migration-renamed', `${place} renames it to ${newName}, and the gate follows that name`)];
  // A routine may have lost only an overload, and the code that creates a table often has a way to tear it down.
  if (object === 'routine' || file === loc.path) return [];
  const help = 'point the node at what took its place, or remove it';
  return [warn('migration-dropped', `${place} drops it, so its contracts guard nothing`, help)];
}

export async function checkMigrations(
  inspection: Inspection,
  graph: Graph,
  nodes: GraphNode[],
): Promise<PlacedOutcome[]> {
  const tables = nodes.filter(objectOf);
  if (tables.length === 0) return [];
  const { departuresOf } = await import('../gate/migrated-members.js');
  const locations = await locateNodes(tables, inspection.snapshot, inspection.reader, 'place');
  const names = new Map<GraphNode, SchemaName>();
  const outcomes: PlacedOutcome[] = [];
  for (const node of tables) {
    const { located } = locations.get(node) ?? {};
    const last = located && (await departuresOf(node, graph, located, inspection, 'any')).at(-1);
    if (last) outcomes.push(...about(node.id, ['nodes', node.id], outcomesOf(last, node)));
    names.set(node, alsoCalled(schemaNameOf(node, located?.names ?? []), last?.newName));
  }
  return [...outcomes, ...(await unreadMigrations(inspection, graph, names))];
}
