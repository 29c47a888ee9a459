// The to-do list: what is left to edit, sources before the nodes that follow them.
import { groupBy } from '../support/collections.js';
import { type Contract, noteOf } from './contracts.js';
import type { Place, PlanStep } from './report.js';
import type { Subject } from './subjects.js';

type Links = Map<Subject, Contract[]>;

/** Depth-first, without recursion: a chain may be as long as the graph. */
function finishingOrder(starts: Subject[], seen: Set<Subject>, neighbours: (subject: Subject) => Subject[]): Subject[] {
  const order: Subject[] = [];
  const stack = [{ subject: undefined as Subject | undefined, pending: [...starts] }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.pending.pop();
    if (!next) {
      stack.pop();
      if (top.subject) order.push(top.subject);
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ subject: next, pending: neighbours(next) });
    }
  }
  return order;
}

/** Kosaraju's algorithm: the cycles and single nodes, in dependency order. */
function orderedGroups(nodes: Subject[], outgoing: Links, incoming: Links): Subject[][] {
  const forward = (subject: Subject): Subject[] => outgoing.get(subject)?.map(({ to }) => to) ?? [];
  const backward = (subject: Subject): Subject[] => incoming.get(subject)?.map(({ from }) => from) ?? [];
  const placed = new Set<Subject>();
  return finishingOrder(nodes, new Set(), forward)
    .reverse()
    .map((subject) => finishingOrder([subject], placed, backward).reverse())
    .filter((group) => group.length > 0);
}

export interface PlanFacts {
  placeOf(subject: Subject): Place;
  summaryOf(subject: Subject): string | undefined;
}

/** `due` have fired and were not kept. `next` will fire as those are dealt with. */
export function planOf(due: Contract[], next: Contract[], { placeOf, summaryOf }: PlanFacts): PlanStep[] {
  const demands = groupBy([...due, ...next], ({ to }) => to);
  const isDue = new Set(due.map(({ to }) => to));
  const outgoing = groupBy(next, ({ from }) => from);
  const incoming = groupBy(next, ({ to }) => to);
  return orderedGroups([...demands.keys()], outgoing, incoming).flatMap((group, index) =>
    group.map((subject) => ({
      step: index + 1,
      node: subject.id,
      graph: subject.graph.file,
      ...placeOf(subject),
      cycle: group.length > 1,
      due: isDue.has(subject),
      because: demands
        .get(subject)!
        .map((contract) => ({ node: contract.from.id, note: noteOf(contract), summary: summaryOf(contract.from) })),
      next: outgoing.get(subject)?.map(({ to }) => to.id) ?? [],
    })),
  );
}
