// What it means that a place has most names of a list, if anything.
import { folderOf } from '../../graph/loc.js';
import { wouldNotCompile } from '../../infer/compiled.js';
import { isUsage, unpacks } from '../../infer/evidence.js';
import { isDefinition, usesForm } from '../../infer/forms.js';
import { FEWEST_NAMES } from '../../infer/lists.js';
import { type Sharer, type Site, type SiteList, expectedOf } from '../../infer/model.js';
import { isEnglishCatalogue } from '../../infer/quiet-files.js';
import {
  areNamesakes,
  areParallel,
  areStrangers,
  convertsRecords,
  isConstructor,
  isFunction,
  isType,
  stemOf,
} from '../../infer/site-kinds.js';
import { isCompound, weightOf } from '../../infer/worth.js';
import { fold, wordsOf } from '../../support/spelling.js';
import { isDocument } from '../../symbols/file-names.js';
import { isCode } from '../../symbols/registry.js';
import { familyOf, isMarkupTemplate, languageOf } from '../files.js';
import { LONG_MIRROR, type Tie } from '../ties.js';
import { isSampleFile, isSettingsPage } from './catalogues.js';
import { isAllowList, isBarrelOf } from './doubts.js';
import { readsEnvironment } from './platform.js';
import { CHANGES_TABLES } from './tables.js';

/** These list packages, scripts and jobs, which other tools check. */
const TOOLING = /(?:^|\/)(?:\.github\/|package\.json$|composer\.json$|Cargo\.toml$|pyproject\.toml$)/;

const DEFAULTS =
  /(?:config|settings)[._-]defaults?\.\w+$|(?:^|\/)(?:defaults?[._-](?:config|settings)\.\w+|appsettings\.json)$/;

const QUERY = /\b(?:insert\s+into|select\s|update\s+\S+\s+set)/i;

