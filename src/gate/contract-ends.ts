// Where each end of a contract has its names: in which files, and by which patterns.
import type { Comparison } from '../git/comparison.js';
import type { Snapshot } from '../git/snapshot.js';
import type { Graph, GraphNode } from '../graph/model.js';
import { extentOf, followLinks } from '../locate/files.js';
import type { Reader } from '../locate/reader.js';
import { isMigration, objectOf } from '../migrations/files.js';
import type { FolderExtent } from '../names/folder.js';
import { mayHaveOuterMethods } from '../names/methods.js';
import type { ContractEnd } from '../names/read-source.js';
import { type NodeDiff, kindOfChange } from '../rules/node-diff.js';
import type { Member } from '../symbols/member.js';
import { type LocCarrier, locateUnchanged } from './stale-locs.js';

export interface EndRequest {
  node: GraphNode;
  graph: Graph;
  role: 'source' | 'partner';
  /** Absent for a node that the change leaves alone. */
  diff?: NodeDiff | undefined;
  carry?: LocCarrier | undefined;
}

export type FoundEnd = ContractEnd & { unresolved?: string | undefined };

export async function foldersOf(
  { loc }: GraphNode,
  { before, after }: Comparison,
  reader: Reader,
): Promise<FolderExtent[]> {
  const extent = await extentOf(followLinks(loc.path, after, reader, 'stop'), [after, before]);
  return extent.type === 'files' ? [extent] : [];
}

/** A table has the columns of its migrations. A model that has to follow them has only what it declares. */
async function withMigrations(
  end: FoundEnd,
  request: EndRequest,
  comparison: Comparison,
  reader: Reader,
): Promise<FoundEnd> {
  const { node, graph, role, diff } = request;
  const { before, after } = end.located;
  if (end.patterns || !objectOf(node) || (role === 'partner' && !isMigration(node.loc.path))) return end;
  const { migratedMembers } = await import('./migrated-members.js');
  const membersIn = async (snapshot: Snapshot, located: typeof after): Promise<Member[]> =>
    located ? migratedMembers(node, graph, located, snapshot, reader, role) : [];
  const current = await membersIn(comparison.after, after);
  const isChanged = diff !== undefined && kindOfChange(diff) !== undefined;
  return {
    ...end,
    members: { before: isChanged ? await membersIn(comparison.before, before) : current, after: current },
  };
}

export async function endOf(request: EndRequest, comparison: Comparison, reader: Reader): Promise<FoundEnd> {
  const { node, diff } = request;
  const { patterns } = node;
  const folders = await foldersOf(node, comparison, reader);
  if (folders.length > 0) return { patterns, folders, located: { before: undefined, after: undefined } };
  // The content of a declaration whose text is the same on both sides was never read.
  const isRead =
    diff && [diff.before, diff.after].some((side) => side && (side.how !== 'declaration' || side.content.print));
  const needsMembers = !patterns && (request.role === 'source' || objectOf(node));
  const depth = needsMembers ? 'content' : 'place';
  const found = isRead
    ? undefined
    : (await locateUnchanged([request], comparison.after, reader, depth, request.carry)).get(node)!;
  const { before, after, unresolved } = found ? { ...found, before: found.located, after: found.located } : diff!;
  // The type is the same, but its methods may not be.
  const isOutside = found && after && diff?.before && request.role === 'partner' && mayHaveOuterMethods(after);
  const located = { before: isOutside ? { ...diff.before!, content: after.content } : before, after };
  return withMigrations({ patterns, folders, located, unresolved }, request, comparison, reader);
}
