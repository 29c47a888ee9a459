// Runs git. A library would take most of the hook's 20 ms to load, and cannot pass input to `cat-file --batch`.
import { spawnSync } from 'node:child_process';
import { once } from '../support/collections.js';
import { GateError } from '../support/errors.js';
import { isOlder, versionIn } from '../support/versions.js';

/** Settings of the caller's that would change how git reads our paths or writes a diff. */
const DISTURBING = /^GIT_(?:(?:LITERAL|GLOB|NOGLOB|ICASE)_PATHSPECS|DIFF_OPTS|EXTERNAL_DIFF)$/;

/** Keeps GIT_INDEX_FILE: under `git commit -a` it names the only index that holds the commit. */
export const gitEnvironment = once((): NodeJS.ProcessEnv => {
  const env: NodeJS.ProcessEnv = {};
  for (const name of Object.keys(process.env)) if (!DISTURBING.test(name)) env[name] = process.env[name];
  return Object.assign(env, { LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0' });
});

export interface GitResult {
  ok: boolean;
  /** Output went past `maxBuffer`. */
  overflowed: boolean;
  stdout: Buffer;
  stderr: string;
}

export interface GitOptions {
  input?: string;
  maxBuffer?: number;
  env?: NodeJS.ProcessEnv;
  /** In milliseconds. */
  timeout?: number;
}

export function tryGit(cwd: string, args: string[], options: GitOptions = {}): GitResult {
  const { input, maxBuffer = 2 ** 30, env, timeout } = options;
  const stdin = input === undefined ? 'ignore' : 'pipe';
  const result = spawnSync('git', args, {
    cwd,
    input,
    maxBuffer,
    timeout,
    env: env ? { ...gitEnvironment(), ...env } : gitEnvironment(),
    stdio: [stdin, 'pipe', 'pipe'],
    windowsHide: true,
  });
  const code = (result.error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ETIMEDOUT') return { ok: false, overflowed: false, stdout: result.stdout, stderr: 'it took too long' };
  if (result.error && code !== 'ENOBUFS' && code !== 'EPIPE') {
    throw new GateError(`cannot run git in ${cwd} (${code})`, 'check that the folder exists and git is on PATH');
  }
  const overflowed = code === 'ENOBUFS';
  return { ok: result.status === 0 && !overflowed, overflowed, stdout: result.stdout, stderr: String(result.stderr) };
}

/** The first with `git diff --no-relative`. */
const OLDEST_GIT = '2.28';

export function oldGitError(): GateError | undefined {
  const version = versionIn(tryGit(process.cwd(), ['version']).stdout.toString());
  if (!version || !isOlder(version, OLDEST_GIT)) return undefined;
  return new GateError(`git ${version} is too old: flowgraph-gate needs git ${OLDEST_GIT} or later`, 'upgrade git');
}

/** The version is checked only here, since asking on every run would cost a process. */
export function gitFailure(args: string[], stderr: string): GateError {
  const tooOld = /usage|unknown|invalid option|unrecognized/.test(stderr) && oldGitError();
  if (tooOld) return tooOld;
  const remedy = /promisor|missing|unable to read|bad object/.test(stderr)
    ? 'the clone lacks an object; run `git fetch` with the network up, or `git fsck`'
    : 'fix what git reports, then run again';
  return new GateError(`git ${args[0]} failed: ${stderr.trim() || 'no message'}`, remedy);
}

export function git(cwd: string, args: string[], options?: GitOptions): Buffer {
  const result = tryGit(cwd, args, options);
  if (!result.ok) throw gitFailure(args, result.stderr);
  return result.stdout;
}
