import { ofSort, sortOfMarked } from '../member-sorts.js';
import type { Member } from '../member.js';
import { type BuiltFrom, each, everyChild, inFields, ofTypes } from '../parts/references.js';
import { type Draft, type Visit, localScope } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { entry, enumerator, listedValues, typed } from '../tree/members.js';
import { type Node, childrenOf, field, fieldsOf, literalOf, nameOf, typeText } from '../tree/nodes.js';
import { type Quoting, dedenting } from '../tree/quoting.js';
import { loosen, without } from '../tree/syntax.js';
import { maskSwift } from './swift-mask.js';

const plain = (name: string | undefined): string | undefined => name?.replaceAll('`', '');

/** Each name of `var a = 1, b = 2` or `case a, b(Int)`, with what follows it up to the next. */
function bindingsOf(node: Node): { name: string | undefined; rest: Node[] }[] {
  const names = fieldsOf(node, 'name');
  return names.map((one, index) => ({
    name: plain((field(one, 'bound_identifier') ?? (one.type === 'pattern' ? undefined : one))?.text),
    rest: childrenOf(node).filter(
      ({ startIndex }) => startIndex >= one.endIndex && startIndex < (names[index + 1]?.startIndex ?? Infinity),
    ),
  }));
}

function member(node: Node): Member[] {
  if (node.type.endsWith('function_declaration')) return typed('method', plain(nameOf(node)));
  if (node.type.endsWith('property_declaration')) {
    return bindingsOf(node).flatMap(({ name, rest }) => {
      const annotation = rest.find((part) => part.type === 'type_annotation');
      // A computed property stores nothing, so nothing that lists the fields need list it.
      if (rest.some((part) => part.type === 'computed_property')) return typed('method', name, annotation);
      return ofSort(sortOfMarked(childrenOf(node, 'modifiers')), typed('field', name, annotation));
    });
  }
  if (node.type !== 'enum_entry') return [];
  return bindingsOf(node).flatMap(({ name, rest: [detail] }) =>
    enumerator(name, detail).map((one) => ({
      ...one,
      type: detail?.type === 'enum_type_parameters' ? typeText(detail) : undefined,
    })),
  );
}

/** An extension has the name of its type, and so is a part of it. */
function type(node: Node): Draft {
  const path =
    plain(nameOf(node))
      ?.replace(/(?<=\w)<.*/s, '')
      .split('.') ?? [];
  return {
    kind: 'type',
    name: path.pop(),
    owners: path,
    isForward: field(node, 'declaration_kind')?.type === 'extension',
    members: () => childrenOf(field(node, 'body')).flatMap(member),
  };
}

const method = (node: Node, name: string | undefined): Draft => ({
  kind: 'function',
  name,
  members: () =>
    childrenOf(node, 'parameter').flatMap((one) => typed('parameter', plain(nameOf(one)), childrenOf(one).at(-1))),
});

function membersOfValue(value: Node | undefined): Member[] {
  if (value?.type === 'array_literal') return listedValues(childrenOf(value));
  if (value?.type !== 'dictionary_literal') return [];
  const values = fieldsOf(value, 'value');
  return fieldsOf(value, 'key').flatMap((key, at) => entry(literalOf(key) ?? key.text.split('.').at(-1), values[at]));
}

const values = (node: Node, { within }: Visit): Draft[] =>
  bindingsOf(node)
    .filter(() => within !== 'function')
    .map(({ name, rest }) => ({ kind: 'value', name, members: () => membersOfValue(rest.at(-1)) }));

/** The compiler removes the indentation of the closing quotes from every line. */
function multiline(literal: string): Quoting {
  const hashes = literal.indexOf('"');
  const cook = dedenting(literal.split('\n').slice(-1));
  return { open: hashes + 3, close: hashes + 3, flavour: `block ${hashes}`, cook };
}

const BODIES = ['computed_property', 'willset_didset_block'];

const builtFrom: BuiltFrom = {
  ...each('class_declaration protocol_declaration', ofTypes('inheritance_specifier')),
  typealias_declaration: (node) => childrenOf(node).slice(-1),
  ...each('inheritance_specifier protocol_composition_type optional_type additive_expression', everyChild),
  user_type: (node) => childrenOf(node, 'type_identifier').slice(-1),
  property_declaration: inFields('value'),
};

export const swift = treeLanguage({
  builtFrom,
  membersOfValue,
  hasPreprocessor: true,
  wasm: 'swift',
  mask: maskSwift,
  declare: {
    class_declaration: type,
    protocol_declaration: type,
    typealias_declaration: (node) => ({ kind: 'type', name: nameOf(node) }),
    associatedtype_declaration: (node) => ({ kind: 'type', name: nameOf(node) }),
    function_declaration: (node) => method(node, plain(nameOf(node))),
    protocol_function_declaration: (node) => method(node, plain(nameOf(node))),
    init_declaration: (node) => method(node, 'init'),
    deinit_declaration: (node) => method(node, 'deinit'),
    subscript_declaration: (node) => method(node, 'subscript'),
    property_declaration: values,
    protocol_property_declaration: values,
    enum_entry: values,
    lambda_literal: localScope,
    ...Object.fromEntries(BODIES.map((body) => [body, localScope])),
  },
  strings: ['line_string_literal', 'multi_line_string_literal'],
  interpolations: ['interpolated_expression'],
  quoting: (literal) => /^#*""".*\n/.test(literal) && multiline(literal),
  verbatim: ['regex_literal'],
  functions: ['function_declaration', 'init_declaration', 'deinit_declaration', 'lambda_literal'],
  tidy(node) {
    for (const child of node.children) if (BODIES.includes(child.type)) child.body = true;
    if (node.type === 'tuple_expression' && node.children.length === 3) loosen(node);
    return without(node, ';');
  },
});
