// Is a node where its loc says?
import { spellLoc } from '../graph/edit-loc.js';
import { isSameLoc } from '../graph/loc.js';
import type { Graph, GraphNode } from '../graph/model.js';
import { bestOf } from '../locate/candidates.js';
import { locateInFile, locateNodes } from '../locate/locate.js';
import { locatedRange } from '../locate/located.js';
import { candidatesFor, mayBeWholeFile, meaningIn, rangeOf } from '../locate/meaning.js';
import type { Located, Location } from '../locate/model.js';
import type { Source } from '../locate/source.js';
import { SLACK, dependsOnLines } from '../locate/stale-loc.js';
import { GateError } from '../support/errors.js';
import { listed } from '../support/text.js';
import { checkExtractions } from './extractions.js';
import { placeFiles } from './folders.js';
import type { Inspection, Placement } from './inspection.js';
import { lost } from './lost.js';
import { fail, fixable, pass, warn } from './outcomes.js';
import { currentLines } from './ranges.js';
import { isPlausible } from './unlocated.js';

async function placeRange(inspection: Inspection, graph: Graph, node: GraphNode, source: Source): Promise<Placement> {
  const loc = await currentLines(inspection, graph, node, source);
  const help = 'set its loc to the lines that it means now, or remove it and what names it';
  if (!loc) return { outcome: fail('range-deleted', `the lines ${spellLoc(node.loc)} have been deleted`, help) };
  const pastEnd = `${spellLoc(node.loc)} runs past the end of the file, at line ${source.lines.count}`;
  if (loc.line! > source.lines.count) return { outcome: fail('range-past-end', pastEnd, help) };
  const located = locatedRange(source, rangeOf({ ...node, loc })!);
  if (!isSameLoc(loc, node.loc)) {
    return { outcome: fixable(warn('range-stale', `its lines are now ${spellLoc(loc)}`)), located, loc };
  }
  const isInside = loc.endLine! <= source.lines.count;
  return {
    outcome: isInside ? pass('node-found', `at ${spellLoc(loc)}`) : warn('range-past-end', pastEnd, help),
    located,
  };
}

/** Among namesakes a stale line may pick the wrong one, so ask which it picked when it was written. */
async function amongNamesakes(
  inspection: Inspection,
  graph: Graph,
  node: GraphNode,
  source: Source,
): Promise<Located | undefined> {
  const loc = (await dependsOnLines(node, source)) && (await currentLines(inspection, graph, node, source));
  if (!loc) return undefined;
  const { snapshot, reader } = inspection;
  return (await locateInFile({ ...node, loc }, snapshot.entry(source.path)!, reader, 'content')).located;
}

async function placeWithoutLine(node: GraphNode, located: Located, source: Source): Promise<Placement> {
  const rivals = bestOf(await candidatesFor(node, source));
  const depths = rivals.map(({ declarations }) => declarations[0]!.owners.length);
  const lines = rivals.filter((_, index) => depths[index] === Math.min(...depths)).map(({ startLine }) => startLine);
  if (lines.length < 2) return { outcome: pass('node-found', `at ${located.file}:${located.startLine}`), located };
  const message = `may be any of the declarations at lines ${listed(lines.map(String))} of ${located.file}`;
  return { outcome: warn('node-ambiguous', message, 'qualify its name, or add the line to its loc'), located };
}

function placeByLine({ loc }: GraphNode, located: Located): Placement {
  const line = loc.line!;
  const { file, startLine, endLine, code } = located;
  const isNear = code.some(
    (part) => line >= part.startLine - SLACK && line < part.startLine + part.text.split('\n').length,
  );
  // A part that stands apart, such as a type's schema or a route's handler, is as good a start as the main one.
  const startsPart = (line < startLine || line > endLine) && code.some((part) => part.startLine === line);
  const wanted = line === startLine || startsPart ? undefined : { ...loc, line: startLine };
  const outcome = isNear
    ? pass('node-found', `at ${file}:${wanted ? startLine : line}`)
    : fixable(warn('loc-stale', `is at ${file}:${startLine}, not at line ${line}`));
  return { outcome, located, loc: wanted };
}

async function placeWholeFile(
  inspection: Inspection,
  graph: Graph,
  node: GraphNode,
  { located, unresolved }: Location,
  source: Source,
): Promise<Placement> {
  const stands = `stands for the whole of ${source.path}`;
  if (unresolved && mayBeWholeFile(node)) {
    const help = 'correct its id, or set its kind to "file" if the whole file is meant';
    return { outcome: warn('whole-file', unresolved, help), located };
  }
  if (unresolved) {
    if (!(await isPlausible(node, source, located!))) return lost(inspection, graph, node, source);
    const message = `is named in ${source.path}, but not by a declaration that can be located, so it stands for the whole file`;
    return { outcome: warn('whole-file', message, 'give its lines as PATH:START-END to narrow it'), located };
  }
  if (node.kind === 'file') return { outcome: pass('whole-file', stands), located };
  // A custom kind that named a declaration when its loc was written has lost it.
  const then = source.isParsed
    ? (await inspection.locHistory?.statementOf(graph, node))?.snapshot.entry(source.path)
    : undefined;
  const old = then && (await inspection.reader.sourceOf(then));
  if (old && (await meaningIn(node, old))) return lost(inspection, graph, node, source);
  const help = 'name a declaration or a range to narrow it, or set its kind to "file" if that is meant';
  return { outcome: warn('whole-file', stands, help), located };
}

export async function place(inspection: Inspection, graph: Graph, node: GraphNode): Promise<Placement> {
  const { snapshot, reader } = inspection;
  let location: Location;
  try {
    location = (await locateNodes([node], snapshot, reader)).get(node)!;
  } catch (error) {
    if (!(error instanceof GateError) || !error.message.includes('symbolic link')) throw error;
    return { outcome: fail('loc-invalid', error.message, error.remedy) };
  }
  const { located, unresolved } = location;
  if (!located) return lost(inspection, graph, node);
  if (located.how === 'files') return placeFiles(inspection, graph, node, located);

  const source = await reader.sourceOf(snapshot.entry(located.file)!);
  if (!source || source.unparsedBecause) {
    return { outcome: warn('whole-file', unresolved ?? `stands for the whole of ${located.file}`), located };
  }
  if (rangeOf(node)) return placeRange(inspection, graph, node, source);
  if (located.how === 'file') return placeWholeFile(inspection, graph, node, location, source);
  const meant = (await amongNamesakes(inspection, graph, node, source)) ?? located;
  const placement =
    node.loc.line === undefined ? await placeWithoutLine(node, meant, source) : placeByLine(node, meant);
  return { ...placement, warnings: await checkExtractions(inspection, graph, node, meant) };
}
