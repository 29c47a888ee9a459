// Which of the names that a holder lacks, or still has, are worth a word.
import type { Comparison } from '../git/comparison.js';
import type { Snapshot } from '../git/snapshot.js';
import type { MissingName, StaleName } from '../names/compare.js';
import type { Name } from '../names/model.js';
import { fold, wordsOf } from '../support/spelling.js';
import { isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import { isDecided } from './decided.js';
import { type ListChange, isQuotedIn } from './model.js';
import { isOutsider } from './outsiders.js';
import { nameFinder } from './probes.js';
import { isEnglishCatalogue } from './quiet-files.js';
import { areNamesakes, isType } from './site-kinds.js';
import { isCompound, isFiles, isOrigin, isUses } from './worth.js';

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

/** A text that was written out before needs its key all the same. */
const isNotNew = ({ holder, notNew }: Candidate, { name }: MissingName): boolean =>
  notNew.includes(name.name) && !isEnglishCatalogue(holder.site.path);

const isElsewhere = ({ elsewhere }: Candidate, { name }: MissingName): boolean => elsewhere.includes(name.name);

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

/** Code that needs a union's new type does not compile without it. */
const isCheckedType = ({ holder, lineOf }: Candidate, { name }: MissingName): boolean =>
  [name.file, holder.site.path].every((path) => /\.tsx?$/.test(path)) &&
  /^[A-Z]\w*$/.test(name.name) &&
  new RegExp(String.raw`\|\s*${name.name}\b`).test(lineOf(name));

const isNoName = (_: Candidate, { name }: MissingName): boolean => /^(?:null|true|false|[^\p{L}\d]+)$/u.test(name.name);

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

/** Another folder still has such a file, as when one of a language's several files goes. */
const hasNamesake = ({ name, file }: Name, snapshot: Snapshot): boolean =>
  snapshot.endingIn(file.slice(file.lastIndexOf('/'))).some(({ path }) => fold(path).includes(fold(name)));

/** A name that left one list but lives on in the code is still needed. So is one that the author edited around. */
function isGone({ list, holder, filesWith, edit }: Candidate, { name }: StaleName, { after }: Comparison): boolean {
  if (isFiles(list) && holder.missing.length === 0 && hasNamesake(name, after)) return false;
  if (edit?.gained.length && holder.missing.length === 0 && isCode(holder.site.path)) return false;
  const users = filesWith(name.name).filter((path) => path !== holder.site.path);
  // Another type has its members for reasons of its own.
  if (isType(list.site) && isType(holder.site) && !areNamesakes(list.site, holder.site)) return false;
  const isRenamed = holder.missing.length > 0;
  return (
    (isRenamed || (isOrigin(list) && users.length < 2 && holder.site.path !== list.site.path)) &&
    (!(isCompound(name) || list.pattern) || !users.includes(list.site.path))
  );
}

/** The candidate with only those names, or nothing if none is left. */
export function withRealFaults(candidate: Candidate, comparison: Comparison): Candidate | undefined {
  const excuses = [
    isHeldOtherwise,
    isReworded,
    isNotNew,
    isElsewhere,
    isRenamedGap,
    isCatchingUp,
    isCheckedType,
    isNoName,
    isOutsider,
    isDecided,
    isRenamedInside,
  ];
  const missing = candidate.holder.missing.filter(
    (one) => !excuses.some((applies) => applies(candidate, one, comparison)),
  );
  const narrowed = { ...candidate, holder: { ...candidate.holder, missing } };
  const stale = candidate.holder.stale.filter((one) => isGone(narrowed, one, comparison));
  return missing.length + stale.length > 0 ? { ...candidate, holder: { ...narrowed.holder, stale } } : undefined;
}
