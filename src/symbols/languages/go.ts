import { goEndpoints } from '../endpoints/go.js';
import { blank } from '../formats/spans.js';
import { sortOfHidden } from '../member-sorts.js';
import type { Member, Sort } from '../member.js';
import type { Span } from '../model.js';
import { type BuiltFrom, each, everyChild, inFields, ofTypes } from '../parts/references.js';
import { conventionalTable } from '../table-names.js';
import { type Draft, type Visit, localScope } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { entry, enumerator, listedValues, typed } from '../tree/members.js';
import { type Node, childrenOf, field, fieldsOf, literalOf, nameOf } from '../tree/nodes.js';
import { rawQuoting } from '../tree/quoting.js';
import { type Syntax, loosen, plainNumber, textOf, without } from '../tree/syntax.js';
import {
  STRINGS,
  baseName,
  partsOfTypes,
  receiverOf,
  schemaMethodsOf,
  statedTableOf,
  tableConstantOf,
  valuesOf,
} from './go-types.js';

const parametersOf = (node: Node | undefined): Member[] =>
  childrenOf(field(node, 'parameters')).flatMap((parameter) =>
    fieldsOf(parameter, 'name').flatMap((name) => typed('parameter', name.text, field(parameter, 'type'))),
  );

const FORMAT_TAG = /\b(?:json|yaml|toml|xml|form|env|mapstructure):"([^"]*)"/g;

