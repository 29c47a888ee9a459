// Lists a tree's declarations, given what each kind of syntax node declares.
import { once, uniqueBy } from '../../support/collections.js';
import type { Declaration, DeclarationKind, Reference, Span } from '../model.js';
import type { Node } from './nodes.js';

export interface Draft extends Pick<
  Declaration,
  'variant' | 'aliases' | 'members' | 'shape' | 'isSignature' | 'isFallback' | 'sort'
> {
  /** A `scope` only gives its name, or its variant, to what it encloses. */
  kind: DeclarationKind | 'scope';
  /** With no name there is no declaration. */
  name: string | undefined;
  /** Owners that do not enclose it, such as a Go receiver. */
  owners?: string[];
  /** The extent, when that is not the visited node. */
  node?: Node | Span;
  /** Code elsewhere in the file that belongs to it. */
  also?(): (Node | Span)[];
  /** For a scope that is a callback or a literal. In a `function`, variables are local. */
  anonymous?: 'function' | 'literal';
  /** Gives no name to what is declared inside it. */
  isLeaf?: boolean;
  /** Only announces a definition. If the file holds that too, the declaration is said to be there. */
  isForward?: boolean;
}

export interface Visit {
  /** The kind of the innermost enclosing declaration. */
  within: Draft['kind'] | undefined;
  /** Its name. */
  owner: string | undefined;
  root: Node;
  path: string;
}

export type Declarers = Record<string, (node: Node, visit: Visit) => Draft | Draft[] | undefined | false>;

/** Code whose declarations are local to it, such as an anonymous function. */
export const localScope = (): Draft => ({ kind: 'scope', name: undefined, anonymous: 'function' });

export const literalScope = (): Draft => ({ kind: 'scope', name: undefined, anonymous: 'literal' });

export interface DeclaringFile {
  root: Node;
  path: string;
  /** Owners of everything in the file. */
  owners: string[];
  /** A node with its wrappers and decorators. */
  extent(node: Node): Span;
  referencesOf(node: Node): Reference[];
}

interface Scope extends Pick<Declaration, 'owners' | 'variant' | 'container'> {
  end: number;
  kind?: Draft['kind'];
}

/** Outer nodes come before inner ones. With `lines`, which ascend, only the nodes that reach one of them. */
function nodesOf(root: Node, types: string[], lines: number[] | undefined): Node[] {
  if (!lines) return root.descendantsOfType(types);
  const reaching = (line: number): Node[] =>
    root.descendantsOfType(types, { row: line - 1, column: 0 }, { row: line, column: 0 });
  return uniqueBy(lines.flatMap(reaching), ({ id }) => id);
}

export function collect(
  { root, path, owners, extent, referencesOf }: DeclaringFile,
  declarers: Declarers,
  lines?: number[],
): Declaration[] {
  const enclosing: Scope[] = [{ end: Infinity, owners }];
  const [found, forward] = [[] as Declaration[], [] as Declaration[]];
  for (const node of nodesOf(root, Object.keys(declarers), lines)) {
    // Keywords share their type name with the construct they start.
    if (!node.isNamed) continue;
    while (enclosing.at(-1)!.end <= node.startIndex) enclosing.pop();
    const outer = enclosing.at(-1)!;
    const visit = { within: outer.kind, owner: outer.owners.at(-1), root, path };
    for (const [index, draft] of [declarers[node.type]!(node, visit) || []].flat().entries()) {
      const { kind, name, node: whole = node, also, isForward, isLeaf, anonymous, ...rest } = draft;
      if (!name && kind !== 'scope') continue;
      const place = {
        owners: [...outer.owners, ...(rest.owners ?? [])],
        variant: [outer.variant, rest.variant].filter(Boolean).join(' ') || undefined,
        container: anonymous || kind === 'key' ? node.startIndex : outer.container,
      };
      if (index === 0 && !isLeaf) {
        const within = anonymous === 'function' ? anonymous : anonymous ? outer.kind : kind;
        enclosing.push({
          ...place,
          owners: [...place.owners, ...(name ? [name] : [])],
          kind: within,
          end: node.endIndex,
        });
      }
      if (kind === 'scope' || !name) continue;
      // Finding a node's parent is slow, and most declarations are never asked where they are.
      const spans = once(() => [whole, ...(also?.() ?? [])].map((part) => ('end' in part ? part : extent(part))));
      (isForward ? forward : found).push({
        ...rest,
        ...place,
        kind,
        name,
        builtFrom: () => referencesOf(node),
        get spans() {
          return spans();
        },
      });
    }
  }
  return [...found, ...forward];
}
