// Small questions that every grammar asks of a syntax node.
import type { Node } from 'web-tree-sitter';
import type { Span } from '../model.js';

export type { Node };

export const spanOf = (node: Node): Span => ({ start: node.startIndex, end: node.endIndex });

export const field = (node: Node | null | undefined, name: string): Node | undefined =>
  node?.childForFieldName(name) ?? undefined;

export const nameOf = (node: Node | null | undefined): string | undefined => field(node, 'name')?.text;

/** Named children without comments; with `types`, only those. */
export function childrenOf(node: Node | null | undefined, ...types: string[]): Node[] {
  const children = node?.namedChildren ?? [];
  return children.filter((child) => (types.length ? types.includes(child.type) : !child.type.includes('comment')));
}

/** A type as `Member.type` wants it: the same whatever its layout, comments, quotes or optional separators. */
export function typeText(node: Node | null | undefined): string | undefined {
  return node?.text
    .replace(/\/\*[^]*?\*\/|(?<![:\w])\/\/.*/g, ' ')
    .replaceAll("'", '"')
    .replace(/\s+/g, ' ')
    .replace(/ ?([^\w ]) ?/g, '$1')
    .replace(/[,;]([)\]}>])/g, '$1')
    .replace(/^:?\|?/, '')
    .trim();
}
