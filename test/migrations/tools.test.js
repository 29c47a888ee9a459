import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { isMigration } from '../../src/migrations/files.js';
import { alterationsIn } from '../../src/migrations/read.js';
import { brief, prints, read } from './support.js';

/** The columns of each table that the file creates. */
async function created(path, text) {
  const found = (await alterationsIn(path, text)).filter(({ creates }) => creates);
  return found.map(({ table, members }) => [table, ...members.map(brief)].join(' ')).join(' | ');
}

const xml = (changes) =>
  `<databaseChangeLog>\n<property name="t" value="orders"/>\n<changeSet id="2" author="a">\n${changes}\n</changeSet>\n</databaseChangeLog>\n`;
const yaml = (changes) =>
  `databaseChangeLog:\n- changeSet:\n    id: 2\n    changes:\n${changes.replace(/^/gm, '    ')}\n`;
const cSharp = (up, down = '') =>
  `namespace Shop.Migrations {\npublic partial class AddThumbsDown : Migration {\n const string T = "orders";\n protected override void Up(MigrationBuilder b) {\n${up}\n}\n protected override void Down(MigrationBuilder b) {\n${down}\n}\n}}\n`;
const ecto = (body) => `defmodule Shop.Repo.Migrations.Two do\n  use Ecto.Migration\n  @table :orders\n${body}\nend\n`;
const change = (body) => ecto(`  def change do\n${body}\n  end`);
const php = (up, down = '') =>
  `<?php\nfinal class Version2 extends AbstractMigration {\n const TABLE = 'orders';\n public function up(Schema $schema): void {\n${up}\n}\n public function down(Schema $schema): void {\n${down}\n}\n}\n`;

describe('Liquibase', () => {
  const XML = 'db/changelog/2.xml';
  it.each([
    ['<addColumn tableName="orders"><column name="a" type="int"/><column name="b"/></addColumn>', 'orders +a:int +b'],
    ['<dropColumn schemaName="s" tableName="${t}" columnName="a"/>', 's.orders -a'],
    ['<dropColumn tableName="orders"><column name="a"/></dropColumn>', 'orders -a'],
    ['<renameColumn tableName="orders" oldColumnName="a" newColumnName="b"/>', 'orders -a +b'],
    ['<modifyDataType tableName="orders" columnName="a" newDataType="text"/>', 'orders ~a:text'],
    ['<renameTable oldTableName="orders" newTableName="sales"/>', 'orders | sales'],
    ['<addForeignKeyConstraint baseTableName="lines" referencedTableName="orders"/>', 'lines'],
    ['<createView viewName="orders" replaceIfExists="true">SELECT 1</createView>', 'orders | orders'],
    ['<sql><![CDATA[ALTER TABLE orders ADD a int CHECK (a < 1)]]></sql>', 'orders +a:INT'],
    ['<rollback><dropColumn tableName="orders" columnName="a"/></rollback>', 'orders'],
    ['<rollback>ALTER TABLE orders DROP a</rollback>', 'orders'],
    ['<createIndex tableName="orders"><column name="a"/></createIndex><insert tableName="orders"/>', ''],
    ['<!-- <dropTable tableName="orders"/> --><comment>DROP TABLE orders</comment>', ''],
    ['<preConditions><sqlCheck>DROP TABLE orders</sqlCheck></preConditions>', ''],
  ])('XML %j', async (text, expected) => expect(await read(XML, xml(text))).toBe(expected));

  it.each([
    ['- addColumn:\n    tableName: orders\n    columns:\n    - column: { name: a, type: int }', 'orders +a:int'],
    ['- sql:\n    sql: ALTER TABLE orders DROP a', 'orders -a'],
    ['- dropColumn:\n    tableName: orders\n    columnName: a\n- oops: [', 'orders -a'],
    ['- sql: ALTER TABLE orders DROP a', 'orders -a'],
    [
      '- dropColumn: { tableName: orders, columnName: a }\nrollback: ALTER TABLE orders ADD a int',
      'orders -a | orders',
    ],
    ['- tagDatabase: { tag: a }\nrollback:\n- dropColumn: { tableName: orders, columnName: a }', 'orders'],
  ])('YAML %j', async (text, expected) => expect(await read('db/changelog/2.yaml', yaml(text))).toBe(expected));

  it('reads JSON and formatted SQL', async () => {
    const changes = [{ dropColumn: { tableName: 'orders', columnName: 'a' } }];
    const json = JSON.stringify({ databaseChangeLog: [{ changeSet: { changes } }] }, null, '\t');
    expect(await read('db/changelog/2.json', json)).toBe('orders -a');
    const sql =
      '--liquibase formatted sql\n--changeset a:2\nALTER TABLE orders ADD a int\n--rollback ALTER TABLE orders DROP a';
    expect(await read('db/changelog/2.sql', sql)).toBe('orders +a:INT');
  });

  it('does not read release notes', async () => {
    expect(await read('changelogs/2.yml', 'notes:\n- we now ALTER TABLE orders ADD a int\n')).toBe('');
  });

  it('prints a change the same in any layout, and gives its lines', async () => {
    const text = xml('<dropColumn\n  columnName=\'a\' tableName="orders"></dropColumn>');
    expect(await prints(XML, text)).toEqual(await prints(XML, xml('<dropColumn tableName="orders" columnName="a"/>')));
    expect(await alterationsIn(XML, text)).toMatchObject([{ startLine: 4, endLine: 5 }]);
  });
});

