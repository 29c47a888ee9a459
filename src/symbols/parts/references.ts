// Reads the names that a declaration is built from, by a small table per language.
import type { Reference } from '../model.js';
import { type Node, childrenOf, fieldsOf } from '../tree/nodes.js';

/** Code of which only some members are taken, as in `Pick<Order, 'id'>`. */
export interface Narrowed extends Omit<Reference, 'name'> {
  node: Node | undefined;
}

export type PartsOf = (node: Node) => (Node | Narrowed | Reference | undefined)[];

/** For a type of syntax node, such names or the children that lead on to them. Any other type leads nowhere. */
export type BuiltFrom = Record<string, PartsOf>;

export const everyChild: PartsOf = (node) => childrenOf(node);
export const firstChild: PartsOf = (node) => childrenOf(node).slice(0, 1);

export const inFields =
  (...names: string[]): PartsOf =>
  (node) =>
    names.flatMap((name) => fieldsOf(node, name));

export const ofTypes =
  (...types: string[]): PartsOf =>
  (node) =>
    childrenOf(node, ...types);

const FUNCTION = /function|lambda|method|closure|block$/;

/** The spreads in a list or an object, at any depth. Those in a function that it holds belong to that function. */
export const spreadsOf =
  (...types: string[]): PartsOf =>
  (node) =>
    node.descendantsOfType(types).flatMap((spread): Narrowed[] => {
      const between: string[] = [];
      for (let outer = spread.parent!; outer.id !== node.id; outer = outer.parent!) between.push(outer.type);
      if (between.some((type) => FUNCTION.test(type))) return [];
      // PHP wraps each item, a spread included, in an element.
      const isNested = between.some((type) => type !== 'array_element_initializer');
      return [isNested ? { node: spread, isNested } : { node: spread }];
    });

/** The same step for each of several types, which blanks separate. */
export const each = (types: string, step: PartsOf): BuiltFrom =>
  Object.fromEntries(types.split(' ').map((type) => [type, step]));

const NAME_TYPE =
  /identifier$|^(?:constant|name|attribute|scope_resolution|string_content)$|^qualified_|^(?:member|selector|field|class_constant)_/;
const DOTTED_NAME = /^(?![\d.])[\w$.\x80-\uffff]+$/;

/** `db::Base` and `\Db\Base` are `db.Base`. */
function dottedName(node: Node): string | undefined {
  if (!NAME_TYPE.test(node.type)) return undefined;
  const name = node.text
    .replace(/\s+/g, '')
    .replace(/::|\\/g, '.')
    .replace(/^(?:this|self|Self|static|super|crate)?\./, '');
  return DOTTED_NAME.test(name) ? name : undefined;
}

export function referencesOf(declaration: Node, table: BuiltFrom): Reference[] {
  const references: Reference[] = [];
  // The list grows as it is read. Recursion would overflow on a union of thousands.
  const pending: Narrowed[] = [{ node: declaration }];
  for (const { node, ...narrowing } of pending) {
    if (!node) continue;
    const name = node === declaration ? undefined : dottedName(node);
    if (name) references.push({ name, ...narrowing });
    for (const next of name ? [] : (table[node.type]?.(node) ?? [])) {
      if (next && 'name' in next) references.push(next);
      else pending.push(next && 'node' in next ? { ...narrowing, ...next } : { ...narrowing, node: next });
    }
  }
  return references;
}
