// A folder or glob that has files. In `{app,lib}/**`, one folder can move away while the other keeps the node alive.
import { isWithin } from '../graph/loc.js';
import type { Graph, GraphNode } from '../graph/model.js';
import { locateNodes } from '../locate/locate.js';
import type { Located } from '../locate/model.js';
import { listed } from '../support/text.js';
import type { Inspection, Placement } from './inspection.js';
import { fail, fixable, pass } from './outcomes.js';
import { lastSeen, newPlacesOf } from './relocate.js';

const FOLDERS = /^([^*?[{]*)\{([^*?[{}]+)\}(\/.+)$/;

/** Where the files that this glob once had are now. */
async function movedTo(inspection: Inspection, graph: Graph, node: GraphNode, glob: string): Promise<string[]> {
  const part = { ...node, loc: { path: glob } };
  if ((await locateNodes([part], inspection.snapshot, inspection.reader, 'place')).get(part)!.located) return [];
  const seen = await lastSeen(inspection, graph, node, part);
  return seen ? (await newPlacesOf(inspection, part, seen)).places.map(({ file }) => file) : [];
}

export async function placeFiles(
  inspection: Inspection,
  graph: Graph,
  node: GraphNode,
  located: Located,
): Promise<Placement> {
  const [, start = '', list, rest = ''] = FOLDERS.exec(node.loc.path) ?? [];
  const folders = list?.split(',') ?? [];
  const current: string[] = [];
  for (const folder of folders) {
    const [glob, rival] = await movedTo(inspection, graph, node, start + folder + rest);
    const isSure = glob !== undefined && !rival && glob.startsWith(start) && glob.endsWith(rest);
    const now = isSure ? glob.slice(start.length, -rest.length) : folder;
    // Files that moved into another of the folders are still watched.
    current.push(folders.some((other) => isWithin(other, now)) ? folder : now);
  }
  const gone = folders.filter((folder, at) => folder !== current[at]).map((folder) => start + folder);
  if (gone.length === 0) return { outcome: pass('node-found', `every file of ${located.file || '.'}`), located };
  const path = `${start}{${current.join(',')}}${rest}`;
  const message = `there is no file in ${listed(gone)}; it is now at ${path}`;
  return { outcome: fixable(fail('file-missing', message)), located, loc: { path } };
}
