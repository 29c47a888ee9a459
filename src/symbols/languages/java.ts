import { javaEndpoints } from '../endpoints/java.js';
import { marked } from '../member-sorts.js';
import type { Member } from '../member.js';
import { type BuiltFrom, each, everyChild, firstChild, inFields } from '../parts/references.js';
import { type Draft, localScope } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { enumerator, listedValues, typed } from '../tree/members.js';
import { type Node, childrenOf, field, fieldsOf, nameOf } from '../tree/nodes.js';
import { type Quoting, dedenting } from '../tree/quoting.js';
import { without } from '../tree/syntax.js';

function parametersOf(node: Node, role: 'parameter' | 'field' = 'parameter'): Member[] {
  return childrenOf(field(node, 'parameters')).flatMap((parameter) => {
    const marks = role === 'field' ? childrenOf(parameter, 'modifiers') : [];
    if (parameter.type !== 'spread_parameter')
      return marked(marks, typed(role, nameOf(parameter), field(parameter, 'type')));
    const [type, declarator] = childrenOf(parameter).slice(-2);
    return typed(role, nameOf(declarator), type);
  });
}

function member(node: Node): Member[] {
  switch (node.type) {
    case 'field_declaration':
    case 'constant_declaration':
      return marked(
        childrenOf(node, 'modifiers'),
        fieldsOf(node, 'declarator').flatMap((one) => typed('field', nameOf(one), field(node, 'type'))),
        node.type === 'constant_declaration' ? 'constant' : undefined,
      );
    case 'annotation_type_element_declaration':
      return typed('field', nameOf(node), field(node, 'type'));
    case 'method_declaration':
      return typed('method', nameOf(node));
    case 'enum_constant':
      return marked(childrenOf(node, 'modifiers'), enumerator(nameOf(node), childrenOf(field(node, 'arguments'))[0]));
    case 'enum_body_declarations':
      return childrenOf(node).flatMap(member);
    default:
      return [];
  }
}

