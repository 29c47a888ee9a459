// The tables that exist today, each with the columns that its migrations leave it.
import { folderOf } from '../../graph/loc.js';
import type { Graph } from '../../graph/model.js';
import type { Past } from '../../history/past.js';
import { isFixture, isMigration, migrationFolderOf, runsOnce } from '../../migrations/files.js';
import { replay } from '../../migrations/replay.js';
import { schemaNameOf } from '../../migrations/schema-name.js';
import { scopesOf } from '../../migrations/scope.js';
import { groupBy } from '../../support/collections.js';
import { projectAround } from '../files.js';
import { type Inventory, type Item, itemsIn } from '../inventory.js';

/** Code that says this is a migration, wherever it is, and is never edited again. */
export const CHANGES_TABLES = /\b(?:create|alter)\s+table\b/i;

export const namesOfColumns = ({ members }: Item): string[] =>
  members.flatMap(({ role, name }) => (role === 'column' || role === 'field' ? name : []));

/** By a statement or a call, as against a model that only describes it. */
const isCreated = ({ kind, path, text }: Item): boolean =>
  kind === 'table' && (runsOnce(path) || CHANGES_TABLES.test(text));

/** Nothing for a table that was dropped or renamed, as the scratch table of a rebuild is. */
async function migrated(table: Item, graph: Graph, { present, reader }: Past): Promise<Item | undefined> {
  const { kind, name, path } = table;
  const node = { id: `table:${name}`, kind, name, loc: { path }, fields: { kind, loc: path } };
  const { reads } = (await scopesOf(graph, [present]))(node);
  const files = present
    .under('')
    .filter((entry) => entry.type === 'file' && (entry.path === path || reads(entry.path)));
  const subject = { ...schemaNameOf(node, [name]), loc: path };
  const { members, isGone } = await replay(subject, table, files, present, reader);
  return isGone ? undefined : { ...table, members };
}

/** Where a table is created more than once, a schema file is the authority. Laravel's model has only some columns. */
function authorityAmong(items: Item[]): Item {
  const current = items.filter(({ path, text }) => !runsOnce(path) && !text.includes('$fillable'));
  return current.find(({ path }) => path.endsWith('.sql')) ?? current[0] ?? items.findLast(isCreated) ?? items.at(-1)!;
}

/** By name, in lower case. Each project of a repository may have its own table of that name. */
export async function tablesIn(inventory: Inventory, graph: Graph, past: Past): Promise<Map<string, Item[]>> {
  const named = itemsIn(inventory).flatMap((item) => {
    const names = item.kind === 'table' ? [item.name, ...item.aliases] : item.kind === 'endpoint' ? [] : item.aliases;
    return namesOfColumns(item).length > 1 ? names.map((name) => ({ name: name.toLowerCase(), item })) : [];
  });
  const tables = new Map<string, Item[]>();
  for (const [name, all] of groupBy(named, (one) => one.name)) {
    const byProject = groupBy(
      all.map(({ item }) => item),
      ({ path }) => projectAround(folderOf(path), past.present),
    );
    for (const item of [...byProject.values()].map(authorityAmong)) {
      const table = isCreated(item) ? await migrated(item, graph, past) : item;
      if (table) tables.set(name, [...(tables.get(name) ?? []), table]);
    }
  }
  return tables;
}

/** The globs for `meta.gate.migrations`, if the project keeps migrations where the gate would not look by itself. */
export function unusualMigrations({ files }: Inventory): string[] | undefined {
  const programs = [...files].filter(([, { text, items }]) => items[0]?.kind !== 'file' && CHANGES_TABLES.test(text));
  const paths = programs.map(([path]) => path).filter((path) => !isMigration(path) && !isFixture(path));
  const series = paths.filter((path) => runsOnce(path) || /\balter\s+table\b/i.test(files.get(path)!.text));
  if (series.length === 0) return undefined;
  const usual = [...files.keys()].filter((path) => isMigration(path) && !isFixture(path));
  const places = [
    ...series.map((path) => (runsOnce(path) && folderOf(path)) || path),
    ...usual.map((path) => migrationFolderOf([path]) ?? (folderOf(path) || path)),
  ];
  return [...new Set(places)];
}
