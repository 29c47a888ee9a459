import { describe, expect, it } from 'vitest';
import { effectOf, locate } from '../support/source.js';

const FILE = 'db/schema.sql';
const columns = async (text, id = 'table:orders') =>
  (await locate(FILE, text, id))?.members.map(({ name, type }) => `${name} ${type ?? ''}`.trim());

describe('a table is found', () => {
  it.each([
    'create table orders (id int)',
    'CREATE TABLE IF NOT EXISTS public."orders" (id int);',
    'CREATE UNLOGGED TABLE Orders (id int) WITH (fillfactor = 70);',
    'CREATE GLOBAL TEMPORARY TABLE ORDERS (ID INT) ON COMMIT DROP;',
    'CREATE TABLE `shop`.`orders` (`id` int) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;',
    'CREATE TABLE [dbo].[orders] ([id] [int])\nGO',
    "CREATE TABLE 'orders' (id int) STRICT;",
    "CREATE OR REPLACE TABLE shop.orders ON CLUSTER '{cluster}' (id int) ENGINE = MergeTree ORDER BY (id);",
    'CREATE TABLE ${schema}.orders (id int);',
    'CREATE /*!32302 TEMPORARY */ TABLE /*!32312 IF NOT EXISTS*/ orders (id int);',
    'DO $$ BEGIN IF true THEN CREATE TABLE orders (id int); END IF; END $$;',
  ])('in %s', async (text) => expect(await columns(text)).toEqual(['id INT']));

  it.each([
    ['CREATE TABLE orders AS SELECT 1;', []],
    ['CREATE TABLE orders PARTITION OF sales FOR VALUES FROM (1) TO (9);', []],
    ["CREATE VIRTUAL TABLE orders USING fts5(title, body UNINDEXED, tokenize = 'porter');", ['title', 'body']],
    ['CREATE MATERIALIZED VIEW orders (a, b) AS SELECT 1, 2;', ['a', 'b']],
  ])('in %s', async (text, expected) => expect(await columns(text)).toEqual(expected));

  it.each([
    '-- CREATE TABLE orders (id int);',
    '/* outer /* inner */ CREATE TABLE orders (id int); */',
    '# CREATE TABLE orders (id int);',
    "INSERT INTO log VALUES ('CREATE TABLE orders (id int)');",
    'CREATE TABLE orders_archive (id int REFERENCES orders);',
    'CREATE FUNCTION f() RETURNS void AS $$ CREATE TABLE orders (id int); $$ LANGUAGE sql;',
  ])('but not in %s', async (text) => expect(await columns(text)).toBeUndefined());

  it('in the schema that the id names', async () => {
    const text = 'CREATE TABLE archive.orders (a int);\nCREATE TABLE sales.orders (b int);';
    expect(await columns(text, 'table:sales.orders')).toEqual(['b INT']);
  });

  const table = "CREATE TABLE orders (\n  id int,\n  status text DEFAULT 'open'\n);";
  it.each([
    "INSERT INTO a VALUES ('never closed);",
    'CREATE TABLE a (id int, (b;',
    'CREATE TABLE a (id int',
    'CREATE TABLE "a (id int);',
    'CREATE TABLE `a (id int);',
    'SELECT $tag$ never closed;',
    'SELECT 1; /* never closed',
    '/* reads db/*.sql */',
    "INSERT INTO a VALUES ('C:\\');",
    "INSERT INTO a VALUES ('it\\'s');",
    "INSERT INTO `a` VALUES ('a\\', \\'b');",
    "SELECT E'it\\'s; fine';",
    "# it's a comment",
    'CREATE TRIGGER t AFTER INSERT ON a BEGIN SELECT 1;',
    "COPY a FROM stdin; \n1\tit's\n\\.",
    'CREATE TABLE a (id int)\nGO',
  ])('after %s', async (before) => {
    const found = await locate(FILE, `${before}\n${table}\nCREATE TABLE "z" (\`b\` text DEFAULT '');`, 'table:orders');
    expect(found.text).toBe(table);
  });

  it('without the next statement when its semicolon is missing', async () => {
    const text = 'CREATE TABLE orders (\n  id int\n)\n\nCREATE INDEX i ON orders (id)\n';
    expect((await locate(FILE, text, 'table:orders')).lines).toEqual([1, 3]);
  });
});

