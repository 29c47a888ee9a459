import { describe, expect, it } from 'vitest';
import { alterationsIn } from '../../src/migrations/read.js';
import { effectOf, locate } from '../support/source.js';
import { prints, read } from './support.js';

const reads = (extension, cases) =>
  it.each(cases)('%j', async (text, expected) =>
    expect(await read(`shop/migrations/002.${extension}`, text)).toBe(expected),
  );

describe('SQL in strings', () => {
  const ADDS = 'orders +a:INT';
  it.each([
    ['ts', 'await db.query(`\n  ALTER TABLE ${schema}.orders\n  ADD a int`);', '${schema}.orders +a:INT'],
    ['js', 'db.run("SELECT 1;\\nALTER TABLE \\"orders\\"\\n" +\n  \'ADD a int\');', ADDS],
    ['js', "const T = 'orders';\ndb.run('ALTER TABLE ' + T + ' ADD a int');", ADDS],
    ['js', "db.run(['ALTER TABLE orders', 'ADD a int'].join(' '));", ADDS],
    ['js', "for (const t of ['b', 'orders']) await sql`ALTER TABLE ${t} ADD a int`;", `b +a:INT | ${ADDS}`],
    ['js', 'const quote = /["`]/;\ndb.run(`ALTER TABLE \\`orders\\` ADD a int`);', ADDS],
    ['js', 'db.run(`ALTER TABLE orders ${change}`);', 'orders'],
    ['py', 'op.execute("ALTER TABLE orders "  # why\n  "ADD a int")', ADDS],
    ['py', 'for t in ("orders",):\n  op.execute(sa.text(f"""\n ALTER TABLE {t} ADD a int\n"""))', ADDS],
    ['py', 'migrations.RunSQL("ALTER TABLE orders ADD a int", "ALTER TABLE orders DROP a")', `${ADDS} | orders`],
    ['rb', 'execute <<~SQL.squish\n  ALTER TABLE orders\n  ADD a int\nSQL\n', ADDS],
    ['rb', 'execute %q(ALTER TABLE orders ADD a int)', ADDS],
    [
      'go',
      'package m\nfunc up(tx *sql.Tx) { tx.Exec(`ALTER TABLE orders ` + "ADD a int") }\nfunc downA() { tx.Exec("ALTER TABLE orders DROP a") }',
      `${ADDS} | orders`,
    ],
    ['java', 'class V2 { void migrate() { s.execute("""\n  ALTER TABLE orders ADD a int\n  """); } }', ADDS],
    ['cs', 'class M { void Up() { b.Sql(@"ALTER TABLE ""orders"" ADD a int"); } }', ADDS],
    ['rs', 'fn up() { db.execute(r#"ALTER TABLE "orders" ADD a int"#); }', ADDS],
    ['php', '<?php $this->addSql(\'ALTER TABLE orders \' . "ADD a int");', ADDS],
    ['php', '<?php DB::statement(<<<SQL\n  ALTER TABLE orders ADD a int\n  SQL);', ADDS],
    ['kt', '// exec("DROP TABLE b")\nexec("""\n  ALTER TABLE orders ADD a int\n""")', ADDS],
    ['xml', '<!-- DROP TABLE b -->\n<sql>ALTER TABLE orders ADD a int</sql>', ADDS],
    ['yaml', '- sql:\n    sql: ALTER TABLE orders ADD a int;\n', ADDS],
  ])('%s: %j', async (extension, text, expected) =>
    expect(await read(`migrations/2.${extension}`, text)).toBe(expected),
  );

  it.each([
    ['js', '// db.run("DROP TABLE orders");\n/* knex.schema.dropTable("orders") */'],
    ['js', 'console.log("drop table orders"); throw new Error("alter table orders"); x("cannot drop table orders");'],
    ['py', '"""drop table orders"""\n# op.drop_table("orders")\n'],
    ['rb', '# drop_table :orders\n=begin\nexecute "DROP TABLE orders"\n=end\n'],
    ['go', 'package m\nvar e = fmt.Errorf("alter table orders: %w", err)'],
  ])('is not in %s: %j', async (extension, text) => expect(await read(`migrations/2.${extension}`, text)).toBe(''));

  it('is on the line where the statement is', async () => {
    const text = 'run(\n  "SELECT 1;\\n\\n" +\n  `\n  ALTER TABLE orders\n  DROP a`);';
    expect(await alterationsIn('migrations/2.js', text)).toMatchObject([{ startLine: 4, endLine: 5 }]);
  });
});