describe('Entity Framework', () => {
  const FILE = 'Migrations/2_Coupon.cs';
  it.each([
    [
      'b.AddColumn<string>(name: "A", schema: "s", table: "Orders", type: "text").Annotation("x", 1);',
      's.Orders +A:text',
    ],
    ['b.AddColumn<int>("A", T);', 'orders +A:int'],
    ['b.DropColumn(nameof(Order.A), nameof(Orders));', 'Orders -A'],
    ['b.DropColumn("A", "Orders");', 'Orders -A'],
    ['b.AlterColumn<long>(name: "A", table: "Orders", oldClrType: typeof(int));', 'Orders ~A:long'],
    ['b.RenameColumn(name: "A", table: "Orders", newName: "B");', 'Orders -A +B'],
    ['b.RenameTable(name: "Orders", newName: "Sales");', 'Orders | Sales'],
    ['b.AddForeignKey(name: "FK", table: "Lines", column: "A", principalTable: "Orders");', 'Lines'],
    ['b.Sql(@"ALTER TABLE ""Orders"" DROP a");', 'Orders -a'],
    ['b.CreateIndex(name: "IX", table: "Orders", column: "A"); b.InsertData(table: "Orders");', ''],
    [
      'AddColumn("dbo.Orders", "A", c => c.String()); DropColumn("dbo.Orders", "B");',
      'dbo.Orders +A:String | dbo.Orders -B',
    ],
  ])('%j', async (text, expected) => expect(await read(FILE, cSharp(text))).toBe(expected));

  it('takes no columns from Down', async () => {
    expect(await read(FILE, cSharp('', 'b.DropColumn(name: "A", table: "Orders");'))).toBe('Orders');
  });

  it('lists the columns of a new table', async () => {
    const columns = 'Id = t.Column<int>(type: "INTEGER").Annotation("a", true), x = t.Column<string>(name: "is paid")';
    const text = `b.CreateTable(name: "Orders", columns: t => new { ${columns} }, constraints: t => { t.PrimaryKey("PK", x => x.Id); });`;
    expect(await created(FILE, cSharp(text))).toBe('Orders +Id:INTEGER +is paid:string');
  });
});

