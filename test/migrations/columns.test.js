import { describe, expect, it } from 'vitest';
import { impact } from '../../src/index.js';
import { Repo, graphOf } from '../support/repo.js';

const CREATE = 'CREATE TABLE orders (id int, total int, status text);\n';
const INSERT = 'INSERT INTO orders (id, total, status) VALUES (1, 2, 3)';
const add = (table, column = 'coupon') => `ALTER TABLE ${table} ADD ${column} text;\n`;
const rename = (from, to) => `ALTER TABLE ${from} RENAME TO ${to};\n`;

/** A name contract from a table to a function that runs `query`. */
function project(files = {}, { loc = 'db/1.sql', text = CREATE, query = INSERT } = {}) {
  const edge = ['table:orders', 'method:run', { when: 'names' }];
  return {
    'shop.flowgraph.json': graphOf({ 'table:orders': loc, 'method:run': 'repo.js' }, [edge]),
    'repo.js': `export function run() {\n  return db.query('${query}');\n}\n`,
    [loc]: text,
    ...files,
  };
}

async function findings(base, files) {
  const repo = Repo.onBranch(base);
  for (const [file, text] of Object.entries(files)) repo.write(file, text);
  const report = await impact({ cwd: repo.stage().dir, staged: true });
  return report.findings.map(({ code, name }) => `${code} ${name}`).join(', ');
}

const MISSING = 'name-missing coupon';

describe('a renamed table', () => {
  const RENAME = rename('orders', 'purchases');
  it.each([
    [RENAME, 'purchases', MISSING],
    [RENAME + rename('purchases', 'sales'), 'sales', MISSING],
    [RENAME + rename('purchases', 'sales'), 'purchases', ''],
    [RENAME + rename('purchases', 'orders'), 'orders', MISSING],
    [`${RENAME}CREATE VIEW orders AS SELECT * FROM purchases;`, 'purchases', MISSING],
    [`${RENAME}CREATE OR REPLACE VIEW orders AS SELECT * FROM purchases;`, 'purchases', MISSING],
    [RENAME + CREATE, 'purchases', ''],
    [RENAME + CREATE, 'orders', MISSING],
    [`${add('purchases')}DROP TABLE purchases;\n${RENAME}`, 'purchases', MISSING],
    ['EXCHANGE TABLES purchases AND orders;', 'purchases', ''],
    [`-- +goose Up\n-- +goose Down\n${RENAME}`, 'purchases', ''],
  ])('after %j, a column of %s gives %j', async (text, table, expected) => {
    expect(await findings(project({ 'db/2.sql': text }), { 'db/3.sql': add(table) })).toBe(expected);
  });

  it.each([
    ['db/migrate/2.rb', 'rename_table :orders, :purchases'],
    ['migrations/2.php', "<?php Schema::rename('orders', 'purchases');"],
    ['db/rename.sql', RENAME],
  ])('is followed through %s', async (file, text) => {
    expect(await findings(project({ [file]: text }), { 'db/3.sql': add('purchases') })).toBe(MISSING);
  });

  it('is followed within the change that renames it', async () => {
    expect(await findings(project(), { 'db/2.sql': RENAME + add('purchases') })).toBe(MISSING);
  });

  it('is not followed in circles', async () => {
    const base = project({ 'db/a.sql': RENAME, 'db/b.sql': rename('purchases', 'orders') });
    expect(await findings(base, { 'db/3.sql': add('orders') })).toBe(MISSING);
  });

  const renamed = 'PASS db/2.sql:1 renames it to purchases, and the gate follows that name';
  it.each([
    [{ 'db/2.sql': RENAME }, [renamed]],
    [{ 'db/2.sql': 'DROP TABLE orders;' }, ['WARN db/2.sql:1 drops it, so its contracts guard nothing']],
    [{ 'db/2.sql': `${RENAME}DROP TABLE purchases;` }, ['WARN db/2.sql:2 drops it, so its contracts guard nothing']],
    [{ 'db/2.sql': `${RENAME}${CREATE}DROP TABLE purchases;`, 'db/reset.sql': 'DROP TABLE orders;' }, []],
    [{ 'up.js': `run('${RENAME.trim()}')` }, ['WARN up.js:1 alters it, but the gate does not read that file']],
    [
      { 'db/2.sql': RENAME, 'up.js': `run('${add('purchases').trim()}')` },
      [renamed, 'WARN up.js:1 alters it, but the gate does not read that file'],
    ],
  ])('with %j, verify says %j', async (files, expected) => {
    const { checks } = await Repo.create(project(files)).commit().json('verify');
    expect(checks.map(({ status, message }) => `${status} ${message}`)).toEqual(expected);
  });
});

