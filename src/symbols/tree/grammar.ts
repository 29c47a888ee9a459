// Makes a Language from a table of what each kind of syntax node declares.
import { once } from '../../support/collections.js';
import type { Declaration, DeclarationKind, Language, Outline, Span } from '../model.js';
import { type Node, spanOf } from './nodes.js';
import { parseTree } from './parser.js';
import { statementsNaming } from './statements.js';
import { type TokenRules, tokensOf } from './tokens.js';

export interface Draft extends Pick<Declaration, 'variant' | 'aliases' | 'members' | 'shape'> {
  /** A `scope` only gives its name, or its variant, to what it encloses. */
  kind: DeclarationKind | 'scope';
  /** With no name there is no declaration. */
  name: string | undefined;
  /** Owners that do not enclose it, such as a Go receiver. */
  owners?: string[];
  /** The extent, when that is not the visited node. */
  node?: Node;
  /** Code elsewhere in the file that belongs to it. */
  also?(): Node[];
  /** Makes a scope count as a function to what it encloses. */
  isLocal?: boolean;
  /** Gives no name to what is declared inside it. */
  isLeaf?: boolean;
  /** Only announces a definition. If the file holds that too, the declaration is said to be there. */
  isForward?: boolean;
}

export interface Visit {
  /** The kind of the innermost enclosing declaration. */
  within: Draft['kind'] | undefined;
  root: Node;
  path: string;
}

export type Declarers = Record<string, (node: Node, visit: Visit) => Draft | Draft[] | undefined | false>;

/** Code whose declarations are local to it, such as an anonymous function. */
export const localScope = (): Draft => ({ kind: 'scope', name: undefined, isLocal: true });

export interface ParsedFile {
  root: Node;
  text: string;
  path: string;
  declarations(): Declaration[];
  /** A node with its wrappers and decorators. */
  extent(node: Node): Span;
}

export interface Grammar extends TokenRules {
  /** The name of the file in dist/grammars/. */
  wasm: string;
  /** The text with what would derail the parser blanked out. It still counts in a comparison. */
  mask?(text: string): string;
  declare: Declarers;
  /** Visited together with `declare`, but only when a key path is looked up. */
  keys?: Declarers;
  /** Owners of everything in the file, such as its package. */
  fileOwners?(root: Node): string[];
  /** Parent types that belong to the declaration they wrap, such as `export`. */
  wrappers?: string[];
  /** Types of preceding siblings that belong to a declaration, such as attributes. */
  leading?: string[];
  endpoints?(file: ParsedFile): Declaration[];
}

function extentOf(node: Node, grammar: Grammar): Span {
  let outer = node;
  for (let parent = outer.parent; parent && grammar.wrappers?.includes(parent.type); parent = parent.parent) {
    outer = parent;
  }
  const span = spanOf(outer);
  for (let sibling = grammar.leading && outer.previousNamedSibling; sibling; sibling = sibling.previousNamedSibling) {
    if (grammar.leading?.includes(sibling.type)) span.start = sibling.startIndex;
    else if (!sibling.type.includes('comment')) break;
  }
  return span;
}

function collect(root: Node, path: string, grammar: Grammar, declarers: Declarers): Declaration[] {
  const file = { end: Infinity, owners: grammar.fileOwners?.(root) ?? [] };
  const enclosing: { end: number; owners: string[]; kind?: Draft['kind']; variant?: string }[] = [file];
  const found: Declaration[] = [];
  const forward: Declaration[] = [];
  for (const node of root.descendantsOfType(Object.keys(declarers))) {
    // Keywords share their type name with the construct they start.
    if (!node.isNamed) continue;
    while (enclosing.at(-1)!.end <= node.startIndex) enclosing.pop();
    const outer = enclosing.at(-1)!;
    const drafts = [declarers[node.type]!(node, { within: outer.kind, root, path }) || []].flat();
    for (const [index, draft] of drafts.entries()) {
      const { kind, name, node: extent = node, also, isForward, isLocal, isLeaf, ...rest } = draft;
      if (!name && kind !== 'scope') continue;
      const owners = [...outer.owners, ...(rest.owners ?? [])];
      const variant = [outer.variant, rest.variant].filter(Boolean).join(' ') || undefined;
      const inner = { owners: name ? [...owners, name] : owners, kind: isLocal ? 'function' : kind, variant };
      if (index === 0 && !isLeaf) enclosing.push({ end: node.endIndex, ...inner });
      if (kind === 'scope' || !name) continue;
      // Finding a node's parent is slow, and most declarations are never asked where they are.
      const spans = once(() => [extent, ...(also?.() ?? [])].map((part) => extentOf(part, grammar)));
      (isForward ? forward : found).push({
        ...rest,
        kind,
        name,
        owners,
        variant,
        get spans() {
          return spans();
        },
      });
    }
  }
  return [...found, ...forward];
}

export function treeLanguage(grammar: Grammar): Language {
  return {
    async parse(text, path): Promise<Outline> {
      const tree = await parseTree(grammar.wasm, grammar.mask?.(text) ?? text);
      if (!tree) throw new RangeError('parsing took too long');
      const root = tree.rootNode;
      const declarations = once(() => collect(root, path, grammar, grammar.declare));
      const file: ParsedFile = { root, text, path, declarations, extent: (node) => extentOf(node, grammar) };
      const withKeys = (): Declaration[] => collect(root, path, grammar, { ...grammar.declare, ...grammar.keys });
      return {
        root,
        declarations,
        endpoints: () => grammar.endpoints?.(file) ?? [],
        keys: once(() => (grammar.keys ? withKeys().filter((declaration) => declaration.kind === 'key') : [])),
        statementsNaming: (name) => statementsNaming(root, text, name, grammar.strings),
        tokens: (span) => tokensOf(root, text, span, grammar),
        isBroken: (span) => (span ? (root.descendantForIndex(span.start, span.end) ?? root) : root).hasError,
        dispose: () => tree.delete(),
      };
    },
  };
}
