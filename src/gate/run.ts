// Picks the two snapshots that each way of running the gate asks for.
import { type Comparison, compareCommits, compareWithIndex, compareWithWorkTree, splitAt } from '../git/comparison.js';
import { storedWorkTree } from '../git/conversions.js';
import { type Repository, openRepository } from '../git/repository.js';
import { type CommitMessage, messagesBetween, resolveCommits, unknownRevision } from '../git/revisions.js';
import { type Snapshot, commitSnapshot, indexSnapshot } from '../git/snapshot.js';
import { Graphs } from '../graph-files/load.js';
import { type Reader, withReader } from '../locate/reader.js';
import type { Report, Scope } from '../rules/report.js';
import { once } from '../support/collections.js';
import { GateError } from '../support/errors.js';
import { BaseFinder } from './base-branch.js';
import { type Range, comparedWithItself, rangeOf } from './base.js';
import { check } from './check.js';
import { ciBase } from './ci-base.js';
import { hidesCommits } from './hidden-commits.js';
import type { CheckOptions, ImpactOptions, WaiverText } from './options.js';
import { pendingWaivers } from './pending-waivers.js';
import { stricterRange } from './repointed-base.js';
import type { CheckRequest, Staged } from './request.js';

const asWaiverText = ({ commit, text }: CommitMessage): WaiverText => ({
  text,
  origin: `commit ${commit.slice(0, 7)}`,
});

export const commitMessages = (repository: Repository, bases: string[], heads: string[]): WaiverText[] =>
  messagesBetween(repository, bases, heads).map(asWaiverText);

/**
 * Judges exactly the difference between two commit ids (`from` may be the empty tree). It looks for no merge base and
 * reads no commit messages: pass the waivers in.
 */
export function checkCommits(
  repository: Repository,
  from: string,
  to: string,
  options: CheckOptions & Pick<CheckRequest, 'deepen' | 'inference'>,
): Promise<Report> {
  const comparison = compareCommits(repository, from, to);
  const scope: Scope = { mode: 'commits', base: from, head: to };
  return withReader(comparison.after, (reader) => {
    const graphs = new Graphs(repository, reader, options.graphs);
    return check({ ...options, repository, scope, comparison, graphs, reader, messages: [] });
  });
}

export function newSide(
  repository: Repository,
  { head, staged }: ImpactOptions,
): { snapshot: Snapshot; commit?: string } {
  if (head === undefined) return { snapshot: staged ? indexSnapshot(repository) : storedWorkTree(repository) };
  const [commit] = resolveCommits(repository, [head]);
  if (!commit) throw unknownRevision(repository, head);
  return { snapshot: commitSnapshot(repository, commit), commit };
}

/** A new, empty file does not count as uncommitted work, since `impact > report.json` makes one. */
const holdsWork = ({ changes }: Comparison, reader: Reader): boolean =>
  [...changes.values()].some(({ before, after }) => before || reader.bytesOf(after!)?.length !== 0);

/** `env` is where a CI service may name the base. Hooks pass none: a job's own commits are not its pull request. */
export async function runImpact(
  repository: Repository,
  options: ImpactOptions & Pick<CheckRequest, 'isHook' | 'inference'>,
  env: NodeJS.ProcessEnv = {},
): Promise<Report> {
  const { base, node, staged } = options;
  if (staged && options.head !== undefined)
    throw new GateError('--staged and --head name different ends', 'pass one of them');
  if (node !== undefined && base !== undefined)
    throw new GateError('--node makes no comparison, so it takes no BASE', 'pass one of them');
  if (node !== undefined && options.infer)
    throw new GateError('--node makes no comparison, so there is nothing to infer from', 'pass one of them');
  const { snapshot, commit } = newSide(repository, options);
  return withReader(snapshot, async (reader) => {
    const graphs = new Graphs(repository, reader, options.graphs);
    if (node !== undefined) return (await import('./what-if.js')).whatIf(node, snapshot, graphs, reader);

    const finder = new BaseFinder(repository, base);
    const configuredBase = base === undefined ? await graphs.baseIn(snapshot) : undefined;
    const ci = base === undefined && !staged ? ciBase(env, configuredBase) : undefined;
    const rangeFor = (configured: string | undefined): Range =>
      rangeOf(repository, { base, ci, configuredBase: configured, head: commit }, finder);
    const compare = ({ from }: Range): Comparison =>
      commit
        ? compareCommits(repository, from, commit, snapshot)
        : (staged ? compareWithIndex : compareWithWorkTree)(repository, from, snapshot);
    const asked = rangeFor(configuredBase);
    const choice = { repository, graphs, configuredBase, range: asked, comparison: compare(asked), rangeFor };
    const stricter = base === undefined && !ci ? await stricterRange(choice, Boolean(staged)) : undefined;
    const [range, comparison] = stricter ? [stricter, compare(stricter)] : [asked, choice.comparison];
    const { from, baseName, heads } = range;
    const mode = commit ? 'commits' : staged ? 'staged' : 'working-tree';
    const scope: Scope = { mode, base: heads.length > 0 ? from : undefined, head: commit, baseName };
    const waivers = [...(options.waivers ?? []), ...(commit ? [] : pendingWaivers(repository))];
    const messages = range.messages.map(asWaiverText);
    const common = { ...options, staged: undefined, repository, waivers, scope, graphs, reader, messages };
    if (!staged) {
      // The check comes first, so that a missing or broken graph is what gets reported.
      const report = await check({ ...common, comparison });
      // On a developer's new branch, a clean tree is simply no change. Anywhere else, commits were to be checked.
      const isForCommits = commit || ci || baseName === undefined || (repository.shallow && base === undefined);
      if (from !== heads[0] || holdsWork(comparison, reader)) return report;
      if (isForCommits || (base === undefined && hidesCommits(repository, range, finder, configuredBase)))
        throw comparedWithItself(repository, range);
      return report;
    }

    const head = heads[0] ?? from;
    const stagedPart = once((): Staged => {
      if (head === from) return { comparison };
      const [earlier, commitInMaking] = splitAt(repository, comparison, from, head);
      return { comparison: commitInMaking, earlier };
    });
    return check({ ...common, comparison, staged: stagedPart });
  });
}

export const impact = async (options: ImpactOptions & Pick<CheckRequest, 'inference'> = {}): Promise<Report> =>
  runImpact(openRepository(options.cwd ?? process.cwd()), options, process.env);
