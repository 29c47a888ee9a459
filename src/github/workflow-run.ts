// Posts what a `pull_request` run could not, because a fork's token is read-only.
import { fetchToMergeBase } from '../git/fetch-history.js';
import { branchTip } from '../git/fetch.js';
import { linksTo } from '../report/markdown-findings.js';
import { GateError } from '../support/errors.js';
import type { PullRequest } from './api.js';
import { type Job, commitId } from './job.js';
import { log } from './log.js';
import type { PullRequestResult } from './pull-request.js';
import { readSavedReport } from './saved-report.js';

export interface WorkflowRun {
  event?: string;
  head_sha?: string;
  head_branch?: string;
  head_repository?: { id: number; owner: { login: string } } | null;
}

/** The event's own list of pull requests is empty for a fork, so GitHub is asked for those of the branch. */
export async function pullRequestOf({ api, inputs }: Job, run: WorkflowRun): Promise<PullRequest | undefined> {
  if (!api || !inputs.savedReport) {
    throw new GateError(
      'on workflow_run the Action posts a saved report, so it needs the inputs `saved-report` and `token`',
      'see "Pull requests from forks" in docs/action.md',
    );
  }
  const { event, head_branch: branch, head_repository: fork } = run;
  const head = commitId(run.head_sha, 'workflow_run.head_sha');
  const ofBranch = event === 'pull_request' && fork ? await api.openPullRequests(`${fork.owner.login}:${branch}`) : [];
  const pulls = ofBranch.filter((pull) => pull.head.sha === head && pull.head.repo?.id === fork?.id);
  if (pulls.length === 1) return pulls[0];
  log(
    pulls.length === 0
      ? `That run was not for an open pull request that is still at ${head.slice(0, 7)}, so nothing is posted.`
      : 'Several pull requests share that branch, and GitHub does not say which one was checked, so nothing is posted.',
  );
  return undefined;
}

/** The fork's commits are fetched as git objects, to place the review comments. Nothing of theirs is checked out. */
export function savedResult({ repository, inputs, url }: Job, pull: PullRequest): PullRequestResult {
  const head = commitId(pull.head.sha, 'head.sha');
  const recorded = commitId(pull.base.sha, 'base.sha');
  const tip = branchTip(repository, pull.base.ref, recorded) ?? recorded;
  const base = fetchToMergeBase(repository, tip, head) ?? tip;
  const report = readSavedReport(inputs.savedReport!, base, head);
  const link = linksTo(url, report.scope);
  // A browser would follow `..` out of this repository.
  return { report, linker: (place, side) => (place.file.split('/').includes('..') ? undefined : link(place, side)) };
}
