// The files that inference neither learns from nor points at, going by their paths.
import type { Entry } from '../git/snapshot.js';
import { GRAPH_SUFFIX } from '../graph/model.js';
import { isInMigrationFolder, isMigration, runsOnce } from '../migrations/files.js';
import { MANIFESTS, isForeign, isTest } from '../support/provenance.js';
import { mayHoldSecrets } from '../symbols/file-names.js';

const RECORD_OF_THE_PAST =
  /(?:^|\/)(?:change-?log|changes|history|news|releases?|release[-_]?notes|upgrad(?:e|ing))(?:[-_.][^/]*)?\.(?:mdx?|rst|txt|adoc)$|(?:^|\/)(?:changelog[^/.]*$|(?:\.changeset|changelogs?|release[-_]?notes|blog|_posts|adrs?|rfcs?|versioned_\w+)\/)/i;
/** A plan or a design says what was meant at the time, and is not kept up to date. */
const PLAN =
  /(?:^|\/)(?:\d{4}-\d\d-\d\d|(?:todo|roadmap)(?![a-z])|(?:plans|proposals|old|archived?)\/).*\.(?:mdx?|rst|txt|adoc)$/i;
/** A search for a moved node has to look in these folders, which may hold sources. */
const PERHAPS_BUILT = /(?:^|\/)(?:gen|coverage|\.snapshots|(?:public|static)\/build)\//;
/** A tool extracts these catalogues from the code. Symfony's `messages.en.xlf` is kept by hand. */
const EXTRACTED = /\.(?:pot?|(?<!\.en\.)xlf|xliff)$/;
export const TEST_SUPPORT =
  /(?:^|\/)(?:[\w-]*[-_]tests?|tests?-[\w-]+|[\w-]*fixtures?|mocks?|testing|stories|seeds?|(?:database|db|spec)\/(?:factories|seeders)|spec\/examples)\/|compose[.-](?:e2e|tests?)\b|(?:^|\/)test[-_]?(?:utils?|helpers?)\b|^spec\/(?!.*\.(?:ya?ml|json)$)|\.stories\.|_mock\./i;
const NO_LISTS =
  /\.(?:png|jpe?g|gif|ico|webp|svg|pdf|woff2?|ttf|eot|otf|mp[34]|ogg|wav|zip|gz|jar|wasm|csv|tsv|patch|diff|log|css|s[ac]ss|less|styl)$|(?:^|\/)(?:go\.mod|flowgraph\.schema\.json)$/i;

const LANGUAGE =
  '(?:ar|bg|bn|ca|cs|da|de|el|es|et|eu|fa|fi|fr|gl|he|hi|hr|hu|id|it|ja|ko|lt|lv|nb|nl|no|pl|pt|ro|ru|sk|sl|sr|sv|ta|th|tr|uk|vi|zh)';
const REGION = '[-_](?:r?[A-Z]{2}|Han[st])';
const CATALOGUES = '(?:^|/)(?:[lL]ocales?|[lL]angs?|[lL]anguages|i18n|l10n|[tT]ranslations?)/';
const TRANSLATED = [
  `(?:^|[/._-])(?!en)[a-z]{2,3}${REGION}[/.]`,
  `(?:^|/)(?:values-)?${LANGUAGE}(?:\\.lproj)?/`,
  `(?:^|[/._-])${LANGUAGE}\\.(?:mdx?|rst|json|ya?ml|toml|po|properties|resx|arb|xlf|ftl)$`,
  `${CATALOGUES}(?!en\\b|en_)(?:[a-z]{2,3}|${LANGUAGE}[a-z]{2})(?:[-_][A-Za-z]+){0,2}[/.]`,
].map((source) => new RegExp(source));

/** In a language other than English, which is taken to be the one that the others are translated from. */
export const isTranslation = (path: string): boolean => TRANSLATED.some((pattern) => pattern.test(path));

/** A translation service adds a language's file before anyone has filled it in. */
export function isUntranslated(text: string): boolean {
  const entries = text.match(/^msgstr ".*(?:\n")?|": ".*/gm) ?? [];
  return entries.filter((entry) => /[ ]"",?$/.test(entry)).length > entries.length / 2;
}

/** As `de` is in `const de = { ... }`, where one file has all the languages. */
export const isForeignLanguage = (name = ''): boolean => name !== 'id' && new RegExp(`^${LANGUAGE}$`).test(name);

/** The English texts follow the code that uses them, and only their translations follow them. */
export const isEnglishCatalogue = (path: string): boolean =>
  new RegExp(`${CATALOGUES}en(?![a-z])|(?:^|[/._-])en(?:[-_]\\w\\w)?\\.\\w+$`).test(path);

/** Any other file of data that has a type's keys is only an example of it. */
export const isSettingsOrTexts = (path: string): boolean =>
  /config|settings|defaults|values|locale|lang|i18n|l10n|messages|strings|translations|(?:^|\/)en\b/i.test(path);

/** A manifest, or a file such as `.eslintrc.json`. Each package has its own. */
export const isToolSettings = (path: string): boolean =>
  MANIFESTS.includes(path.split('/').at(-1)!) ||
  /(?:^|\/)(?:\.\w+rc(?:\.\w+)?|\.(?!env)\w+\.(?:ya?ml|toml|json)|[jt]sconfig[\w.]*)$/.test(path);

/** A tool's copy of the schema as it was at one migration. */
const SNAPSHOT = /(?:^|\/)\d{3,}[^/]*\.json$|(?:snapshot|_journal)\.json$/;

const isAppliedOnce = (path: string): boolean => isInMigrationFolder(path) || (isMigration(path) && runsOnce(path));

/** Nothing is learnt from a translation's texts, but its language may have to be listed somewhere. */
export const mayBeInSeries = (path: string): boolean =>
  !path.endsWith(GRAPH_SUFFIX) &&
  ![NO_LISTS, RECORD_OF_THE_PAST, PLAN, PERHAPS_BUILT, SNAPSHOT, TEST_SUPPORT].some((pattern) => pattern.test(path)) &&
  ![isForeign, isTest, isAppliedOnce, mayHoldSecrets].some((applies) => applies(path));

export const isQuietPath = (path: string): boolean =>
  !mayBeInSeries(path) || EXTRACTED.test(path) || isTranslation(path);

/** Rust keeps a file's tests at its end. */
export function firstTestLine(text: string): number {
  const at = text.search(/^#\[cfg\(test\)\]\s*(?:pub\S* )?mod \w+ \{|^(?:pub )?mod tests \{/m);
  return at === -1 ? Infinity : text.slice(0, at).split('\n').length;
}

export const isSearched = (entry: Entry | undefined): entry is Entry =>
  entry?.type === 'file' && !isQuietPath(entry.path);
