// Tells a clean tree with no work from one whose commits the base already holds.
import { currentBranch, isNewBranch, namesBranch } from '../git/current-branch.js';
import type { Repository } from '../git/repository.js';
import { mergeBase } from '../git/revisions.js';
import type { BaseFinder } from './base-branch.js';
import type { Range } from './base.js';

/** For a range with no commits: whether there are some that it should have had. */
export function hidesCommits(
  repository: Repository,
  { from, baseName = '' }: Range,
  finder: BaseFinder,
  configuredBase: string | undefined,
): boolean {
  const branch = currentBranch(repository);
  if (isNewBranch(branch)) return false;
  if (branch && !namesBranch(finder.branchMeant(baseName), branch)) return true;
  // On the base branch itself, only another trunk that lacks the commit is a doubt, and a stale fork is none.
  if (baseName.startsWith('upstream/')) return false;
  return finder.rivals(configuredBase).some(({ commit }) => mergeBase(repository, commit, [from]) !== from);
}
