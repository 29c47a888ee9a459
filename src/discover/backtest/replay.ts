// Puts each commit of the past before the gate's own rules, and notes what every contract did.
import { observe } from '../../gate/observe.js';
import { reachOf } from '../../gate/reach.js';
import { type Comparison, comparisonOf } from '../../git/comparison.js';
import type { Commit } from '../../git/history-commits.js';
import type { Step } from '../../git/history.js';
import { type Entry, overlay } from '../../git/snapshot.js';
import type { Graph } from '../../graph/model.js';
import { type Contract, Contracts } from '../../impact/contracts.js';
import { Evidence } from '../../impact/evidence.js';
import type { Observation } from '../../impact/observation.js';
import { type Firing, findingsOfFiring, firingsOf } from '../../impact/rules/partners.js';
import type { Subject } from '../../impact/subjects.js';
import { applyWaivers, parseWaivers } from '../../impact/waivers.js';
import { once } from '../../support/collections.js';
import { type Past, stepsOf, unlessUnreadable } from '../past.js';
import { Trail } from './trail.js';

export interface Happening {
  commit: Commit;
  /** How many commits are newer. */
  age: number;
  /** `alone` is an edit to the partner with no firing. `unjudged` is a change while an end was not there. */
  outcome: 'kept' | 'blocked' | 'waived' | 'alone' | 'unjudged';
  shapeChanged: boolean;
}

interface Replay {
  /** Newest first. */
  happenings: Map<Contract, Happening[]>;
  commits: number;
  /** Commits that need an object that cannot be read. */
  unreadable: number;
}

/** The texts in which a commit may hold a waiver. */
export type MessagesOf = (commit: Commit) => string[];

interface Seen {
  observations: Map<Subject, Observation>;
  /** Nodes whose file changed before they were written. */
  absent: Subject[];
}

async function observeStep(
  step: Step,
  comparison: Comparison,
  trail: Trail,
  contracts: Contracts,
  { reader }: Past,
): Promise<Seen> {
  trail.anticipate(step, comparison);
  const reach = await reachOf(comparison, trail.subjects, () => contracts, reader);
  const absent = [...reach.direct].filter(
    (subject) => !reach.migrated.has(subject) && trail.isSurelyAbsent(subject, comparison),
  );
  for (const subject of absent) reach.direct.delete(subject);
  const look = (): Promise<Seen['observations']> => observe(reach, trail.subjects, comparison, reader);
  const observations = await look();
  return { observations: (await trail.findOrigins(observations, comparison)) ? await look() : observations, absent };
}

function isWaived(evidence: Evidence, firing: Firing, messages: string[]): boolean {
  const waivers = messages.flatMap((text) => parseWaivers(text, '').waivers);
  return (
    waivers.length > 0 &&
    applyWaivers(findingsOfFiring(evidence, firing), waivers).findings.some(({ waived }) => waived)
  );
}

function* outcomesOf(
  evidence: Evidence,
  absent: Subject[],
  trail: Trail,
  messages: () => string[],
): Generator<[Contract, Happening['outcome']]> {
  const firings = new Map(firingsOf(evidence).map((firing) => [firing.contract, firing]));
  const isThere = (end: Subject): boolean => {
    const { before, after, migrations } = evidence.observations.get(end) ?? {};
    return trail.exists(end) || trail.isFound(end, before) || trail.isFound(end, after) || migrations !== undefined;
  };
  for (const contract of absent.flatMap((subject) => evidence.contracts.from(subject))) yield [contract, 'unjudged'];
  for (const [contract, firing] of firings) {
    if (!isThere(contract.from) || !isThere(contract.to)) yield [contract, 'unjudged'];
    else yield [contract, firing.kept ? 'kept' : isWaived(evidence, firing, messages()) ? 'waived' : 'blocked'];
  }
  for (const partner of evidence.changes.keys()) {
    if (!evidence.isEdited(partner) || !isThere(partner)) continue;
    for (const contract of evidence.contracts.to(partner)) if (!firings.has(contract)) yield [contract, 'alone'];
  }
}

export async function replay(graphs: Graph[], past: Past, messagesOf: MessagesOf): Promise<Replay> {
  const trail = await Trail.from(graphs, past);
  const { subjects } = trail;
  const contracts = new Contracts(subjects);
  const all = subjects.all.flatMap((subject) => contracts.from(subject));
  const result: Replay = { happenings: new Map(all.map((contract) => [contract, []])), commits: 0, unreadable: 0 };
  // Each commit's files are today's with the later changes undone, so no commit is ever listed.
  const undone = new Map<string, Entry | undefined>();
  const pathsOfNodes = (): Set<string> => new Set(subjects.all.map(({ node }) => node.loc.path));
  let paths = pathsOfNodes();

  for await (const step of stepsOf(past, 'replaying commits', (path) => paths.has(path))) {
    const { commit, changes } = step;
    const comparison = comparisonOf(overlay(past.present, undone), changes);
    const seen = await unlessUnreadable(() => observeStep(step, comparison, trail, contracts, past));
    if (commit && seen) {
      const evidence = new Evidence(subjects, contracts, seen.observations);
      const messages = once(() => messagesOf(commit));
      for (const [contract, outcome] of outcomesOf(evidence, seen.absent, trail, messages)) {
        const shapeChanged = evidence.changes.get(contract.from)?.shapeChanged ?? false;
        result.happenings.get(contract)!.push({ commit, age: result.commits, outcome, shapeChanged });
      }
    }
    if (commit) result.commits++;
    if (commit && !seen) result.unreadable++;
    trail.undo(seen?.observations ?? new Map());
    if (seen?.observations.size !== 0) paths = pathsOfNodes();
    for (const { path, before } of changes) undone.set(path, before);
  }
  return { ...result, commits: result.commits + past.unreadable, unreadable: result.unreadable + past.unreadable };
}
