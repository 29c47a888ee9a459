// `--staged` judges the whole branch, but reports only on what the commit being made touches.
import type { Comparison } from '../git/comparison.js';
import type { Contracts } from '../impact/contracts.js';
import type { Focus } from '../impact/evidence.js';
import { editedEntries, entryKey } from '../impact/graph-edits.js';
import { type Observation, signatureOf } from '../impact/observation.js';
import type { Subject, Subjects } from '../impact/subjects.js';
import type { Graphs } from './graphs.js';
import { reachOf, subjectsIn } from './reach.js';
import type { Reader } from './reader.js';

export interface Inquiry {
  /** From the merge base to the new side. */
  comparison: Comparison;
  subjects: Subjects;
  contracts(): Contracts;
  reader: Reader;
}

export interface Staged {
  /** From HEAD to the index. */
  comparison: Comparison;
  /** From the merge base to HEAD, if those differ. */
  earlier?: Comparison;
}

/** What the staged change may touch, going by paths and graph entries alone. */
export interface Vicinity {
  staged: Staged;
  near: Set<Subject>;
  entries: Set<string>;
  /** The ids in the scope of a check that it adds or edits. */
  rechecked: Set<string>;
}

export async function vicinityOf(staged: Staged, graphs: Graphs, inquiry: Inquiry): Promise<Vicinity> {
  const { subjects, contracts, reader } = inquiry;
  const isGraphStaged = subjects.graphs.some(({ file }) => staged.comparison.changes.has(file));
  const entries = isGraphStaged
    ? editedEntries(await graphs.sides(staged.comparison).catch(() => subjects))
    : new Set<string>();
  const checks = subjects.after.flatMap(({ invariants }) =>
    invariants.filter(({ id, check }) => check && entries.has(entryKey.invariant(id))),
  );
  const rechecked = new Set(checks.flatMap(({ scope }) => scope));
  const reach = await reachOf(
    staged.comparison,
    subjects,
    contracts,
    reader,
    ({ id }) => isGraphStaged && (entries.has(entryKey.node(id)) || rechecked.has(id)),
  );
  return { staged, near: subjectsIn(reach), entries, rechecked };
}

/** The nodes that bear on the commit: its own, their sources, and the chains after them. */
export function narrow({ near, entries }: Vicinity, { subjects, contracts }: Inquiry): Subjects {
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

/** A node is touched if the staged change alters the branch's account of it, misplaces it, or gives it a new check. */
export async function focusOf(
  { staged, near, entries, rechecked }: Vicinity,
  observations: Map<Subject, Observation>,
  inquiry: Inquiry,
): Promise<Focus> {
  const { subjects, contracts, reader } = inquiry;
  let earlier = new Map<Subject, Observation>();
  if (staged.earlier) {
    const reach = await reachOf(staged.earlier, { ...subjects, all: [...near] }, contracts, reader);
    earlier = await (await import('./observe.js')).observe(reach, subjects, staged.earlier, reader);
  }
  const isTouched = (subject: Subject): boolean =>
    rechecked.has(subject.id) ||
    (entries.has(entryKey.node(subject.id)) && Boolean(observations.get(subject)?.missing)) ||
    signatureOf(observations.get(subject)) !== signatureOf(earlier.get(subject));
  return { near, entries, touched: new Set([...near].filter(isTouched)) };
}
