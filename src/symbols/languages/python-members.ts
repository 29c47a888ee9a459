import { ofSort, withPrivacy } from '../member-sorts.js';
import type { Member, Sort } from '../member.js';
import { foreignKeyOf } from '../table-names.js';
import { alternatives, entry, enumerator, listedValues, typed } from '../tree/members.js';
import { type Node, childrenOf, field, literalOf, nameOf } from '../tree/nodes.js';

const statementsOf = (node: Node | undefined): Node[] => childrenOf(field(node, 'body'));

const assignmentsOf = (node: Node | undefined): Node[] =>
  statementsOf(node).flatMap((statement) =>
    statement.type === 'expression_statement' ? childrenOf(statement, 'assignment') : [],
  );

/** The value of a class attribute. */
export function assignedIn(node: Node | undefined, ...names: string[]): Node | undefined {
  const found = assignmentsOf(node).find((assignment) => names.includes(field(assignment, 'left')!.text));
  return field(found, 'right');
}

export const metaOf = (node: Node): Node | undefined =>
  childrenOf(field(node, 'body'), 'class_definition').find((inner) => nameOf(inner) === 'Meta');

export function parametersOf(node: Node): Member[] {
  return childrenOf(field(node, 'parameters')).flatMap((parameter) => {
    const name = /^\**([\p{L}\p{N}_]+)/u.exec(parameter.text)?.[1];
    return name === 'self' || name === 'cls' ? [] : typed('parameter', name, field(parameter, 'type'));
  });
}

/** In a list of choices, `("open", "Open")` stands for its first item. */
const firstOf = (node: Node | undefined): Node | undefined =>
  node?.type === 'tuple' || node?.type === 'expression_list' ? childrenOf(node)[0] : node;

/** The types in `A | B`, `Union[A, B]` or `Annotated[A | B, ...]`. */
function optionsOf(node: Node): Node[] {
  const isWrapper = /^(?:type|type_parameter|union_type|parenthesized_expression)$/.test(node.type);
  if (isWrapper || field(node, 'operator')?.text === '|') return childrenOf(node).flatMap(optionsOf);
  const [head, ...rest] = /^(?:subscript|generic_type)$/.test(node.type) ? childrenOf(node) : [];
  const items = rest.flatMap((one) => (one.type === 'type_parameter' ? childrenOf(one) : one));
  if (/\bAnnotated$/.test(head?.text ?? '')) return optionsOf(items[0]!);
  return /\bUnion$/.test(head?.text ?? '') ? items.flatMap(optionsOf) : [node];
}

/** Of a list, dictionary, `Literal[...]` or SQLAlchemy `Table(...)`. */
export function membersOfValue(node: Node | undefined): Member[] {
  switch (node?.type) {
    case 'list':
    case 'set':
    case 'tuple':
    case 'expression_list':
      return listedValues(childrenOf(node).map((item) => firstOf(item) ?? item));
    case 'dictionary':
      return childrenOf(node, 'pair').flatMap((pair) => {
        const key = field(pair, 'key')!;
        return entry(literalOf(key) ?? key.lastNamedChild?.text ?? key.text, field(pair, 'value'));
      });
    case 'subscript':
    case 'generic_type':
    case 'binary_operator':
    case 'union_type':
      return /^(?:\w+\.)?Literal\b/.test(node.text)
        ? listedValues(node.descendantsOfType(['string', 'integer']))
        : alternatives(optionsOf(node));
    case 'type':
    case 'parenthesized_expression':
      return membersOfValue(childrenOf(node)[0]);
    case 'lambda':
      return parametersOf(node);
    case 'call':
      return childrenOf(field(node, 'arguments')).flatMap((argument) => {
        if (!/Column$/.test(field(argument, 'function')?.text ?? '')) return membersOfValue(argument);
        const [name, type] = childrenOf(field(argument, 'arguments'));
        return typed('column', literalOf(name), type);
      });
    default:
      return [];
  }
}

const isInCapitals = (assignment: Node): boolean => /^_*[A-Z][A-Z\d_]+$/.test(field(assignment, 'left')!.text);

/** In a class of settings, the fields with a type are in capitals too. */
function sortOf(assignment: Node, isSettings: boolean): Sort | undefined {
  const type = field(assignment, 'type')?.text;
  if (type ? /^(?:\w+\.)?ClassVar\b/.test(type) : isInCapitals(assignment) && !isSettings) return 'constant';
  if (/= *(?:\w+\.)?(?:[rR]elationship|ManyToManyField)\(/.test(assignment.text)) return 'unstored';
  return /\bField\([^]*\bexclude=True/.test(assignment.text) ? 'unserialised' : undefined;
}

/** What a field is called in JSON or in its table, if that is stated or implied. */
function otherNameOf(name: string, value: Node | undefined): string | undefined {
  if (value?.type !== 'call') return undefined;
  const stated =
    /\b(?:(?:serialization_)?alias|data_key|db_column)=["']([^"']+)|^[\w.]*[cC]olumn\(\s*["']([^"']+)/.exec(value.text);
  if (stated) return stated[1] ?? stated[2];
  return /^(?:models\.)?(?:ForeignKey|OneToOneField)\(/.test(value.text) ? foreignKeyOf(name) : undefined;
}

function attribute(assignment: Node, isEnum: boolean): Member[] {
  const [name, value] = [field(assignment, 'left')!.text, field(assignment, 'right')];
  if (/^__|^_.*_$|^(?:model_config|objects)$|\W/.test(name)) return [];
  if (isEnum) return enumerator(name, firstOf(value));
  // A call such as `CharField(max_length=80)` states a type; any other value is only data.
  const type = field(assignment, 'type') ?? (value?.type === 'call' ? value : undefined);
  return typed('field', name, type).map((member) => ({
    ...member,
    value: type ? otherNameOf(name, value) : literalOf(value),
  }));
}

/** What `__init__` assigns to `self`. */
function instanceFields(method: Node): Member[] {
  return method.descendantsOfType('assignment').flatMap((assignment) => {
    const name = /^self\.(\w+)$/.exec(field(assignment, 'left')!.text)?.[1];
    return typed('field', name, field(assignment, 'type'));
  });
}

export function membersOfClass(node: Node): Member[] {
  const isEnum = /(?:Enum|Flag|Choices)\b/.test(field(node, 'superclasses')?.text ?? '');
  const methods = statementsOf(node)
    .map((statement) => field(statement, 'definition') ?? statement)
    .filter(({ type }) => type === 'function_definition');
  const assignments = assignmentsOf(node);
  const isSettings = assignments.some(
    (one) => isInCapitals(one) && /^(?!.*\b(?:ClassVar|Final)\b)./.test(field(one, 'type')?.text ?? ''),
  );
  return [
    ...assignments.flatMap((one) => ofSort(isEnum ? undefined : sortOf(one, isSettings), attribute(one, isEnum))),
    ...membersOfValue(assignedIn(metaOf(node), 'fields')).flatMap(({ name }) => typed('field', name)),
    ...methods.flatMap((one) => (nameOf(one) === '__init__' ? instanceFields(one) : typed('method', nameOf(one)))),
  ].map(withPrivacy);
}
