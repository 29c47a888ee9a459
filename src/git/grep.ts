import type { Repository } from './repository.js';
import { type GitResult, gitFailure, tryGit } from './run.js';

/** A pattern that may start with any character has to be tried at each, which takes several times as long. */
const withLookbehinds = (pattern: string): string =>
  pattern.replace(/\(\^\|\[\^((?:\[:\w+:\]|[\w-])+)\]\)/g, '(?<![$1])');

/**
 * The files below `folder`, in a commit or else the index, that match one of the regular expressions.
 * These must mean the same to POSIX and to Perl.
 */
export function filesMatching(
  { root }: Repository,
  commit: string | undefined,
  folder: string,
  patterns: string[],
  skippedEndings: string[] = [],
): string[] {
  const options = ['-l', '-z', '-i', '--text', '--no-color', '--no-textconv', '--no-recurse-submodules'];
  const skipped = skippedEndings.map((ending) => `:(top,exclude)*${ending}`);
  const args = ['grep', ...options, '-f', '-', commit ?? '--cached', '--', `:(top,literal)${folder}`, ...skipped];
  const search = (syntax: string, all: string[]): GitResult =>
    tryGit(root, args.toSpliced(1, 0, syntax), { input: all.map((pattern) => `${pattern}\n`).join('') });
  // Perl's expressions are quicker, but not every git is built with them.
  const quick = search('-P', patterns.map(withLookbehinds));
  const { ok, stdout, stderr } = quick.ok || quick.stderr === '' ? quick : search('-E', patterns);
  // Finding nothing is a failure too, but a silent one.
  if (!ok && stderr !== '') throw gitFailure(args, stderr);
  const found = stdout.toString().split('\0').filter(Boolean);
  return commit ? found.map((path) => path.slice(commit.length + 1)) : found;
}
