// Which plausible holders the past bears out, and their order.
import { groupBy, uniqueBy } from '../support/collections.js';
import { fold } from '../support/spelling.js';
import { isDocument, isSample } from '../symbols/file-names.js';
import { isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import { isCatalogue, shareOf } from './evidence.js';
import type { Following } from './past.js';
import { areStrangers, isFunction, isInterfaceFile, isType } from './site-kinds.js';
import { encloses } from './sites.js';
import { strengthOf } from './strength.js';
import { isEnum, isOrigin, isUses, weightOf } from './worth.js';

const MOST_PLACES = 5;
const PLACES_PER_FILE = 2;
const CROWD = 3;
const ROUTINE = 3;

export interface Likely extends Candidate {
  past: Following;
}

export const isPlausible = (candidate: Candidate): boolean => strengthOf(candidate) !== undefined;

/** A past that cannot be seen supports nothing, and might have contradicted. */
export function isBorneOut(likely: Likely): boolean {
  const { followed, atOnce, ignored, led, isCutShort } = likely.past;
  // A place that always catches up afterwards is refreshed by a tool or at a release.
  if (atOnce === 0 && followed >= ROUTINE) return false;
  const strength = strengthOf(likely);
  const { list, holder } = likely;
  const { site } = holder;
  const mayLead = isCode(site.path) && !isUses(list) && !(isEnum(list) && isFunction(site));
  if (mayLead && led > 0 && led >= followed) return false;
  if (strength === 'strong') return true;
  if (strength === 'weak' && holder.missing.length === 0) return false;
  const mayBeChance = isFunction(site) || isInterfaceFile(site.path) || (isType(site) && areStrangers(list.site, site));
  const isChoosy = isCode(site.path) && shareOf(likely) < 0.8;
  const needed = isOrigin(list) && shareOf(likely) === 1 && !mayBeChance ? 1 : isChoosy ? 4 : 2;
  const isSteady =
    ignored === 0 || (!isCode(site.path) && followed >= 3 && (shareOf(likely) >= 0.75 || !isType(list.site)));
  const isPrompt = followed < 2 || 2 * atOnce >= followed;
  return !isCutShort && (strength === 'fair' ? followed >= ignored : followed >= needed && isSteady && isPrompt);
}

/** Higher is likelier. */
export function scoreOf(candidate: Candidate & Partial<Likely>): number {
  const { list, holder, past } = candidate;
  const record = past ? 0.05 * (past.followed - past.ignored) : 0;
  const kind = 0.1 * Number(isOrigin(list) || isUses(list)) + 0.1 * Number(isCatalogue(holder));
  return shareOf(candidate) + record + kind + 0.01 * Math.min(weightOf(holder.held), 20);
}

/** Where one of many like lists gains a name, it is that copy that differs, and the others forgot nothing. */
function withoutCrowds(all: Likely[]): Likely[] {
  const isCopy = ({ list, holder: { site } }: Likely): boolean =>
    !isOrigin(list) && !isUses(list) && !isDocument(site.path) && !isSample(site.path);
  const copies = groupBy(all.filter(isCopy), ({ list }) => list);
  return all.filter((one) => !isCopy(one) || copies.get(one.list)!.length < CROWD);
}

/** The same file has a finding that points more exactly at the same names. */
function isCovered({ list, holder }: Likely, all: Likely[]): boolean {
  return all.some(({ list: { isPooled }, holder: { site, missing } }) => {
    const isCloser = list.isPooled
      ? !isPooled && site.path === holder.site.path
      : encloses(holder.site, site) && !encloses(site, holder.site);
    const names = missing.map(({ name }) => fold(name.name));
    return isCloser && holder.stale.length === 0 && holder.missing.every(({ name }) => names.includes(fold(name.name)));
  });
}

/** Each place once, with the list that makes the best case for it. */
export function bestPlaces(all: Likely[]): Likely[] {
  const ranked = withoutCrowds(all.filter((one) => !isCovered(one, all))).sort((a, b) => scoreOf(b) - scoreOf(a));
  const places = uniqueBy(ranked, ({ holder: { site } }) => `${site.path}\0${site.startLine}`);
  const byFile = groupBy(places, ({ holder }) => holder.site.path);
  return places.filter((one) => byFile.get(one.holder.site.path)!.indexOf(one) < PLACES_PER_FILE).slice(0, MOST_PLACES);
}
