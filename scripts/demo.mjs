// Makes a real commit in a temporary copy of scripts/demo/, and shows it blocked, fixed and passed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const inProject = (file) => fileURLToPath(new URL(file, import.meta.url));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'flowgraph-gate-demo-'));
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'))),
  GIT_CONFIG_GLOBAL: path.join(folder, 'none'),
  GIT_CONFIG_NOSYSTEM: '1',
};

function run(command, args, { passes = true, shown } = {}) {
  if (shown) console.log(`$ ${shown}`);
  const { status, error } = spawnSync(command, args, { cwd: folder, env, stdio: ['ignore', 1, 1] });
  if (error || (status === 0) !== passes) throw error ?? new Error(`${args.join(' ')} exited with ${status}`);
}

const git = (...args) => run('git', args);

function commit(passes) {
  git('add', '--all');
  run('git', ['commit', '-m', 'Store the ISBN'], { passes, shown: 'git add --all && git commit -m "Store the ISBN"' });
}

try {
  fs.cpSync(inProject('demo'), folder, { recursive: true });
  git('init', '--quiet', '--initial-branch=main');
  git('config', 'user.name', 'Demo');
  git('config', 'user.email', 'demo@example.invalid');
  git('add', '--all');
  git('commit', '--quiet', '-m', 'Start the library');

  console.log('# One contract: when the table books changes, Shelf.add must too.');
  run(process.execPath, [inProject('../dist/cli.js'), 'install'], { shown: 'flowgraph-gate install' });

  console.log('\n# A migration adds a column, and the INSERT is forgotten. The commit is blocked.');
  fs.mkdirSync(path.join(folder, 'db/migrations'));
  fs.writeFileSync(path.join(folder, 'db/migrations/002.sql'), 'ALTER TABLE books ADD isbn TEXT;\n');
  commit(false);

  console.log('\n# The INSERT is fixed, and the same commit passes.');
  const shelf = path.join(folder, 'src/shelf.js');
  const fixed = "(title, isbn) VALUES ($1, $2)', [book.title, book.isbn]";
  fs.writeFileSync(
    shelf,
    fs.readFileSync(shelf, 'utf8').replace(/\(title\).*\]/, () => fixed),
  );
  commit(true);
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
