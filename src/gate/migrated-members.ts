// A node in one snapshot, once its migrations have run: its members, and what it is called.
import type { Entry, Snapshot } from '../git/snapshot.js';
import type { Graph, GraphNode } from '../graph/model.js';
import type { Located } from '../locate/model.js';
import type { Reader } from '../locate/reader.js';
import { isReadByDefault, objectOf } from '../migrations/files.js';
import { type Step, historyOf } from '../migrations/history.js';
import { type Definition, replay } from '../migrations/replay.js';
import { type SchemaName, isAbout, mayBeMentioned, schemaNameOf } from '../migrations/schema-name.js';
import { scopesOf } from '../migrations/scope.js';
import { alterationsOf, foldedTextOf } from '../migrations/stored.js';
import { oncePer } from '../support/collections.js';
import type { Member } from '../symbols/member.js';

const allFiles = oncePer((snapshot: Snapshot) => snapshot.under('').filter(({ type }) => type === 'file'));
const usualFiles = oncePer((snapshot: Snapshot) => allFiles(snapshot).filter(({ path }) => isReadByDefault(path)));

/** The node's migrations and its own file. */
async function filesOf(node: GraphNode, graph: Graph, { file }: Located, snapshot: Snapshot): Promise<Entry[]> {
  const { reads } = (await scopesOf(graph, [snapshot]))(node);
  const candidates = (graph.gate.migrations ? allFiles : usualFiles)(snapshot);
  const own = snapshot.entry(file);
  return [...(own?.type === 'file' ? [own] : []), ...candidates.filter(({ path }) => path !== file && reads(path))];
}

const nameOf = (node: GraphNode, { names, file }: Located): SchemaName => ({ ...schemaNameOf(node, names), loc: file });

const isMigrated = (node: GraphNode, { gate }: Graph): boolean =>
  objectOf(node) !== undefined && gate.migrations?.length !== 0;

export async function migratedDefinition(
  node: GraphNode,
  graph: Graph,
  located: Located,
  snapshot: Snapshot,
  reader: Reader,
): Promise<Definition> {
  const files = await filesOf(node, graph, located, snapshot);
  return replay(nameOf(node, located), { ...located, members: located.content.members }, files, snapshot, reader);
}

/** For a node that migrations do not change, the members of its declaration. A partner also has the values that it allows. */
export async function migratedMembers(
  node: GraphNode,
  graph: Graph,
  located: Located,
  snapshot: Snapshot,
  reader: Reader,
  role: 'source' | 'partner' = 'source',
): Promise<Member[]> {
  if (!isMigrated(node, graph)) return located.content.members;
  const { members, allowedValues } = await migratedDefinition(node, graph, located, snapshot, reader);
  return role === 'partner' ? [...members, ...allowedValues] : members;
}

/** Nearly every rollback drops a table, so a commit looks only for renames. */
const SIGNS = {
  rename: /rename(?![\s_]*(?:column|field|index|constraint))/i,
  any: /(?:rename|drop)(?![\s_]*(?:column|field|index|constraint))/i,
};
type Sign = keyof typeof SIGNS;

const signedIn = oncePer<Snapshot, Partial<Record<Sign, Entry[]>>>(() => ({}));

function withSign(files: Entry[], sign: Sign, reader: Reader): Entry[] {
  reader.prefetch(files);
  return files.filter((entry) => SIGNS[sign].test(reader.textOf(entry) ?? ''));
}

/** The renames that the node has been through, and with `any` a final drop. Few have one, so few files are parsed. */
export async function departuresOf(
  node: GraphNode,
  graph: Graph,
  located: Located,
  { snapshot, reader }: { snapshot: Snapshot; reader: Reader },
  sign: Sign,
): Promise<Step[]> {
  if (!isMigrated(node, graph)) return [];
  const name = nameOf(node, located);
  const allOwn = (): Promise<Entry[]> => filesOf(node, graph, located, snapshot);
  // The usual files are sifted once for all tables.
  const usual = (): Entry[] => (signedIn(snapshot)[sign] ??= withSign(usualFiles(snapshot), sign, reader));
  const own = graph.gate.migrations ? await allOwn() : [snapshot.entry(located.file) ?? []].flat();
  const likely = [...withSign(own, sign, reader), ...(graph.gate.migrations ? [] : usual())];
  for (const entry of likely) {
    if (!mayBeMentioned(name, foldedTextOf(entry, reader), entry.path)) continue;
    const mayLeave = (await alterationsOf(entry, snapshot, reader)).some(
      (one) => (one.newName || one.verb === 'drop') && !one.isRollback && isAbout(name, one, entry.path),
    );
    if (mayLeave) return (await historyOf(name, located, await allOwn(), snapshot, reader)).departures;
  }
  return [];
}
