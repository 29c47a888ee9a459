import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, ENV, Repo } from '../support/repo.js';

const hasScript = spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout?.includes('util-linux');
const TABLES = ['orders', 'pets', 'toys', 'vets'];

/** Runs `init` at a terminal, and gives what it showed. */
async function answered(repo, answers) {
  const env = { ...ENV, TERM: 'xterm', NO_COLOR: '1', NODE: process.execPath, CLI };
  const child = spawn('script', ['-qec', '"$NODE" "$CLI" init', '/dev/null'], { cwd: repo.dir, env });
  let screen = '';
  child.stdout.on('data', (chunk) => {
    screen += chunk;
    if (/(?:rest\?|, q:|\/[nN]\]) $/.test(screen)) child.stdin.write(`${answers.shift()}\n`);
  });
  expect(await once(child, 'close')).toEqual([0, null]);
  return screen;
}

test.runIf(hasScript)('at a terminal, each proposal is shown and answered by itself', async () => {
  const columns = (table) => ['one', 'two', 'three'].map((word) => `${table}_${word}`);
  const repo = Repo.create({
    'schema.sql': TABLES.map((table) => `CREATE TABLE ${table} (${columns(table).join(' INT, ')} INT);\n`).join(''),
    'repo.py': TABLES.map(
      (table) => `def add_${table}():\n    run("INSERT INTO ${table} (${columns(table)}) VALUES (?)")\n`,
    ).join(''),
    ...Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`notes/${at}.txt`, 'x'])),
  });
  const screen = await answered(repo, ['', 'a', 'w', 's', 'q', 'n', 'y', 'y']);

  expect(screen).toMatch(
    /--> schema\.sql\s+\| 1 {2}CREATE TABLE orders[^]*--> repo\.py[^]*\| 2 {2}run\("INSERT INTO orders/,
  );
  expect(screen).toContain('Answer a, b, w, s, q:');
  expect(screen).not.toMatch(/reading files: \d+ of \d+\r?\n/);
  const { edges } = JSON.parse(repo.read(`${path.basename(repo.dir)}.flowgraph.json`));
  expect(edges.map(({ from, severity }) => [from, severity])).toEqual([
    ['table:orders', undefined],
    ['table:pets', 'warning'],
  ]);
  expect(repo.read('.github/workflows/flowgraph-gate.yml')).toContain('infer: true');
});

test.runIf(hasScript)('a sample is shown by its options, and not by the prose above them', async () => {
  const names = ['SMTP_HOST', 'SMTP_PORT', 'LOG_LEVEL'];
  const repo = Repo.create({
    'boot.rb': names.map((name) => `use(ENV['${name}'])\n`).join(''),
    '.env.example': `# Copy this file first.\n${names.map((name) => `# ${name}=1\n`).join('')}`,
  });
  expect(await answered(repo, ['a', 'n', 'n'])).toMatch(/--> \.env\.example\s+\| 2 {2}# SMTP_HOST=/);
});
