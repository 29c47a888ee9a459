// The gate itself: two snapshots in, one Report out.
import type { Comparison } from '../git/comparison.js';
import { Contracts } from '../impact/contracts.js';
import type { Report, Scope } from '../impact/report.js';
import { subjectsOf } from '../impact/subjects.js';
import { emptyReport } from '../impact/tally.js';
import { once } from '../support/collections.js';
import { type Inquiry, type Staged, narrow, vicinityOf } from './focus.js';
import type { Graphs } from './graphs.js';
import type { CheckOptions, WaiverText } from './options.js';
import { reachOf } from './reach.js';
import type { Reader } from './reader.js';

export interface Check extends Omit<CheckOptions, 'graphs'> {
  scope: Scope;
  comparison: Comparison;
  /** The part of `comparison` that is to be reported on, if not all of it. */
  staged?: Staged;
  /** Those of the range's commits. */
  messages: WaiverText[];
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
  const current = warnings.filter(
    ({ code, file }) => code !== 'graph-skipped' || !staged || staged.comparison.changes.has(file),
  );
  if (vicinity && vicinity.near.size === 0 && vicinity.entries.size === 0 && !request.waivers?.length) {
    return emptyReport(scope, failOn, subjects.graphs, current);
  }
  const reach = await reachOf(comparison, vicinity ? narrow(vicinity, inquiry) : subjects, inquiry.contracts, reader);
  // Most commits end above, without loading the rules or any parser.
  return (await import('./judge.js')).judge(request, inquiry, reach, vicinity, current);
}
