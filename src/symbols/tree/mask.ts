// Hides text from a parser without moving what follows it.
import type { Span } from '../model.js';

export const blank = (text: string): string => ' '.repeat(text.length);

const CONDITIONAL =
  /\/\*[^]*?\*\/|\/\/.*|R"(\w*)\([^]*?\)\1"|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|^[ \t]*#[ \t]*(if|el|endif)(?:\\\n|\/\*[^]*?\*\/|.)*|^[ \t]*#[ \t]*define(?:\\\n|.)*|[{}()]/gm;

/**
 * Blanks `#if`, `#else` and `#endif`, which may stand anywhere, so that every branch is parsed. Where each branch
 * opens the same bracket or finishes the same construct, only the first can be.
 */
export function withoutConditionals(text: string): string {
  if (!/^[ \t]*#[ \t]*if/m.test(text)) return text;
  const open: { depth: number; isInside: boolean; hiddenFrom?: number }[] = [];
  let [masked, depth, afterParenthesis] = ['', 0, 0];
  const hide = (start: number, end: number): void => {
    masked += text.slice(masked.length, start) + blank(text.slice(start, end));
  };
  for (const { 0: found, 2: directive, index } of text.matchAll(CONDITIONAL)) {
    const isHidden = open.some(({ hiddenFrom }) => hiddenFrom !== undefined);
    if (!directive) {
      if (found === ')') afterParenthesis = index + 1;
      if (found.length === 1 && !isHidden) depth += '{('.includes(found) ? 1 : -1;
      continue;
    }
    if (!isHidden) hide(index, index + found.length);
    const branch = directive === 'endif' ? open.pop() : open.at(-1);
    if (directive === 'if')
      open.push({ depth, isInside: afterParenthesis > 0 && text.slice(afterParenthesis, index).trim() === '' });
    else if (directive === 'endif' && branch?.hiddenFrom !== undefined) hide(branch.hiddenFrom, index + found.length);
    else if (branch && !isHidden && (branch.isInside || branch.depth !== depth))
      branch.hiddenFrom = index + found.length;
  }
  return masked + text.slice(masked.length);
}

/** A span with the hidden text that belongs to it: a macro at the start of its line, the rest of an `#if` in it. */
export function withMasked({ start, end }: Span, text: string, masked: string): Span {
  if (masked === text) return { start, end };
  let from = start;
  while (masked[from - 1] === ' ' && text[from - 1] !== '\n') from--;
  let depth = 0;
  for (const { 0: found, 1: directive, index } of text.slice(start).matchAll(/^[ \t]*#[ \t]*(if|endif)/gm)) {
    if (start + index >= end && (depth === 0 || masked.slice(end, start + index).trim())) break;
    depth = Math.max(depth + (directive === 'if' ? 1 : -1), 0);
    end = Math.max(end, start + index + found.length);
  }
  return { start: start - text.slice(from, start).trimStart().length, end };
}
