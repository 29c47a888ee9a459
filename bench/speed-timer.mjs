// Runs jobs in turn, round after round. As a program, it reads them from stdin and prints their times.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { ENV } from './speed-fixtures.mjs';

export function run({ cwd, command: [file, ...args], status, env }) {
  const start = performance.now();
  const result = spawnSync(file, args, { cwd, env: { ...ENV, ...env }, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const milliseconds = performance.now() - start;
  // A run that gives the wrong answer is not worth timing.
  if (result.status !== status)
    throw new Error(`${args.join(' ')}: exit ${result.status}\n${result.stdout}${result.stderr}`);
  return { milliseconds, stderr: result.stderr };
}

if (process.argv[1] === import.meta.filename) {
  const { jobs, rounds } = JSON.parse(fs.readFileSync(0, 'utf8'));
  const times = new Map(jobs.map(([name]) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, job] of jobs) if (round % (job.every ?? 1) === 0) times.get(name).push(run(job).milliseconds);
  }
  console.log(JSON.stringify([...times]));
}
