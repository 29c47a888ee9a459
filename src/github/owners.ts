// Which pull request each commit of a push or a merge group came from, whichever way it was merged.
import type { WaiverText } from '../gate/options.js';
import { commitMessages } from '../gate/run.js';
import { fetchToMergeBase, firstParentLine, parentsOf } from '../git/fetch-history.js';
import { messagesBetween } from '../git/revisions.js';
import type { PullRequest } from './api.js';
import { type Job, commitId } from './job.js';
import { attempt } from './log.js';

/** The workflow's token has 1,000 requests an hour. Older commits count as pushed directly. */
const MAX_LOOKUPS = 200;
const MAX_LISTED_COMMITS = 250;
const NUMBER_IN_SUBJECT = /^Merge pull request #(\d+) |\(#(\d+)\)$/;

/** The last commit of each entry of the merge queue, and its pull request's number. */
export type Queue = Map<string, number>;

interface Owner {
  pull: PullRequest;
  /** Of its own commits, which a squash leaves behind. */
  messages: WaiverText[];
}

/** Consecutive commits from one pull request, or from none. */
interface Share {
  newest: string;
  owner: Owner | undefined;
}

async function messagesOf({ api, repository }: Job, pull: PullRequest, base: string): Promise<WaiverText[]> {
  const listed = (await api?.commits(pull.number).catch(() => undefined)) ?? [];
  const messages = listed.map(({ sha, commit }) => ({ text: commit.message, origin: `commit ${sha.slice(0, 7)}` }));
  if (listed.length > 0 && listed.length < MAX_LISTED_COMMITS) return messages;
  const fetched = await attempt(`read the commits of pull request ${pull.number}`, () => {
    const head = commitId(pull.head.sha, 'head.sha');
    fetchToMergeBase(repository, base, head);
    return commitMessages(repository, [base], [head]);
  });
  return fetched ?? messages;
}

const isMerged = ({ state, merged_at }: PullRequest): boolean => state !== 'open' && merged_at !== null;

/** Asks in order of how far each answer can be trusted. After one failure, the API is not asked about commits again. */
function pullFinder(
  { api, repository }: Job,
  queue?: Queue,
): (commit: string, message: string) => Promise<PullRequest | undefined> {
  let lookups = MAX_LOOKUPS;
  return async (commit, message) => {
    if (!api) return undefined;
    const number = queue?.get(commit);
    const queued =
      number && (await attempt(`read the waivers of pull request ${number}`, () => api.pullRequest(number)));
    if (queued) return queued;

    // A pull request that was merged by a plain push is still open for a moment, but its head is the merge's parent.
    const isPlausible = (pull: PullRequest): boolean =>
      (pull.merge_commit_sha === undefined ? isMerged(pull) : pull.merge_commit_sha === commit) ||
      (!!queue && pull.state === 'open') ||
      parentsOf(repository, [commit])[0]!.includes(pull.head?.sha, 1);
    const associated =
      lookups-- > 0
        ? await attempt('look for waivers in merged pull requests', () => api.pullRequestsWith(commit))
        : [];
    if (!associated) lookups = 0;
    const found = associated?.find(isPlausible) ?? associated?.find(isMerged);
    const subject = NUMBER_IN_SUBJECT.exec(message.split('\n', 1)[0]!);
    if (found || !subject) return found;

    // Anyone can write a number in a subject, so the pull request has to agree.
    const named = await api.pullRequest(Number(subject[1] ?? subject[2])).catch(() => undefined);
    return named && isPlausible(named) ? named : undefined;
  };
}

/** In the queue, only the last of a rebased pull request's commits is named. The others keep their messages. */
const wasRebasedFrom = ({ messages }: Owner, message: string): boolean =>
  messages.some(({ text }) => text.trim() === message.trim());

/** Oldest first. */
export async function sharesOf(job: Job, base: string, head: string, queue?: Queue): Promise<Share[]> {
  const messages = new Map(messagesBetween(job.repository, [base], [head]).map(({ commit, text }) => [commit, text]));
  const findPull = pullFinder(job, queue);
  const shares: Share[] = [];
  for (const commit of firstParentLine(job.repository, base, head)) {
    const [message, later] = [messages.get(commit)!, shares.at(-1)];
    if (queue && !queue.has(commit) && later?.owner && wasRebasedFrom(later.owner, message)) continue;
    const pull = await findPull(commit, message);
    if (later && pull?.number === later.owner?.pull.number) continue;
    shares.push({ newest: commit, owner: pull && { pull, messages: await messagesOf(job, pull, base) } });
  }
  return shares.reverse();
}
