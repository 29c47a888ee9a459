// Small questions that every grammar asks of a syntax node.
import type { Node } from 'web-tree-sitter';
import type { Span } from '../model.js';

export type { Node };

export const COMMENTS = [
  'comment',
  'line_comment',
  'block_comment',
  'multiline_comment',
  'documentation_comment',
  'html_comment',
];

const LITERAL = /^(?:[\w@:]?(["'`])([^]*)\1|:(\w+)|(-?\d[\w.]*))$/;
/** A string in a type. The quote of a Rust lifetime, as in `<'a, 'b>`, opens none. */
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'(?!\w)/g;

export const spanOf = (node: Node): Span => ({ start: node.startIndex, end: node.endIndex });

export const field = (node: Node | null | undefined, name: string): Node | undefined =>
  node?.childForFieldName(name) ?? undefined;

export const nameOf = (node: Node | null | undefined): string | undefined => field(node, 'name')?.text;

/** Named children without comments; with `types`, only those. */
export function childrenOf(node: Node | null | undefined, ...types: string[]): Node[] {
  const children = node?.namedChildren ?? [];
  return children.filter((child) => (types.length ? types.includes(child.type) : !child.type.includes('comment')));
}

export const fieldsOf = (node: Node | null | undefined, name: string): Node[] =>
  node?.childrenForFieldName(name).filter((child) => child.isNamed) ?? [];

/** The run of annotations or attributes before a node, where the grammar makes them its siblings. */
export function siblingsBefore(node: Node, type: string): Node[] {
  const found: Node[] = [];
  for (let at = node.previousNamedSibling; at; at = at.previousNamedSibling) {
    if (at.type === type) found.push(at);
    else if (!at.type.includes('comment')) break;
  }
  return found;
}

/** What a string, symbol or number literal stands for; `undefined` for anything else. */
export function literalOf(node: Node | null | undefined): string | undefined {
  const [, quote, content, symbol, number] = LITERAL.exec(node?.text ?? '') ?? [];
  return quote && /string|symbol|char|rune/.test(node!.type) ? content : (symbol ?? number);
}

function withoutComments(node: Node): string {
  let { text } = node;
  if (!/[/#]/.test(text)) return text;
  for (const comment of node.descendantsOfType(COMMENTS).reverse()) {
    text = `${text.slice(0, comment.startIndex - node.startIndex)} ${text.slice(comment.endIndex - node.startIndex)}`;
  }
  return text;
}

/** A type as `Member.type` wants it: the same whatever its layout, comments, quotes or optional separators. */
export function typeText(node: Node | null | undefined): string | undefined {
  if (!node) return undefined;
  return withoutComments(node)
    .replace(QUOTED, (literal) => literal.replaceAll("'", '"'))
    .replace(/\s+/g, ' ')
    .replace(/ ?([^\w ]) ?/g, '$1')
    .replace(/[,;]([)\]}>])/g, '$1')
    .replace(/^:?\|?/, '')
    .trim();
}
