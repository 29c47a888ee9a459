import { pythonEndpoints } from '../endpoints/python.js';
import type { Draft, Visit } from '../tree/declare.js';
import { treeLanguage } from '../tree/grammar.js';
import { type Node, childrenOf, field, literalOf, nameOf } from '../tree/nodes.js';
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

export const python = treeLanguage({
  ...pythonTokens,
  wasm: 'python',
  endpoints: pythonEndpoints,
  declare: {
    function_definition: (node) => ({ kind: 'function', name: nameOf(node), members: () => parametersOf(node) }),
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
