// Makes a Language from a table of what each kind of syntax node declares.
import type { Tree } from 'web-tree-sitter';
import { once } from '../../support/collections.js';
import type { Declaration, Language, Outline, Reference, Span, Token } from '../model.js';
import { referencesOf } from '../parts/references.js';
import { type SurroundingRules, surroundingsOf } from '../parts/surroundings.js';
import { type Declarers, collect } from './declare.js';
import { type ExtentRules, extentOf } from './extent.js';
import { withMasked } from './mask.js';
import { COMMENTS, type Node } from './nodes.js';
import { isSound, parseTree } from './parser.js';
import { statementsNaming } from './statements.js';
import { type TokenRules, tokensOf } from './tokens.js';

export interface ParsedFile {
  root: Node;
  text: string;
  path: string;
  declarations(): Declaration[];
  /** A node with its wrappers and decorators. */
  extent(node: Node): Span;
}

export interface Grammar extends TokenRules, ExtentRules, SurroundingRules {
  /** The name of the file in dist/grammars/. */
  wasm: string;
  /** The text with what would derail the parser blanked out. It still counts in a comparison. */
  mask?(text: string): string;
  declare: Declarers;
  /** Visited together with `declare`, but only when a key path is looked up. */
  keys?: Declarers;
  /** Owners of everything in the file, such as its package. */
  fileOwners?(root: Node): string[];
  endpoints?(file: ParsedFile): Declaration[];
}

function uncommented(root: Node, text: string, { start, end }: Span): string {
  const comments = (root.descendantForIndex(start, end) ?? root)
    .descendantsOfType(COMMENTS)
    .filter(({ startIndex, endIndex }) => startIndex < end && endIndex > start);
  const starts = [start, ...comments.map(({ endIndex }) => endIndex)];
  return starts.map((from, index) => text.slice(from, comments[index]?.startIndex ?? end)).join(' ');
}

const lineEndsIn = (text: string): number => text.split('\n').length;

function outlineOf(tree: Tree, text: string, masked: string, path: string, grammar: Grammar): Outline {
  const root = tree.rootNode;
  const extent = (node: Node): Span => withMasked(extentOf(node, grammar), text, masked);
  const references = (node: Node): Reference[] => referencesOf(node, grammar.builtFrom ?? {});
  const tokens = (span: Span): Token[] => tokensOf(root, text, span, grammar);
  const list = (declarers: Declarers, lines?: number[]): Declaration[] =>
    collect(
      { root, path, extent, referencesOf: references, owners: grammar.fileOwners?.(root) ?? [] },
      declarers,
      lines,
    );
  const declarations = once(() => list(grammar.declare));
  const file: ParsedFile = { root, text, path, declarations, extent };
  const withKeys = (): Declaration[] => list({ ...grammar.declare, ...grammar.keys });
  return {
    root,
    declarations,
    // A mask that joins lines makes the tree's rows untrue.
    declarationsOn:
      masked === text || lineEndsIn(masked) >= lineEndsIn(text) ? (lines) => list(grammar.declare, lines) : undefined,
    endpoints: () => grammar.endpoints?.(file) ?? [],
    keys: once(() => (grammar.keys ? withKeys().filter((declaration) => declaration.kind === 'key') : [])),
    statementsNaming: (name) => statementsNaming(root, text, name, grammar.strings),
    surroundings: surroundingsOf({ root, text, functions: grammar.functions }, grammar, tokens),
    tokens,
    uncommented: (span) => uncommented(root, text, span),
    dispose: () => tree.delete(),
  };
}

export function treeLanguage(grammar: Grammar): Language {
  return {
    async parse(text, path): Promise<Outline> {
      const masked = grammar.mask?.(text) ?? text;
      const tree = await parseTree(grammar.wasm, masked);
      if (!tree) throw new RangeError('parsing took too long');
      const outline = (parsed: Tree): Outline => outlineOf(parsed, text, masked, path, grammar);
      if (isSound(tree)) return outline(tree);
      return (await import('../recovery/recovered-outline.js')).recoveredOutline(
        outline(tree),
        grammar.wasm,
        masked,
        outline,
      );
    },
  };
}
