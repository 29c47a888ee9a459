// Looks at each node that a change reaches, on both sides.
import type { Comparison } from '../git/comparison.js';
import { isSameLoc } from '../graph/loc.js';
import type { GraphNode } from '../graph/model.js';
import type { Located } from '../locate/model.js';
import { findMoved } from '../locate/moves.js';
import type { Reader } from '../locate/reader.js';
import { isSameButForName, renameOf, soleRenameOfParts } from '../locate/renames.js';
import { type NodeDiff, kindOfChange } from '../rules/node-diff.js';
import { type Subject, type Subjects, hasNewId, pointsAlike } from '../rules/subjects.js';
import type { AffectedNodes } from './affected-nodes.js';
import { type SidesPlan, compareSides, planSides } from './both-sides.js';
import { addOverlaps } from './overlaps.js';
import type { LocCarrier } from './stale-locs.js';

const isFound = ({ before, after, unresolved }: NodeDiff): boolean => Boolean(before ?? after) && !unresolved;

/** For a node whose loc was edited. Pointing elsewhere is no change by itself, and must not hide one at either place. */
function reconcile(old: NodeDiff, current: NodeDiff): NodeDiff {
  if (!isFound(old)) return { ...current, before: current.before ?? (current.after && old.before) };
  if (!isFound(current) || !current.after) return { ...old, shiftedTo: undefined, missing: true };
  const across = { before: old.before, after: current.after };
  if (!old.before) return current;
  if (!old.after || !current.before) return across;
  // Equal content means a move, unless the old place was edited: then the new one is only an unedited copy.
  // A range is exempt, since it follows its lines.
  const isSame = old.before.content.print === current.after.content.print;
  if (isSame && (old.before.how === 'range' || kindOfChange(old) !== 'modified')) return across;
  if (kindOfChange(current) === 'modified') return current;
  return kindOfChange(old) === 'modified' ? { before: old.before, after: old.after } : current;
}

/** Nodes whose code is searched, so that a folder's unchanged files matter too. */
function searchedNodes({ graphs, of }: Subjects): Set<Subject> {
  return new Set(
    graphs.flatMap((graph) => [
      ...graph.invariants.flatMap(({ check, scope }) => (check ? scope.map((id) => of(graph, id)) : [])),
      ...graph.edges.flatMap(({ rel, from }) => (rel === 'validates' ? [of(graph, from)] : [])),
    ]),
  );
}

/** The partners of renamed nodes. Changed or not, they are searched for the old name. */
function partnersOf(renamed: Subject[], { graphs, of }: Subjects): Subject[] {
  if (renamed.length === 0) return [];
  return graphs.flatMap((graph) =>
    graph.edges.flatMap(({ rel, from, to }) => {
      if (rel !== 'co_change') return [];
      const [source, partner] = [of(graph, from), of(graph, to)];
      const isReversed = graph.gate.direction === 'both' && renamed.includes(partner);
      return [...(renamed.includes(source) ? [partner] : []), ...(isReversed ? [source] : [])];
    }),
  );
}

function withRename(subject: Subject, nodeDiff: NodeDiff, comparison: Comparison, reader: Reader): NodeDiff {
  const { before, after } = nodeDiff;
  if (!before || !after) return nodeDiff;
  const own = hasNewId(subject) && renameOf(before, after);
  if (own) return { ...nodeDiff, rename: own, isOnlyRenamed: isSameButForName(before, after) };
  const ofParts = soleRenameOfParts(before, after, () => reader.textOf(comparison.after.entry(after.file)!)!);
  return ofParts ? { ...nodeDiff, rename: ofParts, isOnlyRenamed: true } : nodeDiff;
}

async function plansFor(
  subject: Subject,
  thorough: boolean,
  comparison: Comparison,
  reader: Reader,
): Promise<SidesPlan[]> {
  const { old, current } = subject;
  const isRepointed = old && current && !pointsAlike(old, current);
  const plan = (node: GraphNode, statedOn: 0 | 1): Promise<SidesPlan> =>
    planSides({ node, written: node.loc, statedOn, thorough: thorough || Boolean(isRepointed) }, comparison, reader);
  return isRepointed ? [await plan(old, 0), await plan(current, 1)] : [await (old ? plan(old, 0) : plan(current!, 1))];
}

