// Proposes contracts from markers, code and history, each with its record in history.
import { messagesIn } from '../backtest/backtest.js';
import type { Graph } from '../graph/model.js';
import { type Past, gapsIn, unlessUnreadable } from '../history/past.js';
import { uniqueBy } from '../support/collections.js';
import { enumLeads } from './code/enums.js';
import { listLeads } from './code/lists.js';
import { queryLeads } from './code/queries.js';
import { readLeads } from './code/reads.js';
import { tablesIn, unusualMigrations } from './code/tables.js';
import { fromOneSource } from './direction.js';
import { editsIn } from './edits.js';
import { MIN_SUPPORT, judgeHistory, leadsFromHistory } from './from-history.js';
import { type MarkerProblem, leadsFromMarkers } from './from-markers.js';
import { type Inventory, type Item, itemsIn, takeInventory } from './inventory.js';
import { type Lead, bestFew } from './lead.js';
import { tryNames } from './name-trial.js';
import { keyOfForm, keyOfItem, nameItems, placesOfNodes } from './naming.js';
import { DEFAULT_LIMIT, rank, withoutIdle } from './ranking.js';
import { standingAmong } from './standing.js';
import type { NamedLead, Suggestion } from './suggestion.js';
import type { Survey } from './survey.js';
import { termsOf } from './ties.js';
import { trialGraph, tryMarkers } from './trial.js';

/** schemas/suggest.schema.json describes it. */
export interface Suggestions {
  version: 1;
  files: number;
  commits: number;
  partial: boolean;
  notes: string[];
  suggestions: Suggestion[];
  /** How many more held up, beyond the limit. */
  more: number;
  markerProblems: MarkerProblem[];
  /** What `meta.gate.migrations` has to say for the contracts of tables to fire. */
  migrations?: string[] | undefined;
}

/** Only this many leads of the code are tried for each suggestion that is wanted. */
const TRIED_PER_WANTED = 2;
/** History is mined for pairs of its own only where the code shows fewer contracts than this. */
const ENOUGH_FROM_CODE = 5;

const pairKey = ({ from, to }: Lead): string => keyOfItem(from) + keyOfItem(to);

const idsOf = ({ ends: [from, to] }: Pick<Suggestion, 'ends'>): string => `${from.id}\0${to.id}`;

const mayReachFloor = ({ tie, promise }: Lead): boolean => promise >= (termsOf(tie!).floor ?? 0);

function shortlist(leads: Lead[], limit: number): Lead[] {
  const most = TRIED_PER_WANTED * Math.max(limit, DEFAULT_LIMIT);
  const fewPerPartner = bestFew(leads, 3, ({ to }) => keyOfItem(to));
  const fewPerSource = bestFew(fewPerPartner, 5, ({ from }) => keyOfItem(from));
  return bestFew(fewPerSource, most / 4, ({ tie }) => tie).slice(0, most);
}

async function leadsFromCode(inventory: Inventory, { where, past }: Survey, migrations?: string[]): Promise<Lead[]> {
  const graph = await trialGraph([], migrations);
  const tables = (await unlessUnreadable(() => tablesIn(inventory, graph, past))) ?? new Map<string, Item[]>();
  const enums = (await unlessUnreadable(() => enumLeads(itemsIn(inventory), where.root, past))) ?? [];
  const reads = await readLeads(inventory, past);
  const lists = await listLeads(inventory, [...new Set([...tables.values()].flat())], reads, past);
  return fromOneSource(
    bestFew([...queryLeads(inventory, tables), ...enums, ...reads, ...lists], 1, pairKey).filter(mayReachFloor),
    itemsIn(inventory),
    standingAmong([...inventory.files.keys()]),
  );
}

