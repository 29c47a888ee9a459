import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { Repo, graphOf, temporaryFolder } from '../support/repo.js';
import { EDGES, FILES, GRAPH, MISSED, NODES, PLAN, PRICE, addPlan, problems, shop } from '../support/shop.js';
import { expectRefusal, impact, judged } from './support.js';

const CLEAN = FILES[GRAPH];
const utf16 = (text) => Buffer.from(text, 'utf16le');
const withLoc = (loc, root) =>
  graphOf({ [PLAN]: loc, [PRICE]: root ? 'billing.ts' : NODES[PRICE] }, EDGES, { meta: { root } });

describe('as people save them', () => {
  test.each([
    ['a byte-order mark', `\uFEFF${CLEAN}`],
    ['UTF-16', utf16(`\uFEFF${CLEAN}`)],
    ['UTF-16, big-endian and unmarked', utf16(CLEAN).swap16()],
    ['Latin-1', Buffer.from(CLEAN.replace('a price', 'un coût'), 'latin1')],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['comments and trailing commas', `// ours\n${CLEAN.replace('a price"', 'a price", /* why */')}`],
    ...['co-change', 'coChange', 'Co_Change'].map((rel) => [rel, CLEAN.replace('co_change', rel)]),
    ...[
      'src\\plan.ts:2',
      './src//plan.ts',
      ' src/plan.ts : 2 ',
      'src/plan.ts:2:5',
      'src/plan.ts#L2',
      'src/plan.ts#L1-L1',
      'SRC/Plan.ts',
    ].map((loc) => [loc, withLoc(loc)]),
    ...['src', 'src/', './src', '/src/', 'src\\'].map((root) => [`root ${root}`, withLoc('plan.ts', root)]),
  ])('a graph with %s', async (_, graph) => {
    expect(problems(await impact(addPlan(shop({ [GRAPH]: graph })).stage(), '--staged'))).toEqual([MISSED]);
  });

  test.each([
    ['UTF-16', (text) => utf16(`\uFEFF${text}`)],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
    ['UTF-8 with a stray byte', (text) => Buffer.concat([Buffer.from(`${text}// `), Buffer.from([0xe9])])],
  ])('a source file in %s', async (_, save) => {
    const text = FILES['src/plan.ts'].replace('free', 'gratuité');
    const start = () => shop({ 'src/plan.ts': save(text) });
    expect(problems(await judged(start().write('src/plan.ts', save(text.replace('é', 'è')))))).toEqual([MISSED]);
    expect(problems(await judged(start().write('src/plan.ts', text.replace('14', '30'))))).toEqual([]);
  });

  test.each([
    [CLEAN.replace('co_change', 'co_chnage'), /"co_chnage" is not enforced/],
    [CLEAN.replace('"kind": "type"', '"kind": "types"'), /has the custom kind "types"/],
    [CLEAN.replace('"edges"', '"Edges"'), /"Edges" is ignored/],
    [CLEAN.replace('"note"', '"_comment"'), /"_comment" key is skipped/],
    [CLEAN.replace('2.1', '3.0'), /unknown \$flowgraph version "3.0"/],
  ])('a near miss gets a warning, case %#', async (graph, message) => {
    expect((await impact(shop({ [GRAPH]: graph }))).findings).toMatchObject([
      { code: 'graph-doubt', message: expect.stringMatching(message) },
    ]);
  });

  test('files of other tools are passed over, unless they look like ours', async () => {
    const others = { 'a.flowgraph.json': '{"blocks": []}', 'b.flowgraph.json': 'blocks: [this is not even JSON]' };
    expect(problems(await judged(addPlan(shop(others))))).toEqual([MISSED]);
    expect(problems(await impact(shop({ 'c.flowgraph.json': CLEAN.replace('$flowgraph', 'flowgraph') })))).toEqual([
      'graph-doubt',
    ]);
  });
});

describe('refusals', () => {
  test.each([
    ['', /app\.flowgraph\.json:1: invalid JSON/],
    [CLEAN.replace('"type",', '"type"'), /:9: invalid JSON: comma expected/],
    [CLEAN.replace('  "edges"', '<<<<<<< HEAD\n  "edges"'), /:20: unresolved merge conflict/],
    [CLEAN.replace('"loc"', '"Loc"'), /:7: nodes\["type:Plan"\] has no "loc"[^]*rename "Loc"/],
    [
      CLEAN.replace('"note"', '"severity": "warn", "note"'),
      /:25: edges\[0\]\.severity cannot be "warn"[^]*error, warning/,
    ],
    [CLEAN.replace('"src/plan.ts:2"', '2'), /:9: .*loc must be of type string, not number/],
    [
      CLEAN.replace('"to": "method:Billing.price"', '"to": "method:Biling.price"'),
      /:23: .*Biling[^]*did you mean "method:Billing\.price"/,
    ],
    [CLEAN.replace('"method:seatsFor"', `"${PLAN}"`), /:15: duplicate node id "type:Plan"/],
    [
      graphOf(NODES, [], { invariants: [{ id: 'I', rule: 'r', scope: ['type:plan'] }] }),
      /invariant I names "type:plan"[^]*"type:Plan"/,
    ],
    [graphOf(NODES, [], { flows: { f: { steps: [{ node: PLAN, then: 'done' }] } } }), /flow "f" names "done"/],
    [withLoc('../secret.ts'), /outside the repository/],
    [withLoc('C:\\secret.ts'), /outside the repository/],
    [withLoc('src/plan.ts:9-3'), /ends before it starts/],
  ])('case %#', async (graph, message) => {
    expectRefusal(await shop().write(GRAPH, graph).stage().call(['impact', '--staged']), message);
  });

  test('a graph that is broken only on the old side is skipped there', async () => {
    expect(problems(await judged(addPlan(shop({ [GRAPH]: `${CLEAN}}` })).write(GRAPH, CLEAN)))).toEqual([
      MISSED,
      'graph-skipped',
    ]);
  });

  test('with no graph, impact points to init', async () => {
    expectRefusal(await Repo.onBranch({ 'a.txt': '' }).call(['impact']), /flowgraph-gate init/);
  });
});

describe('--graph', () => {
  const bare = () => shop().remove(GRAPH).commit();

  test('a file that neither side holds is read from disk, inside the repository or outside', async () => {
    const repo = addPlan(bare()).commit();
    const outside = path.join(temporaryFolder(), 'trial.json');
    fs.writeFileSync(outside, CLEAN);
    repo.write('trial.json', CLEAN);
    for (const file of ['trial.json', outside]) {
      expect(problems(await impact(repo, 'HEAD~', '--head', 'HEAD', '--graph', file))).toEqual([MISSED]);
    }
  });

  test('it is relative to the current folder, and must be a graph', async () => {
    const repo = addPlan(shop({ 'other.json': '{}' }));
    expect((await repo.call(['impact', '--graph', `../${GRAPH}`], { cwd: 'src' })).status).toBe(1);
    expectRefusal(await repo.call(['impact', '--graph', 'gone.json']), /no graph file gone\.json/);
    expectRefusal(await repo.call(['impact', '--graph', 'other.json']), /no "\$flowgraph" key/);
  });
});
