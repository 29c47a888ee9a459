// Speed is benchmarked, not tested. These pin down what it depends on.
import path from 'node:path';
import { expect, test } from 'vitest';
import { Repo, graphOf, temporaryFolder } from '../support/repo.js';

const SPY = `const fs = require('fs');
const { readFileSync } = fs;
fs.readFileSync = (file, ...rest) => (fs.appendFileSync(__dirname + '/read', file + '\\n'), readFileSync(file, ...rest));`;

/** The git processes, blobs and package files that `impact --staged` needs once `edited` of the sources change. */
function costOf(pairs, edited, { earlier = 'earlier.txt', isBehind = false } = {}) {
  const numbers = Array.from({ length: pairs }, (_, n) => n);
  const each = (entries) => Object.fromEntries(numbers.flatMap(entries));
  const nodes = each((n) => [
    [`method:a${n}`, `a${n}.py`],
    [`method:b${n}`, `b${n}.go`],
  ]);
  const graph = graphOf(
    nodes,
    numbers.map((n) => [`method:a${n}`, `method:b${n}`]),
  );
  const files = each((n) => [
    [`a${n}.py`, `def a${n}():\n    return 1\n`],
    [`b${n}.go`, `package b\nfunc b${n}() {}\n`],
  ]);
  const repo = Repo.onBranch({ ...files, 'a.flowgraph.json': graph, 'other.rs': 'fn a() {}\n' })
    .write(earlier, 'x = 1\n')
    .commit();
  if (isBehind) repo.git('branch', '-f', 'main', repo.git('commit-tree', '-p', 'main', '-m', 'Later', 'main^{tree}'));
  for (const n of numbers.slice(0, edited)) repo.edit(`a${n}.py`, 'return 1', 'return 2');
  repo.edit('other.rs', 'a()', 'b()').stage();
  // A blob that no node needs is never missed.
  const id = repo.git('rev-parse', ':other.rs');
  repo.remove(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`);

  const log = new Repo(temporaryFolder()).write('spy.cjs', SPY);
  const options = { env: { GIT_TRACE: log.path('git') }, nodeArgs: ['--require', log.path('spy.cjs')] };
  expect(repo.run(['impact', '--staged'], options).status).toBe(edited ? 1 : 0);
  const read = log
    .read('read')
    .split('\n')
    .filter((file) => file.includes(`${path.sep}dist${path.sep}`));
  return { processes: log.read('git').match(/built-in: git/g).length, read: read.map((file) => path.basename(file)) };
}

test('a commit far from any node loads neither the rules nor a parser', () => {
  const { processes, read } = costOf(3, 0);
  expect(processes).toBe(3);
  expect(read.sort()).toEqual(['cli.js', 'gate.js', 'main.js', 'rolldown-runtime.js']);
});

test('if an earlier commit of the branch is near a node, telling the two apart takes one more process', () => {
  const { processes, read } = costOf(3, 0, { earlier: 'a0.py' });
  expect(processes).toBe(4);
  expect(read).not.toContain('rules.js');
});

test('if the base has moved on, finding where the branch left it takes one more process', () => {
  expect(costOf(3, 0, { isBehind: true }).processes).toBe(4);
});

test('the number of git processes does not grow with the change, and only its grammars are loaded', () => {
  const [small, large] = [costOf(1, 1), costOf(60, 40)];
  expect([small.processes, large.processes]).toEqual([5, 5]);
  expect(large.read.filter((file) => file.endsWith('.wasm')).sort()).toEqual([
    'go.wasm',
    'python.wasm',
    'runtime.wasm',
  ]);
});
