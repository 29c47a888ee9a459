// The branch that is checked out, and what its reflog says was done on it.
import path from 'node:path';
import { sharedFile, textOf } from './remotes.js';
import type { Repository } from './repository.js';

export interface CurrentBranch {
  name: string;
  /** The commits that were made on it in this clone, since it was last reset. */
  made: string[];
  /** It was checked out from a remote's branch of the same name, so others may have committed on it. */
  isCopy: boolean;
}

/** None if HEAD is detached. */
export function currentBranch(repository: Repository): CurrentBranch | undefined {
  const name = /^ref: refs\/heads\/(.+)/.exec(textOf(path.join(repository.gitDir, 'HEAD')))?.[1];
  if (name === undefined) return undefined;
  const log = [...textOf(sharedFile(repository, `logs/refs/heads/${name}`)).matchAll(/^\w+ (\w+) [^\t\n]*\t(.*)/gm)];
  const recent = log.slice(log.findLastIndex(([, , action]) => /^(?:reset:|branch: Reset)/.test(action!)) + 1);
  const start = log[0]?.[2] ?? '';
  return {
    name,
    made: recent.flatMap(([, id, action]) => (/^(?:commit|cherry-pick|revert|am)\b/.test(action!) ? id! : [])),
    isCopy: start.startsWith('clone:') || (start.startsWith('branch:') && start.endsWith(`/${name}`)),
  };
}

/** Started here, with no commit yet. */
export const isNewBranch = (branch: CurrentBranch | undefined): boolean =>
  branch !== undefined && branch.made.length === 0 && !branch.isCopy;

/** Whether `revision` is the branch, or a remote's copy of it. */
export const namesBranch = (revision: string, branch: CurrentBranch | undefined): boolean =>
  branch !== undefined && `/${revision}`.endsWith(`/${branch.name}`);
