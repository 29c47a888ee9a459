// Given a list, the sites elsewhere that have its names.
import type { Entry } from '../git/snapshot.js';
import { commentsAndCodeOf } from '../names/comments.js';
import { compareNames } from '../names/compare.js';
import { formsFor, matchesOf } from '../names/matches.js';
import { mentionsIn } from '../names/mentions.js';
import type { Mention, MentionKind, Name, NameList } from '../names/model.js';
import { mapSides } from '../names/read-source.js';
import { learnStyles, matchIn } from '../names/styles.js';
import { oncePer } from '../support/collections.js';
import { fold, wordsOf } from '../support/spelling.js';
import { isCode } from '../symbols/registry.js';
import { type Corpus, squeezed } from './corpus.js';
import { FEWEST_NAMES } from './lists.js';
import { type Holder, type ListChange, type Sharer, type Site, expectedOf } from './model.js';
import { isSettingsOrTexts } from './quiet-files.js';
import { type SiteInFile, encloses, sitesIn, textIn } from './sites.js';

/** A site is read closely only if its text has this share of the names. */
const LEAST_SHARE = 0.65;
const SAMPLED_NAMES = 24;
const SEARCHED_NAMES = 4;
const MOST_FILES = 10;
const MOST_SITES = 6;
const KEY_PATH = /^[\w-]+(?:\.[\w-]+)+$/;

/** What a text has to contain to have a name: its shortest form, or its alias. */
export function probesFor(names: Name[]): (name: Name) => string[] {
  const formsOf = formsFor(names);
  return (name) => {
    const { tail, head, alias } = formsOf(name);
    const shortest = tail.length < head.length ? tail : head;
    // A file of data may have `cart.title` as a key inside another.
    const isPath = name.role === 'key' || KEY_PATH.test(name.name);
    const lastKey = (text: string): string => (isPath && text.split('.').at(-1)) || text;
    return [...new Set([shortest, alias].map(lastKey))];
  };
}

/** Spread evenly over the list. */
function sampleOf(list: ListChange): string[][] {
  const expected = expectedOf(list, []);
  const step = Math.ceil(expected.length / SAMPLED_NAMES);
  return expected.filter((_, at) => at % step === 0).map(probesFor(list.before));
}

/** Extended regular expressions, one of which a holder is all but sure to match. Long names are rare elsewhere. */
export const searchForHolders = (list: ListChange): string[] =>
  sampleOf(list)
    .sort((a, b) => b[0]!.length - a[0]!.length)
    .slice(0, SEARCHED_NAMES)
    .flatMap((probes) => probes.map((probe) => wordsOf(probe).join('[-_ ./]?') || probe.replace(/\W/g, '.')));

/** How much of the list a squeezed text has, from 0 to 1. A long name says more than `id` does. */
function shareCounter(list: ListChange): (text: string) => number {
  const sample = sampleOf(list).map((probes) => probes.map(squeezed));
  const weights = sample.map(([probe]) => Math.min(probe!.length, 12));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return (text) => {
    let left = total;
    for (const [at, probes] of sample.entries()) {
      if (!probes.some((probe) => text.includes(probe))) left -= weights[at]!;
      if (left < LEAST_SHARE * total) return 0;
    }
    return left / total;
  };
}

/** A method may have to follow the fields of its own class, but nothing else inside or around a list can. */
function isApart(site: Site, { site: own }: ListChange): boolean {
  if (encloses(site, own)) return false;
  return !encloses(own, site) || (site.declaration?.kind === 'function' && own.declaration?.kind !== 'function');
}

/** In code or bulk data much longer than the list, the names are only used here and there. */
const isSprawling = ({ startLine, endLine }: Site, { before }: ListChange): boolean =>
  endLine - startLine > 60 + 15 * before.length;

/** The smallest sites that have what the file has of the list. */
async function likelySites(
  entry: Entry,
  list: ListChange,
  corpus: Corpus,
  shareIn: (text: string) => number,
): Promise<SiteInFile[]> {
  const sites = await sitesIn(entry, corpus);
  const texts = await corpus.remember(entry, 'texts', async () => {
    const text = corpus.reader.textOf(entry)!;
    return sites.map(({ spans }) => squeezed(textIn(text, spans)));
  });
  const mayBeLong = !isCode(entry.path) && (!corpus.isBulkData(entry) || isSettingsOrTexts(entry.path));
  const scored = sites.flatMap((one, at) => {
    const share = isApart(one.site, list) && (mayBeLong || !isSprawling(one.site, list)) ? shareIn(texts[at]!) : 0;
    return share > 0 ? { ...one, share } : [];
  });
  const isBetter = (inner: (typeof scored)[0], outer: (typeof scored)[0]): boolean =>
    inner !== outer &&
    inner.site.declaration !== undefined &&
    encloses(outer.site, inner.site) &&
    inner.share >= 0.8 * outer.share;
  return scored.filter((outer) => !scored.some((inner) => isBetter(inner, outer))).sort((a, b) => b.share - a.share);
}

const codeOf = (entry: Entry, corpus: Corpus): Promise<string> =>
  corpus.remember(entry, 'code', async () => {
    const source = (await corpus.reader.sourceOf(entry))!;
    return source.outline?.root ? commentsAndCodeOf(source).code : source.text;
  });

