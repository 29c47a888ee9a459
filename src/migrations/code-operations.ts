// What a migration that is a program does, by its calls and by the SQL in its strings.
import type { Outline } from '../symbols/model.js';
import type { Node } from '../symbols/tree/nodes.js';
import { callOperations } from './call-operations.js';
import { chainOperations } from './chain-operations.js';
import { entityFrameworkOperations } from './entity-framework.js';
import type { Operation } from './operation.js';
import { isInRollback } from './rollbacks.js';
import { stringOperations } from './string-operations.js';
import { evaluator } from './syntax.js';

export function codeOperations(root: Node, outline: Outline, text: string, path: string): Operation[] {
  const evaluate = evaluator(root);
  const calls = path.endsWith('.cs')
    ? entityFrameworkOperations(root, outline, evaluate)
    : callOperations(root, outline, evaluate, path);
  const chains = /\.(?:cs|rs|go)$/.test(path) ? chainOperations(root, outline, evaluate) : [];
  // The other readers take a link for a call of its own, and so a column for a table.
  const isLink = ({ start }: Operation): boolean => chains.some((chain) => chain.start <= start && start < chain.end);
  return [...stringOperations(root, text, evaluate), ...chains, ...calls.filter((call) => !isLink(call))]
    .map((operation) => ({ ...operation, isRollback: isInRollback(root, operation.start, text) }))
    .sort((a, b) => a.start - b.start);
}
