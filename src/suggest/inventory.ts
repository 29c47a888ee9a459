// Today's declarations and markers as plain data, from one pass over the files.
import type { Entry } from '../git/snapshot.js';
import type { Past } from '../history/past.js';
import { Corpus } from '../infer/corpus.js';
import { listsInFile } from '../infer/lists.js';
import type { Site, SiteList } from '../infer/model.js';
import { isSearched } from '../infer/quiet-files.js';
import type { Candidate } from '../locate/candidates.js';
import { type Source, mayHoldMarkers } from '../locate/source.js';
import type { LineRange } from '../support/lines.js';
import type { Markers } from '../symbols/markers.js';
import type { Member } from '../symbols/member.js';
import type { DeclarationKind } from '../symbols/model.js';
import { isCode } from '../symbols/registry.js';
import { familyOf, isWorthAContract, ownFiles } from './files.js';

/** Something that could be an end of a contract. */
export interface Item extends LineRange {
  path: string;
  /** A `folder` may be a glob. */
  kind: DeclarationKind | 'file' | 'folder';
  name: string;
  /** The packages, classes or keys around it. */
  owners: string[];
  aliases: string[];
  members: Member[];
  text: string;
  /** Its names are whatever fills `$NAME` in these. */
  patterns?: string[] | undefined;
}

export interface InventoryFile {
  entry: Entry;
  text: string;
  /** In order, outer before inner. A file that is not code is one item. */
  items: Item[];
}

export interface Inventory {
  files: Map<string, InventoryFile>;
  markers: Map<string, Markers>;
  /** The lists that the files declare. */
  lists: SiteList[];
  corpus: Corpus;
  unreadable: number;
  /** Files left unparsed because the project is too large. */
  skipped: number;
}

const UNIT_TEST = /^[tT]est(?:s?$|[_A-Z])/;
const NAMED_BRANCH = /\b(?:case|when) ["':]|" =>/g;
const DEFINITION = /^(?:(?:export|pub|const|let|var|val) )*\w+ = |^variable "/gm;
const MANY_NAMES = 5;
const MAX_PARSED_CHARACTERS = 40_000_000;

export const fileItem = (path: string, text = ''): Item => ({
  path,
  kind: 'file',
  name: path,
  owners: [],
  aliases: [],
  members: [],
  text,
  startLine: 1,
  endLine: text.split('\n').length,
});

export const encloses = (outer: Item, inner: Item): boolean =>
  outer.path === inner.path && outer.startLine <= inner.startLine && inner.endLine <= outer.endLine;

export const siteItem = ({ path, isFolder, declaration, startLine, endLine }: Site, patterns?: string[]): Item => ({
  ...fileItem(path),
  ...(isFolder ? { kind: 'folder' } : declaration),
  startLine,
  endLine,
  patterns,
});

function itemOf(source: Source, candidate: Candidate): Item {
  const { declarations, included, startLine, endLine } = candidate;
  // A constant and the type derived from it under the same name are known as the type.
  const isDerived = declarations[0]!.kind === 'value' && declarations[1]?.kind === 'type';
  const { kind, name, owners, aliases = [] } = declarations[isDerived ? 1 : 0]!;
  const all = [...declarations, ...included.map(({ declaration }) => declaration)];
  const members = kind === 'function' ? [] : all.flatMap((one) => one.members?.() ?? []);
  return {
    path: source.path,
    kind,
    name,
    owners,
    aliases,
    members,
    text: source.textOf(candidate),
    startLine,
    endLine,
  };
}

/** Leaves out what is local to a function, a class's own fields, and the tests that some languages keep inline. */
async function itemsOf(source: Source): Promise<Item[]> {
  // Routes are slow to find, and elsewhere their handlers have names, or lie in a function that has one.
  const withEndpoints = /^(?:script|rb|php)$/.test(familyOf(source.path));
  const candidates = [...source.all({ withEndpoints }), ...(await source.createdTables())].sort(
    (a, b) => a.startLine - b.startLine || b.endLine - a.endLine,
  );
  const depths = candidates.flatMap(({ declarations: [one] }) =>
    /^(?:endpoint|table)$/.test(one!.kind) ? [] : one!.owners.length,
  );
  const packageDepth = depths.reduce((least, depth) => Math.min(least, depth), familyOf(source.path) === 'go' ? 1 : 99);
  const items: Item[] = [];
  let [functionEnd, typeEnd] = [0, 0];
  for (const candidate of candidates) {
    const { kind, owners } = candidate.declarations[0]!;
    const isLocal = candidate.endLine <= functionEnd && kind !== 'endpoint' && kind !== 'table';
    const isField = kind === 'value' && owners.length > packageDepth && candidate.endLine <= typeEnd;
    if (isLocal || isField || kind === 'key' || kind === 'section') continue;
    if (kind === 'function') functionEnd = candidate.endLine;
    if (kind === 'type') typeEnd = Math.max(typeEnd, candidate.endLine);
    const item = itemOf(source, candidate);
    if (familyOf(item.path) !== 'rs' || !item.owners.some((owner) => UNIT_TEST.test(owner))) items.push(item);
  }
  return items;
}

/** Most functions use names that are defined elsewhere. One that dispatches on many defines them. */
function mayDefineNames(identity: string, text: string): boolean {
  const isFunction = /^\["(?:function|endpoint)"/.test(identity);
  if (identity === '') return (text.match(DEFINITION)?.length ?? 0) >= MANY_NAMES;
  return isFunction ? (text.match(NAMED_BRANCH)?.length ?? 0) >= MANY_NAMES : /[,;\n|][^]*[,;\n|]/.test(text);
}

export async function takeInventory(past: Past, folder: string): Promise<Inventory> {
  const corpus = new Corpus(past.reader);
  const inventory: Inventory = { files: new Map(), markers: new Map(), lists: [], corpus, unreadable: 0, skipped: 0 };
  const sourceOf = async (entry: Entry): Promise<Source> => (await past.reader.sourceOf(entry))!;
  let parsed = 0;
  for await (const { entry, text } of ownFiles(past, folder)) {
    const { path } = entry;
    if (text === undefined) {
      inventory.unreadable++;
      continue;
    }
    if (mayHoldMarkers(text)) inventory.markers.set(path, (await sourceOf(entry)).marked!.markers);
    if (!isWorthAContract(path, text)) continue;
    // The keys and sections of data and prose come and go too freely to be an end of a mined contract.
    const isParsed = isCode(path);
    if (isParsed && (parsed += text.length) > MAX_PARSED_CHARACTERS) {
      inventory.skipped++;
      continue;
    }
    const items = isParsed ? await itemsOf(await sourceOf(entry)) : [fileItem(path, text)];
    inventory.files.set(path, { entry, text, items });
    if ((isParsed || path.endsWith('variables.tf')) && isSearched(entry))
      inventory.lists.push(...(await listsInFile(entry, corpus, mayDefineNames)));
  }
  return inventory;
}

export const itemsIn = ({ files }: Inventory): Item[] => [...files.values()].flatMap(({ items }) => items);
