import { expect, test } from 'vitest';
import { sidesOf } from '../support/edits.js';
import { Repo, graphOf } from '../support/repo.js';
import { GRAPH, problems } from '../support/shop.js';
import { changesIn, impact, judged } from './support.js';

const [ENCODE, RENAMED, DECODE] = ['method:encode', 'method:encodeValue', 'method:Codec.decode'];
const start = (decodes = 's.slice(3)') =>
  Repo.onBranch({
    'a.ts': 'export function encode(x) {\n  return x ? encode(x - 1) : "v1:";\n}\n',
    'b.ts': `export class Codec {\n  decode(s) { return ${decodes}; }\n}\n`,
    [GRAPH]: graphOf({ [ENCODE]: 'a.ts:1', [DECODE]: 'b.ts:2' }, [[ENCODE, DECODE]], {
      flows: { save: { steps: [{ node: ENCODE, then: DECODE }] } },
      invariants: [{ id: 'I', rule: 'r', scope: [ENCODE, DECODE] }],
    }),
  });
function rename(repo, from, to, ...files) {
  for (const file of [...files, GRAPH]) repo.write(file, repo.read(file).replaceAll(from, to));
  return repo;
}
const renameSource = (repo, ...files) => rename(repo, 'encode', 'encodeValue', 'a.ts', ...files);
const MISSED = `partner-untouched ${RENAMED} -> ${DECODE}`;

test('a rename that the graph follows is a move, and removes no contract', async () => {
  const report = await judged(renameSource(start()));
  expect([changesIn(report), problems(report)]).toEqual([[`${RENAMED} moved`], []]);
  expect(report.changes[0].previousNode).toBe(ENCODE);
});

test('it fires while the partner has the old name', async () => {
  const { findings } = await judged(renameSource(start('encode(s)')));
  expect(findings.map(({ message }) => message)).toEqual([
    `${ENCODE} was renamed to ${RENAMED}, but ${DECODE} still has the name encode`,
  ]);
  expect(problems(await impact(renameSource(start('encode(s)'), 'b.ts')))).toEqual([]);
  expect(problems(await impact(renameSource(start('reencode(s) /* encode */'))))).toEqual([]);
});

test('a rename with an edit fires, and following the rename alone does not keep it', async () => {
  const edited = (...files) => renameSource(start('encode(s)'), ...files).edit('a.ts', 'v1', 'v2');
  expect(problems(await judged(edited()))).toEqual([MISSED]);
  expect(problems(await impact(edited('b.ts')))).toEqual([MISSED]);
  expect(problems(await impact(edited('b.ts').edit('b.ts', '(s);', '(s + 1);')))).toEqual([]);
});

test('a waiver from before the rename still covers the node', async () => {
  const repo = start().edit('a.ts', 'v1', 'v2').commit(`Edit\n\nImpact-Waive: ${ENCODE} -> ${DECODE} -- why`);
  expect(problems(await judged(renameSource(repo)))).toEqual([]);
});

test('so does one that lists names', async () => {
  const repo = start()
    .edit('a.ts', '(x) {', '(x, y) {')
    .commit(`Edit\n\nImpact-Waive: ${ENCODE} -> ${DECODE} for y -- why`);
  expect(problems(await impact(rename(repo, 'decode', 'parse', 'b.ts')))).toEqual([]);
});

test.each([
  ['itself', 'decode', 'parse', 'method:Codec.parse'],
  ['its class', 'Codec', 'Reader', 'method:Reader.decode'],
])('a partner is not kept by a new name for %s', async (_, from, to, id) => {
  const renamed = () => rename(start().edit('a.ts', 'v1', 'v2'), from, to, 'b.ts');
  const report = await judged(renamed());
  expect(problems(report)).toEqual([`partner-untouched ${ENCODE} -> ${id}`]);
  expect(report.findings[0].message).toMatch(/changed only by a rename$/);
  expect(problems(await impact(renamed().edit('b.ts', '3', '4')))).toEqual([]);
});

