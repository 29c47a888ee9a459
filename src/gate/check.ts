// The gate itself: two snapshots in, one Report out.
import { Contracts } from '../rules/contracts.js';
import type { Report } from '../rules/report.js';
import { type Subjects, subjectsOf } from '../rules/subjects.js';
import { emptyReport } from '../rules/tally.js';
import { once } from '../support/collections.js';
import { affectedNodes } from './affected-nodes.js';
import type { CheckContext, CheckRequest } from './request.js';
import { isBranchFar, narrow, stagedNodesOf } from './staged.js';

const mayHoldRenames = ({ all }: Subjects): boolean =>
  all.some(({ old }) => !old) && all.some(({ current }) => !current);

export async function check(request: CheckRequest): Promise<Report> {
  const { comparison, staged, graphs, reader, scope, failOn = 'error' } = request;
  const { warnings, ...sides } = await graphs.sides(comparison, { isOptional: request.infer });
  const infers = request.infer ?? sides.after.some(({ gate }) => gate.infer);
  const inferred = infers && request.inference ? await request.inference(request, sides.after) : [];
  const contextOf = (subjects: Subjects): CheckContext => ({
    comparison,
    subjects,
    reader,
    contracts: once(() => new Contracts(subjects)),
  });
  let context = contextOf(subjectsOf(sides));
  // Report an unreadable old graph only in the commit that edits it.
  const current = warnings.filter(
    ({ code, file }) => code !== 'graph-skipped' || !staged || staged().comparison.changes.has(file),
  );
  // Most commits end at one of the next two returns, without loading the rules or any parser.
  const mayEnd = staged && !request.waivers?.length && inferred.length === 0;
  const nothing = (): Report => emptyReport(scope, failOn, context.subjects.graphs, current);
  if (mayEnd && (await isBranchFar(context))) return nothing();
  let stagedNodes = staged && (await stagedNodesOf(staged(), graphs, context));
  if (mayEnd && stagedNodes!.near.size === 0 && stagedNodes!.entries.size === 0) return nothing();
  if (mayHoldRenames(context.subjects)) {
    const { renamedNodes } = await import('./renamed-nodes.js');
    context = contextOf(subjectsOf(sides, await renamedNodes(context)));
    stagedNodes = staged && (await stagedNodesOf(staged(), graphs, context));
  }
  const subjects = stagedNodes ? narrow(stagedNodes, context) : context.subjects;
  const affected = await affectedNodes(comparison, subjects, reader);
  return (await import('./apply-rules.js')).applyRules(request, context, affected, stagedNodes, {
    warnings: current,
    inferred,
  });
}
