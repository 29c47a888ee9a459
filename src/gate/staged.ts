// `--staged` judges the whole branch, but reports only on what the commit being made touches.
import type { Graphs } from '../graph-files/load.js';
import type { Focus } from '../rules/change-set.js';
import { editedEntries, entryKey } from '../rules/graph-edits.js';
import { type NodeDiff, signatureOf } from '../rules/node-diff.js';
import type { Subject, Subjects } from '../rules/subjects.js';
import { affectedNodes, subjectsIn } from './affected-nodes.js';
import type { CheckContext, Staged } from './request.js';
import type { LocCarrier } from './stale-locs.js';

/** What the staged change may touch, going by paths and graph entries alone. */
export interface StagedNodes {
  staged: Staged;
  near: Set<Subject>;
  entries: Set<string>;
  /** The ids in the scope of a check that it adds or edits. */
  rechecked: Set<string>;
}

/** With no graph and no node's file changed on the whole branch, it does not matter which part is staged. */
export async function isBranchFar({ comparison, subjects, reader }: CheckContext): Promise<boolean> {
  const { changes } = comparison;
  if (subjects.graphs.some(({ file }) => changes.has(file))) return false;
  if (subjects.all.some(({ node }) => changes.has(node.loc.path))) return false;
  return subjectsIn(await affectedNodes(comparison, subjects, reader)).size === 0;
}

export async function stagedNodesOf(staged: Staged, graphs: Graphs, context: CheckContext): Promise<StagedNodes> {
  const { subjects, reader } = context;
  const isGraphStaged = subjects.graphs.some(({ file }) => staged.comparison.changes.has(file));
  const entries = isGraphStaged
    ? editedEntries(await graphs.sides(staged.comparison).catch(() => subjects))
    : new Set<string>();
  const checks = subjects.after.flatMap(({ invariants }) =>
    invariants.filter(({ id, check }) => check && entries.has(entryKey.invariant(id))),
  );
  const rechecked = new Set(checks.flatMap(({ scope }) => scope));
  const affected = await affectedNodes(
    staged.comparison,
    subjects,
    reader,
    ({ id }) => isGraphStaged && (entries.has(entryKey.node(id)) || rechecked.has(id)),
  );
  return { staged, near: subjectsIn(affected), entries, rechecked };
}

/** The nodes that bear on the commit: its own, their sources, and the chains after them. */
export function narrow({ near, entries }: StagedNodes, { subjects, contracts }: CheckContext): Subjects {
  const starts = new Set(near);
  for (const subject of near) for (const { from } of contracts().to(subject)) starts.add(from);
  for (const graph of entries.size > 0 ? subjects.graphs : []) {
    for (const edge of graph.edges.filter((one) => entries.has(entryKey.edge(one)))) {
      starts.add(subjects.of(graph, edge.from)).add(subjects.of(graph, edge.to));
    }
  }
  const wanted = new Set([
    ...starts,
    ...contracts()
      .downstream(starts)
      .map(({ to }) => to),
  ]);
  return { ...subjects, all: subjects.all.filter((subject) => wanted.has(subject)) };
}

/** The commit touches a node if it alters how the branch changes it, leaves its loc wrong, or gives it a new check. */
export async function focusOf(
  { staged, near, entries, rechecked }: StagedNodes,
  nodeDiffs: Map<Subject, NodeDiff>,
  context: CheckContext,
  carry: LocCarrier,
): Promise<Focus> {
  const { subjects, reader } = context;
  let earlier = new Map<Subject, NodeDiff>();
  if (staged.earlier) {
    const affected = await affectedNodes(staged.earlier, { ...subjects, all: [...near] }, reader);
    const { compareNodes } = await import('./compare-nodes.js');
    earlier = await compareNodes(affected, subjects, staged.earlier, reader, [], carry);
  }
  const isTouched = (subject: Subject): boolean =>
    rechecked.has(subject.id) ||
    (entries.has(entryKey.node(subject.id)) && Boolean(nodeDiffs.get(subject)?.missing)) ||
    signatureOf(nodeDiffs.get(subject)) !== signatureOf(earlier.get(subject));
  return { near, entries, touched: new Set([...near].filter(isTouched)) };
}