/** Updates each plan's loc for the edits since it was written. Returns why the current loc is in doubt, if it is. */
async function carryLocs(
  { graph, current }: Subject,
  plans: SidesPlan[],
  { before }: Subjects,
  reader: Reader,
  carry: LocCarrier,
): Promise<string | undefined> {
  let currentDoubt: string | undefined;
  for (const plan of plans) {
    const { node, statedOn, extents, entries } = plan;
    const [entry] = entries[statedOn];
    // Markers hold a block in place, and an unchanged one is spared the parser.
    if (!entry || extents[statedOn].type !== 'file' || (node.kind === 'block' && !node.loc.endLine)) continue;
    const source = await reader.sourceOf(entry);
    if (!source) continue;
    const holder = statedOn === 0 ? before.find(({ nodes }) => nodes.get(node.id) === node)! : graph;
    const { loc, doubt } = await carry(holder, node, statedOn === 0 ? 'before' : 'after', source);
    if (loc) plan.node = { ...node, loc };
    if (isSameLoc(current?.loc, node.loc)) currentDoubt = doubt;
  }
  return currentDoubt;
}

/** Deals with the parts of a node that are in its file on one side only, because they moved or it did. */
async function followParts(node: GraphNode, seen: NodeDiff, comparison: Comparison, reader: Reader): Promise<NodeDiff> {
  if (seen.before?.how !== 'declaration' || seen.after?.how !== 'declaration') return seen;
  let sides: [Located, Located] = [seen.before, seen.after];
  const hasMoved = seen.before.file !== seen.after.file;
  if (!hasMoved && !sides.some(({ unmatchedParts }) => unmatchedParts?.length)) return seen;
  const { alignedAcrossFiles, withMovedParts } = await import('../locate/moved-parts.js');
  if (hasMoved) sides = await alignedAcrossFiles(node, sides, comparison, reader);
  const [before, after] = await withMovedParts(node, sides, comparison, reader);
  return { ...seen, before, after };
}

async function compareNode(
  subject: Subject,
  sides: SidesPlan[],
  comparison: Comparison,
  reader: Reader,
): Promise<NodeDiff> {
  const first = await compareSides(sides[0]!, reader);
  const seen = sides[1] ? reconcile(first, await compareSides(sides[1], reader)) : first;
  if (!subject.current) Object.assign(seen, { unresolved: undefined, shiftedTo: undefined });
  const { node } = sides[0]!;
  if (!seen.before || seen.after)
    return withRename(subject, await followParts(node, seen, comparison, reader), comparison, reader);
  const after = await findMoved(node, seen.before, comparison, reader);
  return followParts(node, { before: seen.before, after, missing: subject.current !== undefined }, comparison, reader);
}

/** The files of `alsoRead` are fetched by the same git process, for the caller. Without `carry`, locs are taken as true. */
export async function compareNodes(
  affected: AffectedNodes,
  subjects: Subjects,
  comparison: Comparison,
  reader: Reader,
  alsoRead: Subject[] = [],
  carry?: LocCarrier,
): Promise<Map<Subject, NodeDiff>> {
  const searched = searchedNodes(subjects);
  const plans: [Subject, SidesPlan[]][] = [];
  for (const subject of affected.direct)
    plans.push([subject, await plansFor(subject, searched.has(subject), comparison, reader)]);
  reader.prefetch([
    ...plans.flatMap(([, sides]) => sides.flatMap(({ entries }) => entries.flat())),
    ...[...new Set([...affected.migrated.values()].flat())].flatMap(({ before, after }) => [before, after]),
    ...alsoRead.map(({ node }) => comparison.after.entry(node.loc.path)),
  ]);

  // The map keeps the graph's order, while the work goes file by file so that none is parsed twice.
  const nodeDiffs = new Map<Subject, NodeDiff>(plans.map(([subject]) => [subject, {}]));
  plans.sort(([a], [b]) => (a.node.loc.path < b.node.loc.path ? -1 : 1));
  async function compare(subject: Subject, sides: SidesPlan[]): Promise<void> {
    const doubt = carry && (await carryLocs(subject, sides, subjects, reader, carry));
    nodeDiffs.set(subject, { ...(await compareNode(subject, sides, comparison, reader)), doubt });
  }
  for (const [subject, sides] of plans) await compare(subject, sides);
  const renamed = [...nodeDiffs].flatMap(([subject, { rename }]) => (rename ? subject : []));
  for (const partner of new Set(partnersOf(renamed, subjects)))
    await compare(partner, await plansFor(partner, true, comparison, reader));
  if (affected.migrated.size > 0) {
    const { addMigrations } = await import('./migrated-tables.js');
    await addMigrations(nodeDiffs, affected, subjects, comparison, reader);
  }
  await addOverlaps(nodeDiffs, subjects, comparison, reader);
  return nodeDiffs;
}
