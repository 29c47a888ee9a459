// Proposes contracts as of an old commit, and scores them on the commits that came after it.
// Usage: node bench/suggest-score.mjs REPOSITORY [END] [COMMITS]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const [repository, end = 'HEAD', commits = '500'] = process.argv.slice(2);
if (!repository) throw new Error('usage: node bench/suggest-score.mjs REPOSITORY [END] [COMMITS]');
const CLI = path.resolve(import.meta.dirname, '../dist/cli.js');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'suggest-score-'));
const clone = path.join(scratch, 'clone');
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' }).trim();
const gate = (...args) => JSON.parse(run(clone, process.execPath, CLI, ...args, '--format', 'json'));

function score(suggestions, cut) {
  const ends = suggestions.flatMap((one) => one.ends);
  const nodes = ends.map(({ id, kind, file, line }) => [id, { kind, loc: line ? `${file}:${line}` : file }]);
  const edges = suggestions.map(({ from, to, when }) => ({ from, to, when, rel: 'co_change' }));
  const graph = path.join(scratch, 'proposed.flowgraph.json');
  fs.writeFileSync(graph, JSON.stringify({ $flowgraph: '2.1', nodes: Object.fromEntries(nodes), edges }));
  return gate('backtest', `${cut}..HEAD`, '--graph', graph);
}

function row(contracts, total) {
  const sum = (key) => contracts.reduce((count, contract) => count + contract[key], 0);
  const percent = (part, whole) => (whole ? `${((100 * part) / whole).toFixed(1)}%` : '-');
  const blocked = new Set(contracts.flatMap((contract) => contract.blocked)).size;
  const kept = percent(sum('kept'), sum('fired'));
  return `${contracts.length} contracts, ${sum('fired')} firings, ${kept} kept, ${percent(blocked, total)} of commits blocked`;
}

try {
  const [last, cut] = run(repository, 'git', 'rev-parse', end, `${end}~${commits}`).split('\n');
  run('.', 'git', 'clone', '--quiet', '--bare', '--shared', path.resolve(repository), clone);
  run(clone, 'git', 'update-ref', '--no-deref', 'HEAD', last);
  const { suggestions, commits: mined } = gate('suggest', '--head', cut);
  const { contracts, commits: total, unjudged } = score(suggestions, cut);
  console.log(
    `${cut.slice(0, 8)}..${last.slice(0, 8)}: mined ${mined} commits, scored ${total}, ${unjudged} not judged`,
  );
  console.log(`  all:      ${row(contracts, total)}`);
  const blocking = contracts.filter((_, index) => suggestions[index].severity === 'error');
  console.log(`  blocking: ${row(blocking, total)}`);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
