import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { graphOf } from '../support/repo.js';
import { EDGES, FILES, GRAPH, MISSED, NODES, PLAN, PRICE, addPlan, problems, shop } from '../support/shop.js';
import { changesIn, expectRefusal, impact, judged } from './support.js';

/** A shop in which `id` at `loc` is the source of a contract. */
const withSource = (id, loc, files = {}) =>
  shop({ [GRAPH]: graphOf({ ...NODES, [id]: loc }, [[id, PRICE]]), ...files });
const missed = (id) => `partner-untouched ${id} -> ${PRICE}`;
const repoint = (repo, id, loc) => repo.editJson(GRAPH, ({ nodes }) => (nodes[id].loc = loc));

describe('moves and deletions', () => {
  const extract = (repo) =>
    repo.write('src/kinds.ts', FILES['src/plan.ts']).write('src/plan.ts', "export * from './kinds.js';\n");

  test('a move that the graph follows fires nothing', async () => {
    const report = await judged(repoint(extract(shop()), PLAN, 'src/kinds.ts'));
    expect([changesIn(report), problems(report)]).toEqual([[`${PLAN} moved`], []]);
  });

  test('a move that the graph does not follow says where the node went', async () => {
    expect((await judged(extract(shop()))).findings).toMatchObject([
      { code: 'node-missing', message: expect.stringContaining('it is in src/kinds.ts') },
    ]);
  });

  test('a move with an edit fires', async () => {
    const edited = () => extract(shop()).edit('src/kinds.ts', "'pro'", "'max'");
    expect(problems(await judged(repoint(edited(), PLAN, 'src/kinds.ts')))).toEqual([MISSED]);
    expect(problems(await judged(edited()))).toEqual([MISSED, `node-missing ${PLAN}`]);
  });

  test('a deleted source fires, and a deleted partner keeps', async () => {
    expect(problems(await judged(shop().remove('src/plan.ts')))).toEqual([MISSED, `node-missing ${PLAN}`]);
    expect(problems(await judged(addPlan(shop()).remove('src/billing.ts')))).toEqual([`node-missing ${PRICE}`]);
  });

  test('a renamed node is missing, even if a comment keeps its name', async () => {
    expect(problems(await judged(shop().edit('src/billing.ts', 'price(', '/* price( */ cost(')))).toEqual([
      `node-missing ${PRICE}`,
    ]);
  });

  test('pointing a loc at other code is no edit, and hides none', async () => {
    const other = { 'src/old.ts': 'export class Billing {\n  price() {}\n}\nexport type Plan = 1;\n' };
    expect(problems(await judged(repoint(addPlan(shop(other)), PRICE, 'src/old.ts')))).toEqual([MISSED]);
    expect(problems(await judged(repoint(addPlan(shop(other)), PLAN, 'src/old.ts')))).toEqual([MISSED]);
    expect(problems(await judged(repoint(shop(other), PLAN, 'src/old.ts')))).toEqual([]);
    const copy = { 'src/old.ts': FILES['src/plan.ts'] };
    expect(problems(await judged(repoint(addPlan(shop(copy)), PLAN, 'src/old.ts')))).toEqual([MISSED]);
  });

  test('the hook sees a loc pointed at nothing after an earlier commit to its file', async () => {
    const repo = shop().edit('src/plan.ts', '14', '30').commit();
    expect(problems(await judged(repoint(repo, PLAN, 'src/seats.ts')))).toEqual([`node-missing ${PLAN}`]);
  });

  test('pointing a loc at nothing is an error, and repairing one is no change', async () => {
    expect(problems(await judged(repoint(shop(), PLAN, 'src/seats.ts')))).toEqual([`node-missing ${PLAN}`]);
    expect(problems(await judged(repoint(withSource(PLAN, 'src/seats.ts'), PLAN, 'src/plan.ts')))).toEqual([]);
    expect(problems(await judged(repoint(withSource(PLAN, 'src/gone.ts'), PLAN, 'src/plan.ts')))).toEqual([]);
  });

  test('a partner that cannot be found is said so', async () => {
    const repo = shop({ [GRAPH]: graphOf({ ...NODES, [PRICE]: 'src/gone.ts' }, EDGES) });
    expect(problems(await judged(addPlan(repo)))).toEqual([MISSED, `node-unresolved ${PRICE}`]);
  });
});

describe('namesakes', () => {
  const text = 'class A {\n  run() { return 1; }\n}\nclass B {\n  run() { return 2; }\n}\n';
  const start = () => withSource('method:run', 'jobs.ts:5', { 'jobs.ts': text });

  test('the line picks one, and the choice survives a shift', async () => {
    expect(problems(await judged(start().write('jobs.ts', `\n\n\n${text.replace('1', '3')}`)))).toEqual([]);
    expect(problems(await judged(start().write('jobs.ts', `\n\n\n${text.replace('2', '3')}`)))).toEqual([
      missed('method:run'),
    ]);
  });

  test('the other does not stand in when it is deleted', async () => {
    expect(problems(await judged(start().edit('jobs.ts', 'run() { return 2; }', '')))).toContain(
      'node-missing method:run',
    );
  });
});

