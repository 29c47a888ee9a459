// Which of the likely holders are reported, and in what order.
import { groupBy, uniqueBy } from '../support/collections.js';
import { fold } from '../support/spelling.js';
import { isDocument, isSample } from '../symbols/file-names.js';
import type { Candidate } from './candidates.js';
import { isCatalogue, isFullCopy, shareOf } from './evidence.js';
import type { Likely } from './likely.js';
import { encloses } from './sites.js';
import { isOrigin, isUses, weightOf } from './worth.js';

const MOST_PLACES = 5;
const PLACES_PER_FILE = 2;
const CROWD = 3;

/** Higher is likelier. */
export function scoreOf(candidate: Candidate & Partial<Likely>): number {
  const { list, holder, past } = candidate;
  const record = past ? 0.05 * (past.followed - past.ignored) : 0;
  const kind = 0.1 * Number(isOrigin(list) || isUses(list)) + 0.1 * Number(isCatalogue(holder));
  return shareOf(candidate) + record + kind + 0.01 * Math.min(weightOf(holder.held), 20);
}

const placeOf = ({ holder: { site } }: Likely): string => `${site.path}\0${site.startLine}`;

/** Where one of many like lists gains a name, it is that copy that differs, and the others forgot nothing. */
function withoutCrowds(all: Likely[]): Likely[] {
  const isCopy = ({ list, holder: { site } }: Likely): boolean =>
    !isOrigin(list) && !isUses(list) && !isDocument(site.path) && !isSample(site.path);
  const copies = groupBy(all.filter(isCopy), ({ list }) => list);
  return all.filter((one) => !isCopy(one) || copies.get(one.list)!.length < CROWD);
}

/** People forget a place or two. A name that more places lack is of another sort, unless they are known to follow. */
function withoutMisfits(all: Likely[]): Likely[] {
  const namesOf = ({ holder }: Likely): string[] => holder.missing.map(({ name }) => fold(name.name));
  const placesOf = (name: string): number =>
    new Set(all.filter((one) => namesOf(one).includes(name)).map(placeOf)).size;
  const isMisfit = (one: Likely): boolean =>
    namesOf(one).length > 0 && namesOf(one).every((name) => placesOf(name) >= CROWD);
  return all.filter(
    (one) => !one.past.isKnown || isUses(one.list) || isFullCopy(one) || one.past.atOnce >= 2 || !isMisfit(one),
  );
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
  const ranked = withoutMisfits(withoutCrowds(all.filter((one) => !isCovered(one, all)))).sort(
    (a, b) => scoreOf(b) - scoreOf(a),
  );
  const places = uniqueBy(ranked, placeOf);
  const byFile = groupBy(places, ({ holder }) => holder.site.path);
  return places.filter((one) => byFile.get(one.holder.site.path)!.indexOf(one) < PLACES_PER_FILE).slice(0, MOST_PLACES);
}
