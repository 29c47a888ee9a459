// Independent parsers and formatters for SQL, Protobuf, Prisma and GraphQL, loaded from the folder in $TOOLS.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { format } from 'prettier';

const require = createRequire(path.resolve(process.env.TOOLS ?? '.', 'package.json'));
const lineAt = (text, offset) => text.slice(0, offset).split('\n').length;
const buf = (...args) =>
  execFileSync(process.execPath, [require.resolve('@bufbuild/buf/bin/buf'), ...args], {
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  });

/** PostgreSQL's own parser, which refuses other dialects. */
async function postgresTables(_file, text) {
  const { stmts } = await require('libpg-query').parse(text);
  const bytes = Buffer.from(text);
  return stmts.flatMap(({ stmt: { CreateStmt: table }, stmt_location: at = 0, stmt_len: length }) => {
    if (!table) return [];
    const [start, end] = [at, length ? at + length : bytes.length].map((to) => bytes.toString('utf8', 0, to).length);
    const lead = /^(?:\s|--.*|\/\*[^]*?\*\/)*/.exec(text.slice(start))[0].length;
    const members = (table.tableElts ?? []).flatMap(({ ColumnDef }) => ColumnDef?.colname ?? []);
    const name = [table.relation.schemaname ?? [], table.relation.relname].flat().join('.');
    return {
      kind: 'table',
      name,
      lines: [lineAt(text, start + lead), lineAt(text, length ? end : text.trimEnd().length)],
      members,
    };
  });
}

function bufDeclarations(file, _text, checkout) {
  const image = JSON.parse(buf('build', checkout, '--path', file, '--exclude-imports', '-o', '-#format=json'));
  const [{ messageType = [], enumType = [], service = [], sourceCodeInfo }] = image.file;
  const spans = new Map(sourceCodeInfo.location.map(({ path = [], span }) => [path.join(), span]));
  // The numbers are those of the fields of descriptor.proto.
  const listed = (items, at, owner) =>
    items.flatMap((item, index) => {
      if (item.options?.mapEntry) return [];
      const [here, name] = [[...at, index], owner + item.name];
      const span = spans.get(here.join());
      const members = (item.field ?? item.value ?? item.method ?? []).map((member) => member.name);
      return [
        { kind: 'type', name, lines: [span[0] + 1, span[span.length === 4 ? 2 : 0] + 1], members },
        ...listed(item.nestedType ?? [], [...here, 3], `${name}.`),
        ...listed(item.enumType ?? [], [...here, 4], `${name}.`),
      ];
    });
  return [...listed(messageType, [4], ''), ...listed(enumType, [5], ''), ...listed(service, [6], '')];
}

function formatPrisma(file, text) {
  const options = { textDocument: { uri: 'file:/schema.prisma' }, options: { tabSize: 4, insertSpaces: true } };
  return JSON.parse(
    require('@prisma/prisma-schema-wasm').format(JSON.stringify([[file, text]]), JSON.stringify(options)),
  )[0][1];
}

function formatSql(file, text) {
  const language =
    ['mysql', 'sqlite', 'clickhouse'].find((name) => file.includes(name)) ??
    (/mssql|sql-server/.test(file) ? 'tsql' : 'postgresql');
  return require('sql-formatter').format(text, { language, keywordCase: 'lower', dataTypeCase: 'lower' });
}

export const TOOLS = {
  sql: { declarations: postgresTables, format: formatSql },
  proto: { declarations: bufDeclarations, format: (file) => buf('format', file) },
  prisma: { format: formatPrisma },
  graphql: { format: (_file, text) => format(text, { parser: 'graphql', printWidth: 40, tabWidth: 4 }) },
};
