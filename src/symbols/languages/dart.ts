// Dart. The grammar has no node for a whole member: its annotations, signature and body are siblings.
import { blank } from '../formats/spans.js';
import type { Span } from '../model.js';
import { type BuiltFrom, each, everyChild, ofTypes } from '../parts/references.js';
import { type Draft, type Visit, localScope } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { type Node, childrenOf, field, nameOf } from '../tree/nodes.js';
import { VARIABLES, casesOf, identifiersOf, membersOfType, membersOfValue, parametersOf } from './dart-members.js';
import { dartTokens } from './dart-tokens.js';

const SIGNATURES = [
  'function_signature',
  'getter_signature',
  'setter_signature',
  'operator_signature',
  'constructor_signature',
  'constant_constructor_signature',
  'factory_constructor_signature',
  'redirecting_factory_constructor_signature',
];
const WRAPPERS = ['method_signature', 'declaration'];
/** What may stand before a member's name at the top level, where nothing wraps it. */
const PREFIX = /^(?:annotation|late|external|const|final|var|\.|\w*type\w*|(?:final|const)_builtin)$/;

const isComment = ({ type }: Node): boolean => type.endsWith('comment');

function extentOfMember(node: Node): Span {
  const outer = WRAPPERS.includes(node.parent?.type ?? '') ? node.parent! : node;
  let [start, end] = [outer.startIndex, outer.endIndex];
  for (let before = outer.previousSibling; before; before = before.previousSibling) {
    if (isComment(before)) continue;
    if (!PREFIX.test(before.type) || /^type_alias$|_declaration$/.test(before.type)) break;
    start = before.startIndex;
  }
  let after = outer.nextSibling;
  while (after && isComment(after)) after = after.nextSibling;
  if (after?.type === 'function_body' || after?.type === ';') end = after.endIndex;
  return { start, end };
}

/** `Cart.empty` is `empty`, and the plain constructor has the name of its class. */
function nameOfSignature(signature: Node): string | undefined {
  if (signature.type !== 'operator_signature') return identifiersOf(signature).slice(0, 2).at(-1);
  return `operator${/operator\s*([^\s(]+)/.exec(signature.text)?.[1]}`;
}

const extendedBy = (extension: Node): string | undefined => field(extension, 'class')?.text;

const type = (node: Node, { root }: Visit): Draft => ({
  kind: 'type',
  name: identifiersOf(node)[0],
  also: () => childrenOf(root, 'extension_declaration').filter((one) => extendedBy(one) === identifiersOf(node)[0]),
  members: () => membersOfType(node),
});

const spanning = (node: Node, draft: Draft): Draft => ({ ...draft, node: extentOfMember(node) });

const signature = (node: Node, { owner }: Visit): Draft => {
  const name = nameOfSignature(node);
  const aliases = name === owner ? ['constructor', 'new'] : [];
  return spanning(node, { kind: 'function', name, aliases, members: () => parametersOf(node) });
};

const builtFrom: BuiltFrom = {
  ...each('class_definition enum_declaration mixin_declaration', (node) => [
    ...childrenOf(node, 'superclass', 'mixins', 'interfaces', 'type_identifier'),
    ...casesOf(node).map((name) => ({ name, isCase: true, isNested: true })),
  ]),
  ...each(
    'superclass mixins interfaces spread_element static_final_declaration_list initialized_identifier_list',
    everyChild,
  ),
  type_alias: (node) => (node.text.includes('=') ? childrenOf(node, 'type_identifier').slice(1, 2) : []),
  ...each('static_final_declaration initialized_identifier', ofTypes('list_literal', 'set_or_map_literal')),
  ...each('list_literal set_or_map_literal', ofTypes('spread_element')),
};

/** A library with no name, the `?` of a key that may be null, and the dot of a shorthand in a pattern. */
const UNKNOWN_SYNTAX = /^library;|\?(?=\w+:)(?<=[{,]\s*\?)|\.(?<=\bcase \.)|\.(?=\w+ (?:=>|\|\|))(?<![\w)\]>?!.]\.)/gm;

export const dart = treeLanguage({
  builtFrom,
  membersOfValue,
  wasm: 'dart',
  mask: (text) => text.replace(UNKNOWN_SYNTAX, blank),
  declare: {
    class_definition: type,
    enum_declaration: type,
    mixin_declaration: type,
    extension_type_declaration: type,
    extension_declaration: (node, visit) => ({
      ...type(node, visit),
      name: nameOf(node) ?? extendedBy(node),
      variant: nameOf(node) && extendedBy(node),
    }),
    type_alias: (node) => ({
      kind: 'type',
      name: /(\w+)\s*(?:<[^=(]*>)?\s*[=(]/.exec(node.text.replace(/^[^]*?typedef/, ''))?.[1],
    }),
    enum_constant: (node) => ({ kind: 'value', name: nameOf(node) }),
    ...Object.fromEntries(SIGNATURES.map((one) => [one, signature])),
    ...Object.fromEntries(
      VARIABLES.map((one) => [
        one,
        (list: Node) =>
          childrenOf(list).map((variable) =>
            spanning(list, {
              kind: 'value',
              name: identifiersOf(variable)[0],
              members: () => membersOfValue(childrenOf(variable)[1]),
            }),
          ),
      ]),
    ),
    function_body: localScope,
    function_expression: localScope,
  },
  ...dartTokens,
});
