// Judges a pull request from git objects alone, so it does not matter which commit is checked out.
import { context } from '@actions/github';
import { commitMessages } from '../gate/run.js';
import { fetchToMergeBase, parentsOf } from '../git/fetch-history.js';
import { branchTip, fetchCommits, remoteRefs } from '../git/fetch.js';
import { type Linker, linksTo } from '../report/markdown-findings.js';
import type { Report } from '../rules/report.js';
import { GateError, unlessFailing } from '../support/errors.js';
import type { PullRequest } from './api.js';
import { type Job, commitId, judge, waiversOf } from './job.js';
import { renumber } from './renumber.js';

export interface PullRequestResult {
  report: Report;
  linker?: Linker;
}

interface Target {
  /** The commit of the base branch that the pull request would be merged into. */
  tip: string;
  /** GitHub's trial merge. There is none while the branches conflict. */
  merge?: string;
}

/** The pull request as it is now, unless GitHub cannot say or knows less than the event did. */
export async function liveState({ api }: Job, pull: PullRequest): Promise<PullRequest | undefined> {
  const live = await api?.pullRequest(pull.number).catch(() => undefined);
  return live?.head && !(live.updated_at < pull.updated_at) ? live : undefined;
}

function trialMerge({ repository }: Job, merge: string | undefined, head: string): Target | undefined {
  if (!merge || merge === head) return undefined;
  // GitHub drops a trial merge once it has made a newer one.
  unlessFailing(() => fetchCommits(repository, [merge]));
  const [tip, merged] = parentsOf(repository, [merge])[0]!;
  return tip && merged === head ? { tip, merge } : undefined;
}

/** Whether a trial merge into `merged` shows the same change as one into the base branch, which is now at `tip`. */
function isMergeIntoBase({ repository }: Job, merged: string, tip: string, head: string): boolean {
  if (fetchToMergeBase(repository, tip, merged) !== merged) return false;
  // A former base can be part of the new one too. The commits between them would then count as the pull request's.
  const fork = fetchToMergeBase(repository, tip, head);
  return fork === head || fork === fetchToMergeBase(repository, merged, head);
}

/** The event's `base.sha` can lag, which would pull in other people's commits, so it is the last resort. */
function targetOf(job: Job, pull: PullRequest, head: string): Target {
  const recorded = commitId(pull.base.sha, 'pull_request.base.sha');
  // Once the base branch has been changed, GitHub can keep the merge into the old one until the next push.
  const mayBeCurrent = context.eventName === 'pull_request' && !context.payload.changes?.base;
  const own = mayBeCurrent ? trialMerge(job, context.sha, head) : undefined;
  if (own?.tip === recorded) return own;
  const tip = branchTip(job.repository, pull.base.ref, recorded) ?? recorded;
  if (own && isMergeIntoBase(job, own.tip, tip, head)) return own;
  const mergeRef = `refs/pull/${pull.number}/merge`;
  const refs = unlessFailing(() => remoteRefs(job.repository, [mergeRef]));
  // The ref may still hold a merge into an earlier base branch.
  const published = trialMerge(job, refs?.get(mergeRef), head);
  if (published && [tip, recorded].includes(published.tip)) return published;
  // Once it is merged, the branch contains the pull request and the difference would be empty.
  return { tip: fetchToMergeBase(job.repository, tip, head) === head ? recorded : tip };
}

export async function judgePullRequest(job: Job, event: PullRequest): Promise<PullRequestResult> {
  const { repository, url } = job;
  const head = commitId(event.head?.sha, 'pull_request.head.sha');
  // A rerun repeats the old event, whatever has happened to the base, the description and the labels since.
  const live = await liveState(job, event);
  const pull = live && live.updated_at > event.updated_at ? live : event;
  const { tip, merge } = targetOf(job, pull.base.ref === event.base.ref ? event : pull, head);
  const fork = fetchToMergeBase(repository, tip, head);
  if (!fork)
    throw new GateError(`the pull request shares no history with ${pull.base.ref}`, 'rebase it on that branch');

  const waivers = waiversOf(job, pull, 'pull request', commitMessages(repository, [tip], [head]));
  if (!merge) {
    const report = await judge(job, fork, head, waivers);
    return { report, linker: linksTo(url, report.scope) };
  }

  // The merge has the contracts that the base branch gained meanwhile, but reviewers see the lines of the head.
  const judged = await judge(job, tip, merge, waivers);
  const { report, stranded } = renumber(repository, judged, fork, head);
  return {
    report,
    linker: (place, side) => linksTo(url, (stranded.has(place.file) ? judged : report).scope)(place, side),
  };
}