describe('columns', () => {
  it('have their types, without their constraints', async () => {
    const text = `CREATE TABLE orders (
      id bigint GENERATED ALWAYS AS IDENTITY, total numeric(10,2) NOT NULL CHECK (total > 0), tags text[],
      "createdAt" timestamp with time zone DEFAULT now(), name character varying(9) CHARACTER SET utf8,
      kind enum('a','B'), city LowCardinality(Nullable(String)) CODEC(ZSTD(1)), loose)`;
    expect(await columns(text)).toEqual([
      'id BIGINT',
      'total NUMERIC(10, 2)',
      'tags TEXT[]',
      'createdAt TIMESTAMP WITH TIME ZONE',
      'name CHARACTER VARYING(9)',
      "kind ENUM('a', 'B')",
      'city LOWCARDINALITY(NULLABLE(STRING))',
      'loose',
    ]);
  });

  it('are not constraints or indexes, but may be named like them', async () => {
    const text = `CREATE TABLE orders (key varchar(9), index int, period text, "check" int, exclude bool, delimiter text,
      PRIMARY KEY (key), CONSTRAINT c CHECK (1), KEY by_key (key), UNIQUE KEY u (index), FULLTEXT KEY f (period),
      FOREIGN KEY (index) REFERENCES a, INDEX i period TYPE minmax GRANULARITY 1, PROJECTION p (SELECT key), EXCLUDE USING gist (a WITH &&))`;
    expect((await columns(text)).map((column) => column.split(' ')[0]).join()).toBe(
      'key,index,period,check,exclude,delimiter',
    );
  });
});

describe('an edit to a table', () => {
  const text =
    "CREATE TABLE orders (\n  id INT,\n  note TEXT DEFAULT 'a -- b',\n  CHECK ((id # 1) > 0 AND data #>> '{a}' = 'x')\n);";
  it.each([
    ['cosmetic', 'id INT', 'ID int'],
    ['cosmetic', 'CREATE TABLE orders', 'create   table "orders"'],
    ['cosmetic', 'id INT', '[id] /* key */ INT'],
    ['cosmetic', 'id INT,', 'id INT, -- as in the table `a`'],
    ['cosmetic', 'id INT,', "id INT, # it's the key"],
    ['cosmetic', '\n);', ',)'],
    ['cosmetic', "'a -- b'", '"a -- b"'],
    ['shape', 'a -- b', 'a -- c'],
    ['shape', 'a -- b', 'A -- b'],
    ['shape', 'a -- b', 'a  -- b'],
    ['shape', 'id INT', '"ID" INT'],
    ['shape', 'id INT', 'id INT NOT NULL'],
    ['shape', 'id INT', 'id INT /*!50100 UNSIGNED */'],
    ['body', '# 1', '# 2'],
    ['body', "= 'x'", "= 'y'"],
    ['body', '\n);', '\n) WITHOUT ROWID;'],
  ])('is %s from %j to %j', async (effect, from, to) => {
    expect(await effectOf(FILE, text, text.replace(from, to), 'table:orders')).toBe(effect);
  });
});

describe('other declarations', () => {
  it('an enum type has its values', async () => {
    const { members } = await locate(FILE, "CREATE TYPE status AS ENUM ('open', 'it''s');", 'type:status');
    expect(members).toEqual([
      { role: 'value', name: 'open' },
      { role: 'value', name: "it's" },
    ]);
  });

  const routine =
    'CREATE FUNCTION total(IN id int) RETURNS int AS $f$\nBEGIN\n  RETURN 1; -- one\nEND;\n$f$ LANGUAGE plpgsql;';
  it.each([
    ['cosmetic', '-- one', '-- uno'],
    ['body', 'RETURN 1', 'RETURN 2'],
    ['shape', 'id int', 'id bigint'],
  ])('an edit to a function is %s from %j to %j', async (effect, from, to) => {
    expect(await effectOf(FILE, routine, routine.replace(from, to), 'method:total')).toBe(effect);
  });

  it('a body in another language is a string', async () => {
    const python = routine.replace('plpgsql', 'plpython3u');
    expect(await effectOf(FILE, python, python.replace('  RETURN', 'RETURN'), 'method:total')).toBe('body');
  });

  it.each([
    [
      'method:p',
      'DELIMITER $$\nCREATE DEFINER=`a`@`%` PROCEDURE p()\nBEGIN\n  IF 1 THEN SELECT 1; END IF;\nEND$$\nDELIMITER ;',
      [2, 5],
    ],
    [
      'trigger:t',
      'DELIMITER //\nCREATE TRIGGER t BEFORE INSERT ON a FOR EACH ROW\nIF 1 THEN SET NEW.a = 1;\nEND IF//\nDELIMITER ;',
      [2, 4],
    ],
    [
      'trigger:t',
      'CREATE TRIGGER t AFTER INSERT ON a BEGIN\n  SELECT CASE WHEN 1 THEN 2 END;\n  INSERT INTO b VALUES (1);\nEND;',
      [1, 4],
    ],
    ['method:p', 'CREATE PROC p AS\nSELECT 1;\nSELECT 2;\nGO', [1, 3]],
    ['method:p', 'CREATE PROC p AS BEGIN SELECT 1 FROM\n#rows END\nSELECT 2\nGO', [1, 3]],
    ['method:f', 'CREATE FUNCTION f() RETURNS int AS $$ SELECT 1 $$ LANGUAGE sql;\nSELECT 2;', [1, 1]],
    ['index:by_id', 'CREATE UNIQUE INDEX CONCURRENTLY IF NOT EXISTS by_id\n  ON orders (id);', [1, 2]],
  ])('%s ends where it should in %j', async (id, text, lines) => {
    expect((await locate(FILE, `${text}\nCREATE TABLE z (id int);`, id)).lines).toEqual(lines);
  });
});
