// An earlier change may have shifted a range, or put a namesake at a loc's line. History tells what the loc meant.
import type { Snapshot } from '../git/snapshot.js';
import { isSameLoc } from '../graph/loc.js';
import type { Graph, GraphNode, Loc } from '../graph/model.js';
import type { LocHistory, WrittenLoc } from '../locate/loc-history.js';
import { type Depth, locateInFile, locateNodes } from '../locate/locate.js';
import type { Location } from '../locate/model.js';
import type { Reader } from '../locate/reader.js';
import type { Source } from '../locate/source.js';
import { currentLoc, dependsOnLines } from '../locate/stale-loc.js';
import type { Subject } from '../rules/subjects.js';
import { GateError } from '../support/errors.js';
import type { CheckRequest } from './request.js';

/** How many more commits each fetch brings into a shallow clone. */
const DEPTHS = [32, 256, 2048];

export interface CarriedLoc {
  /** Absent if the graph's own loc holds, or nothing better is known. */
  loc?: Loc | undefined;
  /** Why the loc may mean other code, to follow the node's id in a sentence. */
  doubt?: string | undefined;
}

/** `source` is the node's file on that side of the change. */
export type LocCarrier = (
  graph: Graph,
  node: GraphNode,
  side: 'before' | 'after',
  source: Source,
) => Promise<CarriedLoc>;

class StaleLocs {
  private readonly histories = new Map<string, LocHistory>();
  private readonly depthsLeft = [...DEPTHS];

  constructor(private readonly request: CheckRequest) {}

  private async writtenLoc(graph: Graph, node: GraphNode, commit: string): Promise<WrittenLoc | undefined> {
    const { repository, deepen } = this.request;
    const { LocHistory } = await import('../locate/loc-history.js');
    if (!this.histories.has(commit)) this.histories.set(commit, new LocHistory(repository, [commit]));
    const written = await this.histories.get(commit)!.statementOf(graph, node);
    const depth = written?.isCutOff && deepen && this.depthsLeft.shift();
    if (!depth) return written;
    deepen(commit, depth);
    this.histories.clear();
    return this.writtenLoc(graph, node, commit);
  }

  async carry(graph: Graph, node: GraphNode, side: 'before' | 'after', source: Source): Promise<CarriedLoc> {
    const { scope, comparison, reader } = this.request;
    const commit = side === 'before' ? scope.base : (scope.head ?? 'HEAD');
    if (!commit || !comparison[side].entry(graph.file)) return {};
    const unknown = 'may have shifted since its loc was written';
    try {
      const written = await this.writtenLoc(graph, node, commit);
      if (!written) return {};
      const loc = await currentLoc(node, written, source, reader);
      if (!loc) return { doubt: 'meant code that an earlier change deleted, so other code stands in' };
      const doubt = written.isCutOff ? `${unknown}, which is further back than this shallow clone goes` : undefined;
      return { loc: isSameLoc(loc, node.loc) ? undefined : loc, doubt };
    } catch (error) {
      if (!(error instanceof GateError)) throw error;
      return { doubt: `${unknown}, and that history cannot be read: ${error.message}` };
    }
  }
}

/** Only a loc whose lines decide what it means costs a git process. */
export function locCarrier(request: CheckRequest): LocCarrier {
  const staleLocs = new StaleLocs(request);
  return async (graph, node, side, source) =>
    (await dependsOnLines(node, source)) ? staleLocs.carry(graph, node, side, source) : {};
}

/** Locates nodes that the change does not touch. */
export async function locateUnchanged(
  subjects: Pick<Subject, 'graph' | 'node'>[],
  snapshot: Snapshot,
  reader: Reader,
  depth: Depth,
  carry?: LocCarrier,
): Promise<Map<GraphNode, Location>> {
  const nodes = subjects.map(({ node }) => node);
  const locations = await locateNodes(nodes, snapshot, reader, depth);
  for (const { graph, node } of subjects) {
    const { located } = locations.get(node)!;
    const entry = located?.how === 'range' || located?.how === 'declaration' ? snapshot.entry(located.file) : undefined;
    const loc = entry && (await carry?.(graph, node, 'after', (await reader.sourceOf(entry))!))?.loc;
    if (loc) locations.set(node, await locateInFile({ ...node, loc }, entry, reader, depth));
  }
  return locations;
}
