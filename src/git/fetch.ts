// Gets single commits from `origin` into a checkout, without moving any ref or file.
import { simpleGit } from 'simple-git';
import { GateError, explain } from '../support/errors.js';
import type { Repository } from './repository.js';
import { resolveCommits } from './revisions.js';
import { gitEnvironment, tryGit } from './run.js';

const SILENCE_MILLISECONDS = 10 * 60_000;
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

async function askOrigin({ root }: Repository, args: string[], purpose: string): Promise<string> {
  const env = { ...gitEnvironment(), GIT_TERMINAL_PROMPT: '0' };
  const client = simpleGit({
    baseDir: root,
    // The runner's own git settings hold its proxy and certificates, and simple-git drops what is not named here.
    allowEnvironment: Object.keys(env),
    allowConfig: Object.entries(env).flatMap(([name, key]) => (name.startsWith('GIT_CONFIG_KEY_') ? key : [])),
    unsafe: { allowUnsafeConfigEnvCount: true },
    timeout: { block: SILENCE_MILLISECONDS },
    // By default a failure that prints nothing counts as success.
    errors: (error, { exitCode }) => error ?? (exitCode === 0 ? undefined : Buffer.from(`exit status ${exitCode}`)),
  });
  try {
    return await client.env(env).raw(args);
  } catch (error) {
    throw new GateError(`cannot ${purpose} from origin: ${explain(error).trim()}`, REMEDY);
  }
}

/** The commit id of each ref of `origin` that matches one of `patterns`. */
export async function remoteRefs(repository: Repository, patterns: string[]): Promise<Map<string, string>> {
  const listing = await askOrigin(repository, ['ls-remote', 'origin', ...patterns], `read ${patterns.join(', ')}`);
  return new Map([...listing.matchAll(/^([0-9a-f]+)\t(.+)$/gm)].map(([, id, ref]) => [ref!, id!]));
}

/** The tip of a branch of `origin`. If that cannot be asked, the clone's copy of it or else `fallback` will do. */
export async function branchTip(
  repository: Repository,
  branch: string,
  fallback?: string,
): Promise<string | undefined> {
  const ref = `refs/heads/${branch}`;
  try {
    return (await remoteRefs(repository, [ref])).get(ref);
  } catch (error) {
    const known = [`refs/remotes/origin/${branch}`, ...(fallback ? [fallback] : [])];
    const local = resolveCommits(repository, known).find(Boolean);
    if (!local) throw error;
    return local;
  }
}

export async function fetchFromOrigin(repository: Repository, commits: string[], depth: string[]): Promise<void> {
  const args = ['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', '--no-auto-gc', ...depth, 'origin'];
  await askOrigin(repository, [...args, ...commits], `fetch ${commits.map((id) => id.slice(0, 7)).join(', ')}`);
}

/** Fetches those of the commit ids that the clone lacks. A complete clone stays complete. */
export async function fetchCommits(repository: Repository, commits: string[]): Promise<void> {
  const present = resolveCommits(repository, commits);
  const missing = commits.filter((_, index) => !present[index]);
  if (missing.length > 0) await fetchFromOrigin(repository, missing, repository.shallow ? ['--depth=1'] : []);
}
