// The calls of the schema builders, such as those of Knex, Sequelize, TypeORM, Alembic, Django, Rails and Laravel.
import { fold, snakeCase } from '../support/spelling.js';
import { printTokens } from '../symbols/content.js';
import type { Outline, Span } from '../symbols/model.js';
import { type Node, field, spanOf } from '../symbols/tree/nodes.js';
import { definedColumns, effectInBlock, effectInSequelBlock, effectOfCall } from './call-effects.js';
import {
  CONSTRAINS,
  type ColumnEffect,
  type Operation,
  added,
  combined,
  reshapes,
  withGenerated,
} from './operation.js';
import {
  type BuilderCall,
  CALLS,
  type Evaluate,
  callOf,
  callsOnResult,
  chainAfter,
  entriesOf,
  parameterOf,
} from './syntax.js';

type TableEffect = Omit<Operation, 'table' | keyof Span>;

const MAY_COUNT =
  /table|column|field|model|reference|belongs|timestamps|constraint|key|not_null|^(?:create|drop|rename)/i;
const TABLE_KEYWORDS = ['table_name', 'old_table_name', 'source_table', 'model_name'];
/** Alembic names the constraint before its table. */
const TABLE_COMES_SECOND = /^(?:create_(?:foreign_key|primary_key|\w+_constraint)|drop_constraint)$/;

type Step = ColumnEffect & { print: string };

const printOf = (steps: Step[]): string => steps.map(({ print }) => print).join('\n');

/** An imported constant is not looked up, but `Tables.OrderLines` and `ORDER_LINES_TABLE` say what they are. */
function guessedTable(node: Node | undefined): string[] {
  const last =
    /^(?:[\w$]+(?:\.|::))*([A-Z]\w*)$/.exec(node?.text ?? '')?.[1] ??
    /^tables?\w*\.(\w+)$/i.exec(node?.text ?? '')?.[1];
  return last ? [snakeCase(last).replace(/^table_|_table(?:_name)?$/, '')] : [];
}

class CallReader {
  /** A step names a column first, which must not be taken for a table. */
  private readonly stepIds = new Set<number>();

  constructor(
    private readonly outline: Outline,
    private readonly evaluate: Evaluate,
    private readonly path: string,
  ) {}

  private print(start: number, end: number): string {
    return printTokens(this.outline.tokens({ start, end }).filter(({ kind }) => kind !== 'nest'));
  }

  /** Only the calls that count make up the print, so that a new index among them changes nothing. */
  private steps(
    calls: BuilderCall[],
    effectOf: (call: BuilderCall) => ColumnEffect | undefined,
    isChain = false,
  ): Step[] {
    return calls.flatMap((call) => {
      const effect = effectOf(call);
      if (effect) this.stepIds.add(call.node.id);
      // In a chain the next call is another step, except after Doctrine's `getColumn`.
      const last = ((!isChain || call.name.text === 'getColumn') && chainAfter(call).at(-1)) || call;
      if (!effect) return [];
      const print = this.print(call.name.startIndex, last.node.endIndex);
      return [{ ...withGenerated(effect, print), print }];
    });
  }

  /** The calls in a callback, a Ruby block or a `with` block, or else on its result as in Kysely and Doctrine. */
  private inside(call: BuilderCall): Step[] {
    const { evaluate } = this;
    const plainly = (one: BuilderCall): ColumnEffect | undefined => effectOfCall(one, one.args, evaluate);
    const alias = field(call.node.parent, 'alias');
    const scope = alias ? withStatementOf(alias) : (field(call.node, 'block') ?? call.args[1]);
    if (!scope) return this.steps([...chainAfter(call), ...callsOnResult(call)], plainly, true);
    const variable = alias?.text ?? parameterOf(scope);
    const calls = scope.descendantsOfType(CALLS).flatMap((node) => callOf(node) ?? []);
    if (!variable) {
      const bare = calls.filter(({ receiver, node }) => !receiver && node.parent?.type !== 'argument_list');
      return field(call.node, 'block') ? this.steps(bare, (one) => effectInSequelBlock(one, evaluate)) : [];
    }
    return this.steps(calls, (one) => {
      if (one.receiver?.text === variable) return alias ? plainly(one) : effectInBlock(one, evaluate);
      // A helper that is handed the table may do anything to it.
      return one.args.some(({ text }) => text === variable) ? reshapes() : undefined;
    });
  }

  private creating(call: BuilderCall, rest: Node[], print: string): TableEffect {
    const steps = this.inside(call);
    const listed = entriesOf(callOf(call.args[0])?.args[0]).get('columns');
    const stated = (listed ? [listed] : rest).filter((arg, index) => index === 0 || callOf(arg));
    const columns = stated.flatMap((arg) => definedColumns(arg, this.evaluate)).map(added);
    const shape = printOf(steps.filter(({ changesShape }) => changesShape)) || undefined;
    return {
      verb: 'create',
      print: `${print}\n${printOf(steps)}`,
      shape,
      ...combined([reshapes(...columns), ...steps]),
    };
  }

