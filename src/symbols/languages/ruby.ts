import { ofSort } from '../member-sorts.js';
import type { Member } from '../member.js';
import { type BuiltFrom, each, everyChild, inFields, spreadsOf } from '../parts/references.js';
import { conventionalTable, foreignKeyOf } from '../table-names.js';
import { type Draft, type Visit, literalScope } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { entry, enumerator, listedValues, typed } from '../tree/members.js';
import { type Node, childrenOf, field, literalOf, nameOf } from '../tree/nodes.js';
import { rubyTokens } from './ruby-tokens.js';

const DECLARES_FIELDS = /^(?:attr_(?:accessor|reader|writer)|attributes?|field|belongs_to|has_one|has_many)$/;

const methodOf = (call: Node): string => field(call, 'method')?.text ?? '';
const argumentsOf = (call: Node | undefined): Node[] => childrenOf(field(call, 'arguments'));
const keyOf = (pair: Node): string | undefined => literalOf(field(pair, 'key')) ?? field(pair, 'key')?.text;

const parametersOf = (node: Node): Member[] =>
  childrenOf(field(node, 'parameters')).flatMap((one) =>
    typed('parameter', one.type === 'identifier' ? one.text : nameOf(one)),
  );

function membersOfValue(node: Node | undefined): Member[] {
  switch (node?.type) {
    case 'array':
      return listedValues(childrenOf(node));
    case 'string_array':
    case 'symbol_array':
      return childrenOf(node).flatMap(({ text }) => enumerator(text));
    case 'hash':
      return childrenOf(node, 'pair').flatMap((pair) => entry(keyOf(pair), field(pair, 'value')));
    case 'call':
      if (!/^(?:Struct|Data)$/.test(field(node, 'receiver')?.text ?? ''))
        return membersOfValue(field(node, 'receiver'));
      return argumentsOf(node).flatMap((name) => typed('field', literalOf(name)));
    default:
      return [];
  }
}

/** Rails' `enum :status, [...]` and `enum status: [...]`. */
function railsEnum(call: Node): { name: string | undefined; values: () => Member[] } {
  const [first, ...rest] = argumentsOf(call);
  const isPair = first?.type === 'pair';
  const listed = (): Member[] =>
    rest[0]?.type === 'pair' && !isPair
      ? rest.flatMap((pair) => enumerator(keyOf(pair)))
      : membersOfValue(isPair ? field(first, 'value') : rest[0]);
  return {
    name: isPair ? keyOf(first) : literalOf(first),
    values: () => listed().map((member) => ({ ...member, role: 'value' })),
  };
}

function member(node: Node): Member[] {
  if (node.type === 'method' || node.type === 'singleton_method') return typed('method', nameOf(node));
  if (field(node, 'left')?.type === 'constant') {
    return ofSort('constant', enumerator(field(node, 'left')!.text, field(node, 'right')));
  }
  if (methodOf(node) === 'enum') return [...typed('field', railsEnum(node).name), ...railsEnum(node).values()];
  if (!DECLARES_FIELDS.test(methodOf(node))) return [];
  const names = argumentsOf(node).slice(0, /^attr_|^attributes$/.test(methodOf(node)) ? undefined : 1);
  const fields = names.flatMap((name) => typed('field', literalOf(name)));
  if (methodOf(node) === 'belongs_to') return fields.map((one) => ({ ...one, value: foreignKeyOf(one.name) }));
  return ofSort(methodOf(node).startsWith('has_') ? 'unstored' : undefined, fields);
}

function tableNames(node: Node, name: string): string[] {
  if (!field(node, 'superclass')) return [];
  const assignments = childrenOf(field(node, 'body'), 'assignment');
  const stated = assignments.find((one) => field(one, 'left')?.text === 'self.table_name');
  if (stated) return [literalOf(field(stated, 'right')) ?? []].flat();
  return /Record|Model/.test(field(node, 'superclass')!.text) ? [conventionalTable(name)] : [];
}

