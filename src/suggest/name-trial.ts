// Checks each lead of the code with the gate's own reading of names, and lets history test it.
import type { Advice, Tally } from '../backtest/record.js';
import { nameCoverage } from '../gate/name-coverage.js';
import { type Past, unlessUnreadable } from '../history/past.js';
import { isExcepted } from '../rules/exceptions.js';
import { groupBy } from '../support/collections.js';
import { plural } from '../support/text.js';
import { type Arrivals, arrivalsAt } from './arrivals.js';
import { ONLY_ALIKE } from './code/doubts.js';
import type { Item } from './inventory.js';
import { keyOfItem } from './naming.js';
import { type NamedLead, type Suggestion, fieldsOf, rounded, share } from './suggestion.js';
import { promiseOf, termsOf } from './ties.js';
import { trialGraph } from './trial.js';

type Coverage = NonNullable<Suggestion['names']>;

interface Following {
  record: Tally;
  /** Commits that gave both ends a name. */
  support: number;
  /** Commits whose new names the partner had already. */
  led: number;
  /** Commits that gave the partner a name. */
  partnerGains: number;
}

/** Fewer firings than this say nothing either way. */
const ENOUGH_FIRINGS = 3;
const GOOD = 0.8;
const POOR = 0.4;
/** The evidence of the code weighs as much as this many firings. */
const CODE_WEIGHT = 3;

const demandedBy = ({ names, except = [] }: NamedLead): string[] =>
  names!.filter((name) => !isExcepted({ except }, name));

function followingOf(
  lead: NamedLead,
  missing: string[],
  source: Arrivals,
  partner: Arrivals,
  { steps }: Past,
): Following {
  const names = demandedBy(lead);
  const judged = names.filter((name) => source.ages.get(name)! < partner.born && steps[source.ages.get(name)!]!.commit);
  const record: Tally = { fired: 0, kept: 0, blocked: [], waived: [], catches: [] };
  let [support, led] = [0, 0];
  for (const [age, added] of [...groupBy(judged, (name) => source.ages.get(name)!)].sort(([a], [b]) => a - b)) {
    const commit = steps[age]!.commit!.id;
    const held = added.filter((name) => !missing.includes(name));
    const late = held.find((name) => partner.ages.get(name)! < age);
    const fixedBy = late && steps[partner.ages.get(late)!]!.commit?.id;
    record.fired++;
    if (held.length === added.length && !late) record.kept++;
    else record.blocked.push(commit);
    if (fixedBy) record.catches.push({ commit, fixedBy, name: late });
    if (held.some((name) => partner.ages.get(name) === age)) support++;
    else if (held.some((name) => partner.ages.get(name)! > age)) led++;
  }
  return { record, support, led, partnerGains: new Set(names.flatMap((name) => partner.ages.get(name) ?? [])).size };
}

function adviceFor(lead: NamedLead, { total, missing }: Coverage, { record, support }: Following): Advice {
  const { tie, doubt, followings = 0 } = lead;
  const { fired, kept, catches } = record;
  const [held, right] = [total - missing.length, kept + catches.length];
  const warn = (reason: string): Advice => ({ recommendation: 'warn', reason });
  const followed = `the partner followed in ${right} of ${plural(fired, 'commit')} that added a name`;
  const { firm, proven, isOwed } = termsOf(tie!);
  if (!isOwed && fired >= ENOUGH_FIRINGS && right / fired < POOR) return { recommendation: 'drop', reason: followed };
  if (right < (isOwed ? POOR : GOOD) * fired && (fired >= ENOUGH_FIRINGS || right === 0)) return warn(followed);
  if (doubt) return warn(doubt);
  if (proven === undefined) return warn(ONLY_ALIKE);
  if (held / total < proven) return warn(`the partner lacks ${missing.length} of the ${total} names`);
  if (support + Math.min(support, catches.length) >= ENOUGH_FIRINGS)
    return { recommendation: 'enforce', reason: followed };
  return firm && support + catches.length >= followings && held / total >= firm.share && held >= firm.names
    ? { recommendation: 'enforce', reason: 'no compiler checks this, and history does not speak against it' }
    : warn('too few names were added to tell that the partner follows');
}

function judge(lead: NamedLead, coverage: Coverage, following: Following): Suggestion {
  const { record, support, led, partnerGains } = following;
  const advice = adviceFor(lead, coverage, following);
  const promise = promiseOf(lead.tie!, coverage.total - coverage.missing.length, coverage.total);
  const borneOut = (0.7 * CODE_WEIGHT + support + record.catches.length) / (CODE_WEIGHT + record.fired + led);
  return {
    ...fieldsOf(lead),
    tie: lead.tie,
    severity: advice.recommendation === 'enforce' ? 'error' : 'warning',
    when: 'names',
    except: lead.except?.length ? lead.except : undefined,
    names: coverage,
    score: rounded(termsOf(lead.tie!).isOwed ? promise : promise * Math.sqrt(Math.min(1, borneOut))),
    support,
    confidence: { forward: share(support, record.fired), backward: share(support, partnerGains) },
    record,
    ...advice,
  };
}

async function coverageOf(leads: NamedLead[], past: Past, migrations?: string[]): Promise<Map<NamedLead, Coverage>> {
  const graph = await trialGraph(leads, migrations);
  const covered = new Map<NamedLead, Coverage>();
  for (const [at, lead] of leads.entries()) {
    past.progress('checking contracts', at, leads.length);
    const [from, to] = lead.ends.map(({ id }) => graph.nodes.get(id)!);
    const pair = { graph, from: from!, to: to!, except: lead.except };
    const { total = 0, missing = [] } =
      (await unlessUnreadable(() => nameCoverage(pair, past.present, past.reader))) ?? {};
    // The gate may read other names from a node than the search did.
    if (total * 2 < demandedBy(lead).length) continue;
    if (total === 0 || 1 - missing.length / total < termsOf(lead.tie!).least) continue;
    covered.set(lead, { total, missing: missing.map(({ name }) => name.name) });
  }
  return covered;
}

export async function tryNames(leads: NamedLead[], past: Past, migrations?: string[]): Promise<Suggestion[]> {
  const covered = await coverageOf(leads, past, migrations);
  const uses = [...covered.keys()].flatMap(({ from, to, names }) =>
    [from, to].map((item) => ({ item, names: names! })),
  );
  const byPlace = groupBy(uses, ({ item }) => keyOfItem(item));
  const wanted = new Map(
    [...byPlace.values()].map((all) => [all[0]!.item, new Set(all.flatMap(({ names }) => names))]),
  );
  const arrivals = await arrivalsAt(wanted, past);
  const at = (item: Item): Arrivals => arrivals.get(byPlace.get(keyOfItem(item))![0]!.item)!;
  return [...covered]
    .map(([lead, coverage]) =>
      judge(lead, coverage, followingOf(lead, coverage.missing, at(lead.from), at(lead.to), past)),
    )
    .filter(({ recommendation, tie, score }) => recommendation !== 'drop' && score >= (termsOf(tie!).floor ?? 0));
}
