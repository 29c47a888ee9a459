// What each action of an ALTER TABLE or ALTER TYPE does.
import { Cursor, type Lexeme, splitList } from '../symbols/formats/lexemes.js';
import { isConstraint, startsType, takeColumn, takeColumnName, takeType } from '../symbols/formats/sql-columns.js';
import { CONSTRAINS, type ColumnEffect, added, combined, removed, renamed, reshapes, retyped } from './operation.js';

const VERBS = ['add', 'drop', 'alter', 'modify', 'change', 'rename'];
/** Indexes and the ways that rows are stored are no part of the table. */
const STORAGE = /^(?:index|key|keys|fulltext|spatial|vector|projection|statistics|partition|part|detached)$/;
const DATA =
  /^(?:materialize|clear|freeze|unfreeze|fetch|move|attach|detach|replace|truncate|optimize|analyze|reorganize|rebuild|coalesce|algorithm|lock)$/;
const SETTINGS =
  /^(?:set|reset|owner|enable|disable|force|no|not|of|validate|inherit|replica|cluster|engine|convert|default|character|charset|collate|comment|auto_increment|row_format|partition|remove|check|nocheck|order)$/;
const CONSTRAINTS =
  /^(?:constraint|primary|foreign|unique|check|ttl|order|sample|setting|query|comment|period|system)$/;

/** Any keyword may be a column's name, and the word COLUMN is optional. So what follows the word decides. */
function isColumnNext(cursor: Cursor, verb: string): boolean {
  const [key, second] = [cursor.key(), cursor.key(1)];
  if (!cursor.peek(1)) return true;
  if (verb === 'add') {
    if (startsType(cursor, 1) && key !== 'constraint') return true;
    const isPartition = key === 'partition' && (/^(?:\(|partitions)$/.test(second) || cursor.key(2) === 'values');
    return !isPartition && !isConstraint(cursor) && !(key === 'system' && second === 'versioning');
  }
  if (verb === 'change' || (!STORAGE.test(key) && !CONSTRAINTS.test(key))) return true;
  if (verb === 'drop') return /^(?:cascade|restrict)$/.test(second);
  if (verb === 'rename') return second === 'to';
  // `MODIFY TTL date + INTERVAL 1 DAY` names a column called date.
  return /^(?:type|set|drop|add|reset|restart)$/.test(second) || (startsType(cursor, 1) && cursor.key(2) !== '+');
}

function alter(cursor: Cursor): ColumnEffect {
  const name = takeColumnName(cursor);
  if (/^(?:drop|add|reset|restart|remove)$/.test(cursor.key())) return reshapes();
  const isSetting = !cursor.take('set data type', 'type') && cursor.key() === 'set' && !startsType(cursor, 0);
  const type = isSetting ? undefined : takeType(cursor);
  return type ? reshapes(retyped({ name, type })) : reshapes();
}

function effectOnColumns(cursor: Cursor, verb: string): ColumnEffect {
  if (verb === 'alter' || verb === 'modify') return alter(cursor);
  if (verb === 'change' || verb === 'rename') {
    const from = takeColumnName(cursor);
    if (verb === 'rename') cursor.take('to');
    return renamed(from, takeColumnName(cursor), takeType(cursor));
  }
  const list = cursor.group();
  const items = list ? splitList(list).map((item) => new Cursor(item)) : [cursor];
  if (verb === 'drop') return reshapes(...items.map((item) => removed(takeColumnName(item))));
  const definitions = list ? items.filter((item) => !isConstraint(item)) : items;
  return reshapes(...definitions.flatMap((item) => takeColumn(item) ?? []).map(added));
}

/** `comment text` goes on with a list of columns, where `COMMENT 'text'` is a setting. */
function continuesList(cursor: Cursor, verb: string): boolean {
  if (verb === 'drop') return !cursor.peek(1);
  return startsType(cursor, 1) && !VERBS.includes(cursor.key()) && cursor.key() !== 'constraint';
}

/** Nothing for an index, a data update, or words that are no action. `previous` is the verb that a bare column repeats. */
function effectOf(action: Lexeme[], previous: string | undefined): ColumnEffect | undefined {
  const cursor = new Cursor(action);
  if (previous && continuesList(cursor, previous)) return effectOnColumns(cursor, previous);
  const stated = cursor.take(...VERBS);
  if (!stated && (STORAGE.test(cursor.key(1)) || DATA.test(cursor.key()))) return undefined;
  if (!stated && cursor.take('set schema')) return reshapes();
  if (!stated && SETTINGS.test(cursor.key())) return CONSTRAINS;
  const verb = stated ?? previous;
  if (!verb) return undefined;
  const saysColumn = cursor.take('column') !== undefined;
  cursor.take('if not exists', 'if exists');
  if (saysColumn || isColumnNext(cursor, verb)) return effectOnColumns(cursor, verb);
  cursor.take('unique');
  return STORAGE.test(cursor.key()) ? undefined : CONSTRAINS;
}

/** The actions that count, with what each does. */
export function effectsOf(actions: Lexeme[][]): [Lexeme[], ColumnEffect][] {
  const first = new Cursor(actions[0] ?? []);
  // In ClickHouse, these change rows.
  if (first.take('update', 'delete')) return [];
  // SQL Server states the verb once: `ADD a INT, b INT`.
  const verb = first.take('drop column') ? 'drop' : first.take('add');
  const isIndex = verb === 'add' && STORAGE.test(first.key()) && !isColumnNext(first, verb);
  return actions.flatMap((action): [Lexeme[], ColumnEffect][] => {
    const effect = effectOf(action, isIndex ? undefined : verb);
    return effect ? [[action, effect]] : [];
  });
}

/** An enum's values are added and renamed. A composite type's attributes change as columns do. */
export function effectOnType(action: Lexeme[]): ColumnEffect | undefined {
  const isEnum = action[1]?.key === 'value';
  const asColumns = splitList(action).map((item) => item.filter(({ key }, at) => at !== 1 || key !== 'attribute'));
  const [value = '', other = ''] = action.flatMap(({ kind, text }) => (kind === 'string' ? text : []));
  const effects = isEnum
    ? [action[0]!.key === 'add' ? reshapes(added({ name: value })) : renamed(value, other)]
    : effectsOf(asColumns).map(([, effect]) => effect);
  const { members, changesShape } = combined(effects);
  const role = isEnum ? 'value' : 'field';
  return effects.length ? { members: members.map((member) => ({ ...member, role })), changesShape } : undefined;
}
