// Stretches of text, for the formats that are read without a syntax tree.
import type { Span } from '../model.js';

export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

export const spanOfMatch = (match: RegExpExecArray, offset = 0): Span => ({
  start: offset + match.index,
  end: offset + match.index + match[0].length,
});

export const columnOf = (offset: number, text: string): number =>
  offset === 0 ? 0 : offset - text.lastIndexOf('\n', offset - 1) - 1;

/** The text of a span with the `omitted` ones, which are in order, left out. */
export function textWithout(text: string, span: Span, omitted: Span[]): string {
  let [kept, at] = ['', span.start];
  for (const { start, end } of omitted.filter((one) => overlaps(one, span))) {
    kept += text.slice(at, Math.max(at, start));
    at = end;
  }
  return kept + text.slice(at, Math.max(at, span.end));
}

/** The spans are in order, and do not overlap. */
export function replaceSpans(text: string, spans: Span[], replace: (piece: string) => string): string {
  let [result, at] = ['', 0];
  for (const { start, end } of spans) {
    result += text.slice(at, start) + replace(text.slice(start, end));
    at = end;
  }
  return result + text.slice(at);
}

/** Without blank lines and trailing blanks. */
export const tightLines = (text: string): string =>
  text
    .split('\n')
    .map((line) => line.trimEnd())
    .filter(Boolean)
    .join('\n');

/** Spaces in place of the text, so that offsets and line numbers stay. */
export const blank = (text: string): string => text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));
