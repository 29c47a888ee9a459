// Names, types and column definitions, as CREATE TABLE and ALTER TABLE both write them.
import type { Member } from '../member.js';
import { Cursor, type Lexeme, written } from './lexemes.js';

const AFTER_TYPE =
  /^(?:not|null|default|primary|references|unique|check|constraint|collate|generated|as|auto_increment|autoincrement|identity|comment|codec|ttl|materialized|alias|ephemeral|on|using|first|after|charset|storage|compression|invisible|unindexed)$/;
const TYPES =
  /^(?:n?(?:var)?char|character|(?:var)?binary|bit|text|(?:tiny|small|medium|big)?int(?:eger)?|numeric|decimal|float|timestamp|datetime|enum|nullable|lowcardinality|fixedstring|array)\d*$/;

/** `a.b.c` as its parts, unquoted. SQLite also takes a name in single quotes. */
export function takeName(cursor: Cursor): string[] {
  const parts: string[] = [];
  while (cursor.peek() && cursor.peek()!.kind !== 'mark') {
    parts.push(cursor.next()!.text);
    if (!cursor.take('.')) break;
  }
  return parts;
}

/** A name whose case does not count is given in lower case, unless the case separates its words. */
export function takeColumnName(cursor: Cursor): string {
  const first = cursor.at;
  const name = takeName(cursor).join('.');
  return /\p{Ll}\p{Lu}/u.test(name) || cursor.lexemes[first]?.canonical === name ? name : name.toLowerCase();
}

export function takeType(cursor: Cursor): string | undefined {
  const type = cursor.until((key) => AFTER_TYPE.test(key) || (key === 'character' && cursor.key(1) === 'set'));
  return written(type, ({ text }) => text.toUpperCase()) || undefined;
}

/** Whether a constraint or an index comes next. Columns may be called `key`, `index` or `period` too. */
export function isConstraint(cursor: Cursor): boolean {
  const [key, second] = [cursor.key(), cursor.key(1)];
  if (/^(?:constraint|primary|foreign|unique|check|like)$/.test(key)) return true;
  if (key === 'exclude') return second === 'using' || second === '(';
  if (key === 'period') return second === 'for';
  if (key === 'projection') return cursor.key(3) === 'select';
  if (!/^(?:key|index|fulltext|spatial)$/.test(key)) return false;
  if (/^(?:key|index|using|\()$/.test(second) || cursor.key(2) === 'using') return true;
  if (cursor.key(2) === '(') return !TYPES.test(second) && !/^\d/.test(cursor.key(3));
  return cursor.rest().some((lexeme) => lexeme.key === 'type');
}

/** The column that one item of a table's list defines, if it is one. */
export function columnOf(item: Lexeme[]): Member | undefined {
  const cursor = new Cursor(item);
  // `tokenize = porter` is an option of a virtual table.
  if (isConstraint(cursor) || cursor.key(1) === '=') return undefined;
  const name = takeColumnName(cursor);
  return name ? { role: 'column', name, type: takeType(cursor) } : undefined;
}
