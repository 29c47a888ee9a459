import { blank } from '../formats/spans.js';
import { marked, sortOfMarked } from '../member-sorts.js';
import type { Member, MemberRole, Sort } from '../member.js';
import type { Reference } from '../model.js';
import { type BuiltFrom, each, everyChild, firstChild, ofTypes } from '../parts/references.js';
import type { Draft } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { withoutConditionals } from '../tree/mask.js';
import { enumerator, listedValues, typed } from '../tree/members.js';
import { type Node, childrenOf, field, literalOf, nameOf } from '../tree/nodes.js';
import { type Quoting, dedenting, rawQuoting } from '../tree/quoting.js';
import { type Syntax, keepOptionalChains } from '../tree/syntax.js';

/** The grammar knows no extension blocks, so it is given a class of this name, which is as long as the keyword. */
const EXTENSION = '___';
const withExtensionsAsClasses = (text: string): string =>
  text.replace(
    /^([ \t]*)extension(?=\s*[<(])([^(){};=]*)(\([^{};]*?\))(?=\s*(?:where\b|\{))/gm,
    (_, indent, generics, receiver) =>
      // A receiver may have no name, which a parameter must.
      [indent, `class ${EXTENSION}`, generics, /[\w>\]?] +\w+\s*\)$/.test(receiver) ? receiver : blank(receiver)].join(
        '',
      ),
  );

function parametersOf(node: Node, role: MemberRole = 'parameter'): Member[] {
  const list = childrenOf(node, 'parameter_list', 'bracketed_parameter_list')[0];
  // A `params` array has no node of its own.
  return [...childrenOf(list, 'parameter'), list].flatMap((one) =>
    marked(role === 'field' ? childrenOf(one, 'attribute_list') : [], typed(role, nameOf(one), field(one, 'type'))),
  );
}

const variablesOf = (node: Node): Node | undefined => childrenOf(node, 'variable_declaration')[0];
const declaratorsOf = (node: Node): Node[] => childrenOf(variablesOf(node), 'variable_declarator');

/** A property that only computes its value is serialised like any other. */
function sortOf(node: Node): Sort | undefined {
  const accessors = childrenOf(field(node, 'accessors'));
  const isComputed =
    field(node, 'value')?.type === 'arrow_expression_clause' || (accessors.length === 1 && field(accessors[0], 'body'));
  const stated = sortOfMarked(childrenOf(node, 'attribute_list', 'modifier'));
  return isComputed ? (stated === 'unserialised' ? 'transient' : (stated ?? 'unstored')) : stated;
}

function member(node: Node): Member[] {
  const attributes = childrenOf(node, 'attribute_list');
  switch (node.type) {
    case 'field_declaration':
    case 'event_field_declaration':
      return marked(
        attributes,
        declaratorsOf(node).flatMap((one) => typed('field', nameOf(one), field(variablesOf(node), 'type'))),
        sortOf(node),
      );
    case 'property_declaration':
      return marked(attributes, typed('field', nameOf(node), field(node, 'type')), sortOf(node));
    case 'method_declaration':
      return typed('method', nameOf(node));
    case 'class_declaration':
      return nameOf(node) === EXTENSION ? childrenOf(field(node, 'body')).flatMap(member) : [];
    case 'enum_member_declaration':
      return marked(attributes, enumerator(nameOf(node), field(node, 'value')));
    default:
      return [];
  }
}

function tableNames(node: Node): string[] {
  return childrenOf(node, 'attribute_list')
    .flatMap((list) => childrenOf(list, 'attribute'))
    .filter((attribute) => /(?:^|\.)Table(?:Attribute)?$/.test(nameOf(attribute) ?? ''))
    .flatMap((attribute) => literalOf(attribute.descendantsOfType('string_literal')[0]) ?? []);
}

function type(node: Node): Draft {
  // `Result` and `Result<T>` are two types.
  const arity = childrenOf(childrenOf(node, 'type_parameter_list')[0]).length;
  return {
    kind: 'type',
    name: nameOf(node),
    variant: arity ? `\`${arity}` : undefined,
    aliases: tableNames(node),
    members: () => [...parametersOf(node, 'field'), ...childrenOf(field(node, 'body')).flatMap(member)],
  };
}

const callable = (node: Node, name = nameOf(node)): Draft => ({
  kind: 'function',
  name,
  variant: childrenOf(node, 'explicit_interface_specifier')[0]?.text,
  members: () => parametersOf(node),
});

const fields = (node: Node): Draft[] =>
  declaratorsOf(node).map((declarator) => ({
    kind: 'value',
    name: nameOf(declarator),
    members() {
      const [list] = declarator.descendantsOfType(['initializer_expression', 'collection_expression']);
      return listedValues(childrenOf(list).map((item) => item.descendantsOfType('string_literal')[0] ?? item));
    },
  }));

function quoting(literal: string): Quoting | undefined {
  const [opening, prefix = '', quotes = ''] = /^([@$]*)("{3,}|")/.exec(literal) ?? [];
  if (!opening || literal.endsWith('u8')) return undefined;
  const flavour = /[{}]/.test(literal) ? prefix.replace('@', '') : '';
  if (prefix.includes('@')) return rawQuoting(literal, prefix.length + 1, 1, flavour);
  if (quotes.length === 1) return { open: opening.length, close: 1, flavour };
  // A raw string loses the indentation of its closing quotes.
  const cook = dedenting(literal.split('\n').slice(-1));
  return { ...rawQuoting(literal, opening.length, quotes.length, flavour), cook };
}

