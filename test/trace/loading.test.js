// ts-morph takes far longer to load than a hook may run, and has to work where nothing is installed.
import fs from 'node:fs';
import path from 'node:path';
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { pullRequest } from '../support/github-runner.js';
import { ENV, PROJECT, Repo, temporaryFolder } from '../support/repo.js';
import { PRICE, addPlan, shop } from '../support/shop.js';

/** Node's arguments that make a process record its modules, and a function that says whether the compiler was one. */
function spy() {
  const folder = new Repo(temporaryFolder());
  folder.write(
    'spy.cjs',
    `const fs = require('fs');
    const { readFileSync } = fs;
    const read = [];
    fs.readFileSync = (file, ...rest) => {
      const content = readFileSync(file, ...rest);
      if (String(file).endsWith('.js')) read.push(file);
      return content;
    };
    process.on('exit', () => fs.writeFileSync(__dirname + '/loaded', [...read, ...Object.keys(require.cache)].join('\\n')));`,
  );
  const holdsCompiler = (file) => fs.readFileSync(file, 'utf8').includes('createTypeChecker');
  return {
    nodeArgs: ['--require', folder.path('spy.cjs')],
    sawCompiler: () => folder.read('loaded').split('\n').some(holdsCompiler),
  };
}

test.each([
  [['impact', '--staged'], 1, false],
  [['hook', 'pre-commit'], 1, false],
  [['impact', '--format', 'markdown'], 1, false],
  [['impact', '--staged', '--reach'], 1, true],
  [['trace', PRICE], 0, true],
])('%j exits %i, and loads the compiler: %s', (args, status, loads) => {
  const { nodeArgs, sawCompiler } = spy();
  expect(addPlan(shop()).stage().run(args, { nodeArgs }).status).toBe(status);
  expect(sawCompiler()).toBe(loads);
});

test('the Action blocks a pull request without loading it', async () => {
  const { nodeArgs, sawCompiler } = spy();
  const { project, pull } = await pullRequest(addPlan);
  expect((await project.runPull(pull, { nodeArgs })).outputs.verdict).toBe('block');
  expect(sawCompiler()).toBe(false);
});

test('the built files alone can trace, with the built-in libraries, and name no folder of the build', () => {
  const copy = path.join(temporaryFolder(), 'dist');
  fs.cpSync(path.join(PROJECT, 'dist'), copy, { recursive: true });
  // Only the declarations of Map and Promise tell what `job` is.
  const source =
    'class Job { run() {} }\nexport const all = (jobs: Map<string, Promise<Job>>) => jobs.get("a")?.then((job) => job.run());';
  const options = { cwd: Repo.create({ 'a.ts': source }).dir, env: ENV, encoding: 'utf8' };
  expect(execFileSync(process.execPath, [path.join(copy, 'cli.js'), 'trace', 'Job.run'], options)).toContain(
    '└─ method:all  a.ts:2',
  );
  expect(fs.readFileSync(path.join(copy, 'ts-morph.js'), 'utf8').includes(PROJECT)).toBe(false);
});
