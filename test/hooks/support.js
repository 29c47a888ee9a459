import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { ENV } from '../support/repo.js';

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
