// The calls of Entity Framework Core, and of Entity Framework 6.
import { printTokens } from '../symbols/content.js';
import type { Outline } from '../symbols/model.js';
import { type Node, childrenOf, field, spanOf } from '../symbols/tree/nodes.js';
import {
  CONSTRAINS,
  type ColumnEffect,
  type Operation,
  type OperationDraft,
  added,
  removed,
  renamed,
  reshapes,
  retyped,
  withGenerated,
} from './operation.js';
import { type BuilderCall, type Evaluate, callOf, literalOf } from './syntax.js';

const ON_TABLE = /^(?:Create|Drop|Rename|Alter|Move)Table$/;
const ON_PART = /^(?:Add|Drop|Alter|Rename)(?:Column|ForeignKey|PrimaryKey|UniqueConstraint|CheckConstraint)$/;

/** The type in the database, or else the one in C#: `AddColumn<string>`, or `c => c.String()` in version 6. */
function typeOf(call: BuilderCall | undefined): string | undefined {
  if (!call) return undefined;
  const lambda = call.args.find(({ type }) => type === 'lambda_expression');
  const inCode = /<(.*)>/s.exec(call.name.text)?.[1] ?? (lambda ? callOf(field(lambda, 'body')) : call)?.name.text;
  return literalOf(call.options.get('type')) ?? inCode;
}

function effectOf(
  method: string,
  name: string | undefined,
  newName: string | undefined,
  type: string | undefined,
): ColumnEffect {
  if (!method.endsWith('Column')) return CONSTRAINS;
  if (!name) return reshapes();
  if (method === 'AddColumn') return reshapes(added({ name, type }));
  if (method === 'DropColumn') return reshapes(removed(name));
  if (method === 'AlterColumn') return reshapes(retyped({ name, type }));
  return newName ? renamed(name, newName) : reshapes();
}

/** `new { Id = table.Column<int>(), ... }`. A column whose name is no identifier states it as an argument. */
function columnsIn(columns: Node | undefined): ColumnEffect {
  const [object] = columns?.descendantsOfType('anonymous_object_creation_expression') ?? [];
  const parts = childrenOf(object);
  const defined = parts.flatMap((part, at) => {
    const definition = parts[at + 1]?.descendantsOfType('invocation_expression').map(callOf);
    if (part.type !== 'identifier' || !definition?.length) return [];
    // `.Annotation(...)` may be chained on it.
    const call = definition.find((one) => one?.name.text.startsWith('Column')) ?? definition[0];
    return added({ name: literalOf(call?.options.get('name')) ?? part.text.replace(/^@/, ''), type: typeOf(call) });
  });
  return reshapes(...defined);
}

function draftOf(call: BuilderCall, outline: Outline, evaluate: Evaluate): OperationDraft | undefined {
  const method = call.name.text.replace(/<.*/s, '');
  const isOnTable = ON_TABLE.test(method);
  if (!isOnTable && !ON_PART.test(method)) return undefined;
  // Core calls its builder and names the column first. Version 6 calls itself and names the table first.
  const isCore =
    field(call.node, 'function')?.type === 'member_access_expression' && !/^(?:this|base)\./.test(call.node.text);
  const order = isOnTable ? ['name'] : isCore ? ['name', 'table'] : ['table', 'name'];
  if (method === 'CreateTable') order.push('columns');
  if (method.startsWith('Rename')) order.push(...(isOnTable && isCore ? ['schema', 'newName'] : ['newName']));
  const argument = (name: string): Node | undefined => call.options.get(name) ?? call.args[order.indexOf(name)];
  const text = (name: string): string | undefined => evaluate(argument(name))[0];
  const printOf = (node: Node): string =>
    printTokens(outline.tokens(spanOf(node)).filter(({ kind }) => kind !== 'nest'));

  const name = isOnTable ? text('name') : (text('table') ?? text('dependentTable'));
  if (!name) return undefined;
  const [table, newName] = [text('schema') ? `${text('schema')}.${name}` : name, text('newName')];
  const print = printOf(call.name) + printOf(field(call.node, 'arguments')!);
  if (method === 'DropTable') return { verb: 'drop', table, print, ...reshapes() };
  if (method === 'RenameTable' && newName && newName !== name)
    return { verb: 'rename', table, newName, print, ...reshapes() };
  if (method !== 'CreateTable')
    return {
      verb: 'alter',
      table,
      print,
      ...withGenerated(effectOf(method, text('name'), newName, typeOf(call)), print),
    };
  const columns = argument('columns');
  return { verb: 'create', table, print, shape: columns && printOf(columns), ...columnsIn(columns) };
}

export function entityFrameworkOperations(root: Node, outline: Outline, evaluate: Evaluate): Operation[] {
  return root.descendantsOfType('invocation_expression').flatMap((node) => {
    const draft = draftOf(callOf(node)!, outline, evaluate);
    return draft ? { ...draft, ...spanOf(node) } : [];
  });
}
