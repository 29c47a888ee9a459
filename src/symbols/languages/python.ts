import { pythonEndpoints } from '../endpoints/python.js';
import { type BuiltFrom, each, everyChild, firstChild, inFields, ofTypes, spreadsOf } from '../parts/references.js';
import type { Draft, Visit } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { type Node, childrenOf, field, literalOf, nameOf } from '../tree/nodes.js';
import { withoutDedentsInBrackets } from './python-brackets.js';
import { assignedIn, membersOfClass, membersOfValue, metaOf, parametersOf } from './python-members.js';
import { pythonTokens } from './python-tokens.js';

function tableNames(node: Node, path: string): string[] {
  const bases = field(node, 'superclasses')?.text;
  if (!bases) return [];
  const stated = literalOf(assignedIn(node, '__tablename__') ?? assignedIn(metaOf(node), 'db_table', 'table_name'));
  if (stated) return [stated];
  // Django puts the name of the app before the model's.
  const app = /([^/]+)\/models(?:\.py$|\/)/.exec(path)?.[1];
  return app && /Model\b/.test(bases) ? [`${app}_${nameOf(node)?.toLowerCase()}`] : [];
}

function assignment(node: Node, { within }: Visit): Draft[] {
  if (within === 'function' || within === 'value') return [];
  const left = field(node, 'left');
  const names = left?.type.includes('pattern') ? childrenOf(left) : [left];
  let value = field(node, 'right');
  for (; value?.type === 'assignment'; value = field(value, 'right')) names.push(field(value, 'left'));
  const isTable = /(?:^|\.)Table$/.test(field(value, 'function')?.text ?? '');
  const table = isTable ? literalOf(childrenOf(field(value, 'arguments'))[0]) : undefined;
  return names.map((name) => ({
    kind: value?.type === 'lambda' ? 'function' : 'value',
    name: name?.type === 'identifier' ? name.text : undefined,
    aliases: table ? [table] : undefined,
    members: () => membersOfValue(value ?? field(node, 'type')),
  }));
}

/** These give a variant of their arguments. `list[Order]` only holds orders, as a field would. */
const COMBINING = /(?:^|\.)(?:Union|Optional|Annotated|Literal)$/;

/** Calls that copy a collection, or make a type of it. */
const DERIVING =
  /^(?:list|tuple|set|frozenset|dict|sorted)$|(?:^|\.)(?:deepcopy|copy|union|keys|values|chain|ChainMap|OrderedDict|MappingProxyType|get_args|namedtuple|NamedTuple|TypedDict|\w*Enum|NewType|TypeAdapter|make_dataclass|create_model)$/;

const UNION = /(?:^|\.)(?:Union|Optional)$/;

/** The `B` of `Union[A, "B"]`. */
function quotedTypesOf(union: Node): Node[] {
  const types = childrenOf(childrenOf(union, 'type_parameter')[0]).flatMap((type) => childrenOf(type));
  return [...childrenOf(union), ...types].flatMap((one) => childrenOf(one, 'string_content'));
}

/** The lists of fields in the `Meta` class of a Django form or serializer. */
function metaFieldsOf(node: Node): Node[] {
  const meta = childrenOf(field(node, 'body'), 'class_definition').find((inner) => nameOf(inner) === 'Meta');
  const assignments = meta?.descendantsOfType('assignment') ?? [];
  return assignments.filter((one) => /fields$|^exclude$/.test(field(one, 'left')!.text));
}

const builtFrom: BuiltFrom = {
  class_definition: (node) => [
    ...childrenOf(field(node, 'superclasses')).filter(({ type }) => type !== 'keyword_argument'),
    ...metaFieldsOf(node),
  ],
  ...each('assignment augmented_assignment type_alias_statement', inFields('right')),
  pair: inFields('value'),
  ...each('type union_type type_parameter binary_operator parenthesized_expression', everyChild),
  ...each('list_splat dictionary_splat', everyChild),
  ...each('list tuple set expression_list dictionary', spreadsOf('list_splat', 'dictionary_splat')),
  ...each('subscript generic_type', (node) => {
    const name = node.firstChild!.text;
    return COMBINING.test(name)
      ? [...everyChild(node), ...(UNION.test(name) ? quotedTypesOf(node) : [])]
      : firstChild(node);
  }),
  ...each('list_comprehension set_comprehension dictionary_comprehension', ofTypes('for_in_clause')),
  for_in_clause: inFields('right'),
  call(node) {
    const callee = field(node, 'function');
    return DERIVING.test(callee!.text) ? [field(callee, 'object'), ...childrenOf(field(node, 'arguments'))] : [];
  },
  keyword_argument: (node) => (nameOf(node) === '__base__' ? [field(node, 'value')] : []),
};

const callable = (node: Node): Draft => ({
  kind: 'function',
  name: nameOf(node),
  isSignature: /^(?:\.\.\.|pass)$/.test(field(node, 'body')?.lastNamedChild?.text ?? ''),
  members: () => parametersOf(node),
});

export const python = treeLanguage({
  builtFrom,
  membersOfValue,
  mask: withoutDedentsInBrackets,
  ...pythonTokens,
  wasm: 'python',
  endpoints: pythonEndpoints,
  declare: {
    function_definition: callable,
    class_definition: (node, { path }) => ({
      kind: 'type',
      name: nameOf(node),
      aliases: tableNames(node, path),
      members: () => membersOfClass(node),
    }),
    type_alias_statement: (node) => ({
      kind: 'type',
      name: field(node, 'left')?.text.replace(/\[[^]*/, ''),
      members: () => membersOfValue(field(node, 'right')),
    }),
    assignment,
    // `APPS += [...]` is part of what `APPS` is.
    augmented_assignment: assignment,
  },
  keys: {
    pair: (node) => ({
      kind: 'key',
      name: literalOf(field(node, 'key')),
      members: () => membersOfValue(field(node, 'value')),
    }),
  },
  wrappers: ['decorated_definition'],
});
