// Turns a span of a syntax tree into the tokens that decide whether an edit is cosmetic.
import type { Node, TreeCursor } from 'web-tree-sitter';
import type { Span, Token } from '../model.js';

/** A plain copy of a syntax node: rules can read and replace these without calling into WebAssembly. */
export interface Syntax extends Span {
  type: string;
  children: Syntax[];
  /** Is the `body` of a function. */
  body?: boolean;
  /** Stands for the node and its children. */
  token?: Pick<Token, 'text' | 'kind'>;
  grouping?: boolean;
}

export interface TokenRules {
  /** Types of string literals, in which every character counts. */
  strings: string[];
  /** Types that embed code in a string. */
  interpolations?: string[];
  /** The content of a literal, the same in every quote style that means the same. */
  unquote?(literal: string): string;
  /** Types whose parentheses only group. */
  groupings?: string[];
  /** Types whose `body` field is left out of the shape. */
  functions: string[];
  /** Types of blocks that are marked by indentation. */
  indented?: string[];
  /** Types that are layout, besides comments. */
  ignored?: string[];
  /** Types in which a trailing comma has meaning after a single item, as in a one-item tuple. */
  tuples?: string[];
  /** Drops or rewrites what a formatter may change among a node's children, which are free of comments. */
  tidy?(node: Syntax, text: string): Syntax[];
}

const CLOSERS = new Set([')', ']', '}', '>']);
const WORD = /^[\p{L}\p{N}_$]/u;

export function unquote(literal: string): string {
  const [, prefix = '', , content] = /^(\w*)("""|'''|["'`])([^]*)\2$/.exec(literal) ?? [];
  if (content === undefined) return literal;
  return prefix + content.replace(/\\([^])/g, (escape, next: string) => (`"'\``.includes(next) ? next : escape));
}

function copy(cursor: TreeCursor, span: Span, rules: TokenRules): Syntax {
  const node: Syntax = { type: cursor.nodeType, start: cursor.startIndex, end: cursor.endIndex, children: [] };
  if (node.end <= span.start || node.start >= span.end || !cursor.gotoFirstChild()) return node;
  const isFunction = rules.functions.includes(node.type);
  do {
    const child = copy(cursor, span, rules);
    if (isFunction && cursor.currentFieldName === 'body') child.body = true;
    node.children.push(child);
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return node;
}

/** Some grammars give part of a node's text no child of its own. It must count all the same. */
function withGaps(node: Syntax, children: Syntax[], text: string, exact: boolean): Syntax[] {
  const filled: Syntax[] = [];
  let at = node.start;
  for (const child of [...children, undefined]) {
    const end = child?.start ?? node.end;
    const raw = at < end ? text.slice(at, end) : '';
    const gap = exact ? raw : raw.replaceAll('\\\n', '').trim();
    const token = { text: gap, kind: exact ? 'string' : 'mark' } as const;
    if (gap) filled.push({ type: gap, start: at, end, children: [], token });
    if (child) filled.push(child);
    at = child?.end ?? at;
  }
  return filled;
}

function withoutTrailingComma(node: Syntax, rules: TokenRules): Syntax[] {
  const { children } = node;
  const last = children.length - (CLOSERS.has(children.at(-1)?.type ?? '') ? 2 : 1);
  if (last < 1 || children[last]!.type !== ',') return children;
  const isOnlyComma = children.findIndex((child) => child.type === ',') === last;
  return isOnlyComma && rules.tuples?.includes(node.type) ? children : children.toSpliced(last, 1);
}

function partsOf(node: Syntax, text: string, rules: TokenRules): Syntax[] {
  if (rules.strings.includes(node.type)) {
    const code = node.children.filter((child) => rules.interpolations?.includes(child.type));
    if (code.length) return withGaps(node, code, text, true);
    node.token = { text: (rules.unquote ?? unquote)(text.slice(node.start, node.end)), kind: 'string' };
    return [];
  }
  if (node.children.length === 0) return [];
  node.children = withGaps(node, node.children, text, false).filter((child) => !isLayout(child, rules));
  node.children = withoutTrailingComma(node, rules);
  if (rules.groupings?.includes(node.type)) {
    for (const child of node.children) child.grouping = child.type === '(' || child.type === ')';
  }
  const parts = rules.tidy?.(node, text) ?? node.children;
  if (parts.length === 0) node.token = { text: '', kind: 'mark' };
  return parts;
}

const isLayout = (node: Syntax, rules: TokenRules): boolean =>
  (node.type.endsWith('comment') && !node.token) || Boolean(rules.ignored?.includes(node.type));

export function tokensOf(root: Node, text: string, span: Span, rules: TokenRules): Token[] {
  const tokens: Token[] = [];

  function emitLeaf(node: Syntax, inBody: boolean, indent: number): boolean {
    // A string that reaches beyond the span counts only as far as the span does.
    const whole = node.start >= span.start && node.end <= span.end;
    const raw = text.slice(Math.max(node.start, span.start), Math.min(node.end, span.end));
    const token = whole && node.token ? node.token : { text: raw, kind: WORD.test(raw) ? 'word' : 'mark' };
    if (token.kind !== 'string' && token.text.trim() === '') return false;
    tokens.push({ ...token, start: node.start, inBody, indent, grouping: node.grouping } as Token);
    return !node.grouping;
  }

  /** Whether the node came to anything. One with a single part adds no brackets, so wrappers make no difference. */
  function emit(node: Syntax, inBody: boolean, indent: number): boolean {
    if (node.end <= span.start || node.start >= span.end || isLayout(node, rules)) return false;
    inBody ||= Boolean(node.body);
    const parts = node.token ? [] : partsOf(node, text, rules);
    if (parts.length === 0) return emitLeaf(node, inBody, indent);
    const open: Token = { text: '', kind: 'nest', start: node.start, inBody };
    tokens.push(open);
    const inner = indent + (rules.indented?.includes(node.type) ? 1 : 0);
    let emitted = 0;
    for (const part of parts) if (emit(part, inBody, inner)) emitted++;
    if (emitted > 1) {
      open.text = '(';
      tokens.push({ text: ')', kind: 'nest', start: node.end, inBody });
    }
    return emitted > 0;
  }

  // Start outside any string or comment, so that a span within one is seen for what it is.
  let top = root.descendantForIndex(span.start, span.end) ?? root;
  if (top.startIndex < span.start || top.endIndex > span.end) top = top.parent ?? top;
  const cursor = top.walk();
  try {
    emit(copy(cursor, span, rules), false, 0);
  } finally {
    cursor.delete();
  }
  return tokens.filter((token) => token.kind !== 'nest' || token.text !== '');
}
