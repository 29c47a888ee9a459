// What can be wrong with a graph that has the right shape.
import { didYouMean, nearest } from '../support/nearest.js';
import { BUILT_IN_KINDS, type Graph, type JsonPath, jumpsOf } from './model.js';

export interface Problem {
  kind: 'dangling' | 'duplicate' | 'loc' | 'names' | 'doubt';
  path: JsonPath;
  /** Set when the path alone does not find it, as with a repeated key. */
  line?: number;
  message: string;
  remedy: string;
}

/** A doubt is a warning. Anything else would leave a contract unenforced, so the gate refuses the graph. */
export const isFatal = (problem: Problem): boolean => problem.kind !== 'doubt';

const RELATIONS = ['co_change', 'validates', 'calls', 'reads', 'writes', 'emits', 'listens'];
/** Past this many, the search for the nearest id would take longer than it helps. */
const MAX_SUGGESTIONS = 20;

export function danglingReferences(graph: Graph): Problem[] {
  const problems: Problem[] = [];
  function expect(id: string, user: string, ...path: JsonPath): void {
    if (graph.nodes.has(id)) return;
    const guess = problems.length < MAX_SUGGESTIONS && didYouMean(id, graph.nodes.keys());
    const remedy = guess ? `${guess} Otherwise add it to "nodes"` : 'add it to "nodes"';
    problems.push({ kind: 'dangling', path, message: `${user} names "${id}", which is not a node`, remedy });
  }
  for (const { from, to, index } of graph.edges) {
    expect(from, 'an edge', 'edges', index, 'from');
    expect(to, 'an edge', 'edges', index, 'to');
  }
  for (const [name, flow] of graph.flows) {
    flow.steps.forEach((step, index) => {
      expect(step.node, `flow "${name}"`, 'flows', name, 'steps', index, 'node');
      for (const jump of jumpsOf(step)) expect(jump, `flow "${name}"`, 'flows', name, 'steps', index, 'then');
    });
  }
  graph.invariants.forEach(({ id, scope }, index) => {
    scope.forEach((node, at) => expect(node, `invariant ${id}`, 'invariants', index, 'scope', at));
  });
  return problems;
}

/** Unknown fields are allowed, but one that is nearly a field of ours switches something off unseen. */
function misspeltKeys(object: object | undefined, known: string[], path: JsonPath): Problem[] {
  return Object.keys(object ?? {}).flatMap((key): Problem[] => {
    const meant = known.includes(key) ? undefined : nearest(key, known, 2);
    if (!meant || Object.hasOwn(object!, meant)) return [];
    return [
      { kind: 'doubt', path: [...path, key], message: `"${key}" is ignored`, remedy: `did you mean "${meant}"?` },
    ];
  });
}

export function doubtsAbout({ document, nodes, edges, invariants }: Graph): Problem[] {
  const problems = [
    ...misspeltKeys(document, ['edges', 'flows', 'invariants'], []),
    ...misspeltKeys(document.meta?.gate, ['base', 'direction', 'migrations', 'infer', 'dismissed'], ['meta', 'gate']),
    ...invariants.flatMap(({ check }, index) =>
      misspeltKeys(check, ['must_contain', 'must_not_contain'], ['invariants', index, 'check']),
    ),
  ];
  const doubt = (path: JsonPath, message: string, remedy: string): unknown =>
    problems.push({ kind: 'doubt', path, message, remedy });
  if (!/^2\.[01](?:\.\d+)?$/.test(String(document.$flowgraph))) {
    const message = `unknown $flowgraph version "${document.$flowgraph}", read as 2.1`;
    doubt(['$flowgraph'], message, 'upgrade flowgraph-gate, or set it to "2.1"');
  }
  for (const { id, kind } of nodes.values()) {
    const meant = id.startsWith(`${kind}:`) ? undefined : nearest(kind, [id.split(':', 1)[0]!], 2);
    if (meant && BUILT_IN_KINDS.has(meant) && !BUILT_IN_KINDS.has(kind))
      doubt(['nodes', id, 'kind'], `${id} has the custom kind "${kind}"`, `did you mean "${meant}"?`);
  }
  for (const { rel, index } of edges) {
    const meant = RELATIONS.includes(rel) ? undefined : nearest(rel, ['co_change', 'validates'], 2);
    if (meant) doubt(['edges', index, 'rel'], `relation "${rel}" is not enforced`, `did you mean "${meant}"?`);
  }
  document.edges?.forEach((edge, index) => {
    if (!('_comment' in edge && 'from' in edge && 'to' in edge)) return;
    doubt(['edges', index], 'an edge with a "_comment" key is skipped', 'rename "_comment" to "note" to enforce it');
  });
  return problems;
}
