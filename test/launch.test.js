import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from './support/repo.js';
import { addPlan, shop } from './support/shop.js';

function cached() {
  const [repo, home] = [addPlan(shop()).stage(), temporaryFolder()];
  const run = (env) =>
    repo.run(['impact', '--staged'], { env: { XDG_CACHE_HOME: home, NODE_DISABLE_COMPILE_CACHE: '', ...env } });
  const folder = path.join(home, 'flowgraph-gate');
  const files = () => fs.readdirSync(folder).map((name) => path.join(folder, name));
  return { run, files, folder, repo };
}

test('the second run takes all its code from the cache, and says the same', () => {
  const { run, files } = cached();
  const first = run();
  const written = files().map((file) => fs.statSync(file).ino);
  expect(files().map((file) => path.basename(file))).toContain('impact-tree-sitter.js.v8');
  expect(run()).toMatchObject({ status: 1, stdout: first.stdout, stderr: '' });
  expect(files().map((file) => fs.statSync(file).ino)).toEqual(written);
});

test('a damaged, unwritable or disabled cache changes nothing', () => {
  const { run, files, folder, repo } = cached();
  const { stdout } = run({ NODE_DISABLE_COMPILE_CACHE: '1' });
  expect(fs.existsSync(folder)).toBe(false);
  run();
  for (const file of files()) fs.truncateSync(file, fs.statSync(file).size - 100);
  expect(run()).toMatchObject({ status: 1, stdout, stderr: '' });
  expect(run({ XDG_CACHE_HOME: repo.path('README.md') })).toMatchObject({ status: 1, stdout, stderr: '' });
});
