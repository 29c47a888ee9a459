// The files that have to list what the code reads by name: samples, pages of settings, the English texts, and
// folders of templates.
import type { Entry } from '../../git/snapshot.js';
import { folderOf, joinPath } from '../../graph/loc.js';
import { isEnglishCatalogue, isSearched, isSettingsOrTexts, isToolSettings } from '../../infer/quiet-files.js';
import { tailsOf } from '../../link/ids.js';
import type { Reader } from '../../locate/reader.js';
import { byPath, fileNames } from '../../names/folder.js';
import { mentionsInFile } from '../../names/read-file.js';
import { groupBy } from '../../support/collections.js';
import { isDocument, isEnvFile, isSample } from '../../symbols/file-names.js';
import { isCode } from '../../symbols/registry.js';
import { isMarkupTemplate } from '../files.js';
import type { Inventory, InventoryFile } from '../inventory.js';

export interface Catalogue {
  path: string;
  sort: 'sample' | 'page' | 'lookup';
  /** `path` is a folder or a glob. */
  isFolder?: boolean;
  /** Its keys are the paths of its files. */
  isOfTemplates?: boolean;
  /** Each in every way that code may spell it. */
  keys: Set<string>;
  /** How many it lists. */
  size: number;
}

const FEWEST_KEYS = 3;
const FEWEST_ON_PAGE = 5;
const MOST_CATALOGUES = 60;
/** Code is a catalogue only if its own name says so. */
const CODE_OF_KEYS = /(?:^|\/)(?:defaults?|messages|strings)\.\w+$/;
const PROPERTIES = /(?:^|\/)application[\w-]*\.(?:properties|ya?ml)$/;
const TEMPLATES = /^(?:.*?\/)??(?:views|templates)(?=\/)/;
const ENGLISH_XLIFF = '.en.xlf';
const XLIFF_KEY = /(?<= resname=")[^"]+|(?<=<source>)[^<]+/g;
const ACTION = /(?:^|\/)action\.ya?ml$/;
const COMPOSE = /(?:^|\/)(?:docker-)?compose\.ya?ml$/;
/** With these, code gives a section of the texts once, and then only the keys within it. */
const OPENS_SECTION = /\b(?:use|get)Translations\(|\bkeyPrefix:/;
const MAN_PAGE = /\.[1-8]$/;
/** An upper-case name at the start of a heading, an item, a row or a paragraph of a manual page. */
const ENTRY = /^(?:\.B |\W{1,12})([A-Z][A-Z\d]*(?:\\?_+[A-Z\d]+)+|[A-Z]{3,})\b/gm;

/** `app.js.template` is a program with blanks in it. */
const isProgramTemplate = (path: string): boolean =>
  /\.(?:[jt]s|html)\.(?:template|in)$/.test(path) && !isSettingsPage(path);

export const isSampleFile = (path: string): boolean =>
  isEnvFile(path) || (isSample(path) && !isDocument(path) && !isProgramTemplate(path));

export const isSettingsPage = (path: string): boolean => /config|settings|options|env/i.test(path);

/** An environment variable is often the upper case of the setting that it fills. */
export const hasKey = ({ sort, keys }: Catalogue, name: string): boolean =>
  keys.has(name) || (sort !== 'lookup' && keys.has(name.toUpperCase()));

function mayHoldKeys(path: string): boolean {
  // A Helm chart's `templates/configmap.yaml` reads keys.
  if (TEMPLATES.test(path) && !isEnglishCatalogue(path)) return false;
  if (ACTION.test(path)) return true;
  if (isToolSettings(path) || path.startsWith('.github/') || path.endsWith(ENGLISH_XLIFF)) return false;
  return isCode(path)
    ? isEnglishCatalogue(path) || CODE_OF_KEYS.test(path)
    : isSettingsOrTexts(path) || PROPERTIES.test(path);
}

/** A page of settings, or a Compose file that hands each one on. */
function pageOf(path: string, text: string): Catalogue[] {
  const keys = new Set([...text.matchAll(ENTRY)].map(([, name]) => name!.replaceAll('\\', '')));
  return [...keys].filter((key) => key.includes('_')).length >= FEWEST_ON_PAGE
    ? [{ path, sort: 'page', keys, size: keys.size }]
    : [];
}

/** With a file of variables, or with values of its own, it need not name them all. */
const handsOnSettings = (path: string, text: string): boolean =>
  COMPOSE.test(path) &&
  !text.includes('env_file') &&
  (text.match(/\b(\w+)(?:=|: )"?\$\{\1\b/g)?.length ?? 0) >= FEWEST_ON_PAGE;

/** Rails leaves out the language that its keys stand under, and .NET joins a path with colons. */
const spellingsOf = (key: string): string[] => [key, key.replace(/^en\./, ''), key.replaceAll('.', ':')];

async function catalogueOf(entry: Entry, reader: Reader, hasSections: boolean): Promise<Catalogue[]> {
  const { path } = entry;
  const listed = (await mentionsInFile(entry, reader)).filter(({ kind }) => kind === 'key' || kind === 'option');
  if (ACTION.test(path)) {
    const keys = new Set(listed.flatMap(({ text }) => /^(?:in|out)puts\.([^.]+)/.exec(text)?.[1] ?? []));
    return [{ path, sort: 'lookup', keys, size: keys.size }];
  }
  const isCommentedOut = listed.filter(({ kind }) => kind === 'option').length * 2 > listed.length;
  const sort = isSampleFile(path) || isCommentedOut ? 'sample' : 'lookup';
  const keys = new Set(listed.flatMap(({ text }) => spellingsOf(text)));
  if (hasSections && isEnglishCatalogue(path))
    for (const { text } of listed) for (const tail of tailsOf(text.split('.'))) keys.add(tail.join('.'));
  const size = new Set(listed.map(({ line }) => line)).size;
  return keys.size >= FEWEST_KEYS ? [{ path, sort, keys, size }] : [];
}

/** Symfony has a file for each domain, and a use may name its domain anywhere or not at all. */
function foldersOfDomains(files: InventoryFile[]): Catalogue[] {
  const domains = files.filter(({ entry }) => entry.path.endsWith(ENGLISH_XLIFF));
  return [...groupBy(domains, ({ entry }) => folderOf(entry.path))].map(([folder, own]) => {
    const keys = new Set(own.flatMap(({ text }) => text.match(XLIFF_KEY) ?? []));
    return { path: joinPath(folder, `*${ENGLISH_XLIFF}`), sort: 'lookup', isFolder: true, keys, size: keys.size };
  });
}

function foldersOfTemplates(entries: Entry[]): Catalogue[] {
  const templates = entries.filter(({ path }) => isMarkupTemplate(path) && TEMPLATES.test(path));
  return [...groupBy(templates, ({ path }) => TEMPLATES.exec(path)![0])].map(([path, own]) => {
    const keys = new Set(byPath(fileNames(own, path)).map(({ name }) => name));
    return { path, sort: 'lookup', isFolder: true, isOfTemplates: true, keys, size: own.length };
  });
}

export async function cataloguesIn({ files, corpus }: Inventory): Promise<Catalogue[]> {
  const all = [...files.values()].filter(({ entry }) => isSearched(entry));
  const isPage = (path: string): boolean => isDocument(path) || MAN_PAGE.test(path);
  const isSure = (path: string): boolean => isSampleFile(path) || isEnglishCatalogue(path);
  const keyed = all
    .map(({ entry }) => entry)
    .filter(({ path }) => !isPage(path) && (isSampleFile(path) || mayHoldKeys(path)))
    .sort((a, b) => Number(isSure(b.path)) - Number(isSure(a.path)));
  const catalogues = all.flatMap(({ entry: { path }, text }) =>
    isPage(path) || handsOnSettings(path, text) ? pageOf(path, text) : [],
  );
  const hasSections = all.some(({ text }) => OPENS_SECTION.test(text));
  for (const entry of keyed.slice(0, MOST_CATALOGUES))
    catalogues.push(...(await catalogueOf(entry, corpus.reader, hasSections)));
  return [...catalogues, ...foldersOfDomains(all), ...foldersOfTemplates(all.map(({ entry }) => entry))];
}
