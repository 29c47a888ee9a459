// The names in a document or a file with no parser: a table's first column, list items, headings, keys, lone words.
import type { Source } from '../locate/source.js';
import { groupBy } from '../support/collections.js';
import { isDocument } from '../symbols/file-names.js';
import type { Span } from '../symbols/model.js';
import { commentsIn, withoutComments } from './comments.js';
import { entriesInDocument } from './document-mentions.js';
import type { AtOffset, ListInFile, Mention } from './model.js';
import { keysIn, linesOf } from './text-mentions.js';

const LONE_WORD = /^\s*([\p{L}\p{N}_.@/-]+)(?:[,;]?\s*$|(?:\[[\w,-]*\])?[<>=~!]=)/u;
/** A line of the file that an X macro includes. */
const MACRO_CALL = /^[A-Z][A-Z\d_]*\(\s*(\w+)\s*[,)]/;

function entriesInLines(text: string, offset: number): AtOffset<Mention>[] {
  const words = linesOf(text, offset).flatMap(({ line, start }): AtOffset<Mention>[] => {
    const word = (LONE_WORD.exec(line) ?? MACRO_CALL.exec(line))?.[1];
    return word ? [{ text: word, kind: 'item', start }] : [];
  });
  return [...keysIn(text, offset, 'key'), ...words];
}

export function listsInText({ path, text, outline }: Source, { spans }: { spans: Span[] }): ListInFile[] {
  const code = withoutComments(text, commentsIn(path, text, outline));
  const isProse = isDocument(path) && !path.endsWith('.txt');
  if (outline && !isProse) return [];
  const entries = spans.flatMap(({ start, end }) =>
    (isProse ? entriesInDocument : entriesInLines)(code.slice(start, end), start),
  );
  return [...groupBy(entries, ({ kind }) => kind).values()].map((group) => ({
    rank: 'outer',
    names: group.map(({ text: name, start }) => ({ name, role: 'name', start })),
  }));
}
