import { describe, expect, it } from 'vitest';
import {
  isFixture,
  isMigration,
  isReadByDefault,
  isRollbackFile,
  migrationFolderOf,
} from '../../src/migrations/files.js';
import { inRunningOrder } from '../../src/migrations/order.js';
import { alterationsIn } from '../../src/migrations/read.js';
import { isAbout, schemaNameOf } from '../../src/migrations/schema-name.js';
import { read } from './support.js';

const FILE = 'db/migrations/2.sql';

describe('a path', () => {
  it.each([
    'src/migration/1-Coupon.ts',
    'src/main/java/db/migration/V2__Coupon.java',
    'db/post_migrate/2.rb',
    'db/animals_migrate/2.rb',
    'Shop.Migrations/2.cs',
    'app/DoctrineMigrations/Version2.php',
    'pb_migrations/2.js',
    'store/migrations.go',
    'db/changelog/2.json',
    'config/liquibase/2.xml',
    'META-INF/jpa-changelog-2.xml',
    'changes/2.pgsql',
  ])('%s is a migration', (path) => expect(isMigration(path)).toBe(true));

  it.each([
    'src/immigration/form.ts',
    'migrations/meta/2_snapshot.json',
    'Migrations/2_Coupon.Designer.cs',
    'CHANGELOG.md',
    'src/changelog/view.ts',
  ])('%s is none', (path) => expect(isMigration(path)).toBe(false));

  it.each([
    ['test/setup.sql', true],
    ['db/seeds/orders.sql', true],
    ['migrations/2.spec.ts', true],
    ['vendor/a/migrations/2.php', true],
    ['migrations/2_add_lab_tests.sql', false],
    ['Migrations/2_AddLabTests.cs', false],
  ])('%s is a fixture: %s', (path, expected) => expect(isFixture(path)).toBe(expected));

  it.each([
    ['m/2_add_thumbs_down.sql', ['m/1_add_thumbs_up.sql'], false],
    ['m/2_add_can_undo.sql', [], false],
    ['m/2-coupon-down.sql', ['m/2-coupon-up.sql'], true],
    ['m/2_coupon_rollback.sql', ['m/2_coupon.sql'], true],
    ['m/2_down.sql', [], true],
  ])('%s beside %j is a rollback: %s', (path, others, expected) => {
    expect(isRollbackFile(path, (other) => others.includes(other))).toBe(expected);
  });

  it.each([
    ['src/main/resources/db/changes/2.xml', true],
    ['config/app.yml', false],
  ])('%s may be an included changelog: %s', (path, expected) => expect(isReadByDefault(path)).toBe(expected));

  it('gives the folder of migrations', () => {
    const paths = ['db/schema.sql', 'test/migrations/1.sql', 'prisma/migrations/1_init/migration.sql'];
    expect(migrationFolderOf(paths)).toBe('prisma/migrations');
  });
});

it.each([
  ['function addThumbsDown(q) { q.addColumn("orders", "a") }', 'orders +a'],
  ['function upAddThumbsDown(q) { q.addColumn("orders", "a") }', 'orders +a'],
  ['function add_reverse_charge(q) { q.addColumn("orders", "a") }', 'orders +a'],
  ['function couponUp() {}\nfunction couponDown(q) { q.addColumn("orders", "a") }', 'orders'],
  ['const DOWN_SQL = "ALTER TABLE orders ADD a"', 'orders'],
])('tells a rollback by its name in %j', async (text, expected) => {
  expect(await read('migrations/2.js', text)).toBe(expected);
});

const KEYWORDS = (
  'part partition detached index key keys fulltext spatial vector projection statistics period exclude ttl sample ' +
  'setting query comment owner engine charset cluster replica algorithm lock move type view function trigger domain ' +
  'value system no reset enable validate first after identity storage delimiter go primary foreign check order'
).split(' ');

it.each(KEYWORDS)('reads a column called %s', async (name) => {
  const actions = [
    [`ADD ${name} varchar(20) NOT NULL`, `+${name}:VARCHAR(20)`],
    [`ADD COLUMN\n${name} mood`, `+${name}:MOOD`],
    [`ADD IF NOT EXISTS ${name} text CHECK (type = 1)`, `+${name}:TEXT`],
    [`ADD a int, ${name} text`, `+a:INT +${name}:TEXT`],
    [`ADD ${name} int, a text`, `+${name}:INT +a:TEXT`],
    [`DROP ${name}`, `-${name}`],
    [`DROP ${name} CASCADE`, `-${name}`],
    [`DROP COLUMN a, ${name}`, `-a -${name}`],
    [`ALTER ${name} TYPE mood`, `~${name}:MOOD`],
    [`MODIFY ${name} bigint`, `~${name}:BIGINT`],
    [`RENAME ${name} TO a`, `-${name} +a`],
    [`CHANGE ${name} a int`, `-${name} +a:INT`],
  ];
  for (const [action, expected] of actions) {
    expect(await read(FILE, `ALTER TABLE orders ${action};`), action).toBe(`orders ${expected}`);
  }
});

