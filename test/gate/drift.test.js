import { describe, expect, test } from 'vitest';
import { checkCommits } from '../../src/gate/run.js';
import { openRepository } from '../../src/git/repository.js';
import { Repo, graphOf, temporaryFolder } from '../support/repo.js';
import { FILES, GRAPH, NODES, PLAN, PRICE, SEATS, problems, shop } from '../support/shop.js';
import { impact, judged } from './support.js';

const withSource = (id, loc, files, edge) =>
  shop({ [GRAPH]: graphOf({ ...NODES, [id]: loc }, [[id, PRICE, edge]]), ...files });
const missed = (id) => `partner-untouched ${id} -> ${PRICE}`;

/** Commits what has been done so far to the base branch. */
function landed(repo) {
  repo.commit().git('branch', '-f', 'main');
  return repo;
}

describe('what a node is', () => {
  const files = { 'config.ts': 'export const config = { retries: 1 };\nexport const LIMIT = 5;\n' };
  const limitRaised = async (id, loc) => impact(withSource(id, loc, files).edit('config.ts', '5', '6'));

  test.each(['file', ' File '])('the kind %j is the whole file, though it declares the name', async (kind) => {
    expect(problems(await limitRaised('file:config', { kind, loc: 'config.ts' }))).toEqual([missed('file:config')]);
  });

  test('a custom node that stood for its file is told of a namesake that will take its place', async () => {
    const repo = withSource('config:settings', 'config.ts', files).edit('config.ts', 'LIMIT', 'settings');
    expect((await impact(repo)).findings).toMatchObject([
      { code: 'partner-untouched' },
      { code: 'node-unresolved', message: expect.stringContaining('will now mean only its namesake at line 2') },
    ]);
  });

  test.each([
    ['setting:LIMT', 'LIMIT'],
    ['setting:LIMTI', 'LIMIT'],
    ['setting:limit', 'LIMIT'],
  ])('%s gets the guess %s', async (id, guess) => {
    const report = await limitRaised(id, 'config.ts');
    expect(problems(report)).toEqual([missed(id), `node-unresolved ${id}`]);
    expect(report.findings[1].message).toContain(`did you mean "${guess}"?`);
  });

  test('a custom name that is like nothing in the file means the file', async () => {
    expect(problems(await limitRaised('setting:everything', 'config.ts'))).toEqual([missed('setting:everything')]);
  });
});

describe('after an earlier change shifted its lines', () => {
  const ID = 'lines:db';
  const STALE = `range-stale ${ID}`;
  const shifted = () =>
    landed(
      withSource(ID, 'app.txt:2-3', { 'app.txt': 'a\nhost\nport\nz\n' }).edit('app.txt', 'a', 'one\ntwo\nthree\na'),
    );

  test('a range goes on meaning its own lines', async () => {
    expect(problems(await judged(shifted().edit('app.txt', 'port', 'PORT')))).toEqual([missed(ID), STALE]);
    expect(problems(await judged(shifted().edit('app.txt', 'two', 'TWO')))).toEqual([STALE]);
  });

  test('backtest follows it too', async () => {
    const repo = shifted().edit('app.txt', 'port', 'PORT').commit();
    const edit = repo.git('rev-parse', 'HEAD');
    const { contracts } = await repo.edit('app.txt', 'two', 'TWO').commit().json('backtest');
    expect(contracts[0].blocked).toEqual([edit]);
  });

  test('correcting the range is no change', async () => {
    expect(problems(await judged(shifted().edit(GRAPH, '2-3', '5-6')))).toEqual([]);
  });

  test('a partner is pointed at where it is now', async () => {
    const graph = graphOf({ ...NODES, [ID]: 'app.txt:2-2' }, [[SEATS, ID]]);
    const repo = landed(shop({ [GRAPH]: graph, 'app.txt': 'a\nport\n' }).edit('app.txt', 'a', '1\n2\na'));
    expect((await impact(repo.edit('src/seats.ts', '10', '11'))).findings[0].partnerAt.startLine).toBe(4);
  });

  test.each([
    ['r.py:6', 'import a\nimport b\nimport c\nimport d\n', 'return 2', 'return 1'],
    ['r.py', 'class Carts:\n    def save(self):\n        return 0\n', 'return 1', 'return 0'],
  ])('%s goes on meaning its own namesake', async (loc, above, own, other) => {
    const text =
      'class Orders:\n    def save(self):\n        return 1\n\nclass Users:\n    def save(self):\n        return 2\n';
    const start = () => landed(withSource('method:save', loc, { 'r.py': text }).write('r.py', above + text));
    expect(problems(await judged(start().edit('r.py', own, 'return 9')))).toEqual([missed('method:save')]);
    expect(problems(await impact(start().edit('r.py', other, 'return 9')))).toEqual([]);
  });

  test('a shallow clone is deepened if it can be, and otherwise says that it cannot tell', async () => {
    const origin = shifted().edit('app.txt', 'port', 'PORT').commit();
    const clone = new Repo(temporaryFolder());
    clone.git('clone', '-q', '--depth=2', `file://${origin.dir}`, '.');
    const range = ['HEAD^', 'HEAD'].map((name) => clone.git('rev-parse', name));
    const judge = (deepen) => checkCommits(openRepository(clone.dir), ...range, { deepen });
    expect((await judge()).findings).toMatchObject([
      { code: 'range-stale', message: expect.stringContaining('shallow') },
    ]);
    const report = await judge(async (commit, count) =>
      clone.git('fetch', '-q', `--deepen=${count}`, 'origin', commit),
    );
    expect(problems(report)).toEqual([missed(ID), STALE]);
  });
});

