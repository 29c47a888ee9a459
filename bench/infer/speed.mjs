// Times `impact --infer` on the last commits of each clone against `node -e 0`, and among many files against `git grep`.
// Usage: node bench/infer/speed.mjs [--commits N] [--files N] CLONE...
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { CLI, gate, git } from './command.mjs';

const options = { commits: { type: 'string', default: '40' }, files: { type: 'string', default: '100000' } };
const { values, positionals: clones } = parseArgs({ options, allowPositionals: true });
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

// This slows every start of Node, which would flatter the ratios.
delete process.env.NODE_EXTRA_CA_CERTS;

function timed(cwd, program, ...args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(stderr);
  return { time: performance.now() - start, stderr };
}

const percentile = (numbers, share) => numbers.toSorted((a, b) => a - b)[Math.ceil(share * numbers.length) - 1];
const impact = (commit) => [CLI, 'impact', `${commit}^`, '--head', commit, '--infer'];

for (const clone of clones) {
  const runs = git(clone, 'rev-list', '--first-parent', `-${values.commits}`, 'HEAD')
    .split('\n')
    .map((commit) => ({
      commit,
      idle: timed(clone, process.execPath, '-e', '0').time,
      ...timed(clone, process.execPath, ...impact(commit)),
    }));
  const idle = percentile(
    runs.map((run) => run.idle),
    0.5,
  );
  const ratio = (share) =>
    (
      percentile(
        runs.map(({ time }) => time),
        share,
      ) / idle
    ).toFixed(1);
  const [slowest] = runs.toSorted((a, b) => b.time - a.time);
  const peak = Math.round(timed(clone, process.execPath, '--import', PEAK, ...impact(slowest.commit)).stderr / 1024);
  console.log(
    `${path.basename(clone)}: median ${ratio(0.5)}x, 95th percentile ${ratio(0.95)}x of ${idle.toFixed(0)} ms; the slowest took ${peak} MB`,
  );
}

/** Two commits, of which the second adds a setting that the manual lacks. */
function largeHistory(count) {
  const file = (name, text) => `M 100644 inline ${name}\ndata ${text.length}\n${text}\n`;
  const commit = (files) =>
    `commit refs/heads/main\ncommitter Bench <bench@example.invalid> 0 +0000\ndata 0\n${files.join('')}`;
  const names = ['time_limit', 'retry_count', 'cache_size', 'log_level'];
  const settings = (all) => file('settings.py', `class Settings:\n${all.map((name) => `    ${name}: int\n`).join('')}`);
  const code = (at) => `export function step${at}(input) {\n  return input + ${at};\n}\n`.repeat(20);
  const filler = Array.from({ length: count }, (_, at) => file(`src/${at % 500}/f${at}.js`, code(at)));
  const manual = file('manual.md', names.map((name) => `- \`${name}\`\n`).join(''));
  return commit([...filler, manual, settings(names)]) + commit([settings([...names, 'proxy_url'])]);
}

if (Number(values.files) > 0) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'infer-speed-'));
  git(cwd, 'init', '-q', '-b', 'main');
  execFileSync('git', ['fast-import', '--quiet'], { cwd, input: largeHistory(Number(values.files)) });
  const { findings } = gate(cwd, 'impact', 'main^', '--head', 'main');
  const grep = () => timed(cwd, 'git', 'grep', '-l', 'time_limit', 'main').time;
  const ratios = [1, 2, 3].map(() => timed(cwd, process.execPath, ...impact('main')).time / grep());
  console.log(`${values.files} files: ${percentile(ratios, 0.5).toFixed(1)}x one git grep, ${findings.length} found`);
  fs.rmSync(cwd, { recursive: true });
}
