// Partners that follow their list, but where something else would notice a forgotten name.
import type { Sharer, SiteList } from '../../infer/model.js';
import { isIndexOf } from '../../infer/site-kinds.js';
import { extensionOf } from '../../symbols/registry.js';

/** What says that a library fills a type's fields by their names. A tag for JSON does not. */
const MAPPED: Record<string, RegExp> = {
  go: /[`\s](?!json:|xml:|yaml:)\w+:"|\bgorm\./,
  rs: /\b(?:FromRow|DeriveEntityModel|Insertable|AsChangeset)\b/,
};

/** Why the contract should only warn, if it should. */
export function doubtAbout({ site: own, pattern }: SiteList, { site, text }: Sharer): string | undefined {
  const isModel = own.declaration?.kind === 'table' && site.declaration?.kind === 'type';
  if (isModel && MAPPED[extensionOf(site.path)]?.test(text) === false) {
    return 'code fills these fields one by one, so the compiler asks for one that is needed';
  }
  if (!pattern && isIndexOf(own, site)) {
    return 'a file that is left out of this index fails as soon as it is imported';
  }
  return undefined;
}
