// Which plausible holders the past bears out.
import { isDocument, isEnvFile, isSample } from '../symbols/file-names.js';
import { isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import { isFullCopy, shareOf } from './evidence.js';
import type { Following } from './past.js';
import { isEnglishCatalogue } from './quiet-files.js';
import { areStrangers, isFunction, isInterfaceFile, isType } from './site-kinds.js';
import { strengthOf } from './strength.js';
import { isEnum, isOrigin, isUses } from './worth.js';

const ROUTINE = 3;

export interface Likely extends Candidate {
  past: Following;
}

export const isPlausible = (candidate: Candidate): boolean => strengthOf(candidate) !== undefined;

/** Code in another file that repeats a type or a constant. */
function isCopyInCode({ list, holder: { site, kind } }: Candidate): boolean {
  const isOrdinary = isCode(site.path) && kind !== 'option' && !isSample(site.path) && !isEnglishCatalogue(site.path);
  return isOrdinary && site.path !== list.site.path && !list.site.isFolder && !list.pattern && !isEnum(list);
}

/** One file of data that has the keys of another, as two deployments or two resources do. */
const isCopyInData = ({ list, holder: { site } }: Candidate): boolean =>
  !list.site.isFolder &&
  ![list.site, site].some(({ path }) => isCode(path) || isDocument(path)) &&
  site.path !== list.site.path &&
  !isEnvFile(site.path);

/** Most copies take what they need. One has to have followed, and an author who edits it has seen it. */
function isChosenSubset(likely: Likely): boolean {
  const { past, edit, isNearby } = likely;
  if (!past.isKnown) return false;
  if (isCopyInData(likely)) return past.followed === 0;
  if (!isCopyInCode(likely) || strengthOf(likely) === 'fair') return false;
  if (edit?.isInside && !isNearby) return true;
  return !isFullCopy(likely) && past.followed < (shareOf(likely) < 0.95 ? 2 : 1);
}

/** The past speaks for a holder whose code alone says little. */
function hasFollowed(likely: Likely): boolean {
  const { list, holder, past } = likely;
  const { followed, atOnce, ignored } = past;
  const { site } = holder;
  const [share, isInCode] = [shareOf(likely), isCode(site.path)];
  const mayBeChance = isFunction(site) || isInterfaceFile(site.path) || (isType(site) && areStrangers(list.site, site));
  const needed = isInCode && isOrigin(list) && share === 1 && !mayBeChance ? 1 : isInCode && share < 0.8 ? 4 : 2;
  const isSteady = ignored === 0 || (!isInCode && followed >= 3 && (share >= 0.75 || !isType(list.site)));
  const isPrompt = followed < 2 || 2 * atOnce >= followed;
  return holder.missing.length > 0 && followed >= needed && isSteady && isPrompt;
}

/** A past that cannot be seen supports nothing, and might have contradicted. */
export function isBorneOut(likely: Likely): boolean {
  const { list, holder, past } = likely;
  const { followed, atOnce, ignored, led, isCutShort } = past;
  const { site } = holder;
  // A place that always catches up afterwards is refreshed by a tool or at a release.
  if (atOnce === 0 && followed >= ROUTINE) return false;
  const mayLead = isCode(site.path) && !isUses(list) && !(isEnum(list) && isFunction(site));
  if (mayLead && led > 0 && led >= followed) return false;
  if (isChosenSubset(likely)) return false;
  const strength = strengthOf(likely);
  if (strength === 'fair') return !isCutShort && followed >= ignored;
  if (strength === 'weak') return !isCutShort && hasFollowed(likely);
  // A text without its key is a fault, however many went before.
  return isEnglishCatalogue(site.path) || (isCutShort ? shareOf(likely) === 1 : followed >= ignored);
}
