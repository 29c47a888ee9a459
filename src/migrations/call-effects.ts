// What the column calls of the schema builders do. They share a vocabulary, in either naming style.
import { fold } from '../support/spelling.js';
import { type Node, typeText } from '../symbols/tree/nodes.js';
import { defaultName, impliedEffect } from './implied-columns.js';
import { CONSTRAINS, type ColumnEffect, added, removed, renamed, reshapes, retyped } from './operation.js';
import {
  type BuilderCall,
  type Evaluate,
  callOf,
  callsOnResult,
  chainAfter,
  entriesOf,
  itemsOf,
  literalOf,
} from './syntax.js';

interface Column {
  name: string;
  type?: string | undefined;
}

const CONSTRAINT = /^(?:add|create|drop|remove|rename|set|validate)\w*(?:constraint|foreignkey|primarykey)s?$/;
const CONSTRAINT_IN_BLOCK =
  /^(?:drop)?(?:foreign|foreignkey|primary|checks?|checkconstraint|comment|engine|charset|collate)$/;
const INDEX = /index|^(?:drop)?(?:unique|fulltext)$|exists$/;

function typeOf(node: Node | undefined): string | undefined {
  const stated = entriesOf(node).get('type');
  if (!stated && /^(?:object|array_creation_expression)$/.test(node?.type ?? '')) return undefined;
  const type = stated ?? node;
  // Django's options, such as a default, are no part of the type.
  const field = /Field$|Key$/.test(callOf(type)?.name.text ?? '') ? callOf(type)!.name.text : undefined;
  return literalOf(type) ?? field ?? typeText(type)?.replace(/^(?:\w+\.)+|\(\)$/g, '');
}

/** `{ coupon: 'text' }`, `Column('coupon', Text)`, `new TableColumn({ name, type })`, or a list of those. */
export function definedColumns(node: Node, evaluate: Evaluate): Column[] {
  return itemsOf(node).flatMap((item): Column[] => {
    const call = callOf(item);
    if (call && !/column$/i.test(call.name.text)) return [];
    const first = call?.args[0] ?? item;
    const entries = entriesOf(first);
    // In a list or a constructor, an object describes one column. Alone, it maps names to types.
    if (!call && item === node) return [...entries].map(([name, value]) => ({ name, type: typeOf(value) }));
    const type = typeOf(entries.size > 0 ? first : (call?.args[1] ?? call?.options.get('type_')));
    return evaluate(entries.get('name') ?? first).map((name) => ({ name, type }));
  });
}

/** A call such as `add_column`. `args` are those after the table. Nothing for a call that is not one of these. */
export function effectOfCall(call: BuilderCall, args: Node[], evaluate: Evaluate): ColumnEffect | undefined {
  const verb = fold(call.name.text);
  const option = (...names: string[]): Node | undefined => names.map((name) => call.options.get(name)).find(Boolean);
  const first = args[0] ?? option('column', 'column_name', 'old_name', 'name');
  const names = evaluate(first);
  const second = args[1] ?? option('field', 'type_', 'new_name');
  const named = (): Column[] => names.map((name) => ({ name, type: typeOf(second) }));

  // peewee-migrate gives each field as a keyword.
  if (/^(?:add|change)(?:fields|columns)$/.test(verb) && args.length === 0) {
    const fields = [...call.options].flatMap(([name, value]) => (callOf(value) ? { name, type: typeOf(value) } : []));
    return reshapes(...fields.map(verb.startsWith('add') ? added : retyped));
  }
  if (/^add(?:columns?|field)$/.test(verb)) {
    return reshapes(...(names.length || !first ? named() : definedColumns(first, evaluate)).map(added));
  }
  if (/^(?:drop|remove)(?:columns?|fields?)$/.test(verb)) {
    // After its name, Rails' remove_column takes a type.
    const listed = verb === 'removecolumn' || args.length < 2 ? names : args.flatMap(evaluate);
    return reshapes(...[...listed, ...entriesOf(first).keys()].map(removed));
  }
  const [newName] = evaluate(option('new_column_name') ?? (/^rename(?:column|field)$/.test(verb) ? second : undefined));
  if (names[0] && newName) return renamed(names[0], newName);
  if (/^(?:alter|change|modify|rename)(?:column|field)$|^setcolumntype$/.test(verb)) {
    const stated = verb === 'altercolumn' ? (option('type_') ?? entriesOf(second).get('type')) : second;
    const type =
      (stated && definedColumns(stated, evaluate).find(({ name }) => name === names[0])?.type) ?? typeOf(stated);
    return reshapes(...(type ? names : []).map((name) => retyped({ name, type })));
  }
  // Doctrine's `getColumn('a')->setLength(9)`.
  const setsColumn =
    verb === 'getcolumn' && [...chainAfter(call), ...callsOnResult(call)].some(({ name }) => /^set/.test(name.text));
  if (setsColumn || /^(?:change|set)column(?:(?:not|allow)?null|default)$|^(?:add|drop)notnull$/.test(verb))
    return reshapes();
  return CONSTRAINT.test(verb) ? CONSTRAINS : impliedEffect(call, args, evaluate);
}

/** A call on the table that a block is given: `t.string('coupon')`. Nothing for an index. */
export function effectInBlock(call: BuilderCall, evaluate: Evaluate): ColumnEffect | undefined {
  const { args, name: method } = call;
  const verb = fold(method.text);
  if (INDEX.test(verb)) return undefined;
  // Laravel's takes the type first.
  const isTypeFirst = verb === 'addcolumn' && call.node.type === 'member_call_expression';
  const known =
    effectOfCall(call, isTypeFirst ? args.slice(0, 2).reverse() : args, evaluate) ??
    impliedEffect(call, args, evaluate, true);
  if (known) return known;
  if (CONSTRAINT_IN_BLOCK.test(verb)) return CONSTRAINS;
  const [first, second] = args.map((arg) => evaluate(arg)[0]);
  if (verb === 'rename' && first && second) return renamed(first, second);
  if (verb === 'change' && first) return reshapes(retyped({ name: first, type: second }));
  if (verb === 'remove') return reshapes(...args.flatMap(evaluate).map(removed));
  if (/^(?:change|set|drop)/.test(verb) && verb !== 'set') return reshapes();

  // Ruby lists several columns of a type in one call, where the others go on to options.
  const isTyped = verb === 'column' || verb === 'specifictype';
  const stated = call.node.type === 'call' && !isTyped ? args : [args[0] ?? call.options.get('column')];
  const names = stated[0] ? stated.flatMap(evaluate) : defaultName(method.text);
  const type = isTyped ? second : method.text;
  const isAltered = chainAfter(call).some(({ name }) => name.text === 'alter' || name.text === 'change');
  return reshapes(...names.map((name) => (isAltered ? retyped : added)({ name, type })));
}

/** Sequel's blocks are given no table: `add_column :coupon, String`, or in a new table `String :coupon`. */
export function effectInSequelBlock(call: BuilderCall, evaluate: Evaluate): ColumnEffect | undefined {
  const { args, name: method } = call;
  const [, verb, key] = /^(?:(add|drop)_)?((?:foreign|primary)_key$)?/.exec(method.text)!;
  // A key that is given one name, and no list, is a column too.
  if (key && args[0]?.type.endsWith('symbol'))
    return reshapes(...evaluate(args[0]).map((name) => (verb === 'drop' ? removed(name) : added({ name }))));
  if (key || method.text === 'constraint') return CONSTRAINS;
  return verb ? effectOfCall(call, args, evaluate) : effectInBlock(call, evaluate);
}
