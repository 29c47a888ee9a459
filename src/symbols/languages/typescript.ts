// TypeScript, TSX and JavaScript.
import { scriptEndpoints } from '../endpoints/script.js';
import { type Declarers, type Draft, type Grammar, type Visit, treeLanguage } from '../tree/grammar.js';
import { type Node, childrenOf, field, nameOf } from '../tree/nodes.js';
import { membersOfType, membersOfValue, parametersOf, tableNamesOf } from './typescript-members.js';
import { FUNCTION_VALUES, keyText, unwrap } from './typescript-nodes.js';
import { scriptTokens } from './typescript-tokens.js';

const callable = (name: string | undefined, node: Node): Draft => ({
  kind: 'function',
  name,
  members: () => parametersOf(node),
});

const named = (node: Node): Draft => callable(keyText(field(node, 'name')), node);

/** The function that a value is, or wraps as in `useCallback(() => {})`. */
function functionIn(value: Node | undefined): Node | undefined {
  if (value?.type !== 'call_expression') return value && FUNCTION_VALUES.includes(value.type) ? value : undefined;
  // A method call such as `list.map(...)` or `z.object().refine(...)` gives data.
  if (field(value, 'function')?.type === 'member_expression' && !/^React\./.test(value.text)) return undefined;
  const args = childrenOf(field(value, 'arguments'));
  return args.some((arg) => arg.type === 'object') ? undefined : args.map(functionIn).find(Boolean);
}

/** A name bound to a value, by whatever syntax. */
function binding(name: string | undefined, wrapped: Node | undefined): Draft {
  const value = unwrap(wrapped);
  const inner = functionIn(value);
  if (inner) return callable(name, inner);
  if (value?.type === 'class') return { kind: 'type', name, members: () => membersOfType(value) };
  const aliases = value?.type === 'call_expression' ? tableNamesOf(value) : undefined;
  return { kind: 'value', name, aliases, members: () => membersOfValue(value) };
}

const isLocal = ({ within }: Visit): boolean => within === 'function' || within === 'scope';

function variable(node: Node, visit: Visit): Draft | undefined {
  const name = field(node, 'name');
  if (name?.type !== 'identifier') return undefined;
  const value = field(node, 'value');
  const draft = binding(name.text, value);
  const isPlainLocal = isLocal(visit) && draft.kind === 'value' && unwrap(value)?.type !== 'object';
  if (isPlainLocal && !/^[A-Z]|[sS]chema$/.test(name.text)) return undefined;
  const statement = node.parent!;
  return { ...draft, node: childrenOf(statement).length === 1 ? statement : node };
}

/** `exports.a = ...`, `A.prototype.b = ...` and `this.c = () => {}`. */
function assignment(node: Node, visit: Visit): Draft | undefined {
  const target = field(node, 'left')?.text ?? '';
  if (!/^[\w$]+(?:\.[\w$]+)+$/.test(target)) return undefined;
  const path = target.split('.').filter((part) => !['module', 'exports', 'prototype', 'this'].includes(part));
  const draft = binding(path.at(-1) ?? 'default', field(node, 'right'));
  return draft.kind === 'value' && isLocal(visit) ? undefined : { ...draft, owners: path.slice(0, -1) };
}

/** `type A = z.infer<typeof B>` says nothing without `B`. */
function constantsBehind(alias: Node, root: Node): Node[] {
  const names = alias.descendantsOfType('type_query').map((query) => query.lastNamedChild?.text);
  if (names.length === 0) return [];
  return childrenOf(root)
    .map((statement) => field(statement, 'declaration') ?? statement)
    .filter((statement) => childrenOf(statement, 'variable_declarator').some((one) => names.includes(nameOf(one))));
}

function typeAlias(node: Node, { root }: Visit): Draft {
  const also = (): Node[] => constantsBehind(node, root);
  const values = (): (Node | undefined)[] =>
    also().flatMap((statement) => childrenOf(statement).map((one) => unwrap(field(one, 'value'))));
  return {
    kind: 'type',
    name: nameOf(node),
    also,
    members: () => [...membersOfType(node), ...values().flatMap((value) => membersOfValue(value))],
  };
}

const type = (node: Node): Draft => ({ kind: 'type', name: nameOf(node), members: () => membersOfType(node) });

function classDeclaration(node: Node): Draft {
  const decorators = [node, node.parent].flatMap((holder) => childrenOf(holder, 'decorator'));
  return { ...type(node), aliases: decorators.flatMap((decorator) => tableNamesOf(decorator.lastNamedChild!)) };
}

const classField = (node: Node): Draft =>
  binding(keyText(field(node, 'name') ?? field(node, 'property')), field(node, 'value'));

function pair(node: Node): Draft | undefined {
  const draft = binding(keyText(field(node, 'key')), field(node, 'value'));
  return draft.kind === 'value' ? { kind: 'scope', name: draft.name } : draft;
}

function functionExpression(node: Node): Draft {
  const isBound = /declarator|pair|assignment|field_definition/.test(node.parent?.type ?? '');
  return nameOf(node) && !isBound ? named(node) : { kind: 'scope', name: undefined };
}

const namespace = (node: Node): Draft => ({ kind: 'value', name: keyText(field(node, 'name')) });

const declare: Declarers = {
  function_declaration: named,
  generator_function_declaration: named,
  function_signature: named,
  method_definition: named,
  method_signature: named,
  abstract_method_signature: named,
  function_expression: functionExpression,
  arrow_function: () => ({ kind: 'scope', name: undefined }),
  class_declaration: classDeclaration,
  abstract_class_declaration: classDeclaration,
  interface_declaration: type,
  enum_declaration: type,
  type_alias_declaration: typeAlias,
  variable_declarator: variable,
  assignment_expression: assignment,
  public_field_definition: classField,
  field_definition: classField,
  pair,
  internal_module: namespace,
  module: namespace,
  export_statement: (node) => field(node, 'value') && binding('default', field(node, 'value')),
};

const key = (name: Node | undefined, value?: Node): Draft => ({
  kind: 'key',
  name: keyText(name),
  members: () => membersOfValue(unwrap(value), 'key'),
});

const grammar = (wasm: string): Grammar => ({
  ...scriptTokens,
  wasm,
  declare,
  keys: {
    pair: (node) => key(field(node, 'key'), field(node, 'value')),
    shorthand_property_identifier: (node) => key(node),
    property_signature: (node) => key(field(node, 'name')),
    enum_assignment: (node) => key(field(node, 'name')),
  },
  wrappers: ['export_statement', 'ambient_declaration', 'expression_statement'],
  leading: ['decorator'],
  endpoints: scriptEndpoints,
});

export const typescript = treeLanguage(grammar('typescript'));
export const tsx = treeLanguage(grammar('tsx'));
export const javascript = treeLanguage(grammar('javascript'));
