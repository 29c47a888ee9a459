// C and C++.
import { ofSort, sortOfMarked } from '../member-sorts.js';
import type { Member } from '../member.js';
import { type BuiltFrom, each, everyChild, inFields } from '../parts/references.js';
import type { Declarers, Draft, Visit } from '../tree/declare.js';
import { type Grammar, treeLanguage } from '../tree/grammar.js';
import { alternatives, enumerator, listedValues, typed } from '../tree/members.js';
import { type Node, childrenOf, field, fieldsOf, nameOf, typeText } from '../tree/nodes.js';
import { listedByMacro, macrosIn } from './c-macros.js';
import { withoutPreprocessor } from './c-preprocessor.js';
import { cTokens } from './c-tokens.js';

const innerOf = (declarator: Node): Node | undefined =>
  field(declarator, 'declarator') ??
  childrenOf(declarator).find(({ type }) => /declarator|identifier|name$/.test(type));

/** The name in a declarator such as `*const table[4]`, and the function that it declares, if it does. */
function declared(declarator: Node | undefined): { name?: Node; callable?: Node } {
  let [name, callable] = [declarator, undefined as Node | undefined];
  for (; name?.type.endsWith('declarator'); name = innerOf(name)) {
    // Whatever is nearest to the name decides: `(*f)()` is a pointer.
    if (name.type !== 'attributed_declarator' && name.type !== 'parenthesized_declarator') {
      callable = name.type === 'function_declarator' ? name : undefined;
    }
  }
  const cast = name?.type.includes('identifier') ? name.descendantsOfType('operator_cast')[0] : name;
  return { name, callable: cast?.type === 'operator_cast' ? field(cast, 'declarator') : callable };
}

/** `Store<T>::save` is `save` in `Store`. */
function qualified(name: Node | undefined): Pick<Draft, 'name' | 'owners'> {
  const owners: string[] = [];
  for (; name?.type === 'qualified_identifier'; name = field(name, 'name')) {
    owners.push(nameOf(field(name, 'scope')) ?? field(name, 'scope')?.text ?? '');
  }
  if (name?.type === 'operator_cast') return { owners, name: `operator ${typeText(field(name, 'type'))}` };
  return { owners: owners.filter(Boolean), name: (nameOf(name) ?? name?.text)?.replace(/\s+(?=\W)/g, '') };
}

/** The type, with the stars and brackets that stand around the name. */
function variables(role: 'field' | 'parameter', node: Node): Member[] {
  return fieldsOf(node, 'declarator').flatMap((declarator): Member[] => {
    const { name, callable } = declared(declarator);
    if (!name || (callable && role === 'field')) return typed('method', name?.text);
    const around = typeText(declarator)!.replace(new RegExp(`\\b${name.text.replace(/\W/g, '')}\\b`), '');
    const type = field(node, 'type');
    return [{ role, name: name.text, type: (field(type, 'body') ? type!.firstChild!.text : typeText(type)) + around }];
  });
}

function member(node: Node): Member[] {
  if (node.type === 'enumerator') return enumerator(nameOf(node), field(node, 'value'));
  if (node.type === 'function_definition') return typed('method', declared(field(node, 'declarator')).name?.text);
  if (node.type !== 'field_declaration') return [];
  // The fields of an anonymous union are its parent's.
  const isAnonymous = !field(node, 'declarator') && !nameOf(field(node, 'type'));
  if (isAnonymous) return membersOf(field(node, 'type'));
  return ofSort(sortOfMarked(childrenOf(node, 'storage_class_specifier')), variables('field', node));
}

const membersOf = (type: Node | undefined): Member[] => childrenOf(field(type, 'body')).flatMap(member);

const parametersOf = (callable: Node | undefined): Member[] =>
  childrenOf(field(callable, 'parameters')).flatMap((parameter) => variables('parameter', parameter));

function definition(node: Node): Draft {
  const { name, callable } = declared(field(node, 'declarator'));
  const draft: Draft = { kind: 'function', ...qualified(name), members: () => parametersOf(callable) };
  if (field(node, 'type') || !/^[A-Z][A-Z\d_]+$/.test(draft.name ?? '')) return draft;
  // A macro that defines a function, such as `TEST(Cart, Empty)`, is known by its arguments.
  const words = childrenOf(field(callable, 'parameters')).map(({ text }) => text);
  return words.length && words.every((word) => /^\w+$/.test(word))
    ? { kind: 'function', name: words.pop(), owners: words }
    : draft;
}