describe('Knex', () =>
  reads('ts', [
    ["knex.schema.table('orders', (t) => addAudit(t)); knex.schema.alterTable('b', addAudit);", 'orders | b'],
    [
      "knex.schema.table(TableName.OrderLines, (t) => t.text('a')).dropTable(ORDERS_TABLE);",
      'order_lines +a:text | orders',
    ],
    [
      "knex.schema.alterTable('orders', (t: Table) => { t.string('a', 9).notNullable(); t.dropColumns('b', 'c'); t.index('a'); });",
      'orders +a:string -b -c',
    ],
    [
      "knex.schema.withSchema('shop').table('orders', function (t) { t.text('a').alter(); t.renameColumn('b', 'c'); });",
      'shop.orders ~a:text -b +c',
    ],
    [
      "knex.schema.table('orders', t => t.specificType('a', 'citext')).table('b', t => t.timestamps())",
      'orders +a:citext | b +created_at +updated_at',
    ],
    ["knex.schema.renameTable('orders', 'b').dropTableIfExists('c')", 'orders | b | c'],
    ["['orders', 'b'].forEach((name) => knex.schema.table(name, (t) => t.dropColumn('a')))", 'orders -a | b -a'],
    [
      "exports.up = (k) => k.schema.table('orders', (t) => t.uuid('a'));\nexports.down = (k) => k.schema.table('orders', (t) => t.dropColumn('a'));",
      'orders +a:uuid | orders',
    ],
    ["knex.schema.alterTable('orders', (t) => { t.index(['a']); t.unique('b'); t.dropIndex('c'); });", ''],
    ["knex.schema.createTable('lines', (t) => t.integer('a').references('id').inTable('orders'));", ''],
    [
      "knex.table('orders').update({ a: 1 }); knex.schema.hasColumn('orders', 'a'); knex.schema.hasTable('orders');",
      '',
    ],
  ]));

describe('node-pg-migrate, Sequelize, TypeORM and Kysely', () =>
  reads('ts', [
    [
      "pgm.addColumns({ schema: 's', name: 'orders' }, { a: 'id', name: { type: 'text', notNull: true } })",
      's.orders +a:id +name:text',
    ],
    [
      "pgm.dropColumns('orders', ['a', 'b'], { ifExists: true }); pgm.renameColumn('orders', 'c', 'd')",
      'orders -a -b | orders -c +d',
    ],
    [
      "pgm.alterColumn('orders', 'a', { type: 'text' }); pgm.alterColumn('orders', 'b', { notNull: true })",
      'orders ~a:text | orders',
    ],
    [
      "pgm.createIndex('orders', 'a'); pgm.addConstraint('lines', 'c', { foreignKeys: { references: 'orders' } })",
      'lines',
    ],
    [
      "module.exports = { async up(q) { q.addColumn('orders', 'a', { type: Sequelize.STRING }); }, down: (q) => q.removeColumn('orders', 'a') }",
      'orders +a:STRING | orders',
    ],
    ["runner.addColumn('orders', new TableColumn({ name: 'a', type: 'int' }))", 'orders +a:int'],
    ["runner.changeColumn('orders', 'a', new TableColumn({ name: 'a', type: 'int' }))", 'orders ~a:int'],
    [
      "db.schema.alterTable('orders').addColumn('a', 'text', (c) => c.notNull()).dropColumn('b').execute()",
      'orders +a:text -b',
    ],
    ["db.schema.createTable('lines').addColumn('orders', 'text').execute()", ''],
    ["db.schema.alterTable('orders').renameTo('b').execute()", 'orders | b'],
  ]));

