import { describe, expect, test } from 'vitest';
import { graphOf } from '../support/repo.js';
import { GRAPH, codesOf, plainFolder, problemsIn, verified } from './support.js';

const MISSING = ['FAIL node-missing'];
const WHOLE = ['WARN whole-file'];

describe('a node', () => {
  test.each([
    ['at its line', 'method:R.run', 'a.ts:2', 'class R {\n  run() {}\n}', []],
    ['far from its line', 'method:run', 'a.ts:1', '\n\n\n\nfunction run() {}', ['WARN loc-stale']],
    ['renamed, with its name in a comment', 'method:R.run', 'a.ts', 'class R {\n// was run()\ngo() {} }', MISSING],
    ['renamed, with a call left behind', 'method:run', 'a.ts', 'function go() {}\nrun();', MISSING],
    ['in a class of another name', 'method:R.run', 'a.ts', 'class S { run() {} }', MISSING],
    ['qualified by an instance', 'method:orderRepo.run', 'a.ts', 'class OrderRepo { run() {} }', []],
    ['qualified by an alias of its module', 'method:jobs.run', 'a.ts', 'function run() {}', WHOLE],
    [
      'with namesakes and no line',
      'method:run',
      'a.ts',
      'class A { run() {} }\nclass B { run() {} }',
      ['WARN node-ambiguous'],
    ],
    ['a route whose verb changed', 'endpoint:POST /a', 'a.ts', "app.put('/a', post);", MISSING],
    ['a route in an unknown framework', 'endpoint:POST /a', 'a.ts', "if (is('post') && url === '/a') go();", WHOLE],
    ['a bare endpoint in a string', 'endpoint:getUser', 'a.ts', "switch (x) { case 'getUser': break; }", WHOLE],
    ['an event only in a comment', 'event:paid', 'a.ts', "// emit('paid')\ngo();", MISSING],
    ['a table only in a comment', 'table:t', 'a.sql', '-- CREATE TABLE t (id int);\nCREATE TABLE u (id int);', MISSING],
    ['named in a file with no parser', 'method:run', 'a.xyz', 'proc run()', WHOLE],
    ['absent from a file with no parser', 'method:run', 'a.xyz', 'proc rerun()', MISSING],
    ['of a custom kind', 'queue:mail', 'a.ts', 'go();', WHOLE],
    ['meant as a file', 'file:a.ts', 'a.ts', 'go();', []],
    ['a block without markers', 'block:go', 'a.ts', 'go();', MISSING],
    ['a range past the end', 'lines:a', 'a.ts:5-6', 'go();', ['FAIL range-past-end']],
  ])('%s', async (_, id, loc, text, expected) => {
    expect(await problemsIn({ [loc.split(':')[0]]: text }, { [id]: loc })).toEqual(expected);
  });

  test('a table created in a string does not fail', async () => {
    const files = { 'a.ts': 'db.exec(`CREATE TABLE IF NOT EXISTS t (id int)`);' };
    expect((await problemsIn(files, { 'table:t': 'a.ts' })).join()).not.toContain('FAIL');
  });

  test('may be a folder or a glob, which must match something', async () => {
    const nodes = { 'dir:a': 'src/', 'dir:b': 'src/*.ts', 'dir:c': 'src/*.py' };
    expect(await problemsIn({ 'src/a.ts': '' }, nodes)).toEqual(['FAIL file-missing']);
  });

  test('has its schema and foreign keys checked, comments aside', async () => {
    const files = { 'a.ts': 'type A = {}; // ASchema', 'a.sql': 'CREATE TABLE t (u int REFERENCES Users); -- shops' };
    const nodes = {
      'type:A': { loc: 'a.ts', schema: 'ASchema' },
      'table:t': { loc: 'a.sql', fk: ['u -> users(id)', 's -> shops(id)'] },
    };
    expect(await problemsIn(files, nodes)).toEqual(['FAIL schema-missing', 'WARN fk-missing']);
  });

  test('that nothing names is reported, with its line in the graph', async () => {
    const { checks } = await verified(plainFolder({ 'a.ts': 'type A = 1;', [GRAPH]: graphOf({ 'type:A': 'a.ts' }) }));
    expect(checks).toMatchObject([{ status: 'WARN', code: 'node-unreferenced', subject: 'type:A', line: 7 }]);
  });
});

describe('values', () => {
  test.each([
    ['agree', "type S = 'a' | 'b';", []],
    ['lack one', "type S = 'a' | 'b' | 'c';", ['WARN values-unlisted']],
    ['keep one that is only used elsewhere', "type S = 'a';\nif (s === 'b') go();", ['FAIL values-missing']],
    ['are the literals of an enum', "enum S { A = 'a', B = 'b' }", []],
    [
      'come from a list',
      "const ALL = ['a', 'b', 'c'] as const;\ntype S = (typeof ALL)[number];",
      ['WARN values-unlisted'],
    ],
    ['come in part from another union', "type T = 'a';\ntype S = T | 'b';", []],
    ["are a field's", "interface S { kind: 'a' | 'b' }", []],
    ["are a field's, less one", "interface S { kind: 'a' } // 'b'", ['FAIL values-missing']],
    [
      'are spelt by a function',
      "enum S { A, B }\nconst text = (s) => ['a', 'b'][s];",
      ['WARN values-missing', 'WARN values-unlisted'],
    ],
  ])('that %s', async (_, text, expected) => {
    expect(await problemsIn({ 'a.ts': text }, { 'type:S': { loc: 'a.ts', values: ['a', 'b'] } })).toEqual(expected);
  });
});