it.each([
  [
    'changelog/1.yaml',
    'databaseChangeLog:\n- changeSet:\n    changes:\n    - createTable:\n        tableName: orders\n' +
      '        columns: [column: { name: id }, column: { name: total }, column: { name: status }]\n',
  ],
  [
    'changelog/1.json',
    '{ "databaseChangeLog": [{ "changeSet": { "changes": [{ "createTable": { "tableName": "orders", "columns": ' +
      '[{ "column": { "name": "id" } }, { "column": { "name": "total" } }, { "column": { "name": "status" } }] } }] } }] }',
  ],
  ['migrations/1.js', "q.createTable('orders', { id: 'int', total: 'int', status: 'text' });"],
])('a table that %s creates has the columns of its migrations', async (loc, text) => {
  const files = { 'migrations/2.sql': `${add('orders')}ALTER TABLE orders DROP status;` };
  expect(await findings(project({}, { loc, text }), files)).toBe(`${MISSING}, name-stale status`);
});

const room = (sql) => `val M = object : Migration(1, 2) {\n  override fun migrate(db: Db) { db.execSQL(${sql}) }\n}\n`;
const ADD = add('orders').trim();

it.each([
  ['app/src/main/java/AppDatabase.kt', room(`"${ADD}"`), MISSING],
  ['app/Migration1To2.kt', room('"ALTER TABLE `orders` " +\n  "ADD COLUMN `coupon` TEXT"'), MISSING],
  ['app/ShopDbHelper.java', `class H { void onUpgrade() { db.execSQL("${ADD}"); } }`, MISSING],
  ['App/AppDatabase.swift', `try db.execute(sql: "${ADD}")`, MISSING],
  ['lib/database_helper.dart', `void up() async { await db.execute('${ADD}'); }`, MISSING],
  ['app/src/androidTest/MigrationTest.kt', room(`"${ADD}"`), ''],
  ['db/add_coupon.sql', ADD, MISSING],
])('a column that %s adds gives %j', async (file, text, expected) => {
  expect(await findings(project({}, { loc: 'db/schema.sql' }), { [file]: text })).toBe(expected);
});

describe('a generated column', () => {
  const sql = (definition) => ['2.sql', `ALTER TABLE orders ADD coupon ${definition};`];
  const STORED = sql('int GENERATED ALWAYS AS (total * 2) STORED');
  const adding = ([file, text], query) => findings(project({}, { query }), { [`migrations/${file}`]: text });

  it.each([
    STORED,
    sql('int GENERATED ALWAYS AS IDENTITY'),
    sql('AS (total * 2) PERSISTED'),
    sql('Int32 MATERIALIZED total * 2'),
    ['2.php', "<?php Schema::table('orders', function ($t) { $t->integer('coupon')->storedAs('total'); });"],
    ['2.rb', "change_table(:orders) { |t| t.virtual :coupon, type: :integer, as: 'total' }"],
    ['2.rb', "add_column :orders, :coupon, :virtual, type: :integer, as: 'total'"],
    ['2.py', "op.add_column('orders', sa.Column('coupon', sa.Integer, sa.Computed('total')))"],
    ['2.ts', "db.schema.alterTable('orders').addColumn('coupon', 'int', (c) => c.generatedAlwaysAs(x))"],
    ['2.cs', 'class M { void Up() { b.AddColumn<int>("coupon", "orders", computedColumnSql: "total"); } }'],
    ['2.exs', 'alter table(:orders) do\n  add :coupon, :integer, generated: "ALWAYS AS (total) STORED"\nend'],
  ])('is not asked of an INSERT: %s %j', async (...migration) => expect(await adding(migration)).toBe(''));

  it.each([
    sql('int GENERATED BY DEFAULT AS IDENTITY'),
    sql('int DEFAULT CAST(1 AS int)'),
    sql('int REFERENCES identity (id)'),
    ['2.rb', "add_column :orders, :coupon, :text, default: 'virtual'"],
  ])('is not %s %j', async (...migration) => expect(await adding(migration)).toBe(MISSING));

  it.each([
    ['UPDATE orders SET total = 1, status = 2 WHERE id = 3', ''],
    [`${INSERT} RETURNING id`, ''],
    [`${INSERT} RETURNING id, total, status`, MISSING],
    ['SELECT id, total, status FROM orders', MISSING],
  ])('for %j gives %j', async (query, expected) => expect(await adding(STORED, query)).toBe(expected));

  it('must leave a partner that names it', async () => {
    const base = project({ 'db/2.sql': STORED[1] }, { query: `${INSERT} RETURNING coupon` });
    expect(await findings(base, { 'db/3.sql': 'ALTER TABLE orders DROP coupon;' })).toBe('name-stale coupon');
  });
});