describe('Alembic and Django', () =>
  reads('py', [
    [
      'def upgrade():\n  op.add_column("orders", sa.Column("a", sa.Text()), schema="s")\ndef downgrade():\n  op.drop_column("orders", "a")',
      's.orders +a:Text | orders',
    ],
    [
      'op.drop_column(table_name="orders", column_name="a")\nop.drop_column("orders", column_name="b")',
      'orders -a | orders -b',
    ],
    [
      'op.alter_column("orders", "a", type_=sa.BigInteger())\nop.alter_column("orders", "b", new_column_name="c")',
      'orders ~a:BigInteger | orders -b +c',
    ],
    [
      'with op.batch_alter_table("orders", schema=None) as batch:\n  batch.add_column(sa.Column("a", sa.Integer))\n  batch.drop_column("b")',
      'orders +a:Integer -b',
    ],
    ['with op.batch_alter_table("orders") as batch:\n  batch.create_index("i", ["a"])', ''],
    ['op.rename_table("orders", "b")\nop.drop_table("c")', 'orders | b | c'],
    ['op.create_index("i", "orders", ["a"])\nop.create_foreign_key("f", "lines", "orders", ["a"], ["id"])', 'lines'],
    ['t = sa.table("orders", sa.column("a"))\nop.bulk_insert(t, [])', ''],
    [
      'x = [migrations.AddField(model_name="order", name="a", field=models.TextField(null=True)), migrations.RemoveField("order", "b")]',
      'shop_order +a:TextField | shop_order -b',
    ],
    [
      'x = [migrations.RenameField(model_name="order", old_name="a", new_name="b"), migrations.DeleteModel(name="Line")]',
      'shop_order -a +b | shop_Line',
    ],
    [
      'x = [migrations.AddIndex(model_name="order", index=i), migrations.AlterModelOptions(name="order", options={})]',
      '',
    ],
  ]));

describe('Rails', () =>
  reads('rb', [
    [
      'def change\n  add_column :orders, :a, :string, null: false\n  remove_column "orders", :b, :text\nend',
      'orders +a:string | orders -b',
    ],
    [
      'change_column :orders, :a, :bigint\nrename_column(:orders, :b, :c)\nremove_columns :orders, :d, *%i[e]',
      'orders ~a:bigint | orders -b +c | orders -d -e',
    ],
    [
      'add_reference :orders, :buyer, polymorphic: true\nadd_timestamps :orders',
      'orders +buyer_type +buyer_id | orders +created_at +updated_at',
    ],
    [
      'change_table :orders do |t|\n  t.string :a, :b\n  t.remove :c\n  t.references :shop\n  t.index :a\nend',
      'orders +a:string +b:string -c +shop_id',
    ],
    [
      'reversible do |dir|\n  dir.up { add_column :orders, :a, :text }\n  dir.down { remove_column :orders, :a }\nend',
      'orders +a:text | orders',
    ],
    ['class RollbackFix < M\n  def self.up\n    add_column :orders, :a, :text\n  end\nend', 'orders +a:text'],
    ['%i[orders b].each do |table|\n  add_column table, :a, :text\nend', 'orders +a:text | b +a:text'],
    ['rename_table :orders, :b\ndrop_table :c', 'orders | b | c'],
    [
      'add_index :orders, :a\nchange_table(:orders) { |t| t.index :b }\nadd_foreign_key :lines, :orders\nadd_reference :lines, :order',
      'lines | lines +order_id',
    ],
  ]));

describe('Laravel', () =>
  reads('php', [
    [
      "<?php Schema::table('orders', function (Blueprint $table) { $table->string('a')->change(); $table->dropColumn(['b']); $table->text('c'); });",
      'orders ~a:string -b +c:text',
    ],
    ["<?php Schema::rename('orders', 'b'); Schema::dropIfExists('c'); DB::table('d')->update([]);", 'orders | b | c'],
    ...[
      ['foreignIdFor(User::class)->constrained()', '+user_id'],
      ['foreignIdFor(\\App\\Models\\SalesAgent::class)', '+sales_agent_id'],
      ["foreignIdFor(User::class, 'buyer_id')", '+buyer_id'],
      ["foreignIdFor(User::class, column: 'buyer_id')", '+buyer_id'],
      ['dropConstrainedForeignIdFor(User::class)', '-user_id'],
      ["dropConstrainedForeignId('user_id')", '-user_id'],
      ["nullableUuidMorphs('owner')", '+owner_type +owner_id'],
      ["dropMorphs('owner')", '-owner_type -owner_id'],
      ['rememberToken()', '+remember_token'],
      ['dropRememberToken()', '-remember_token'],
      ['softDeletesTz()', '+deleted_at'],
      ["dropSoftDeletes('gone_at')", '-gone_at'],
      ['nullableTimestamps()', '+created_at +updated_at'],
      ['ipAddress()', '+ip_address:ipAddress'],
      ["string(column: 'a')", '+a:string'],
      ["addColumn('text', 'a')", '+a:text'],
    ].map(([call, columns]) => [`<?php Schema::table('orders', function ($t) { $t->${call}; });`, `orders ${columns}`]),
  ]));

