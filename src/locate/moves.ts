// Looks for a node that left its file among the other files of a change. The gate, `verify` and `backtest` all do it here.
import { posix } from 'node:path';
import { type Comparison, comparisonOf } from '../git/comparison.js';
import { type Entry, isOnDisk } from '../git/snapshot.js';
import { folderOf } from '../graph/loc.js';
import { BUILT_IN_KINDS, type GraphNode } from '../graph/model.js';
import { extensionOf, hasParser } from '../symbols/registry.js';
import { bestOf, choose } from './candidates.js';
import { extentOf } from './files.js';
import { locatedAs, locatedDeclaration, locatedFile, locatedFiles } from './located.js';
import { candidatesFor, followInto, meaningIn, rangeOf } from './meaning.js';
import type { Located } from './model.js';
import type { Reader } from './reader.js';
import { mayHoldMarkers } from './source.js';

const PASSES_ON = /^\s*(?:import\s|from\s\S+\simport\s|(?:pub\s)?use\s|export\s*(?:type\s*)?\{.*\}\s*from\b).*/gm;

export const family = (path: string): string => extensionOf(path).replace(/^[cm]?[jt]sx?$/, 'js');

/** The change in reverse, so that what it removed can be looked for as an arrival. */
export const reversed = ({ before, changes }: Comparison): Comparison =>
  comparisonOf(
    before,
    [...changes.values()].map((change) => ({ ...change, before: change.after, after: change.before })),
  );

/** Whether the text spells the node's name, other than to import it or pass it on. This spares most files a parse. */
export function mayDeclare({ kind, name }: GraphNode, text: string): boolean {
  if (kind === 'block') return mayHoldMarkers(text);
  const word = (kind === 'endpoint' ? name.replace(/\/[:{<[*].*/, '') : name).match(/\w+/g)?.at(-1) ?? '';
  return new RegExp(`(?<![a-z\\d])${word}(?:Schema)?(?![a-z\\d])`, 'i').test(text.replace(PASSES_ON, ''));
}

/** The declarations of the node's name that other files of its language gained. */
export async function arrivedDeclarations(
  node: GraphNode,
  { changes }: Comparison,
  reader: Reader,
): Promise<Located[]> {
  const isKindred = (path: string): boolean =>
    path !== node.loc.path && family(path) === family(node.loc.path) && (hasParser(path) || node.kind === 'block');
  const kindred = [...changes.values()].filter(({ path, after }) => after && isKindred(path));
  // A route, an ORM model or a heading need not spell the id's last word.
  const mustSpell = /^(type|method|event|block)$/.test(node.kind);
  const found: { located: Located; rank: number }[] = [];
  reader.prefetch(kindred.flatMap(({ before, after }) => [before, after]));
  for (const { before, after } of kindred) {
    if (mustSpell && !mayDeclare(node, reader.textOf(after!) ?? '')) continue;
    const source = await reader.sourceOf(after!);
    const candidates = source ? await candidatesFor(node, source) : [];
    const old = candidates.length > 0 && before && (await reader.sourceOf(before));
    const known = new Set((old ? await candidatesFor(node, old) : []).map(({ identity }) => identity));
    const arrived = candidates.filter(({ identity }) => !known.has(identity));
    const chosen = choose(arrived, undefined);
    if (chosen) found.push({ located: locatedDeclaration(source!, chosen), rank: chosen.rank });
  }
  return bestOf(found).map(({ located }) => located);
}

/** A file in the working tree has no object id to compare. */
function isCopy(old: Entry, current: Entry, reader: Reader): boolean {
  if (!isOnDisk(current)) return current.id === old.id;
  return reader.textOf(old) !== undefined && reader.textOf(old) === reader.textOf(current);
}

/** The new folders that hold a file of each name that the old one had. A glob moves with the folder that it starts in. */
async function arrivedFolders(
  { file, folder }: Located,
  { after, changes }: Comparison,
  reader: Reader,
): Promise<Located[]> {
  const below = (path: string): string => path.slice(folder!.base.length).replace(/^\//, '');
  const names = folder!.paths.map(below);
  const isAdded = (path: string): boolean => changes.has(path) && !changes.get(path)!.before;
  const found: Located[] = [];
  for (const path of names[0] ? changes.keys() : []) {
    const base = path.slice(0, -names[0]!.length);
    if (!`/${path}`.endsWith(`/${names[0]}`) || !names.every((name) => isAdded(base + name))) continue;
    const entries = names.map((name) => after.entry(base + name)!);
    const extent = await extentOf((base + below(file)).replace(/\/$/, ''), [after]);
    if (extent.type !== 'files' || !extent.includes(path)) continue;
    reader.prefetch(entries);
    found.push(await locatedFiles(extent, entries, entries, reader));
  }
  return found;
}

/** For a node with no name to go by: the added files that have its content, or else its file's name. */
async function arrivedFiles(
  node: GraphNode,
  before: Located | undefined,
  comparison: Comparison,
  reader: Reader,
): Promise<Located[]> {
  const path = before?.file ?? node.loc.path;
  const old = before && comparison.before.entry(path);
  const hasItsName = (other: string): boolean => posix.basename(other) === posix.basename(path);
  const isBeside = (other: string): boolean => folderOf(other) === folderOf(path) && family(other) === family(path);
  const added = [...comparison.changes.values()]
    .flatMap((change) => (change.before ? [] : change.after!))
    .filter((entry) => hasItsName(entry.path) || (old && (isBeside(entry.path) || isCopy(old, entry, reader))));
  reader.prefetch(added);
  const found: Located[] = [];
  for (const entry of added) {
    const [from, source] = before?.how === 'range' ? [await reader.sourceOf(old!), await reader.sourceOf(entry)] : [];
    const meaning = from && source && (await meaningIn(node, from));
    const lines = meaning && (await followInto(node, meaning, source)).to;
    if (lines || !meaning) found.push(lines ? locatedAs(lines) : await locatedFile(entry, reader));
  }
  const copies = found.filter(({ content }) => content.print === before?.content.print);
  return copies.length > 0 ? copies : found.filter(({ file }) => hasItsName(file));
}

/** Whether the node is a declaration. `seen` is what it was, if that is known. */
export function isNamed(node: GraphNode, seen: Located | undefined): boolean {
  const isBuiltIn = node.kind === 'block' || (BUILT_IN_KINDS.has(node.kind) && hasParser(node.loc.path));
  return seen?.how === 'declaration' || (isBuiltIn && !rangeOf(node));
}

/** Every place that the node may have moved to. `before` is the node as it was, if that is known. */
export function newPlaces(
  node: GraphNode,
  before: Located | undefined,
  comparison: Comparison,
  reader: Reader,
): Promise<Located[]> {
  if (before?.how === 'files') return arrivedFolders(before, comparison, reader);
  if (before ? before.how !== 'declaration' : !isNamed(node, before))
    return arrivedFiles(node, before, comparison, reader);
  return arrivedDeclarations({ ...node, loc: { path: before?.file ?? node.loc.path } }, comparison, reader);
}

/** The likeliest of them: one with the same content, or the only one. */
export async function findMoved(
  node: GraphNode,
  before: Located,
  comparison: Comparison,
  reader: Reader,
): Promise<Located | undefined> {
  const places = await newPlaces(node, before, comparison, reader);
  return places.length === 1 ? places[0] : places.find(({ content }) => content.print === before.content.print);
}
