// The co_change rule.
import { type Contract, noteOf, strictest } from '../contracts.js';
import type { Evidence } from '../evidence.js';
import { entryKey } from '../graph-edits.js';
import { listed, unhandledMembers } from '../members.js';
import type { Finding } from '../report.js';
import type { Subject } from '../subjects.js';

export interface Firing {
  contract: Contract;
  severity: 'error' | 'warning';
  kept: boolean;
}

function isInFocus(evidence: Evidence, { from, to, terms }: Contract): boolean {
  const isEdited = terms.some(({ edge }) => evidence.focus?.entries.has(entryKey.edge(edge)));
  return isEdited || evidence.isTouched(from) || evidence.isTouched(to);
}

export function firingsOf(evidence: Evidence): Firing[] {
  return [...evidence.changes].flatMap(([subject, { change, shapeChanged }]) => {
    if (change !== 'modified' && change !== 'removed') return [];
    return evidence.contracts.from(subject).flatMap((contract) => {
      const fired = contract.terms.filter(({ edge }) => edge.when === 'any' || shapeChanged);
      if (fired.length === 0 || !isInFocus(evidence, contract)) return [];
      return [{ contract, severity: strictest(fired), kept: evidence.isEdited(contract.to) }];
    });
  });
}

function unhandled(evidence: Evidence, { from, to }: Contract): string | undefined {
  const source = evidence.observations.get(from)!;
  const partner = evidence.observations.get(to)?.after;
  // A partner that a migration brought up to date does not show it in its declaration.
  const migrated = evidence.observations.get(to)?.migrations ?? [];
  if (!partner || migrated.length > 0) return undefined;
  const members = [source.after, source.before].flatMap((side) => side?.content.members ?? []);
  const changes = evidence.changes.get(from)!.members;
  const { omitted, lingering } = unhandledMembers(changes, members, from.node.name, partner.content.tokens);
  const phrase = (words: string, list: typeof omitted): string[] =>
    list[0] ? [`${words} ${list[0].role}${list.length > 1 ? 's' : ''} ${listed(list.map(({ name }) => name))}`] : [];
  return [...phrase('does not name the new', omitted), ...phrase('still names the removed', lingering)].join(', and ');
}

export function findingsOfFiring(evidence: Evidence, { contract, severity, kept }: Firing): Finding[] {
  const { from, to } = contract;
  const common = { ...evidence.about(from), partner: to.id, reason: noteOf(contract) };
  if (!kept) {
    const { change, summary } = evidence.changes.get(from)!;
    const what = change === 'removed' ? 'was removed' : summary ? `changed (${summary})` : 'changed';
    const edit = evidence.changes.get(to)?.change;
    const partnerDid = edit === 'cosmetic' ? 'changed only in comments or layout' : edit ? 'only moved' : undefined;
    const message = `${from.id} ${what}, but ${to.id} ${partnerDid ?? (change === 'removed' ? 'did not change' : 'did not')}`;
    return [{ code: 'partner-untouched', severity, ...common, message }];
  }
  const findings: Finding[] = [];
  const lapse = unhandled(evidence, contract);
  if (lapse) {
    const message = `${to.id} was edited, but ${lapse} of ${from.id}`;
    findings.push({ code: 'member-unhandled', severity: 'warning', ...common, message });
  }
  if (evidence.isTouched(from) && !evidence.isTouched(to)) {
    const message = `${to.id} was edited earlier on this branch; check that it covers this change to ${from.id}`;
    findings.push({ code: 'partner-earlier', severity: 'notice', ...common, message });
  }
  return findings;
}

export function sourcesUntouched(evidence: Evidence, subject: Subject): Finding[] {
  if (evidence.changes.get(subject)?.change === 'added') return [];
  return evidence.contracts
    .to(subject)
    .filter(({ from }) => !evidence.isEdited(from) && !evidence.contracts.between(subject, from))
    .map((contract) => ({
      code: 'source-untouched',
      severity: 'notice',
      ...evidence.about(subject),
      partner: contract.from.id,
      reason: noteOf(contract),
      message: `${subject.id} changed without ${contract.from.id}, which it follows`,
    }));
}
