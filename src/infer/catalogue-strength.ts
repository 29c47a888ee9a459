// The case for a holder that is there to list names: a document, a sample, a file of data, a registry.
import { escapeRegExp } from '../support/text.js';
import { isDocument, isEnvFile, isSample } from '../symbols/file-names.js';
import { isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import { FEWEST_IN_CODE, type Strength, coverageOf, isDense, isFields, isUsage, shareOf } from './evidence.js';
import type { Holder, ListChange } from './model.js';
import { isEnglishCatalogue, isSettingsOrTexts } from './quiet-files.js';
import { areNamesakes, areParallel, isFunction, isType, stemOf } from './site-kinds.js';
import { isOrigin, weightOf } from './worth.js';

/** A file of data may describe many types that are much alike. This key is not named after the source. */
function isAnotherSchema({ site: own }: ListChange, { site: { declaration } }: Holder): boolean {
  if (!isType(own) || declaration?.kind !== 'key') return false;
  const stem = stemOf(own.declaration!.name);
  return ![...declaration.owners, declaration.name]
    .map(stemOf)
    .some((key) => key.includes(stem) || (key !== '' && stem.endsWith(key)));
}

/** One record, such as an API's answer. Settings and schemas have to be complete, and it does not. */
function isExampleData(list: ListChange, { site: { path, declaration } }: Holder): boolean {
  const keys = declaration?.kind === 'key' ? [...declaration.owners, declaration.name] : [];
  if (keys.some((key) => /^examples?$/.test(key))) return true;
  if (isDocument(path) || isSample(path) || isSettingsOrTexts(path)) return false;
  const isSchema = /^(?:properties|parameters)$/.test(declaration?.name ?? '');
  const isRecord = path.endsWith('.json') && isFields(list) && !isEnvFile(list.site.path) && !isSchema;
  return isRecord || /(?:^|\/)examples\//.test(path);
}

/** Words that turn up in a catalogue of texts, or as the keys of a workflow or an issue form. */
function isByChance(candidate: Candidate): boolean {
  const { list, holder } = candidate;
  const { path, declaration } = holder.site;
  if (path.startsWith('.github/')) return holder.kind === 'key' && !declaration && path !== list.site.path;
  const isLoose = shareOf(candidate) < 1 || coverageOf(holder) < 0.4;
  return isEnglishCatalogue(path) && !list.site.isFolder && holder.held.length < 20 && isLoose;
}

/** A template or a script. It shows what one function reads for whatever renders it, and takes the fields that it needs. */
function strengthForTemplate(candidate: Candidate): Strength {
  const { list, holder } = candidate;
  if ((isFunction(list.site) && list.pattern) || (coverageOf(holder) < 0.1 && !list.site.isFolder)) return undefined;
  if (isFields(list)) return shareOf(candidate) === 1 ? 'weak' : undefined;
  return shareOf(candidate) < 0.8 ? undefined : strengthForEntries(candidate);
}

/** It gives the names values, which a bare list of them does not. */
const isExample = ({ text, held }: Holder): boolean =>
  held.some(({ name }) => new RegExp(`${escapeRegExp(name)}["']? ?[:=]`, 'i').test(text)) || /[{}]\s*$/m.test(text);

function strengthForEntries(candidate: Candidate): Strength {
  const { list, holder, isNearby } = candidate;
  const [share, weight] = [shareOf(candidate), weightOf(holder.held)];
  const [from, to] = [list.site.path, holder.site.path];
  // A folder has helpers too, so a list that skips any file may well skip this one.
  if (list.site.isFolder && share < 1) return 'weak';
  if (isExampleData(list, holder) || isByChance(candidate)) return undefined;
  const isSameList = list.before[0]!.role === 'value' && holder.lines.listed <= holder.held.length;
  if (share === 1 && isSameList && from === to && areNamesakes(list.site, holder.site)) return 'strong';
  // Each workflow has its own purpose, and a deployment sets the variables that it needs.
  if ((from.startsWith('.github/') && from !== to) || (/compose[^/]*\.ya?ml$/.test(to) && !isEnvFile(from)))
    return 'weak';
  // Data that has another file's keys under a prefix of its own is about something else.
  if (!isCode(from) && !list.site.isFolder && holder.isAffixed && !isDocument(to))
    return areParallel(list.site, holder.site) ? undefined : 'weak';
  if (share < 1 && isNearby && isAnotherSchema(list, holder)) return 'weak';
  const isLong = holder.held.length > FEWEST_IN_CODE;
  const isDeclared = isOrigin(list) || (isLong && (list.pattern !== undefined || !isCode(from)));
  if (isDeclared && share >= 0.9 && (weight >= 3 || !isNearby)) return 'strong';
  if (isNearby) return undefined;
  return isDeclared && share >= 0.8 && weight >= 3 ? 'fair' : 'weak';
}

export function strengthForCatalogue(candidate: Candidate): Strength {
  const { list, holder } = candidate;
  const { path, declaration } = holder.site;
  // A schema's `required` is a subset on purpose.
  if (declaration?.name === 'required' || (!isDense(holder) && coverageOf(holder) < 0.15)) return undefined;
  // One function may use the keys of several sections. The list of all the uses speaks for it.
  if ((list.pattern ? list.site.declaration : isFunction(list.site)) && holder.kind === 'key') return undefined;
  if (holder.kind !== 'code' || (isSample(path) && !isDocument(path))) return strengthForEntries(candidate);
  if (!isDocument(path)) return strengthForTemplate(candidate);
  // An example in a document need not show every name.
  const isBareList = isDense(holder) && coverageOf(holder) >= 0.9 && !isExample(holder);
  return isBareList || isUsage(holder) ? strengthForEntries(candidate) : 'weak';
}
