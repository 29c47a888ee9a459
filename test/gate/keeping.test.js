import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { impact as check } from '../../src/index.js';
import { Repo, graphOf } from '../support/repo.js';
import { GRAPH, problems } from '../support/shop.js';
import { impact } from './support.js';

/** A contract between two `[id, loc]` nodes, and the report on the edits `[file, from, to]`. */
function after(files, [from, fromLoc], [to, toLoc], ...edits) {
  const repo = Repo.onBranch({ ...files, [GRAPH]: graphOf({ [from]: fromLoc, [to]: toLoc }, [[from, to]]) });
  for (const [file, old, text] of edits) old ? repo.edit(file, old, text) : repo.write(file, text);
  return impact(repo, 'main');
}
const statuses = ({ contracts }) => contracts.map(({ status }) => status);
const message = ({ findings }) => findings[0].message;

describe('code that both ends hold', () => {
  const files = { 'a.py': "class Order:\n    FIELDS = ['id']\n    def row(self):\n        return [self.id]\n" };
  const [FIELDS, ORDER, ROW] = ['config:Order.FIELDS', 'type:Order', 'method:Order.row'].map((id) => [id, 'a.py']);
  const addField = ['a.py', "'id'", "'id', 'coupon'"];
  const editRow = ['a.py', 'self.id', 'self.id, self.coupon'];

  test('a source inside its partner needs an edit to the rest of the partner', async () => {
    expect(message(await after(files, FIELDS, ORDER, addField))).toMatch(/type:Order changed only by that same edit/);
    expect(statuses(await after(files, FIELDS, ORDER, addField, editRow))).toEqual(['kept']);
  });

  test('a partner inside its source keeps an edit to the rest of the source, and alone asks for nothing', async () => {
    expect(statuses(await after(files, ORDER, ROW, addField))).toEqual(['missed']);
    expect(statuses(await after(files, ORDER, ROW, addField, editRow))).toEqual(['kept']);
    expect(statuses(await after(files, ORDER, ROW, editRow))).toEqual([]);
  });

  test.each([
    ['a.json', '{"db": {"port": 1}, "urls": ["x"]}\n', '"port": 1', '"port": 1, "host": "h"', ['{"db"', '{ "db"']],
    ['a.yaml', 'db:\n  port: 1\nurls: [x]\n', 'port: 1', 'port: 1\n  host: h', ['urls', '# note\nurls']],
    ['a.md', '# A\n\n## db\n\nport\n\n## Other\n\nx\n', 'port', 'port, host', ['## Other', '<!-- c -->\n## Other']],
  ])('%s does not keep a part of itself, whatever its comments and layout', async (file, text, from, to, cosmetic) => {
    const run = (...edits) =>
      after({ [file]: text }, ['config:db', file], ['file:a', file], [file, from, to], ...edits);
    expect(statuses(await run([file, ...cosmetic]))).toEqual(['missed']);
    expect(statuses(await run([file, 'x', 'y']))).toEqual(['kept']);
  });

  test('a file does not keep a type of its own by importing what the type needs', async () => {
    const code = { 'a.go': 'package a\n\ntype A struct{ a int }\n\nfunc encode(a A) int { return a.a }\n' };
    const edits = [
      ['a.go', 'a int }', 'a int; at time.Time }'],
      ['a.go', '\ntype', '\nimport "time"\n\ntype'],
    ];
    const run = (...more) => after(code, ['type:A', 'a.go'], ['file:a', 'a.go'], ...edits, ...more);
    expect(statuses(await run())).toEqual(['missed']);
    expect(statuses(await run(['a.go', 'a.a', 'a.at.Day()']))).toEqual(['kept']);
  });

  test('the folder of migrations keeps an edited declaration, but not the migration that it holds', async () => {
    const schema = { 'db/schema.sql': 'CREATE TABLE t (a INT);\n', 'db/migrations/1.sql': 'SELECT 1;\n' };
    const ends = [
      ['table:t', 'db/schema.sql'],
      ['dir:migrations', 'db/migrations'],
    ];
    const migration = ['db/migrations/2.sql', '', 'BEGIN;\nALTER TABLE t ADD b INT;\nCOMMIT;\n'];
    expect(statuses(await after(schema, ...ends, migration))).toEqual(['missed']);
    expect(statuses(await after(schema, ...ends, migration, ['db/schema.sql', 'a INT', 'a INT, b INT']))).toEqual([
      'kept',
    ]);
  });
});

