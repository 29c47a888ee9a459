import { ofSort, sortOfMarked } from '../member-sorts.js';
import type { Member, Sort } from '../member.js';
import { type BuiltFrom, each, everyChild, firstChild, ofTypes } from '../parts/references.js';
import { type Declarers, type Draft, type Visit, localScope } from '../tree/declare.js';
import { type Grammar, treeLanguage } from '../tree/grammar.js';
import { entry, enumerator, listedValues, typed } from '../tree/members.js';
import { type Node, childrenOf, literalOf, nameOf } from '../tree/nodes.js';
import { maskKotlin } from './kotlin-mask.js';
import { kotlinTokens } from './kotlin-tokens.js';

export const first = (node: Node | undefined, ...types: string[]): Node | undefined => childrenOf(node, ...types)[0];
const identifierOf = (node: Node | undefined): string | undefined =>
  first(node, 'identifier')?.text.replaceAll('`', '');
const bodyOf = (node: Node): Node[] => childrenOf(first(node, 'class_body', 'enum_class_body'));
export const argumentsOf = (call: Node | undefined): Node[] =>
  childrenOf(first(call, 'value_arguments')).flatMap((argument) => childrenOf(argument).slice(-1));
const isProperty = (parameter: Node): boolean => parameter.children.some(({ type }) => /^va[lr]$/.test(type));
const annotatedType = (node: Node | undefined): Node | undefined =>
  node?.children.find(({ type }) => type === ':')?.nextNamedSibling ?? undefined;
const variable = (role: 'field' | 'parameter', node: Node | undefined): Member[] =>
  typed(role, identifierOf(node), annotatedType(node));

/** `List` for `fun <T> List<T>.second()`. */
function receiverOf(node: Node): string[] {
  const receiver = first(node, 'user_type', 'nullable_type');
  return receiver?.nextSibling?.type === '.' ? receiver.text.replace(/[<?].*/s, '').split('.') : [];
}

