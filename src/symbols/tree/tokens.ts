// Turns a span of a syntax tree into the tokens that decide whether an edit is cosmetic.
import type { Node } from 'web-tree-sitter';
import type { Span, Token } from '../model.js';
import { markLeafValues } from '../parts/leaf-values.js';
import { type Quoting, usualQuoting } from './quoting.js';
import { type Syntax, copySyntax, lexemesOf, loosen, textOf } from './syntax.js';

export interface TokenRules {
  /** Types of string literals, in which every character counts. */
  strings: string[];
  /** Types that embed code in a string. */
  interpolations?: string[];
  /** For literals that are not in the usual quotes with backslash escapes. */
  quoting?(literal: string, node: Syntax, text: string): Quoting | undefined | false;
  /** Types that are one token, blanks and all, such as characters and regular expressions. */
  verbatim?: string[];
  /** The standard spelling of a number. */
  number?(literal: string): string;
  /** Types whose parentheses only group. */
  groupings?: string[];
  /** Types whose `body` field is left out of the shape. */
  functions: string[];
  /** Types of blocks that are marked by indentation. */
  indented?: string[];
  /** Types that are layout, besides comments. */
  ignored?: string[];
  /** Comments that instruct the compiler, and so are code. */
  directives?: RegExp;
  /** Types in which a trailing comma has meaning after a single item, as in a one-item tuple. */
  tuples?: string[];
  /** Drops or rewrites what a formatter may change among a node's children, which are free of comments. */
  tidy?(node: Syntax, text: string): Syntax[];
}

const CLOSERS = new Set([')', ']', '}', '>', '|']);
const isWord = (text: string): boolean => (text < '\x80' ? /^[\w$]/ : /^[\p{L}\p{N}]/u).test(text);
const NUMBER = /^(number|integer|float|imaginary|int)(_literal)?$/;
const CONTROL = /^(if|for|for_in|enhanced_for|foreach|for_range|while|do)_(statement|loop)$|^else(_if)?_clause$/;
const BRACED = /^(block|statement_block|compound_statement)$/;
/** These have brackets of their own in a print, or `return` and `x` on two lines would read as `return x`. */
const STATEMENTS =
  /^(program|module|block|block_body|statement_block|body_statement|statement_list|parenthesized_statements|interpolation)$/;

/** A literal's stretches of text, and the code between them. */
function stringParts(node: Syntax, text: string, rules: TokenRules): Syntax[] {
  const literal = textOf(node, text);
  const { open, close, flavour, cook = String } = rules.quoting?.(literal, node, text) || usualQuoting(literal);
  const stretch = (start: number, end: number): Syntax => {
    const content = cook(text.slice(Math.max(start, node.start + open), Math.min(end, node.end - close)));
    const canonical = flavour ? `\0${flavour}${JSON.stringify(content)}` : undefined;
    return { type: 'text', start, end, children: [], token: { text: content, kind: 'string', canonical } };
  };
  let at = node.start;
  const code = node.children.filter(({ type }) => rules.interpolations?.includes(type));
  const parts = code.flatMap((child) => {
    const before = stretch(at, child.start);
    at = child.end;
    return [before, child];
  });
  return [...parts, stretch(at, node.end)];
}

/** Some grammars give part of a node's text no child of its own. It must count all the same. */
function withGaps(node: Syntax, text: string): Syntax[] {
  const filled: Syntax[] = [];
  let start = node.start;
  for (const child of [...node.children, undefined]) {
    const end = child?.start ?? node.end;
    if (start < end && text.slice(start, end).trim()) filled.push(...lexemesOf({ start, end }, text));
    if (child) filled.push(child);
    start = child?.end ?? start;
  }
  return filled;
}