describe('an edit that is not the partner’s own', () => {
  const PLAN = ['type:Plan', 'plan.ts'];
  const addPlan = ['plan.ts', "'a'", "'a' | 'b'"];
  const run = (file, text, id, ...edits) =>
    after(
      { 'plan.ts': "type Plan = 'a';\n", [file]: text },
      PLAN,
      [id, file],
      addPlan,
      ...edits.map((one) => [file, ...one]),
    );

  test.each([
    ['r.py', 'def save():\n    """Teh order."""\n    run(1)\n', 'method:save', ['Teh', 'The']],
    ['r.py', 'def save():\n    run(1)\n', 'file:r', ['    run', '    """New."""\n    run']],
    ['r.rs', '#[doc = "Teh"]\nfn save() { run(1); }\n', 'method:save', ['Teh', 'The']],
  ])('a docstring in %s, case %#', async (file, text, id, edit) => {
    expect(message(await run(file, text, id, edit))).toMatch(/changed only in a docstring$/);
    expect(statuses(await run(file, text, id, edit, ['(1)', '(2)']))).toEqual(['kept']);
  });

  test('a new name for its receiver', async () => {
    const text = 'package a\nfunc (r *Repo) save() { run(1) }\n';
    expect(message(await run('r.go', text, 'method:save', ['Repo', 'Store']))).toMatch(/changed only by a rename$/);
    expect(statuses(await run('r.go', text, 'method:save', ['Repo', 'Store'], ['(1)', '(2)']))).toEqual(['kept']);
  });

  test.each([
    ['table:t', 'db/schema.sql'],
    ['dir:db', 'db'],
  ])('a rollback, to %s', async (...partner) => {
    const files = { 'plan.ts': "type Plan = 'a';\n", 'db/schema.sql': 'CREATE TABLE t (a INT);\n' };
    const migrated = (file) => after(files, PLAN, partner, addPlan, [file, '', 'ALTER TABLE t DROP a;\n']);
    expect(message(await migrated('db/migrations/2.down.sql'))).toMatch(/changed only in a rollback$/);
    expect(statuses(await migrated('db/migrations/2.up.sql'))).toEqual(['kept']);
  });
});