const NAMING_TAGS = [
  /\b(?:json|db|yaml):"(\w[\w-]*)/,
  /\b(?:(?:env|envconfig|toml|mapstructure|form|bson):"|column:)(\w[\w-]*)/,
];

function sortOf(name: string, tag: string): Sort | undefined {
  if (!/^\p{Lu}/u.test(name)) return 'unexported';
  const formats = [...tag.matchAll(FORMAT_TAG)];
  const isUnserialised = formats.length > 0 && formats.every(([, key]) => key === '-');
  return sortOfHidden(isUnserialised, /\b(?:db|gorm|bun|xorm|bson):"-(?::all)?"/.test(tag));
}

function structFields(declaration: Node): Member[] {
  const type = field(declaration, 'type');
  const names = fieldsOf(declaration, 'name').map(({ text }) => text);
  // The name in a tag is the one that other languages know the field by.
  const tag = field(declaration, 'tag')?.text ?? '';
  const value = NAMING_TAGS.map((pattern) => pattern.exec(tag)?.[1]).find(Boolean);
  const members = (names.length ? names : [baseName(type)]).flatMap((name) => typed('field', name, type));
  // An embedded type lends its fields, and has no key or column of its own unless a tag names one.
  const isEmbedded = names.length === 0 && value === undefined;
  return members.map((member) => ({ ...member, value, sort: isEmbedded ? 'embedded' : sortOf(member.name, tag) }));
}

function membersOfType(type: Node | undefined): Member[] {
  if (type?.type === 'struct_type') return childrenOf(childrenOf(type)[0]).flatMap(structFields);
  if (type?.type === 'function_type') return parametersOf(type);
  return childrenOf(type, 'method_elem').flatMap((method) => typed('method', nameOf(method)));
}

/** A constant that counts with `iota` gets its value from those before it. */
function countedFrom(spec: Node): Span[] {
  if (spec.type !== 'const_spec' || (field(spec, 'value') && spec.descendantsOfType('iota').length === 0)) return [];
  const [start, end] = [spec.parent!.firstNamedChild!.startIndex, spec.previousNamedSibling?.endIndex];
  return end === undefined ? [] : [{ start, end }];
}

/** A spec that is not in a group includes its keyword. */
function statementOf(spec: Node): Node {
  const parent = spec.parent!;
  return parent.lastChild?.id === spec.id ? parent : spec;
}

function tableNames(spec: Node, root: Node): string[] {
  const stated = statedTableOf(spec, root);
  return stated ? [stated] : /\bgorm[:.]/.test(spec.text) ? [conventionalTable(nameOf(spec)!)] : [];
}

function typeSpec(node: Node, { root }: Visit): Draft {
  const constants = (): Node[][] => partsOfTypes(root).constants().get(nameOf(node)) ?? [];
  const values = (spec: Node): Member[] =>
    fieldsOf(spec, 'name').flatMap(({ text }, at) => (text === '_' ? [] : enumerator(text, valuesOf(spec)[at])));
  return {
    kind: 'type',
    name: nameOf(node),
    node: statementOf(node),
    aliases: tableNames(node, root),
    // The order of constants matters where they count, so their block is taken whole.
    also: () => [
      ...constants().flatMap((specs) => (specs[0]!.descendantsOfType('iota')[0] ? specs[0]!.parent! : specs)),
      ...schemaMethodsOf(node, root),
    ],
    members: () => [...membersOfType(field(node, 'type')), ...constants().flat().flatMap(values)],
  };
}

function membersOfValue(value: Node | undefined): Member[] {
  if (value?.type === 'func_literal') return parametersOf(value);
  return childrenOf(field(value, 'body')).flatMap((element) => {
    const [key, item] = element.type === 'keyed_element' ? childrenOf(element).map((part) => childrenOf(part)[0]) : [];
    return key ? entry(literalOf(key) ?? key.text, item) : listedValues(childrenOf(element));
  });
}

function valueSpec(node: Node, { within }: Visit): Draft[] {
  if (within === 'function' && node.type === 'var_spec') return [];
  return fieldsOf(node, 'name').map(({ text }, index) => ({
    kind: valuesOf(node)[index]?.type === 'func_literal' ? 'function' : 'value',
    name: text === '_' ? undefined : text,
    node: statementOf(node),
    also: () => countedFrom(node),
    members: () => membersOfValue(valuesOf(node)[index]),
  }));
}

const callable = (node: Node): Draft => ({ kind: 'function', name: nameOf(node), members: () => parametersOf(node) });

/** The methods of an Ent schema only list its fields, and so are part of the shape. */
const LISTS_FIELDS = /^func [^{]*\) \[\]ent\.(?:Field|Edge|Mixin) \{/;

function tidy(node: Syntax, text: string): Syntax[] {
  if (node.type === 'method_declaration' && LISTS_FIELDS.test(textOf(node, text))) node.children.at(-1)!.body = false;
  // gofmt turns `func f() (int)` into `func f() int`.
  const result = node.children.findLast(({ type }) => type !== 'block');
  const isResult =
    result?.type === 'parameter_list' && node.children.at(node.children.indexOf(result) - 1)?.type === result.type;
  if (isResult && result.children.length > 2) loosen(result);
  return node.type === 'for_clause' ? node.children : without(node, ';');
}

const EMBEDDING_TAG = /[",;](?:embedded|inline|squash|extends)[",;]/;

const builtFrom: BuiltFrom = {
  type_spec: (node) => [field(node, 'type'), tableConstantOf(node, node.tree.rootNode)],
  ...each('type_alias generic_type', inFields('type')),
  ...each('struct_type field_declaration_list pointer_type type_elem', everyChild),
  interface_type: ofTypes('type_elem'),
  // An embedded type has no name, or a tag that says so.
  field_declaration: (node) =>
    !field(node, 'name') || EMBEDDING_TAG.test(field(node, 'tag')?.text ?? '') ? [field(node, 'type')] : [],
  ...each('const_spec var_spec', inFields('value')),
  ...each('expression_list binary_expression parenthesized_expression variadic_argument', everyChild),
  call_expression: (node) =>
    /^(?:append|slices\.Concat)$/.test(field(node, 'function')!.text) ? childrenOf(field(node, 'arguments')) : [],
};

export const go = treeLanguage({
  builtFrom,
  membersOfValue,
  wasm: 'go',
  // The grammar knows no type parameters on methods, and wants a line end after a final group of constants.
  mask: (text) =>
    text
      .replace(/^(func \([^()\n]*\) \w+)(\[.*?\])(?=\()/gm, (_, head, list) => head + blank(list))
      .replace(/\)$/, ')\n'),
  endpoints: goEndpoints,
  declare: {
    function_declaration: callable,
    method_declaration: (node) => ({ ...callable(node), owners: [receiverOf(node) ?? ''] }),
    method_elem: callable,
    func_literal: localScope,
    type_spec: typeSpec,
    type_alias: typeSpec,
    const_spec: valueSpec,
    var_spec: valueSpec,
  },
  keys: {
    field_declaration: (node) => fieldsOf(node, 'name').map(({ text }) => ({ kind: 'key', name: text })),
    keyed_element(node) {
      const key = childrenOf(childrenOf(node)[0])[0];
      return { kind: 'key', name: literalOf(key) ?? key?.text };
    },
  },
  fileOwners: (root) => childrenOf(childrenOf(root, 'package_clause')[0]).map(({ text }) => text),
  strings: STRINGS,
  quoting: (literal) => literal.startsWith('`') && rawQuoting(literal, 1, 1),
  number: plainNumber,
  groupings: ['parenthesized_expression', 'parenthesized_type'],
  functions: ['function_declaration', 'method_declaration', 'func_literal'],
  ignored: ['empty_statement'],
  leading: ['comment'],
  directives: /^\/\/(?:go:(?:embed|build|linkname) | ?\+kubebuilder:)/,
  tidy,
});
