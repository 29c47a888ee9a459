// Which files are worth a contract: those that people write, and that are not themselves a check.
import type { Entry, Snapshot } from '../git/snapshot.js';
import { folderOf, isWithin } from '../graph/loc.js';
import { type Past, readAhead, unlessUnreadable } from '../history/past.js';
import { isApiDump } from '../infer/corpus.js';
import { disownedIn } from '../infer/disowned.js';
import { TEST_SUPPORT, isTranslation } from '../infer/quiet-files.js';
import { projectOf } from '../infer/uses.js';
import { commonFolder } from '../migrations/scope.js';
import { oncePer } from '../support/collections.js';
import { isForeign, isTest, isVendored, looksGenerated } from '../support/provenance.js';
import { looksBinary } from '../support/text.js';
import { mayHoldSecrets } from '../symbols/file-names.js';
import { extensionOf, isCode } from '../symbols/registry.js';

const MEDIA =
  /\.(?:png|jpe?g|gif|ico|svg|webp|avif|pdf|woff2?|[ot]tf|eot|mp[34]|zip|t?gz|jar|wasm|so|dll|exe|bin|mmdb|mo)$/i;
/** A search must look in these folders, which may hold sources. A suggestion can do without them. */
const PERHAPS_BUILT = /(?:^|\/)(?:build|out|target|coverage|gen)\//;
/** Code that shows or tries out the product, and copies what it needs of it. */
const ASIDE =
  /(?:^|\/)(?:seeds?|seeders?|bench(?:es|marks?)?|playwright|_examples?)\/|^(?:examples?|samples?|demos?)\//;
const SAYS_GENERATED = /^[^]{0,200}\bgenerated\b[^]{0,200}\bdo not (?:edit|modify)/i;
/** Instructions for coding agents are mostly copied in, and an ignore file lists what happens to be there. */
const FOR_TOOLS = /(?:^|\/)\.(?:agents|claude|cursor)\/|(?:^|\/)(?:\.\w+ignore|(?:AGENTS|CLAUDE)\.md)$/;
const LICENCE = /(?:^|[/_-])(?:LICEN[CS]E|COPYING)(?:[-.]\w+)?$/;
/** A project's own paid features have a licence of their own too. */
const PAID = /\/(?:ee|enterprise|pro|premium)$/;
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

/** A component's script is in the language of the code around it. */
export const languageOf = (path: string): string => familyOf(path.replace(/\.(?:vue|svelte|astro)$/, '.ts'));

/** In a language whose compiler reports a member that does not exist. */
export const isCompiled = (path: string): boolean =>
  /\.(?:[cm]?tsx?|go|rs|java|kt|swift|dart|cs|[ch](?:pp|xx)?|cc)$/.test(path);

export const isMarkupTemplate = (path: string): boolean =>
  /\.(?:html?|erb|haml|slim|twig|hbs|ejs|pug|njk|liquid|jinja2?|gohtml|tmpl|cshtml|blade\.php)$/.test(path);

const projectsIn = oncePer<Snapshot, Map<string, string>>(() => new Map());

/** The nearest folder with a manifest. It is asked for each of thousands of uses, so the answer is kept. */
export function projectAround(folder: string, present: Snapshot): string {
  const known = projectsIn(present);
  if (!known.has(folder)) known.set(folder, projectOf(`${folder}/`, present));
  return known.get(folder)!;
}

/** Higher for files that share more of their path. */
export const nearness = (path: string, other: string): number => commonFolder([path, other].map(folderOf)).length;

export function isWorthAContract(path: string, text: string): boolean {
  if (isTranslation(path) || mayHoldSecrets(path) || FOR_TOOLS.test(path)) return false;
  if (isTest(path) || TEST_SUPPORT.test(path) || isForeign(path) || PERHAPS_BUILT.test(path) || BOOKKEEPING.test(path))
    return false;
  if ((ASIDE.test(path) && isCode(path)) || SAYS_GENERATED.test(text) || isApiDump(text)) return false;
  return text.length <= Math.min(MAX_FILE_CHARACTERS, MAX_MEAN_LINE * text.split('\n').length) && !looksGenerated(text);
}

/** A library that was copied in keeps its licence but no manifest, and a script may be compiled beside its source. */
function borrowedIn(present: Snapshot): (path: string) => boolean {
  const libraries = present
    .under('')
    .flatMap(({ path }) => (LICENCE.test(path) ? folderOf(path) : []))
    .filter((folder) => folder.includes('/') && !PAID.test(folder) && projectAround(folder, present) !== folder);
  return (path) =>
    (isCode(path) && libraries.some((folder) => isWithin(folder, path))) ||
    (path.endsWith('.js') && present.entry(path.replace(/js$/, 'ts')) !== undefined);
}

/** The project's own text files below `folder`. `text` is absent for one that cannot be read. */
export async function* ownFiles(past: Past, folder: string): AsyncGenerator<{ entry: Entry; text?: string }> {
  const isDisowned = await disownedIn(past.present, past.reader);
  const isBorrowed = borrowedIn(past.present);
  const entries = past.present
    .under('')
    .filter(({ path, type }) => type === 'file' && isWithin(folder, path))
    .filter(({ path }) => !isVendored(path) && !MEDIA.test(path) && !isDisowned(path) && !isBorrowed(path))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  for (const [index, entry] of entries.entries()) {
    past.progress('reading files', index, entries.length);
    if (index % BATCH === 0) await readAhead(past, entries.slice(index, index + BATCH));
    const text = await unlessUnreadable(() => past.reader.textOf(entry) ?? '\0');
    if (text === undefined) yield { entry };
    else if (!looksBinary(text)) yield { entry, text };
  }
}
