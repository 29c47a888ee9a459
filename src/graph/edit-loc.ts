// Writing locs, and changing one without disturbing how its author spelt it.
import type { Replacement } from './edit-json.js';
import { locFor } from './edit.js';
import { LOC_SUFFIX } from './loc.js';
import type { Graph, GraphNode, Loc } from './model.js';

export const spellLoc = ({ path, line, endLine }: Loc): string =>
  `${path || '.'}${line ? `:${line}` : ''}${endLine ? `-${endLine}` : ''}`;

/** The changes to the node's `loc` text that make it mean `wanted`, which has the same form. */
export function locReplacements(graph: Graph, { loc, fields }: GraphNode, wanted: Loc): Replacement[] {
  const written = fields.loc.trimEnd();
  const suffix = LOC_SUFFIX.exec(written);
  const replacements: Replacement[] = [];
  if (wanted.path !== loc.path) {
    const old = written.slice(0, suffix?.index).trim();
    const path = locFor(graph, wanted.path);
    const dressed =
      (/^\.[\\/]/.test(old) && !path.startsWith('../') ? './' : '') + path + (/[\\/]$/.test(old) ? '/' : '');
    const start = written.indexOf(old);
    replacements.push({
      start,
      end: start + old.length,
      text: old.includes('\\') ? dressed.replaceAll('/', '\\') : dressed,
    });
  }
  (['line', 'endLine'] as const).forEach((key, index) => {
    const [start, end] = suffix?.indices![index + 1] ?? [];
    if (start !== undefined && wanted[key] !== loc[key])
      replacements.push({ start, end: end!, text: `${wanted[key]}` });
  });
  return replacements;
}
