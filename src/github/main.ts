// One run of the Action: find the change that the event is about, judge it, and tell people.
import { context } from '@actions/github';
import { linksTo } from '../report/markdown-findings.js';
import { fence } from '../report/markdown-text.js';
import type { Report } from '../rules/report.js';
import { GateError, explain } from '../support/errors.js';
import { shorten } from '../support/text.js';
import type { PullRequest } from './api.js';
import { type Job, openJob } from './job.js';
import { logError, withoutToken } from './log.js';
import { judgeMergeGroup } from './merge-group.js';
import { publish, retract } from './publish.js';
import { type PullRequestResult, judgePullRequest } from './pull-request.js';
import { type Push, judgePush } from './push.js';
import { showResults, writeOutputs, writeSummary } from './results.js';
import { pullRequestOf, savedResult } from './workflow-run.js';

const MAX_ERROR_LENGTH = 4000;

async function judgeEvent(job: Job, pull: PullRequest | undefined): Promise<PullRequestResult> {
  const { eventName, payload } = context;
  const linked = (report: Report): PullRequestResult => ({ report, linker: linksTo(job.url, report.scope) });
  if (pull) return judgePullRequest(job, pull);
  if (eventName === 'push') return linked(await judgePush(job, payload as Push));
  if (eventName === 'merge_group') return linked(await judgeMergeGroup(job, payload.merge_group ?? {}));
  throw new GateError(
    `this ${eventName} event names no change to check`,
    'run on pull_request, pull_request_target, merge_group or push, or use `flowgraph-gate impact BASE`',
  );
}

async function showFailure(error: unknown, job: Job | undefined, pull: PullRequest | undefined): Promise<void> {
  const cause = shorten(withoutToken(explain(error)), MAX_ERROR_LENGTH);
  const markdown = `### ❌ flowgraph-gate: could not check\n\n${fence(cause, 'text')}`;
  await writeSummary(markdown);
  await writeOutputs({ verdict: 'error' });
  if (job && pull) await retract(job, pull, markdown);
}

/** Gives the exit status: 0 pass, 1 blocked, 2 could not check. */
export async function runAction(): Promise<number> {
  const { eventName, payload } = context;
  const isPullRequest = ['pull_request', 'pull_request_target'].includes(eventName);
  let pull = isPullRequest ? (payload.pull_request as PullRequest | undefined) : undefined;
  let job: Job | undefined;
  try {
    job = openJob();
    if (eventName === 'workflow_run') {
      pull = await pullRequestOf(job, payload.workflow_run ?? {});
      if (pull) await publish(job, pull, savedResult(job, pull));
      // The pull request's own run carries the verdict. This one belongs to the default branch.
      return 0;
    }
    const result = await judgeEvent(job, pull);
    await showResults(job.repository, result);
    if (pull) await publish(job, pull, result);
    return result.report.verdict === 'pass' ? 0 : 1;
  } catch (error) {
    await showFailure(error, job, pull);
    logError(error);
    return 2;
  }
}
