// Tells a rename from an edit, by the two sides of one node.
import { posix } from 'node:path';
import { offsetsOf } from '../symbols/parts/scopes.js';
import type { Located } from './model.js';

export interface Rename {
  /** The words that only one of the two names has. */
  words: Set<string>;
  /** What other code called the node, and no longer can. */
  oldNames: string[];
}

const WORD = /[\p{L}\p{N}_$]+/gu;
const ROUTE = /^[A-Z]+ (?=\/)/;

/** Its own name and those around it. An alias, such as a model's table, is content. */
function namesOf({ how, file, names, owners = [] }: Located): string[] {
  if (how === 'file') return [posix.basename(file)];
  const [own] = names;
  return own === undefined ? [] : [...owners, ...names.filter((name) => name.includes(own))];
}

const wordsIn = (names: string[]): string[] => names.flatMap((name) => name.replace(ROUTE, '').match(WORD) ?? []);
const without = (all: string[], others: string[]): string[] => all.filter((one) => !others.includes(one));

/** How the node, its class or its file was renamed, if it was. */
export function renameOf(before: Located, after: Located): Rename | undefined {
  const [old, current] = [namesOf(before), namesOf(after)];
  const gone = without(wordsIn(old), wordsIn(current));
  const words = new Set([...gone, ...without(wordsIn(current), wordsIn(old))]);
  // A caller spells a route's parameters in its own way, so only the segments can be looked for.
  const spellings = (name: string): string[] => (ROUTE.test(name) ? gone.map((word) => `/${word}`) : [name]);
  return words.size > 0 ? { words, oldNames: [...new Set(without(old, current).flatMap(spellings))] } : undefined;
}

/** The text with a placeholder for the renamed words. A run of them gives one, since a heading may gain a word. */
export const nameless = (text: string, words: Set<string>): string =>
  text.replace(WORD, (word) => (words.has(word) ? '\uFFFD' : word)).replace(/\uFFFD(?:[ -]\uFFFD)+/g, '\uFFFD');

/** Whether the two have the same content, their names aside. */
export function isSameButForName(before: Located, after: Located, rename = renameOf(before, after)): boolean {
  const words = rename?.words ?? new Set<string>();
  return nameless(before.content.print, words) === nameless(after.content.print, words);
}

/** How the parts of a node were renamed, if some left it and as many joined. */
export function renameOfParts(before: Located | undefined, after: Located | undefined): Rename | undefined {
  const [old, current] = [[...new Set(before?.partNames)], [...new Set(after?.partNames)]];
  const [gone, added] = [without(old, current), without(current, old)];
  return gone.length > 0 && gone.length === added.length
    ? { words: new Set([...gone, ...added]), oldNames: gone }
    : undefined;
}

const stringsOf = ({ content }: Located): string =>
  JSON.stringify(content.tokens.flatMap(({ kind, text, isDoc }) => (kind === 'string' && !isDoc ? text : [])).sort());

/**
 * The rename of a base class or a constant, if that is all that happened to the node. `fileText` is that of the new
 * side: while it has the old name, the node has only turned to another declaration.
 */
export function soleRenameOfParts(before: Located, after: Located, fileText: () => string): Rename | undefined {
  const rename = renameOfParts(before, after);
  // `READ = "READ"` may have got a new value along with its name.
  if (!rename || !isSameButForName(before, after, rename) || stringsOf(before) !== stringsOf(after)) return undefined;
  return rename.oldNames.some((name) => offsetsOf(name, fileText()).length > 0) ? undefined : rename;
}
