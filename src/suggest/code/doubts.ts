// Partners that have their list's names, but may not have to.
import type { Sharer, SiteList } from '../../infer/model.js';
import { isFunction, isIndexOf, isInterfaceFile } from '../../infer/site-kinds.js';
import { extensionOf } from '../../symbols/registry.js';
import type { Tie } from '../ties.js';

const MANY_USES = 15;
const MOST_NEEDED = 3;

/** What says that a library fills a type's fields by their names. A tag for JSON does not. */
const MAPPED: Record<string, RegExp> = {
  go: /[`\s](?!json:|xml:|yaml:)\w+:"|\bgorm\./,
  rs: /\b(?:FromRow|DeriveEntityModel|Insertable|AsChangeset)\b/,
};

/** Why the contract should only warn, if it should. */
export function doubtAbout({ site: own, pattern }: SiteList, { site, text }: Sharer, tie: Tie): string | undefined {
  const isModel = own.declaration?.kind === 'table' && site.declaration?.kind === 'type';
  if (isModel && MAPPED[extensionOf(site.path)]?.test(text) === false) {
    return 'code fills these fields one by one, so the compiler asks for one that is needed';
  }
  if (!pattern && isIndexOf(own, site)) {
    return 'a file that is left out of this index fails as soon as it is imported';
  }
  if (tie === 'registry' && isFunction(own)) return 'a function often handles names that are defined elsewhere';
  return undefined;
}

/** In how many commits the partner must have followed before the contract blocks. */
export function followingsNeeded({ site, pattern }: SiteList, { held, lines }: Sharer, tie: Tie): number {
  const isUses = Boolean(pattern && site.isFolder);
  // A folder may hold what a tool wrote from the list, or the private parts of one component.
  if (tie === 'registry') return isUses ? Number(held.length < MANY_USES) : site.isFolder ? 1 : MOST_NEEDED;
  // A constant is often built from some settings, and is not where they are defined.
  if (tie === 'sample') return !pattern && site.declaration?.kind === 'value' ? MOST_NEEDED : 0;
  if (tie === 'reference') return lines.used * 2 < lines.listed && !isUses ? MOST_NEEDED : 0;
  // Code is generated from these, so a type written by hand is a model of its own.
  return tie === 'twin' && isInterfaceFile(site.path) ? MOST_NEEDED : 0;
}
