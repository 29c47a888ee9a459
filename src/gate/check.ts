// The gate itself: two snapshots in, one Report out.
import type { Comparison } from '../git/comparison.js';
import { Contracts } from '../impact/contracts.js';
import type { Report, Scope } from '../impact/report.js';
import { subjectsOf } from '../impact/subjects.js';
import { emptyReport } from '../impact/tally.js';
import { once } from '../support/collections.js';
import { type Inquiry, narrow, vicinityOf } from './focus.js';
import type { Graphs } from './graphs.js';
import type { CheckOptions, WaiverText } from './options.js';
import { reachOf } from './reach.js';
import type { Reader } from './reader.js';

export interface Check extends Omit<CheckOptions, 'graphs'> {
  scope: Scope;
  comparison: Comparison;
  /** From HEAD to the index, when only that is to be reported on. */
  staged?: Comparison;
  /** The messages of the range's commits. Asked for only if they can matter. */
  messages(): WaiverText[];
  graphs: Graphs;
  reader: Reader;
}

export async function check(request: Check): Promise<Report> {
  const { comparison, staged, graphs, reader, scope, failOn = 'error' } = request;
  const { warnings, ...sides } = await graphs.sides(comparison);
  const subjects = subjectsOf(sides);
  const inquiry: Inquiry = { comparison, subjects, reader, contracts: once(() => new Contracts(subjects)) };

  const vicinity = staged && (await vicinityOf(staged, graphs, inquiry));
  // The old side's fault is news only to the commit that repairs it.
  const current = warnings.filter(({ code, file }) => code !== 'graph-skipped' || !staged || staged.changes.has(file));
  if (vicinity && vicinity.near.size === 0 && vicinity.entries.size === 0 && !request.waivers?.length) {
    return emptyReport(scope, failOn, subjects.graphs, current);
  }
  const whole = await reachOf(comparison, subjects, inquiry.contracts, reader);
  const reach = vicinity ? narrow(whole, vicinity, inquiry) : whole;
  // Most commits end above, without loading the rules or any parser.
  return (await import('./judge.js')).judge(request, inquiry, reach, vicinity, current);
}
