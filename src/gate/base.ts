// The commits that a check starts from and ends at.
import fs from 'node:fs';
import path from 'node:path';
import type { Repository } from '../git/repository.js';
import { type CommitMessage, branchOf, resolveCommits, resolveLater, unknownRevision } from '../git/revisions.js';
import { GateError } from '../support/errors.js';

export interface Range {
  /** The merge base, or the empty tree before the first commit. */
  from: string;
  /** The tip of the base branch. */
  base: string | undefined;
  baseName?: string;
  /** None before the first commit, and several during a merge. */
  heads: string[];
  messages: CommitMessage[];
}

export interface RangeRequest {
  /** Named by the user. */
  base?: string | undefined;
  /** From `meta.gate.base`. */
  configuredBase?: string | undefined;
  /** A commit id. By default HEAD, and whatever is being merged into it. */
  head?: string | undefined;
}

export class UnrelatedHistories extends GateError {}

const USUAL_BASES = [
  'refs/remotes/origin/HEAD',
  'refs/remotes/origin/main',
  'refs/remotes/origin/master',
  'refs/heads/main',
  'refs/heads/master',
];

function mergeHeads({ gitDir }: Repository): string[] {
  const file = path.join(gitDir, 'MERGE_HEAD');
  return fs.existsSync(file) ? (fs.readFileSync(file, 'latin1').match(/^[0-9a-f]{40,64}/gm) ?? []) : [];
}

/** Call before reading the graphs that may configure another base, so that one git process serves both. */
export const expectRange = (repository: Repository, base: string | undefined): (() => (string | undefined)[]) =>
  resolveLater(repository, ['HEAD', ...(base === undefined ? USUAL_BASES : [base])]);

export function rangeOf(
  repository: Repository,
  { base, configuredBase, head }: RangeRequest,
  expected = expectRange(repository, base),
): Range {
  // A CI checkout often has the configured branch only as a remote one.
  const names =
    base !== undefined ? [base] : configuredBase ? [configuredBase, `origin/${configuredBase}`] : USUAL_BASES;
  const [current, ...tips] =
    base === undefined && configuredBase ? resolveCommits(repository, ['HEAD', ...names]) : expected();
  const heads = head ? [head] : current ? [current, ...mergeHeads(repository)] : [];
  const chosen = tips.findIndex(Boolean);
  if (chosen === -1 && base !== undefined) throw unknownRevision(repository, base);
  if (heads.length === 0) return { from: repository.emptyTree, base: undefined, heads, messages: [] };
  if (chosen === -1 && configuredBase) {
    const remedy = `fetch it with \`git fetch origin ${configuredBase}:refs/remotes/origin/${configuredBase}\`, or correct the graph`;
    throw new GateError(`meta.gate.base is "${configuredBase}", which is not a known revision`, remedy);
  }

  const tip = tips[chosen] ?? current ?? heads[0]!;
  const { from, messages } = branchOf(repository, tip, heads);
  const name = names[chosen]?.replace(/^refs\/\w+\//, '') ?? 'HEAD';
  if (from) return { from, base: tip, baseName: name, heads, messages };
  if (repository.shallow) {
    const remedy = 'run `git fetch --unshallow`, or check out with `fetch-depth: 0`';
    throw new GateError(`this shallow clone lacks the merge base with ${name}`, remedy);
  }
  // An orphan branch has no base but its own tip.
  if (base === undefined && !head) return { from: heads[0]!, base: heads[0], heads, messages: [] };
  throw new UnrelatedHistories(
    `no merge base with ${name}: the histories are unrelated`,
    'name the branch that this one started from',
  );
}
