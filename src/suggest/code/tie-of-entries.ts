// What it means that some code goes through the names of a list, where it is neither a catalogue nor a copy of a type.
import { unpacks } from '../../infer/evidence.js';
import { isDefinition } from '../../infer/forms.js';
import { FEWEST_NAMES } from '../../infer/lists.js';
import { type Sharer, type Site, type SiteList, expectedOf } from '../../infer/model.js';
import { convertsRecords, isFunction, isType, stemOf } from '../../infer/site-kinds.js';
import { isCompound, weightOf } from '../../infer/worth.js';
import { fold, wordsOf } from '../../support/spelling.js';
import { isCode } from '../../symbols/registry.js';
import { familyOf, isMarkupTemplate, languageOf } from '../files.js';
import { LONG_MIRROR, type Tie } from '../ties.js';
import { isAllowList } from './doubts.js';

const QUERY = /\b(?:insert\s+into|select\s|update\s+\S+\s+set)/i;

export const MANY_FIELDS = 7;
const DEMANDS_FIELDS = /\.(?:[cm]?tsx?|rs|kt|swift|dart)$/;
/** No compiler asks for the entries of a map. */
const QUOTED_KEY = /["']\w+["'](?:[:,]| to )/g;
const BRANCHES = /\b(?:switch|match|case|when|if)\b/;
/** Each component has its own, and so has each language. */
const PER_USE = /^(?:propTypes|defaultProps|[a-z]{2})$/;
const GIVES_ALL = /^(?:get_?)?(?:all|values|list|choices|options|cases)/i;

/** Such as `fields` or `list_display`, which pick some of a model's names for one purpose. */
const isClassOption = ({ path, declaration }: Site): boolean =>
  declaration?.kind === 'value' &&
  /^[a-z]/.test(declaration.name) &&
  declaration.owners.length > (path.endsWith('.go') ? 1 : 0);

/** The names stand one after another, and not here and there in code that is about something else. */
export const isDense = ({ lines }: Sharer): boolean => lines.used * 4 >= lines.spanned;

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

/** For a holder that is neither a catalogue nor a copy of a type. */
export function tieOfEntries(list: SiteList, holder: Sharer): Tie | undefined {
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
