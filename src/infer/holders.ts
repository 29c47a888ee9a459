// Given a list, the sites elsewhere that have its names.
import type { Entry } from '../git/snapshot.js';
import { compareNames } from '../names/compare.js';
import type { NameList } from '../names/model.js';
import { mapSides } from '../names/read-source.js';
import { isCode } from '../symbols/registry.js';
import { type Corpus, squeezed } from './corpus.js';
import type { Holder, ListChange, Sharer, Site } from './model.js';
import { type ShareCounter, shareCounter } from './probes.js';
import { isSettingsOrTexts } from './quiet-files.js';
import { codeOf, leastShareIn, readSite } from './read-site.js';
import { type SiteInFile, encloses, sitesIn, textIn } from './sites.js';

const MOST_FILES = 10;
const MOST_SITES = 6;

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
  shareIn: ShareCounter,
): Promise<SiteInFile[]> {
  const sites = await sitesIn(entry, corpus);
  const texts = await corpus.remember(entry, 'texts', async () => {
    const text = corpus.reader.textOf(entry)!;
    return sites.map(({ spans }) => squeezed(textIn(text, spans)));
  });
  const mayBeLong = !isCode(entry.path) && (!corpus.isBulkData(entry) || isSettingsOrTexts(entry.path));
  const scored = sites.flatMap((one, at) => {
    const mayHold = isApart(one.site, list) && (mayBeLong || !isSprawling(one.site, list));
    const share = mayHold ? shareIn(texts[at]!, leastShareIn(entry.path)) : 0;
    return share > 0 ? { ...one, share } : [];
  });
  const isBetter = (inner: (typeof scored)[0], outer: (typeof scored)[0]): boolean =>
    inner !== outer &&
    inner.site.declaration !== undefined &&
    encloses(outer.site, inner.site) &&
    inner.share >= 0.8 * outer.share;
  return scored.filter((outer) => !scored.some((inner) => isBetter(inner, outer))).sort((a, b) => b.share - a.share);
}

/** Those of `files` whose text has most of the list, the fullest first. */
export function filesHolding(list: ListChange, files: Entry[], corpus: Corpus): Entry[] {
  const shareIn = shareCounter(list);
  const likely: { entry: Entry; share: number; size: number }[] = [];
  for (const [entry, text] of corpus.read(files)) {
    const share = shareIn(text, leastShareIn(entry.path));
    if (share > 0) likely.push({ entry, share, size: text.length });
  }
  likely.sort((a, b) => b.share - a.share || a.size - b.size || (a.entry.path < b.entry.path ? -1 : 1));
  return likely.map(({ entry }) => entry);
}

/**
 * Among `files`, best first.
 * `isWanted` can spare a site the close reading, given its code.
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
      if (!isWanted(one.site, text)) continue;
      sitesRead++;
      const sharer = await readSite(list, entry, one, corpus);
      if (sharer) sharers.push({ ...sharer, text });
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
