// What one SQL statement does to a table, a view, a type or a routine.
import { printTokens } from '../symbols/content.js';
import { Cursor, type Lexeme, splitList } from '../symbols/formats/lexemes.js';
import { takeColumnName, takeName } from '../symbols/formats/sql-columns.js';
import { type Statement, takeCreate } from '../symbols/formats/sql-statements.js';
import { declarationOf } from '../symbols/formats/sql.js';
import { CONSTRAINS, type OperationDraft, added, combined, renamed, reshapes } from './operation.js';
import { effectOnType, effectsOf } from './sql-actions.js';

const AFTER_DROP = /^(?:cascade|restrict|sync|no|on|purge|settings|end)$/;
const TABLES = ['table', 'foreign table', 'ignore table', 'online table', 'view', 'materialized view', 'dictionary'];
const ROUTINES = ['function', 'procedure', 'proc', 'routine', 'trigger'];

const takeTable = (cursor: Cursor): string => takeName(cursor).join('.');

function renaming(table: string, newName: string): OperationDraft[] {
  const print = `rename ${table} to ${newName}`.toLowerCase();
  return table && newName ? [{ verb: 'rename', table, newName, print, ...reshapes() }] : [];
}

function altering(cursor: Cursor): OperationDraft[] {
  cursor.take('if exists');
  cursor.take('only');
  const table = takeTable(cursor);
  cursor.take('*', 'with check', 'with nocheck');
  if (cursor.take('on cluster')) takeName(cursor);
  // The rest is put together at run time, so anything may happen.
  if (cursor.isDone || /^[$%{]/.test(cursor.key()))
    return [{ verb: 'alter', table, print: printTokens(cursor.rest()), ...reshapes() }];

  const isRename = (action: Lexeme[]): boolean =>
    action[0]!.key === 'rename' && (/^(?:to|as)$/.test(action[1]?.key ?? '') || action.length === 2);
  const actions = splitList(cursor.rest());
  const renames = actions
    .filter(isRename)
    .flatMap((action) => renaming(table, takeTable(new Cursor(action, Math.min(2, action.length - 1)))));
  const counted = effectsOf(actions.filter((action) => !isRename(action)));
  if (counted.length === 0) return renames;
  const print = counted.map(([action]) => printTokens(action.filter(({ key }) => key !== 'column'))).join(', ');
  return [{ verb: 'alter', table, print, ...combined(counted.map(([, effect]) => effect)) }, ...renames];
}

function alteringType(cursor: Cursor): OperationDraft[] {
  const table = takeTable(cursor);
  if (cursor.take('rename to')) return renaming(table, takeTable(cursor));
  const action = cursor.rest().filter(({ key }) => !/^(?:if|not|exists)$/.test(key));
  const effect = effectOnType(action);
  return effect ? [{ verb: 'alter', table, print: printTokens(action), ...effect }] : [];
}

/** A domain's default, nullability and constraints are all that there is to it. */
function alteringDomain(cursor: Cursor): OperationDraft[] {
  const table = takeTable(cursor);
  return [{ verb: 'alter', table, print: printTokens(cursor.rest()), ...reshapes() }];
}

function alteringRoutine(cursor: Cursor): OperationDraft[] {
  const table = takeTable(cursor);
  cursor.group();
  if (cursor.take('on')) takeName(cursor);
  if (cursor.take('rename to')) return renaming(table, takeTable(cursor));
  return [{ verb: 'alter', table, print: printTokens(cursor.rest()), ...CONSTRAINS }];
}

function dropping(cursor: Cursor): OperationDraft[] {
  cursor.take('if exists');
  const tables: string[] = [];
  do {
    tables.push(takeTable(cursor));
    // A function is named with the types of its parameters.
    cursor.group();
  } while (cursor.take(','));
  if (!cursor.isDone && !AFTER_DROP.test(cursor.key())) return [];
  const print = `drop ${printTokens(cursor.rest())}`;
  return tables.map((table) => ({ verb: 'drop', table, print, ...reshapes() }));
}

function pairs(cursor: Cursor, joiner: 'to' | 'and'): OperationDraft[] {
  return splitList(cursor.rest()).flatMap((item) => {
    const pair = new Cursor(item);
    pair.take('if exists');
    const table = takeTable(pair);
    if (!pair.take(joiner)) return [];
    const other = takeTable(pair);
    if (joiner === 'to') return renaming(table, other);
    // In an exchange, neither name is given up.
    return [...renaming(table, other), ...renaming(other, table)].map((draft) => ({ ...draft, isNewName: true }));
  });
}

function filling(cursor: Cursor): OperationDraft[] {
  const table = takeTable(cursor);
  const members = splitList(cursor.group() ?? []).map((item) => added({ name: takeColumnName(new Cursor(item)) }));
  return members.length && cursor.take('select')
    ? [{ verb: 'fill', table, print: '', members, changesShape: false }]
    : [];
}

function creating(statement: Statement): OperationDraft[] {
  const declaration = declarationOf(statement);
  const cursor = new Cursor(statement.lexemes);
  const word = takeCreate(cursor);
  const modifiers = statement.lexemes.slice(0, cursor.at).map(({ key }) => key);
  if (!declaration || word === 'index' || word === 'sequence' || modifiers.some((key) => /^temp(?:orary)?$/.test(key)))
    return [];
  const { kind, owners, name, members } = declaration;
  const object = kind === 'table' ? undefined : kind === 'function' ? 'routine' : 'type';
  const table = [...owners, name].join('.');
  // The name is left out, since one migration may give its schema and the next may not.
  const signature = (): string => {
    cursor.take('if not exists');
    takeName(cursor);
    return printTokens(cursor.rest().filter(({ inBody }) => !inBody));
  };
  const created: OperationDraft = {
    verb: 'create',
    object,
    table,
    print: printTokens(statement.lexemes),
    shape: object === 'routine' ? signature() : declaration.shape?.(),
    ...reshapes(...(members?.() ?? []).map((member) => ({ ...added(member), role: member.role }))),
  };
  // Replacing something changes it by itself, as no other CREATE does.
  const replaces = modifiers.includes('replace') || modifiers.includes('alter');
  return replaces ? [{ verb: 'drop', object, table, print: 'replace', ...reshapes() }, created] : [created];
}

const about = (object: OperationDraft['object'], drafts: OperationDraft[]): OperationDraft[] =>
  drafts.map((draft) => ({ ...draft, object }));

export function draftsOf(statement: Statement): OperationDraft[] {
  const cursor = new Cursor(statement.lexemes);
  if (takeCreate(new Cursor(statement.lexemes))) return creating(statement);
  if (cursor.take('alter')) {
    if (cursor.take(...TABLES)) return altering(cursor);
    if (cursor.take('type')) return about('type', alteringType(cursor));
    if (cursor.take('domain')) return about('type', alteringDomain(cursor));
    if (cursor.take(...ROUTINES)) return about('routine', alteringRoutine(cursor));
  } else if (cursor.take('drop')) {
    if (cursor.take(...TABLES)) return dropping(cursor);
    if (cursor.take('type', 'domain')) return about('type', dropping(cursor));
    if (cursor.take(...ROUTINES)) return about('routine', dropping(cursor));
  } else if (cursor.take('rename table', 'rename tables')) return pairs(cursor, 'to');
  else if (cursor.take('exchange tables')) return pairs(cursor, 'and');
  else if (cursor.take('insert into')) return filling(cursor);
  return storedProcedureRename(cursor);
}

/** SQL Server's `EXEC sp_rename 'orders.total', 'amount', 'COLUMN'`. */
function storedProcedureRename({ lexemes }: Cursor): OperationDraft[] {
  const at = lexemes.findIndex(({ key }) => key === 'sp_rename');
  const strings = at === -1 ? [] : lexemes.slice(at).filter(({ kind }) => kind === 'string');
  const [old, name, what = 'object'] = strings.map(({ text }) => text.replace(/[[\]]/g, '').toLowerCase());
  if (!old || !name) return [];
  if (what !== 'column') return what === 'object' ? renaming(old, name) : [];
  const dot = old.lastIndexOf('.');
  return [
    {
      verb: 'alter',
      table: old.slice(0, dot),
      print: `rename ${old} to ${name}`,
      ...renamed(old.slice(dot + 1), name),
    },
  ];
}
