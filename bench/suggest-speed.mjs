// Times `suggest` beside `git log -p` over the same number of commits. CPU time includes child processes.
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

const git = measure('git', 'log', '-p', `-${commits}`);
const gate = measure(process.execPath, '--import', PEAK, CLI, 'suggest', '--commits', commits);
for (const clock of ['cpu', 'wall']) {
  const ratio = (gate[clock] / git[clock]).toFixed(1);
  console.log(`${clock}: git log -p ${git[clock].toFixed(2)} s, suggest ${gate[clock].toFixed(2)} s, ${ratio}x`);
}
console.log(`peak memory: ${Math.round(gate.peak)} MiB`);
