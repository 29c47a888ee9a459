// Hides text from a parser without moving what follows it.
import { blank } from '../formats/spans.js';
import type { Span } from '../model.js';

const CONDITIONAL =
  /\/\*[^]*?(?:\*\/|(?![^]))|\/\/.*|R"(\w*)\([^]*?\)\1"|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|^[ \t]*#[ \t]*(if|el|endif)(?:\\\n|\/\*[^]*?\*\/|.)*|^[ \t]*#[ \t]*define(?:\\\n|.)*|[{}()]/gm;

interface Conditional {
  /** The depth of brackets at `#if`, and after its first branch. */
  depth: number;
  depthAfter?: number;
  /** It follows a header, so each branch is a body. */
  isBody: boolean;
  branchStart: number;
}

/**
 * Blanks `#if`, `#else` and `#endif`, which may stand anywhere, so that every branch is parsed. Where each branch
 * opens the same bracket, or the branches share a header or a body, only the first can be.
 */
export function withoutConditionals(text: string): string {
  if (!/^[ \t]*#[ \t]*if/m.test(text)) return text;
  const [open, hidden] = [[] as Conditional[], [] as Span[]];
  let [depth, afterParenthesis] = [0, Infinity];
  for (const { 0: found, 2: directive, index } of text.matchAll(CONDITIONAL)) {
    const end = index + found.length;
    if (found === ')') afterParenthesis = end;
    if (found.length === 1) depth += '{('.includes(found) ? 1 : -1;
    if (!directive) continue;
    hidden.push({ start: index, end });
    const current = open.at(-1);
    const followsHeader = afterParenthesis < index && text.slice(afterParenthesis, index).trim() === '';
    if (directive === 'if') open.push({ depth, isBody: followsHeader, branchStart: end });
    else if (current) {
      const repeats = current.depthAfter === depth && (current.isBody || followsHeader || depth !== current.depth);
      if (repeats) hidden.push({ start: current.branchStart, end });
      current.depthAfter ??= depth;
      current.branchStart = end;
      depth = directive === 'endif' ? open.pop()!.depthAfter! : current.depth;
    }
  }
  let masked = '';
  for (const { start, end } of hidden.sort((a, b) => a.start - b.start)) {
    masked += text.slice(masked.length, start);
    masked += blank(text.slice(masked.length, end));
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

/** With blanks for its line breaks and its C comments, which would otherwise take in the next line. */
export const onOneLine = (code: string): string =>
  code.replace(/"[^"]*"|\/\/.*|\/\*[^]*?\*\/|\n/g, (part) => (part.startsWith('"') ? part : ' '.repeat(part.length)));
