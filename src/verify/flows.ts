// Can each step of a flow be reached, and can the flow end from there?
import { branchesOf, reachableSteps, stepsThatEnd } from '../graph/flow-paths.js';
import type { Flow } from '../graph/model.js';
import { listed } from '../impact/members.js';
import { plural } from '../support/text.js';
import { type Judgement, pass, warn } from './findings.js';

export function checkFlow(flow: Flow): Judgement[] {
  if (flow.steps.length === 0) return [warn('flow-empty', 'has no steps', 'add them, or remove the flow')];
  const branches = branchesOf(flow);
  const [reached, ending] = [reachableSteps(branches), stepsThatEnd(branches)];
  const stepsWhere = (test: (index: number) => boolean): string =>
    listed(flow.steps.flatMap(({ node }, index) => (test(index) ? `step ${index + 1} (${node})` : [])));
  const unreachable = stepsWhere((index) => !reached.has(index));
  const endless = stepsWhere((index) => reached.has(index) && !ending.has(index));
  const judgements = [
    ...(unreachable
      ? [warn('step-unreachable', `no path reaches ${unreachable}`, 'add a branch that leads there')]
      : []),
    ...(endless ? [warn('flow-endless', `cannot end after ${endless}`, 'add a branch to DONE or FAIL')] : []),
  ];
  return judgements.length
    ? judgements
    : [pass('flow-sound', `${plural(flow.steps.length, 'step')}, each on a path to an end`)];
}
