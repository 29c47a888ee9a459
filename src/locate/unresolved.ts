// Why a whole file stands in for a node.
import { posix } from 'node:path';
import type { Entry } from '../git/snapshot.js';
import type { GraphNode } from '../graph/model.js';
import { LIMITS, mebibytes } from '../support/limits.js';
import { nearest } from '../support/nearest.js';
import { fold } from '../support/spelling.js';
import { wasComparedWhole } from '../symbols/registry.js';
import { bestOf } from './candidates.js';
import { candidatesFor, mayBeWholeFile, meaningIn, rangeOf } from './meaning.js';
import type { Source } from './source.js';

const WORD = /[\p{L}\p{N}_-]+/gu;

const lettersOf = (word: string): string => [...word.toLowerCase()].sort().join('');

/** The word that `typed` is a typo of: in another case style, with letters swapped, or an edit or two away. */
function meantBy(typed: string, words: string[]): string | undefined {
  const restyled = words.find((word) => fold(word) === fold(typed));
  if (restyled || typed.length < 3) return restyled;
  const swapped = words.filter((word) => word.length === typed.length && lettersOf(word) === lettersOf(typed));
  return nearest(typed, words, typed.length < 8 ? 1 : 2) ?? nearest(typed, swapped, 2);
}

/** A custom node that is named after its file, or that an earlier version took for the file, is no typo. */
async function meansWholeFile(node: GraphNode, source: Source): Promise<boolean> {
  if (wasComparedWhole(source.path) && node.loc.line === undefined) return true;
  const isNamedAfterFile = fold(posix.basename(source.path)).includes(fold(posix.basename(node.name)));
  return isNamedAfterFile || bestOf(await candidatesFor(node, source)).length > 0;
}

/** The name of something in the file that the node's name nearly spells. */
export async function nearMiss(node: GraphNode, source: Source): Promise<string | undefined> {
  if (!source.isParsed || (mayBeWholeFile(node) && (await meansWholeFile(node, source)))) return undefined;
  const words = new Set(source.text.match(WORD));
  const typed = node.name.match(WORD) ?? [];
  // The typo may also be in a comment. So if the file has every word of the name, each is tried as the typo.
  const unknown = typed.filter((word) => !words.has(word));
  const doubted = unknown.length > 0 ? unknown : typed.slice(-1);
  const others = [...words].filter((word) => !doubted.includes(word));
  const name = node.name.replace(WORD, (word) => (doubted.includes(word) && meantBy(word, others)) || word);
  return name !== node.name && bestOf(await candidatesFor({ ...node, name }, source)).length > 0 ? name : undefined;
}

export const whyAbsent = ({ loc }: GraphNode): string => `is placed in ${loc.path}, which is not in the repository`;

/** Worded to come after the node's id. Nothing, if the whole file is what the graph meant. */
export async function whyUnresolved(
  node: GraphNode,
  entry: Entry | undefined,
  source: Source | undefined,
): Promise<string | undefined> {
  const { path } = node.loc;
  if (!entry) return whyAbsent(node);
  if (entry.type === 'submodule') {
    return entry.path === path ? undefined : `is inside the submodule ${entry.path}, so any update of that counts`;
  }
  if (node.kind === 'file' && !rangeOf(node)) return undefined;
  const standsIn = 'so the whole file stands in';
  if (!source) return `is in a file larger than ${mebibytes(LIMITS.readBytes)}, ${standsIn}`;
  if (source.unparsedBecause) return `is not looked for in ${path} because ${source.unparsedBecause}, ${standsIn}`;
  if (rangeOf(node)) return `starts past the end of ${path}, ${standsIn}`;
  if (node.kind === 'block') return `has no markers in ${path}, ${standsIn}`;
  // The change brings in a namesake of a node that stood for its whole file.
  const meaning = await meaningIn(node, source);
  if (meaning?.how === 'declaration')
    return `stood for all of ${path}, but will now mean only its namesake at line ${meaning.chosen.startLine}; the kind "file" keeps the whole`;
  const guess = await nearMiss(node, source);
  if (guess) return `is not found in ${path}, ${standsIn}; did you mean "${guess}"?`;
  if (mayBeWholeFile(node)) return undefined;
  return source.isParsed ? `is not found in ${path}, ${standsIn}` : `is in ${path}, which has no parser, ${standsIn}`;
}
