import { expect, test } from 'vitest';
import { graphOf } from '../support/repo.js';
import { FILES, GRAPH, MISSED, PLAN, addPlan, problems, shop } from '../support/shop.js';
import { expectRefusal } from './support.js';

const MIB = 1024 * 1024;
const capped = (repo) =>
  repo.stage().run(['impact', '--staged', '--format', 'json'], { nodeArgs: ['--max-old-space-size=400'] });
const report = (repo) => JSON.parse(capped(repo).stdout);

test.each([
  ['size', () => FILES[GRAPH] + ' '.repeat(33 * MIB), /larger than 32 MiB/],
  [
    'nesting',
    () => FILES[GRAPH].replace('"test"', `"test", "x": ${'['.repeat(200_000)}${']'.repeat(200_000)}`),
    /nested more than 64/,
  ],
  [
    'node count',
    () => graphOf(Object.fromEntries(Array.from({ length: 100_001 }, (_, n) => [`a:${n}`, 'a']))),
    /more than 100000 nodes/,
  ],
])('a graph past the limit on %s is refused', (_, graph, message) => {
  expectRefusal(capped(shop().write(GRAPH, graph())), message);
});

test.each([
  [5, /larger than 4 MiB/],
  [70, /larger than 32 MiB/],
])('a source file of %i MiB is compared whole, and the report says so', (size, message) => {
  const result = report(addPlan(shop({ 'src/plan.ts': `${FILES['src/plan.ts']}// ${'x'.repeat(size * MIB)}\n` })));
  expect(problems(result)).toEqual([MISSED, `node-unresolved ${PLAN}`]);
  expect(result.findings[1].message).toMatch(message);
});

test('deeply nested source still blocks', () => {
  const nested = (leaf) => `export type Plan = ${'['.repeat(20_000)}${leaf}${']'.repeat(20_000)};\n`;
  expect(problems(report(shop({ 'src/plan.ts': nested(1) }).write('src/plan.ts', nested(2))))).toContain(MISSED);
});

test.each([
  ['chain', 0, 9_999],
  ['cycle', 1, 1],
])('a %s of 10,000 links is planned', (_, closed, steps) => {
  const ids = Array.from({ length: 10_000 }, (_, n) => (n === 0 ? PLAN : `job:j${n}`));
  const edges = ids.slice(1).map((id, n) => [ids[n], id]);
  if (closed) edges.push([ids.at(-1), ids[1]]);
  const nodes = Object.fromEntries(ids.map((id) => [id, id === PLAN ? 'src/plan.ts' : 'README.md']));
  const repo = addPlan(shop({ [GRAPH]: graphOf(nodes, edges) }));
  const { plan, counts } = report(repo);
  expect([counts.errors, plan.length, plan.at(-1).step]).toEqual([1, 9_999, steps]);
  expect(repo.run(['impact']).stdout).toContain('and 9979 more');
});
