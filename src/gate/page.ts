// Reads the code that the interactive page shows.
import type { Repository } from '../git/repository.js';
import { type Snapshot, commitSnapshot } from '../git/snapshot.js';
import type { Graph } from '../graph/model.js';
import type { Report } from '../impact/report.js';
import { subjectsOf } from '../impact/subjects.js';
import { asHtml } from '../report/html.js';
import { graphModel } from '../report/page-model-graph.js';
import { impactModel } from '../report/page-model-impact.js';
import { Graphs } from './graphs.js';
import { newSide } from './impact.js';
import { locateNodes } from './locate.js';
import type { ImpactOptions } from './options.js';
import { type Reader, withReader } from './reader.js';

interface Files {
  snapshot: Snapshot;
  reader: Reader;
  /** Files that git ignores. Pages get committed and shared, so their text stays out. */
  ignored: Set<string>;
}

export async function graphPage(graph: Graph, { snapshot, reader, ignored }: Files): Promise<string> {
  const found = await locateNodes(graph.nodes.values(), snapshot, reader, 'place');
  for (const [node, { sighting }] of found) {
    if (sighting && ignored.has(sighting.file))
      found.set(node, { unresolved: 'is in a file that git ignores, so its code is left out' });
  }
  return asHtml(graphModel(graph, found));
}

/** `options` are those that gave the report. */
export function impactPage(repository: Repository, report: Report, options: ImpactOptions): Promise<string> {
  const { base, head = options.head } = report.scope;
  const after = newSide(repository, { ...options, head }).snapshot;
  const snapshots = { before: base ? commitSnapshot(repository, base) : after, after };
  return withReader(after, async (reader) => {
    const subjects = subjectsOf(await new Graphs(repository, reader, options.graphs).sides(snapshots));
    return asHtml(
      await impactModel(report, subjects, (nodes, side) => locateNodes(nodes, snapshots[side], reader, 'place')),
    );
  });
}
