// A node's code in small pieces, so that the part which another node also holds can be set aside.
import type { Snapshot } from '../git/snapshot.js';
import type { Span, Token } from '../symbols/model.js';
import { importsIn } from '../symbols/tree/import-statements.js';
import type { Located } from './model.js';
import type { Reader } from './reader.js';

export interface Piece {
  text: string;
  isDoc?: boolean | undefined;
  /** The other node holds it too. */
  isShared?: boolean;
}

/** What a node holds of each file. */
export type SpansByFile = Map<string, Span[]>;

export const WHOLE: Span = { start: 0, end: Infinity };

/** Quotes and separators are left out, since adding an entry puts them on its neighbours. */
const ATOM = /[\p{L}\p{N}_]+|[^\s,;"']/gu;

/** Data, prose and plain text come as one long token, which is split into words and marks. */
export function piecesOf(tokens: Token[]): Piece[] {
  return tokens.flatMap(({ kind, text, canonical = text, grouping, indent, isDoc }) => {
    if (grouping) return [];
    const atoms = kind === 'string' ? [`"${canonical}`] : (canonical.match(ATOM) ?? []);
    return atoms.map((atom) => ({ text: indent ? `${indent} ${atom}` : atom, isDoc }));
  });
}

export function coverageOf(located: Located | undefined): SpansByFile {
  if (!located) return new Map();
  if (located.folder) return new Map(located.folder.paths.map((path) => [path, [WHOLE]]));
  return new Map([[located.file, located.how === 'file' ? [WHOLE] : located.spans]]);
}

const holds = (spans: Span[], { start, end }: Span): boolean =>
  spans.some((one) => one.start <= start && end <= one.end);

export const isInside = (inner: SpansByFile, outer: SpansByFile): boolean =>
  [...inner].every(([file, spans]) => spans.every((span) => holds(outer.get(file) ?? [], span)));

export const overlap = (one: SpansByFile, other: SpansByFile): boolean =>
  [...one].some(([file, spans]) => spans.some((a) => other.get(file)?.some((b) => a.start < b.end && b.start < a.end)));

function cutAt(cuts: Span[], span: Span): Span[] {
  const inner = cuts.flatMap(({ start, end }) => [start, end]).filter((at) => span.start < at && at < span.end);
  const edges = [...new Set([span.start, ...inner.sort((a, b) => a - b), span.end])];
  return edges.slice(1).map((end, index) => ({ start: edges[index]!, end }));
}

async function piecesInFile(located: Located, other: Span[], snapshot: Snapshot, reader: Reader): Promise<Piece[]> {
  const source = located.spans.length > 0 && (await reader.sourceOf(snapshot.entry(located.file)!));
  if (!source) return [{ text: located.content.print, isShared: other.length > 0 }];
  // An import comes and goes with the other node's edit.
  const shared = other.length > 0 && source.outline ? [...other, ...importsIn(source.outline)] : other;
  return located.spans
    .flatMap((span) => cutAt(shared, span))
    .flatMap((span) => {
      const isShared = holds(shared, span);
      return piecesOf(source.contentOfSpan(span).tokens).map((piece) => ({ ...piece, isShared }));
    });
}

/** The pieces of `located`, with those marked that `other` covers. */
export async function markedPieces(
  located: Located | undefined,
  other: SpansByFile,
  snapshot: Snapshot,
  reader: Reader,
): Promise<Piece[]> {
  if (!located) return [];
  if (!located.folder) return piecesInFile(located, other.get(located.file) ?? [], snapshot, reader);
  const pieces: Piece[][] = [];
  for (const file of located.folder.files) {
    const name = { text: file.file.slice(located.folder.base.length), isShared: other.has(file.file) };
    pieces.push([name], await markedPieces(file, other, snapshot, reader));
  }
  return pieces.flat();
}