  private altering(call: BuilderCall, print: string): TableEffect | undefined {
    const [newName] = this.evaluate(chainAfter(call).find((one) => one.name.text === 'renameTo')?.args[0]);
    if (newName) return { verb: 'rename', newName, print: `rename to ${newName}`, ...reshapes() };
    const steps = this.inside(call);
    if (steps.length > 0) return { verb: 'alter', print: printOf(steps), ...combined(steps) };
    // Options of node-pg-migrate, or a callback that is defined elsewhere.
    const effect = { object: CONSTRAINS, identifier: reshapes() }[call.args[1]?.type ?? ''];
    const isBuilder = call.name.text === 'alterTable' || call.receiver?.text.endsWith('.schema');
    return isBuilder && effect ? { verb: 'alter', print, ...effect } : undefined;
  }

  /** `rest` are the arguments after the table. */
  private draft(call: BuilderCall, rest: Node[]): TableEffect | undefined {
    const { name, receiver, node, options } = call;
    // Laravel's `Schema::create` is `createTable` elsewhere.
    const verb = fold(receiver?.text === 'Schema' ? name.text.replace(/^(create|drop|rename)/, '$1Table') : name.text);
    const print = this.print(name.startIndex, node.endIndex);
    if (/^(?:droptable(?:ifexists)?|(?:delete|remove)model)$/.test(verb)) return { verb: 'drop', print, ...reshapes() };
    if (/^rename(?:table|model)$/.test(verb)) {
      const [newName] = this.tables(call, rest[0] ?? options.get('new_table_name') ?? options.get('new_name'));
      return { verb: 'rename', newName, print, ...reshapes() };
    }
    // Without a receiver it is Ruby's, or else some helper of an ORM.
    if (/^createtable(?:ifnotexists)?$/.test(verb) && (receiver || node.type === 'call'))
      return this.creating(call, rest, print);
    if (/^(?:(?:batch)?alter|change|get)?table$/.test(verb)) return this.altering(call, print);
    const effect = verb === 'altermodeltable' ? reshapes() : effectOfCall(call, rest, this.evaluate);
    return effect && { verb: 'alter', print, ...withGenerated(effect, print) };
  }

  /** A name, `{ schema, name }` or `new Table({ name })`, with the schema that the call sets. */
  private tables(call: BuilderCall, node: Node | undefined): string[] {
    const entries = entriesOf(callOf(node)?.args[0] ?? node);
    let schema = entries.get('schema') ?? call.options.get('schema') ?? call.options.get('source_schema');
    for (let link = callOf(call.receiver); link && !schema; link = callOf(link.receiver)) {
      if (link.name.text === 'withSchema') schema = link.args[0];
    }
    const prefix = isDjango(call) ? `${this.path.split('/').at(-3)}_` : (this.evaluate(schema)[0]?.concat('.') ?? '');
    const names = this.evaluate(entries.get('name') ?? entries.get('tableName') ?? node);
    return (names.length > 0 ? names : guessedTable(node)).map((name) => prefix + name);
  }

  operations(call: BuilderCall): Operation[] {
    const { name, args, options, node } = call;
    if (this.stepIds.has(node.id)) return [];
    const position = TABLE_COMES_SECOND.test(name.text) ? 1 : 0;
    const keywords =
      name.text.endsWith('Model') || name.text === 'AlterModelTable' ? ['name', 'old_name'] : TABLE_KEYWORDS;
    const table = keywords.map((keyword) => options.get(keyword)).find(Boolean) ?? args[position];
    const tables = this.tables(call, table);
    const draft = tables.length > 0 && this.draft(call, args.slice(position + 1));
    if (!draft) return [];
    // Rails drops several tables in one call.
    const others = draft.verb === 'drop' && !call.receiver ? args.slice(1).flatMap(this.evaluate) : [];
    const span = { start: callOf(call.receiver) ? name.startIndex : node.startIndex, end: extentOf(call).end };
    const model = isDjango(call) ? this.evaluate(table)[0] : undefined;
    return [...tables, ...others].map((one) => ({ ...draft, ...span, table: one, model }));
  }
}

const isDjango = ({ name, node }: BuilderCall): boolean => node.type === 'call' && /^[A-Z]/.test(name.text);

function withStatementOf(alias: Node): Node | undefined {
  let outer: Node | null = alias;
  while (outer && outer.type !== 'with_statement') outer = outer.parent;
  return outer ?? undefined;
}

/** With its `with` block, or the calls on its result that describe its table. */
function extentOf(call: BuilderCall): Span {
  const alias = field(call.node.parent, 'alias');
  const isBuilder = call.args.length === 1 && /^(?:create|alter|get)Table$/.test(call.name.text);
  const last = isBuilder && [...chainAfter(call), ...callsOnResult(call)].at(-1);
  return spanOf((alias && withStatementOf(alias)) || (last && last.node) || call.node);
}

export function callOperations(root: Node, outline: Outline, evaluate: Evaluate, path: string): Operation[] {
  const reader = new CallReader(outline, evaluate, path);
  const calls = root.descendantsOfType(CALLS).flatMap((node) => callOf(node) ?? []);
  // In the order of their names, so that a table's call is read before the steps that are chained on it.
  calls.sort((a, b) => a.name.startIndex - b.name.startIndex);
  return calls.flatMap((call) => (MAY_COUNT.test(call.name.text) ? reader.operations(call) : []));
}