describe('an edge', () => {
  const TARGETS = {
    'type:A': { loc: 'b.ts', schema: 'ASchema' },
    'method:save': 'b.ts',
    'event:order.paid': 'b.ts',
    'table:orders': 'b.sql',
  };
  const FILES = {
    'b.ts': "const ASchema = z.object({});\nfunction save() { on('order.paid'); }",
    'b.sql': 'CREATE TABLE orders (id int);',
  };
  const [BROKEN, UNPROVEN] = [['FAIL edge-broken'], ['WARN edge-unproven']];

  test.each([
    ['validates', 'type:A', 'ASchema.parse(x)', '', []],
    ['validates', 'type:A', 'read(x)', 'function read(x) { return ASchema.safeParse(x); }', []],
    ['validates', 'type:A', '/* ASchema.parse(x) */ go(x as z.infer<typeof ASchema>)', '', BROKEN],
    ['validates', 'type:A', 'go()', "app.put('/b', (x) => ASchema.parse(x));", BROKEN],
    ['validates', 'type:A', 'go()', 'app.use((x) => ASchema.parse(x));', UNPROVEN],
    ['validates', 'type:A', 'guard(ASchema, x)', '', UNPROVEN],
    ['calls', 'method:save', 'repo.save(x)', '', []],
    ['calls', 'method:save', "log('save(x)')", '', BROKEN],
    ['emits', 'event:order.paid', "emit('order.paid')", '', []],
    ['emits', 'event:order.paid', 'emit(ORDER_PAID)', '', []],
    ['emits', 'event:order.paid', "emit('order.sent')", '', BROKEN],
    ['listens', 'event:order.paid', 'go()', '', UNPROVEN],
    ['writes', 'table:orders', "sql('INSERT INTO Orders VALUES (1)')", '', []],
    ['reads', 'table:orders', "sql('SELECT * FROM orders_archive')", '', UNPROVEN],
    ['inspires', 'table:orders', 'go()', '', []],
  ])('%s %s: %s %s', async (rel, to, body, rest, expected) => {
    const files = { ...FILES, 'a.ts': `app.post('/a', (x) => { ${body}; });\n${rest}` };
    const nodes = { ...TARGETS, 'endpoint:POST /a': 'a.ts' };
    expect(await problemsIn(files, nodes, [['endpoint:POST /a', to, { rel }]])).toEqual(expected);
  });

  test('that dangles fails, and one that repeats or loops is a warning', async () => {
    const edge = ['type:A', 'method:save'];
    expect(await problemsIn(FILES, TARGETS, [edge, edge, ['type:A', 'type:A'], ['type:A', 'method:sav']])).toEqual([
      'WARN edge-duplicate',
      'WARN edge-self',
      'FAIL node-undefined',
    ]);
  });
});

test('a repeated key that hides a node fails', async () => {
  const node = (loc) => `"file:a": { "kind": "file", "loc": "${loc}" }`;
  const text = `{ "$flowgraph": "2.1", "nodes": { ${node('b.ts')}, ${node('a.ts')} } }`;
  expect(codesOf(await verified(plainFolder({ 'a.ts': '', [GRAPH]: text })))).toEqual(['FAIL key-duplicate']);
});

describe('flows and invariants', () => {
  const FILES = { 'a.ts': 'function a() { lock(); }\nfunction b() { /* lock() */ }\nfunction c() {}' };
  const NODES = { 'method:a': 'a.ts', 'method:b': 'a.ts', 'method:c': 'a.ts' };

  test.each([
    ['runs off its last step', ['next', 'next'], []],
    ['retries', ['next', { again: 'method:a', ok: 'DONE' }], []],
    ['jumps out', ['next', 'method:c'], []],
    ['ends early', ['DONE', 'DONE'], ['WARN step-unreachable']],
    ['loops for ever', ['next', 'method:a'], ['WARN flow-endless']],
    ['has a trap', [{ ok: 'DONE', bad: 'next' }, 'method:b'], ['WARN flow-endless']],
    ['jumps to nothing', ['method:z', 'DONE'], ['FAIL node-undefined']],
  ])('a flow that %s', async (_, thens, expected) => {
    const steps = thens.map((then, index) => ({ node: Object.keys(NODES)[index], then }));
    expect(await problemsIn(FILES, NODES, [], { flows: { f: { steps } } })).toEqual(expected);
  });

  test.each([
    [['method:a'], { must_contain: ['lock()'] }, []],
    [['method:a', 'method:b'], { must_contain: ['lock()'] }, ['FAIL invariant-broken']],
    [['method:a'], { must_not_contain: ['lock('] }, ['FAIL invariant-broken']],
    [['method:a'], undefined, ['WARN invariant-manual']],
    [['method:z'], { must_contain: ['lock()'] }, ['FAIL node-undefined']],
  ])('an invariant on %j with the check %j', async (scope, check, expected) => {
    const invariants = [{ id: 'I', rule: 'Lock first', scope, check }];
    expect(await problemsIn(FILES, NODES, [], { invariants })).toEqual(expected);
  });
});
