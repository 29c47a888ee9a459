// The signs that the author of a change has thought of a holder, and left a name out of it on purpose.
import type { MissingName } from '../names/compare.js';
import { nearest } from '../support/nearest.js';
import { fold } from '../support/spelling.js';
import { isDocument } from '../symbols/file-names.js';
import { isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import type { HolderEdit } from './holder-edit.js';
import { nameFinder } from './probes.js';
import { isFunction } from './site-kinds.js';
import { isUses } from './worth.js';

type Sign = (candidate: Candidate, edit: HolderEdit, missing: MissingName) => boolean;

/** A use needs its key, however new the catalogue is. */
const isWrittenNow: Sign = ({ list, holder }, { isNew }) => isNew && (!isUses(list) || isDocument(holder.site.path));

const isCommentedOut: Sign = ({ holder }, { comments }, { spelling }) =>
  !isDocument(holder.site.path) && nameFinder(comments)(spelling);

/** It went into the next list of that file, as a second half or a variant of this one. */
const isListedBeside: Sign = ({ list, holder: { site } }, { otherLists }, { spelling }) =>
  isCode(site.path) &&
  site.path !== list.site.path &&
  !isUses(list) &&
  !isFunction(site) &&
  nameFinder(otherLists)(spelling);

/** The code was given some of the new names. */
const isChosen: Sign = ({ holder: { site, added, missing } }) => isCode(site.path) && added.length > missing.length;

/** This very place was given none of the new names but another, so it has them in words of its own. */
const isAnswered: Sign = ({ list, holder }, { gained }, { spelling }) => {
  // A use finds its key only by that very name.
  if (isUses(list)) return false;
  const isSlip = spelling.length > 4 && nearest(fold(spelling), gained, 2) !== undefined;
  return gained.length > 0 && holder.added.length === holder.missing.length && !isSlip;
};

const SIGNS = [isWrittenNow, isCommentedOut, isListedBeside, isChosen, isAnswered];

export function isDecided(candidate: Candidate, missing: MissingName): boolean {
  const { edit } = candidate;
  return edit !== undefined && SIGNS.some((applies) => applies(candidate, edit, missing));
}
