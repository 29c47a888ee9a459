// What it means that a place has most names of a list, if anything.
import { folderOf } from '../../graph/loc.js';
import { wouldNotCompile } from '../../infer/compiled.js';
import { isUsage } from '../../infer/evidence.js';
import { usesForm } from '../../infer/forms.js';
import type { Sharer, Site, SiteList } from '../../infer/model.js';
import { isEnglishCatalogue } from '../../infer/quiet-files.js';
import { areNamesakes, areParallel, areStrangers, isConstructor, isFunction, isType } from '../../infer/site-kinds.js';
import { fold, wordsOf } from '../../support/spelling.js';
import { isDocument } from '../../symbols/file-names.js';
import { isCode } from '../../symbols/registry.js';
import { languageOf } from '../files.js';
import type { Tie } from '../ties.js';
import { isSampleFile, isSettingsPage } from './catalogues.js';
import { isBarrelOf } from './doubts.js';
import { readsEnvironment } from './platform.js';
import { CHANGES_TABLES } from './tables.js';
import { MANY_FIELDS, isDense, tieOfEntries } from './tie-of-entries.js';

/** These list packages, scripts and jobs, which other tools check. */
const TOOLING = /(?:^|\/)(?:\.github\/|package\.json$|composer\.json$|Cargo\.toml$|pyproject\.toml$)/;

const DEFAULTS =
  /(?:config|settings)[._-]defaults?\.\w+$|(?:^|\/)(?:defaults?[._-](?:config|settings)\.\w+|appsettings\.json)$/;

const FEWEST_IN_COPY = 5;
const TYPESCRIPT = /\.[cm]?tsx?$/;
const COMPLETION = /completions?\b/i;
const EXHAUSTIVE = /(?<!Partial<\s*)\bRecord<\s*[A-Z]|: never\b|satisfies never/;

/** Says so in its text, whatever the type that it is exhaustive over. */
export const isExhaustive = (path: string, text: string): boolean =>
  languageOf(path) === 'script' && EXHAUSTIVE.test(text);

const isSampleOf = ({ site, kind }: Sharer): boolean =>
  isSampleFile(site.path) ||
  (!isCode(site.path) && DEFAULTS.test(site.path)) ||
  (kind === 'option' && !isCode(site.path));

/** Go's `NewServer`, which is the constructor of `Server`. */
const isMakerOf = (own: Site, { declaration }: Site): boolean =>
  isType(own) && declaration?.name === `New${own.declaration!.name}`;

function tieOfUses({ pattern }: SiteList, holder: Sharer): Tie | undefined {
  const { site, text } = holder;
  // The holder is one of the files that the names were read from.
  if (usesForm(text, pattern!)) return undefined;
  // reads.ts finds the catalogues. A member that a module or an object lacks fails when it is first used.
  if (!isCode(site.path) || isEnglishCatalogue(site.path) || pattern!.endsWith('.$NAME')) return undefined;
  return !isFunction(site) && !isType(site) && isDense(holder) ? 'registry' : undefined;
}

function tieOfDocument({ site: own, pattern, names }: SiteList, holder: Sharer): Tie | undefined {
  const { site, kind, lines } = holder;
  if (!/^(?:column|heading|item)/.test(kind) && !isUsage(holder)) return undefined;
  // A long page has most of the words that some call happens to take.
  if (pattern && own.isFolder && lines.used * 3 < lines.listed) return undefined;
  const areVariables = !isType(own) && names.every(({ name }) => !/[a-z]/.test(name));
  return areVariables && isSettingsPage(`${site.path} ${site.declaration?.name} ${pattern}`) ? 'sample' : 'reference';
}

/** As `UserAdmin` and `GroupAdmin` are: the same kind of thing, about different subjects. */
function areTwoOfAKind(name: string, other: string): boolean {
  const [words, others] = [wordsOf(name), wordsOf(other)];
  return words.length > 1 && others.length > 1 && words.at(-1) === others.at(-1) && words.at(-2) !== others.at(-2);
}

function tieOfTypes({ site: own, names }: SiteList, { site }: Sharer): Tie | undefined {
  const [name, other] = [own.declaration!.name, site.declaration!.name];
  if (languageOf(own.path) !== languageOf(site.path) || own.declaration!.kind === 'table') {
    return areNamesakes(own, site) ? 'twin' : 'copy';
  }
  // In one language, small types share their fields by chance.
  if (names.length < FEWEST_IN_COPY && fold(name) !== fold(other)) return undefined;
  if (areStrangers(own, site)) return undefined;
  if (areTwoOfAKind(name, other) && own.path === site.path) return 'copy';
  if (areTwoOfAKind(name, other) || areParallel(own, site)) return undefined;
  // Two modules may each declare a small type of their own.
  return fold(name) === fold(other) && names.length >= MANY_FIELDS ? 'twin' : 'copy';
}

export function tieOf(list: SiteList, holder: Sharer): Tie | undefined {
  const { site: own, pattern, names } = list;
  const { site } = holder;
  const isOfPackages = own.isFolder && own.path.includes('/*/') && site.path.startsWith('.github/');
  if ((TOOLING.test(site.path) && !isOfPackages) || wouldNotCompile(list, holder)) return undefined;
  if (CHANGES_TABLES.test(holder.text) && !isDocument(site.path)) return undefined;
  if (isSampleOf(holder)) {
    // `settings.$NAME` also finds the fields of any variable of that name.
    if (pattern?.endsWith('.$NAME') && names.some(({ name }) => /[a-z]/.test(name)) && !readsEnvironment(pattern))
      return undefined;
    if (own.isFolder) return pattern ? 'sample' : 'registry';
    return holder.lines.used * 4 >= holder.lines.listed ? 'sample' : undefined;
  }
  if (
    isConstructor(site) ||
    isMakerOf(own, site) ||
    (languageOf(own.path) === 'script' && isExhaustive(site.path, holder.text))
  )
    return undefined;
  // A function's branches follow the type that they tell apart.
  const isDefinitive = site.declaration?.kind === 'type' || /schema$/i.test(site.declaration?.name ?? '');
  if (own.declaration?.kind === 'function' && isDefinitive) return undefined;
  if (isDocument(site.path)) return tieOfDocument(list, holder);
  if (COMPLETION.test(site.path) && !isCode(site.path) && isDense(holder)) return 'reference';
  if (own.isFolder && folderOf(site.path) === own.path && !isCode(site.path)) return undefined;
  // The compiler reports the import of what an index does not export.
  if (TYPESCRIPT.test(site.path) && isBarrelOf(list, holder)) return undefined;
  if (pattern && own.isFolder) return tieOfUses(list, holder);
  if (isType(own) && isType(site)) return isDense(holder) ? tieOfTypes(list, holder) : undefined;
  return tieOfEntries(list, holder);
}
