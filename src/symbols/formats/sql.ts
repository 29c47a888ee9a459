// SQL, in the spellings of PostgreSQL, MySQL, SQLite and ClickHouse.
import { printTokens } from '../content.js';
import type { Member } from '../member.js';
import type { Declaration, DeclarationKind, Language } from '../model.js';
import { Cursor, type Lexeme, splitList, within } from './lexemes.js';
import { columnOf, takeName } from './sql-columns.js';
import { ROUTINES, type Statement, statementsOf, takeCreate } from './sql-statements.js';

const KINDS: Record<string, DeclarationKind> = { table: 'table', view: 'table', dictionary: 'table', type: 'type' };

type Details = Pick<Declaration, 'members' | 'shape'>;

function tableDetails(cursor: Cursor): Details {
  if (cursor.take('on cluster')) takeName(cursor);
  if (cursor.take('using', 'to')) takeName(cursor);
  const items = splitList(cursor.group() ?? []);
  // The columns of a view, a copy or a partition are made by the rest of the statement.
  const isDerived = items.length === 0 || items.some(([first]) => first!.key === 'like');
  cursor.until((key) => key === 'as' || key === 'inherits');
  const source = cursor.rest();
  const members = (): Member[] => items.flatMap((item) => columnOf(item) ?? []);
  const shape = (): string => [...items.filter(columnOf), source].map(printTokens).join(',');
  return isDerived ? { members } : { members, shape };
}

function typeDetails(cursor: Cursor): Details {
  const form = cursor.take('as enum', 'as table', 'as');
  const items = splitList(cursor.group() ?? []);
  const member = (item: Lexeme[]): Member[] => {
    if (form === 'as enum') return [{ role: 'value', name: item[0]!.text }];
    const column = form && columnOf(item);
    return column ? [{ ...column, role: 'field' }] : [];
  };
  return { members: () => items.flatMap(member) };
}

function routineDetails(cursor: Cursor): Details {
  const parameters = splitList(cursor.group() ?? []).flatMap((item): Member[] => {
    const column = columnOf(/^(?:in|out|inout|variadic)$/.test(item[0]!.key) ? item.slice(1) : item);
    return column?.type ? [{ ...column, role: 'parameter' }] : [];
  });
  cursor.until((key) => key === 'as' || key === 'begin' || key === 'return');
  for (const lexeme of cursor.rest()) lexeme.inBody = true;
  return { members: () => parameters };
}

const DETAILS: Partial<Record<DeclarationKind, (cursor: Cursor) => Details>> = {
  table: tableDetails,
  type: typeDetails,
  function: routineDetails,
};

export function declarationOf({ lexemes, start, end }: Statement): Declaration | undefined {
  const cursor = new Cursor(lexemes);
  const object = takeCreate(cursor);
  if (!object) return undefined;
  cursor.take('concurrently');
  cursor.take('if not exists');
  const owners = cursor.key() === 'on' ? [] : takeName(cursor);
  const name = owners.pop();
  if (!name) return undefined;
  const kind = KINDS[object] ?? (ROUTINES.test(object) ? 'function' : 'value');
  return { kind, name, owners, spans: [{ start, end }], ...DETAILS[kind]?.(cursor) };
}

export const sql: Language = {
  parse(text) {
    const statements = statementsOf(text);
    const declarations = statements.flatMap((statement) => declarationOf(statement) ?? []);
    const lexemes = statements.flatMap((statement) => statement.lexemes);
    return {
      declarations: () => declarations,
      tokens: (span) => within(lexemes, span, text),
      uncommented: (span) =>
        within(lexemes, span, text)
          .map(({ start, end }) => text.slice(start, end))
          .join(' '),
    };
  },
};
