// How good a case the code alone makes for a holder. docs/infer.md gives these rules in words.
import { escapeRegExp } from '../support/text.js';
import { isDocument, isSample } from '../symbols/file-names.js';
import { extensionOf, isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import { wouldNotCompile } from './compiled.js';
import { isDefinition, usesForm } from './forms.js';
import { withKindred } from './kindred.js';
import { type Holder, type ListChange, expectedOf } from './model.js';
import { isSettingsOrTexts, isToolSettings } from './quiet-files.js';
import {
  areNamesakes,
  areParallel,
  areStrangers,
  convertsRecords,
  isConstructor,
  isFunction,
  isInFunction,
  isIndex,
  isNamedAfter,
  isSuperseded,
  isInterfaceFile,
  isType,
  stemOf,
} from './site-kinds.js';
import { isEnum, isMemberAccess, isOrigin, isSetByConstructor, isUses, weightOf } from './worth.js';

const FEWEST_IN_CODE = 4;
/** No text has this many of the names by chance, however far apart they stand. */
const LONG_LIST = 8;
/** A holder that does without more of the names than this has made a choice among them. */
const MOST_GAPS = 5;
/** A catalogue that lacks more of the keys in use than this is not being kept complete. */
const NEGLECTED = 50;
/** In Go or Rust, it has the fields of the type that it names. */
const STRUCT_LITERAL = /(?:return|[=(,])\s*&?(?:\w+(?:\.|::))?[A-Z]\w* ?\{\s*\w+:/;

/** `strong` needs no support from the past, `fair` must not be contradicted by it, and `weak` needs its support. */
type Strength = 'strong' | 'fair' | 'weak' | undefined;

export const shareOf = ({ list, holder }: Candidate): number =>
  holder.held.length / expectedOf(list, holder.held).length;

const isFields = ({ before }: ListChange): boolean => /^(?:field|column|key)$/.test(before[0]!.role);

/** The names stand together as a list, and are not only used here and there. */
const isDense = ({ lines }: Holder): boolean => lines.used >= 0.5 * lines.spanned;

/** A document, a sample or a file of data that has the names as its entries. */
export function isCatalogue(holder: Holder): boolean {
  const { site, kind } = holder;
  if (kind === 'key' || kind === 'option') return !isCode(site.path) || site.declaration?.kind !== 'function';
  if ((isCode(site.path) && !isSample(site.path)) || kind === 'string') return false;
  return kind === 'code' || kind === 'value' ? isDense(holder) || weightOf(holder.held) >= LONG_LIST : true;
}

/** How much of what the holder lists is this list. A large catalogue has almost any few words. */
const coverageOf = ({ lines }: Holder): number => lines.used / lines.listed;

/** Code uses the names that its own language defines. A template may use those of any. */
const mayLoad = ({ before }: ListChange, { site }: Holder): boolean =>
  before.some(({ file }) => !isCode(file) || withKindred([extensionOf(file)]).includes(extensionOf(site.path)));

/** Uses follow the place that defines their names, and not other uses. */
function strengthForUses(candidate: Candidate): Strength {
  const { list, holder } = candidate;
  const isRegistry =
    isCatalogue(holder) ||
    (isDense(holder) &&
      !isMemberAccess(list) &&
      !isFunction(holder.site) &&
      !isType(holder.site) &&
      holder.kind === 'code' &&
      mayLoad(list, holder));
  if (!isRegistry || weightOf(holder.held) < 3 || usesForm(holder.text, list.pattern!)) return undefined;
  const isMostOfIt = coverageOf(holder) >= 0.4;
  if (shareOf(candidate) >= 0.9) return isMostOfIt || weightOf(holder.held) >= LONG_LIST ? 'strong' : undefined;
  if (holder.kind === 'code' && isDocument(holder.site.path)) return undefined;
  const isLong = isCatalogue(holder) && weightOf(holder.held) >= LONG_LIST;
  if (!isMostOfIt || candidate.isNearby || (shareOf(candidate) < 0.8 && !isLong)) return undefined;
  return list.before.length - holder.held.length > NEGLECTED ? 'weak' : 'fair';
}

/** A file of data may describe many types that are much alike. This key is not named after the source. */
function isAnotherSchema({ site: own }: ListChange, { site: { declaration } }: Holder): boolean {
  if (!isType(own) || declaration?.kind !== 'key') return false;
  const stem = stemOf(own.declaration!.name);
  return ![...declaration.owners, declaration.name]
    .map(stemOf)
    .some((key) => key.includes(stem) || (key !== '' && stem.endsWith(key)));
}

/** One record of JSON, such as an API's answer. Settings and schemas have to be complete, and it does not. */
function isExampleData(list: ListChange, { site: { path, declaration } }: Holder): boolean {
  if (!path.endsWith('.json') || !isFields(list)) return false;
  const isSchema = /^(?:properties|parameters)$/.test(declaration?.name ?? '');
  return !isSchema && !isSample(path) && !isSettingsOrTexts(path);
}

function strengthForCatalogue(candidate: Candidate): Strength {
  const { list, holder, isNearby } = candidate;
  const [share, weight] = [shareOf(candidate), weightOf(holder.held)];
  // A schema's `required` is a subset on purpose.
  if (holder.site.declaration?.name === 'required' || (!isDense(holder) && coverageOf(holder) < 0.15)) return undefined;
  // One function may use the keys of several sections. The list of all the uses speaks for it.
  if ((list.pattern ? list.site.declaration : isFunction(list.site)) && holder.kind === 'key') return undefined;
  // An example in a document need not show every name, nor a template every field.
  const isShown = isDocument(holder.site.path) || (isFields(list) && !isSample(holder.site.path));
  if (holder.kind === 'code' && isShown) return share >= 0.8 ? 'weak' : undefined;
  // A folder has helpers too, so a list that skips any file may well skip this one.
  if (list.site.isFolder && share < 1) return 'weak';
  if (isExampleData(list, holder)) return undefined;
  const isSameList = list.before[0]!.role === 'value' && holder.lines.listed <= holder.held.length;
  if (share === 1 && isSameList && areNamesakes(list.site, holder.site)) return 'strong';
  if (share < 1 && isNearby && isAnotherSchema(list, holder)) return 'weak';
  const isLong = holder.held.length > FEWEST_IN_CODE;
  const isDeclared = isOrigin(list) || (isLong && (list.pattern !== undefined || !isCode(list.site.path)));
  if (isDeclared && share >= 0.9 && (weight >= 3 || !isNearby)) return 'strong';
  if (isNearby) return undefined;
  return isDeclared && share >= 0.8 && weight >= 3 ? 'fair' : 'weak';
}

function insertsInto({ declaration }: ListChange['site'], { text }: Holder): boolean {
  const table = declaration?.kind === 'table' && escapeRegExp(declaration.name);
  return table !== false && new RegExp(String.raw`\binsert\s[\w\s]*?into\s+\S*?\b${table}\b`, 'i').test(text);
}

/** As in `const { a, b } = props`, which takes what it needs. */
const unpacks = ({ text, held }: Holder): boolean =>
  [...text.matchAll(/(?:\(|\b(?:const|let|var))\s*\{([^{}]*)\}\s*(?:=|:|\)\s*(?:=>|\{))/g)].some(
    ([, names]) => held.filter(({ name }) => names!.includes(name)).length > held.length / 2,
  );

/** Much code has the fields of a type without being a copy of it. */
function strengthForFields(candidate: Candidate): Strength {
  const { list, holder, isEdited } = candidate;
  const { site } = holder;
  const share = shareOf(candidate);
  // Unrelated types often share a few fields.
  const isFew = holder.held.length === FEWEST_IN_CODE;
  // Code is generated from these, so they come first.
  if (isInterfaceFile(site.path) && !isInterfaceFile(list.site.path)) return share >= 0.9 ? 'weak' : undefined;
  if (isType(site) && areParallel(list.site, site)) return share >= 0.9 ? 'weak' : undefined;
  if (isConstructor(site) || unpacks(holder)) return undefined;
  if (areNamesakes(list.site, site)) return share >= 0.9 && !isFew ? 'strong' : share >= 0.8 ? 'weak' : undefined;
  if (share === 1 && !isFew && !isEdited && isNamedAfter(site, list.site) && !isType(site)) return 'strong';
  if (isType(site)) {
    if (isEdited || share < 0.9) return undefined;
    return isFew || areStrangers(list.site, site) || coverageOf(holder) < 0.7 ? 'weak' : 'strong';
  }
  const isOwn = site.path === list.site.path && (isType(list.site) || !isInFunction(site));
  const name = list.site.declaration?.name;
  const isAboutIt = isOwn || (name !== undefined && holder.text.includes(name));
  if (!isAboutIt && STRUCT_LITERAL.test(holder.text)) return undefined;
  if (share < (isEdited && !isAboutIt ? 1 : 0.92)) return undefined;
  return isFew || (isEdited && !isAboutIt) || (isFunction(site) && !convertsRecords(site)) ? 'weak' : 'strong';
}

function strengthForCode(candidate: Candidate): Strength {
  const { list, holder, isEdited } = candidate;
  const share = shareOf(candidate);
  if (insertsInto(list.site, holder)) return 'fair';
  if (isSuperseded(holder.site, list.site)) return undefined;
  const isBeyondChance = list.typeName !== undefined || weightOf(holder.held) >= 3;
  if (isEnum(list) && share === 1 && isDense(holder) && isBeyondChance && holder.held.length < FEWEST_IN_CODE) {
    return 'strong';
  }
  const isTwin = list.pattern !== undefined && !isDefinition(list.pattern) && usesForm(holder.text, list.pattern);
  if (holder.held.length < FEWEST_IN_CODE || (!isDense(holder) && !isTwin)) return undefined;
  if (!isOrigin(list)) return share >= 0.9 && weightOf(holder.held) >= 3 ? 'weak' : undefined;
  if (isFields(list)) return strengthForFields(candidate);
  if (list.before.length - holder.held.length > MOST_GAPS && isEdited) return undefined;
  const isWholeFolder = Boolean(list.site.isFolder) && share === 1 && !isFunction(holder.site);
  const isFew = holder.held.length === FEWEST_IN_CODE && holder.held[0]!.role !== 'value' && !isWholeFolder;
  const isOtherType =
    holder.site.declaration?.kind === 'type' && !areNamesakes(list.site, holder.site) && coverageOf(holder) < 0.7;
  // A file's constants have many purposes, and a function serves one of them.
  const isOneUse = !list.site.isFolder && !list.site.declaration && !list.pattern && isFunction(holder.site);
  return share >= 0.9 && !isFew && !isOtherType && !isOneUse ? 'strong' : share >= 0.8 ? 'weak' : undefined;
}

/** A folder's files are no jobs of a workflow. */
const isNoRegistry = ({ site, pattern }: ListChange, holder: Holder): boolean =>
  Boolean(site.isFolder) && !pattern && holder.site.path.startsWith('.github/') && holder.kind !== 'item';

/** A sample or a manual that has only some of the names, but little else. */
const isMostlyOfList = ({ holder, isNearby }: Candidate): boolean =>
  !isCode(holder.site.path) &&
  isCatalogue(holder) &&
  !isNearby &&
  coverageOf(holder) >= 0.5 &&
  weightOf(holder.held) >= 5;

export function strengthOf(candidate: Candidate): Strength {
  const { list, holder } = candidate;
  if ((weightOf(holder.held) < 2 && !list.typeName) || wouldNotCompile(list, holder)) return undefined;
  if (isToolSettings(holder.site.path) || isIndex(holder.site) || isNoRegistry(list, holder)) return undefined;
  if (isSetByConstructor(list) && holder.site.path !== list.site.path) return undefined;
  if (shareOf(candidate) < 0.7) return isMostlyOfList(candidate) ? 'weak' : undefined;
  if (isUses(list)) return strengthForUses(candidate);
  return isCatalogue(holder) ? strengthForCatalogue(candidate) : strengthForCode(candidate);
}
