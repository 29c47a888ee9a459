import { describe, expect, it } from 'vitest';
import { impact } from '../../src/index.js';
import { Repo, graphOf } from '../support/repo.js';
import { brief } from './support.js';

const CREATE = 'CREATE TABLE orders (id int, total int);\n';
const ADD = 'ALTER TABLE orders ADD coupon text;\n';
const drizzle = (more = '') => `export const orders = pgTable('orders', { id: serial('id')${more} });\n`;
const python = (more = '') => `class Order(Base):\n    __tablename__ = 'orders'\n    id = Column(Integer)\n${more}`;

/** A contract from the first node to the second. Each is `[id, loc, text]`. */
function contract([from, fromLoc, fromText], [to, toLoc, toText] = ['method:f', 'f.js', 'function f() {}'], edge) {
  const graph = graphOf({ [from]: fromLoc, [to]: toLoc }, [[from, to, edge]]);
  return { 'shop.flowgraph.json': graph, ...(fromText && { [fromLoc]: fromText }), [toLoc]: toText };
}

function judge(base, files) {
  const repo = Repo.onBranch(base);
  for (const [file, text] of Object.entries(files)) repo.write(file, text);
  return impact({ cwd: repo.stage().dir, staged: true });
}

const verdict = async (base, files) => (await judge(base, files)).verdict;

describe('one migration does not count for both ends', () => {
  const sql = ['table:orders', 'db/sqlite/1.sql', CREATE];
  const model = ['table:Order', 'worker/models.py', python()];
  const models = contract(['table:orders', 'web/schema.ts', drizzle()], model);
  const edited = { 'worker/models.py': python('    coupon = Column(Text)\n') };
  const dialects = { 'db/sqlite/2.sql': ADD, 'db/mysql/2.sql': ADD };
  const mirrored = contract(sql, ['table:main.orders', 'db/mysql/1.sql', CREATE.replace('orders', 'main.orders')]);
  it.each([
    ['two models', 'block', models, { 'drizzle/2.sql': ADD }],
    ['two models, the partner edited', 'pass', models, { 'drizzle/2.sql': ADD, ...edited }],
    [
      'two models, the source edited',
      'block',
      models,
      { 'worker/2.sql': ADD, 'web/schema.ts': drizzle(', coupon: text()') },
    ],
    ['a second dialect', 'block', contract(sql, model), dialects],
    ['a second dialect, the model edited', 'pass', contract(sql, model), { ...dialects, ...edited }],
    ['a model that its SQL follows', 'pass', contract(model, sql), { 'db/sqlite/2.sql': ADD, ...edited }],
    ['two dialects that are each migrated', 'pass', mirrored, dialects],
    ['two dialects of which one is migrated', 'block', mirrored, { 'db/sqlite/2.sql': ADD }],
    [
      'a folder of migrations',
      'block',
      { ...contract(['file:db', 'db'], model), 'db/1.sql': CREATE },
      { 'db/2.sql': ADD },
    ],
  ])('%s: %s', async (_, expected, base, files) => expect(await verdict(base, files)).toBe(expected));
});

it.each([
  ['block', { 'db/2.down.sql': 'ALTER TABLE orders DROP coupon;' }],
  ['pass', { 'db/2.down.sql': 'ALTER TABLE orders DROP coupon;', 'db/2.up.sql': ADD }],
])('a rollback keeps nothing: %s for %j', async (expected, files) => {
  const base = contract(['type:Order', 'o.ts', 'interface Order { id: 1 }'], ['table:orders', 'db/1.sql', CREATE]);
  expect(await verdict(base, { ...files, 'o.ts': 'interface Order { id: 1; coupon: 2 }' })).toBe(expected);
});

it.each([
  ['test/fixtures/setup.sql', 'db/1.sql', 'pass'],
  ['test/db/2.sql', 'test/db/1.sql', 'block'],
])('a DROP in %s, for a table in %s, gives %s', async (file, loc, expected) => {
  const base = contract(['table:orders', loc, CREATE]);
  expect(await verdict(base, { [file]: `DROP TABLE IF EXISTS orders;\n${CREATE}` })).toBe(expected);
});

describe('a SQL function', () => {
  const define = (parameters, body) =>
    `CREATE OR REPLACE FUNCTION total(${parameters}) RETURNS int AS $$ SELECT ${body} $$ LANGUAGE sql;\n`;
  const base = (edge) => ({
    ...contract(['method:total', 'db/1.sql', define('id int', 1)], undefined, edge),
    'db/2.sql': define('id int, tax bool', 1),
  });

  it('is modified by a migration that replaces it', async () => {
    expect(await verdict(base(), { 'db/3.sql': define('id int, tax bool', 2) })).toBe('block');
  });

  it('keeps its shape while its signature is that of the latest migration', async () => {
    const text = `DROP FUNCTION total;\n${define('id int, tax bool', 2)}`;
    expect(await verdict(base({ when: 'shape' }), { 'db/3.sql': text })).toBe('pass');
  });

  it('keeps its shape when a migration names its schema', async () => {
    const text = define('id int, tax bool', 2).replace('total', 'public.total');
    expect(await verdict(base({ when: 'shape' }), { 'db/3.sql': text })).toBe('pass');
  });

  it('reports the parameters that differ from those of the latest migration', async () => {
    const { verdict, changes } = await judge(base({ when: 'shape' }), { 'db/3.sql': define('id int, day date', 1) });
    expect([verdict, changes[0].members.map(brief)]).toEqual(['block', ['+day:DATE', '-tax']]);
  });
});