test.each([
  ['its file', (repo) => repo.move('src/plan.ts', 'src/kinds.ts')],
  [
    'its declaration',
    (repo) =>
      repo.write('src/kinds.ts', FILES['src/plan.ts']).write('src/plan.ts', "export type { Plan } from './kinds';\n"),
  ],
])('a source that lost %s earlier is a warning, except in a hook', async (_, lose) => {
  const repo = landed(lose(shop())).edit('src/kinds.ts', "'pro'", "'max'").stage();
  expect(problems(await impact(repo, 'main'))).toEqual([`node-unresolved ${PLAN}`]);
  expect(problems(await impact(repo, '--staged'))).toEqual([]);
});

describe('a folder', () => {
  const ID = 'dir:mail';
  const start = (edge) => withSource(ID, 'mail/', { 'mail/bye.hbs': 'a\nBye\n', 'mail/hi.hbs': 'Hi\n' }, edge);

  test.each([
    [(repo) => repo.write('mail/new.hbs', ''), 'adds mail/new.hbs', { file: 'mail/new.hbs', line: 1 }],
    [(repo) => repo.edit('mail/bye.hbs', 'Bye', 'Ciao'), 'edits mail/bye.hbs', { file: 'mail/bye.hbs', line: 2 }],
    [(repo) => repo.remove('mail/hi.hbs'), 'removes mail/hi.hbs', { file: 'mail/hi.hbs', side: 'old' }],
  ])('names the changed file and points at it, case %#', async (edit, summary, place) => {
    const { findings } = await impact(edit(start()));
    expect(findings).toMatchObject([{ ...place, message: expect.stringContaining(`changed (${summary})`) }]);
  });

  test('changes its shape when a file comes or goes, and not when one with no parser is reworded', async () => {
    const reworded = () => start({ when: 'shape' }).edit('mail/bye.hbs', 'Bye', 'Ciao');
    expect(problems(await impact(reworded()))).toEqual([]);
    expect((await impact(reworded().write('mail/new.hbs', 'x'))).findings).toMatchObject([{ file: 'mail/new.hbs' }]);
    expect(problems(await impact(reworded().remove('mail/hi.hbs')))).toEqual([missed(ID)]);
  });
});

test.each([
  [{ severity: 'warning' }, [], 'passed, 1 advisory contract not kept, 1 warning'],
  [{}, ['--fail-on', 'never'], 'passed, 1 of 1 contract not kept (nothing blocks, since fail-on is never)'],
])('a pass says why a missed contract does not block, case %#', async (edge, flags, summary) => {
  const repo = withSource(PLAN, NODES[PLAN], {}, edge).edit('src/plan.ts', "'pro'", "'max'");
  for (const format of ['text', 'markdown']) {
    expect((await repo.call(['impact', ...flags, '--format', format])).stdout).toContain(summary);
  }
});
