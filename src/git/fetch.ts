// Gets single commits from `origin` into a checkout, without moving any ref or file.
import { GateError } from '../support/errors.js';
import type { Repository } from './repository.js';
import { resolveCommits } from './revisions.js';
import { gitEnvironment, tryGit } from './run.js';

const PATIENCE_MILLISECONDS = 10 * 60_000;
const REMEDY =
  'give the job `contents: read` and run it again, or check out with `fetch-depth: 0`; ' +
  'a run for a commit that was force-pushed away cannot be repeated';

export const basicCredentials = (token: string): string => Buffer.from(`x-access-token:${token}`).toString('base64');

/**
 * Has git send `token` to `server` and nowhere else, unless the checkout kept credentials of its own. It travels in
 * the environment of this process's git commands, so it is in no file or command line, and a partial clone's own
 * fetches have it too.
 */
export function authenticate({ root }: Repository, server: string, token: string): void {
  const scope = `${new URL(server).origin}/`;
  const kept = tryGit(root, ['config', '--get-urlmatch', 'http.extraheader', scope]).stdout.toString();
  if (/^authorization:/im.test(kept)) return;
  const env = gitEnvironment();
  // Git would take the header along to wherever a redirect leads.
  const settings = { extraheader: `Authorization: Basic ${basicCredentials(token)}`, followRedirects: 'false' };
  for (const [name, value] of Object.entries(settings)) {
    const index = Number(env.GIT_CONFIG_COUNT || 0);
    env[`GIT_CONFIG_KEY_${index}`] = `http.${scope}.${name}`;
    env[`GIT_CONFIG_VALUE_${index}`] = value;
    env.GIT_CONFIG_COUNT = String(index + 1);
  }
}

function askOrigin({ root }: Repository, args: string[], purpose: string): string {
  const options = { env: { GIT_TERMINAL_PROMPT: '0' }, timeout: PATIENCE_MILLISECONDS };
  const { ok, stdout, stderr } = tryGit(root, args, options);
  if (!ok) throw new GateError(`cannot ${purpose} from origin: ${stderr.trim() || 'git gave no reason'}`, REMEDY);
  return stdout.toString();
}

/** The commit id of each ref of `origin` that matches one of `patterns`. */
export function remoteRefs(repository: Repository, patterns: string[]): Map<string, string> {
  const listing = askOrigin(repository, ['ls-remote', 'origin', ...patterns], `read ${patterns.join(', ')}`);
  return new Map([...listing.matchAll(/^([0-9a-f]+)\t(.+)$/gm)].map(([, id, ref]) => [ref!, id!]));
}

/** The tip of a branch of `origin`. If that cannot be asked, the clone's copy of it or else `fallback` will do. */
export function branchTip(repository: Repository, branch: string, fallback?: string): string | undefined {
  const ref = `refs/heads/${branch}`;
  try {
    return remoteRefs(repository, [ref]).get(ref);
  } catch (error) {
    const known = [`refs/remotes/origin/${branch}`, ...(fallback ? [fallback] : [])];
    const local = resolveCommits(repository, known).find(Boolean);
    if (!local) throw error;
    return local;
  }
}

export function fetchFromOrigin(repository: Repository, commits: string[], depth: string[]): void {
  const args = ['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', '--no-auto-gc', ...depth, 'origin'];
  askOrigin(repository, [...args, ...commits], `fetch ${commits.map((id) => id.slice(0, 7)).join(', ')}`);
}

/** Fetches those of the commit ids that the clone lacks. A complete clone stays complete. */
export function fetchCommits(repository: Repository, commits: string[]): void {
  const present = resolveCommits(repository, commits);
  const missing = commits.filter((_, index) => !present[index]);
  if (missing.length > 0) fetchFromOrigin(repository, missing, repository.shallow ? ['--depth=1'] : []);
}
