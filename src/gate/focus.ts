// `--staged` judges the whole branch, but reports only on what the commit being made touches.
import { type Comparison, comparisonOf } from '../git/comparison.js';
import type { Contracts } from '../impact/contracts.js';
import type { Focus } from '../impact/evidence.js';
import { editedEntries, entryKey } from '../impact/graph-edits.js';
import { type Observation, signatureOf } from '../impact/observation.js';
import type { Subject, Subjects } from '../impact/subjects.js';
import type { Graphs } from './graphs.js';
import { type Reach, reachOf, subjectsIn } from './reach.js';
import type { Reader } from './reader.js';

export interface Inquiry {
  /** From the merge base to the new side. */
  comparison: Comparison;
  subjects: Subjects;
  contracts(): Contracts;
  reader: Reader;
}

/** What the staged change may touch, going by paths and graph entries alone. */
export interface Vicinity {
  staged: Comparison;
  near: Set<Subject>;
  entries: Set<string>;
}

export async function vicinityOf(staged: Comparison, graphs: Graphs, inquiry: Inquiry): Promise<Vicinity> {
  const { subjects, contracts, reader } = inquiry;
  const isGraphStaged = subjects.graphs.some(({ file }) => staged.changes.has(file));
  const entries = isGraphStaged ? editedEntries(await graphs.sides(staged).catch(() => subjects)) : new Set<string>();
  const reach = await reachOf(staged, subjects, contracts, reader, ({ id }) => entries.has(entryKey.node(id)));
  return { staged, near: subjectsIn(reach), entries };
}

/** The part of the branch's reach that bears on the commit: its nodes, their sources, and the chains after them. */
export function narrow(
  { direct, migrated }: Reach,
  { near, entries }: Vicinity,
  { subjects, contracts }: Inquiry,
): Reach {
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
  return {
    direct: new Set([...direct].filter((subject) => wanted.has(subject))),
    migrated: new Map([...migrated].filter(([subject]) => wanted.has(subject))),
  };
}

/** A node is touched if the branch's account of it differs with and without the staged change. */
export async function focusOf(
  { staged, near, entries }: Vicinity,
  observations: Map<Subject, Observation>,
  inquiry: Inquiry,
): Promise<Focus> {
  const { comparison, subjects, contracts, reader } = inquiry;
  let earlier = new Map<Subject, Observation>();
  if (staged !== comparison) {
    const paths = new Set([...comparison.changes.keys(), ...staged.changes.keys()]);
    const changes = [...paths].map((path) => ({
      path,
      before: comparison.before.entry(path),
      after: staged.before.entry(path),
    }));
    const committed = comparisonOf(staged.before, changes);
    const { direct, migrated } = await reachOf(committed, subjects, contracts, reader);
    const reach = {
      direct: new Set([...direct].filter((subject) => near.has(subject))),
      migrated: new Map([...migrated].filter(([subject]) => near.has(subject))),
    };
    earlier = await (await import('./observe.js')).observe(reach, subjects, committed, reader);
  }
  const isTouched = (subject: Subject): boolean =>
    signatureOf(observations.get(subject)) !== signatureOf(earlier.get(subject));
  return { near, entries, touched: new Set([...near].filter(isTouched)) };
}
