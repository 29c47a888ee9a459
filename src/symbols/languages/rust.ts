import { marked } from '../member-sorts.js';
import type { Member } from '../member.js';
import { type BuiltFrom, each, everyChild, inFields, ofTypes } from '../parts/references.js';
import type { Draft } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { enumerator, listedValues, typed } from '../tree/members.js';
import { type Node, childrenOf, field, fieldsOf, nameOf, siblingsBefore, typeText } from '../tree/nodes.js';
import { rustTokens } from './rust-tokens.js';

const parametersOf = (node: Node): Member[] =>
  childrenOf(field(node, 'parameters'), 'parameter').flatMap((parameter) =>
    typed('parameter', field(parameter, 'pattern')?.text, field(parameter, 'type')),
  );

const attributesOf = (node: Node): Node[] => siblingsBefore(node, 'attribute_item');

function member(node: Node): Member[] {
  if (node.type === 'field_declaration') {
    return marked(attributesOf(node), typed('field', nameOf(node)?.replace(/^r#/, ''), field(node, 'type')));
  }
  if (node.type !== 'enum_variant') return node.type.startsWith('function_') ? typed('method', nameOf(node)) : [];
  const type = typeText(field(node, 'body'));
  return marked(attributesOf(node), enumerator(nameOf(node), field(node, 'value'))).map((variant) => ({
    ...variant,
    type,
  }));
}

function membersOf(node: Node): Member[] {
  const body = field(node, 'body');
  if (body?.type !== 'ordered_field_declaration_list') return childrenOf(body).flatMap(member);
  return fieldsOf(body, 'type').flatMap((type, index) => typed('field', String(index), type));
}

/** From the attributes of Diesel and SeaORM. */
const tableNames = (node: Node): string[] =>
  attributesOf(node).flatMap(({ text }) => /\btable_name\s*=\s*"?(?:\w+::)*(\w+)/.exec(text)?.slice(1) ?? []);

/** `Store` in `&'a db::Store<T>`. */
function baseName(type: Node | undefined): string | undefined {
  const inner = field(type, 'type') ?? field(type, 'name') ?? field(type, 'trait');
  return inner ? baseName(inner) : type?.text;
}

function implementation(node: Node): Draft {
  const type = field(node, 'type');
  // `impl Store<A>` and `impl Store<B>` may each have a `new`, while `impl<T> Store<T>` is just `Store`.
  const isSpecific = !field(node, 'type_parameters') && field(type, 'type_arguments');
  const isReference = type?.type === 'reference_type';
  const variant = [typeText(field(node, 'trait')), (isSpecific || isReference) && `for ${typeText(type)}`];
  return { kind: 'scope', name: baseName(type), variant: variant.filter(Boolean).join(' ') };
}

const type = (node: Node): Draft => ({ kind: 'type', name: nameOf(node), members: () => membersOf(node) });
const callable = (node: Node): Draft => ({ kind: 'function', name: nameOf(node), members: () => parametersOf(node) });

function constant(node: Node): Draft {
  const list = (): Node | undefined => field(field(node, 'value'), 'value') ?? field(node, 'value');
  const members = (): Member[] => (list()?.type === 'array_expression' ? listedValues(childrenOf(list())) : []);
  return { kind: 'value', name: nameOf(node) === '_' ? undefined : nameOf(node), members };
}

/** Each `static ref NAME: Type = value;` among a macro's tokens. */
function lazyStatics(tokens: Node[]): Draft[] {
  const ends = tokens.flatMap(({ type }, at) => (type === ';' ? at : []));
  return ends.map((end, index) => {
    const item = tokens.slice((ends[index - 1] ?? -1) + 1, end + 1).filter(({ isExtra }) => !isExtra);
    const name = item.find((_, at) => item[at - 1]?.text === 'ref')?.text;
    return {
      kind: 'value',
      name,
      node: { start: item[0]!.startIndex, end: tokens[end]!.endIndex },
      isLeaf: true,
      isFallback: true,
    };
  });
}

/** What a few common macros declare: `table! { orders (id) {...} }`, `bitflags! { struct Mode ... }`. */
function invocation(node: Node): Draft | Draft[] | false {
  const macro = baseName(field(node, 'macro'));
  if (macro === 'lazy_static') return lazyStatics(node.lastChild!.children.slice(1, -1));
  if (macro === 'table') {
    const tokens = childrenOf(node.lastChild);
    const columns = tokens.findLastIndex(({ text }) => text.startsWith('{'));
    return { kind: 'table', name: tokens.slice(0, columns).findLast(({ type }) => type === 'identifier')?.text };
  }
  return macro === 'bitflags' && { kind: 'type', name: /^\s*(?:pub\S* )?struct (\w+)/m.exec(node.text)?.[1] };
}

/** Serde and others read the fields of a flattened field as the struct's own. */
function flattenedIn(fields: Node): (Node | undefined)[] {
  let isFlattened = false;
  return childrenOf(fields).flatMap((child) => {
    const wasFlattened = isFlattened;
    isFlattened = child.type === 'attribute_item' && (isFlattened || /\b(?:flatten|embed)\b/.test(child.text));
    return wasFlattened && child.type === 'field_declaration' ? [field(child, 'type')] : [];
  });
}

const builtFrom: BuiltFrom = {
  struct_item: inFields('body'),
  field_declaration_list: flattenedIn,
  // A newtype is serialised as what it wraps.
  ordered_field_declaration_list: (node) => (fieldsOf(node, 'type').length === 1 ? fieldsOf(node, 'type') : []),
  trait_item: inFields('bounds'),
  type_item: inFields('type'),
  generic_type: (node) =>
    /^(?:Option|Box)</.test(node.text) ? childrenOf(field(node, 'type_arguments')) : [field(node, 'type')],
  ...each('const_item static_item', inFields('value')),
  struct_expression: inFields('body'),
  field_initializer_list: ofTypes('base_field_initializer'),
  ...each('trait_bounds base_field_initializer reference_expression binary_expression', everyChild),
};

export const rust = treeLanguage({
  builtFrom,
  ...rustTokens,
  wasm: 'rust',
  declare: {
    function_item: callable,
    function_signature_item: callable,
    struct_item: (node) => ({ ...type(node), aliases: tableNames(node) }),
    enum_item: type,
    union_item: type,
    trait_item: type,
    type_item: type,
    associated_type: type,
    impl_item: implementation,
    const_item: constant,
    static_item: constant,
    mod_item: (node) => ({ kind: 'value', name: nameOf(node) }),
    macro_definition: (node) => ({ kind: 'function', name: nameOf(node), aliases: [`${nameOf(node)}!`] }),
    macro_invocation: invocation,
  },
  keys: {
    enum_variant: (node) => ({ kind: 'key', name: nameOf(node), members: () => membersOf(node) }),
    field_declaration: (node) => ({ kind: 'key', name: nameOf(node) }),
  },
  leading: ['attribute_item'],
});