describe('Sequel', () => {
  reads('rb', [
    [
      'alter_table(:orders) do\n add_column :a, String\n drop_column :b\n rename_column :c, :d\n add_index :a\nend',
      'orders +a:String -b -c +d',
    ],
    ['alter_table(:orders) { add_foreign_key :user_id, :users; set_column_type :a, :text }', 'orders +user_id ~a:text'],
    [
      'alter_table(:orders) { add_foreign_key [:a], :users; add_unique_constraint :a; set_column_not_null :a }',
      'orders',
    ],
  ]);

  it('creates a table', async () => {
    const text = 'create_table(:orders) do\n primary_key :id\n String :a, size: 9\n column :b, :text\n index :a\nend';
    const [{ members }] = await alterationsIn('migrations/1.rb', text);
    expect(members.map(({ name }) => name)).toEqual(['id', 'a', 'b']);
  });
});

it.each([
  [
    'ts',
    "class M { protected tableName = 'orders'; up() { this.schema.alterTable(this.tableName, (t) => t.text('a')) } }",
  ],
  ['js', "class M { #table = 'orders'; up() { this.schema.table(this.#table, (t) => t.text('a')) } }"],
  ['js', "class M { constructor() { this.name = 'orders' } up(q) { q.addColumn(this.name, 'a', 'text') } }"],
  [
    'php',
    "<?php class M { private $name = 'orders'; function up() { Schema::table($this->name, function ($t) { $t->text('a'); }); } }",
  ],
  ['py', "class M:\n  name = 'orders'\n  def up(self):\n    op.add_column(self.name, Column('a', text))"],
  ['rb', '@name = :orders\nadd_column @name, :a, :text'],
])('takes the table from a property in %s: %j', async (extension, text) => {
  expect(await read(`migrations/2.${extension}`, text)).toBe('orders +a:text');
});

it.each([
  [
    'js',
    "k.schema.table('orders', (t) => { t.text('a').defaultTo('x') })",
    'k.schema\n  .table("orders", t => {\n    // why\n    t.text("a")\n      .defaultTo("x");\n    t.index("a");\n  });',
  ],
  [
    'py',
    "op.add_column('orders', sa.Column('a', default='x'))",
    'op.add_column(\n  "orders",  # why\n  sa.Column("a", default="x"),\n)',
  ],
  ['rb', "add_column :orders, :a, :text, default: 'x'", 'add_column(:orders, :a,\n  :text, default: "x")'],
  ['ts', "q(`ALTER TABLE orders ADD a text DEFAULT 'x'`)", "q('alter table orders\\n' + \"add a text default 'x';\");"],
])('reformatting a migration in %s keeps its print, and editing it does not', async (extension, text, reformatted) => {
  const path = `migrations/2.${extension}`;
  const print = await prints(path, text);
  expect(print).toHaveLength(1);
  expect(await prints(path, reformatted)).toEqual(print);
  expect(await prints(path, text.replace("'x'", "'y'"))).not.toEqual(print);
});

describe('a table that a program creates', () => {
  it.each([
    [
      'go',
      'package m\nvar orders = `\n  CREATE TABLE b (id int);\n  CREATE TABLE orders (\n    id int,\n    total text\n  );`',
      [4, 7],
    ],
    [
      'js',
      "exports.up = (k) =>\n  k.schema.createTable('b', (t) => t.uuid('id'))\n  .createTable('orders', (t) => {\n    t.increments();\n    t.text('total');\n  });",
      [3, 6],
    ],
    [
      'ts',
      "pgm.createTable('b', { id: 'int' });\npgm.createTable('orders', {\n  id: 'id',\n  total: { type: 'text' },\n}, { ifNotExists: true });",
      [2, 5],
    ],
    [
      'ts',
      "q.createTable(new Table({ name: 'b' }));\nq.createTable(new Table({ name: 'orders', columns: [{ name: 'id' }, { name: 'total', type: 'text' }] }));",
      [2, 2],
    ],
    [
      'py',
      "op.create_table('b')\nop.create_table('orders',\n  sa.Column('id', sa.Integer),\n  sa.Column('total', sa.text),\n  sa.PrimaryKeyConstraint('id'))",
      [2, 5],
    ],
    [
      'rb',
      "create_table 'b'\ncreate_table 'orders', id: false do |t|\n  t.bigint 'id'\n  t.text 'total'\n  t.index ['id']\nend",
      [2, 6],
    ],
  ])('is found in %s: %j', async (extension, text, lines) => {
    const path = `db/schema.${extension}`;
    const found = await locate(path, text, 'table:orders');
    expect(found.lines).toEqual(lines);
    expect(found.members).toMatchObject([
      { name: 'id' },
      { role: 'column', name: 'total', type: expect.stringMatching(/^text$/i) },
    ]);
    expect(await effectOf(path, text, text.replace('total', 'sum'), 'table:orders')).toBe('shape');
    expect(await effectOf(path, text, text.replace(/\bb\b/, 'c'), 'table:orders')).toBe('unchanged');
  });
});

