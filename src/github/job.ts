// What every part of one run shares.
import { createHash } from 'node:crypto';
import { context } from '@actions/github';
import type { CheckOptions, WaiverText } from '../gate/options.js';
import { checkCommits } from '../gate/run.js';
import { authenticate, fetchFromOrigin } from '../git/fetch.js';
import { trustCheckout } from '../git/ownership.js';
import { type Repository, findRepository } from '../git/repository.js';
import { fromRoot } from '../graph-files/load.js';
import { inference } from '../infer/entry.js';
import type { Report } from '../rules/report.js';
import { GateError } from '../support/errors.js';
import { Api, type PullRequest } from './api.js';
import { type Inputs, readInputs } from './inputs.js';

export interface Job {
  inputs: Inputs;
  repository: Repository;
  /** Absent without a token. */
  api: Api | undefined;
  /** The repository's web page. */
  url: string;
  /** Tells this job's comments from those of a job with other graphs. */
  key: string;
}

export type Waivers = Pick<CheckOptions, 'waivers' | 'waiveAll'>;

/** A short name for `value` that is safe inside an HTML comment. */
export const fingerprint = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 12);

export function openJob(): Job {
  const inputs = readInputs();
  const { directory, workspace, token, graphs } = inputs;
  trustCheckout(directory, workspace);
  const repository = findRepository(directory);
  if (!repository) {
    const remedy = 'run actions/checkout before this step, and set working-directory to its `path` if it has one';
    throw new GateError(`${directory} is not in a git repository`, remedy);
  }
  if (token) authenticate(repository, context.serverUrl, token);
  return {
    inputs,
    repository,
    api: token ? new Api(token) : undefined,
    url: `${context.serverUrl}/${context.repo.owner}/${context.repo.repo}`,
    key: fingerprint(graphs.length ? graphs.map((file) => fromRoot(repository, file)).sort() : repository.prefix),
  };
}

export function judge({ repository, inputs }: Job, from: string, to: string, waivers: Waivers): Promise<Report> {
  const deepen = (commit: string, count: number): void => fetchFromOrigin(repository, [commit], [`--deepen=${count}`]);
  const { graphs, failOn, infer } = inputs;
  return checkCommits(repository, from, to, { graphs, failOn, infer, inference, deepen, ...waivers });
}

/** Those in `messages`, and in the description and the label of `pull`, which the report calls `name`. */
export function waiversOf({ inputs }: Job, pull: PullRequest, name: string, messages: WaiverText[]): Waivers {
  const label = pull.labels?.find((one) => one.name.toLowerCase() === inputs.waiverLabel.toLowerCase());
  return {
    waivers: [...messages, { text: pull.body ?? '', origin: `${name} description` }],
    waiveAll: label && { reason: `labelled "${label.name}"`, origin: `${name} label` },
  };
}

/** An id from an event goes to git as an argument, so it has to be one. */
export function commitId(value: unknown, field: string): string {
  if (typeof value === 'string' && /^[0-9a-f]{40,64}$/.test(value)) return value;
  throw new GateError(`the event has no commit id in ${field}`, 'check that GITHUB_EVENT_PATH names the event file');
}