describe('Ecto', () => {
  const FILE = 'priv/repo/migrations/2_coupon.exs';
  it.each([
    [
      'alter table(:orders) do\n add :a, :text,\n  null: false\n remove(:b)\n modify :c, {:array, :map}\nend',
      'orders +a:text -b ~c:{array,map}',
    ],
    [
      'alter(table("orders", prefix: :s)) do\n add :a_id, references(:a)\n timestamps(updated_at: false)\nend',
      's.orders +a_id:references +inserted_at',
    ],
    ['for t <- ~w(a orders)a do\n alter table(t) do\n remove :x\n end\nend', 'a -x | orders -x'],
    ['Enum.each([:a, :b], fn t ->\n alter table(t), do: remove(:x)\nend)', 'a -x | b -x'],
    ['rename table(@table), :a, to: :b', 'orders -a +b'],
    ['rename table(:orders), to: table(:sales)', 'orders | sales'],
    ['drop_if_exists table(:orders)\ncreate constraint(:lines, :positive, check: "a > 0")', 'orders | lines'],
    ['execute "ALTER TABLE #{@table} " <>\n "ADD a int", "ALTER TABLE orders DROP a"', 'orders +a:INT | orders'],
    ['execute("""\nALTER TABLE "orders" DROP a\n""")', 'orders -a'],
    ['create index(:orders, [:a])\n# drop table(:orders)\nIO.puts("DROP TABLE orders")', ''],
  ])('%j', async (text, expected) => expect(await read(FILE, change(text))).toBe(expected));

  it('takes no columns from down', async () => {
    const step = (name, call) => `  def ${name} do\n    alter table(:orders) do\n      ${call}\n    end\n  end\n`;
    expect(await read(FILE, ecto(step('down', 'remove :a') + step('up()', 'add :a, :text')))).toBe(
      'orders | orders +a:text',
    );
  });

  it('follows a helper of the file, and takes one that only down calls for a rollback', async () => {
    const helper = (name, call) => `defp ${name}(t) do\n alter table(t) do\n ${call}\n end\nend\n`;
    const entries = 'def up do\n grow(:orders)\n grow(:lines)\nend\ndef down do\n shrink(:orders)\nend\n';
    const text = ecto(entries + helper('grow', 'add :a, :text') + helper('shrink', 'remove :a'));
    expect(await read(FILE, text)).toBe('orders +a:text | lines +a:text | orders');
  });

  it('lists the columns of a new table, with the implied key', async () => {
    const text =
      'create table(:a) do\n add :x, :text\nend\ncreate table(:b, primary_key: false) do\n timestamps()\nend';
    expect(await created(FILE, change(text))).toBe('a +id +x:text | b +inserted_at +updated_at');
  });

  it('prints the same with and without brackets', async () => {
    const [bare, bracketed] = ['add :a, :text # why', 'add(:a, :text)'].map((step) =>
      change(`alter table(:orders) do\n${step}\nend`),
    );
    expect(await prints(FILE, bare)).toEqual(await prints(FILE, bracketed));
  });
});

describe('Doctrine', () => {
  const FILE = 'migrations/Version2.php';
  it.each([
    ["$this->addSql('ALTER TABLE orders ADD a INT');", 'orders +a:INT'],
    ["$this->addSql(sprintf('ALTER TABLE %s DROP a', self::TABLE));", 'orders -a'],
    ["} function getDescription() { return 'Alter table orders';", ''],
    ["$schema->getTable(self::TABLE)->dropColumn('a');", 'orders -a'],
    [
      "$t = $schema->getTable('orders');\nif (!$t->hasColumn('a')) { $t->addColumn('a', 'string', ['length' => 9]); }\n$t = $schema->getTable('lines');\n$t->dropColumn('b');",
      'orders +a:string | lines -b',
    ],
    ["$t = $schema->getTable('orders');\n$t->getColumn('a')->setNotnull(true);", 'orders'],
    ["$t = $schema->getTable('orders');\n$t->addIndex(['a']);\n$t->getColumn('a')->getType();", ''],
    ["$schema->dropTable('orders');", 'orders'],
  ])('%j', async (text, expected) => expect(await read(FILE, php(text))).toBe(expected));

  it('takes no columns from down', async () => {
    expect(await read(FILE, php('', "$schema->getTable('orders')->dropColumn('a');"))).toBe('orders');
  });

  it('lists the columns of a new table', async () => {
    const text = "$t = $schema->createTable('orders');\n$t->addColumn('id', 'integer');\n$t->setPrimaryKey(['id']);";
    expect(await created(FILE, php(text))).toBe('orders +id:integer');
  });
});