// prettier-ignore
describe('SeaORM', () => {
  const up = (chain) => `async fn up(m: &M) { m.alter_table(${chain}.to_owned()).await }`;
  reads('rs', [
    [up('Table::alter().table(OrderLine::Table).add_column(ColumnDef::new(OrderLine::UnitPrice).integer().null())'), 'order_line +unit_price'],
    [up('Table::alter().table(Alias::new("t")).add_column(string(T::A)).drop_column(T::B).modify_column(text(T::C))'), 't +a -b ~c'],
    [up('Table::alter().table(T::Table).rename_column(T::A, Alias::new("b"))'), 't -a +b'],
    [up('Table::rename().table(T::Table, U::Table)'), 't | u'],
    [up('Table::drop().table(T::Table)'), 't'],
    [up('Index::create().table(T::Table).col(T::A)'), ''],
    [up('Table::alter().table(T::Table).drop_column(T::A)').replace('fn up', 'fn down'), 't'],
  ]);
});

// prettier-ignore
describe('FluentMigrator', () => {
  const up = (chain) => `class M : Migration { public override void Up() { ${chain}; } }`;
  reads('cs', [
    [up('Alter.Table("t").AddColumn("A").AsString().Nullable().AlterColumn("B").AsInt32()'), 't +A ~B'],
    [up('Create.Column("A").OnTable("t").AsString()'), 't +A'],
    [up('Delete.Column("A").Column("B").FromTable("t")'), 't -A -B'],
    [up('Rename.Column("A").OnTable("t").To("B")'), 't -A +B'],
    [up('Rename.Table("t").To("u")'), 't | u'],
    [up('Create.Index("i").OnTable("t").OnColumn("A")'), ''],
  ]);
});

// prettier-ignore
describe('GORM', () => {
  const up = (call) => `package m\nfunc up(tx *gorm.DB) error { return tx.Migrator().${call} }\n`;
  reads('go', [
    [up('AddColumn(&models.OrderLine{}, "UnitPrice")'), 'order_lines +unit_price'],
    [up('RenameColumn(&Order{}, "a", "b")'), 'orders -a +b'],
    [up('DropColumn("orders", "a")'), 'orders -a'],
    [up('HasColumn(&Order{}, "a")'), ''],
  ]);
});

// prettier-ignore
describe('a name that is filled in or wrapped', () => {
  it.each([
    ['go', 'package m\nconst t = "orders"\nvar q = fmt.Sprintf("ALTER TABLE %s ADD %s int", t, "a")\n'],
    ['py', 'op.execute("ALTER TABLE %s ADD a int" % "orders")'],
    ['py', 'op.execute("ALTER TABLE {} ADD a int".format("orders"))'],
    ['js', "knex.raw('ALTER TABLE ?? ADD ?? int', ['orders', 'a']);"],
    ['ts', "sql`ALTER TABLE ${sql.table('orders')} ADD a int`.execute(db);"],
    ['ts', "const t = await q.getTable('orders');\nawait q.addColumn(t, new TableColumn({ name: 'a', type: 'INT' }));"],
    ['rb', 'change_table(:orders) { _1.column :a, :INT }'],
  ])('%s %j', async (extension, text) => {
    expect(await read(`migrations/2.${extension}`, text)).toBe('orders +a:INT');
  });
});

// prettier-ignore
describe('a rollback that stands beside its migration', () => {
  const [ADD, DROP] = ['ALTER TABLE t ADD a int', 'ALTER TABLE t DROP a'];
  it.each([
    ['py', `steps = [step("${ADD}", "${DROP}")]`],
    ['py', `def schema_upgrades():\n  op.execute("${ADD}")\ndef schema_downgrades():\n  op.execute("${DROP}")`],
    ['go', `package m\nfunc init() { M.MustRegister(func() { db.Exec("${ADD}") }, func() { db.Exec("${DROP}") }) }`],
    ['rs', `fn all() { M::up("${ADD}").down("${DROP}"); }`],
    ['sql', `${ADD};\n---- create above / drop below ----\n${DROP};`],
  ])('%s %j', async (extension, text) => {
    expect(await read(`migrations/2.${extension}`, text)).toBe('t +a:INT | t');
  });
});