function type(node: Node): Draft {
  const owners = nameOf(node)?.split('::').filter(Boolean) ?? [];
  const name = owners.pop() ?? '';
  const members = (): Member[] => childrenOf(field(node, 'body')).flatMap(member);
  return { kind: 'type', name, owners, aliases: tableNames(node, name), members };
}

/** The text of a heredoc comes after the statement that opens it. */
function heredocsAfter(statement: Node): Node[] {
  if (!statement.text.includes('<<')) return [];
  const opened = statement.descendantsOfType('heredoc_beginning').length;
  const inside = statement.descendantsOfType('heredoc_body').length;
  if (opened === inside) return [];
  const all = statement.tree.rootNode.descendantsOfType('heredoc_body', statement.endPosition);
  return all.filter((body) => body.startIndex >= statement.endIndex).slice(0, opened - inside);
}

function method(node: Node): Draft {
  // `private def x` is one declaration.
  const call = node.parent?.type === 'argument_list' ? node.parent.parent! : node;
  const object = field(node, 'object');
  return {
    kind: 'function',
    name: nameOf(node),
    node: call,
    owners: object?.type === 'constant' ? [object.text] : [],
    variant: object && 'self',
    also: () => heredocsAfter(node),
    members: () => parametersOf(node),
  };
}

function constant(node: Node, { within }: Visit): Draft | false {
  const left = within !== 'function' && field(node, 'left');
  if (!left || (left.type !== 'constant' && left.type !== 'scope_resolution')) return false;
  const owners = left.text.split('::').filter(Boolean);
  const members = (): Member[] => membersOfValue(field(node, 'right'));
  return { kind: 'value', name: owners.pop(), owners, also: () => heredocsAfter(node), members };
}

/** Calls that declare something: `scope :open, ...`, `define_method(:x)`, `task :seed`, `enum`. */
function macro(node: Node, { within }: Visit): Draft | false {
  const called = within === 'function' ? '' : methodOf(node);
  if (called === 'enum') return { kind: 'value', name: railsEnum(node).name, members: railsEnum(node).values };
  if (!/^(?:scope|define_method|task)$/.test(called)) return false;
  const [first] = argumentsOf(node);
  const name = first?.type === 'pair' ? keyOf(first) : literalOf(first);
  return within === 'type' || called === 'task' ? { kind: 'function', name, also: () => heredocsAfter(node) } : false;
}

/** As in `attr_accessor(*FIELDS)` and `Struct.new(*FIELDS)`. */
const splatsOf = (call: Node): Node[] => childrenOf(field(call, 'arguments'), 'splat_argument');

const mixinsOf = (node: Node): Node[] =>
  childrenOf(field(node, 'body'), 'call').flatMap((call) =>
    /^(?:include|extend|prepend)$/.test(methodOf(call)) ? argumentsOf(call) : splatsOf(call),
  );

const builtFrom: BuiltFrom = {
  ...each('class module', (node) => [field(node, 'superclass'), ...mixinsOf(node)]),
  ...each('assignment operator_assignment', inFields('right')),
  pair: inFields('value'),
  ...each('superclass binary parenthesized_statements splat_argument hash_splat_argument', everyChild),
  ...each('array hash', spreadsOf('splat_argument', 'hash_splat_argument')),
  call(node) {
    if (methodOf(node) === 'enum') return argumentsOf(node);
    const isDerived = /^(?:freeze|dup|merge|concat|union|keys|values|map|uniq|sort|flatten|to_set)$/.test(
      methodOf(node),
    );
    return isDerived ? [field(node, 'receiver'), ...argumentsOf(node)] : splatsOf(node);
  },
};

export const ruby = treeLanguage({
  builtFrom,
  membersOfValue,
  ...rubyTokens,
  wasm: 'ruby',
  declare: {
    class: type,
    module: type,
    singleton_class: () => ({ kind: 'scope', name: undefined, variant: 'self' }),
    do_block: literalScope,
    method,
    singleton_method: method,
    assignment: constant,
    operator_assignment: constant,
    call: macro,
  },
  keys: { pair: (node) => ({ kind: 'key', name: keyOf(node), members: () => membersOfValue(field(node, 'value')) }) },
});
