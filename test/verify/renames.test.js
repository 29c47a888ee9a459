import { expect, test } from 'vitest';
import { Repo, graphOf } from '../support/repo.js';
import { GRAPH, codesOf, fixed, verified } from './support.js';

const HANDLERS = 'class H {\n  handleJoin() { return 1; }\n  handleQuit() { return 2; }\n  help() { return 3; }\n}\n';
const graphFor = (quit, help) =>
  graphOf({ [quit]: 'h.ts:3', [help]: 'h.ts:4' }, [[quit, help, { note: 'method:H.handleQuit' }]], {
    flows: {
      bye: {
        steps: [
          { node: help, then: { done: quit } },
          { node: quit, then: 'DONE' },
        ],
      },
    },
    invariants: [{ id: 'I', rule: 'r', scope: [quit], check: { must_contain: ['return'] } }],
  });
const start = () => Repo.onBranch({ 'h.ts': HANDLERS, [GRAPH]: graphFor('method:H.handleQuit', 'method:H.help') });
const failure = async (repo) => (await verified(repo)).checks.find(({ status }) => status === 'FAIL');

test('--fix follows a renamed declaration, wherever the graph names it', async () => {
  const repo = start().edit('h.ts', 'handleQuit', 'leave').commit().commit();
  expect(await failure(repo)).toMatchObject({ fixable: true, message: expect.stringContaining('renamed to H.leave') });
  expect((await verified(repo, { fix: true })).fixes).toMatchObject([
    { field: 'id', from: 'method:H.handleQuit', to: 'method:H.leave' },
  ]);
  expect(repo.read(GRAPH)).toBe(graphFor('method:H.leave', 'method:H.help'));
  expect(codesOf(await verified(repo))).toEqual([]);
});

test('a class is followed together with its file', async () => {
  const nodes = await fixed(start().edit('h.ts', 'class H', '\nclass Chat').move('h.ts', 'chat.ts'));
  expect(nodes).toMatchObject({
    'method:Chat.handleQuit': { loc: 'chat.ts:4' },
    'method:Chat.help': { loc: 'chat.ts:5' },
  });
});

test.each([
  ['config:db.port', 'c.yaml', 'db:\n  port: 1\n  host: h\n', 'port', 'listen'],
  ['doc:Quick start', 'c.md', '# Quick start\n\nRun it.\n', 'Quick start', 'First run'],
  ['table:orders', 'c.sql', 'CREATE TABLE orders (a INT);\n', 'orders', 'sales'],
  ['endpoint:GET /orders', 'c.js', "app.get('/orders', () => 1);\n", 'orders', 'sales'],
])('so is %s', async (id, file, text, from, to) => {
  const repo = Repo.onBranch({ [file]: text, [GRAPH]: graphOf({ [id]: file }) }).edit(file, from, to);
  expect(Object.keys(await fixed(repo))).toEqual([id.replace(from, to)]);
});

test.each([
  ['an edited one is only a hint', 'leave() { return 5; }', /^did it become H\.leave\? /],
  ['two copies are both hints', 'a() { return 2; }\n  b() { return 2; }', /^did it become H\.a, H\.b\? /],
  ['an old neighbour is none', '', /^correct its id/],
])('%s', async (_, replacement, help) => {
  const repo = start().edit('h.ts', 'handleQuit() { return 2; }', replacement);
  expect((await failure(repo)).help).toMatch(help);
  expect(Object.keys(await fixed(repo))).toContain('method:H.handleQuit');
});

test.each(['s.js', 'q.js'])('members that moved to a helper in %s are reported, also after --fix', async (file) => {
  const query = 'db.run("INSERT INTO pets (name, kind) VALUES (?, ?)", v)';
  const repo = Repo.onBranch({
    'pets.sql': 'CREATE TABLE pets (id INT, name TEXT, kind TEXT);\n',
    's.js': `function add(v) {\n  ${query};\n}\n`,
    'q.js': '',
    [GRAPH]: graphOf({ 'table:pets': 'pets.sql', 'method:add': 's.js:1' }, [
      ['table:pets', 'method:add', { when: 'shape', severity: 'warning', note: 'lists them' }],
    ]),
  });
  expect(codesOf(await verified(repo))).toEqual([]);
  await fixed(
    repo
      .edit('s.js', query, 'insert(v)')
      .write(file, `const insert = (v) => ${query};\n${repo.read(file)}`)
      .commit(),
  );
  expect((await verified(repo.commit())).checks).toMatchObject([
    {
      code: 'partner-extracted',
      subject: 'method:add',
      message: expect.stringContaining(`now in insert, at ${file}:1`),
      help: expect.stringContaining(`${file}:1 --when shape --severity warning '--note=lists them' && `),
    },
  ]);
  repo.editJson(GRAPH, ({ nodes, edges }) => {
    nodes['method:insert'] = { kind: 'method', loc: file };
    edges.push({ from: 'table:pets', to: 'method:insert', rel: 'co_change' });
  });
  expect(codesOf(await verified(repo))).toEqual([]);
});
