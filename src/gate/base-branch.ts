// Which commits the base may be: one that was typed, or each remote's copy of a branch.
import type { GitObject } from '../git/objects.js';
import { RECENT_COMMITS } from '../git/recent-commits.js';
import { defaultBranchOf, remoteNames } from '../git/remotes.js';
import type { Repository } from '../git/repository.js';
import { commitsLater, fetchCommand, resolveCommits, unknownRevision } from '../git/revisions.js';
import { GateError } from '../support/errors.js';
import type { CiBase } from './ci-base.js';

export interface BaseRequest {
  /** Named by the user. */
  base?: string | undefined;
  ci?: CiBase | undefined;
  /** From `meta.gate.base`. */
  configuredBase?: string | undefined;
}

export interface BaseTip {
  name: string;
  commit: string;
}

const USUAL_BRANCHES = ['main', 'master'];

/** Lists of revisions that may be the base. From each list, the first that exists is taken. */
interface Candidates {
  perRemote: string[][];
  /** Used only if no remote has a copy. */
  fallback: string[];
}

export class BaseFinder {
  private readonly remotes: string[];
  private readonly usual: Candidates;
  private readonly askedEarly: string[];
  private readonly earlyAnswers: () => (GitObject | undefined)[];

  /** Create it before reading the graphs, which may configure another base, so that one git process serves both. */
  constructor(
    private readonly repository: Repository,
    typed: string | undefined,
  ) {
    this.remotes = remoteNames(repository);
    // A remote that was added by hand has no HEAD, but a fork and its upstream name their trunk alike.
    const defaults = this.remotes.flatMap((remote) => defaultBranchOf(repository, remote) ?? []);
    this.usual = this.copiesOf(
      [...new Set(['HEAD', ...defaults, ...USUAL_BRANCHES])],
      USUAL_BRANCHES.map((branch) => `refs/heads/${branch}`),
    );
    this.askedEarly = [...RECENT_COMMITS, ...(typed === undefined ? revisionsIn(this.usual) : [typed])];
    this.earlyAnswers = commitsLater(repository, this.askedEarly);
  }

  /** None before the first commit. */
  head(): string | undefined {
    return this.earlyAnswers()[0]?.id;
  }

  recentCommits(): (GitObject | undefined)[] {
    return this.earlyAnswers().slice(0, RECENT_COMMITS.length);
  }

  /** None if nothing names a base and no usual branch exists. */
  tips({ base, ci, configuredBase }: BaseRequest): BaseTip[] {
    if (base !== undefined) {
      const [commit] = this.resolve([base]);
      if (!commit) throw unknownRevision(this.repository, base);
      return [{ name: base, commit }];
    }
    if (ci) return this.ciTips(ci);
    if (!configuredBase) return this.existing(this.usual);
    const tips = this.branchTips(configuredBase);
    if (tips.length > 0 || !this.head()) return tips;
    const remedy = `fetch it with \`${fetchCommand(this.repository, configuredBase)}\`, or correct the graph`;
    throw new GateError(`meta.gate.base is "${configuredBase}", which is not a known revision`, remedy);
  }

  /** Every branch that might have been the base: each remote's copy, and `main` where `HEAD` is another. */
  rivals(configuredBase: string | undefined): BaseTip[] {
    const usual = configuredBase ? [] : this.existing(this.copiesOf(USUAL_BRANCHES, []));
    return [...this.tips({ configuredBase }), ...usual];
  }

  /** For `origin/HEAD`, the branch that it points at. */
  branchMeant(name: string): string {
    return (name.endsWith('/HEAD') && defaultBranchOf(this.repository, name.slice(0, -'/HEAD'.length))) || name;
  }

  private ciTips(ci: CiBase): BaseTip[] {
    const { source, commit: named, branch } = ci;
    const [commit] = named ? this.resolve([named]) : [];
    const tips = commit ? [{ name: branch || commit.slice(0, 7), commit }] : branch ? this.branchTips(branch) : [];
    if (tips.length > 0) return tips;
    throw new GateError(
      `this clone lacks ${branch || named}, the base of this ${source}`,
      ciRemedy(this.repository, ci),
    );
  }

  private branchTips(branch: string): BaseTip[] {
    return this.existing(this.copiesOf([branch], [branch]));
  }

  private copiesOf(branches: string[], fallback: string[]): Candidates {
    const perRemote = this.remotes.map((remote) => branches.map((branch) => `refs/remotes/${remote}/${branch}`));
    return { perRemote, fallback };
  }

  private existing(candidates: Candidates): BaseTip[] {
    const revisions = revisionsIn(candidates);
    const commits = this.resolve(revisions);
    const firstOf = (list: string[]): BaseTip[] =>
      list
        .flatMap((revision) => {
          const commit = commits[revisions.indexOf(revision)];
          return commit ? { name: revision.replace(/^refs\/\w+\//, ''), commit } : [];
        })
        .slice(0, 1);
    const copies = candidates.perRemote.flatMap(firstOf);
    return copies.length > 0 ? copies : firstOf(candidates.fallback);
  }

  private resolve(revisions: string[]): (string | undefined)[] {
    const places = revisions.map((revision) => this.askedEarly.indexOf(revision));
    return places.includes(-1)
      ? resolveCommits(this.repository, revisions)
      : places.map((at) => this.earlyAnswers()[at]?.id);
  }
}

const revisionsIn = ({ perRemote, fallback }: Candidates): string[] => [...perRemote.flat(), ...fallback];

export function ciRemedy(repository: Repository, { commit, branch, setUp }: CiBase): string {
  const fetch = `run \`${fetchCommand(repository, branch || commit!)}\` first`;
  return setUp ? `${setUp}, and ${fetch}` : fetch;
}
