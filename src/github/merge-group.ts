import { fetchToMergeBase } from '../git/fetch-history.js';
import { remoteRefs } from '../git/fetch.js';
import type { Report } from '../rules/report.js';
import { unlessFailing } from '../support/errors.js';
import { type Job, commitId } from './job.js';
import { judgeLanding } from './landing.js';
import type { Queue } from './owners.js';

interface MergeGroup {
  base_sha?: string;
  head_sha?: string;
  head_ref?: string;
}

/** Each entry of the queue has a branch, named for its pull request and for the commit that it was put on. */
const QUEUE_BRANCH = /^refs\/heads\/gh-readonly-queue\/.+\/pr-\d+-([0-9a-f]{40,64})$/;

/** The queue also fires `push` for each of its branches. */
export function groupPushed(ref: string | undefined, head: string): MergeGroup | undefined {
  const base = QUEUE_BRANCH.exec(ref ?? '')?.[1];
  return base && base !== head ? { base_sha: base, head_sha: head, head_ref: ref } : undefined;
}

/** The event names no pull request, but the queue's branches do. */
function queueOf({ repository }: Job, headRef: string, head: string): Queue {
  const others = unlessFailing(() => remoteRefs(repository, ['refs/heads/gh-readonly-queue/*'])) ?? [];
  const queue: Queue = new Map();
  for (const [ref, commit] of [...others, [headRef, head] as const]) {
    const number = /\/pr-(\d+)-[^/]*$/.exec(ref)?.[1];
    if (number) queue.set(commit, Number(number));
  }
  return queue;
}

export async function judgeMergeGroup(job: Job, group: MergeGroup): Promise<Report> {
  const base = commitId(group.base_sha, 'merge_group.base_sha');
  const head = commitId(group.head_sha, 'merge_group.head_sha');
  const fork = fetchToMergeBase(job.repository, base, head);
  return judgeLanding(job, fork ?? base, head, queueOf(job, group.head_ref ?? '', head));
}
