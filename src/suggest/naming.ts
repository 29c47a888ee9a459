// Gives items the ids and locs that the gate's locator leads back to them.
import type { Graph } from '../graph/model.js';
import { type Past, unlessUnreadable } from '../history/past.js';
import { NODE_KINDS, namesFor } from '../link/ids.js';
import { bestOf, choose } from '../locate/candidates.js';
import { locateNodes } from '../locate/locate.js';
import { groupBy, uniqueBy } from '../support/collections.js';
import type { Item } from './inventory.js';

export interface NamedEnd {
  id: string;
  kind: string;
  /** From the repository's root. It may be a folder or a glob. */
  file: string;
  /** Absent for a whole file. */
  line?: number | undefined;
  endLine?: number | undefined;
  /** The node's patterns. */
  names?: string[] | undefined;
}

function kindOf({ kind, patterns }: Item): string {
  if (kind === 'folder' || kind === 'file') return patterns ? 'uses' : 'file';
  return NODE_KINDS[kind];
}

const placeKey = (file: string, line: number | undefined, isBlock: boolean, patterns?: string[]): string =>
  JSON.stringify([file, line, isBlock, patterns?.toSorted()]);
const lineOf = ({ kind, startLine }: Item): number | undefined =>
  kind === 'file' || kind === 'folder' ? undefined : startLine;
export const keyOfItem = (item: Item): string =>
  placeKey(item.path, lineOf(item), item.kind === 'block', item.patterns);

/** Uses of these patterns, whichever glob they are looked for in. */
export const keyOfForm = (patterns: string[]): string => JSON.stringify(patterns.toSorted());

/** For each of the graph's nodes, the `keyOfItem` of what it stands for: a type and its schema are two. */
export async function placesOfNodes({ nodes }: Graph, { present, reader }: Past): Promise<Map<string, string[]>> {
  const locations = await unlessUnreadable(() => locateNodes(nodes.values(), present, reader, 'place'));
  return new Map(
    [...(locations ?? [])].map(([{ id, kind, loc, patterns }, { located, unresolved }]): [string, string[]] => {
      if (!located || unresolved) return [id, []];
      if (located.how === 'files')
        return [id, [placeKey(loc.path, undefined, false, patterns), ...(patterns ? [keyOfForm(patterns)] : [])]];
      const lines = located.how === 'file' ? [undefined] : located.code.map(({ startLine }) => startLine);
      return [id, lines.map((line) => placeKey(located.file, line, kind === 'block', patterns))];
    }),
  );
}

/** From the plainest name to the one that spells out the whole path. */
function namesOf({ kind, name, owners, path, patterns }: Item): string[] {
  if (kind === 'file' || kind === 'folder') {
    // `t("cart.$NAME")` goes by `t cart`.
    const form =
      patterns?.[0]!
        .split('$NAME')[0]!
        .match(/[\w$]*\w(?:[.-][\w$]+)*/g)
        ?.join(' ') ??
      (patterns && path);
    return form ? [form, `${form} in ${path}`] : [path, `${path} (whole ${kind})`];
  }
  if (kind !== 'block') return namesFor({ kind, name, owners }, path);
  const tails = path.split('/').map((_, index, parts) => parts.slice(-index - 1).join('/'));
  return name.startsWith('@') ? tails.map((tail) => tail + name) : [name, ...tails.map((tail) => `${tail}#${name}`)];
}

async function leadsBack(name: string, item: Item, { present, reader }: Past): Promise<boolean> {
  if (item.kind === 'folder' || item.kind === 'file') return true;
  const source = await reader.sourceOf(present.entry(item.path)!);
  const found = (await source?.find({ kind: kindOf(item), name })) ?? [];
  return choose(bestOf(found), item.startLine)?.parts.some(({ startLine }) => startLine === item.startLine) ?? false;
}

/** `places` are those of the graph that will take the new nodes. An item that no free id can name is left out. */
export async function nameItems(
  items: Item[],
  places: Map<string, string[]>,
  past: Past,
): Promise<Map<string, NamedEnd>> {
  const known = new Map([...places].flatMap(([id, keys]) => keys.map((key) => [key, id])));
  const taken = new Set(places.keys());
  const ends = new Map<string, NamedEnd>();
  const distinct = uniqueBy(items, keyOfItem);
  const namesakes = groupBy(distinct, (item) => `${item.kind}:${namesOf(item)[0]}`);
  for (const item of distinct) {
    const [key, kind] = [keyOfItem(item), kindOf(item)];
    // Both ends of a marker tend to share its label, and neither has the better claim to it.
    const plain = namesOf(item)[0];
    const isVague =
      item.name === 'default' ||
      (/^(?:block|method)$/.test(kind) && namesakes.get(`${item.kind}:${plain}`)!.length > 1);
    let id = known.get(key);
    for (const name of id ? [] : namesOf(item).filter((one) => !isVague || one !== plain)) {
      if (taken.has(`${kind}:${name}`) || !(await unlessUnreadable(() => leadsBack(name, item, past)))) continue;
      taken.add((id = `${kind}:${name}`));
      break;
    }
    const line = lineOf(item);
    if (id) ends.set(key, { id, kind, file: item.path, line, endLine: line && item.endLine, names: item.patterns });
  }
  return ends;
}
