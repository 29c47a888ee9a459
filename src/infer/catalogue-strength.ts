// The case for a holder that is there to list names: a document, a sample, a file of data, a registry.
import { escapeRegExp } from '../support/text.js';
import { isDocument, isEnvFile, isSample } from '../symbols/file-names.js';
import { extensionOf, isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import {
  FEWEST_IN_CODE,
  LONG_LIST,
  type Strength,
  coverageOf,
  isCatalogue,
  isDense,
  isFields,
  isUsage,
  shareOf,
} from './evidence.js';
import { usesForm } from './forms.js';
import { withKindred } from './kindred.js';
import type { Holder, ListChange } from './model.js';
import { isEnglishCatalogue, isSettingsOrTexts } from './quiet-files.js';
import { areNamesakes, isFunction, isType, stemOf } from './site-kinds.js';
import { isMemberAccess, isOrigin, weightOf } from './worth.js';

/** A catalogue that lacks more of the keys in use than this is not being kept complete. */
const NEGLECTED = 50;

/** Each use has its English text, from which a tool extracts the catalogue. */
const CARRIES_ITS_TEXT = /^<Trans id=/;

/** Code uses the names that its own language defines. A template may use those of any. */
const mayLoad = ({ before }: ListChange, { site }: Holder): boolean =>
  before.some(({ file }) => !isCode(file) || withKindred([extensionOf(file)]).includes(extensionOf(site.path)));

/** Uses follow the place that defines their names, and not other uses. */
export function strengthForUses(candidate: Candidate): Strength {
  const { list, holder } = candidate;
  const isRegistry =
    isCatalogue(holder) ||
    (isEnglishCatalogue(holder.site.path) && holder.kind === 'code') ||
    (isDense(holder) &&
      !isMemberAccess(list) &&
      !isFunction(holder.site) &&
      !isType(holder.site) &&
      holder.kind === 'code' &&
      mayLoad(list, holder));
  if (CARRIES_ITS_TEXT.test(list.pattern!)) return undefined;
  if (!isRegistry || weightOf(holder.held) < 3 || usesForm(holder.text, list.pattern!)) return undefined;
  // The keys of some variable are mostly the code's own affair, unless a file of data gives them values.
  const isOwnMap = list.pattern!.endsWith(']') && holder.held.every(({ name }) => /[a-z]/.test(name));
  if (isOwnMap && holder.kind !== 'key' && holder.kind !== 'option' && !isCode(holder.site.path)) return 'weak';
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
  if (!path.endsWith('.json') || !isFields(list) || isEnvFile(list.site.path)) return false;
  const isSchema = /^(?:properties|parameters)$/.test(declaration?.name ?? '');
  return !isSchema && !isSample(path) && !isSettingsOrTexts(path);
}

/** It gives the names values, which a bare list of them does not. */
const isExample = ({ text, held }: Holder): boolean =>
  held.some(({ name }) => new RegExp(`${escapeRegExp(name)}["']? ?[:=]`, 'i').test(text)) || /[{}]\s*$/m.test(text);

export function strengthForCatalogue(candidate: Candidate): Strength {
  const { list, holder, isNearby } = candidate;
  const [share, weight] = [shareOf(candidate), weightOf(holder.held)];
  // A schema's `required` is a subset on purpose.
  if (holder.site.declaration?.name === 'required' || (!isDense(holder) && coverageOf(holder) < 0.15)) return undefined;
  // One function may use the keys of several sections. The list of all the uses speaks for it.
  if ((list.pattern ? list.site.declaration : isFunction(list.site)) && holder.kind === 'key') return undefined;
  // A template that shows what one function reads answers to whatever renders it.
  const isTemplate = holder.kind === 'code' && !isDocument(holder.site.path) && !isSample(holder.site.path);
  if (isTemplate && isFunction(list.site) && list.pattern) return undefined;
  if (isTemplate && share < 0.8) return undefined;
  // An example in a document need not show every name, nor a template every field.
  const isShown = isDocument(holder.site.path) || (isFields(list) && isTemplate);
  const isBareList = isDocument(holder.site.path) && isDense(holder) && coverageOf(holder) >= 0.9 && !isExample(holder);
  if (holder.kind === 'code' && isShown && !isBareList && !isUsage(holder)) return 'weak';
  // A folder has helpers too, so a list that skips any file may well skip this one.
  if (list.site.isFolder && share < 1) return 'weak';
  if (isExampleData(list, holder)) return undefined;
  const isSameList = list.before[0]!.role === 'value' && holder.lines.listed <= holder.held.length;
  const isOwnFile = list.site.path === holder.site.path;
  if (share === 1 && isSameList && isOwnFile && areNamesakes(list.site, holder.site)) return 'strong';
  // Each workflow has its own purpose.
  if (list.site.path.startsWith('.github/') && !isOwnFile) return 'weak';
  if (share < 1 && isNearby && isAnotherSchema(list, holder)) return 'weak';
  const isLong = holder.held.length > FEWEST_IN_CODE;
  const isDeclared = isOrigin(list) || (isLong && (list.pattern !== undefined || !isCode(list.site.path)));
  if (isDeclared && share >= 0.9 && (weight >= 3 || !isNearby)) return 'strong';
  if (isNearby) return undefined;
  return isDeclared && share >= 0.8 && weight >= 3 ? 'fair' : 'weak';
}
