// From a migration file to the statements in it that concern a table.
import { LIMITS } from '../support/limits.js';
import { Lines } from '../support/lines.js';
import type { Outline } from '../symbols/model.js';
import { extensionOf, languageOf } from '../symbols/registry.js';
import { isLiquibase, isOnlyChangelog, isPgroll, isRollbackFile, isSql } from './files.js';
import type { Alteration, Operation } from './operation.js';
import { withRebuilds } from './rebuild.js';
import { sqlOperations } from './sql-operations.js';

const LIKE_SQL = /^(?:\w*sql|cql|)$/;
/** The languages whose calls and strings are known by their syntax trees. Any other is searched as text. */
const READ_AS_TREE = /^(?:[cm]?[jt]s|[jt]sx|py|go|java|rb|rake|rs|cs|php|c|h|cc|cpp|cxx|hpp)$/;
const MAY_MATTER =
  /table|view|column|field|model|reference|belongs_to|timestamps|not_null|constraint|foreign|schema|(?:alter|drop|create|replace)\s+(?:type|domain)|function|proc|trigger|sp_rename/i;
/** As written by goose, dbmate, sql-migrate, node-pg-migrate, Play, MyBatis and tern. */
const DIRECTION =
  /^[ \t]*(?:#[ \t]*)?--+[ \t]*(?:\+goose[ \t]+|\+?migrate[: \t]+|!|\/\/@)?(up|down|undo)s?(?:[ \t]+migration|[ \t]+(?:no)?transaction\S*)?[ \t]*$|^-+ create above \/ (drop) below -+$/gim;
const ROWS = /^(?:insert into [^\n;]{1,2000}? values ?)?\(.*\)(?:,|(?=;))/gim;
/** A string takes in those that `+` joins to it. */
const COMMENT_OR_STRING =
  /\/\*[^]*?(?:\*\/|$)|<!--[^]*?(?:-->|$)|(?:\/\/|#|--).*|"""[^]*?(?:"""|$)|"(?:[^"\\\n]|\\.|"\s*\+\s*"(?!"")){0,20000}"/g;

const blank = (text: string): string => text.replace(/.+/g, (line) => ' '.repeat(line.length));

function inSql(text: string): Operation[] {
  const markers = [...text.matchAll(DIRECTION)];
  // Most of a large dump is rows, whose lexemes would fill the memory.
  return sqlOperations(text.length > LIMITS.parsedBytes ? text.replace(ROWS, blank) : text).map((operation) => {
    const direction =
      markers
        .findLast(({ index }) => index < operation.start)
        ?.slice(1)
        .find(Boolean) ?? 'up';
    return { ...operation, isRollback: direction.toLowerCase() !== 'up' };
  });
}

/** Without a grammar, comments are dropped and strings opened up, and what is left is read as SQL. */
function inAnyText(text: string): Operation[] {
  const opened = text.replace(COMMENT_OR_STRING, (match) => {
    if (!match.startsWith('"')) return blank(match);
    if (!/\btable\s/i.test(match)) return match;
    return match
      .replace(/(?<!\\)"\s*\+\s*"/g, blank)
      .replace(/^"(?:"")?|"(?:"")?$/g, (quotes) => ';'.repeat(quotes.length))
      .replace(/\\["nrt]/g, '  ');
  });
  return sqlOperations(opened.replace(/<\/|\]\]>/g, (closer) => ';'.repeat(closer.length)));
}

async function inCode(path: string, text: string, parsed: Outline | undefined): Promise<Operation[]> {
  // Fizz's calls are Ruby's, but for its `//` comments.
  if (path.endsWith('.fizz')) return inCode(`${path}.rb`, text.replace(/^[ \t]*\/\/.*/gm, blank), undefined);
  if (!READ_AS_TREE.test(extensionOf(path))) return inAnyText(text);
  const outline = parsed ?? (await (await languageOf(path))?.parse(text, path));
  try {
    if (!outline?.root) return inAnyText(text);
    return (await import('./code-operations.js')).codeOperations(outline.root, outline, text, path);
  } finally {
    if (!parsed) outline?.dispose?.();
  }
}

/** Picks the reader for the file, and loads no other. `parsed` spares parsing a program again. */
export async function operationsIn(path: string, text: string, parsed?: Outline): Promise<Operation[]> {
  if (isSql(path) || LIKE_SQL.test(extensionOf(path)) || path.includes('.sql.')) return inSql(text);
  try {
    if (isLiquibase(path, text)) return await (await import('./liquibase.js')).liquibaseOperations(path, text);
    if (isPgroll(path, text)) return await (await import('./pgroll.js')).pgrollOperations(path, text);
    if (isOnlyChangelog(path)) return [];
    if (text.length > LIMITS.parsedBytes) return inAnyText(text);
    return /\.exs?$/.test(path) ? (await import('./ecto.js')).ectoOperations(text) : await inCode(path, text, parsed);
  } catch (error) {
    // Too deeply nested to parse.
    if (error instanceof RangeError) return inAnyText(text);
    throw error;
  }
}

function alterationsOf({ verb, newName, start, end, ...operation }: Operation, lines: Lines): Alteration[] {
  const { table, print, isRollback } = operation;
  if (verb === 'fill' || !table || (verb === 'create' && isRollback)) return [];
  const alteration: Alteration = {
    ...operation,
    // The print differs, because moving a statement from `down` to `up` is a change.
    ...(isRollback && { members: [], changesShape: false, print: `down ${print}` }),
    verb,
    creates: verb === 'create',
    startLine: lines.lineAt(start),
    endLine: lines.lineAt(end - 1),
  };
  return newName
    ? [
        { ...alteration, newName },
        { ...alteration, table: newName, isNewName: true },
      ]
    : [alteration];
}

/** The statements of a migration file that create, alter, rename or drop a table. `text` has `\n` line ends. */
export async function alterationsIn(
  path: string,
  text: string,
  isRollback = isRollbackFile(path),
): Promise<Alteration[]> {
  if (!MAY_MATTER.test(text)) return [];
  const found = await operationsIn(path, text);
  const lines = new Lines(text);
  const operations = isRollback ? found.map((one) => ({ ...one, isRollback })) : found;
  return withRebuilds(operations).flatMap((operation) => alterationsOf(operation, lines));
}
