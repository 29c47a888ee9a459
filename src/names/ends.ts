// Compares the two ends of a name contract, reading more of a folder while a name is in doubt.
import { wordsOf } from '../support/spelling.js';
import { escapeRegExp } from '../support/text.js';
import { type NameComparison, compareNames } from './compare.js';
import { asSeenBy } from './demanded-columns.js';
import { formsFor } from './matches.js';
import { type BothSides, type Mention, type Name, type NameList, namesOfLists } from './model.js';
import { literalIn } from './pattern.js';
import { readPartner } from './read-partner.js';
import { type ContractEnd, type ReadOptions, type Reading, readSource } from './read-source.js';

const ENOUGH_SIBLINGS = 3;

/** Matches the name in any case style. */
const looseSearch = (name: string): string => wordsOf(name).join('[^[:alnum:]]*') || escapeRegExp(name);

function losesMention({ before, after }: BothSides<Mention[]>): boolean {
  const keyOf = ({ kind, text }: Mention): string => `${kind}\0${text}`;
  const kept = new Set(before === after ? [] : after.map(keyOf));
  return (
    before !== after &&
    before.some((one) => !['value', 'string', 'literal', 'prose'].includes(one.kind) && !kept.has(keyOf(one)))
  );
}

function hasSameNames({ before, after }: BothSides<NameList[]>): boolean {
  const printOf = (lists: NameList[]): string =>
    JSON.stringify(namesOfLists(lists).map(({ name, alias, sort }) => [name, alias, sort]));
  return printOf(before) === printOf(after);
}

export interface ComparedEnds extends NameComparison {
  /** The source has no name on either side that the partner could be asked for. */
  isNameless: boolean;
  /** The partner's, as far as they were read. */
  mentions: BothSides<Mention[]>;
}

export async function compareEnds(
  source: ContractEnd,
  partner: ContractEnd,
  options: ReadOptions,
): Promise<ComparedEnds> {
  const names = await readSource(asSeenBy(partner, source), options);
  const mentions: Reading<Mention> =
    options.ignoresLosses && hasSameNames(names.sides())
      ? { sides: () => ({ before: [], after: [] }) }
      : await readPartner(partner, source, names.sides(), options);
  const compare = (): NameComparison => compareNames(names.sides(), mentions.sides(), options.wholly);
  const all = (): Name[] => namesOfLists(Object.values(names.sides()).flat());
  let result = compare();

  if (names.folder?.isComplete === false) {
    // A name that looks new or gone may be in a file that has not been read, and so may one that the partner lost.
    const doubts = [...result.missing, ...(mentions.folder ? result.removed.map((name) => ({ name })) : result.stale)];
    const lacksSiblings =
      result.siblingsHeld < ENOUGH_SIBLINGS && (doubts.length > 0 || (options.isThorough && all().length === 0));
    const literals = lacksSiblings || losesMention(mentions.sides()) ? source.patterns!.map(literalIn) : [];
    await names.folder.widen([
      ...doubts.map(({ name }) => looseSearch(name.name)),
      ...literals.map((text) => escapeRegExp(text) || '.'),
    ]);
    result = compare();
  }
  if (mentions.folder?.isComplete === false) {
    const doubts = [...result.missing.map(({ name }) => name), ...result.removed];
    // With no sibling read, any mention would pass for a new name.
    const lacksSiblings = result.siblingsHeld < ENOUGH_SIBLINGS && doubts.length + result.added.length > 0;
    const siblings = lacksSiblings ? namesOfLists(names.sides().before).slice(-2 * ENOUGH_SIBLINGS) : [];
    const formsOf = formsFor(all());
    const spellings = [...doubts, ...result.added, ...siblings].flatMap((name) => Object.values(formsOf(name)));
    await mentions.folder.widen(doubts.length + siblings.length > 0 ? [...new Set(spellings.map(looseSearch))] : []);
    result = compare();
  }
  const isRead = names.folder?.isComplete !== false || Boolean(options.isThorough);
  const isChecked = result.added.length + result.kept.length + result.removed.length > 0;
  return { ...result, isNameless: isRead && !isChecked, mentions: mentions.sides() };
}
