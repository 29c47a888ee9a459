// Partners that have their list's names, but may not have to.
import type { Sharer, Site, SiteList } from '../../infer/model.js';
import { isTranslation } from '../../infer/quiet-files.js';
import { isFunction, isIndex, isInterfaceFile, stemOf } from '../../infer/site-kinds.js';
import { fold } from '../../support/spelling.js';
import { extensionOf, isCode } from '../../symbols/registry.js';
import { familyOf, isCompiled, languageOf } from '../files.js';
import { siteItem } from '../inventory.js';
import { originalityOf } from '../standing.js';
import type { Tie } from '../ties.js';

const MANY_USES = 15;
const MOST_NEEDED = 3;
const FEWEST_COLUMNS = 4;
const COMPONENT = /\.(?:vue|svelte|[jt]sx)$/;

export const ONLY_ALIKE = 'the same names do not show that the partner needs every new one';

/** What says that a library fills a type's fields by their names. A tag for JSON does not. */
const MAPPED: Record<string, RegExp> = {
  kt: /@(?:Entity|Table|Column\w*)\b|\bTable\(/,
  go: /[`\s](?!json:|xml:|yaml:)\w+:"|\bgorm\./,
  rs: /\b(?:FromRow|DeriveEntityModel|Insertable|AsChangeset)\b/,
};

/** An index that only passes on what the files export. One that calls something registers them. */
export const isBarrelOf = ({ site: own, pattern }: SiteList, { site, text }: Sharer): boolean =>
  !pattern &&
  Boolean(own.isFolder) &&
  isIndex(site) &&
  (familyOf(site.path) !== 'script' || !/(?<!require)(?<=\w)\(/.test(text));

/** Rails' `permit` and Laravel's `$fillable`. A column that is left out of one is dropped without a word. */
export const isAllowList = (table: Site, { site, text }: Sharer): boolean =>
  (site.declaration?.name === 'fillable' || text.includes('.permit(')) &&
  fold(site.path).includes(stemOf(table.declaration!.name));

/** Why the contract should only warn, if it should. */
export function doubtAbout(list: SiteList, holder: Sharer, tie: Tie): string | undefined {
  const [{ site: own }, { site, text }] = [list, holder];
  const isModel = own.declaration?.kind === 'table' && site.declaration?.kind === 'type';
  if (isModel && MAPPED[extensionOf(site.path)]?.test(text) === false) {
    return 'code fills these fields one by one, so the compiler asks for one that is needed';
  }
  if (tie === 'insert') return 'a column may be kept from users on purpose';
  if (isModel && holder.held.length < FEWEST_COLUMNS) return ONLY_ALIKE;
  if (isModel && originalityOf(siteItem(site)) < 0) return 'a client need not be told of every column';
  if (tie === 'copy' && (own.declaration?.kind === 'table' || languageOf(own.path) === languageOf(site.path)))
    return ONLY_ALIKE;
  if (tie === 'reference' && own.declaration?.kind === 'value' && COMPONENT.test(own.path)) return ONLY_ALIKE;
  const isAmongOthers = !isCode(site.path) && holder.lines.used * 2 < holder.lines.listed;
  if (tie === 'registry' && own.isFolder && !list.pattern && isAmongOthers) return ONLY_ALIKE;
  if (isBarrelOf(list, holder)) return 'a file that is left out of this index fails as soon as it is imported';
  if (own.isFolder && list.names.some(({ file }) => isTranslation(file)) && !list.pattern)
    return 'a translation often arrives before it is ready to be offered';
  const isImported = own.isFolder && isCompiled(site.path) && familyOf(list.names[0]!.file) === familyOf(site.path);
  if (isImported && !list.pattern && site.declaration?.kind === 'type' && !text.startsWith('@'))
    return 'code that needs a missing member does not compile';
  if (tie === 'registry' && /^New[A-Z]/.test(site.declaration?.name ?? '')) return 'a default may well be left at zero';
  const isListOfNames = site.declaration?.kind === 'value' && familyOf(site.path) !== 'script';
  if (tie === 'registry' && isFunction(own) && !isListOfNames)
    return 'a function often handles names that are defined elsewhere';
  return undefined;
}

/** In how many commits the partner must have followed before the contract blocks. */
export function followingsNeeded({ site, pattern, names }: SiteList, holder: Sharer, tie: Tie): number {
  const { held, lines } = holder;
  const isUses = Boolean(pattern && site.isFolder);
  // The argument's type may well be made from the list.
  const mayBeTyped = isCompiled(holder.site.path) && familyOf(names[0]!.file) === familyOf(holder.site.path);
  // A folder may hold what a tool wrote from the list, or the private parts of one component.
  if (tie === 'registry' && site.isFolder) return Number(!isUses || held.length < MANY_USES || mayBeTyped);
  // Two lists with the same names are most often meant to agree where one file has both.
  if (tie === 'registry') return site.path === holder.site.path ? 1 : MOST_NEEDED;
  // A constant is often built from some settings, and is not where they are defined.
  const isBuilt =
    site.declaration?.kind === 'value' && held.filter(({ name }) => /^[A-Z\d]+_/.test(name)).length * 2 < held.length;
  if (tie === 'sample') return !pattern && isBuilt ? MOST_NEEDED : 0;
  if (tie === 'reference') return lines.used * 2 < lines.listed && !isUses ? MOST_NEEDED : 0;
  // Code is generated from these, so a type written by hand is a model of its own.
  return tie === 'twin' && isInterfaceFile(site.path) ? MOST_NEEDED : 0;
}
