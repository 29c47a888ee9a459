// Which files of a change are migrations of which node.
import type { Comparison, FileChange } from '../git/comparison.js';
import type { Graph } from '../graph/model.js';
import { isReadByDefault } from '../migrations/files.js';
import { scopesOf } from '../migrations/scope.js';
import type { Subject } from '../rules/subjects.js';

export async function changedMigrations(
  tables: Subject[],
  graphs: Graph[],
  { before, after, changes }: Comparison,
): Promise<Map<Subject, FileChange[]>> {
  const result = new Map<Subject, FileChange[]>();
  if (tables.length === 0) return result;
  const all = [...changes.values()];
  const usual = all.filter(({ path }) => isReadByDefault(path));
  // The settings of both sides apply, so narrowing the globs hides nothing in the same change.
  for (const graph of graphs) {
    const scopeOf = await scopesOf(graph, [after, before]);
    for (const table of tables) {
      const node = graph.nodes.get(table.id);
      if (!node || (node !== table.node && node !== table.old)) continue;
      const candidates = graph.gate.migrations ? all : usual.concat(changes.get(table.node.loc.path) ?? []);
      if (candidates.length === 0) continue;
      const { reads } = scopeOf(table.node);
      const files = new Set([...(result.get(table) ?? []), ...candidates.filter(({ path }) => reads(path))]);
      if (files.size > 0) result.set(table, [...files]);
    }
  }
  return result;
}