const mentionsAt = (entry: Entry, { site, spans }: SiteInFile, corpus: Corpus): Promise<Mention[]> =>
  corpus.remember(entry, JSON.stringify(spans), async () => {
    const part = { spans, isDeclaration: site.declaration !== undefined, members: [] };
    return mentionsIn((await corpus.reader.sourceOf(entry))!, part);
  });

const foldedTextsOf = oncePer((mentions: Mention[]) => mentions.map(({ text }) => fold(text)));

/** Matching every part of every mention is slow, and few of them have any of the names in them. */
function mentionsOfNames(mentions: Mention[], names: Name[]): Mention[] {
  const formsOf = formsFor(names);
  const forms = new Set(names.flatMap((name) => Object.values(formsOf(name)).map(fold)));
  const anyName = new RegExp([...forms].join('|'));
  const folded = foldedTextsOf(mentions);
  return mentions.filter((_, at) => anyName.test(folded[at]!));
}

/** Nothing if the site has too few of the names, or has them only in prose or in imports. */
function sharerOf(list: ListChange, site: Site, mentions: Mention[], text: string): Sharer | undefined {
  const { before, after } = list;
  const relevant = mentionsOfNames(mentions, [...before, ...after]);
  const matches = matchesOf(before, relevant, [...before, ...after]);
  const styles = learnStyles(matches, before);
  const kind = styles[0]?.kind;
  if (!kind || kind === 'prose' || kind === 'import') return undefined;
  const held = before.filter(({ name }) => matchIn(matches.get(name), styles));
  if (held.length < Math.max(FEWEST_NAMES, LEAST_SHARE * expectedOf(list, held).length)) return undefined;
  const used = [...new Set(held.map(({ name }) => matchIn(matches.get(name), styles)!.mention.line))].sort(
    (a, b) => a - b,
  );
  const listed = [...new Set(mentions.flatMap((one) => (one.kind === kind ? one.line : [])))];
  const [first, last] = [used[0]!, used.at(-1)!];
  // Between the options of a sample, there is mostly their explanation.
  const isExplained = (kind === 'key' || kind === 'option') && !isCode(site.path);
  const spanned = isExplained ? listed.filter((line) => first <= line && line <= last).length : last - first + 1;
  const lines = { used: used.length, spanned, listed: listed.length };
  return { site, mentions: relevant, kind, held, text, lines };
}

/** Those of `files` whose text has most of the list, the fullest first. */
export function filesHolding(list: ListChange, files: Entry[], corpus: Corpus): Entry[] {
  const shareIn = shareCounter(list);
  const likely: { entry: Entry; share: number; size: number }[] = [];
  for (const [entry, text] of corpus.read(files)) {
    const share = shareIn(text);
    if (share > 0) likely.push({ entry, share, size: text.length });
  }
  likely.sort((a, b) => b.share - a.share || a.size - b.size || (a.entry.path < b.entry.path ? -1 : 1));
  return likely.map(({ entry }) => entry);
}

/**
 * Among `files`, best first.
 * `isWanted` can spare a site the close reading, given its squeezed code.
 */
export async function sharersOf(
  list: ListChange,
  files: Entry[],
  corpus: Corpus,
  isWanted: (site: Site, code: string) => boolean = () => true,
): Promise<Sharer[]> {
  const shareIn = shareCounter(list);
  const sharers: Sharer[] = [];
  let sitesRead = 0;
  for (const entry of filesHolding(list, files, corpus).slice(0, MOST_FILES)) {
    if (sitesRead >= MOST_SITES) break;
    for (const one of (await likelySites(entry, list, corpus, shareIn)).slice(0, MOST_SITES)) {
      const text = textIn(await codeOf(entry, corpus), one.spans);
      if (!isWanted(one.site, squeezed(text))) continue;
      sitesRead++;
      const sharer = sharerOf(list, one.site, await mentionsAt(entry, one, corpus), text);
      if (sharer) sharers.push(sharer);
    }
  }
  return sharers.sort((a, b) => b.held.length - a.held.length);
}

/** The same, each with the names that it lacks or still has. For a list as it stands, those are all of its gaps. */
export async function holdersOf(...search: Parameters<typeof sharersOf>): Promise<Holder[]> {
  const [{ before, after }] = search;
  const source = mapSides({ before, after }, (names): NameList[] => [{ names, rank: 'main' }]);
  return (await sharersOf(...search)).map((sharer) => ({
    ...sharer,
    ...compareNames(source, { before: sharer.mentions, after: sharer.mentions }, before === after),
  }));
}

/** The folded names that a holder has in another version of its file. Absent if the site is not in that version. */
export async function spellingsAt(
  entry: Entry,
  { site }: Holder,
  corpus: Corpus,
  only?: MentionKind,
): Promise<Set<string> | undefined> {
  const isSame = (other: SiteInFile): boolean =>
    JSON.stringify(other.site.declaration) === JSON.stringify(site.declaration);
  const found = (await sitesIn(entry, corpus)).find(isSame);
  const mentions = found && (await mentionsAt(entry, found, corpus));
  return (
    mentions &&
    new Set(mentions.flatMap(({ kind, text }) => ((only ? kind === only : kind !== 'prose') ? fold(text) : [])))
  );
}