describe('explicit ranges', () => {
  const ID = 'config:caps';
  const start = () => withSource(ID, 'app.conf:3-4', { 'app.conf': 'a\nb\nc\nd\ne\nf\n' });
  const STALE = `range-stale ${ID}`;

  test.each([
    ['a\nb\nC\nd\ne\nf\n', [missed(ID)]],
    ['a\nB\nc\nd\nE\nf\n', []],
    ['a\nb\nc\nd\nnew\ne\nf\n', []],
    ['a\r\nb\r\nc  \r\nd\r\ne\r\nf', []],
    ['a\nb\nnew\nc\nd\ne\nf\n', [STALE]],
    ['c\nd\n', [STALE]],
    ['a\nb\nc\nnew\nd\ne\nf\n', [missed(ID), STALE]],
    ['a\nd\ne\nf\n', [missed(ID), STALE]],
    ['new\na\nb\nc\nD\ne\nf\n', [missed(ID), STALE]],
    ['a\nb\ne\nf\n', [missed(ID), `node-missing ${ID}`]],
  ])('a file that becomes %j', async (text, expected) => {
    expect(problems(await judged(start().write('app.conf', text)))).toEqual(expected);
  });

  test('updating or widening the range is no change; covering a new line is', async () => {
    expect(problems(await judged(repoint(start().edit('app.conf', 'a', 'new\na'), ID, 'app.conf:4-5')))).toEqual([]);
    expect(problems(await judged(repoint(start(), ID, 'app.conf:2-5')))).toEqual([]);
    expect(problems(await judged(repoint(start().edit('app.conf', 'd', 'd\nnew'), ID, 'app.conf:3-5')))).toEqual([
      missed(ID),
    ]);
  });

  test('the hook follows a range that an earlier commit shifted', async () => {
    const repo = start().edit('app.conf', 'a', '1\n2\n3\na').commit();
    expect(problems(await impact(repo.edit('app.conf', 'd', 'D').stage(), '--staged'))).toEqual([missed(ID), STALE]);
  });

  test('in a parsed file, comments are cosmetic', async () => {
    const repo = () => withSource(ID, 'src/billing.ts:8-8');
    expect(problems(await judged(repo().edit('src/billing.ts', "'EUR';", '"EUR" // euros')))).toEqual([]);
    expect(problems(await judged(repo().edit('src/billing.ts', 'EUR', 'USD')))).toEqual([missed(ID)]);
  });
});

describe('whole files, folders and globs', () => {
  const ID = 'assets:things';
  const files = {
    'ui/a.ts': 'export const a = 1;\n',
    'ui/deep/b.txt': 'b\n',
    'ui-kit/c.txt': 'c\n',
    'ui/logo.png': Buffer.from([137, 0, 10, 1]),
  };

  test.each([
    ['ui', (repo) => repo.write('ui/deep/new.txt', ''), true],
    ['ui/', (repo) => repo.remove('ui/deep'), true],
    ['ui', (repo) => repo.write('ui/logo.png', Buffer.from([137, 0, 13, 10, 1])), true],
    ['ui', (repo) => repo.write('ui/a.ts', '// note\nexport const a = 1\n'), false],
    ['ui', (repo) => repo.write('ui-kit/c.txt', 'd\n'), false],
    ['ui/**/*.txt', (repo) => repo.write('ui/deep/b.txt', 'c\n'), true],
    ['ui/*.{ts,txt}', (repo) => repo.write('ui/deep/b.txt', 'c\n'), false],
    ['ui/deep/b.txt', (repo) => repo.write('ui/deep/b.txt', ' b\n'), true],
    ['ui/deep/b.txt', (repo) => repo.write('ui/deep/b.txt', 'b \r\n\r\n'), false],
    ['ui/a.ts', (repo) => repo.write('ui/a.ts', 'export const a = 2;\n'), true],
    ['UI/Deep', (repo) => repo.write('ui/deep/b.txt', 'c\n'), true],
  ])('%s, case %#', async (loc, edit, fires) => {
    expect(problems(await judged(edit(withSource(ID, loc, files))))).toEqual(fires ? [missed(ID)] : []);
  });

  test.each([
    ['ui', 'screens'],
    ['ui/deep/b.txt', 'docs/c.txt'],
  ])('%s may move to %s', async (from, to) => {
    expect(changesIn(await judged(repoint(withSource(ID, from, files).move(from, to), ID, to)))).toEqual([
      `${ID} moved`,
    ]);
    expect(problems(await judged(withSource(ID, from, files).move(from, to)))).toEqual([`node-missing ${ID}`]);
  });

  test('a path that exists is never a glob', async () => {
    const start = () => withSource(ID, 'app/[id]/page.txt', { 'app/[id]/page.txt': 'a\n', 'app/i/page.txt': 'a\n' });
    expect(problems(await judged(start().write('app/i/page.txt', 'b\n')))).toEqual([]);
    expect(problems(await judged(start().write('app/[id]/page.txt', 'b\n')))).toEqual([missed(ID)]);
  });
});

describe('links', () => {
  function linked(target, link, loc) {
    const repo = withSource(PLAN, loc);
    repo.git('checkout', '-q', 'main');
    fs.symlinkSync(target, repo.path(link));
    repo.commit().git('checkout', '-q', '-B', 'work');
    return repo;
  }

  test('a loc is followed through a linked file or folder', async () => {
    expect(problems(await judged(addPlan(linked('src/plan.ts', 'plan.ts', 'plan.ts'))))).toEqual([MISSED]);
    expect(problems(await judged(addPlan(linked('src', 'lib', 'lib/plan.ts'))))).toEqual([MISSED]);
  });

  test.each([
    ['../outside.ts', /outside the repository/],
    ['/etc/hostname', /outside the repository/],
    ['plan.ts', /loop/],
  ])('a link to %s is refused, and can be repaired', async (target, message) => {
    const repo = linked(target, 'plan.ts', 'plan.ts');
    expectRefusal(await repo.call(['impact']), message);
    expect(problems(await impact(repoint(repo, PLAN, 'src/plan.ts')))).toEqual([]);
  });
});
