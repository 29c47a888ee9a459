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

export function hunksBetween(oldLines: string[], newLines: string[]): Hunk[] {
  const [before, after] = [oldLines.map((line) => line.trimEnd()), newLines.map((line) => line.trimEnd())];
  let [start, oldEnd, newEnd] = [0, before.length, after.length];
  while (start < oldEnd && start < newEnd && before[start] === after[start]) start++;
  while (start < oldEnd && start < newEnd && before[oldEnd - 1] === after[newEnd - 1])
    [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];
  const runs = diffArrays(before.slice(start, oldEnd), after.slice(start, newEnd), { maxEditLength: MAX_EDITS });
  if (!runs) return [{ before: [start, oldEnd], after: [start, newEnd] }];

  const hunks: Hunk[] = [];
  let [oldAt, newAt] = [start, start];
  let open: Hunk | undefined;
  for (const { added, removed, count } of runs) {
    if (!added && !removed) open = undefined;
    else if (!open) hunks.push((open = { before: [oldAt, oldAt], after: [newAt, newAt] }));
    if (!added) oldAt += count;
    if (!removed) newAt += count;
    if (open) [open.before[1], open.after[1]] = [oldAt, newAt];
  }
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