function withoutTrailingComma(node: Syntax, rules: TokenRules): Syntax[] {
  const { children } = node;
  const last = children.length - (CLOSERS.has(children.at(-1)?.type ?? '') ? 2 : 1);
  // After another comma or the opening bracket, it stands for a hole: `[a, , ]`.
  if (last < 1 || children[last]!.type !== ',' || /^[,[<]$/.test(children[last - 1]!.type)) return children;
  const isOnlyComma = children.findIndex((child) => child.type === ',') === last;
  return isOnlyComma && rules.tuples?.includes(node.type) ? children : children.toSpliced(last, 1);
}

const isLayout = (node: Syntax, text: string, rules: TokenRules): boolean =>
  node.type.endsWith('comment')
    ? !rules.directives?.test(textOf(node, text))
    : Boolean(rules.ignored?.includes(node.type));

function partsOf(node: Syntax, text: string, rules: TokenRules): Syntax[] {
  if (rules.strings.includes(node.type)) return stringParts(node, text, rules);
  if (node.children.length === 0 || rules.verbatim?.includes(node.type)) return [];
  node.children = withGaps(node, text).filter((child) => !isLayout(child, text, rules));
  node.children = withoutTrailingComma(node, rules);
  if (rules.groupings?.includes(node.type) && node.children.length > 2) loosen(node);
  if (CONTROL.test(node.type)) {
    // Braces around a single statement are optional.
    for (const child of node.children.filter(({ type }) => BRACED.test(type))) {
      if (child.children.filter((part) => !isLayout(part, text, rules)).length === 3) loosen(child);
    }
  }
  const parts = rules.tidy?.(node, text) ?? node.children;
  if (parts.length === 0) node.token = { text: '', kind: 'mark' };
  return parts;
}

function depthOf(node: Node, { indented }: TokenRules): number {
  let depth = 0;
  for (let outer = indented && node.parent; outer; outer = outer.parent) if (indented?.includes(outer.type)) depth++;
  return depth;
}

export function tokensOf(root: Node, text: string, span: Span, rules: TokenRules): Token[] {
  const tokens: Token[] = [];

  function emitLeaf(node: Syntax, inBody: boolean, isDoc: boolean, indent: number, path: string): boolean {
    // A string that reaches beyond the span counts only as far as the span does.
    const whole = node.start >= span.start && node.end <= span.end;
    const raw = text.slice(Math.max(node.start, span.start), Math.min(node.end, span.end));
    const canonical = rules.number && NUMBER.test(node.type) ? rules.number(raw) : undefined;
    const token: Syntax['token'] = ((whole || node.token?.text === '') && node.token) || {
      text: raw,
      kind: isWord(raw) ? 'word' : 'mark',
      canonical,
    };
    if (token.kind !== 'string' && token.text.trim() === '') return false;
    // Spelt out, since spreading objects of several shapes is slow enough to show on a large file.
    const { start, grouping } = node;
    tokens.push({
      text: token.text,
      kind: token.kind,
      canonical: token.canonical,
      start,
      inBody,
      isDoc,
      indent,
      grouping,
      path: `${path} ${node.type}`,
    });
    return !node.grouping;
  }

  /** Whether the node came to anything. One with a single part adds no brackets, so wrappers make no difference. */
  function emit(node: Syntax, inBody: boolean, isDoc: boolean, indent: number, path: string): boolean {
    if (node.end <= span.start || node.start >= span.end || isLayout(node, text, rules)) return false;
    isDoc ||= Boolean(node.doc);
    inBody ||= isDoc || Boolean(node.body);
    const parts = node.token ? [] : partsOf(node, text, rules);
    if (parts.length === 0) return emitLeaf(node, inBody, isDoc, indent, path);
    const open: Token = { text: '', kind: 'nest', start: node.start, inBody, isDoc };
    tokens.push(open);
    const inner = indent + (rules.indented?.includes(node.type) ? 1 : 0);
    const first = parts.length === 1 ? `${path} ${node.type}` : `${node.type} first`;
    const emitted = parts.filter((part, at) => emit(part, inBody, isDoc, inner, at === 0 ? first : node.type));
    if (emitted.length > 1) {
      open.text = STATEMENTS.test(node.type) ? '{' : '(';
      open.inBody ||= emitted.filter((part) => !part.body && !part.doc).length < 2;
      open.isDoc ||= emitted.filter((part) => !part.doc).length < 2;
      tokens.push({ text: ')', kind: 'nest', start: node.end, inBody: open.inBody, isDoc: open.isDoc });
    }
    return emitted.length > 0;
  }

  // Start outside any string or comment, so that a span within one is seen for what it is.
  let top = root.descendantForIndex(span.start, span.end) ?? root;
  if (top.startIndex < span.start || top.endIndex > span.end) top = top.parent ?? top;
  const cursor = top.walk();
  try {
    // Text that was hidden from the parser may stand before or after all that it saw.
    const extent = top.id === root.id ? { start: 0, end: text.length } : {};
    const syntax = { ...copySyntax(cursor, span, rules.functions), ...extent };
    markLeafValues(syntax, text);
    emit(syntax, false, false, depthOf(top, rules), '');
  } finally {
    cursor.delete();
  }
  return tokens.filter((token) => token.kind !== 'nest' || token.text !== '');
}
