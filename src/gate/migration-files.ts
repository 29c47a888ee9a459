// Which files of a change are migrations of which table.
import type { Comparison, FileChange } from '../git/comparison.js';
import { folderOf, isWithin, joinPath } from '../graph/loc.js';
import { GRAPH_SUFFIX, type Graph } from '../graph/model.js';
import type { Contracts } from '../impact/contracts.js';
import type { Subject } from '../impact/subjects.js';
import { globMatcher } from './places.js';

const BY_DEFAULT = /\.sql$|(?:^|\/)(?:migrations|migrate|versions)\//i;
const NOT_CODE = /\.(?:mdx?|txt|rst|json|snap|lock|png|jpe?g|gif|svg|pdf|gz|zip)$/i;
export const MANIFESTS =
  'package.json go.mod pyproject.toml setup.py Cargo.toml Gemfile composer.json pom.xml build.gradle build.gradle.kts alembic.ini manage.py'.split(
    ' ',
  );

function commonFolder(folders: string[]): string {
  let common = folders[0]!;
  while (!folders.every((folder) => isWithin(common, folder))) common = folderOf(common);
  return common;
}

/** Globs are read from the graph's folder, as `meta.root` is; also from the root of its locs or of the repository. */
function configured({ file, root, gate }: Graph): Promise<(path: string) => boolean> {
  const patterns = gate.migrations!.flatMap((glob) => {
    const folders = [folderOf(file), root, ...(/^[*.]/.test(glob) ? [] : [''])];
    return folders.map((folder) => joinPath(folder, glob)).flatMap((path) => (path ? [path, `${path}/**`] : []));
  });
  return globMatcher(patterns);
}

/** The changed files that are migrations of each table. */
export async function migrationFiles(
  tables: Subject[],
  graphs: Graph[],
  contracts: () => Contracts,
  { changes, before, after }: Comparison,
): Promise<Map<Subject, FileChange[]>> {
  const all = [...changes.values()];
  const usual = all.filter(({ path }) => BY_DEFAULT.test(path) && !NOT_CODE.test(path));
  const listed = new Map<Graph, FileChange[]>();
  for (const graph of graphs.filter(({ gate }) => gate.migrations)) {
    const matches = await configured(graph);
    listed.set(
      graph,
      all.filter(({ path }) => matches(path)),
    );
  }
  const result = new Map<Subject, FileChange[]>();
  if (usual.length === 0 && listed.size === 0) return result;

  const graphFolders = new Set(after.endingIn(GRAPH_SUFFIX).map(({ path }) => folderOf(path)));
  const verdicts = new Map<string, boolean>();
  function isProject(folder: string): boolean {
    const hasManifest = (): boolean =>
      MANIFESTS.some((name) => after.entry(`${folder}/${name}`) ?? before.entry(`${folder}/${name}`));
    if (!verdicts.has(folder)) verdicts.set(folder, graphFolders.has(folder) || hasManifest());
    return verdicts.get(folder)!;
  }

  /** Below the graph's own project, a folder with a manifest or graph is another, unless the table has a stake in it. */
  function belongs(path: string, table: Subject, graph: Graph): boolean {
    let project = commonFolder([folderOf(graph.file), graph.root, folderOf(table.node.loc.path)]);
    // A graph kept in a subfolder, such as src/, belongs to the nearest project above it.
    while (
      project &&
      !MANIFESTS.some((name) => after.entry(`${project}/${name}`)) &&
      /(?:^|\/)(?:src|lib|app|internal|db)$/.test(project)
    )
      project = folderOf(project);
    if (!isWithin(project, path)) return false;
    const stakes = [
      table,
      ...contracts()
        .from(table)
        .map(({ to }) => to),
    ].map(({ node }) => node.loc.path);
    for (let folder = folderOf(path); folder !== project; folder = folderOf(folder)) {
      if (!isProject(folder) || folder === folderOf(graph.file)) continue;
      const isShared = (stake: string, index: number): boolean =>
        isWithin(folder, stake) && (index === 0 || !graphFolders.has(folder));
      if (!stakes.some(isShared)) return false;
    }
    return true;
  }

  for (const table of tables) {
    // Both sides' settings apply, so narrowing the globs hides nothing in the same change.
    const own = graphs.filter(
      ({ nodes }) => nodes.get(table.id) === table.node || (table.old && nodes.get(table.id) === table.old),
    );
    const files = own.flatMap((graph) => listed.get(graph) ?? usual.filter(({ path }) => belongs(path, table, graph)));
    if (files.length) result.set(table, [...new Set(files)]);
  }
  return result;
}
