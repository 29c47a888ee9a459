// The case for a holder that is ordinary code: a copy of a type, a switch, a query.
import { escapeRegExp } from '../support/text.js';
import type { Candidate } from './candidates.js';
import { FEWEST_IN_CODE, type Strength, coverageOf, isDense, isFields, shareOf, unpacks } from './evidence.js';
import { isDefinition, usesForm } from './forms.js';
import { type Holder, type ListChange, isQuotedIn } from './model.js';
import {
  MAKES_UP_DATA,
  areNamesakes,
  areParallel,
  arePeers,
  areStrangers,
  convertsRecords,
  isConstructor,
  isFunction,
  isInFunction,
  isInterfaceFile,
  isNamedAfter,
  isSuperseded,
  isType,
  isUpstream,
} from './site-kinds.js';
import { isEnum, isOrigin, weightOf } from './worth.js';

/** A holder that does without more of the names than this has made a choice among them. */
const MOST_GAPS = 5;
/** In Go or Rust, it has the fields of the type that it names. */
const STRUCT_LITERAL = /(?:return|[=(,])\s*&?(?:\w+(?:\.|::))?[A-Z]\w* ?\{\s*\w+:/;

function insertsInto({ declaration }: ListChange['site'], { text }: Holder): boolean {
  const table = declaration?.kind === 'table' && escapeRegExp(declaration.name);
  return table !== false && new RegExp(String.raw`\binsert\s[\w\s]*?into\s+\S*?\b${table}\b`, 'i').test(text);
}

/** A script of rows gives only the columns that they need. */
const isSeed = ({ site, text }: Holder): boolean =>
  site.path.endsWith('.sql') && !site.declaration && /\bvalues\s*\([^()$?:@]*'/i.test(text);

/** Much code has the fields of a type without being a copy of it. */
function strengthForFields(candidate: Candidate): Strength {
  const { list, holder } = candidate;
  const isEdited = candidate.edit !== undefined;
  const { site } = holder;
  const share = shareOf(candidate);
  // Unrelated types often share a few fields.
  const isFew = holder.held.length === FEWEST_IN_CODE;
  // Code is generated from these, so they come first.
  if (isInterfaceFile(site.path) && !isInterfaceFile(list.site.path)) return share >= 0.9 ? 'weak' : undefined;
  if (isType(site) && (areParallel(list.site, site) || isUpstream(site, list.site)))
    return share >= 0.9 ? 'weak' : undefined;
  // A page's copy that already does without some fields has those that the page reads.
  const isPartialInPage = share < 1 && /\.tsx?$/.test(site.path) && !/\.tsx?$/.test(list.site.path) && isType(site);
  if (isConstructor(site) || unpacks(holder) || (isPartialInPage && !isEdited)) return undefined;
  const isMostOfIt = isType(site) || coverageOf(holder) >= 0.5;
  if (areNamesakes(list.site, site))
    return share >= 0.9 && !isFew && isMostOfIt ? 'strong' : share >= 0.8 ? 'weak' : undefined;
  if (share === 1 && !isFew && !isEdited && isNamedAfter(site, list.site) && !isType(site)) return 'strong';
  if (isType(site)) {
    if (site.declaration!.name === 'Props') return undefined;
    if (isEdited || share < 0.9) return undefined;
    const isAkin = isType(list.site) && !areStrangers(list.site, site) && holder.held.length === list.before.length;
    return isFew || !isAkin || coverageOf(holder) < 0.7 ? 'weak' : 'strong';
  }
  const isOwn = site.path === list.site.path && (isType(list.site) || !isInFunction(site));
  const name = list.site.declaration?.name;
  const isAboutIt = isOwn || (name !== undefined && holder.text.includes(name));
  if (!isAboutIt && STRUCT_LITERAL.test(holder.text)) return undefined;
  if (share < (isEdited && !isAboutIt ? 1 : 0.92)) return undefined;
  return isFew || (isEdited && !isAboutIt) || (isFunction(site) && !convertsRecords(site)) ? 'weak' : 'strong';
}

/** A page's script takes the names of its variables and keys from the server, and gives it none. */
const isPageState = ({ list, holder: { site, held }, lineOf }: Candidate): boolean =>
  !isType(list.site) &&
  /\.(?:jsx?|vue|svelte)$/.test(list.site.path) &&
  /\.(?:go|py|rb|php|rs|java|kt|cs)$/.test(site.path) &&
  !held.some((name) => isQuotedIn(lineOf(name), name)) &&
  !areNamesakes(list.site, site);

/** A Ruby module's constants are no enum, and each of its methods uses those that it needs. */
const usesOwnConstants = ({ list, holder: { site, held } }: Candidate): boolean =>
  site.path === list.site.path &&
  site.path.endsWith('.rb') &&
  isType(list.site) &&
  isFunction(site) &&
  held.every(({ name }) => name === name.toUpperCase());

export function strengthForCode(candidate: Candidate): Strength {
  const { list, holder } = candidate;
  const isEdited = candidate.edit !== undefined;
  const share = shareOf(candidate);
  // An INSERT that leaves some columns to a later UPDATE leaves this one too, if its file has the name elsewhere.
  if (share < 1 && candidate.isNearby && /\binsert\s+into\b/i.test(holder.text)) return undefined;
  if (MAKES_UP_DATA.test(holder.site.declaration?.name ?? '')) return undefined;
  if (insertsInto(list.site, holder)) return isSeed(holder) ? undefined : 'fair';
  if (isSuperseded(holder.site, list.site) || isPageState(candidate)) return undefined;
  if (arePeers(list.site, holder.site) || usesOwnConstants(candidate)) return undefined;
  const isBeyondChance = list.typeName !== undefined || weightOf(holder.held) >= 3;
  if (isEnum(list) && share === 1 && isDense(holder) && isBeyondChance && holder.held.length < FEWEST_IN_CODE) {
    return 'strong';
  }
  const isTwin = list.pattern !== undefined && !isDefinition(list.pattern) && usesForm(holder.text, list.pattern);
  if (holder.held.length < FEWEST_IN_CODE || (!isDense(holder) && !isTwin)) return undefined;
  if (!isOrigin(list)) return share >= 0.9 && weightOf(holder.held) >= 3 ? 'weak' : undefined;
  if (isFields(list)) return strengthForFields(candidate);
  if (list.before.length - holder.held.length > MOST_GAPS && isEdited) return undefined;
  // A function that does without several of a folder's files only calls the others.
  if (list.site.isFolder && isFunction(holder.site) && share < 0.85) return undefined;
  const isWholeFolder = Boolean(list.site.isFolder) && share === 1 && !isFunction(holder.site);
  const isFew = holder.held.length === FEWEST_IN_CODE && holder.held[0]!.role !== 'value' && !isWholeFolder;
  const isOtherType =
    holder.site.declaration?.kind === 'type' && !areNamesakes(list.site, holder.site) && coverageOf(holder) < 0.7;
  // A file's constants have many purposes, and a function serves one of them. So may a folder's files.
  const isMixed = list.site.isFolder ? coverageOf(holder) < 0.3 : !list.site.declaration && !list.pattern;
  const isOneUse = isMixed && isFunction(holder.site);
  return share >= 0.9 && !isFew && !isOtherType && !isOneUse ? 'strong' : 'weak';
}
