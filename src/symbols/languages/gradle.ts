// Kotlin scripts, in which the blocks and settings of Gradle have names too.
import type { Member } from '../member.js';
import { inFields } from '../parts/references.js';
import type { Declarers } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { entry } from '../tree/members.js';
import { type Node, childrenOf, field, literalOf } from '../tree/nodes.js';
import { argumentsOf, first, grammar } from './kotlin.js';

const blockOf = (call: Node): Node | undefined => first(first(call, 'annotated_lambda'), 'lambda_literal');

/** `android { }` is `android`, and `tasks.register("docs") { }` is `tasks.register.docs`. */
function pathOfCall(call: Node): string[] {
  const head = blockOf(call) && first(call)?.type === 'call_expression' ? first(call)! : call;
  const [argument] = argumentsOf(head);
  const label = literalOf(argument) ?? /^[\w.]+$/.exec(argument?.text ?? '')?.[0];
  return [...(/^[\w.]+/.exec(head.text)?.[0].split('.') ?? []), ...(label ? [label] : [])];
}

function setting(node: Node): Member[] {
  if (node.type === 'assignment') return entry(field(node, 'left')?.text, field(node, 'right'));
  const call = node.type === 'infix_expression' ? first(node) : node;
  return call?.type === 'call_expression' ? entry(pathOfCall(call).at(-1)) : [];
}

const declareInScript: Declarers = {
  ...grammar.declare,
  lambda_literal: () => undefined,
  call_expression(node, { within }) {
    const [block, path] = [blockOf(node), pathOfCall(node)];
    if (!block || within === 'function') return undefined;
    return { kind: 'value', name: path.pop(), owners: path, members: () => childrenOf(block).flatMap(setting) };
  },
  assignment: (node, { within }) => within !== 'function' && { kind: 'value', name: field(node, 'left')?.text },
};

export const gradle = treeLanguage({
  ...grammar,
  declare: declareInScript,
  builtFrom: { ...grammar.builtFrom, assignment: inFields('right') },
});