test('an edit confined to the source never keeps its contract, whatever the two nodes are', async () => {
  // Each «letter» is a place that can be edited, and each node lists the places that it holds.
  const FILES = {
    'src/a.ts': [
      'export class Base { id = «a»; }',
      'export class Order extends Base {',
      '  total = «b»;',
      '  save(x: «c»): void;',
      '  save(x: unknown) { run(«d»); }',
      '}',
      'export class Row extends Base { size = «e»; }',
    ],
    'src/b.py': ['class Job:', '    FIELDS = [«f»]', '    def run(self):', '        """«g»"""', '        return «h»'],
    'src/conf/c.json': ['{ "db": { "port": «i», "pool": { "size": «j» } }, "mode": «k» }'],
    'src/conf/d.txt': ['one «l»', 'two «m»', 'three «n»'],
    'src/e.md': ['# Guide', '«o»', '## Setup', '«p»'],
    'db/schema.sql': ['CREATE TABLE t (a INT DEFAULT «q»);', 'CREATE TABLE u (b INT DEFAULT «r»);'],
  };
  const NODES = [
    ['type:Base', 'src/a.ts', 'a'],
    ['type:Order', 'src/a.ts', 'abcd'],
    ['method:Order.save', 'src/a.ts', 'cd'],
    ['method:save', 'src/a.ts:5', 'cd'],
    ['type:Row', 'src/a.ts', 'ae'],
    ['lines:top', 'src/a.ts:1-4', 'abc'],
    ['file:a', 'src/a.ts', 'abcde'],
    ['type:Job', 'src/b.py', 'fgh'],
    ['config:Job.FIELDS', 'src/b.py', 'f'],
    ['method:Job.run', 'src/b.py', 'gh'],
    ['config:db', 'src/conf/c.json', 'ij'],
    ['config:db.pool', 'src/conf/c.json', 'j'],
    ['file:c', 'src/conf/c.json', 'ijk'],
    ['lines:first', 'src/conf/d.txt:1-2', 'lm'],
    ['lines:last', 'src/conf/d.txt:2-3', 'mn'],
    ['doc:Guide', 'src/e.md', 'op'],
    ['doc:Setup', 'src/e.md', 'p'],
    ['dir:conf', 'src/conf', 'ijklmn'],
    ['dir:src', 'src/', 'abcdefghijklmnop'],
    ['glob:code', 'src/*.{ts,py}', 'abcdefgh'],
    ['table:t', 'db/schema.sql', 'qs'],
    ['table:public.t', 'db/schema.sql', 'qs'],
    ['file:schema', 'db/schema.sql', 'qr'],
    ['dir:db', 'db', 'qrs'],
  ];
  const filesWith = (edited) => ({
    ...Object.fromEntries(
      Object.entries(FILES).map(([file, lines]) => [
        file,
        `${lines.join('\n').replace(/«(.)»/g, (_, place) => (edited.includes(place) ? 2 : 1))}\n`,
      ]),
    ),
    'db/migrations/2.sql': edited.includes('s') ? 'ALTER TABLE t ADD c INT;\n' : '',
  });
  const edges = NODES.flatMap(([from]) => NODES.flatMap(([to]) => (from === to ? [] : [[from, to]])));
  const repo = Repo.onBranch({ ...filesWith([]), [GRAPH]: graphOf(Object.fromEntries(NODES), edges) });

  // A table's declaration and a migration are two edits, of which one can answer the other.
  const edit = fc
    .constantFrom(...NODES)
    .chain((node) =>
      fc.tuple(fc.constant(node), fc.subarray([...node[2]], { minLength: 1, maxLength: Math.min(3, node[2].length) })),
    )
    .filter(([, places]) => !(places.includes('q') && places.includes('s')));
  let judged = 0;
  const property = fc.asyncProperty(edit, async ([[source], places]) => {
    const { contracts } = await check({ cwd: repo.writeAll(filesWith(places)).dir, base: 'main' });
    const statusOf = (partner) =>
      contracts.find(({ from, to, status }) => from === source && to === partner && status !== 'next')?.status;
    const own = NODES.find(([id]) => id === source)[2];
    for (const [partner, , held] of NODES.filter(([id]) => id !== source)) {
      const isInside = [...held].every((place) => own.includes(place));
      const isEdited = places.some((place) => held.includes(place));
      // A partner inside its source can only be edited there. That keeps what the rest of the source asks for.
      if (isInside && isEdited && places.some((place) => !held.includes(place))) continue;
      expect(statusOf(partner), `${source} -> ${partner}`).not.toBe('kept');
      if (!isEdited && contracts.length > 0 && statusOf(partner) === 'missed') judged++;
    }
  });
  await fc.assert(property, { seed: 1618, numRuns: 60 });
  expect(judged).toBeGreaterThan(600);
});

test('a partner whose members move into a helper is a warning that says where to', async () => {
  const query = 'db.run("INSERT INTO pets (name, kind) VALUES (?, ?)", v)';
  const files = {
    'pets.sql': 'CREATE TABLE pets (id INT, name TEXT, kind TEXT);\n',
    's.js': `function add(v) {\n  ${query};\n}\n`,
  };
  const run = (...edits) => after(files, ['table:pets', 'pets.sql'], ['method:add', 's.js'], ...edits);
  const report = await run(['s.js', query, 'insert(v)'], ['q.js', '', `\nexport const insert = (v) => ${query};\n`]);
  expect(problems(report)).toEqual(['partner-extracted method:add']);
  expect(message(report)).toBe(
    'method:add no longer names name, kind of table:pets; they are now in insert, at q.js:2',
  );
  expect(problems(await run(['s.js', query, 'orm.create(v)']))).toEqual([]);
});
