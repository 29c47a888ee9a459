// What one entry of a list, map or call is called. Grammars agree on enough for this to serve them all.
import { type Node, childrenOf, field, literalOf } from '../symbols/tree/nodes.js';
import { namingField } from './naming-field.js';

export const MAP = /^(?:object|dictionary|hash|field_initializer_list|dictionary_literal)$/;
export const ARGUMENTS = /^(?:arguments|argument_list|value_arguments)$/;
export const LIST =
  /^(?:array|list|set|tuple|(?:string|symbol)_array|array_(?:expression|initializer|creation_expression|literal)|initializer_(?:list|expression)|collection_(?:expression|literal)|literal_value|list_literal|set_or_map_literal|token_tree)$/;

export const MAKES_LIST = /(?:^|\W)(?:of|asList|\w*(?:[lL]ist|[sS]et|[aA]rray|[mM]ap)Of|append|ofEntries)(?:<.*>)?\s*$/;

const SEPARATOR = /^(?::|=>|=|to)$/;
const WRAPPER =
  /^(?:argument|value_argument|literal_element|array_element_initializer|(?:collection|expression)_element|parenthesized_expression|as_expression|satisfies_expression|unary_expression|reference_expression|expression|literal_value_element)$/;
const QUALIFIED_NAME = /^[&:@$.]*(?:(?!\d)[\w$\x80-\uffff]+(?:\.|::|->|\\))*((?!\d)[\w$\x80-\uffff]+)$/;
const NO_NAME = /^(?:true|false|null|nil|none|undefined|self|this|_|default)$/i;
const LONGEST_NAME = 200;

export const isContainer = ({ type }: Node): boolean => MAP.test(type) || LIST.test(type) || ARGUMENTS.test(type);

export function unwrapped(node: Node): Node {
  while (WRAPPER.test(node.type) && !keyAndValueOf(node) && node.firstNamedChild) node = node.firstNamedChild;
  return node;
}

/** A literal's content, or the last part of a name such as `Status.OPEN` or `SendMail::class`. */
export function plainNameOf(written: Node): string | undefined {
  if (written.endIndex - written.startIndex > LONGEST_NAME) return undefined;
  const node = unwrapped(written);
  const literal = /^bare_/.test(node.type) ? node.text : literalOf(node);
  if (literal !== undefined) return /[$#]\{/.test(literal) ? undefined : literal || undefined;
  const name = QUALIFIED_NAME.exec(node.text.replace(/(?:::|\.)(?:class|self)$|:$/, ''))?.[1];
  return name && !NO_NAME.test(name) ? name : undefined;
}

/** Of `key: value`, `key => value`, `key=value` and Kotlin's `key to value`. */
export function keyAndValueOf(entry: Node): [key: Node, value: Node | undefined] | undefined {
  if (/^shorthand_/.test(entry.type)) return [entry, undefined];
  if (entry.type === 'method_definition') return [field(entry, 'name')!, undefined];
  if (/lambda|arrow_function|closure/.test(entry.type)) return undefined;
  const [key, separator] = [entry.child(0), entry.child(1)];
  const isKeyed = key?.type === 'label' || (separator?.childCount === 0 && SEPARATOR.test(separator.text));
  const hasValue = entry.childCount > (key?.type === 'label' ? 1 : 2);
  return key && isKeyed ? [key, hasValue ? (entry.lastNamedChild ?? undefined) : undefined] : undefined;
}

/** Go, Java and C# write a list inside a node for its type. Swift and Kotlin do the same for a call's arguments. */
export function containerIn(node: Node): Node | undefined {
  const inner = unwrapped(node);
  const last = inner.lastNamedChild;
  if (last && isContainer(last) && !isContainer(inner)) return last;
  return isContainer(inner)
    ? inner
    : /^(?:call_suffix|argument_part)$/.test(last?.type ?? '')
      ? containerIn(last!)
      : undefined;
}

/** The plain fields of an object, or of the objects and keywords in a call. Position 0 is its first literal. */
function fieldsOf(item: Node, depth = 0): Map<string, string> {
  const fields = new Map<string, string>();
  const add = (key: string, value: string | undefined): unknown => value && !fields.has(key) && fields.set(key, value);
  const container = depth < 3 ? containerIn(item) : undefined;
  for (const part of childrenOf(container)) {
    const [key, value] = keyAndValueOf(unwrapped(part)) ?? [];
    if (key) add(plainNameOf(key) ?? '', value && plainNameOf(value));
    else if (containerIn(part)) for (const [name, inner] of fieldsOf(part, depth + 1)) add(name, inner);
    else if (!ARGUMENTS.test(container!.type) || literalOf(unwrapped(part)) !== undefined) add('0', plainNameOf(part));
  }
  return fields;
}

/** `new SendMail()` and `audit(db)` go by what they call. */
function calledName(item: Node): string | undefined {
  const call = unwrapped(item);
  const callee = containerIn(call) && !isContainer(call) ? call.firstNamedChild : undefined;
  return callee && !MAKES_LIST.test(callee.text) ? plainNameOf(callee) : undefined;
}

/** What each item of one list is called. Objects go by the field that names each. */
export function namesOfItems(items: Node[]): (string | undefined)[] {
  const plain = items.map(plainNameOf);
  const records = items.map((item, at) => (plain[at] === undefined ? fieldsOf(item) : new Map<string, string>()));
  const key = namingField(records);
  return items.map((item, at) => plain[at] ?? (key && records[at]!.get(key)) ?? calledName(item));
}
