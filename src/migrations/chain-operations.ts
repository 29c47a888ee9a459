// SeaORM and FluentMigrator, where any link of a chain may name the table, and GORM, where a model stands for it.
import { fold, snakeCase } from '../support/spelling.js';
import { printTokens } from '../symbols/content.js';
import type { Outline } from '../symbols/model.js';
import { conventionalTable } from '../symbols/table-names.js';
import { type Node, spanOf } from '../symbols/tree/nodes.js';
import {
  type ColumnEffect,
  type Operation,
  type OperationDraft,
  added,
  combined,
  removed,
  renamed,
  reshapes,
  retyped,
} from './operation.js';
import { type BuilderCall, CALLS, type Evaluate, callOf, chainAfter } from './syntax.js';

type Draft = Omit<OperationDraft, 'print'>;

/** `Table::alter()`, `Delete.Column(...)` and `Migrator()`. */
const START =
  /^(?:(?:\w+::)*Table::(alter|create|drop|rename)\(\)$|(Alter|Create|Delete|Rename)\s*\.(?:Table|Column)\()|Migrator\(\)$/;

/** SeaORM's `Orders::Coupon` is `coupon` and its `Orders::Table` is `orders`, also within `ColumnDef::new(...)`. */
function nameIn(node: Node | undefined, evaluate: Evaluate): string | undefined {
  const call = callOf(node);
  if (call) return nameIn(callOf(call.receiver) ? call.receiver : call.args[0], evaluate);
  const model = /^&?(?:\w+\.)?(\w+)\{\}$/.exec(node?.text ?? '')?.[1];
  const variant = /(\w+)::(?:Table|Entity)$|::(\w+)$/
    .exec(node?.text ?? '')
    ?.slice(1)
    .find(Boolean);
  return model ? conventionalTable(model) : variant ? snakeCase(variant) : evaluate(node)[0];
}

/** `verb` is that of the chain, for a link that has none of its own. */
function effectOf(method: string, verb: string, [name, newName]: (string | undefined)[]): ColumnEffect[] {
  const match = /^(add|with|drop|alter|modify|rename)?col(?:umn)?(?:ifnotexists)?$/.exec(method);
  const own = match && (match[1] ?? verb);
  if (!own) return [];
  if (!name) return [reshapes()];
  if (own === 'rename') return [newName ? renamed(name, newName) : reshapes()];
  if (own === 'drop' || own === 'delete') return [reshapes(removed(name))];
  return [reshapes((own === 'alter' || own === 'modify' ? retyped : added)({ name }))];
}

function draftOfChain(verb: string, links: BuilderCall[], evaluate: Evaluate): Draft | undefined {
  const namesAt = (method: RegExp): (string | undefined)[] =>
    links.find(({ name }) => method.test(name.text))?.args.map((one) => nameIn(one, evaluate)) ?? [];
  const [target] = namesAt(/^To$/);
  const [table, newName = target] = namesAt(/^(?:table|(?:On|From)?Table)$/);
  if (!table) return undefined;
  const effects = links.flatMap(({ name, args }) =>
    effectOf(fold(name.text), verb, [...args.map((one) => nameIn(one, evaluate)), target]),
  );
  if (verb === 'alter' || links[0]!.name.text === 'Column') return { verb: 'alter', table, ...combined(effects) };
  if (verb === 'create') return { verb, table, ...combined([reshapes(), ...effects]) };
  return verb === 'rename' ? { verb, table, newName, ...reshapes() } : { verb: 'drop', table, ...reshapes() };
}

/** `Migrator().AddColumn(&Order{}, "Coupon")`. A table that is named by a string is left to the reader of calls. */
function draftOfMigrator(call: BuilderCall | undefined, evaluate: Evaluate): Draft | undefined {
  const [table, ...names] = call?.args.map((one) => nameIn(one, evaluate)) ?? [];
  if (!call || !table || !call.args[0]!.text.endsWith('{}')) return undefined;
  if (call.name.text === 'DropTable') return { verb: 'drop', table, ...reshapes() };
  const [effect] = effectOf(
    fold(call.name.text),
    '',
    names.map((name) => name && snakeCase(name)),
  );
  return effect && { verb: 'alter', table, ...effect };
}

export function chainOperations(root: Node, outline: Outline, evaluate: Evaluate): Operation[] {
  return root.descendantsOfType(CALLS).flatMap((node) => {
    const first = callOf(node)!;
    const start = START.exec(node.text);
    const verb = (start?.[1] ?? start?.[2])?.toLowerCase();
    if (!start || (verb && callOf(first.receiver))) return [];
    const links = [first, ...chainAfter(first)];
    const draft = verb ? draftOfChain(verb, links, evaluate) : draftOfMigrator(links[1], evaluate);
    const span = spanOf(links.at(-1)!.node);
    return draft ? { ...draft, ...span, print: printTokens(outline.tokens(span)) } : [];
  });
}
