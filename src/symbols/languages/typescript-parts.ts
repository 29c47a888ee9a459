// What a TypeScript or JavaScript declaration is built from.
import {
  type BuiltFrom,
  type PartsOf,
  each,
  everyChild,
  firstChild,
  inFields,
  ofTypes,
  spreadsOf,
} from '../parts/references.js';
import { type Node, childrenOf, field, nameOf } from '../tree/nodes.js';
import { DEFERRING_BUILDER, argumentsOf, keyText, returnedBy, stringOf } from './typescript-nodes.js';

/** Generic types that give a variant of their first argument. `Array<Order>` only holds orders, as a field would. */
const VARIANT =
  /^(?:Deep)?(?:Partial|Required|Readonly|Mutable|Writable|NonNullable|Exclude|Extract|Prettify|Simplify|Record|Infer\w*|Selectable|Insertable|Updateable|(?:Upper|Lower)case)$/;
/** Methods that give a variant of their receiver. `db.define(...)` only uses `db`. */
const DERIVING =
  /^(?:(?:safeE|e)xtend|merge|and|or|(?:deepP|p)artial|required|optional|null(?:able|ish)|strict|strip|passthrough|catchall|(?:superR|r)efine|check|transform|pipe|default|describe|meta|openapi|brand|readonly|keyof|keys|shape|append|fork|clone|exclude|extract|concat|map|flatMap|flat|filter|slice|reduce|join|toSorted)$/;
const COMBINING = /(?:union|intersect(?:ion)?|variant|composite|alternatives|(?:one|any|all)Of)$/i;

const stringsIn = (node: Node | undefined): string[] =>
  node?.descendantsOfType('string').map((one) => stringOf(one)!) ?? [];

/** Nothing, unless the keys are all written out. */
const literalKeys = (type: Node | undefined): string[] | undefined =>
  type && type.descendantsOfType(['type_identifier', 'identifier']).length === 0 ? stringsIn(type) : undefined;

/** A type that is computed from a constant says nothing without it, wherever the `typeof` stands. */
const typeQueries = (node: Node): Node[] => node.descendantsOfType('type_query');

const genericType: PartsOf = (node) => {
  const name = nameOf(node) ?? '';
  const [first, second] = childrenOf(field(node, 'type_arguments'));
  if (name === 'Pick') return [{ node: first, only: literalKeys(second) }];
  if (name === 'Omit') return [{ node: first, except: literalKeys(second) }];
  return [
    field(node, 'name'),
    ...(VARIANT.test(name) ? [first, ...(second ? typeQueries(second) : [])] : typeQueries(node)),
  ];
};

/** `Order['status']` takes one field, and `(typeof STATUSES)[number]` every entry. */
const lookupType: PartsOf = (node) => {
  const [type, index] = childrenOf(node);
  return [{ node: type, only: index?.type === 'literal_type' ? stringsIn(index) : undefined, takesValues: true }];
};

const call: PartsOf = (node) => {
  const callee = field(node, 'function');
  const [receiver, method] = [field(callee, 'object'), (field(callee, 'property') ?? callee)?.text ?? ''];
  const args = argumentsOf(node);
  if (receiver && (method === 'pick' || method === 'omit')) {
    const keys =
      args[0]?.type === 'object'
        ? childrenOf(args[0]).map((one) => keyText(field(one, 'key')) ?? '')
        : stringsIn(args[0]);
    const known = keys.length > 0 && keys.every(Boolean) ? keys : undefined;
    return [method === 'pick' ? { node: receiver, only: known } : { node: receiver, except: known }];
  }
  const inputs = args.flatMap((one) => {
    if (one.type === 'array' && COMBINING.test(method)) return childrenOf(one);
    return DEFERRING_BUILDER.test(method) ? returnedBy(one) : one;
  });
  return [DERIVING.test(method) || receiver?.type === 'call_expression' ? receiver : undefined, ...inputs];
};

/** TypeORM's `@Column(() => Money)` and MikroORM's `@Embedded(() => Money)` put that class's columns in the table. */
const embeddedIn = (node: Node): Node[] =>
  childrenOf(field(node, 'body'))
    .flatMap((member) => [member, ...childrenOf(member, 'decorator')])
    .filter(({ type, text }) => type === 'decorator' && /^@(?:Column|Embedded)\(\s*(?:\(\w*\)|\w+)\s*=>/.test(text))
    .map((decorator) => returnedBy(argumentsOf(decorator.lastNamedChild!)[0]!));

export const scriptBuiltFrom: BuiltFrom = {
  ...each('class class_declaration abstract_class_declaration', (node) => [
    ...childrenOf(node, 'class_heritage'),
    ...embeddedIn(node),
  ]),
  interface_declaration: ofTypes('extends_type_clause'),
  ...each('class_heritage implements_clause extends_type_clause', everyChild),
  extends_clause: inFields('value'),
  type_alias_declaration: inFields('value'),
  ...each('array_type tuple_type function_type conditional_type', typeQueries),
  ...each('union_type intersection_type parenthesized_type index_type_query type_query', everyChild),
  ...each('template_literal_type template_type readonly_type', everyChild),
  generic_type: genericType,
  lookup_type: lookupType,
  object_type: (node) => [...childrenOf(node, 'index_signature'), ...typeQueries(node)],
  index_signature: ofTypes('mapped_type_clause'),
  mapped_type_clause: inFields('type'),
  ...each('variable_declarator public_field_definition field_definition pair export_statement', inFields('value')),
  assignment_expression: inFields('right'),
  ...each(
    'instantiation_expression as_expression satisfies_expression non_null_expression parenthesized_expression',
    firstChild,
  ),
  ...each('object array', spreadsOf('spread_element')),
  ...each('spread_element template_string template_substitution binary_expression', everyChild),
  ternary_expression: inFields('consequence', 'alternative'),
  member_expression: inFields('object'),
  call_expression: call,
  new_expression: (node) =>
    /(?:Set|Map|Schema)$/.test(field(node, 'constructor')?.text ?? '') ? argumentsOf(node) : [],
};
