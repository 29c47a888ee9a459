import { expect, test } from 'vitest';
import { Repo, graphOf } from '../support/repo.js';
import { changesIn, impact } from './support.js';

async function changesAfter(id, before, after, otherFile = '') {
  const graph = graphOf({ [id]: 'a.ts:2', 'file:notes': 'notes.txt' }, [[id, 'file:notes']]);
  const repo = Repo.onBranch({ 'a.ts': before, 'notes.txt': 'a\n', 'g.flowgraph.json': graph });
  return changesIn(await impact(repo.write('a.ts', after).write('b.ts', otherFile), 'main'));
}

const alone = "const SQL = 'a';\nfunction f() { run(SQL); }\n";
const shared = `${alone}function g() { run(SQL); }\n`;

test('a function has not changed when another begins or ceases to use its constant', async () => {
  expect(await changesAfter('method:f', alone, shared)).toEqual([]);
  expect(await changesAfter('method:f', shared, alone)).toEqual([]);
});

test('it has changed if the constant is edited at the same time', async () => {
  expect(await changesAfter('method:f', alone, shared.replace("'a'", "'b'"))).toEqual(['method:f modified']);
});

const imported = (name, text) => text.replace(/.*/, `import { ${name} } from './b';`);
const types = 'interface A { a: 1 }\ninterface B extends A {}\n';

test('a node has not changed when its part moves to another file', async () => {
  expect(await changesAfter('type:B', types, imported('A', types), 'export interface A { a: 1 }\n')).toEqual([]);
  expect(await changesAfter('method:f', alone, imported('SQL', alone), "export const SQL = 'a';\n")).toEqual([]);
});

test('it has changed if the part is edited as it moves, or gives way to one that cannot be seen', async () => {
  const wider = 'export interface A { a: 1; x: 2 }\n';
  expect(await changesAfter('type:B', types, imported('A', types), wider)).toEqual(['type:B modified']);
  expect(await changesAfter('type:B', types, imported('A', types))).toEqual(['type:B modified']);
  const edited = "export const SQL = 'b';\n";
  expect(await changesAfter('method:f', alone, imported('SQL', alone), edited)).toEqual(['method:f modified']);
});

test("a list's constant is followed to another file", async () => {
  const list = "const A = 'a';\nconst B = [A];\n";
  const movedAs = (value) => changesAfter('type:B', list, imported('A', list), `export const A = '${value}';\n`);
  expect(await movedAs('a')).toEqual([]);
  expect(await movedAs('b')).toEqual(['type:B modified']);
});

test('a node that leaves its base behind has only moved, unless the base is edited', async () => {
  const moved = imported('A', types).replace('./b', './a');
  expect(await changesAfter('type:B', types, 'export interface A { a: 1 }\n', moved)).toEqual(['type:B moved']);
  expect(await changesAfter('type:B', types, 'export interface A { a: 2 }\n', moved)).toEqual(['type:B modified']);
});

test('a use is followed to where its line is stale', async () => {
  const text = 'function setUp(a) {}\nsetUp({ port: 1 });\n';
  expect(await changesAfter('config:setUp', text, `\n\n${text.replace('1', '2')}`)).toEqual(['config:setUp modified']);
  expect(await changesAfter('config:setUp', text, `\n\n${text.replace('(a)', '(b)')}`)).toEqual([]);
});

async function verdictWithPartner(id, path, before, after) {
  const graph = graphOf({ 'file:notes': 'notes.txt', [id]: path }, [['file:notes', id]]);
  const repo = Repo.onBranch({ [path]: before, 'notes.txt': 'a\n', 'g.flowgraph.json': graph });
  return (await impact(repo.write('notes.txt', 'b\n').write(path, after), 'main')).verdict;
}

test("renaming a partner's constant does not keep its contract, and editing it does", async () => {
  const renamed = alone.replaceAll('SQL', 'QUERY');
  expect(await verdictWithPartner('method:f', 'a.ts', alone, renamed)).toBe('block');
  expect(await verdictWithPartner('method:f', 'a.ts', alone, renamed.replace("'a'", "'b'"))).toBe('pass');
});

test("a column's comment does not keep a contract", async () => {
  const table = (comment) => `CREATE TABLE t (a int COMMENT '${comment}');\n`;
  expect(await verdictWithPartner('table:t', 'a.sql', table('a'), table('b'))).toBe('block');
});

test('copies in two files that are renamed at once have each only moved', async () => {
  const files = (a, b) => ({
    'a.ts': `function ${a}() {}\n`,
    'b.ts': `function ${b}() {}\n`,
    'g.flowgraph.json': graphOf({ [`method:${a}`]: 'a.ts', [`method:${b}`]: 'b.ts', 'file:notes': 'notes.txt' }, [
      [`method:${a}`, 'file:notes'],
      [`method:${b}`, 'file:notes'],
    ]),
  });
  const repo = Repo.onBranch({ ...files('one', 'two'), 'notes.txt': 'x\n' });
  for (const [path, text] of Object.entries(files('first', 'second'))) repo.write(path, text);
  expect(changesIn(await impact(repo, 'main'))).toEqual(['method:first moved', 'method:second moved']);
});
