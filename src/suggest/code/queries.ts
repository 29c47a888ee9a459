// A table and the raw SQL that lists its columns.
import { isAutomatic } from '../../infer/model.js';
import { MAKES_UP_DATA } from '../../infer/site-kinds.js';
import { runsOnce } from '../../migrations/files.js';
import { Lines } from '../../support/lines.js';
import type { Lexeme } from '../../symbols/formats/lexemes.js';
import { lexSql } from '../../symbols/formats/sql-lexer.js';
import { tableUses } from '../../symbols/formats/sql-queries.js';
import { nearness } from '../files.js';
import type { Inventory, Item } from '../inventory.js';
import { type Lead, titleOf } from '../lead.js';
import { promiseOf } from '../ties.js';
import { CHANGES_TABLES, namesOfColumns } from './tables.js';

/** The share of the columns that a statement must list before a new one is likely to belong in it. */
const COVERAGE = { INSERT: 0.5, UPDATE: 0.6, SELECT: 0.6 };
const FILLS_IN = /^(?:(?:big|small)?serial|default|auto_?increment|identity|generated)$/;
const MAY_QUERY = /\binsert\b[\w\s]{1,20}into\b|\bupdate\s|\bselect\s/i;

/** A program's text, read as SQL. Its quotes go, so that the strings are read too, and so does the `/*` of a glob. */
const lexProgram = (text: string): Lexeme[] =>
  lexSql(text.replace(/\\[nrt]|\\?["'`]|(?<=\S)\/\*/g, (found) => ' '.repeat(found.length)));

const columnsOf = (table: Item): string[] => namesOfColumns(table).map((name) => name.toLowerCase());

/** The columns that the database fills in. A column's definition runs from its first mention to that of the next. */
function filledIn(table: Item): Set<string> {
  const unseen = new Set(columnsOf(table));
  const filled = new Set<string>();
  let column = '';
  const lexemes = lexProgram(table.text);
  for (const [at, { key, text }] of lexemes.entries()) {
    const isRowId = key === 'integer' && lexemes[at + 1]?.key === 'primary';
    if (unseen.delete(text.toLowerCase())) column = text.toLowerCase();
    else if (isRowId || FILLS_IN.test(key)) filled.add(column);
  }
  return filled;
}

/** A write need not list a generated key or a column with a default, so leaving one out says nothing. */
function shareListed(table: Item, verb: keyof typeof COVERAGE, listed: string[]): number {
  const optional = verb === 'SELECT' ? new Set() : filledIn(table);
  return listed.length / columnsOf(table).filter((name) => listed.includes(name) || !optional.has(name)).length;
}

export function queryLeads(inventory: Inventory, tables: Map<string, Item[]>): Lead[] {
  if (tables.size === 0) return [];
  return [...inventory.files].flatMap(([path, { text, items }]) => {
    // A migration is never edited again.
    if (runsOnce(path) || items[0]?.kind === 'file' || !MAY_QUERY.test(text)) return [];
    const lines = new Lines(text);
    return tableUses(lexProgram(text)).flatMap(({ verb, name, start, listed: list }): Lead[] => {
      const namesakes = tables.get(name.at(-1)?.toLowerCase() ?? '') ?? [];
      const [from] = namesakes.toSorted((a, b) => nearness(b.path, path) - nearness(a.path, path));
      if (!from || verb === 'WRITE') return [];
      const line = lines.lineAt(start);
      const to = items.findLast(({ startLine, endLine }) => startLine <= line && line <= endLine);
      if (!to || CHANGES_TABLES.test(to.text) || /^\s*(?:\/\/|\/?\*|#|--)/.test(lines.textOf(line))) return [];
      if (MAKES_UP_DATA.test(to.name)) return [];
      const words = new Set(list.map(({ text }) => text.toLowerCase()));
      const columns = columnsOf(from);
      const listed = columns.filter((column) => words.has(column));
      if (listed.length < (verb === 'INSERT' ? 1 : 2) || shareListed(from, verb, listed) < COVERAGE[verb]) return [];
      const evidence = `The ${verb} in ${titleOf(to)} lists ${listed.length} of the ${columns.length} columns of ${name.at(-1)}.`;
      const filled = verb === 'SELECT' ? new Set() : filledIn(from);
      const names = namesOfColumns(from);
      const except = names.filter((one) => filled.has(one.toLowerCase()) && !words.has(one.toLowerCase()));
      const tie = verb === 'INSERT' ? 'insert' : 'query';
      const promise = promiseOf(tie, listed.length, names.length - except.length);
      // A write that already leaves several columns to their defaults may well leave the next one too.
      const followings = Number(except.filter((one) => !isAutomatic(one)).length > 1);
      return [{ from, to, source: 'code', evidence, names, except, tie, promise, followings }];
    });
  });
}
