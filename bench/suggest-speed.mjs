// Times `suggest` beside `git log -p` over the commits that it mines. CPU time includes child processes.
// Usage: node bench/suggest-speed.mjs REPOSITORY [COMMITS]
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const [repository, commits = '1000'] = process.argv.slice(2);
if (!repository) throw new Error('usage: node bench/suggest-speed.mjs REPOSITORY [COMMITS]');
const CLI = path.resolve(import.meta.dirname, '../dist/cli.js');
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

function measure(...command) {
  const start = performance.now();
  const script = '"$@" >/dev/null && times';
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script, 'sh', ...command], {
    cwd: repository,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  const times = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].map(([, minutes, seconds]) => 60 * minutes + Number(seconds));
  const cpu = times.reduce((sum, time) => sum + time);
  return { wall: (performance.now() - start) / 1000, cpu, peak: /peak (\d+)/.exec(stderr)?.[1] / 1024 };
}

const RUNS = 3;
const median = (runs, clock) => runs.map((run) => run[clock]).sort((a, b) => a - b)[RUNS >> 1];
const rounds = Array.from({ length: RUNS }, () => ({
  same: measure('git', 'log', '-p', '--first-parent', '-m', `-${commits}`),
  // This one skips each merge's diff and counts the commits that it brings in, so it covers less of the history.
  plain: measure('git', 'log', '-p', `-${commits}`),
  gate: measure(process.execPath, '--import', PEAK, CLI, 'suggest', '--commits', commits),
}));
for (const clock of ['cpu', 'wall']) {
  const [same, plain, gate] = ['same', 'plain', 'gate'].map((job) =>
    median(
      rounds.map((round) => round[job]),
      clock,
    ),
  );
  const beside = (time) => `${time.toFixed(2)} s, ${(gate / time).toFixed(1)}x`;
  console.log(`${clock}: suggest ${gate.toFixed(2)} s; the same commits ${beside(same)}; plain log ${beside(plain)}`);
}
console.log(`peak memory: ${Math.round(Math.max(...rounds.map(({ gate }) => gate.peak)))} MiB`);