it.each([
  [
    'exs',
    change(
      'create table(@table) do\n add :a, :text\nend\nexecute "DROP TABLE #{t}" <> ~s(a), """\nb\n"""\nfor t <- [:a] do\nrename table(t), :a, to: :b\nend',
    ),
  ],
  [
    'xml',
    xml('<addColumn tableName="${t}"><column name="a"/></addColumn><rollback><![CDATA[DROP TABLE a]]></rollback>'),
  ],
  [
    'yaml',
    yaml(
      '- addColumn: &a\n    tableName: orders\n    columns: [column: { name: a }]\n- dropColumn: *a\nrollback: DROP TABLE a',
    ),
  ],
])('reads any damaged .%s file, and stays within its lines', async (extension, whole) => {
  const place = fc.nat(whole.length);
  const inserted = fc.constantFrom('', '"', '(', ')', '#{', '<', '\n', ' end ', ' do ', ',', ':', '~', '@table @table');
  await fc.assert(
    fc.asyncProperty(place, fc.nat(40), inserted, async (at, cut, piece) => {
      const text = whole.slice(0, at) + piece + whole.slice(at + cut);
      for (const { startLine, endLine } of await alterationsIn(`migrations/2.${extension}`, text)) {
        expect(1 <= startLine && startLine <= endLine && endLine <= text.split('\n').length).toBe(true);
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

describe('pgroll', () => {
  it.each([
    [{ add_column: { table: 'orders', column: { name: 'a', type: 'int' } } }, 'orders +a:int'],
    [{ drop_column: { table: 'orders', column: 'a' } }, 'orders -a'],
    [{ rename_column: { table: 'orders', from: 'a', to: 'b' } }, 'orders -a +b'],
    [{ alter_column: { table: 'orders', column: 'a', type: 'text' } }, 'orders ~a:text'],
    [{ rename_table: { from: 'orders', to: 'sales' } }, 'orders | sales'],
    [{ drop_table: { name: 'orders' } }, 'orders'],
    [{ sql: { up: 'ALTER TABLE orders ADD a int', down: 'ALTER TABLE orders DROP a' } }, 'orders +a:INT'],
    [{ create_index: { table: 'orders', name: 'i' } }, ''],
  ])('%j', async (operation, expected) => {
    expect(isMigration('migrations/02_x.json')).toBe(true);
    expect(await read('migrations/02_x.json', JSON.stringify({ operations: [operation] }, null, 2))).toBe(expected);
    expect(await read('migrations/02_x.yaml', stringify({ operations: [operation] }))).toBe(expected);
  });

  it('creates a table', async () => {
    const text = stringify({
      operations: [{ create_table: { name: 'orders', columns: [{ name: 'a', type: 'int' }] } }],
    });
    expect(await created('migrations/01_x.yaml', text)).toBe('orders +a:int');
  });
});

it.each([
  ['add_column("orders", "a", "string", {"null": true})', 'orders +a:string'],
  ['// drop_table("orders")\ndrop_column("orders", "a")', 'orders -a'],
  [
    'create_table("lines") {\n\tt.Column("id", "uuid", {primary: true})\n}\nrename_column("orders", "a", "b")',
    'orders -a +b',
  ],
  ['sql("ALTER TABLE orders ADD a int")', 'orders +a:INT'],
  ['add_index("orders", "a", {})', ''],
])('Fizz %j', async (text, expected) => expect(await read('migrations/2_x.up.fizz', `${text}\n`)).toBe(expected));

it.each([
  [
    "migrator.add_fields('orders', a=pw.TextField(null=True), b=pw.IntegerField())",
    'orders +a:TextField +b:IntegerField',
  ],
  ['migrator.change_fields(Orders, a=pw.TextField())', 'orders ~a:TextField'],
  ["migrator.remove_fields('orders', 'a', 'b', cascade=True)", 'orders -a -b'],
  ["migrator.rename_field('orders', 'a', 'b')", 'orders -a +b'],
  ["migrate(migrator.add_column('orders', 'a', TextField()))", 'orders +a:TextField'],
  ["migrator.add_not_null('orders', 'a')", 'orders'],
  ["migrator.remove_model('orders')", 'orders'],
])('peewee %j', async (call, expected) => {
  expect(await read('migrations/002_x.py', `def migrate(migrator, database):\n    ${call}\n`)).toBe(expected);
});
