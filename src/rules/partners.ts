// The co_change rule.
import type { ChangeSet } from './change-set.js';
import { type Contract, noteOf, strictest } from './contracts.js';
import { type Discount, isChangedOnlyIn, keeping } from './keeping.js';
import { oldNameIn } from './old-names.js';
import type { Change, Finding } from './report.js';
import type { Subject } from './subjects.js';
import { unhandledMembers } from './unhandled-members.js';

export interface Firing {
  contract: Contract;
  severity: 'error' | 'warning';
  kept: boolean;
  /** Why the partner's change, if it has one, does not count. */
  discount?: Discount | undefined;
  /** The source was only renamed, and the partner still has this name of it. */
  oldName?: string;
}

const DISCOUNTS: Record<Discount, string> = {
  cosmetic: 'changed only in comments or layout',
  moved: 'only moved',
  shared: 'changed only by that same edit, in code that both hold',
  docstring: 'changed only in a docstring',
  rename: 'changed only by a rename',
  rollback: 'changed only in a rollback',
  'shared-migration': 'did not (one migration does not count for both)',
};

function firingOf(changeSet: ChangeSet, contract: Contract, { change, shapeChanged }: Change): Firing[] {
  const { from, to } = contract;
  const [source, partner] = [changeSet.nodeDiffs.get(from)!, changeSet.nodeDiffs.get(to)];
  const terms = contract.terms.filter(({ edge }) => edge.when !== 'names' || source.isImagined);
  if (terms.length === 0) return [];
  if (change === 'moved' && source.rename && partner?.after) {
    const oldName = oldNameIn(partner.after, source.rename, from.node.kind);
    return oldName ? [{ contract, severity: strictest(terms), kept: false, oldName }] : [];
  }
  if ((change !== 'modified' && change !== 'removed') || isChangedOnlyIn(partner, from, source)) return [];
  const fired = terms.filter(({ edge }) => edge.when === 'any' || shapeChanged);
  return fired.length > 0 ? [{ contract, severity: strictest(fired), ...keeping(from, source, partner) }] : [];
}

export function firingsOf(changeSet: ChangeSet): Firing[] {
  return [...changeSet.changes].flatMap(([subject, change]) =>
    changeSet.contracts
      .from(subject)
      .filter((contract) => changeSet.isInFocus(contract))
      .flatMap((contract) => firingOf(changeSet, contract, change)),
  );
}

function missedMessage(changeSet: ChangeSet, { contract: { from, to }, discount, oldName }: Firing): string {
  const { change, summary, previousNode } = changeSet.changes.get(from)!;
  const renamed = previousNode ? `${previousNode} was renamed to ${from.id}` : `A part of ${from.id} was renamed`;
  if (oldName) return `${renamed}, but ${to.id} still has the name ${oldName}`;
  const what = change === 'removed' ? 'was removed' : summary ? `changed (${summary})` : 'changed';
  const untouched = change === 'removed' ? 'did not change' : 'did not';
  return `${from.id} ${what}, but ${to.id} ${discount ? DISCOUNTS[discount] : untouched}`;
}

/** What a waiver by name has to list. */
function namesIn({ members }: Change): string[] | undefined {
  const names = members.flatMap(({ change, name }) => (change === 'retyped' ? [] : name));
  return names.length > 0 ? names : undefined;
}

export function findingsOfFiring(changeSet: ChangeSet, firing: Firing): Finding[] {
  const { contract, severity, kept } = firing;
  const { from, to } = contract;
  const common = { ...changeSet.about(from), partner: to.id, reason: noteOf(contract) };
  if (!kept)
    return [
      {
        code: 'partner-untouched',
        severity,
        ...common,
        message: missedMessage(changeSet, firing),
        names: namesIn(changeSet.changes.get(from)!),
      },
    ];
  const findings = unhandledMembers(changeSet, contract);
  if (changeSet.isTouched(from) && !changeSet.isTouched(to)) {
    const message = `${to.id} was edited earlier on this branch; check that it covers this change to ${from.id}`;
    findings.push({ code: 'partner-earlier', severity: 'notice', ...common, message });
  }
  return findings;
}

export function sourcesUntouched(changeSet: ChangeSet, subject: Subject): Finding[] {
  if (changeSet.changes.get(subject)?.change === 'added') return [];
  return changeSet.contracts
    .to(subject)
    .filter(({ terms }) => terms.some(({ edge }) => edge.when !== 'names'))
    .filter(({ from }) => !changeSet.isEdited(from) && !changeSet.contracts.between(subject, from))
    .map((contract) => ({
      code: 'source-untouched',
      severity: 'notice',
      ...changeSet.about(subject),
      partner: contract.from.id,
      reason: noteOf(contract),
      message: `${subject.id} changed without ${contract.from.id}, which it follows`,
    }));
}
