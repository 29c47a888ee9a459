// Where a push starts: a plain push, a new branch, a force push or a deletion.
import { commitMessages } from '../gate/run.js';
import { fetchToMergeBase, parentsOf } from '../git/fetch-history.js';
import { branchTip, fetchCommits } from '../git/fetch.js';
import { mergeBase } from '../git/revisions.js';
import type { Report } from '../rules/report.js';
import { emptyReport } from '../rules/tally.js';
import { GateError, unlessFailing } from '../support/errors.js';
import { type Job, commitId, judge, waiversOf } from './job.js';
import { judgeLanding } from './landing.js';
import { log } from './log.js';
import { groupPushed, judgeMergeGroup } from './merge-group.js';

export interface Push {
  ref?: string;
  before?: string;
  after?: string;
  /** Oldest first. */
  commits?: { id: string }[];
  repository?: { default_branch?: string };
}

const isNone = (commit: string): boolean => /^0+$/.test(commit);

/** Not `origin`'s HEAD: in a mirror or a checkout that may be the pushed branch, which would then hold no change. */
function defaultBranchOf({ repository }: Job, push: Push): string | undefined {
  if (push.repository?.default_branch) return push.repository.default_branch;
  for (const name of ['main', 'master']) if (unlessFailing(() => branchTip(repository, name))) return name;
  if (!isNone(push.before!)) return undefined;
  throw new GateError('the event names no default branch to compare a new branch with', 'run on pull_request instead');
}

/** Where `head` left a branch of `origin`. */
function forkFrom({ repository }: Job, branch: string, head: string): string | undefined {
  const tip = branchTip(repository, branch);
  return tip && fetchToMergeBase(repository, tip, head);
}

/** The old tip. After a force push that may be gone, and the event's own list of commits is all there is to go by. */
function startFromOldTip({ repository }: Job, push: Push, before: string, head: string): string | undefined {
  if (isNone(before)) return undefined;
  try {
    return fetchToMergeBase(repository, before, head);
  } catch (error) {
    if (!(error instanceof GateError) || !push.commits?.[0]) throw error;
    const first = commitId(push.commits[0].id, 'commits');
    fetchCommits(repository, [first]);
    const [parent] = parentsOf(repository, [first])[0]!;
    return parent && fetchToMergeBase(repository, parent, head);
  }
}

/** The old tip, unless the branch is new, was rewritten or took in the default branch: then where it leaves that. */
function startOnBranch({ repository }: Job, before: string, head: string, fork: string): string {
  const common = isNone(before) ? undefined : unlessFailing(() => fetchToMergeBase(repository, before, head));
  // When the default branch already has the whole push, the fork says nothing about where it began.
  if (fork === head) return common ?? fork;
  return common === before && mergeBase(repository, fork, [before]) === fork ? before : fork;
}

/** A partner edited in an earlier push counts for an open pull request, and so do its waivers. */
async function judgeAsOpenPullRequest(job: Job, ref: string | undefined, head: string): Promise<Report | undefined> {
  const associated = await job.api?.pullRequestsWith(head).catch(() => undefined);
  const pull = associated?.find((one) => one.state === 'open' && `refs/heads/${one.head.ref}` === ref);
  const fork = pull && forkFrom(job, pull.base.ref, head);
  if (!fork) return undefined;
  const messages = commitMessages(job.repository, [fork], [head]);
  return judge(job, fork, head, waiversOf(job, pull, `pull request ${pull.number}`, messages));
}

export async function judgePush(job: Job, push: Push): Promise<Report> {
  const { repository, inputs } = job;
  const [before, head] = [commitId(push.before, 'before'), commitId(push.after, 'after')];
  if (isNone(head) || push.ref?.startsWith('refs/tags/')) {
    log(`${isNone(head) ? 'A deletion' : 'A tag'} changes no code, so there is nothing to check.`);
    return emptyReport({ mode: 'commits' }, inputs.failOn, []);
  }
  const group = groupPushed(push.ref, head);
  if (group) return judgeMergeGroup(job, group);
  fetchCommits(repository, [head]);
  const trunk = defaultBranchOf(job, push);
  const isDefault = push.ref === `refs/heads/${trunk}`;
  const fork = trunk && !isDefault && forkFrom(job, trunk, head);
  const start = fork ? startOnBranch(job, before, head, fork) : startFromOldTip(job, push, before, head);
  // A history of its own only adds nodes, but its graphs still have to be sound.
  if (!start) return judge(job, repository.emptyTree, head, {});
  const report = await judgeLanding(job, start, head);
  const asPullRequest = report.verdict === 'block' && !isDefault && (await judgeAsOpenPullRequest(job, push.ref, head));
  return asPullRequest || report;
}