test('nor by a new name for its file, or a new id for the same code', async () => {
  const graph = graphOf({ [ENCODE]: 'a.ts', 'file:Repo': 'Repo.java' }, [[ENCODE, 'file:Repo']]);
  const repo = Repo.onBranch({
    'a.ts': 'function encode() { 1; }',
    'Repo.java': 'class Repo { Repo() {} }',
    [GRAPH]: graph,
  });
  rename(repo.edit('a.ts', '1', '2'), 'Repo', 'Store', 'Repo.java').move('Repo.java', 'Store.java');
  expect(problems(await impact(repo))).toEqual([`partner-untouched ${ENCODE} -> file:Store`]);
  const relabelled = rename(start().edit('a.ts', 'v1', 'v2'), DECODE, 'method:decode');
  expect(problems(await impact(relabelled))).toEqual([`partner-untouched ${ENCODE} -> method:decode`]);
});

test('an id that turns to other code, which was there all along, is no rename', async () => {
  const repo = start();
  repo.write('a.ts', `${repo.read('a.ts')}${repo.read('a.ts').replaceAll('encode', 'encodeValue')}`).commit();
  repo.git('branch', '-f', 'main');
  expect(problems(await impact(rename(repo, 'encode', 'encodeValue')))).toContain(
    `contract-removed ${ENCODE} -> ${DECODE}`,
  );
});

test.each([
  ['config:max_size', 'c.yaml', 'max_size: 5\n', 'max_size', 'limit', 'MAX_SIZE'],
  ['doc:Quick start', 'c.md', '# Quick start\n\nRun it.\n', 'Quick start', 'Your first run', '"Quick start"'],
  ['endpoint:GET /orders/:id', 'c.js', "app.get('/orders/:id', () => 1);\n", 'orders', 'sales', '`/orders/${s}`'],
  ['table:orders', 'c.sql', 'CREATE TABLE orders (a INT);\n', 'orders', 'sales', '"FROM ORDERS"'],
])('%s is renamed in the same way', async (id, file, text, from, to, use) => {
  const graph = graphOf({ [id]: file, 'method:a': 'p.ts', 'method:b': 'p.ts' }, [
    [id, 'method:a'],
    [id, 'method:b'],
  ]);
  const repo = Repo.onBranch({
    [file]: text,
    'p.ts': `function a(s) { f(${use}); }\nfunction b() {}\n`,
    [GRAPH]: graph,
  });
  const renamed = id.replace(from, to);
  const report = await impact(rename(repo, from, to, file));
  expect([changesIn(report), problems(report)]).toEqual([
    [`${renamed} moved`],
    [`partner-untouched ${renamed} -> method:a`],
  ]);
});

/** The report on «old¦new» in the file of a source, whose partner returns `used`. */
function afterEdit(file, id, text, used = '1') {
  const [before, after] = sidesOf(text);
  const graph = graphOf({ [id]: file, 'method:use': 'use.js' }, [[id, 'method:use']]);
  const repo = Repo.onBranch({ [file]: before, 'use.js': `function use() { return ${used}; }\n`, [GRAPH]: graph });
  return impact(repo.write(file, after), 'main');
}

test.each([
  ['a.py', 'type:Order', 'class «Base¦Stored»:\n  id: int\nclass Order(«Base¦Stored»):\n  total: int\n'],
  ['a.go', 'method:save', 'package a\nconst «Base¦query» = `INSERT`\nfunc save() { run(«Base¦query») }\n'],
])('the rename of a part in %s is a move, which fires while the partner has the old name', async (file, id, text) => {
  const report = await afterEdit(file, id, text);
  expect([changesIn(report), problems(report)]).toEqual([[`${id} moved`], []]);
  const { findings } = await afterEdit(file, id, text, 'Base');
  expect(findings[0].message).toBe(`A part of ${id} was renamed, but method:use still has the name Base`);
});

test.each([
  ['another base', 'type:B', 'class Admin:\n  pass\nclass Guest:\n  pass\nclass B(«Admin¦Guest»):\n  pass\n'],
  ['a new value', 'config:B', '«READ¦VIEW» = "«READ¦VIEW»"\nB = [«READ¦VIEW»]\n'],
  ['a new field', 'type:B', 'class «A¦C»:\n  a: int\n«¦  x: int\n»class B(«A¦C»):\n  pass\n'],
])('a part with another name and %s is an edit', async (_, id, text) => {
  expect(changesIn(await afterEdit('a.py', id, text))).toEqual([`${id} modified`]);
});
