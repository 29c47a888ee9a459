// What the change itself does to a holder's file, which tells whether its author has decided on the new name.
import type { FileChange } from '../git/comparison.js';
import { isCode } from '../symbols/registry.js';
import type { Corpus } from './corpus.js';
import type { Holder } from './model.js';
import { spellingsAt } from './read-site.js';
import { isInFunction } from './site-kinds.js';
import { encloses, sitesIn } from './sites.js';

export interface HolderEdit {
  /** The change creates the holder. */
  isNew: boolean;
  /** It adds a line to the holder itself. */
  isInside: boolean;
  /** The folded names that it gives the holder itself, of this list or not. */
  gained: string[];
  /** The lines that it adds to the holder as comments. */
  comments: string;
  /** The lines that it adds to the file's other types, constants and keys. */
  otherLists: string;
}

const COMMENT = /^\s*(?:\/\/|#|--\s|<!--)/;
/** A comment after the last entry is no part of a key. */
const TRAILING_LINES = 10;

export async function editOf(holder: Holder, { before, after }: FileChange, corpus: Corpus): Promise<HolderEdit> {
  const old = before && (await spellingsAt(before, holder, corpus, holder.kind));
  const current = old && (await spellingsAt(after!, holder, corpus, holder.kind));
  // One word for another, such as a new version, is no new name unless the list has lost one too.
  const mayAnswer = current !== undefined && (current.size > old!.size || holder.removed.length > 0);
  const added = new Set(corpus.linesOnlyIn(after, before).split('\n'));
  const lines = corpus.reader.textOf(after!)!.split('\n');
  const addedIn = (first: number, last: number): string[] =>
    lines.slice(first - 1, last).filter((line) => added.has(line));
  const own = holder.site;
  const others = (await sitesIn(after!, corpus))
    .map(({ site }) => site)
    .filter((site) => !isInFunction(site) && !encloses(site, own) && !encloses(own, site));
  return {
    isNew: old === undefined,
    isInside: own.declaration !== undefined && addedIn(own.startLine, own.endLine).length > 0,
    gained: mayAnswer ? [...current].filter((spelling) => !old!.has(spelling)) : [],
    comments: addedIn(own.startLine, own.endLine + (isCode(own.path) ? 0 : TRAILING_LINES))
      .filter((line) => COMMENT.test(line))
      .join('\n'),
    otherLists: others.flatMap(({ startLine, endLine }) => addedIn(startLine, endLine)).join('\n'),
  };
}