function tableNames(node: Node): string[] {
  const annotations = childrenOf(childrenOf(node, 'modifiers')[0], 'annotation');
  return annotations
    .filter((annotation) => /(?:^|\.)(?:Table|TableName|Entity|Document)$/.test(nameOf(annotation) ?? ''))
    .flatMap(
      ({ text }) => /^[^(]*\((?:\s*|[^@]*?\b(?:name|value|collection)\s*=\s*)"(?:\\")?([^"\\]+)/.exec(text)?.[1] ?? [],
    );
}

/** The subclasses of a sealed type. Without `permits`, they are those of its file. */
function casesOf(node: Node): Node[] {
  const [permits] = childrenOf(node, 'permits');
  if (permits) return childrenOf(childrenOf(permits)[0]);
  if (!childrenOf(node, 'modifiers')[0]?.children.some(({ type }) => type === 'sealed')) return [];
  return node.tree.rootNode
    .descendantsOfType(['superclass', 'super_interfaces', 'extends_interfaces'])
    .filter((clause) => clause.descendantsOfType('type_identifier').some(({ text }) => text === nameOf(node)))
    .flatMap(({ parent }) => field(parent, 'name') ?? []);
}

const type = (node: Node): Draft => ({
  kind: 'type',
  name: nameOf(node),
  aliases: tableNames(node),
  members: () => [
    ...casesOf(node).flatMap(({ text }) => enumerator(text.split('.').at(-1))),
    ...parametersOf(node, 'field'),
    ...childrenOf(field(node, 'body')).flatMap(member),
  ],
});

const method = (node: Node): Draft => ({ kind: 'function', name: nameOf(node), members: () => parametersOf(node) });
const constructor = (node: Node): Draft => ({ ...method(node), aliases: ['constructor', '<init>'] });

function membersOfValue(value: Node | undefined): Member[] {
  const items = childrenOf(field(value, 'arguments') ?? field(value, 'value') ?? value);
  // `Map.of` takes keys and values in turn.
  return listedValues(/Map\.of\(/.test(value?.text.slice(0, 40) ?? '') ? items.filter((_, at) => at % 2 === 0) : items);
}

const fields = (node: Node): Draft[] =>
  fieldsOf(node, 'declarator').map((declarator) => ({
    kind: 'value',
    name: nameOf(declarator),
    members: () => membersOfValue(field(declarator, 'value')),
  }));

/** The compiler removes the indentation that a text block's lines share with its closing quotes. */
function textBlock(literal: string): Quoting {
  const lines = literal.split('\n').filter((line, row) => row > 0 && line.trim());
  return { open: 3, close: 3, flavour: 'block', cook: dedenting(lines) };
}

/** These put a field's own fields in its place. */
const EMBEDDED = /@(?:Embedded|EmbeddedId|JsonUnwrapped)\b/;
/** `new ArrayList<>(CORE)`, `Set.copyOf(CORE)`, `Stream.concat(...)`. */
const COPIES = /^(?:new \w*(?:List|Set|Map)\b|\w+\.(?:copyOf|unmodifiable\w+|concat|union)\()/;

const embeddedIn = (node: Node): (Node | undefined)[] =>
  childrenOf(field(node, 'body'), 'field_declaration')
    .filter((one) => EMBEDDED.test(childrenOf(one, 'modifiers')[0]?.text ?? ''))
    .map((one) => field(one, 'type'));

const builtFrom: BuiltFrom = {
  ...each('class_declaration interface_declaration enum_declaration record_declaration', (node) => [
    ...childrenOf(node, 'superclass', 'super_interfaces', 'extends_interfaces'),
    ...casesOf(node).map((one) => ({ node: one, isCase: true })),
    ...embeddedIn(node),
  ]),
  ...each('object_creation_expression method_invocation', (node) => {
    const receiver = field(node, 'object');
    const isCopy = COPIES.test(node.text) || /^(?:add|put)All$/.test(nameOf(node) ?? '');
    const isChained = receiver?.type === 'method_invocation' || /^(?:stream|keySet)$/.test(nameOf(node) ?? '');
    return [isChained ? receiver : undefined, ...(isCopy ? childrenOf(field(node, 'arguments')) : [])];
  }),
  ...each('superclass super_interfaces extends_interfaces type_list binary_expression', everyChild),
  generic_type: firstChild,
  ...each('field_declaration constant_declaration', inFields('declarator')),
  variable_declarator: inFields('value'),
};

export const java = treeLanguage({
  builtFrom,
  wasm: 'java',
  endpoints: javaEndpoints,
  declare: {
    class_declaration: type,
    interface_declaration: type,
    enum_declaration: type,
    record_declaration: type,
    annotation_type_declaration: type,
    method_declaration: method,
    annotation_type_element_declaration: method,
    constructor_declaration: constructor,
    compact_constructor_declaration: constructor,
    field_declaration: fields,
    constant_declaration: fields,
    enum_constant: (node) => ({ kind: 'value', name: nameOf(node) }),
    // The methods of an anonymous class are not overloads of its neighbours'.
    object_creation_expression: (node) => ({ ...localScope(), owners: [field(node, 'type')?.text ?? ''] }),
  },
  fileOwners: (root) => childrenOf(childrenOf(root, 'package_declaration')[0]).at(-1)?.text.split('.') ?? [],
  strings: ['string_literal'],
  quoting: (literal) => literal.startsWith('"""') && textBlock(literal),
  groupings: ['parenthesized_expression', 'inferred_parameters'],
  functions: ['method_declaration', 'constructor_declaration', 'compact_constructor_declaration', 'lambda_expression'],
  tidy(node) {
    if (node.type === 'static_initializer') node.children.at(-1)!.body = true;
    if (node.type !== 'enum_body') return node.type === 'for_statement' ? node.children : without(node, ';');
    return node.children.filter(({ type }, at) => type !== ',' || node.children[at + 1]?.type === 'enum_constant');
  },
});
