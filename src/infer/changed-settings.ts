// Settings are often many small types in one file. None has enough fields to go by, but together they do.
import type { Entry } from '../git/snapshot.js';
import type { Name } from '../names/model.js';
import { namesIn } from '../names/names.js';
import { uniqueBy } from '../support/collections.js';
import { isCode } from '../symbols/registry.js';
import type { Corpus } from './corpus.js';
import { type ListChange, type Site, onlyIn } from './model.js';
import { isType } from './site-kinds.js';
import { sitesOf } from './sites.js';

const SETTINGS = /(?:config|settings)[^/]*(?:\/[^/]+)?$/i;
const FEWEST_TYPES = 3;

async function fieldsByType(entry: Entry, corpus: Corpus): Promise<[Site, Name[]][]> {
  const source = (await corpus.reader.sourceOf(entry))!;
  const types: [Site, Name[]][] = [];
  for (const { site, partOf } of sitesOf(source).filter((one) => isType(one.site))) {
    const [main] = await namesIn(source, partOf());
    if (main?.names[0]!.role === 'field') types.push([site, main.names]);
  }
  return types;
}

/** For each type that gains a field, a list of that field among all the fields of the file. */
export async function changedSettings(old: Entry, current: Entry, corpus: Corpus): Promise<ListChange[]> {
  if (!isCode(current.path) || !SETTINGS.test(current.path)) return [];
  const types = await fieldsByType(old, corpus);
  if (types.length < FEWEST_TYPES) return [];
  const before = uniqueBy(
    types.flatMap(([, fields]) => fields),
    ({ name }) => name,
  );
  return (await fieldsByType(current, corpus)).flatMap(([site, fields]): ListChange[] => {
    const added = onlyIn(fields, before);
    return added.length > 0 ? [{ site, rank: 'main', before, after: [...before, ...added], isPooled: true }] : [];
  });
}
