import { marked, ofSort } from '../member-sorts.js';
import type { Member } from '../member.js';
import { type BuiltFrom, each, everyChild, inFields, ofTypes, spreadsOf } from '../parts/references.js';
import { conventionalTable } from '../table-names.js';
import { type Draft, type Visit, localScope } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { entry, enumerator, listedValues, typed } from '../tree/members.js';
import { type Node, childrenOf, field, literalOf, nameOf } from '../tree/nodes.js';
import { phpTokens } from './php-tokens.js';

const variableOf = (node: Node): string | undefined => nameOf(node)?.replace(/^&?\$/, '');
const parameterNodes = (node: Node): Node[] => childrenOf(field(node, 'parameters'));
const propertiesOf = (node: Node): Node[] => childrenOf(node, 'property_element');

function defaultOf(type: Node, name: string): Node | undefined {
  const properties = childrenOf(field(type, 'body'), 'property_declaration').flatMap(propertiesOf);
  const found = properties.find((property) => variableOf(property) === name);
  return field(found, 'default_value');
}

function membersOfValue(value: Node | undefined): Member[] {
  return childrenOf(value, 'array_element_initializer').flatMap((element) => {
    const [key, item] = childrenOf(element);
    return item ? entry(literalOf(key) ?? key!.text, item) : listedValues([key!]);
  });
}

function member(node: Node): Member[] {
  switch (node.type) {
    case 'property_declaration':
      return marked(
        childrenOf(node, 'attribute_list', 'static_modifier'),
        propertiesOf(node).flatMap((one) => typed('field', variableOf(one), field(node, 'type'))),
      );
    case 'const_declaration':
      return ofSort(
        'constant',
        childrenOf(node, 'const_element').flatMap((one) => enumerator(one.firstChild?.text, childrenOf(one)[1])),
      );
    case 'enum_case':
      return enumerator(nameOf(node), field(node, 'value'));
    case 'method_declaration':
      if (nameOf(node) !== '__construct') return typed('method', nameOf(node));
      return parameterNodes(node)
        .filter(({ type }) => type === 'property_promotion_parameter')
        .flatMap((one) => typed('field', variableOf(one), field(one, 'type')));
    default:
      return [];
  }
}

/** Eloquent's `$table` or its default, and Doctrine's attribute. */
function tableNames(node: Node): string[] {
  const attribute = /\bTable\((?:[^()]*?\bname:)?\s*["']`?([\w.]+)/.exec(field(node, 'attributes')?.text ?? '')?.[1];
  const base = childrenOf(node, 'base_clause')[0]?.text;
  const stated = attribute ?? literalOf(base ? defaultOf(node, 'table') : undefined);
  if (stated) return [stated];
  return /\b(?:Model|Authenticatable)$/.test(base ?? '') ? [conventionalTable(nameOf(node)!)] : [];
}

/** `namespace App;` holds for the file. */
function fileNamespace(root: Node): string[] {
  const names = childrenOf(root, 'namespace_definition').flatMap((one) => (field(one, 'body') ? [] : nameOf(one)!));
  return names.slice(0, 1);
}

const type = (node: Node): Draft => ({
  kind: 'type',
  name: nameOf(node),
  aliases: tableNames(node),
  members: () => [
    ...childrenOf(field(node, 'body')).flatMap(member),
    ...membersOfValue(defaultOf(node, 'fillable')).flatMap(({ name }) => typed('field', name)),
  ],
});

const callable = (node: Node): Draft => ({
  kind: 'function',
  name: nameOf(node),
  aliases: nameOf(node) === '__construct' ? ['constructor'] : undefined,
  members: () => parameterNodes(node).flatMap((one) => typed('parameter', variableOf(one), field(one, 'type'))),
});

const value = (name: string | undefined, initial: Node | undefined): Draft => ({
  kind: 'value',
  name,
  members: () => membersOfValue(initial),
});

function define(call: Node): Draft | false {
  if (field(call, 'function')?.text !== 'define') return false;
  const [name, initial] = childrenOf(field(call, 'arguments')).map((argument) => childrenOf(argument)[0]);
  return value(literalOf(name), initial);
}

/** A variable of the file, as a page of settings has. */
function variable(node: Node, { within }: Visit): Draft | false {
  const left = !within && field(node, 'left');
  if (!left || left.type !== 'variable_name') return false;
  return { ...value(left.text.slice(1), field(node, 'right')), aliases: [left.text], isFallback: true };
}

/** Doctrine puts the columns of such a property's class in the table. */
const embeddedIn = (node: Node): (Node | undefined)[] =>
  childrenOf(field(node, 'body'), 'property_declaration')
    .filter((property) => /\bEmbedded\b/.test(field(property, 'attributes')?.text ?? ''))
    .map((property) => field(property, 'type'));

const builtFrom: BuiltFrom = {
  ...each('class_declaration interface_declaration trait_declaration enum_declaration', (node) => [
    ...childrenOf(node, 'base_clause', 'class_interface_clause'),
    ...childrenOf(field(node, 'body'), 'use_declaration'),
    ...embeddedIn(node),
  ]),
  ...each('base_clause class_interface_clause use_declaration binary_expression variadic_unpacking', everyChild),
  ...each('named_type optional_type variable_name argument', everyChild),
  assignment_expression: inFields('right'),
  function_call_expression: (node) =>
    /^array_/.test(field(node, 'function')!.text) ? childrenOf(field(node, 'arguments')) : [],
  const_declaration: ofTypes('const_element'),
  const_element: (node) => childrenOf(node).slice(1),
  property_declaration: propertiesOf,
  property_element: inFields('default_value'),
  array_creation_expression: spreadsOf('variadic_unpacking'),
};

export const php = treeLanguage({
  builtFrom,
  membersOfValue,
  ...phpTokens,
  wasm: 'php',
  declare: {
    namespace_definition: (node) => ({ kind: 'scope', name: field(node, 'body') && nameOf(node) }),
    class_declaration: type,
    interface_declaration: type,
    trait_declaration: type,
    enum_declaration: type,
    anonymous_class: localScope,
    function_definition: callable,
    method_declaration: callable,
    const_declaration: (node) =>
      childrenOf(node, 'const_element').map((one) => value(one.firstChild?.text, childrenOf(one)[1])),
    property_declaration: (node) =>
      propertiesOf(node).map((one) => ({
        ...value(variableOf(one), field(one, 'default_value')),
        aliases: [nameOf(one)!],
      })),
    function_call_expression: define,
    assignment_expression: variable,
    anonymous_function: localScope,
    arrow_function: localScope,
  },
  keys: {
    enum_case: (node) => ({ kind: 'key', name: nameOf(node) }),
    array_element_initializer(node) {
      const [key, item] = childrenOf(node);
      return { ...value(item && literalOf(key), item), kind: 'key' };
    },
  },
  fileOwners: fileNamespace,
  leading: ['comment'],
});
