// Terraform and other HCL. A block is named by its type and labels, as in `resource.aws_instance.web`.
import type { Member } from '../member.js';
import type { Reference } from '../model.js';
import { each } from '../parts/references.js';
import type { Draft } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { type Node, childrenOf, field } from '../tree/nodes.js';
import { type Quoting, dedenting, unquote } from '../tree/quoting.js';
import { type Syntax, loosen, retold, textOf, without } from '../tree/syntax.js';

/** How Terraform's expressions refer to these blocks. */
const REFERRED_TO_AS: Record<string, string> = { variable: 'var', locals: 'local' };

const plain = (written: string): string => (written.startsWith('"') ? unquote(written) : written);
const headerOf = (block: Node): string[] =>
  childrenOf(block, 'identifier', 'string_lit').map(({ text }) => plain(text));
const keyOf = (element: Node): string => plain(field(element, 'key')?.text ?? '');
const literal = (expression: Node | undefined): string | undefined =>
  /^(?:"[^"$%]*"|-?[\d.]+)$/.test(expression?.text ?? '') ? plain(expression!.text) : undefined;

/** An object in a list goes by its `name`, `id` or `key`. */
function nameOfItem(item: Node): string | undefined {
  const entries = childrenOf(childrenOf(childrenOf(item, 'collection_value')[0])[0], 'object_elem');
  const naming = entries.find((one) => /^(?:name|id|key)$/.test(keyOf(one)));
  return literal(naming ? field(naming, 'val') : item);
}

/** The items of a list or the keys of an object, also inside a call such as `toset([...])`. */
function membersOfValue(expression: Node | undefined): Member[] {
  const collection = expression?.descendantsOfType(['tuple', 'object'])[0];
  return childrenOf(collection, 'expression', 'object_elem').flatMap((item): Member[] => {
    if (item.type === 'object_elem') return [{ role: 'key', name: keyOf(item), value: literal(field(item, 'val')) }];
    const name = nameOfItem(item);
    return name ? [{ role: 'value', name }] : [];
  });
}

function member(node: Node): Member[] {
  const [name, value] = childrenOf(node);
  if (node.type === 'attribute') return [{ role: 'key', name: name!.text, value: literal(value) }];
  return node.type === 'block' ? [{ role: 'key', name: headerOf(node).at(-1)! }] : [];
}

function block(node: Node): Draft {
  const header = headerOf(node);
  return {
    kind: 'type',
    name: header.at(-1),
    owners: header.slice(0, -1),
    variant: Object.hasOwn(REFERRED_TO_AS, header[0] ?? '') ? REFERRED_TO_AS[header[0]!] : undefined,
    sort: header[0] === 'variable' ? undefined : `${header[0]} block`,
    members: () => childrenOf(childrenOf(node, 'body')[0]).flatMap(member),
  };
}

/** These hold a value under a key or in a text, so its members are not theirs. */
const NESTING = /^(?:attribute|object_elem|template_interpolation)$/;

/** The locals that an expression or a block reads, and the defaults of the variables that its file declares. */
function valuesReadIn(node: Node): Reference[] {
  return node.descendantsOfType('variable_expr').flatMap((head): Reference[] => {
    const key = head.nextNamedSibling;
    if (!/^(?:local|var)$/.test(head.text) || key?.type !== 'get_attr') return [];
    let isNested = /^(?:get_attr|index)$/.test(key.nextNamedSibling?.type ?? '');
    for (let outer = head.parent!; outer.id !== node.id; outer = outer.parent!) isNested ||= NESTING.test(outer.type);
    const name = head.text + key.text;
    if (head.text === 'local') return [isNested ? { name, isNested } : { name }];
    const isDeclared = node.tree.rootNode.text.includes(`variable "${key.text.slice(1)}"`);
    return isDeclared ? [{ name, only: ['default'], isNested: true }] : [];
  });
}

/** `<<-` removes the indentation that the lines share. */
function heredoc(literal: string): Quoting {
  const lines = literal.split('\n');
  const cook = literal.startsWith('<<-') ? dedenting(lines.slice(1, -1).filter((line) => line.trim())) : String;
  return { open: lines[0]!.length, close: lines.at(-1)!.length, cook, flavour: 'heredoc' };
}

function tidy(node: Syntax, text: string): Syntax[] {
  if (node.type === 'expression' && node.children.length === 3 && node.children[0]!.type === '(') loosen(node);
  if (node.type === 'object') return without(node, ',');
  if (node.type === 'tuple') return node.children.filter((part, at, all) => part.type !== ',' || at < all.length - 2);
  if (node.type !== 'object_elem') return node.children;
  const [key, ...rest] = without(node, '=', ':');
  const name = key && /^"?([\w-]+)"?$/.exec(textOf(key, text))?.[1];
  return name ? [retold(key, name, 'word'), ...rest] : node.children;
}

export const hcl = treeLanguage({
  wasm: 'hcl',
  builtFrom: each('block attribute object_elem', valuesReadIn),
  declare: {
    block,
    attribute(node) {
      const [name, value] = childrenOf(node);
      return { kind: 'value', name: name?.text, members: () => membersOfValue(value) };
    },
  },
  keys: {
    object_elem: (node) => ({
      kind: 'key',
      name: keyOf(node),
      members: () => membersOfValue(field(node, 'val')),
    }),
  },
  strings: ['string_lit', 'quoted_template', 'heredoc_template'],
  interpolations: ['template_interpolation'],
  quoting: (literal) => literal.startsWith('<<') && heredoc(literal),
  functions: [],
  tidy,
});
