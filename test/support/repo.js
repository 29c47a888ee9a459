// Real git repositories in temporary folders, and the command run in them.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { spawnSync } from './quick-spawn.js';

export const PROJECT = path.resolve(import.meta.dirname, '../..');
export const CLI = path.join(PROJECT, 'dist/cli.js');

/** Free of the developer's git settings, and of the hook or CI job that the tests may run in. */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(GIT_|GITHUB_|CI$|CI_|BITBUCKET_|SYSTEM_PULLREQUEST_|HUSKY|NODE_EXTRA_CA_CERTS$)/.test(name),
    ),
  ),
  GIT_CONFIG_GLOBAL: path.join(import.meta.dirname, 'gitconfig'),
  GIT_CONFIG_NOSYSTEM: '1',
  XDG_CACHE_HOME: path.join(PROJECT, 'node_modules/.cache'),
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.invalid',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.invalid',
};

/** Removed when the test ends. */
export function temporaryFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'flowgraph-gate-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A graph from `{ id: loc }` (or `{ id: fields }`) and `[from, to, extra?]` contracts. */
export function graphOf(nodes, edges = [], rest = {}) {
  const node = ([id, loc]) => [id, { kind: id.split(':')[0], ...(typeof loc === 'string' ? { loc } : loc) }];
  const graph = {
    $flowgraph: '2.1',
    meta: { name: 'test' },
    nodes: Object.fromEntries(Object.entries(nodes).map(node)),
    edges: edges.map(([from, to, extra]) => ({ from, to, rel: 'co_change', ...extra })),
    ...rest,
  };
  return `${JSON.stringify(graph, null, 2)}\n`;
}

let blankFiles;

/** Git makes the first, and the rest are copies of it. */
function initialise(repo) {
  if (!blankFiles) {
    repo.git('init', '-q', '-b', 'main', '--template=');
    blankFiles = Object.fromEntries(['.git/HEAD', '.git/config'].map((file) => [file, repo.read(file)]));
  }
  for (const folder of ['objects', 'refs/heads', 'hooks', 'info']) {
    fs.mkdirSync(repo.path(`.git/${folder}`), { recursive: true });
  }
  repo.writeAll(blankFiles);
}

export class Repo {
  constructor(dir) {
    this.dir = dir;
  }

  /** A new repository on `main` that holds `files`, uncommitted. */
  static create(files = {}, initArgs = []) {
    const repo = new Repo(temporaryFolder());
    if (initArgs.length > 0) repo.git('init', '-q', '-b', 'main', ...initArgs);
    else initialise(repo);
    return repo.writeAll(files);
  }

  /** `files` committed on `main`, with the branch `work` checked out. */
  static onBranch(files, initArgs) {
    const repo = Repo.create(files, initArgs).commit('Base');
    if (initArgs) return (repo.git('checkout', '-q', '-b', 'work'), repo);
    // The same as that checkout, without a process.
    const branch = { '.git/refs/heads/work': repo.read('.git/refs/heads/main'), '.git/HEAD': 'ref: refs/heads/work\n' };
    return repo.writeAll(branch);
  }

  path(file) {
    return path.join(this.dir, file);
  }

  git(...args) {
    const { status, stdout, stderr } = spawnSync('git', args, { cwd: this.dir, env: ENV, encoding: 'utf8' });
    if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stderr}${stdout}`);
    return stdout.trim();
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  write(file, content) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), content);
    return this;
  }

  writeAll(files) {
    for (const [file, content] of Object.entries(files)) this.write(file, content);
    return this;
  }

  edit(file, from, to) {
    const text = this.read(file);
    if (!text.includes(from)) throw new Error(`${file} does not contain ${from}`);
    return this.write(
      file,
      text.replace(from, () => to),
    );
  }

  editJson(file, change) {
    const value = JSON.parse(this.read(file));
    change(value);
    return this.write(file, `${JSON.stringify(value, null, 2)}\n`);
  }

  move(from, to) {
    fs.mkdirSync(path.dirname(this.path(to)), { recursive: true });
    fs.renameSync(this.path(from), this.path(to));
    return this;
  }

  remove(file) {
    fs.rmSync(this.path(file), { recursive: true });
    return this;
  }

  stage() {
    this.git('add', '-A');
    return this;
  }

  commit(message = 'Change') {
    this.stage().git('commit', '-q', '--allow-empty', '-m', message);
    return this;
  }

  /** Starts the built command. Gives `{ status, stdout, stderr }`. */
  run(args, { cwd = '.', env, input, nodeArgs = [] } = {}) {
    const options = { cwd: this.path(cwd), env: { ...ENV, ...env }, input, encoding: 'utf8', maxBuffer: 2 ** 28 };
    return spawnSync(process.execPath, [...nodeArgs, CLI, ...args], options);
  }

  /** As `run`, in this process, which is several times quicker. For tests of what a command says or writes. */
  async call(args, { cwd = '.' } = {}) {
    const { runCommandLine } = await import('../../src/commands/dispatch.js');
    const output = { 1: '', 2: '' };
    const { writeSync } = fs;
    const spy = vi.spyOn(fs, 'writeSync').mockImplementation((descriptor, bytes, ...rest) => {
      if (!(descriptor in output)) return writeSync(descriptor, bytes, ...rest);
      output[descriptor] += bytes;
      return bytes.length;
    });
    process.chdir(this.path(cwd));
    try {
      return { status: await runCommandLine(args), stdout: output[1], stderr: output[2] };
    } finally {
      process.chdir(PROJECT);
      spy.mockRestore();
    }
  }

  /** The parsed output of a command called with `--format json`. */
  async json(...args) {
    const { status, stdout, stderr } = await this.call([...args, '--format', 'json']);
    if (status !== 0 && status !== 1) throw new Error(`exit ${status}: ${stderr}`);
    return JSON.parse(stdout);
  }
}
