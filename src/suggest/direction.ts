// Which way a fact flows between copies of it.
import { groupBy, uniqueBy } from '../support/collections.js';
import { fold } from '../support/spelling.js';
import { isCode } from '../symbols/registry.js';
import { familyOf, isCompiled, languageOf } from './files.js';
import type { Item } from './inventory.js';
import type { Lead } from './lead.js';
import { keyOfItem } from './naming.js';
import { type Standing, originalityOf } from './standing.js';

/** How much of a lead's promise a step upstream is worth. */
const STANDING = 0.02;
/** A list with this share of its names in another is a copy of it. */
const ALIKE = 0.6;
const NEARLY_ALL = 0.8;

function flowsUpstream({ from, to, tie }: Lead, standingOf: Standing): boolean {
  if (tie === 'twin' || tie === 'copy') return isCode(to.path) && standingOf(from) < standingOf(to);
  // A list in a page or a helper script is taken from the backend, and is never where its names start.
  const isFromOutside = /^(?:static|assets|public|scripts)\//.test(from.path) && from.kind !== 'folder';
  if (tie === 'registry' && isFromOutside && isCompiled(to.path) && languageOf(from.path) !== languageOf(to.path))
    return true;
  return tie === 'mirror' && originalityOf(from) < 0 && originalityOf(to) >= 0;
}

/** A type in a client library is itself a copy of the server's, whether or not the partner keeps up with that. */
function isSecondHand({ from, to, tie, names }: Lead, types: Map<string, Item[]>, standingOf: Standing): boolean {
  if (tie !== 'twin' || from.kind !== 'type') return false;
  const own = new Set(names!.map(fold));
  const isOriginal = (other: Item): boolean =>
    other.path !== to.path &&
    familyOf(other.path) === familyOf(from.path) &&
    standingOf(other) > standingOf(from) &&
    other.members.filter(({ name }) => own.has(fold(name))).length >= NEARLY_ALL * own.size;
  return types.get(from.name)?.some(isOriginal) ?? false;
}

/** A table's columns flow into its model, and from there into the model's copies. */
function toNearestModels(leads: Lead[], standingOf: Standing): Lead[] {
  const isModel = ({ from, tie }: Lead): boolean => from.kind === 'table' && (tie === 'twin' || tie === 'copy');
  const nearest = leads.filter(isModel).sort((a, b) => standingOf(b.to) - standingOf(a.to) || b.promise - a.promise);
  return [...leads.filter((lead) => !isModel(lead)), ...uniqueBy(nearest, ({ from }) => keyOfItem(from))];
}

/** The first has little to say that the second does not. */
function isCoveredBy({ names }: Lead, other: Lead): boolean {
  const known = new Set(other.names!.map(fold));
  return names!.filter((name) => known.has(fold(name))).length >= ALIKE * names!.length;
}

/** Gives each set of copies one source: of A -> B, B -> A, A -> C and B -> C, only those from A stay. */
export function fromOneSource(all: Lead[], items: Item[], standingOf: Standing): Lead[] {
  const types = groupBy(
    items.filter(({ kind }) => kind === 'type'),
    ({ name }) => name,
  );
  const worthOf = ({ from, promise }: Lead): number => promise + STANDING * standingOf(from);
  const leads = toNearestModels(all, standingOf)
    .filter((lead) => !flowsUpstream(lead, standingOf) && !isSecondHand(lead, types, standingOf))
    .sort((a, b) => worthOf(b) - worthOf(a) || keyOfItem(a.from).localeCompare(keyOfItem(b.from)));
  const sourcesOf = new Map<string, Lead[]>();
  const leadsTo = (item: Item): Lead[] => sourcesOf.get(keyOfItem(item)) ?? [];
  return leads.filter((lead) => {
    const isReverse = leadsTo(lead.from).some(({ from }) => keyOfItem(from) === keyOfItem(lead.to));
    if (isReverse || leadsTo(lead.to).some((other) => isCoveredBy(lead, other))) return false;
    sourcesOf.set(keyOfItem(lead.to), [...leadsTo(lead.to), lead]);
    return true;
  });
}
