// A function that only makes a constant's value is no body: what it builds is the constant's shape.
import type { Syntax } from '../tree/syntax.js';

const CALL = /^(?:call|object_creation)_expression$/;
const CLOSURE = /^(?:arrow_function|function_expression|func_literal|closure_expression|lambda_expression)$/;
/** These call their argument once, for its value. */
const LAZY = /^(?:[\w:]*Lazy\w*::new|new Lazy\b.*|sync\.OnceValues?|registerAs|Suppliers\.memoize)$/;

const unwrapped = (node: Syntax): Syntax =>
  node.type === 'parenthesized_expression' && node.children[1] ? unwrapped(node.children[1]) : node;

/** Opens a function that `call` calls at once or gives to a lazy constant, and a callback that is only an object. */
export function openInitialisers(call: Syntax, text: string): void {
  if (!CALL.test(call.type) || call.children.length === 0) return;
  const list = call.children.at(-1)!;
  const isLazy = list.start - call.start < 100 && LAZY.test(text.slice(call.start, list.start));
  const args = list.children.map((one) => (one.type === 'argument' ? one.children.at(-1)! : one));
  const callee = unwrapped(call.children[0]!);
  for (const closure of [callee, ...args].filter(({ type }) => CLOSURE.test(type))) {
    const body = closure.children.at(-1);
    if (body && (closure === callee || isLazy || unwrapped(body).type === 'object')) body.body = false;
  }
}
