import fs from 'node:fs';
import { Language, Node, Parser, type Tree } from 'web-tree-sitter';
import { once } from '../../support/collections.js';
import { packaged } from '../../support/files.js';
import { LIMITS } from '../../support/limits.js';

const wasm = (name: string): WebAssembly.Module =>
  new WebAssembly.Module(fs.readFileSync(packaged('dist', 'grammars', `${name}.wasm`)));

// Each answer is a call into WebAssembly, and rule after rule asks the same of a node. No tree is ever edited.
for (const name of ['type', 'endIndex']) {
  const ask = Object.getOwnPropertyDescriptor(Node.prototype, name)!.get!;
  const kept = Symbol(name);
  Object.defineProperty(Node.prototype, name, {
    get(this: Record<symbol, unknown>) {
      return (this[kept] ??= ask.call(this));
    },
  });
}

// Compiling synchronously is quicker here: there is nothing else to do meanwhile, and no thread to wait for.
const runtime = once(() =>
  Parser.init({
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance, module: object) => void) {
      const module = wasm('runtime');
      done(new WebAssembly.Instance(module, imports), module);
      return {};
    },
  }),
);

const parsers = new Map<string, Parser>();

/** The caller must `delete()` the tree. Gives `undefined` past the time limit. */
export async function parseTree(grammar: string, text: string): Promise<Tree | undefined> {
  await runtime();
  let parser = parsers.get(grammar);
  if (!parser) parsers.set(grammar, (parser = new Parser().setLanguage(Language.loadSync(wasm(grammar)))));
  const deadline = Date.now() + LIMITS.parseMilliseconds;
  const tree = parser.parse(text, null, { progressCallback: () => Date.now() > deadline });
  if (!tree) parser.reset();
  return tree ?? undefined;
}

/** TypeScript's grammar reads sql<Row>`...` only by supposing a `!` before the template, which does the tree no harm. */
export function isSound({ rootNode }: Tree): boolean {
  const faulty = rootNode.hasError ? [rootNode] : [];
  for (let node = faulty.pop(); node; node = faulty.pop()) {
    const parts = node.children.filter((child) => child.hasError || child.isMissing);
    if (node.isError || (parts.length === 0 && node.type !== '!')) return false;
    for (const part of parts) faulty.push(part);
  }
  return true;
}