const supertypesOf = (node: Node): string[] =>
  childrenOf(first(node, 'delegation_specifiers')).map(({ text }) => /(\w+)\s*(?:[(<]|\sby\s|$)/.exec(text)?.[1] ?? '');

function sortOf(property: Node): Sort | undefined {
  const getter = first(first(property, 'getter'), 'function_body');
  const isStored = first(property, 'setter') || property.children.some(({ type }) => type === '=');
  if ((getter && !isStored) || /^by\s+lazy\b/.test(first(property, 'property_delegate')?.text ?? '')) return 'computed';
  const modifiers = first(property, 'modifiers');
  // Here the annotation stands for Java's keyword.
  if (/@Transient\b/.test(modifiers?.text ?? '')) return 'transient';
  // An annotation says that some library reads the property all the same.
  return (
    sortOfMarked([modifiers]) ?? (/^(?:private|protected)\b/.test(modifiers?.text ?? '') ? 'unexported' : undefined)
  );
}

function member(node: Node): Member[] {
  if (node.type === 'property_declaration')
    return ofSort(sortOf(node), variable('field', first(node, 'variable_declaration')));
  if (node.type === 'function_declaration') return typed('method', identifierOf(node));
  if (node.type !== 'enum_entry') return [];
  const serialised = first(node, 'modifiers')?.descendantsOfType('string_literal')[0];
  const isRenamed = /@(?:\w+:)?(?:SerialName|SerializedName|Json|JsonProperty)\(/.test(node.text);
  return enumerator(identifierOf(node), (isRenamed && serialised) || argumentsOf(node)[0]);
}

const isSealed = (node: Node): boolean => /\bsealed\b/.test(first(node, 'modifiers')?.text ?? '');

/** The subclasses of a sealed type are its cases, as an enum's entries are. */
function casesOf(node: Node, root: Node): Node[] {
  if (!isSealed(node)) return [];
  const types = root.descendantsOfType(['class_declaration', 'object_declaration']);
  return types.filter((one) => supertypesOf(one).includes(nameOf(node)!));
}

/** Room, JPA and Exposed. */
function tableNames(node: Node): string[] {
  let header = `${first(node, 'modifiers')?.text} ${first(node, 'delegation_specifiers')?.text}`;
  for (let above = node.previousSibling; above?.type.endsWith('comment'); above = above.previousSibling) {
    if (kotlinTokens.directives!.test(above.text)) header += above.text;
  }
  // A disguised annotation lacks its first three characters and its last two.
  return /(?:\btableName\s*=\s*|(?:Ta|¤)ble\(\s*(?:name\s*=\s*)?)"([\w.]+)/.exec(header)?.slice(1) ?? [];
}

const parametersOf = (node: Node): Member[] =>
  childrenOf(first(node, 'function_value_parameters'), 'parameter').flatMap((one) => variable('parameter', one));

const ownMembers = (node: Node): Member[] => [
  ...childrenOf(first(first(node, 'primary_constructor')), 'class_parameter').flatMap((one) =>
    isProperty(one) ? ofSort(sortOf(one), variable('field', one)) : variable('parameter', one),
  ),
  ...bodyOf(node).flatMap(member),
];

const type = (node: Node, { root }: Visit): Draft => ({
  kind: 'type',
  name: nameOf(node) ?? 'Companion',
  aliases: tableNames(node),
  also: () => casesOf(node, root),
  members: () => [
    ...ownMembers(node),
    ...casesOf(node, root).flatMap((one) => ofSort('case', enumerator(nameOf(one)))),
  ],
});

/** `listOf("a")` and `mapOf("a" to 1)`. */
function membersOfValue(value: Node | undefined): Member[] {
  if (value?.type === 'binary_expression') return childrenOf(value).flatMap(membersOfValue);
  if (!/^\w+Of(?:NotNull)?\b/.test(value?.text ?? '')) return [];
  return argumentsOf(value).flatMap((item) => {
    const [key, , paired] = item.type === 'infix_expression' ? childrenOf(item) : [];
    return key ? entry(literalOf(key) ?? key.text.split('.').at(-1), paired) : listedValues([item]);
  });
}

const declare: Declarers = {
  class_declaration: type,
  object_declaration: type,
  companion_object: type,
  type_alias: (node) => ({ kind: 'type', name: identifierOf(node) }),
  function_declaration: (node) => ({
    kind: 'function',
    name: identifierOf(node),
    owners: receiverOf(node),
    members: () => parametersOf(node),
  }),
  secondary_constructor: (node) => ({ kind: 'function', name: 'constructor', members: () => parametersOf(node) }),
  anonymous_initializer: () => ({ kind: 'function', name: 'init' }),
  property_declaration: (node, { within }) =>
    within !== 'function' && {
      kind: 'value',
      name: identifierOf(first(node, 'variable_declaration')),
      owners: receiverOf(node),
      members: () => membersOfValue(first(node, 'call_expression', 'binary_expression')),
    },
  class_parameter: (node) => isProperty(node) && { kind: 'value', name: identifierOf(node) },
  enum_entry: (node) => ({ kind: 'value', name: identifierOf(node) }),
  // The grammar takes `annotation class A` for an expression.
  infix_expression: (node) =>
    node.child(1)?.text === 'class' && { kind: 'type', name: node.lastChild?.text.split('(')[0] },
  getter: localScope,
  setter: localScope,
  lambda_literal: localScope,
  object_literal: localScope,
};

/** A sealed base brings all its cases with it, so it is followed only if it has fields to give. */
function basesOf(node: Node): Node[] {
  const isBare = (base: Node): boolean => isSealed(base) && !ownMembers(base).some(({ role }) => role === 'field');
  const bare = childrenOf(node.tree.rootNode, 'class_declaration').filter(isBare).map(nameOf);
  const names = supertypesOf(node);
  return childrenOf(first(node, 'delegation_specifiers')).filter((_, at) => !bare.includes(names[at]));
}

const builtFrom: BuiltFrom = {
  ...each('class_declaration object_declaration', basesOf),
  ...each('delegation_specifier constructor_invocation explicit_delegation nullable_type', firstChild),
  user_type: (node) => childrenOf(node, 'identifier').slice(-1),
  type_alias: ofTypes('user_type', 'nullable_type'),
  property_declaration: ofTypes('identifier', 'binary_expression'),
  binary_expression: everyChild,
};

export const grammar: Grammar = {
  builtFrom,
  membersOfValue,
  wasm: 'kotlin',
  mask: maskKotlin,
  declare,
  fileOwners: (root) => first(first(root, 'package_header'), 'qualified_identifier')?.text.split('.') ?? [],
  // The grammar may take the annotations that are not disguised for a statement of their own.
  leading: ['annotated_expression'],
  wrappers: ['annotated_expression'],
  ...kotlinTokens,
};

export const kotlin = treeLanguage(grammar);
