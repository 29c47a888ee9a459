// Runs inference's search over the whole tree: each list, and the places that have most of its names.
import type { Past } from '../../history/past.js';
import { sharersOf } from '../../infer/holders.js';
import { FEWEST_NAMES } from '../../infer/lists.js';
import { type Sharer, type SiteList, expectedOf, onlyIn, wholeFolder } from '../../infer/model.js';
import { isType } from '../../infer/site-kinds.js';
import type { Name } from '../../names/model.js';
import { groupBy, uniqueBy } from '../../support/collections.js';
import { fold } from '../../support/spelling.js';
import { isDocument } from '../../symbols/file-names.js';
import { isCode } from '../../symbols/registry.js';
import { type Inventory, type Item, itemsIn, siteItem } from '../inventory.js';
import { type Lead, evidenceOfUses, titleOf } from '../lead.js';
import { keyOfItem } from '../naming.js';
import { type Tie, promiseOf, termsOf } from '../ties.js';
import { doubtAbout, followingsNeeded } from './doubts.js';
import { setByPlatform } from './platform.js';
import { FEWEST_IN_SERIES, searchesIn } from './searches.js';
import { tieOf } from './tie-of.js';
import { globAround } from './uses.js';

interface Match {
  list: SiteList;
  holder: Sharer;
  tie: Tie;
}

const MANY_RECORDS = 4;

function evidenceOf(from: Item, to: Item, { role }: Name): string {
  const partner = titleOf(to) === titleOf(from) ? `${titleOf(to)} in ${to.path}` : titleOf(to);
  if (from.patterns) return evidenceOfUses(from.patterns, partner);
  return `${partner} lists the ${from.kind === 'folder' ? 'files in' : `${role}s of`} ${titleOf(from)}.`;
}

function leadOf({ list, holder, tie }: Match, patterns = list.pattern ? [list.pattern] : undefined): Lead {
  const [from, to] = [siteItem(list.site, patterns), siteItem(holder.site)];
  const names = list.names.map(({ name }) => name);
  const promise = promiseOf(tie, holder.held.length, names.length);
  const [evidence, doubt] = [evidenceOf(from, to, list.names[0]!), doubtAbout(list, holder, tie)];
  const followings = followingsNeeded(list, holder, tie);
  const unwritten = onlyIn(list.names, expectedOf({ before: list.names }, holder.held));
  const except = tie === 'insert' ? unwritten.map(({ name }) => name) : [];
  return { from, to, source: 'code', evidence, tie, doubt, followings, promise, names, except };
}

/** `ENV['X']` in one folder and `ENV.fetch('X')` in another make one contract with their partner. */
async function leadOfUses(all: Match[], inventory: Inventory, past: Past): Promise<Lead[]> {
  const bySize = all.toSorted((a, b) => b.holder.held.length - a.holder.held.length);
  const headOf = ({ list }: Match): string => list.pattern!.match(/[\w$]+/)![0];
  // Another form may share a few names with the partner by chance.
  const matches = bySize.filter((one) => headOf(one) === headOf(bySize[0]!));
  const patterns = [...new Set(matches.map(({ list }) => list.pattern!))];
  const [first] = matches;
  const unite = (names: Name[]): Name[] => uniqueBy(names, ({ name }) => name);
  const uses = matches.flatMap(({ list }) => list.names);
  const held = unite(matches.flatMap(({ holder }) => holder.held));
  if (held.length < (first!.tie === 'sample' ? FEWEST_NAMES : FEWEST_IN_SERIES)) return [];
  const files = [...new Set(uses.map(({ file }) => file))];
  const site = wholeFolder(await globAround(files, patterns, inventory, past));
  const { list, holder } = first!;
  const lead = leadOf(
    { ...first!, list: { ...list, site, names: unite(uses) }, holder: { ...holder, held } },
    patterns,
  );
  return [{ ...lead, except: setByPlatform(patterns, files, holder.site.path, holder.text) }];
}

/** A list of `KEYS.a` and `KEYS.b` takes its names from `KEYS`, so they flow the other way. */
function isBuiltFrom({ site }: SiteList, { site: { declaration }, held }: Sharer, { files }: Inventory): boolean {
  const lines = declaration && files.get(site.path)?.text.split('\n');
  const code = lines?.slice(site.startLine - 1, site.endLine).join('\n');
  return code !== undefined && code.split(`${declaration!.name}.`).length > held.length;
}

/** The compiler checks the argument of `colour(key: keyof Theme)`. */
function isTypedUse({ pattern, site }: SiteList, inventory: Inventory): boolean {
  const callee = site.isFolder && /([\w$]+)\("\$NAME/.exec(pattern ?? '')?.[1];
  return (
    Boolean(callee) && itemsIn(inventory).some(({ name, text }) => name === callee && /^[^{]*\bkeyof\b/.test(text))
  );
}

/** Data that has a list's names in several places is a set of records, and no one of them is the partner. */
function withoutRecords(matches: Match[]): Match[] {
  const isData = ({ holder: { site } }: Match): boolean => !isCode(site.path) && !isDocument(site.path);
  const isBeside = (one: Match, other: Match): boolean =>
    one.list === other.list && one.holder.site.path === other.holder.site.path;
  return matches.filter((one) => !isData(one) || matches.filter((other) => isBeside(one, other)).length < MANY_RECORDS);
}

const isSameReading = ({ to, names }: Lead, { site, held }: Sharer): boolean =>
  to.path === site.path && held.some(({ name }) => names!.some((one) => fold(one).endsWith(fold(name))));

/** `reads` are the leads that were found from a catalogue's keys. Their forms and partners need no second search. */
export async function listLeads(inventory: Inventory, tables: Item[], reads: Lead[], past: Past): Promise<Lead[]> {
  const searches = searchesIn(
    inventory,
    tables,
    past.present,
    reads.flatMap(({ from }) => from.patterns!),
  );
  const found: Match[] = [];
  for (const [at, { list, files, isWanted }] of searches.entries()) {
    past.progress('comparing lists', at, searches.length);
    if (isTypedUse(list, inventory)) continue;
    const standing = { ...list, before: list.names, after: list.names };
    for (const holder of await sharersOf(standing, files, inventory.corpus, isWanted)) {
      const tie = tieOf(list, holder);
      const isFound = !isType(list.site) && reads.some((read) => isSameReading(read, holder));
      if (!tie || isFound || isBuiltFrom(list, holder, inventory)) continue;
      if (holder.held.length >= termsOf(tie).least * list.names.length) found.push({ list, holder, tie });
    }
  }
  const matches = withoutRecords(found);
  const isUses = ({ list }: Match): boolean => Boolean(list.pattern && list.site.isFolder);
  const usesByPartner = groupBy(matches.filter(isUses), ({ holder }) => keyOfItem(siteItem(holder.site)));
  const leads = matches.filter((one) => !isUses(one)).map((one) => leadOf(one));
  for (const uses of usesByPartner.values()) leads.push(...(await leadOfUses(uses, inventory, past)));
  return leads;
}
