import validate from 'virtual:graph-validator';
import { GateError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { fold } from '../support/spelling.js';
import { folderOf, joinPath, parseLoc } from './loc.js';
import { BUILT_IN_KINDS, type Edge, GRAPH_SUFFIX, type Graph, type GraphDocument, type GraphNode } from './model.js';
import { readPatterns, stringsIn } from './name-fields.js';
import { type Problem, danglingReferences, doubtsAbout, isFatal } from './problems.js';

export interface ParsedGraph {
  graph: Graph;
  problems: Problem[];
}

const colonsIn = (text: string): number => text.split(':').length - 1;

/** JSON.parse drops a repeated key without a word, but a colon goes missing with it. */
function parseIfPlain(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return colonsIn(JSON.stringify(value)) === colonsIn(text) && !text.includes('\\u003') ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Generators write `null` for a field that they leave out. */
const withoutNulls = (value: object): unknown => JSON.parse(JSON.stringify(value, (_, one) => one ?? undefined));

function standardRelation(rel: string): string {
  if (rel === 'co_change') return rel;
  const folded = fold(rel);
  return folded === 'cochange' ? 'co_change' : folded === 'validates' ? folded : rel;
}

/** A custom kind keeps its case, since it is only ever shown. */
function standardKind(written: string): string {
  const kind = written.trim().toLowerCase();
  return BUILT_IN_KINDS.has(kind) || kind === 'file' || kind === 'block' ? kind : written.trim();
}

const isComment = (key: string): boolean => key.startsWith('_comment');

function nodesOf(document: GraphDocument, root: string, problems: Problem[]): Map<string, GraphNode> {
  const nodes = new Map<string, GraphNode>();
  for (const id of Object.keys(document.nodes)) {
    if (isComment(id)) continue;
    const fields = document.nodes[id]!;
    const { loc, problem } = parseLoc(fields.loc, root);
    if (problem) {
      const message = `the loc of ${id}, "${fields.loc}", ${problem}`;
      const remedy = 'write PATH or PATH:LINE, with PATH relative to meta.root';
      problems.push({ kind: 'loc', path: ['nodes', id, 'loc'], message, remedy });
    }
    const kind = standardKind(fields.kind);
    nodes.set(id, { id, kind, name: id.replace(/^[^:\s]*:(?!:)/, '').trim(), loc, fields });
  }
  return nodes;
}

function edgesOf(document: GraphDocument): Edge[] {
  const edges: Edge[] = [];
  document.edges?.forEach((edge, index) => {
    if ('_comment' in edge) return;
    const { from, to, note, severity = 'error', when = 'any' } = edge;
    edges.push({
      from,
      to,
      rel: standardRelation(edge.rel),
      note,
      severity,
      when,
      except: stringsIn(edge.except),
      index,
    });
  });
  return edges;
}

/**
 * Gives `undefined` for JSON that is no FlowGraph, and throws if it is not JSON or has the wrong shape.
 * `rootFor` places a graph that lies outside the repository.
 */
export async function parseGraph(
  file: string,
  text: string,
  rootFor = (written: string): string => joinPath(folderOf(file), written),
): Promise<ParsedGraph | undefined> {
  const plain = parseIfPlain(text);
  const { value, duplicates: problems } =
    plain === undefined
      ? (await import('./positions.js')).parseLeniently(file, text)
      : { value: plain, duplicates: [] };
  if (typeof value !== 'object' || value === null || !('$flowgraph' in value)) return undefined;
  const document = (validate(value) ? value : withoutNulls(value)) as GraphDocument;
  if (document !== value && !validate(document)) {
    throw (await import('./schema-errors.js')).schemaError(file, text, document, validate.errors![0]!);
  }
  if (Object.keys(document.nodes).length > LIMITS.graphNodes) {
    throw new GateError(`${file}:1: more than ${LIMITS.graphNodes} nodes`, 'split it into one graph per project');
  }
  const root = rootFor(document.meta?.root?.trim() ?? '');
  const graph: Graph = {
    file,
    name: document.meta?.name ?? file.slice(file.lastIndexOf('/') + 1).replace(GRAPH_SUFFIX, ''),
    root,
    nodes: nodesOf(document, root, problems),
    edges: edgesOf(document),
    flows: new Map(Object.entries(document.flows ?? {}).filter(([name]) => !isComment(name))),
    invariants: document.invariants ?? [],
    gate: document.meta?.gate ?? {},
    document,
    text,
  };
  return { graph, problems: problems.concat(danglingReferences(graph), readPatterns(graph), doubtsAbout(graph)) };
}

/** The problems, each with its line in the file. */
export async function withLines({ graph, problems }: ParsedGraph): Promise<(Problem & { line: number })[]> {
  if (problems.length === 0) return [];
  const lineOf = (await import('./positions.js')).lineFinder(graph.text);
  return problems.map((problem) => ({ ...problem, line: problem.line ?? lineOf(problem.path) }));
}

/** Throws the first problem that would leave a contract unenforced. */
export async function assertSound({ graph, problems }: ParsedGraph): Promise<void> {
  const fatal = problems.filter(isFatal);
  const [first] = await withLines({ graph, problems: fatal.slice(0, 1) });
  const more = fatal.length > 1 ? ` (and ${fatal.length - 1} more; \`flowgraph-gate verify\` lists them)` : '';
  if (first) throw new GateError(`${graph.file}:${first.line}: ${first.message}${more}`, first.remedy);
}
