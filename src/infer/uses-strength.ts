// The case for a holder of the names that one form is used with.
import type { Name } from '../names/model.js';
import { isDocument, isSample } from '../symbols/file-names.js';
import { extensionOf, isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import { LONG_LIST, type Strength, coverageOf, isCatalogue, isDense, shareOf } from './evidence.js';
import { isMemberForm, usesForm } from './forms.js';
import { withKindred } from './kindred.js';
import type { Holder, ListChange } from './model.js';
import { isEnglishCatalogue } from './quiet-files.js';
import { isFunction, isType } from './site-kinds.js';
import { isMemberAccess, weightOf } from './worth.js';

/** A holder that lacks more of the names in use than this is not being kept complete. Texts have to be, and get less. */
const MOST_GAPS = { texts: 10, others: 50 };

/** Each use has its English text, from which a tool extracts the catalogue. */
const CARRIES_ITS_TEXT = /^(?:<Trans id|defaultMessage)=/;
const LOOKS_UP_TEXT = /(?<![a-z])[tm][a-z]?(?![a-z])|i18n|l10n|intl|trans|lang|local|text|string|mess|msg|_\(/i;

/** Code uses the names that its own language defines. A template may use those of any. */
const mayLoad = ({ before }: ListChange, { site }: Holder): boolean =>
  before.some(({ file }) => !isCode(file) || withKindred([extensionOf(file)]).includes(extensionOf(site.path)));

/** Uses follow the place that defines their names, and not other uses. */
function definesThem({ list, holder }: Candidate): boolean {
  const { site, kind } = holder;
  const isInCode = isDense(holder) && !isMemberAccess(list) && !isFunction(site) && !isType(site);
  const isRegistry = kind === 'code' && (isEnglishCatalogue(site.path) || (isInCode && mayLoad(list, holder)));
  return (isCatalogue(holder) || isRegistry) && !usesForm(holder.text, list.pattern!);
}

/** Many variables are called `data` or `cfg`. This one is the holder's only if its file reads one of the siblings. */
function isOfOtherVariable(candidate: Candidate): boolean {
  const { list, holder } = candidate;
  const isMap = /^[a-z]\w*(?:\[|\.(?:dig|fetch|put)\()/.test(list.pattern!);
  const mayBeLocal = isMap || (/^[a-z]+\.\$/.test(list.pattern!) && shareOf(candidate) < 0.9);
  const readsNone = ({ file }: Name): boolean => !holder.held.some((one) => one.file === file);
  return mayBeLocal && holder.missing.every(({ name }) => /[a-z]/.test(name.name) && readsNone(name));
}

function strengthByShare(candidate: Candidate): Strength {
  const { list, holder } = candidate;
  const [share, weight, isMostOfIt] = [shareOf(candidate), weightOf(holder.held), coverageOf(holder) >= 0.4];
  // A large catalogue has almost any few words as the ends of its keys.
  if (share >= 0.9) return isMostOfIt || weight >= (holder.isAffixed ? 3 : 1) * LONG_LIST ? 'strong' : undefined;
  if (holder.kind === 'code' && isDocument(holder.site.path)) return undefined;
  const isLong = isCatalogue(holder) && weight >= LONG_LIST;
  if (!isMostOfIt || candidate.isNearby || (share < 0.8 && !isLong)) return undefined;
  return list.before.length - holder.held.length > MOST_GAPS.others ? 'weak' : 'fair';
}

function strengthForTexts(candidate: Candidate): Strength {
  const { list, holder } = candidate;
  const isLookup = LOOKS_UP_TEXT.test(list.pattern!.replace('$NAME', ''));
  // `settings.title` is as often part of a longer key.
  if (!isLookup && isMemberForm(list.pattern)) return undefined;
  const isNeglected = list.before.length - holder.held.length > MOST_GAPS.texts && shareOf(candidate) < 0.95;
  const isChance = !isLookup && coverageOf(holder) < 0.4;
  const strength = strengthByShare(candidate);
  return strength && (isNeglected || isChance) ? 'weak' : strength;
}

export function strengthForUses(candidate: Candidate): Strength {
  const { list, holder } = candidate;
  const { path } = holder.site;
  if (CARRIES_ITS_TEXT.test(list.pattern!) || isOfOtherVariable(candidate)) return undefined;
  if (!definesThem(candidate) || weightOf(holder.held) < 3) return undefined;
  // The keys of some variable are mostly the code's own affair, unless a file of data gives them values.
  const isOwnMap = list.pattern!.endsWith(']') && holder.held.every(({ name }) => /[a-z]/.test(name));
  if (isOwnMap && holder.kind !== 'key' && holder.kind !== 'option' && !isCode(path)) return 'weak';
  if (isEnglishCatalogue(path)) return strengthForTexts(candidate);
  // Code or a script may have the names for a purpose of its own.
  if (holder.kind === 'code' && !isDocument(path) && !isSample(path)) {
    if (coverageOf(holder) < 0.1) return undefined;
    if (shareOf(candidate) < 0.9) return 'weak';
  }
  return strengthByShare(candidate);
}