function declaration(node: Node, { within }: Visit): Draft[] {
  if (within === 'function') return [];
  return fieldsOf(node, 'declarator').map((declarator): Draft => {
    const { name, callable } = declared(declarator);
    const members = (): Member[] =>
      callable ? parametersOf(callable) : listedValues(childrenOf(field(declarator, 'value')));
    // A field or variable encloses nothing, although its type may be defined in the same statement.
    const isForward = Boolean(callable) || node.text.startsWith('extern ');
    return { kind: callable ? 'function' : 'value', ...qualified(name), isForward, isLeaf: true, members };
  });
}

function specifier(node: Node): Draft | undefined {
  if (!field(node, 'body')) return undefined;
  const parent = node.parent!;
  const alias = parent.type === 'type_definition' ? declared(field(parent, 'declarator')).name : undefined;
  const name = field(node, 'name');
  return {
    kind: name ? 'type' : 'scope',
    ...qualified(name ?? alias),
    variant: typeText(field(name, 'arguments')),
    node: alias ? parent : node,
    members: () => membersOf(node),
  };
}

/** `typedef struct order_s order_t;` says nothing without the struct. */
function typedef(node: Node, { root }: Visit): Draft[] {
  const type = field(node, 'type')!;
  const definitions = (): Node[] =>
    field(type, 'body') || !/^(?:struct|union|enum)_/.test(type.type)
      ? []
      : root.descendantsOfType(type.type).filter((other) => field(other, 'body') && nameOf(other) === nameOf(type));
  return fieldsOf(node, 'declarator').map((declarator) => ({
    kind: 'type',
    name: declared(declarator).name?.text,
    isLeaf: true,
    isForward: !field(type, 'body'),
    also: definitions,
    members: () => [type, ...definitions()].flatMap(membersOf),
  }));
}

function variantsOf(alias: Node): Member[] {
  const [template] = alias.descendantsOfType('template_type');
  return nameOf(template) === 'variant' ? alternatives(childrenOf(field(template, 'arguments'))) : [];
}

const declare: Declarers = {
  function_definition: definition,
  declaration,
  field_declaration: declaration,
  struct_specifier: specifier,
  union_specifier: specifier,
  class_specifier: specifier,
  enum_specifier: specifier,
  type_definition: typedef,
  alias_declaration: (node) => ({ kind: 'type', name: nameOf(node), members: () => variantsOf(node) }),
  concept_definition: (node) => ({ kind: 'type', name: nameOf(node) }),
  namespace_definition: (node) => ({ kind: 'scope', name: nameOf(node) }),
  preproc_def: (node) => ({ kind: 'value', name: nameOf(node), members: () => listedByMacro(node) }),
  preproc_function_def: (node) => ({
    kind: 'function',
    name: nameOf(node),
    members() {
      const listed = listedByMacro(node);
      return listed.length > 0
        ? listed
        : childrenOf(field(node, 'parameters')).flatMap(({ text }) => typed('parameter', text));
    },
  }),
};

const builtFrom: BuiltFrom = {
  enum_specifier: (node) => macrosIn(field(node, 'body')),
  ...each('struct_specifier class_specifier', (node) => [
    ...childrenOf(node, 'base_class_clause'),
    // A member without a name is embedded.
    ...childrenOf(field(node, 'body'), 'field_declaration').map((one) =>
      field(one, 'declarator') ? undefined : field(one, 'type'),
    ),
    ...(field(node, 'body') ? macrosIn(field(node, 'body')) : [field(node, 'name')]),
  ]),
  declaration: inFields('declarator'),
  init_declarator: (node) => macrosIn(field(node, 'value')),
  base_class_clause: everyChild,
  ...each('type_definition alias_declaration type_descriptor', inFields('type')),
  template_type: (node) => (nameOf(node) === 'variant' ? childrenOf(field(node, 'arguments')) : [field(node, 'name')]),
  qualified_identifier: inFields('name'),
};

const grammar = (wasm: string): Grammar => ({
  builtFrom,
  hasPreprocessor: true,
  ...cTokens,
  wasm,
  mask: withoutPreprocessor,
  declare,
  keys: { enumerator: (node) => ({ kind: 'key', name: nameOf(node) }) },
  wrappers: ['template_declaration', 'friend_declaration', 'linkage_specification'],
});

export const c = treeLanguage(grammar('c'));
export const cpp = treeLanguage(grammar('cpp'));