it.each([
  ['ADD PARTITION (PARTITION p VALUES LESS THAN (9))', ''],
  ["DROP PART 'all_1'", ''],
  ['ADD KEY timestamp (timestamp)', ''],
  ['ADD STATISTICS a TYPE tdigest', ''],
  ['ALTER INDEX i INVISIBLE', ''],
  ['MODIFY TTL date + INTERVAL 1 DAY', 'orders'],
  ["MODIFY COMMENT 'why'", 'orders'],
  ['ADD CONSTRAINT date CHECK (a > 0)', 'orders'],
  ['ADD UNIQUE (a)', 'orders'],
  ["ADD a int, COMMENT 'why', ENGINE InnoDB", 'orders +a:INT'],
])('still takes no column from %s', async (action, expected) => {
  expect(await read(FILE, `ALTER TABLE orders ${action};`)).toBe(expected);
});

it.each([
  ':"app".orders',
  ":'app'.orders",
  '$(Schema).orders',
  '[$(Schema)].[orders]',
  '@extschema@.orders',
  '&app..orders',
  '$SCHEMA.orders',
  '{{ .Schema }}.orders',
  '<%= schema %>.orders',
  '#{schema}.orders',
  '%(schema)s.orders',
  '%1$I.orders',
  '${prefix}orders',
])('takes %s for sales.orders', async (name) => {
  const subject = schemaNameOf({ kind: 'table', name: 'orders', loc: { path: 'schema.sql' } }, ['sales.orders']);
  const found = await alterationsIn(FILE, `\\set app sales\nALTER TABLE ${name} ADD a int;`);
  expect(found.filter((one) => isAbout(subject, one, FILE))).toMatchObject([{ members: [{ name: 'a' }] }]);
});

it.each([
  ['ALTER VIEW v RENAME COLUMN a TO b', 'v -a +b'],
  ['ALTER MATERIALIZED VIEW v RENAME TO w', 'v | w'],
  ['ALTER VIEW v AS SELECT 1', 'v | v'],
  ['CREATE OR ALTER VIEW v AS SELECT 1', 'v | v'],
  ['DROP FUNCTION IF EXISTS f(int), g() CASCADE', 'f | g'],
  ['DROP TRIGGER t ON orders', 't'],
  ['ALTER FUNCTION f(int) OWNER TO app', 'f'],
  ['ALTER PROCEDURE p AS BEGIN SELECT 1; DROP TABLE a; END\nGO', 'p | p'],
  ["DO $$ BEGIN IF true THEN ALTER TYPE mood ADD VALUE 'calm'; END IF; END $$;", 'mood +calm'],
  ['ALTER DOMAIN email SET NOT NULL', 'email'],
  ["EXEC sp_rename 'dbo.orders.a', 'b', 'COLUMN'", 'dbo.orders -a +b'],
  ['GRANT EXECUTE ON FUNCTION f TO app; ALTER EXTENSION e DROP FUNCTION f()', ''],
])('reads %j', async (text, expected) => expect(await read(FILE, text)).toBe(expected));

it.each([
  [{ 'db/schema.sql': '', 'db/V1__a.sql': '', 'db/V1_1__a.sql': '', 'db/V2__a.sql': '', 'db/V10__a.sql': '' }],
  [{ 'db/post_migrate/1.rb': '', 'db/migrate/2.rb': '' }],
  [
    {
      'versions/f.py': 'revision = "f"\ndown_revision = None',
      'versions/a.py': "revision: str = 'a'\ndown_revision = 'f'",
    },
  ],
  [
    {
      'changelog/z.xml': '',
      'changelog/a.xml': '',
      'changelog/master.xml': '<databaseChangeLog><include file="z.xml"/><include file="changelog/a.xml"/>',
    },
  ],
])('runs %j in that order', (texts) => {
  const files = Object.keys(texts)
    .sort()
    .map((path) => ({ path }));
  expect(inRunningOrder(files, ({ path }) => texts[path]).map(({ path }) => path)).toEqual(Object.keys(texts));
});