const FEWEST_IN_COPY = 5;
const MANY_FIELDS = 7;
const TYPESCRIPT = /\.[cm]?tsx?$/;
const DEMANDS_FIELDS = /\.(?:[cm]?tsx?|rs|kt|swift|dart)$/;
/** No compiler asks for the entries of a map. */
const QUOTED_KEY = /["']\w+["'](?:[:,]| to )/g;
const BRANCHES = /\b(?:switch|match|case|when|if)\b/;
/** Each component has its own, and so has each language. */
const PER_USE = /^(?:propTypes|defaultProps|[a-z]{2})$/;
const GIVES_ALL = /^(?:get_?)?(?:all|values|list|choices|options|cases)/i;
const COMPLETION = /completions?\b/i;
const EXHAUSTIVE = /(?<!Partial<\s*)\bRecord<\s*[A-Z]|: never\b|satisfies never/;

/** Says so in its text, whatever the type that it is exhaustive over. */
export const isExhaustive = (path: string, text: string): boolean =>
  languageOf(path) === 'script' && EXHAUSTIVE.test(text);

const isSampleOf = ({ site, kind }: Sharer): boolean =>
  isSampleFile(site.path) ||
  (!isCode(site.path) && DEFAULTS.test(site.path)) ||
  (kind === 'option' && !isCode(site.path));

/** Such as `fields` or `list_display`, which pick some of a model's names for one purpose. */
const isClassOption = ({ path, declaration }: Site): boolean =>
  declaration?.kind === 'value' &&
  /^[a-z]/.test(declaration.name) &&
  declaration.owners.length > (path.endsWith('.go') ? 1 : 0);

/** Go's `NewServer`, which is the constructor of `Server`. */
const isMakerOf = (own: Site, { declaration }: Site): boolean =>
  isType(own) && declaration?.name === `New${own.declaration!.name}`;

/** The names stand one after another, and not here and there in code that is about something else. */
const isDense = ({ lines }: Sharer): boolean => lines.used * 4 >= lines.spanned;

/** A template that shows nearly all of many fields has to be given each by hand, however much markup lies between. */
function isTemplateOf({ site: own, names }: SiteList, { site, held, text }: Sharer): boolean {
  const isForm = wordsOf(`${own.path} ${own.declaration?.name}`).some((word) => /^forms?$/.test(word));
  const isFull = held.length >= 0.8 * names.length && weightOf(held) >= MANY_FIELDS;
  return isForm && !own.isFolder && isFull && isMarkupTemplate(site.path) && /<form|<input|\bform\./.test(text);
}

/** It has every name, and little else. */
const isWholly = ({ names }: SiteList, { held, lines }: Sharer): boolean =>
  held.length === expectedOf({ before: names }, held).length && lines.used >= 0.6 * lines.listed;

/** A function that copies or stores a whole record, in a way that lets one of many fields be left out unnoticed. */
function isConverterOf(list: SiteList, holder: Sharer): boolean {
  const { site, held, text } = holder;
  const isUnchecked = !DEMANDS_FIELDS.test(site.path) || (text.match(QUOTED_KEY)?.length ?? 0) >= held.length;
  const isOwn = site.path === list.site.path || isWholly(list, holder);
  return (
    isType(list.site) &&
    isFunction(site) &&
    convertsRecords(site) &&
    isOwn &&
    weightOf(held) >= MANY_FIELDS &&
    isUnchecked
  );
}

/** As `ALL_STATES` is, or a table of their names. enums.ts finds switches and the maps that a compiler may check. */
function isListOfAll(list: SiteList, holder: Sharer): boolean {
  const { site, held, text } = holder;
  const mayBeChecked = BRANCHES.test(text) || (languageOf(site.path) === 'script' && text.includes('{'));
  const isList = isFunction(site) ? GIVES_ALL.test(site.declaration!.name) : site.declaration?.kind === 'value';
  return isList && isWholly(list, holder) && weightOf(held) >= FEWEST_NAMES && !mayBeChecked;
}

/** Much code has a few names of any list. A component's parameters repeat its properties, which a linter checks. */
const isMirrorOf = (list: SiteList, holder: Sharer): boolean =>
  (isWholly(list, holder) || holder.held.length >= LONG_MIRROR) &&
  !unpacks(holder) &&
  ![list.site, holder.site].some(({ declaration }) => PER_USE.test(declaration?.name ?? ''));

/** As in the `fields` of `UserSerializer`, or the `properties` of `User` in an API's description. */
function isListedUnderItsName({ declaration: own }: Site, { path, declaration }: Site): boolean {
  if (!/^(?:fields|properties)$/.test(declaration?.name ?? '')) return false;
  const stem = stemOf(own!.name);
  if (isCode(path)) return declaration!.owners.some((owner) => fold(owner).startsWith(stem));
  return stemOf(declaration!.owners.at(-1) ?? path.replace(/^.*\/|\..*$/g, '')) === stem;
}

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

/** For a holder that is neither a catalogue nor a copy of a type. */
function tieOfEntries(list: SiteList, holder: Sharer): Tie | undefined {
  const [{ site: own, pattern, names }, { site, kind }] = [list, holder];
  const role = names[0]!.role;
  const isFields = role === 'field' || role === 'column';
  // queries.ts finds these with more care.
  if (own.declaration?.kind === 'table' && QUERY.test(holder.text)) return undefined;
  // A Rails model may have several enums, and each is a list of its own.
  if (isType(own) && !isFields && familyOf(own.path) === familyOf(site.path))
    return role === 'value' && !own.path.endsWith('.rb') && isListOfAll(list, holder) ? 'switch' : undefined;
  if (own.declaration?.kind === 'table' && isAllowList(own, holder)) return 'insert';
  if (isTemplateOf(list, holder)) return 'form';
  if (isFields && isConverterOf(list, holder)) return 'converter';
  if (isType(own) && isFields && isListedUnderItsName(own, site)) return isCode(site.path) ? 'copy' : 'twin';
  // A whole program file has the names of a declaration because it uses them.
  if (!isDense(holder) || (!site.declaration && isCode(site.path) && !own.isFolder)) return undefined;
  // No compiler sees both an enum and its list in another language.
  const isSure = holder.held.filter(isCompound).length >= FEWEST_NAMES && holder.held.length >= 0.8 * names.length;
  if (isType(own) && role === 'value' && isSure) return 'switch';
  const isEntries =
    own.isFolder || (role === 'value' && !isClassOption(own)) || (pattern !== undefined && isDefinition(pattern));
  if (isEntries && (own.isFolder || (kind !== 'string' && !isType(site)))) return 'registry';
  return isMirrorOf(list, holder) ? 'mirror' : undefined;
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
