// The commits that a check starts from and ends at.
import fs from 'node:fs';
import path from 'node:path';
import { shortBranch } from '../git/recent-commits.js';
import type { Repository } from '../git/repository.js';
import { type CommitMessage, branchOf, fetchCommand } from '../git/revisions.js';
import { GateError } from '../support/errors.js';
import { BaseFinder, type BaseRequest, ciRemedy } from './base-branch.js';

export interface Range {
  /** The merge base. With no base it is HEAD, or the empty tree before the first commit. */
  from: string;
  /** Absent if no base was found. */
  baseName?: string;
  /** None before the first commit, and several during a merge. */
  heads: string[];
  messages: CommitMessage[];
}

export interface RangeRequest extends BaseRequest {
  /** A commit id. By default HEAD, and whatever is being merged into it. */
  head?: string | undefined;
}

/** The check has no earlier commit to compare with. */
export class NoBaseError extends GateError {
  /** `heldBy` is the base, if one was found and it already holds the commit to be checked. */
  constructor(
    message: string,
    remedy: string,
    readonly heldBy?: string,
  ) {
    super(message, remedy);
  }
}

function noBaseFound(repository: Repository): NoBaseError {
  return new NoBaseError(
    'no base branch was found, so the commits cannot be checked',
    'name it, as in `flowgraph-gate impact origin/develop`, or set meta.gate.base in the graph; ' +
      `if this clone lacks it, first run \`${fetchCommand(repository, 'BRANCH')}\``,
  );
}

function mergeHeads({ gitDir }: Repository): string[] {
  const file = path.join(gitDir, 'MERGE_HEAD');
  return fs.existsSync(file) ? (fs.readFileSync(file, 'latin1').match(/^[0-9a-f]{40,64}/gm) ?? []) : [];
}

export function rangeOf(
  repository: Repository,
  request: RangeRequest,
  finder = new BaseFinder(repository, request.base),
): Range {
  const { base, ci, head } = request;
  const tips = finder.tips(request);
  const current = head ?? finder.head();
  if (!current) return { from: repository.emptyTree, heads: [], messages: [] };
  const heads = head ? [head] : [current, ...mergeHeads(repository)];
  const withoutBase: Range = { from: current, heads, messages: [] };
  if (tips.length === 0) return withoutBase;

  const bases = [...new Set(tips.map(({ commit }) => commit))];
  const branch = shortBranch(finder.recentCommits(), bases, heads) ?? branchOf(repository, bases, heads);
  const { name } = tips.find(({ commit }) => commit === branch?.base) ?? tips[0]!;
  if (branch) return { from: branch.from, baseName: name, heads, messages: branch.messages };
  if (repository.shallow) {
    const remedy = ci ? ciRemedy(repository, ci) : 'run `git fetch --unshallow`, or check out with `fetch-depth: 0`';
    throw new GateError(`this shallow clone lacks the merge base with ${name}`, remedy);
  }
  // An orphan branch has no base.
  if (base === undefined && !ci && !head) return withoutBase;
  throw new NoBaseError(
    `no merge base with ${name}: the histories are unrelated`,
    'name the branch that this one started from',
  );
}

export function comparedWithItself(repository: Repository, { baseName }: Range): NoBaseError {
  if (baseName === undefined) return noBaseFound(repository);
  return new NoBaseError(
    `there is nothing to check: ${baseName} already holds this commit, which would be compared with itself`,
    'name an earlier commit as BASE, as in `flowgraph-gate impact HEAD~1 --head HEAD`' +
      (repository.shallow ? ', after `git fetch --deepen=1`' : ''),
    baseName,
  );
}
