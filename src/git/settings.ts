import path from 'node:path';
import type { Repository } from './repository.js';
import { git, tryGit } from './run.js';

/** Where git looks for hooks, which allows for core.hooksPath and for linked worktrees. */
export function hooksFolder({ root }: Repository): string {
  return path.resolve(root, git(root, ['rev-parse', '--git-path', 'hooks']).toString().replace(/\n$/, ''));
}

/** Sets a key in the repository's own configuration, or removes it. */
export function setLocalSetting({ root }: Repository, key: string, value: string | undefined): void {
  if (value === undefined) tryGit(root, ['config', '--local', '--unset-all', key]);
  else git(root, ['config', '--local', '--replace-all', key, value]);
}
