import type { Repository } from './repository.js';
import { gitFailure, tryGit } from './run.js';

/** The files below `folder`, in a commit or else the index, that match one of the extended regular expressions. */
export function filesMatching(
  { root }: Repository,
  commit: string | undefined,
  folder: string,
  patterns: string[],
  skippedEndings: string[] = [],
): string[] {
  const options = ['-l', '-z', '-i', '-E', '--text', '--no-color', '--no-textconv', '--no-recurse-submodules'];
  const skipped = skippedEndings.map((ending) => `:(top,exclude)*${ending}`);
  const args = ['grep', ...options, '-f', '-', commit ?? '--cached', '--', `:(top,literal)${folder}`, ...skipped];
  const { ok, stdout, stderr } = tryGit(root, args, { input: patterns.map((pattern) => `${pattern}\n`).join('') });
  // Finding nothing is a failure too, but a silent one.
  if (!ok && stderr !== '') throw gitFailure(args, stderr);
  const found = stdout.toString().split('\0').filter(Boolean);
  return commit ? found.map((path) => path.slice(commit.length + 1)) : found;
}
