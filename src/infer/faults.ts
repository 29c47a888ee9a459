// Which of the names that a holder lacks, or still has, are worth a word.
import type { Comparison } from '../git/comparison.js';
import type { MissingName, StaleName } from '../names/compare.js';
import type { Name } from '../names/model.js';
import { nearest } from '../support/nearest.js';
import { fold, wordsOf } from '../support/spelling.js';
import { isDocument } from '../symbols/file-names.js';
import { isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import { type ListChange, isQuotedIn } from './model.js';
import { isOutsider } from './outsiders.js';
import { nameFinder } from './probes.js';
import { areNamesakes, isType } from './site-kinds.js';
import { isCompound, isOrigin, isPrivate, isUses } from './worth.js';

const LONG_LIST = 8;
const QUOTES = ['"', "'"];

/** The holder has it after all, if not quite as it has the siblings. */
function isHeldOtherwise({ holder: { site, text, mentions } }: Candidate, { name, spelling }: MissingName): boolean {
  if (isCode(site.path) && nameFinder(text)(name.name)) return true;
  const spellings = [name.name, spelling].map(fold);
  const isLong = wordsOf(name.name).length > 2;
  const isIt = (written: string): boolean =>
    spellings.some((one) => (isLong ? written.endsWith(one) : written === one));
  return mentions.some((one) => one.kind !== 'prose' && isIt(fold(one.text)));
}

/** The holder has most of a long name, and no sibling accounts for that: `dirs-first` for `ListDirsFirst`. */
function isReworded({ list, holder }: Candidate, { name }: MissingName): boolean {
  const words = wordsOf(name.name);
  if (words.length < 3 || isUses(list)) return false;
  return [words.slice(1), words.slice(0, -1)]
    .map((most) => new RegExp(most.join('[-_]?'), 'i'))
    .some((most) => most.test(holder.text) && !list.before.some((one) => most.test(one.name)));
}

/** The author edited the file and gave it the variable, in whatever way. */
const isWrittenNearby = ({ isEdited, isNearby, holder }: Candidate, { name }: MissingName): boolean =>
  isEdited &&
  isNearby &&
  !isCode(holder.site.path) &&
  !isDocument(holder.site.path) &&
  /^[A-Z\d]+_[A-Z\d_]+$/.test(name.name) &&
  holder.text.includes(`${name.name}=`);

const isDefinedBeside = ({ keysBeside }: Candidate, { name }: MissingName): boolean => keysBeside.includes(name.name);

const formerNameOf = ({ name }: Name, { before, after }: ListChange): Name | undefined =>
  before[after.findIndex((one) => one.name === name)];

/** The name took the place of one that the holder did without. */
function isRenamedGap({ list, holder }: Candidate, { name }: MissingName): boolean {
  const former = formerNameOf(name, list);
  return former !== undefined && holder.removed.includes(former) && !holder.held.includes(former);
}

/** Other code had the name already, so this list is only catching up, and only code that handles every value must too. */
function isCatchingUp({ list, holder, filesWith }: Candidate, { name }: MissingName, { changes }: Comparison): boolean {
  const { length } = holder.held;
  const handlesAll = name.role === 'value' && length === list.before.length && length >= LONG_LIST;
  const mayLag = isCode(name.file) ? isCode(holder.site.path) && !isUses(list) : !list.site.isFolder || isUses(list);
  return mayLag && !handlesAll && filesWith(name.name).some((path) => !changes.has(path) && path !== holder.site.path);
}

/** No sibling of theirs: a constant among fields or the reverse, a private name, an attribute among quoted names. */
function isOfAnotherSort({ holder, lineOf }: Candidate, { name }: MissingName): boolean {
  const isQuoted = (one: Name): boolean => isQuotedIn(lineOf(one), one);
  const isPhrase = (one: Name): boolean => one.name.includes(' ');
  if (name.role === 'field' && !isQuoted(name) && holder.held.every(isQuoted)) return true;
  if (name.role === 'value' && isPhrase(name) && !holder.held.some(isPhrase)) return true;
  const isShouted = (one: Name): boolean => /^[A-Z\d]+_[A-Z\d_]+$/.test(one.name);
  if (isPrivate(name) && !holder.held.some(isPrivate)) return true;
  const hasSmall = (one: Name): boolean => /[a-z]/.test(one.name);
  return isShouted(name) ? holder.held.every(hasSmall) : hasSmall(name) && !holder.held.some(hasSmall);
}

/** Code that needs a union's new type does not compile without it. */
const isCheckedType = ({ holder, lineOf }: Candidate, { name }: MissingName): boolean =>
  [name.file, holder.site.path].every((path) => /\.tsx?$/.test(path)) &&
  /^[A-Z]\w*$/.test(name.name) &&
  new RegExp(String.raw`\|\s*${name.name}\b`).test(lineOf(name));

const isNoName = (_: Candidate, { name }: MissingName): boolean => /^(?:null|true|false|[^\p{L}\d]+)$/u.test(name.name);

const isLikeTheGaps = (candidate: Candidate, { name }: MissingName): boolean => isOutsider(candidate, name);

/** A copy of a record that leaves out its secret does so on purpose. */
const isWithheld = ({ holder }: Candidate, { name }: MissingName): boolean =>
  isCode(holder.site.path) &&
  /^(?:field|column)$/.test(name.role) &&
  /^(?:password|secret|salt|hash)$/.test(wordsOf(name.name).at(-1)!);

/** The author gave this code some of the new names, and so most likely chose to leave out the rest. */
const isChosen = ({ holder: { site, added, missing }, isEdited }: Candidate): boolean =>
  isCode(site.path) && isEdited && added.length > missing.length;

/** The author edited this very place and gave it none of the new names, so it has them in words of its own. */
function isAnswered({ list, holder, gained }: Candidate, { spelling }: MissingName): boolean {
  // A use finds its key only by that very name.
  if (isUses(list)) return false;
  const isSlip = spelling.length > 4 && nearest(fold(spelling), gained, 2) !== undefined;
  return gained.length > 0 && holder.added.length === holder.missing.length && !isSlip;
}

/** The list's file still has the name that this one replaced, as the one that the outside knows. A string is known by itself. */
function isRenamedInside({ list, holder, filesWith, lineOf }: Candidate, { name }: MissingName): boolean {
  const former = formerNameOf(name, list);
  return (
    former !== undefined &&
    holder.removed.includes(former) &&
    isCompound(former) &&
    !isQuotedIn(lineOf(name), name) &&
    QUOTES.some((quote) => filesWith(quote + former.name).includes(list.site.path))
  );
}

/** A name that left one list but lives on in the code is still needed. So is one that the author edited around. */
function isGone({ list, holder, filesWith, gained }: Candidate, { name }: StaleName): boolean {
  if (gained.length > 0 && holder.missing.length === 0 && isCode(holder.site.path)) return false;
  const users = filesWith(name.name).filter((path) => path !== holder.site.path);
  // Another type has its members for reasons of its own.
  if (isType(list.site) && isType(holder.site) && !areNamesakes(list.site, holder.site)) return false;
  const isRenamed = holder.missing.length > 0;
  return (
    (isRenamed || (isOrigin(list) && users.length < 2 && holder.site.path !== list.site.path)) &&
    (!isCompound(name) || !users.includes(list.site.path))
  );
}

/** The candidate with only those names, or nothing if none is left. */
export function withRealFaults(candidate: Candidate, comparison: Comparison): Candidate | undefined {
  const excuses = [
    isHeldOtherwise,
    isReworded,
    isWrittenNearby,
    isDefinedBeside,
    isRenamedGap,
    isCatchingUp,
    isOfAnotherSort,
    isCheckedType,
    isNoName,
    isLikeTheGaps,
    isWithheld,
    isChosen,
    isAnswered,
    isRenamedInside,
  ];
  const missing = candidate.holder.missing.filter(
    (one) => !excuses.some((applies) => applies(candidate, one, comparison)),
  );
  const narrowed = { ...candidate, holder: { ...candidate.holder, missing } };
  const stale = candidate.holder.stale.filter((one) => isGone(narrowed, one));
  return missing.length + stale.length > 0 ? { ...candidate, holder: { ...narrowed.holder, stale } } : undefined;
}
