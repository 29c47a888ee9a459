// One unclosed bracket or quote can make a parser misread the rest of a file. The lines at fault are found by parsing
// each indented block alone, within the headers that enclose it, and are then blanked out.
import { LIMITS } from '../../support/limits.js';
import type { Span } from '../model.js';
import { type Block, type Line, blocksOf, linesOf, openUp } from './blocks.js';
import { blank } from './mask.js';

export interface Repair {
  /** As long as the original. */
  text: string;
  /** What was blanked out or added, in order. */
  damage: Span[];
}

const MAX_DEPTH = 6;
const MAX_JOINS = 16;
/** What may start a string or comment whose further lines ignore the indentation. */
const MULTILINE = /`|"""|'''|<<|\/\*|=begin|[Rr@]#*"|\\$|^[^"\n]*(?:"[^"\n]*"[^"\n]*)*"[^"\n]*$|['"]$/m;

const textOf = (lines: Line[]): string => lines.map(({ indent, code }) => `${' '.repeat(indent)}${code}\n`).join('');
const spanOf = (block: Block): Span => ({ start: block[0]!.start, end: block.at(-1)!.end });

export async function repair(text: string, parses: (text: string) => Promise<boolean>): Promise<Repair> {
  const deadline = Date.now() + LIMITS.parseMilliseconds;
  const edits: (Span & { text: string })[] = [];
  const fits = (lines: Line[], context: Line[]): Promise<boolean> =>
    parses(textOf([...context, ...lines].sort((a, b) => a.start - b.start)));

  /** The shell if it parses, if need be with the brace that it lacks in place of the line end after the block. */
  async function closed(shell: Line[], context: Line[], end: number): Promise<Line[] | undefined> {
    if (await fits(shell, context)) return shell;
    const closer = { start: end, end: end + 1, code: '}', indent: shell[0]!.indent };
    if (!(await fits([...shell, closer], context))) return undefined;
    edits.push({ ...closer, text: '}' });
    return [...shell, closer];
  }

  async function mendBlock(block: Block, context: Line[], depth: number): Promise<void> {
    const span = spanOf(block);
    const { shell, runs } = openUp(block);
    const frame = runs.length > 0 && depth < MAX_DEPTH && (await closed(shell, context, span.end));
    if (frame) for (const run of runs) await mendLines(run, [...context, ...frame], depth + 1);
    else edits.push({ ...span, text: blank(text.slice(span.start, span.end)) });
  }

  async function mendLines(lines: Line[], context: Line[], depth: number): Promise<void> {
    const blocks = blocksOf(lines);
    const failing: number[] = [];
    for (const [index, block] of blocks.entries()) {
      if (Date.now() < deadline && !(await fits(block, context))) failing.push(index);
    }
    for (let at = 0; at < failing.length; at++) {
      const first = failing[at]!;
      // Text at the margin cuts the code around it into pieces that parse only together.
      const later = MULTILINE.test(textOf(blocks[first]!)) ? failing.slice(at + 1) : [];
      const ends = later.filter((index) => MULTILINE.test(textOf(blocks[index]!)) || index === later[0]);
      let whole: number | undefined;
      for (const last of new Set([...ends.slice(0, MAX_JOINS), ...later.slice(0, MAX_JOINS)])) {
        if (whole === undefined && (await fits(blocks.slice(first, last + 1).flat(), context))) whole = last;
      }
      if (whole === undefined) await mendBlock(blocks[first]!, context, depth);
      else at = failing.indexOf(whole);
    }
  }

  const lines = linesOf(text);
  // Without its opening tag, PHP is only text.
  const prelude = lines.splice(0, text.startsWith('<?php') ? 1 : 0);
  await mendLines(lines, prelude, 0);
  let repaired = '';
  for (const edit of edits.sort((a, b) => a.start - b.start))
    repaired += text.slice(repaired.length, edit.start) + edit.text;
  return { text: repaired + text.slice(repaired.length), damage: edits };
}
