// Which files are worth a contract: those that people write, and that are not themselves a check.
import type { Entry } from '../git/snapshot.js';
import { isWithin } from '../graph/loc.js';
import { type Past, readAhead, unlessUnreadable } from '../history/past.js';
import { disownedIn } from '../infer/disowned.js';
import { isTranslation } from '../infer/quiet-files.js';
import { isForeign, isTest, isVendored, looksGenerated } from '../support/provenance.js';
import { looksBinary } from '../support/text.js';
import { mayHoldSecrets } from '../symbols/file-names.js';
import { extensionOf } from '../symbols/registry.js';

const MEDIA =
  /\.(?:png|jpe?g|gif|ico|svg|webp|avif|pdf|woff2?|[ot]tf|eot|mp[34]|zip|t?gz|jar|wasm|so|dll|exe|bin|mmdb|mo)$/i;
/** A search must look in these folders, which may hold sources. A suggestion can do without them. */
const PERHAPS_BUILT = /(?:^|\/)(?:build|out|target|coverage|gen)\//;
const BOOKKEEPING =
  /(?:^|\/)(?:CHANGE(?:LOG|S)|HISTORY|NEWS|AUTHORS|RELEASE.NOTES)(?:\.(?:md|rst|txt))?$|(?:\.stories|-test|-spec)\.[cm]?[jt]sx?$|flowgraph\.(?:schema\.)?\w+$/i;

const MAX_FILE_CHARACTERS = 1_000_000;
/** Only a minifier writes lines this long on average. */
const MAX_MEAN_LINE = 400;
const BATCH = 300;

const FAMILIES = { script: /^[cm]?[jt]sx?$/, c: /^(?:[ch](?:pp|xx)?|cc|hh)$/, py: /^pyi?$/, yaml: /^ya?ml$/ };

/** Files of one family can refer to each other. */
export function familyOf(path: string): string {
  const extension = extensionOf(path);
  return Object.entries(FAMILIES).find(([, pattern]) => pattern.test(extension))?.[0] ?? extension;
}

export function isWorthAContract(path: string, text: string): boolean {
  if (isTranslation(path) || mayHoldSecrets(path)) return false;
  if (isTest(path) || isForeign(path) || PERHAPS_BUILT.test(path) || BOOKKEEPING.test(path)) return false;
  return text.length <= Math.min(MAX_FILE_CHARACTERS, MAX_MEAN_LINE * text.split('\n').length) && !looksGenerated(text);
}

/** The project's own text files below `folder`. `text` is absent for one that cannot be read. */
export async function* ownFiles(past: Past, folder: string): AsyncGenerator<{ entry: Entry; text?: string }> {
  const isDisowned = await disownedIn(past.present, past.reader);
  const entries = past.present
    .under('')
    .filter(({ path, type }) => type === 'file' && isWithin(folder, path))
    .filter(({ path }) => !isVendored(path) && !MEDIA.test(path) && !isDisowned(path))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  for (const [index, entry] of entries.entries()) {
    past.progress('reading files', index, entries.length);
    if (index % BATCH === 0) await readAhead(past, entries.slice(index, index + BATCH));
    const text = await unlessUnreadable(() => past.reader.textOf(entry) ?? '\0');
    if (text === undefined) yield { entry };
    else if (!looksBinary(text)) yield { entry, text };
  }
}
