// Calls and literals, read alike from the syntax trees of every language.
import { once } from '../support/collections.js';
import { type Node, childrenOf, field } from '../symbols/tree/nodes.js';

export interface BuilderCall {
  node: Node;
  /** The method's own name, which is where a call in a chain begins. */
  name: Node;
  receiver: Node | undefined;
  /** Positional. */
  args: Node[];
  /** Keyword arguments. */
  options: Map<string, Node>;
}

export const CALLS = [
  'call',
  'call_expression',
  'function_call_expression',
  'member_call_expression',
  'scoped_call_expression',
  'invocation_expression',
  'method_invocation',
];
export const STRINGS = (
  'string template_string encapsed_string heredoc_body nowdoc_body string_literal raw_string_literal ' +
  'interpreted_string_literal verbatim_string_literal interpolated_string_expression'
).split(' ');
const LISTS = /^(?:array|list|tuple|string_array|symbol_array|array_creation_expression)$/;
const WRAPPERS =
  /^(?:argument|splat_argument|array_element_initializer|parenthesized_expression|(?:as|await)_expression|expression_list)$/;
const BINDINGS = [
  'variable_declarator',
  'assignment',
  'assignment_expression',
  'const_spec',
  'const_item',
  'const_element',
  'public_field_definition',
  'field_definition',
  'property_element',
];
const NAMES = /^(?:identifier|constant|variable_name|instance_variable)$/;
/** How a class speaks of its own property or constant. */
const OWN = /^(?:\$?this(?:\.|->)|(?:self|static|cls)(?:\.|::))(?=[$#]?\w+$)/;
/** These stand for the name that they are given: `sql.table('orders')`, `quote_table_name(:orders)`, `getTable('orders')`. */
const NAMING_CALL = /^(?:table|getTable|id|ref|raw|Identifier|[qQ]uote\w*)$/;
const FUNCTIONS = /^(?:arrow_function|function_expression|anonymous_function|block|do_block)$/;

const firstField = (node: Node | undefined, ...names: string[]): Node | undefined =>
  names.map((name) => field(node, name)).find(Boolean);

export function unwrap(node: Node): Node {
  let inner = node;
  while (WRAPPERS.test(inner.type) && childrenOf(inner).length > 0) {
    inner = childrenOf(inner).at(inner.type === 'argument' ? -1 : 0)!;
  }
  return inner;
}

const plain = (text: string): string => text.replace(/^:?["'`]?|["'`:]$/g, '');

/** The entries of an object literal, or the keyword arguments of an argument list. */
export function entriesOf(node: Node | undefined): Map<string, Node> {
  return new Map(
    childrenOf(node, 'pair', 'keyword_argument', 'argument').flatMap((entry): [string, Node][] => {
      const key = firstField(entry, 'key', 'name');
      return key ? [[plain(key.text), unwrap(field(entry, 'value') ?? entry)]] : [];
    }),
  );
}

export function callOf(node: Node | null | undefined): BuilderCall | undefined {
  if (!node || !(CALLS.includes(node.type) || node.type === 'new_expression')) return undefined;
  const callee = firstField(node, 'function', 'constructor') ?? node;
  const name = firstField(callee, 'method', 'property', 'attribute', 'name', 'field') ?? callee;
  const list = field(node, 'arguments');
  const isKeyword = (one: Node): boolean =>
    /^(?:pair|keyword_argument)$/.test(one.type) || (one.type === 'argument' && Boolean(field(one, 'name')));
  const args = childrenOf(list)
    .filter((one) => !isKeyword(one))
    .map(unwrap);
  return {
    node,
    name,
    receiver: firstField(callee, 'receiver', 'object', 'scope', 'operand', 'value', 'expression', 'path'),
    args,
    options: entriesOf(list),
  };
}

/** The calls made on the result of this one, in order: `.notNull().alter()`. */
export function chainAfter({ node }: BuilderCall): BuilderCall[] {
  const chain: BuilderCall[] = [];
  for (let last = node; ;) {
    const { parent } = last;
    const next = [callOf(parent), callOf(parent?.parent)].find((call) => call?.receiver?.equals(last));
    if (!next) return chain;
    chain.push(next);
    last = next.node;
  }
}

/** The calls on the variable that holds this one's result, until it is given another: `$t = ...; $t->addColumn()`. */
export function callsOnResult({ node }: BuilderCall): BuilderCall[] {
  const assignment = node.parent?.type === 'assignment_expression' ? node.parent : undefined;
  const variable = field(assignment, 'left')?.text;
  const calls: BuilderCall[] = [];
  for (let next = assignment?.parent?.nextNamedSibling; next; next = next.nextNamedSibling) {
    const rebinding = next
      .descendantsOfType('assignment_expression')
      .find((one) => field(one, 'left')?.text === variable);
    for (const call of next.descendantsOfType(CALLS).map((one) => callOf(one)!)) {
      const isInTime = !rebinding || call.node.startIndex < rebinding.startIndex;
      if (isInTime && call.receiver?.text === variable) calls.push(call, ...chainAfter(call));
    }
    if (rebinding) break;
  }
  return calls;
}

export const itemsOf = (node: Node): Node[] => (LISTS.test(node.type) ? childrenOf(node).map(unwrap) : [node]);

/** A Ruby block that states no parameter may use `_1` or `it`. */
export function parameterOf(callback: Node | undefined): string | undefined {
  if (!callback || !FUNCTIONS.test(callback.type)) return undefined;
  const stated = firstField(callback, 'parameter', 'parameters');
  return (stated ? /[\w$]+(?=\s*(?:[:,|)]|$))/.exec(stated.text) : /\b(?:_1|it)(?=\.)/.exec(callback.text))?.[0];
}

export function literalOf(node: Node | undefined): string | undefined {
  if (!node || !(STRINGS.includes(node.type) || /symbol$|^bare_string$/.test(node.type))) return undefined;
  return /[$#]\{|^f["']/.test(node.text) ? undefined : plain(node.text.replace(/^[urb](?=["'])/, ''));
}

/** What a loop variable runs over, in `for`, `each` and `forEach`. */
function loopedOver(variable: Node): Node | undefined {
  for (let outer = variable.parent; outer; outer = outer.parent) {
    if (outer.type.startsWith('for_') && field(outer, 'left')?.text === variable.text) return field(outer, 'right');
    if (parameterOf(outer) === variable.text) return (callOf(outer.parent) ?? callOf(outer.parent?.parent))?.receiver;
  }
  return undefined;
}

/** The strings that an expression stands for, also through a constant of the file or a loop over literals. */
export type Evaluate = (node: Node | undefined) => string[];

const bareName = ({ text }: Node): string => text.replace(OWN, '').replace(/^\$/, '');

export function evaluator(root: Node): Evaluate {
  const constants = once(() => {
    const bound = root
      .descendantsOfType(BINDINGS)
      .map((node) => [
        firstField(node, 'name', 'left') ?? childrenOf(node)[0],
        firstField(node, 'value', 'right') ?? childrenOf(node).slice(1).at(-1),
      ]);
    return bound.flatMap(([name, value]) =>
      name && value ? [{ name: bareName(name), at: name.startIndex, value: unwrap(value) }] : [],
    );
  });
  const resolve = (node: Node): Node => {
    if (!NAMES.test(node.type) && !OWN.test(node.text)) return node;
    const wanted = bareName(node);
    const namesakes = constants().filter(({ name }) => name === wanted);
    return (namesakes.findLast(({ at }) => at < node.startIndex) ?? namesakes[0])?.value ?? node;
  };
  return (node) => {
    if (!node) return [];
    const source = (node.type === 'identifier' && loopedOver(node)) || node;
    const value = resolve(unwrap(source));
    const call = callOf(value);
    if (call?.name.text === 'nameof') return call.args.map(({ text }) => text.replace(/.*\./s, ''));
    const named = call && NAMING_CALL.test(call.name.text) && call.args[0];
    return itemsOf(named ? resolve(named) : value).flatMap((item) => literalOf(item) ?? []);
  };
}
