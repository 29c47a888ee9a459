// Where a declaration begins and ends, which is not always where its syntax node does.
import type { Span } from '../model.js';
import { type Node, spanOf } from './nodes.js';
import type { TokenRules } from './tokens.js';

export interface ExtentRules extends Pick<TokenRules, 'directives' | 'indented'> {
  /** Parent types that belong to the declaration they wrap, such as `export`. */
  wrappers?: string[];
  /** Types of preceding siblings that belong to a declaration, such as attributes. */
  leading?: string[];
}

const isComment = (node: Node): boolean => node.type.includes('comment');

/** An indented block takes in the comments that follow its code. */
function endOfCode(node: Node): number {
  let last = node;
  for (let child = node.lastChild; child; child = isComment(child) ? child.previousSibling : child.lastChild) {
    if (!isComment(child)) last = child;
  }
  return last.endIndex;
}

export function extentOf(node: Node, { wrappers, leading, directives, indented }: ExtentRules): Span {
  let outer = node;
  for (let parent = outer.parent; parent && wrappers?.includes(parent.type); parent = parent.parent) outer = parent;
  const span = spanOf(outer);
  if (indented) span.end = endOfCode(outer);
  for (let sibling = leading && outer.previousNamedSibling; sibling; sibling = sibling.previousNamedSibling) {
    if (isComment(sibling) ? directives?.test(sibling.text) : leading?.includes(sibling.type)) {
      span.start = sibling.startIndex;
    } else if (!isComment(sibling)) break;
  }
  return span;
}
