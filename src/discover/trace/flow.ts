// `trace --write-flow`: the target and its callees, in the order of their calls, as a flow of the graph.
import { posix } from 'node:path';
import { graphToWrite, saveGraph } from '../../gate/graph-file.js';
import { locateNodes } from '../../gate/locate.js';
import { addToGraph, locFor } from '../../graph/edit.js';
import type { GraphNode, NodeFields } from '../../graph/model.js';
import type { Routine, Trace } from '../../report/trace-model.js';
import { stepsOf } from '../../report/trace-tree.js';
import { uniqueBy } from '../../support/collections.js';
import { GateError } from '../../support/errors.js';
import type { Workspace } from '../../verify/workspace.js';
import { partsOfId } from './target.js';

export interface WrittenFlow {
  file: string;
  steps: number;
  /** Steps that the locator would not find again, and so were left out. */
  skipped: string[];
}

/** A namesake is told apart by its module, as in `method:labels.format`. */
function idsFor({ id, file }: Routine): string[] {
  const { kind, name } = partsOfId(id);
  const modules = file.slice(0, -posix.extname(file).length).split('/');
  return [id, ...modules.map((_, index) => `${kind}:${modules.slice(-index - 1).join('.')}.${name}`)];
}

export async function writeFlow(
  name: string,
  trace: Trace,
  workspace: Workspace,
  named: string | undefined,
): Promise<WrittenFlow> {
  const { where, snapshot, reader } = workspace;
  const graphs = workspace.graphs.map(({ graph }) => graph);
  const graph = await graphToWrite(where, graphs, { named, files: [trace.target.file] });
  if (graph.flows.has(name))
    throw new GateError(`${graph.file} already has a flow "${name}"`, 'choose another name, or delete that flow');

  const isFoundAt = async (node: GraphNode, { file, line }: Routine): Promise<boolean> => {
    const { sighting, unresolved } = (await locateNodes([node], snapshot, reader, 'place')).get(node)!;
    return !unresolved && sighting?.file === file && sighting.startLine <= line && line <= sighting.endLine;
  };
  const nodes: Record<string, NodeFields> = {};
  async function nodeFor(routine: Routine): Promise<string | undefined> {
    for (const id of routine.id.startsWith('module:') ? [] : idsFor(routine)) {
      if (graph.nodes.has(id) && routine.nodes.includes(id)) return id;
      const fields = { kind: partsOfId(id).kind, loc: locFor(graph, routine.file, routine.line) };
      const node = { id, ...partsOfId(id), loc: { path: routine.file, line: routine.line }, fields };
      if (graph.nodes.has(id) || id in nodes || !(await isFoundAt(node, routine))) continue;
      nodes[id] = fields;
      return id;
    }
    return undefined;
  }

  const [ids, skipped]: [string[], string[]] = [[], []];
  for (const routine of uniqueBy(
    [trace.target, ...stepsOf(trace, 'callee').map((step) => step.routine)],
    ({ key }) => key,
  )) {
    const id = await nodeFor(routine);
    if (id) ids.push(id);
    else skipped.push(routine.id);
  }
  if (ids.length === 0)
    throw new GateError(`${trace.target.id} has no step that a graph can name`, 'trace a function or a route');
  const steps = ids.map((node, index) => ({ node, then: index === ids.length - 1 ? 'DONE' : 'next' }));
  await saveGraph(
    where,
    graph,
    addToGraph(graph, { nodes, flows: { [name]: { trigger: `a call to ${trace.target.id}`, steps } } }),
  );
  return { file: graph.file, steps: steps.length, skipped };
}
