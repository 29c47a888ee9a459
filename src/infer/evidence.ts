// The measures that a holder is judged by.
import { isSample } from '../symbols/file-names.js';
import { isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import { type Holder, type ListChange, type Sharer, expectedOf } from './model.js';
import { areNamesakes } from './site-kinds.js';
import { weightOf } from './worth.js';

export const FEWEST_IN_CODE = 4;
/** No text has this many of the names by chance, however far apart they stand. */
export const LONG_LIST = 6;

const MANY_FIELDS = 10;

/** `strong` needs no support from the past, `fair` must not be contradicted by it, and `weak` needs its support. */
export type Strength = 'strong' | 'fair' | 'weak' | undefined;

export const shareOf = ({ list, holder }: Candidate): number =>
  holder.held.length / expectedOf(list, holder.held).length;

/** It has every one of a type's many names, and names the type. No choice has been made there yet. */
export function isFullCopy(candidate: Candidate): boolean {
  const { list, holder } = candidate;
  const name = list.site.declaration?.name;
  const isAboutIt = areNamesakes(list.site, holder.site) || (name !== undefined && holder.text.includes(name));
  return isAboutIt && isCode(holder.site.path) && shareOf(candidate) === 1 && holder.held.length >= MANY_FIELDS;
}

export const isFields = ({ before }: ListChange): boolean => /^(?:field|column|key)$/.test(before[0]!.role);

/** The names stand together as a list, and are not only used here and there. */
export const isDense = ({ lines }: Holder): boolean => lines.used >= 0.5 * lines.spanned;

/** A document, a sample or a file of data that has the names as its entries. */
export function isCatalogue(holder: Holder): boolean {
  const { site, kind } = holder;
  if (kind === 'key' || kind === 'option') return !isCode(site.path) || site.declaration?.kind !== 'function';
  if ((isCode(site.path) && !isSample(site.path)) || kind === 'string') return false;
  return kind === 'code' || kind === 'value' ? isDense(holder) || weightOf(holder.held) >= LONG_LIST : true;
}

/** How much of what the holder lists is this list. A large catalogue has almost any few words. */
export const coverageOf = ({ lines }: Holder): number => lines.used / lines.listed;

/** A copy of what `--help` prints, which starts a line with each option and is no example. */
export const isUsage = ({ text, held }: Sharer): boolean =>
  (text.match(/^ *(?:-\w,? +)?--\w[\w-]*(?:[ =]\S+)*(?: {2,}\S.*)?$/gm)?.length ?? 0) >= 0.9 * held.length &&
  /^ *(?:usage|options|flags):/im.test(text);

/** As in `const { a, b } = props`, which takes what it needs. */
export const unpacks = ({ text, held }: Sharer): boolean =>
  [...text.matchAll(/(?:\(|\b(?:const|let|var))\s*\{([^{}]*)\}\s*(?:=|:|\)\s*(?:=>|\{))/g)].some(
    ([, names]) => held.filter(({ name }) => names!.includes(name)).length > held.length / 2,
  );