/** The `pairKey` of each contract in the graph, whatever ids they give its ends. */
function pairsIn({ edges, gate }: Graph, places: Map<string, string[]>): string[] {
  const between = (from: string, to: string): string[] =>
    (places.get(from) ?? []).flatMap((one) => (places.get(to) ?? []).map((other) => one + other));
  return edges
    .filter(({ rel }) => rel === 'co_change')
    .flatMap(({ from, to }) => [...between(from, to), ...(gate.direction === 'both' ? between(to, from) : [])]);
}

/** Adds the ids that it gives to `places`. */
async function withEnds<One extends Lead>(
  leads: One[],
  places: Map<string, string[]>,
  past: Past,
): Promise<(One & NamedLead)[]> {
  const items = leads.flatMap(({ from, to }) => [from, to]);
  const ends = await nameItems(items, places, past);
  for (const [key, { id }] of ends) if (!places.has(id)) places.set(id, [key]);
  const named = leads.flatMap((lead): (One & NamedLead)[] => {
    const [from, to] = [ends.get(keyOfItem(lead.from)), ends.get(keyOfItem(lead.to))];
    return from && to && from.id !== to.id ? [{ ...lead, ends: [from, to] }] : [];
  });
  // One node of the graph may stand for several items.
  return uniqueBy(named, idsOf);
}

/** `target` is the graph whose ids the suggestions share. */
export async function suggest(survey: Survey, target: Graph | undefined, limit = DEFAULT_LIMIT): Promise<Suggestions> {
  const { past, repository, graphs, folder } = survey;
  const places = new Map<Graph, Map<string, string[]>>();
  for (const graph of new Set([...graphs, ...(target ? [target] : [])])) {
    places.set(graph, await placesOfNodes(graph, past));
  }
  const existing = new Set([...places].flatMap(([graph, own]) => pairsIn(graph, own)));
  const isKnown = (lead: Lead): boolean =>
    existing.has(pairKey(lead)) ||
    (lead.from.patterns !== undefined && existing.has(keyOfForm(lead.from.patterns) + keyOfItem(lead.to)));

  const inventory = await takeInventory(past, folder);
  const markers = leadsFromMarkers(inventory, past.present);
  const migrations = unusualMigrations(inventory);
  const taken = new Map(places.get(target!));
  const leads = [
    ...markers.leads.filter((lead) => !isKnown(lead)),
    ...shortlist(await leadsFromCode(inventory, survey, migrations), limit),
  ];
  const named = await withEnds(leads, taken, past);
  const from = (source: Lead['source']): NamedLead[] => named.filter((lead) => lead.source === source);
  const replayed = await tryMarkers(from('marker'), past, repository ? messagesIn(repository) : () => []);
  const structural = await tryNames(from('code'), past, migrations);
  const edits = structural.length < ENOUGH_FROM_CODE ? await editsIn(past, inventory, MIN_SUPPORT) : undefined;
  const mined = await withEnds(edits ? await leadsFromHistory(edits, past) : [], taken, past);
  const commits = past.steps.filter(({ commit }) => commit).length;
  const tried = [...replayed.suggestions, ...withoutIdle(structural, commits), ...mined.map(judgeHistory)];

  // Contracts that were already adopted keep their place in the ranking, or every run would add a worse batch.
  const adopted = new Set([...named, ...mined].filter(isKnown).map(idsOf));
  const isNew = (suggestion: Suggestion): boolean => !adopted.has(idsOf(suggestion));
  const suggestions = rank(tried, limit, commits).filter(isNew);

  const notes = gapsIn(
    past,
    inventory.unreadable + (edits?.unreadable ?? 0) > 0 || replayed.unreadable > past.unreadable,
  );
  if (inventory.skipped > 0) notes.push(`${inventory.skipped} files were not parsed; run this in one project's folder`);
  return {
    version: 1,
    files: inventory.files.size,
    commits,
    partial: notes.length > 0,
    notes,
    suggestions,
    more: tried.filter(isNew).length - suggestions.length,
    markerProblems: markers.problems,
    migrations: suggestions.some(({ ends }) => ends[0].kind === 'table') ? migrations : undefined,
  };
}
