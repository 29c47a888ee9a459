import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ENV, PROJECT } from '../support/repo.js';
import { addPlan, pricePlan, shop } from '../support/shop.js';
import { expectBlocked, expectPassed, installed, tryGit } from './support.js';

const HOOK = '.git/hooks/pre-commit';

function stateOf(repo, folder) {
  const describe = (name) => {
    const file = repo.path(`${folder}/${name}`);
    const stat = fs.lstatSync(file);
    return [
      name,
      stat.mode,
      stat.isFile() ? fs.readFileSync(file, 'latin1') : stat.isSymbolicLink() && fs.readlinkSync(file),
    ];
  };
  return [repo.read('.git/config'), ...fs.readdirSync(repo.path(folder)).map(describe)];
}

function script(repo, file, text, mode = 0o755) {
  fs.chmodSync(repo.write(file, text).path(file), mode);
  return repo;
}

const EXISTING = {
  'a shell hook that ends in exit': (repo) =>
    script(repo, HOOK, '#!/usr/bin/env bash\nset -eu\necho "ran $(basename "$0")"\nexit 0'),
  'a hook with no #! line': (repo) => script(repo, HOOK, 'echo ran pre-commit\n'),
  'a Node hook': (repo) => script(repo, HOOK, '#!/usr/bin/env node\nconsole.log("ran pre-commit");\n'),
  'a linked hook': (repo) => {
    script(repo, '.git/check.sh', '#!/bin/sh\necho ran pre-commit\n');
    fs.symlinkSync('../check.sh', repo.path(HOOK));
  },
};

test.each(Object.keys(EXISTING))('%s keeps running, and is restored', (name) => {
  const repo = shop();
  EXISTING[name](repo);
  const original = stateOf(repo, '.git/hooks');
  const once = stateOf(installed(repo), '.git/hooks');
  expect(stateOf(installed(repo), '.git/hooks')).toEqual(once);
  expectBlocked(addPlan(repo), ['commit', '-am', 'Team']);
  expect(expectPassed(pricePlan(repo), ['commit', '-am', 'Team'])).toContain('ran pre-commit');
  expect(repo.run(['uninstall']).status).toBe(0);
  expect(stateOf(repo, '.git/hooks')).toEqual(original);
});

test('an existing hook can still stop a commit, and a disabled one stays disabled', () => {
  const failing = '#!/bin/sh\nexit 1\n';
  const commit = ['commit', '--allow-empty', '-m', 'Nothing'];
  expect(tryGit(installed(script(shop(), HOOK, failing)), commit).status).toBe(1);
  expectPassed(installed(script(shop(), HOOK, failing, 0o644)), commit);
});

test('core.hooksPath is respected, from a subfolder too, and the files name no path of this machine', () => {
  const repo = shop();
  repo.git('config', 'core.hooksPath', 'tools/hooks');
  expect(repo.run(['install'], { cwd: 'src' }).stdout).toContain('tools/hooks/pre-commit');
  expect(repo.read('tools/hooks/pre-commit')).not.toContain(PROJECT);
  expectBlocked(addPlan(repo), ['commit', '-am', 'Team']);
});

const husky = (repo) =>
  execFileSync(process.execPath, [path.join(PROJECT, 'node_modules/husky/bin.js')], { cwd: repo.dir, env: ENV });

test('under husky the gate goes into its scripts', () => {
  const repo = shop({ '.husky/pre-commit': 'echo ran lint\n' });
  husky(repo);
  const original = stateOf(repo, '.husky');
  expectBlocked(addPlan(installed(repo)), ['commit', '-am', 'Team']);
  expect(fs.existsSync(repo.path(HOOK))).toBe(false);
  expect(expectPassed(pricePlan(repo), ['commit', '-m', 'Team', 'src'])).toContain('ran lint');
  repo.run(['uninstall']);
  expect(stateOf(repo, '.husky')).toEqual(original);
});

test('the gate holds before and after husky is switched on', () => {
  const repo = addPlan(installed(shop({ '.husky/pre-commit': 'true\n' })));
  expectBlocked(repo, ['commit', '-am', 'Team']);
  husky(repo);
  expectBlocked(repo, ['commit', '-am', 'Team']);
});

test('a checkout in which husky runs nothing is told so', () => {
  const repo = shop();
  repo.git('config', 'core.hooksPath', '.husky/_');
  expect(repo.run(['install']).stderr).toContain('no hook runs yet');
});

test('a missing command stops the commit and says what to do', () => {
  const repo = addPlan(installed(shop()));
  repo.git('config', 'flowgraph-gate.script', repo.path('gone.js'));
  const { status, output } = tryGit(repo, ['commit', '-am', 'Team']);
  expect(status).not.toBe(0);
  expect(output).toMatch(/command not found[^]*npm install/);
});
