// Does each graph match the code?
import type { Workspace } from '../graph-files/workspace.js';
import { lineFinder } from '../graph/positions.js';
import { once } from '../support/collections.js';
import { examine } from './examine.js';
import { fixGraph } from './fix.js';
import { findingsByGroup } from './groups.js';
import { inspectionOf } from './inspection.js';
import { checkMigrations } from './migrations.js';
import { checkNameContracts } from './names.js';
import type { PlacedOutcome } from './outcomes.js';
import { type Counts, GROUPS, type Group, type Verification } from './result.js';

interface VerifyOptions {
  fix?: boolean | undefined;
  /** List the checks that passed too. */
  verbose?: boolean | undefined;
  failOn?: 'error' | 'warning' | 'never' | undefined;
}

function countsOf(findings: PlacedOutcome[]): Counts {
  const count = (status: PlacedOutcome['status']): number => findings.filter((one) => one.status === status).length;
  return { pass: count('PASS'), fail: count('FAIL'), warn: count('WARN') };
}

export async function verify(
  workspace: Workspace,
  { fix, verbose, failOn = 'error' }: VerifyOptions,
): Promise<Verification> {
  const inspection = inspectionOf(workspace);
  const results = [];
  for (const original of workspace.graphs) {
    const { parsed, exams, fixes } = fix
      ? await fixGraph(inspection, original)
      : { parsed: original, exams: await examine(inspection, original), fixes: [] };
    const groups = findingsByGroup(
      parsed,
      exams,
      await checkNameContracts(inspection, parsed.graph, (id) => Boolean(exams.get(id)?.isFound)),
    );
    const found = [...parsed.graph.nodes.values()].filter(({ id }) => exams.get(id)?.isFound);
    groups.structural.push(...(await checkMigrations(inspection, parsed.graph, found)));
    results.push({ graph: parsed.graph, fixes, groups });
  }

  const counts = countsOf(results.flatMap(({ groups }) => Object.values(groups).flat()));
  const blocking = { error: counts.fail, warning: counts.fail + counts.warn, never: 0 }[failOn];
  return {
    version: 1,
    verdict: blocking > 0 ? 'block' : 'pass',
    counts,
    graphs: results.map(({ graph: { file, name }, groups }) => {
      const counted = GROUPS.map((group) => [group, countsOf(groups[group])]);
      return { file, name, groups: Object.fromEntries(counted) as Record<Group, Counts> };
    }),
    checks: results.flatMap(({ graph, groups }) => {
      const lineOf = once(() => lineFinder(graph.text));
      return GROUPS.flatMap((group) =>
        groups[group]
          // A node that goes by another name than its id is worth a line, though nothing is wrong.
          .filter(({ status, code }) => verbose || status !== 'PASS' || code === 'migration-renamed')
          .map(({ path, line = lineOf()(path), ...finding }) => ({ group, ...finding, graph: graph.file, line })),
      );
    }),
    fixes: results.flatMap(({ fixes }) => fixes),
  };
}
