// What surrounds the Action on GitHub: a repository with pull requests, a checkout, and the runner's files.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { ACTION, callAction, startAction } from './action.js';
import { GitHub, TOKEN } from './github.js';
import { ENV, Repo, temporaryFolder } from './repo.js';
import { FILES } from './shop.js';

export const NO_COMMIT = '0'.repeat(40);

const DEFAULTS = Object.fromEntries(Object.entries(ACTION.inputs).map(([name, input]) => [name, input.default]));
const REPOSITORY = { id: 1, default_branch: 'main', owner: { login: 'acme' } };
const RUNNER_ENV = Object.fromEntries(Object.entries(ENV).filter(([name]) => !/^INPUT_|_proxy$/i.test(name)));

function annotationsIn(log) {
  return [...log.matchAll(/^::(error|warning|notice) (.*?)::(.*)$/gm)].map(([, severity, properties, message]) => ({
    severity,
    ...Object.fromEntries(properties.split(',').map((pair) => pair.split('=').map(decodeURIComponent))),
    message: decodeURIComponent(message),
  }));
}

export class Project {
  #clock = 0;
  #runs = 0;

  /** `files` are committed on `main`. */
  static async start(files = FILES) {
    const origin = Repo.create(files).commit('Base');
    return Object.assign(new Project(), { origin, github: await GitHub.start(origin) });
  }

  idOf(revision) {
    return this.origin.git('rev-parse', revision);
  }

  /** Commits `change` on a branch, which starts from `main` if it is new. Gives the commit. */
  commit(branch, change, message = 'Change') {
    const isNew = !this.origin.git('branch', '--list', branch);
    this.origin.git('checkout', '-q', ...(isNew ? ['-b', branch, 'main'] : [branch]));
    change(this.origin);
    const commit = this.origin.commit(message).git('rev-parse', 'HEAD');
    this.origin.git('checkout', '-q', 'main');
    return commit;
  }

  /** Opens or updates a pull request from `branch`, with its trial merge. Gives its state at this moment. */
  pull(branch, { number = 1, conflicts = false, ...fields } = {}) {
    const { origin, github } = this;
    origin.git('update-ref', `refs/pull/${number}/head`, branch);
    if (!conflicts) {
      origin.git('checkout', '-q', '--detach', 'main');
      origin.git('merge', '-q', '--no-ff', '-m', 'Trial merge', branch);
      origin.git('update-ref', `refs/pull/${number}/merge`, 'HEAD');
      origin.git('checkout', '-q', 'main');
    }
    github.pulls.set(number, {
      ...{ number, state: 'open', body: null, labels: [], merged_at: null },
      base: { ref: 'main', sha: this.idOf('main'), repo: REPOSITORY },
      ...github.pulls.get(number),
      head: { ref: branch, sha: this.idOf(branch), repo: REPOSITORY },
      merge_commit_sha: conflicts ? null : this.idOf(`refs/pull/${number}/merge`),
      updated_at: new Date(Date.UTC(2025, 0, 1, 0, this.#clock++)).toISOString(),
      ...fields,
    });
    return structuredClone(github.pulls.get(number));
  }

  /** Brings a pull request onto the end of `branch` as GitHub would, by `merge`, `squash` or `rebase`. */
  apply({ number, head }, method, branch) {
    const { origin } = this;
    origin.git('checkout', '-q', branch);
    const before = this.idOf('HEAD');
    if (method === 'merge') origin.git('merge', '--no-ff', '-m', `Merge pull request #${number} from acme`, head.sha);
    if (method === 'rebase') origin.git('cherry-pick', `${before}..${head.sha}`);
    if (method === 'squash') {
      origin.git('merge', '--squash', head.sha);
      origin.commit(`Title (#${number})`);
    }
    origin.git('checkout', '-q', 'main');
    return origin.git('rev-list', `${before}..${branch}`).split('\n');
  }

  merge(pull, method) {
    const commits = this.apply(pull, method, 'main');
    const merged = { state: 'closed', merged_at: pull.updated_at, merge_commit_sha: this.idOf('main') };
    const stored = Object.assign(this.github.pulls.get(pull.number), merged);
    for (const commit of commits) this.github.associated.set(commit, stored);
  }

  /** One commit, at depth 1 and detached, as actions/checkout leaves it. */
  checkout(commit, { depth = ['--depth=1'], remote = pathToFileURL(this.origin.dir).href } = {}) {
    const clone = Repo.create();
    clone.git('remote', 'add', 'origin', remote);
    clone.git('fetch', '-q', ...depth, pathToFileURL(this.origin.dir).href, commit);
    clone.git('checkout', '-q', '--detach', commit);
    return clone;
  }

  /** With `env` or `nodeArgs`, or `asProcess`, the built Action is started. Otherwise its source is called. */
  async run(eventName, event, sha, options = {}) {
    const { inputs, env, clone = this.checkout(sha), nodeArgs, asProcess = Boolean(env ?? nodeArgs) } = options;
    const files = { event: typeof event === 'string' ? event : JSON.stringify(event), output: '', summary: '' };
    const runner = new Repo(temporaryFolder()).writeAll(files);
    const given = Object.entries({ ...DEFAULTS, token: TOKEN, ...inputs });
    const variables = {
      ...RUNNER_ENV,
      ...Object.fromEntries(given.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value ?? ''])),
      GITHUB_API_URL: this.github.url,
      GITHUB_SERVER_URL: this.github.url,
      GITHUB_REPOSITORY: 'acme/app',
      GITHUB_WORKSPACE: clone.dir,
      GITHUB_EVENT_NAME: eventName,
      GITHUB_EVENT_PATH: runner.path('event'),
      GITHUB_OUTPUT: runner.path('output'),
      GITHUB_STEP_SUMMARY: runner.path('summary'),
      GITHUB_SHA: sha,
      GITHUB_RUN_ID: String(++this.#runs),
      RUNNER_TEMP: runner.dir,
      ...env,
    };
    const { status, log } = await (asProcess ? startAction(clone.dir, variables, nodeArgs) : callAction(variables));
    const pairs = [...runner.read('output').matchAll(/^(\w+)<<.*\r?\n(.*)/gm)];
    const outputs = Object.fromEntries(pairs.map(([, name, value]) => [name, value]));
    const report = outputs.report && JSON.parse(fs.readFileSync(outputs.report, 'utf8'));
    return { status, log, outputs, report, clone, summary: runner.read('summary'), annotations: annotationsIn(log) };
  }

  runPull(pull, options) {
    return this.run('pull_request', { pull_request: pull }, pull.merge_commit_sha, options);
  }

  /** The `workflow_run` job that follows a run for `pull`, with the default branch checked out. */
  runAfter({ head }, savedReport, fields) {
    const run = { event: 'pull_request', head_sha: head.sha, head_branch: head.ref, head_repository: head.repo };
    const event = { workflow_run: { ...run, pull_requests: [], ...fields } };
    return this.run('workflow_run', event, this.idOf('main'), { inputs: { 'saved-report': savedReport } });
  }

  runPush(branch, before, fields, options) {
    const after = this.idOf(branch);
    return this.run(
      'push',
      { ref: `refs/heads/${branch}`, before, after, repository: REPOSITORY, ...fields },
      after,
      options,
    );
  }
}

/** A project with one open pull request that makes `change` on the branch `work`. */
export async function pullRequest(change, { files, message, ...fields } = {}) {
  const project = await Project.start(files);
  project.commit('work', change, message);
  return { project, github: project.github, pull: project.pull('work', fields) };
}
