// Looks at each node that a change reaches, on both sides.
import type { Comparison } from '../git/comparison.js';
import type { GraphNode } from '../graph/model.js';
import { type Observation, kindOfChange } from '../impact/observation.js';
import { type Subject, type Subjects, pointsAlike } from '../impact/subjects.js';
import { findMoved } from './moves.js';
import type { Reach } from './reach.js';
import type { Reader } from './reader.js';
import { type Watch, planWatch, runWatch } from './watch.js';

const isFound = ({ before, after, unresolved }: Observation): boolean => Boolean(before ?? after) && !unresolved;

/** The graph points elsewhere now. That alone is no change, and it must not hide one at either place. */
function reconcile(old: Observation, current: Observation): Observation {
  if (!isFound(old)) return { ...current, before: current.before ?? (current.after && old.before) };
  if (!isFound(current) || !current.after) return { ...old, shiftedTo: undefined, missing: true };
  const across = { before: old.before, after: current.after };
  if (!old.before) return current;
  if (!old.after || !current.before) return across;
  // A range follows its lines. For anything else, a copy that was there all along is not where it moved.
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

async function planWatches(
  subject: Subject,
  thorough: boolean,
  comparison: Comparison,
  reader: Reader,
): Promise<Watch[]> {
  const { old, current } = subject;
  const isRepointed = old && current && !pointsAlike(old, current);
  const plan = (node: GraphNode, statedOn: 0 | 1): Promise<Watch> =>
    planWatch({ node, statedOn, thorough: thorough || Boolean(isRepointed) }, comparison, reader);
  return isRepointed ? [await plan(old, 0), await plan(current, 1)] : [await (old ? plan(old, 0) : plan(current!, 1))];
}

async function observeOne(
  subject: Subject,
  watches: Watch[],
  comparison: Comparison,
  reader: Reader,
): Promise<Observation> {
  const first = await runWatch(watches[0]!, reader);
  const seen = watches[1] ? reconcile(first, await runWatch(watches[1], reader)) : first;
  if (!subject.current) Object.assign(seen, { unresolved: undefined, shiftedTo: undefined });
  if (!seen.before || seen.after) return seen;
  const after = await findMoved(subject.old ?? subject.node, seen.before, comparison, reader);
  return { before: seen.before, after, missing: subject.current !== undefined };
}

/** `alsoRead` lets the caller's later needs ride on the same git process. */
export async function observe(
  reach: Reach,
  subjects: Subjects,
  comparison: Comparison,
  reader: Reader,
  alsoRead: Subject[] = [],
): Promise<Map<Subject, Observation>> {
  const searched = searchedNodes(subjects);
  const plans: [Subject, Watch[]][] = [];
  for (const subject of reach.direct)
    plans.push([subject, await planWatches(subject, searched.has(subject), comparison, reader)]);
  reader.prefetch([
    ...plans.flatMap(([, watches]) => watches.flatMap(({ entries }) => entries.flat())),
    ...[...new Set([...reach.migrated.values()].flat())].flatMap(({ before, after }) => [before, after]),
    ...alsoRead.map(({ node }) => comparison.after.entry(node.loc.path)),
  ]);

  // The map keeps the graph's order, while the work goes file by file so that none is parsed twice.
  const observations = new Map<Subject, Observation>(plans.map(([subject]) => [subject, {}]));
  plans.sort(([a], [b]) => (a.node.loc.path < b.node.loc.path ? -1 : 1));
  for (const [subject, watches] of plans)
    observations.set(subject, await observeOne(subject, watches, comparison, reader));
  if (reach.migrated.size > 0) {
    const { addMigrations } = await import('./migration-tables.js');
    await addMigrations(observations, reach, subjects, comparison, reader);
  }
  return observations;
}
