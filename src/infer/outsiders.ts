// Whether a new name is unlike the siblings that a holder has, or like those that it leaves out.
import type { MissingName } from '../names/compare.js';
import { formsFor } from '../names/matches.js';
import type { Name } from '../names/model.js';
import { wordsOf } from '../support/spelling.js';
import { escapeRegExp } from '../support/text.js';
import { isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import { isMemberForm } from './forms.js';
import { isQuotedIn } from './model.js';
import { isEnglishCatalogue } from './quiet-files.js';
import { isFiles, isPrivate, isUses } from './worth.js';

const HELPER =
  /^(?:abstract|base) |(?:^| )(?:base|utils?|helpers?|common|shared|types|constants|mixins?|trait|interface)$/;
const READS_SETTING = [/env:"/, /yaml:"/, /toml:"/, /env(?:iron)?(?:\.\w+)?[([]/i];
const INSIDE = /^\s*private\s|\b(?:json|yaml|toml|mapstructure):"[-_]"|\beditable=False\b/;

/** What a name may have in common with others: its first and last words, its being compound, and what its line calls. */
function traitsFor({ list, lineOf }: Candidate): (name: Name) => string[] {
  const formsOf = formsFor([...list.before, ...list.after]);
  return (name) => {
    const words = wordsOf(formsOf(name).tail);
    const calls = isUses(list) ? [] : (lineOf(name).match(/\w+\(/g) ?? []);
    return [words[0]!, `ends in ${wordsOf(name.name).at(-1)}`, ...(words.length > 1 ? ['two words'] : []), ...calls];
  };
}

function isLikeTheGaps(candidate: Candidate, name: Name): boolean {
  const { list, holder } = candidate;
  const traitsOf = traitsFor(candidate);
  const own = traitsOf(name);
  const held = holder.held.map(traitsOf);
  const gaps = list.before.filter((one) => !holder.held.includes(one)).map(traitsOf);
  const countIn = (group: string[][], trait: string): number => group.filter((one) => one.includes(trait)).length;
  const marksGaps = (trait: string): boolean => countIn(gaps, trait) >= 2 && countIn(held, trait) === 0;
  const marksHeld = (trait: string): boolean =>
    countIn(held, trait) >= 0.95 * held.length && gaps.length - countIn(gaps, trait) >= Math.max(2, gaps.length / 2);
  return own.some(marksGaps) || [...new Set(held.flat())].some((trait) => !own.includes(trait) && marksHeld(trait));
}

/** Like names stand together, so one that is written among those that the holder leaves out is one of them. */
function standsAmongGaps({ list, holder, neighboursOf }: Candidate, name: Name): boolean {
  if (isFiles(list) || isEnglishCatalogue(holder.site.path)) return false;
  const [above, below] = neighboursOf(name);
  const neighbours = [...above, ...below].map((one) => one.name);
  if (holder.held.some((one) => neighbours.includes(one.name))) return false;
  const isOfItsGroup = (one: Name): boolean => wordsOf(one.name)[0] === wordsOf(name.name)[0];
  if (holder.held.some(isOfItsGroup) && !holder.held.every(isOfItsGroup)) return false;
  // Any new name may be put at the end of a list, whatever is there.
  return (above.length > 0 && below.length > 0) || [...above, ...below].some(isOfItsGroup);
}

/** A helper among a folder's files: by its name, or because it lacks the first or last word that all the others have. */
function isHelperFile({ list, holder: { held } }: Candidate, { name, file }: Name): boolean {
  if (!isFiles(list)) return false;
  const [own, others] = [wordsOf(name), held.map((one) => wordsOf(one.name))];
  const lacksWordAt = (at: number): boolean =>
    others.every((words) => words.at(at) === others[0]!.at(at)) && !own.includes(others[0]!.at(at)!);
  const mark = isCode(file) ? HELPER.exec(own.join(' '))?.[0].trim() : undefined;
  return lacksWordAt(0) || lacksWordAt(-1) || (mark !== undefined && !others.some((words) => words.includes(mark)));
}

/** `config.ready?` or `config.load()`, among uses that only read a key. */
function isMethod({ list, holder, lineOf }: Candidate, name: Name): boolean {
  const isCalled = (one: Name): boolean =>
    new RegExp(`[.]${escapeRegExp(one.name)}(?:[(]|[?](?![.?]))`).test(lineOf(one));
  return isMemberForm(list.pattern) && isCalled(name) && !holder.held.some(isCalled);
}

/** Its line keeps it from the outside, as no sibling's does. */
const isKeptInside = ({ holder, lineOf }: Candidate, name: Name): boolean =>
  INSIDE.test(lineOf(name)) && !holder.held.some((one) => INSIDE.test(lineOf(one)));

/** A setting comes from outside by a tag or a call on its line. The siblings all do, and it is only a value. */
function isNoSetting({ list, holder: { site, held }, lineOf }: Candidate, name: Name): boolean {
  if (isUses(list) || isCode(site.path) || !isCode(name.file)) return false;
  return READS_SETTING.some((way) => !way.test(lineOf(name)) && held.every((one) => way.test(lineOf(one))));
}

/** No sibling of theirs: a constant among fields or the reverse, a private name, an attribute among quoted names. */
function isOfAnotherSort({ holder, lineOf }: Candidate, name: Name): boolean {
  const isQuoted = (one: Name): boolean => isQuotedIn(lineOf(one), one);
  const isPhrase = (one: Name): boolean => one.name.includes(' ');
  if (name.role === 'field' && !isQuoted(name) && holder.held.every(isQuoted)) return true;
  if (name.role === 'value' && isPhrase(name) && !holder.held.some(isPhrase)) return true;
  const isShouted = (one: Name): boolean => /^[A-Z\d]+_[A-Z\d_]+$/.test(one.name);
  if (isPrivate(name) && !holder.held.some(isPrivate)) return true;
  const hasSmall = (one: Name): boolean => /[a-z]/.test(one.name);
  return isShouted(name) ? holder.held.every(hasSmall) : hasSmall(name) && !holder.held.some(hasSmall);
}

/** A copy of a record that leaves out its secret does so on purpose. */
const isWithheld = ({ holder }: Candidate, name: Name): boolean =>
  isCode(holder.site.path) &&
  /^(?:field|column)$/.test(name.role) &&
  /^(?:password|secret|salt|hash)$/.test(wordsOf(name.name).at(-1)!);

const SIGNS = [
  isOfAnotherSort,
  isMethod,
  isKeptInside,
  isNoSetting,
  isWithheld,
  isHelperFile,
  isLikeTheGaps,
  standsAmongGaps,
];

export const isOutsider = (candidate: Candidate, { name }: MissingName): boolean =>
  SIGNS.some((applies) => applies(candidate, name));
