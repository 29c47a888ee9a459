// Inference: the partners that a change probably left behind, though no contract names them.
import type { CheckRequest } from '../gate/request.js';
import type { Comparison } from '../git/comparison.js';
import type { Graph } from '../graph/model.js';
import type { Finding } from '../rules/report.js';
import { unlessFailing } from '../support/errors.js';
import { candidatesIn } from './candidates.js';
import { Corpus } from './corpus.js';
import { withRealFaults } from './faults.js';
import { findingsOf } from './findings.js';
import { type Likely, isBorneOut, isPlausible } from './likely.js';
import { ListHistory, PAST_COMMITS } from './past.js';
import { bestPlaces, scoreOf } from './ranking.js';
import { withoutSettled } from './settled.js';

/** Past this many, the weaker candidates are not worth a look at their history. */
const MOST_CANDIDATES = 12;

interface Search {
  comparison: Comparison;
  graphs: Graph[];
  corpus: Corpus;
  /** Called only once there is a candidate. */
  openHistory(): ListHistory;
}

/** At most five places, best first. */
export async function likelyPartners({ comparison, graphs, corpus, openHistory }: Search): Promise<Likely[]> {
  const all = await candidatesIn(comparison, corpus);
  const plausible = all
    .filter(isPlausible)
    .flatMap((candidate) => withRealFaults(candidate, comparison) ?? [])
    .sort((a, b) => scoreOf(b) - scoreOf(a));
  const open = await withoutSettled(plausible, all, graphs);
  if (open.length === 0) return [];
  const history = openHistory();
  const likely = open
    .slice(0, MOST_CANDIDATES)
    .map((one) => ({ ...one, past: history.followingOf(one.list, one.holder) }));
  return bestPlaces(likely.filter(isBorneOut));
}

export async function infer(request: CheckRequest, graphs: Graph[]): Promise<Finding[]> {
  const { repository, reader, scope, deepen } = request;
  const { comparison } = request.staged?.() ?? request;
  const tip = scope.base === repository.emptyTree ? undefined : scope.base;
  function openHistory(): ListHistory {
    // If the fetch fails, the history is known to be cut short, and less is said.
    if (tip && repository.shallow) unlessFailing(() => deepen?.(tip, PAST_COMMITS));
    return new ListHistory(repository, tip);
  }
  const places = await likelyPartners({ comparison, graphs, corpus: new Corpus(reader), openHistory });
  const findings: Finding[] = [];
  for (const place of places) findings.push(...(await findingsOf(place, comparison.after, reader, graphs)));
  return findings;
}