describe('a table that is declared only in a migration', () => {
  const xml = (change) => `<databaseChangeLog><changeSet id="1">\n${change}\n</changeSet></databaseChangeLog>\n`;
  it.each([
    ['db/changelog/1.xml', (name) => xml(`<createTable tableName="orders"><column name="${name}"/></createTable>`)],
    [
      'db/changelog/1.yaml',
      (name) =>
        `databaseChangeLog:\n- changeSet:\n    changes:\n    - createTable:\n        tableName: orders\n        columns: [column: { name: ${name} }]\n`,
    ],
    [
      'Migrations/1.cs',
      (name) =>
        `class One { void Up(MigrationBuilder b) { b.CreateTable("orders", t => new { ${name} = t.Column<int>() }); } }`,
    ],
    [
      'priv/repo/migrations/1.exs',
      (name) => `def change do\n  create table(:orders) do\n    add :${name}, :text\n  end\nend\n`,
    ],
    [
      'migrations/Version1.php',
      (name) => `<?php\n$t = $schema->createTable('orders');\n$t->addColumn('${name}', 'text');\n`,
    ],
  ])('is located in %s, with its columns', async (loc, create) => {
    const { findings, changes } = await judge(contract(['table:orders', loc, create('total')]), {
      [loc]: create('sum'),
    });
    expect(findings.map(({ code }) => code)).toEqual(['partner-untouched']);
    expect(changes[0].summary).toBe('adds column sum; removes column total');
  });
});

describe('verify', () => {
  async function checks(files) {
    const { checks } = await Repo.create(files).commit().json('verify');
    return checks.filter(({ code }) => code !== 'node-unreferenced').map(({ code, message }) => `${code}: ${message}`);
  }
  const mood = (values) => ({
    'shop.flowgraph.json': graphOf({ 'type:mood': { loc: 'db/1.sql', values } }),
    'db/1.sql': "CREATE TYPE mood AS ENUM ('sad', 'glad');",
    'db/2.sql': "ALTER TYPE mood ADD VALUE 'calm';",
    'db/10.sql': "ALTER TYPE mood RENAME VALUE 'calm' TO 'still';",
    'db/10.down.sql': "ALTER TYPE mood RENAME VALUE 'still' TO 'calm';",
  });

  it('takes the values of an enum from its migrations too', async () => {
    expect(await checks(mood(['sad', 'glad', 'still']))).toEqual([]);
    expect(await checks(mood(['sad', 'glad', 'still', 'calm']))).toEqual([
      'values-missing: the graph lists values that the code lacks: calm',
    ]);
  });

  it('follows an enum that is built anew to lose a value', async () => {
    const rebuilt = "CREATE TYPE n AS ENUM ('glad'); ALTER TYPE mood RENAME TO o; ALTER TYPE n RENAME TO mood;";
    expect(await checks({ ...mood(['glad']), 'db/11.sql': rebuilt })).toEqual([]);
  });

  const table = (gate) => ({
    'shop.flowgraph.json': graphOf({ 'table:orders': 'db/1.sql' }, [], { meta: { name: 'shop', gate } }),
    'db/1.sql': CREATE,
  });
  const inCode = `\nrun('${ADD.trim()}');`;
  const unread = (place) => [`migration-unread: ${place} alters it, but the gate does not read that file`];
  it.each([
    [unread('src/upgrade/2.js:2'), undefined, { 'src/upgrade/2.js': inCode }],
    [unread('db/2.sql:1'), { migrations: ['changes'] }, { 'db/2.sql': ADD }],
    [unread('services/tool/2.sql:1'), undefined, { 'services/tool/2.sql': ADD }],
    [[], undefined, { 'services/billing/1.sql': CREATE, 'services/billing/2.sql': ADD }],
    [[], undefined, { 'db/2.sql': ADD, 'test/2.js': inCode, 'README.md': ADD, 'a.js': inCode.replace('orders', 'b') }],
    [[], { migrations: ['db', '!src/upgrade'] }, { 'src/upgrade/2.js': inCode }],
    [[], { migrations: [] }, { 'db/2.sql': ADD }],
  ])('gives %j with the settings %j and %j', async (expected, gate, files) => {
    expect(await checks({ ...table(gate), ...files })).toEqual(expected);
  });
});

describe('a table has the values that its columns allow', () => {
  const status = (values) => `type Status = ${values.replaceAll(',', ' |')};\n`;
  const [OLD, MORE, FEWER] = ["'open', 'paid', 'void'", "'open', 'paid', 'void', 'late'", "'open', 'paid'"];
  it.each([
    ['status ENUM(%)', 'MODIFY status ENUM(%)'],
    ['status text CHECK (status IN (%))', 'DROP CONSTRAINT known, ADD CONSTRAINT known CHECK (status IN (%))'],
  ])('%s', async (column, action) => {
    const table = ['table:orders', 'db/1.sql', `CREATE TABLE orders (id int, ${column.replace('%', OLD)});\n`];
    const base = contract(['type:Status', 's.ts', status(OLD)], table, { when: 'names' });
    for (const values of [MORE, FEWER]) {
      const migration = { 'db/2.sql': `ALTER TABLE orders ${action.replace('%', values)};\n` };
      expect(await verdict(base, { 's.ts': status(values) })).toBe('block');
      expect(await verdict(base, { 's.ts': status(values), ...migration })).toBe('pass');
    }
  });
});

it.each([
  ['migrations/m2.php', "<?php $this->addColumn('{{%orders}}', 'coupon', $this->text());"],
  ['db/2.sql', 'ALTER TABLE `#__orders` ADD coupon text;'],
  ['db/2.sql', 'ALTER TABLE orders SET SCHEMA archive;'],
])('%s changes the shape of the table by %j', async (file, text) => {
  const base = contract(['table:orders', 'db/1.sql', CREATE], undefined, { when: 'shape' });
  expect(await verdict(base, { [file]: text })).toBe('block');
});