function tidy(node: Syntax): Syntax[] {
  const { children } = node;
  keepOptionalChains(node);
  if (/^(?:property|indexer)_declaration$/.test(node.type)) {
    for (const child of children) child.body = child.type === 'arrow_expression_clause';
  }
  return children;
}

/** The methods of LINQ that give a variant of their receiver. */
const DERIVING = /^(?:Concat|Union|Except|Append|Prepend|Distinct|Select|Where|OrderBy|AsReadOnly|To[A-Z]\w+)$/;

const OWNED = /[[,.]\s*(?:Owned|ComplexType)(?:Attribute)?\b/;

/** Entity Framework stores the properties of an owned type with its owner. */
function ownedTypesOf(node: Node): Reference[] {
  const { rootNode } = node.tree;
  if (!OWNED.test(rootNode.text)) return [];
  const owned = rootNode
    .descendantsOfType(['class_declaration', 'struct_declaration', 'record_declaration'])
    .filter((one) => childrenOf(one, 'attribute_list').some(({ text }) => OWNED.test(text)))
    .map((one) => nameOf(one));
  return [...parametersOf(node, 'field'), ...childrenOf(field(node, 'body')).flatMap(member)]
    .filter(({ sort }) => sort === undefined || sort === 'unserialised')
    .flatMap(({ type }) => type?.match(/\w+/g) ?? [])
    .flatMap((name) => (owned.includes(name) ? { name, isNested: true } : []));
}

const builtFrom: BuiltFrom = {
  ...each('class_declaration struct_declaration interface_declaration record_declaration', (node) => [
    ...childrenOf(node, 'base_list'),
    ...ownedTypesOf(node),
  ]),
  ...each('generic_name primary_constructor_base_type', firstChild),
  field_declaration: declaratorsOf,
  variable_declarator: (node) => childrenOf(node).slice(1),
  ...each('base_list binary_expression collection_expression spread_element', everyChild),
  collection_element: ofTypes('spread_element'),
  // The grammar may read `[..Core, x]` as an index with a range in it.
  element_binding_expression: (node) => childrenOf(node).flatMap(ofTypes('range_expression')),
  range_expression: everyChild,
  invocation_expression(node) {
    const callee = field(node, 'function');
    const inputs = [
      field(callee, 'expression'),
      ...childrenOf(field(node, 'arguments')).flatMap((one) => childrenOf(one)),
    ];
    return DERIVING.test(nameOf(callee) ?? '') ? inputs : [];
  },
};

const extensionBlock = (node: Node): Draft => ({
  kind: 'scope',
  name: undefined,
  variant: parametersOf(node)[0]?.type,
});

export const cSharp = treeLanguage({
  builtFrom,
  hasPreprocessor: true,
  wasm: 'c-sharp',
  mask: (text) => withExtensionsAsClasses(withoutConditionals(text)),
  declare: {
    namespace_declaration: (node) => ({ kind: 'scope', name: nameOf(node) }),
    class_declaration: (node) => (nameOf(node) === EXTENSION ? extensionBlock(node) : type(node)),
    struct_declaration: type,
    interface_declaration: type,
    record_declaration: type,
    enum_declaration: type,
    delegate_declaration: (node) => ({ ...callable(node), kind: 'type' }),
    method_declaration: (node) => callable(node),
    local_function_statement: (node) => callable(node),
    constructor_declaration: (node) => ({ ...callable(node), aliases: ['constructor', 'ctor'] }),
    destructor_declaration: (node) => callable(node, `~${nameOf(node)}`),
    operator_declaration: (node) => callable(node, `operator${field(node, 'operator')?.text}`),
    conversion_operator_declaration: (node) => callable(node, `operator ${field(node, 'type')?.text}`),
    indexer_declaration: (node) => ({ ...callable(node, 'this'), aliases: ['this[]', 'Item'] }),
    property_declaration: (node) => ({ ...callable(node), kind: 'value' }),
    event_declaration: (node) => ({ ...callable(node), kind: 'value' }),
    field_declaration: fields,
    event_field_declaration: fields,
  },
  keys: { enum_member_declaration: (node) => ({ kind: 'key', name: nameOf(node) }) },
  fileOwners: (root) => childrenOf(root, 'file_scoped_namespace_declaration').flatMap((node) => nameOf(node) ?? []),
  strings: ['string_literal', 'verbatim_string_literal', 'raw_string_literal', 'interpolated_string_expression'],
  interpolations: ['interpolation'],
  quoting,
  verbatim: ['character_literal', 'interpolation_format_clause'],
  groupings: ['parenthesized_expression'],
  functions: [
    'method_declaration',
    'local_function_statement',
    'constructor_declaration',
    'destructor_declaration',
    'operator_declaration',
    'conversion_operator_declaration',
    'accessor_declaration',
    'lambda_expression',
  ],
  ignored: ['preproc_region', 'preproc_endregion'],
  tidy,
});
