// Line differences within a file. Done on decoded text, since git sees a UTF-16 file as binary and CRLF as an edit.
import { diffArrays } from 'diff/lib/diff/array.js';
import type { LineRange } from './lines.js';

/** Zero-based and end-exclusive, on each side. */
export interface Hunk {
  before: [start: number, end: number];
  after: [start: number, end: number];
}

/** Past this many edits, the lines between the first and the last difference are one hunk. */
const MAX_EDITS = 2000;

/** A line that only one side has cannot be matched, and leaving those out spares the search most of its work. */
function sharedLines(lines: string[], others: string[]): number[] {
  const known = new Set(others);
  return [...lines.keys()].filter((at) => known.has(lines[at]!));
}

export function hunksBetween(oldLines: string[], newLines: string[]): Hunk[] {
  let [start, oldEnd, newEnd] = [0, oldLines.length, newLines.length];
  const isSame = (one: string, other: string): boolean => one === other || one.trimEnd() === other.trimEnd();
  while (start < oldEnd && start < newEnd && isSame(oldLines[start]!, newLines[start]!)) start++;
  while (start < oldEnd && start < newEnd && isSame(oldLines[oldEnd - 1]!, newLines[newEnd - 1]!))
    [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];
  const before = oldLines.slice(start, oldEnd).map((line) => line.trimEnd());
  const after = newLines.slice(start, newEnd).map((line) => line.trimEnd());
  const [oldShared, newShared] = [sharedLines(before, after), sharedLines(after, before)];
  const runs = diffArrays(
    oldShared.map((at) => before[at]),
    newShared.map((at) => after[at]),
    { maxEditLength: MAX_EDITS },
  );

  const hunks: Hunk[] = [];
  let [oldNext, newNext] = [start, start];
  function match(oldLine: number, newLine: number): void {
    if (oldLine > oldNext || newLine > newNext) hunks.push({ before: [oldNext, oldLine], after: [newNext, newLine] });
    [oldNext, newNext] = [oldLine + 1, newLine + 1];
  }
  let [oldAt, newAt] = [0, 0];
  for (const { added, removed, count } of runs ?? []) {
    for (let at = 0; !added && !removed && at < count; at++)
      match(start + oldShared[oldAt + at]!, start + newShared[newAt + at]!);
    if (!added) oldAt += count;
    if (!removed) newAt += count;
  }
  match(oldEnd, newEnd);
  return hunks;
}

/**
 * Follows a range of lines from one text into another. A hunk that rewrites lines on both sides of an edge cannot be
 * split, so `from` is the range widened to cover it. `to` is absent if all the lines were deleted.
 */
export function carryRange(range: LineRange, fromText: string, toText: string): { from: LineRange; to?: LineRange } {
  let [start, end] = [range.startLine - 1, range.endLine];
  let [shiftStart, shiftEnd] = [0, 0];
  for (const { before, after } of hunksBetween(fromText.split('\n'), toText.split('\n'))) {
    const growth = after[1] - after[0] - (before[1] - before[0]);
    if (before[0] >= end) break;
    shiftEnd += growth;
    if (before[1] <= start) shiftStart += growth;
    else if (after[0] === after[1]) {
      // Of deleted lines that straddle an edge, only those outside move the range.
      shiftStart -= Math.max(0, start - before[0]);
      shiftEnd += Math.max(0, before[1] - end);
    } else if (growth !== 0) [start, end] = [Math.min(start, before[0]), Math.max(end, before[1])];
  }
  const from = { startLine: start + 1, endLine: end };
  const to = { startLine: start + shiftStart + 1, endLine: end + shiftEnd };
  return to.endLine < to.startLine ? { from } : { from, to };
}
