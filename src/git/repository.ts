import fs from 'node:fs';
import path from 'node:path';
import { GateError } from '../support/errors.js';
import { gitFailure, tryGit } from './run.js';

export interface Repository {
  /** The top of the working tree; in a bare repository, the git folder. Git runs here. */
  root: string;
  /** This worktree's own git folder. */
  gitDir: string;
  /** From `root` to the folder that was opened: empty, or with a trailing slash. */
  prefix: string;
  hasWorkTree: boolean;
  shallow: boolean;
  emptyTree: string;
}

const EMPTY_TREE = {
  sha1: '4b825dc642cb6eb9a060e54bf8d69288fbee4904',
  sha256: '6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321',
};

/** Hooks run at the top of a checkout. If that is an ordinary one, asking git would only cost a process. */
function ordinaryCheckout(cwd: string): Repository | undefined {
  const gitDir = path.join(cwd, '.git');
  const has = (name: string): boolean => fs.existsSync(path.join(gitDir, name));
  if (process.env.GIT_DIR || process.env.GIT_WORK_TREE || cwd !== process.cwd() || !has('HEAD') || !has('config'))
    return;
  if (/worktree|objectformat|bare\s*=\s*true/i.test(fs.readFileSync(path.join(gitDir, 'config'), 'latin1'))) return;
  return { root: cwd, gitDir, prefix: '', hasWorkTree: true, shallow: has('shallow'), emptyTree: EMPTY_TREE.sha1 };
}

export function findRepository(cwd: string): Repository | undefined {
  const ordinary = ordinaryCheckout(cwd);
  if (ordinary) return ordinary;
  const questions = ['--absolute-git-dir', '--is-shallow-repository', '--show-object-format', '--show-prefix'];
  const args = ['rev-parse', ...questions, '--show-toplevel'];
  const { stdout, stderr } = tryGit(cwd, args);
  if (stderr.includes('not a git repository')) return undefined;
  // Without a working tree git answers the other questions and fails on the last.
  const [gitDir, shallow, format, prefix = '', top] = stdout.toString().split('\n');
  if (!gitDir) throw gitFailure(args, stderr);
  const emptyTree = format === 'sha256' ? EMPTY_TREE.sha256 : EMPTY_TREE.sha1;
  return { root: top || gitDir, gitDir, prefix, hasWorkTree: Boolean(top), shallow: shallow === 'true', emptyTree };
}

export function openRepository(cwd: string): Repository {
  const repository = findRepository(cwd);
  if (repository) return repository;
  throw new GateError(`${cwd} is not in a git repository`, 'run this inside one, or create one with `git init`');
}
