// Finds what stands between an opener and its closer, in one pass.
import type { Span } from '../model.js';

/** An opener has no capturing group. Where several fit, the first wins. */
export type Delimiters = [opener: RegExp, closer: RegExp][];

/** A lazy pattern would search the rest of the text again for every opener that has no closer. */
export function delimited(text: string, delimiters: Delimiters): Span[] {
  const opener = new RegExp(delimiters.map(([{ source }]) => `(${source})`).join('|'), 'gu');
  const closers: (RegExp | undefined)[] = delimiters.map(([, closer]) => new RegExp(closer, 'g'));
  const spans: Span[] = [];
  for (let match; (match = opener.exec(text));) {
    const kind = match.slice(1).findIndex(Boolean);
    const closer = closers[kind];
    if (closer) closer.lastIndex = opener.lastIndex;
    if (closer?.test(text)) {
      spans.push({ start: match.index, end: closer.lastIndex });
      opener.lastIndex = closer.lastIndex;
    } else {
      closers[kind] = undefined;
      opener.lastIndex = match.index + 1;
    }
  }
  return spans;
}
