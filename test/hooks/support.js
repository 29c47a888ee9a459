import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { spawnSync } from '../support/quick-spawn.js';
import { CLI, ENV, Repo } from '../support/repo.js';

/** Runs git as a user would, hooks and all. */
export function tryGit(repo, args, env = {}) {
  const { status, stdout, stderr } = spawnSync('git', args, {
    cwd: repo.dir,
    env: { ...ENV, ...env },
    encoding: 'utf8',
  });
  return { status, output: stdout + stderr };
}

export function installed(repo, ...flags) {
  expect(repo.run(['install', ...flags])).toMatchObject({ status: 0, stderr: '' });
  return repo;
}

export function expectBlocked(repo, args, env) {
  const head = tryGit(repo, ['rev-parse', 'HEAD']).output;
  const { status, output } = tryGit(repo, args, env);
  expect(output).toContain('error[partner-untouched]');
  expect(status).not.toBe(0);
  expect(tryGit(repo, ['rev-parse', 'HEAD']).output).toBe(head);
}

export function expectPassed(repo, args, env) {
  const { status, output } = tryGit(repo, args, env);
  expect(status, output).toBe(0);
  return output;
}

/** An editor that puts `subject` on the first line. */
export const typing = (subject) => ({
  GIT_EDITOR: `f() { { echo '${subject}'; cat "$1"; } >"$1.new" && mv "$1.new" "$1"; }; f`,
});

/** Puts in the hook files that version 0.1 wrote. */
export function withReleasedHooks(repo, names = ['pre-commit', 'commit-msg', 'post-commit']) {
  for (const name of names) {
    repo.write(`.git/hooks/${name}`, fs.readFileSync(path.join(import.meta.dirname, 'released', name)));
    fs.chmodSync(repo.path(`.git/hooks/${name}`), 0o755);
  }
  repo.git('config', 'flowgraph-gate.script', CLI);
  return repo;
}

export function withRemote(repo) {
  repo.git('remote', 'add', 'origin', Repo.create({}, ['--bare']).dir);
  repo.git('push', '-q', '--no-verify', 'origin', 'main');
  return repo;
}
