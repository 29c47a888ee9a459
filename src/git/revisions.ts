import { GateError } from '../support/errors.js';
import { readObjects } from './objects.js';
import type { Repository } from './repository.js';
import { git, gitFailure, tryGit } from './run.js';

export interface CommitMessage {
  commit: string;
  text: string;
}

/** The commit id of each revision, or `undefined` for one that does not exist. */
export function resolveCommits(repository: Repository, revisions: string[]): (string | undefined)[] {
  const names = revisions.map((revision) => `${revision}^{commit}`);
  return readObjects(repository, names).map((object) => object?.id);
}

export function unknownRevision(repository: Repository, revision: string): GateError {
  const fetch = repository.shallow ? '`git fetch --unshallow origin` (this clone is shallow)' : '`git fetch origin`';
  return new GateError(`unknown revision "${revision}"`, `check the spelling with \`git branch -a\`, or run ${fetch}`);
}

/** Where `base` and the merge of `heads` part, if they share history. All are commit ids. */
export function mergeBase(repository: Repository, base: string, heads: string[]): string | undefined {
  if (heads.includes(base)) return base;
  const args = ['merge-base', base, ...heads];
  const { ok, stdout, stderr } = tryGit(repository.root, args);
  if (!ok && /^(fatal|error)/m.test(stderr)) throw gitFailure(args, stderr);
  return stdout.toString().trim() || undefined;
}

/** The messages of the commits that `heads` have and `bases` lack. All are commit ids. */
export function messagesBetween(repository: Repository, bases: string[], heads: string[]): CommitMessage[] {
  if (heads.every((head) => bases.includes(head))) return [];
  const range = [...heads, ...bases.map((base) => `^${base}`)];
  const output = git(repository.root, ['rev-list', '--encoding=UTF-8', '--format=%B%x00', ...range, '--']).toString();
  return [...output.matchAll(/commit ([0-9a-f]+)\n([^\0]*)\0/g)].map(([, commit, text]) => ({
    commit: commit!,
    text: text!,
  }));
}
