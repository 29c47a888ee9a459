// Which files are migrations of which node. Every commit is asked this, so only paths are looked at.
import type { Snapshot } from '../git/snapshot.js';
import { folderOf, isWithin, joinPath } from '../graph/loc.js';
import { GRAPH_SUFFIX, type Graph, type GraphNode } from '../graph/model.js';
import { groupBy, once } from '../support/collections.js';
import { type Matcher, globMatcher } from '../support/glob.js';
import { MANIFESTS } from '../support/provenance.js';
import { isFixture, isInMigrationFolder, isMigration, isReadByDefault } from './files.js';

export interface MigrationScope {
  reads: Matcher;
  /** The file is known to be about another database, or the graph leaves it out. */
  disowns: Matcher;
  isInProject: Matcher;
}

/** Such a folder is part of the project around it. */
const SOURCE_FOLDER = /(?:^|\/)(?:src|lib|app|internal|db|docs?|\.[^/]+)$/;
/** Such a folder holds the schema for the projects around it, even with a manifest of its own. */
const SCHEMA_FOLDER = /(?:^|\/)(?:db|database|schema|prisma|sql)$/;
const WORKSPACE_MEMBER = /^(?:apps|services|packages|projects)\/[^/]+$/;
const ENGINE = /(?<![a-z])(?:postgres|mysql|sqlite|clickhouse|mssql|sqlserver|oracle)/gi;

export function commonFolder(folders: string[]): string {
  let common = folders[0]!;
  while (!folders.every((folder) => isWithin(common, folder))) common = folderOf(common);
  return common;
}

/** Globs are read from the graph's folder, as `meta.root` is; also from the root of its locs or of the repository. */
async function matcherOf(globs: string[], { file, root }: Graph): Promise<Matcher> {
  const patterns = globs.flatMap((glob) =>
    [folderOf(file), root, ...(/^[*.]/.test(glob) ? [] : [''])]
      .map((folder) => joinPath(folder, glob))
      .flatMap((path) => (path ? [path, `${path}/**`] : [])),
  );
  const matches = await globMatcher(patterns);
  const known = new Map<string, boolean>();
  return (path) => known.get(path) ?? known.set(path, matches(path)).get(path)!;
}

/** db/mysql/migrations/ does not change the table in db/postgresql/schema.sql. */
function isForOtherEngine(migration: string, loc: string): boolean {
  const engineOf = (path: string): string | undefined =>
    path.match(ENGINE)?.at(-1)!.toLowerCase().replace('sqlserver', 'mssql');
  const [its, own] = [engineOf(folderOf(migration)), engineOf(loc)];
  return its !== undefined && own !== undefined && its !== own;
}

const holdsSchema = (folder: string): boolean =>
  SCHEMA_FOLDER.test(folder) || isInMigrationFolder(`${folder.slice(folder.lastIndexOf('/') + 1)}/`);

/** The folders around a file, from the nearest up to `top`, which is left out. */
function foldersBetween(top: string, path: string): string[] {
  const folders: string[] = [];
  for (let folder = folderOf(path); folder !== top && folder !== ''; folder = folderOf(folder)) folders.push(folder);
  return folders;
}

/** Gives the scope of each node of a graph. A folder is a project if it is one in any of the snapshots. */
export async function scopesOf(graph: Graph, snapshots: Snapshot[]): Promise<(node: GraphNode) => MigrationScope> {
  const globs = graph.gate.migrations;
  const included = globs?.filter((glob) => glob[0] !== '!') ?? [];
  const excluded = globs?.filter((glob) => glob[0] === '!').map((glob) => glob.slice(1)) ?? [];
  const isOff = globs?.length === 0;
  const includes = included.length > 0 ? await matcherOf(included, graph) : undefined;
  const excludes = excluded.length > 0 ? await matcherOf(excluded, graph) : () => isOff;
  const graphFolders = once(() => new Set(snapshots[0]!.endingIn(GRAPH_SUFFIX).map(({ path }) => folderOf(path))));
  const manifests = new Map<string, boolean>();
  function hasManifest(folder: string): boolean {
    const holds = (name: string): boolean => snapshots.some((snapshot) => snapshot.entry(`${folder}/${name}`));
    return manifests.get(folder) ?? manifests.set(folder, MANIFESTS.some(holds)).get(folder)!;
  }
  const links = once(() => {
    const contracts = graph.edges.filter(({ rel }) => rel === 'co_change');
    const reversed = graph.gate.direction === 'both' ? contracts.map(({ from, to }) => ({ from: to, to: from })) : [];
    return groupBy([...contracts, ...reversed], ({ from }) => from);
  });

  function projectOf(loc: string): string {
    let project = commonFolder([folderOf(graph.file), graph.root, folderOf(loc)]);
    // With a graph, a source root and SQL of its own, `app` is a project's name and not its source folder.
    const isApp = /(?:^|\/)app$/.test(project) && folderOf(graph.file) === project && graph.root !== project;
    if (isApp && isMigration(loc)) return project;
    while (SOURCE_FOLDER.test(project) && !hasManifest(project)) project = folderOf(project);
    return project;
  }

  return ({ id, loc: { path: loc } }) => {
    const project = once(() => projectOf(loc));
    // A model's migrations may be kept with the code that uses it.
    const partners = once(() =>
      isMigration(loc) ? [] : (links().get(id) ?? []).flatMap(({ to }) => graph.nodes.get(to)?.loc.path ?? []),
    );
    const foldersApart = (path: string): string[] =>
      foldersBetween(project(), path).filter((folder) => !isWithin(folder, graph.file) && !isWithin(folder, loc));
    function isOtherProject(folder: string): boolean {
      if (holdsSchema(folder) || partners().some((partner) => isWithin(folder, partner))) return false;
      return WORKSPACE_MEMBER.test(project() ? folder.slice(project().length + 1) : folder) || hasManifest(folder);
    }
    const isInProject: Matcher = (path) => isWithin(project(), path) && !foldersApart(path).some(isOtherProject);
    // A table that is declared among the tests is changed there too.
    const isOthersFixture: Matcher = (path) => isFixture(path) && !isFixture(loc);
    const isOtherDatabase: Matcher = (path) =>
      isOthersFixture(path) || isForOtherEngine(path, loc) || foldersApart(path).some((one) => graphFolders().has(one));
    // The file that creates a table may go on to alter it, whatever the file is called.
    const isUsual: Matcher = (path) =>
      path === loc || (isReadByDefault(path) && isInProject(path) && !isOtherDatabase(path));
    return {
      reads: (path) => (includes ?? isUsual)(path) && !excludes(path),
      disowns: (path) => excludes(path) || isOtherDatabase(path),
      isInProject,
    };
  };
}
