// In code, a word may spell a name by chance: `console.error` does not handle a new status `error`.
// Such a word was there before the change, and stands where the siblings do not.
import { groupBy } from '../support/collections.js';
import type { Token } from '../symbols/model.js';
import type { NameMatch } from './matches.js';
import type { BothSides, Mention, Name } from './model.js';

type Matches = Map<string, NameMatch[]>;

const ACCESS = /^(?:\??\.|->|::)$/;
/** A key of an inner object is no key of the outer one. */
const KEY = /^(?:pair|property_signature) first$/;

/** The slot of each token. A member goes by what it is a member of. */
export function slotsOf(tokens: Token[]): string[] {
  let depth = 0;
  return tokens.map(({ text, kind, slot }, at) => {
    if (kind === 'mark') depth += Number(text === '{') - Number(text === '}');
    const mark = tokens[at - 1]?.kind === 'mark' ? tokens[at - 1]!.text : '';
    if (ACCESS.test(mark)) return `${tokens[at - 2]?.text}.`;
    // A schema has no syntax tree, but its attributes and types follow a mark.
    if (slot === undefined) return /^[@:]$/.test(mark) ? mark : '';
    return KEY.test(slot) ? `${slot} ${depth}` : slot;
  });
}

const slotsIn = (matches: NameMatch[] = []): string[] => [
  ...new Set(matches.flatMap(({ mention }) => mention.slots ?? [])),
];

/** The slots that hold a fair share of the siblings. None, unless one of them holds most. */
function usualSlots(siblings: Matches): Set<string> {
  const held = [...siblings.values()].map(slotsIn).filter(({ length }) => length > 0);
  const counts = [...groupBy(held.flat(), (slot) => slot)].map(([slot, { length }]) => ({ slot, length }));
  const most = Math.max(0, ...counts.map(({ length }) => length));
  if (most * 2 <= held.length) return new Set();
  return new Set(counts.flatMap(({ slot, length }) => (length >= Math.max(2, most / 4) ? slot : [])));
}

/** The new side's matches without the words that are there by chance. `gone` are the names that left the source. */
export function withoutChance({ before, after }: BothSides<Matches>, oldMentions: Mention[], gone: Name[]): Matches {
  const usual = usualSlots(before);
  if (usual.size === 0) return after;
  const old = groupBy(oldMentions, ({ text }) => text);
  const wasThere = (text: string, slot: string): boolean =>
    Boolean(old.get(text)?.some(({ slots }) => slots?.includes(slot)));
  const isChance = ({ mention: { text, slots } }: NameMatch): boolean =>
    Boolean(slots?.every((slot) => !usual.has(slot) && wasThere(text, slot)));
  const goneNames = new Set(gone.map(({ name }) => name));

  function meant(name: string, matches: NameMatch[]): NameMatch[] {
    // A sibling may always have been handled apart from the others.
    const isApart = before.has(name) && !slotsIn(before.get(name)).some((slot) => usual.has(slot));
    // A string that spells a dropped name is left over, wherever it stands.
    const isLeftOver = goneNames.has(name) && matches.some(({ mention }) => mention.kind === 'literal');
    return isApart || isLeftOver ? matches : matches.filter((match) => !isChance(match));
  }
  return new Map([...after].map(([name, matches]) => [name, meant(name, matches)]));
}
