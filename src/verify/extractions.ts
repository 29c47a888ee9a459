// Has a refactor moved the members of a source out of its partner, into a helper?
import type { Graph, GraphNode } from '../graph/model.js';
import {
  type Extraction,
  describeExtraction,
  findHelper,
  isWatched,
  membersNamed,
  mostlyMissing,
} from '../locate/extraction.js';
import { locateNodes } from '../locate/locate.js';
import type { Located } from '../locate/model.js';
import { family } from '../locate/moves.js';
import { GateError } from '../support/errors.js';
import type { Inspection } from './inspection.js';
import { type CheckOutcome, warn } from './outcomes.js';
import { changesSince } from './relocate.js';

/** `--fix` rewrites a loc, so the partner is also looked at where its earlier locs were written. */
const MAX_LOCS_BACK = 5;
/** Asking history about every partner would be slow. One that only hands on to another file is short. */
const MAX_STUB_LINES = 10;

async function extractionOf(
  inspection: Inspection,
  graph: Graph,
  node: GraphNode,
  source: Located,
  partner: Located,
): Promise<Extraction | undefined> {
  const { snapshot, reader, locHistory } = inspection;
  const own = snapshot.entry(partner.file)!;
  const absent = mostlyMissing(
    source.content.members.map(({ name }) => name),
    source,
    partner,
  );
  if (absent.length === 0) return undefined;
  const isStub = partner.endLine - partner.startLine < MAX_STUB_LINES;
  if (!isStub && !(await findHelper(absent, source, partner, [own], reader))) return undefined;

  let written = await locHistory?.statementOf(graph, node);
  for (let back = 0; written && back < MAX_LOCS_BACK; back++, written = await written.earlier()) {
    if (written.snapshot.entry(written.loc.path)?.id === own.id) continue;
    const old = { ...node, loc: written.loc };
    const { located } = (await locateNodes([old], written.snapshot, reader)).get(old)!;
    const named = located?.how === 'declaration' ? membersNamed(source, located.content.tokens) : [];
    const missing = mostlyMissing(named, source, partner);
    if (missing.length === 0) continue;
    const changed = [...changesSince(inspection, written.snapshot).changes.values()];
    const entries = changed.flatMap(({ path, after }) => (after && family(path) === family(own.path) ? after : []));
    return findHelper(missing, source, partner, entries, reader);
  }
  return undefined;
}

/** `partner` is where `node` was found. */
export async function checkExtractions(
  inspection: Inspection,
  graph: Graph,
  node: GraphNode,
  partner: Located,
): Promise<CheckOutcome[]> {
  const { snapshot, reader, locHistory } = inspection;
  const contracts = locHistory ? graph.edges.filter(({ rel }) => rel === 'co_change') : [];
  const warnings: CheckOutcome[] = [];
  for (const contract of contracts.filter(({ from, to }) => to === node.id && graph.nodes.has(from))) {
    const from = graph.nodes.get(contract.from)!;
    try {
      const source = snapshot.entry(from.loc.path) && (await locateNodes([from], snapshot, reader)).get(from)!.located;
      const found = source && (await extractionOf(inspection, graph, node, source, partner));
      const partners = (): GraphNode[] =>
        contracts.flatMap((edge) => (edge.from === from.id && graph.nodes.get(edge.to)) || []);
      if (!found || isWatched(found, partners())) continue;
      const { message, help } = describeExtraction(contract, found);
      warnings.push(warn('partner-extracted', message, help));
    } catch (error) {
      // A source with a bad loc has a failure of its own.
      if (!(error instanceof GateError)) throw error;
    }
  }
  return warnings;
}
