// In code, a word may spell a name by chance: `console.error` does not handle a new status `error`.
// Such a word was there before the change, and stands where the siblings do not.
import { groupBy } from '../support/collections.js';
import type { Token } from '../symbols/model.js';
import type { NameMatch } from './matches.js';
import type { BothSides, Mention, Name } from './model.js';

type Matches = Map<string, NameMatch[]>;

const ACCESS = /^(?:\??\.|->|::)$/;
const ENTRY = '(?:pair|array_element_initializer|keyed_element|keyword_argument|jsx_attribute)';
/** By a token's path in the syntax tree. They are coarse, so that all the ways to list a name stay in one. */
const SLOTS: [slot: string, path: RegExp][] = [
  ['key', new RegExp(`^${ENTRY} first|^(?!member_).* (?:shorthand_)?property_identifier$|^property_signature`)],
  ['value', new RegExp(`^${ENTRY} `)],
  ['item', /^(?:array|list|tuple|set|array_creation_expression) /],
  ['callee', /^(?:function_)?call(?:_expression)? first/],
  ['type', / type identifier$|type_identifier$|^parameter first/],
];

function slotInTree(path: string, text: string): string {
  // A keyword's type is its own text.
  if (path.endsWith(` ${text}`) && !/^(?:name|identifier|constant|text)$/.test(text)) return 'keyword';
  return SLOTS.find(([, pattern]) => pattern.test(path))?.[0] ?? '';
}

/** The slot of each token. A member goes by what it is a member of, and a key by how deep it lies. */
export function slotsOf(tokens: Token[]): string[] {
  let depth = 0;
  return tokens.map(({ text, kind, path }, at) => {
    if (kind === 'mark') depth += Number(text === '{') - Number(text === '}');
    const mark = tokens[at - 1]?.kind === 'mark' ? tokens[at - 1]!.text : '';
    if (ACCESS.test(mark)) return `${tokens[at - 2]?.text}.`;
    // A schema has no syntax tree, but its attributes and types follow a mark, and a keyword heads its block.
    if (path === undefined) return /^[@:]$/.test(mark) || (at === 0 && tokens[2]?.text === '{') ? 'keyword' : '';
    const slot = slotInTree(path, text);
    return slot === 'key' ? `key ${depth}` : slot;
  });
}

/** In a query, a column has the alias of its table or stands in a list. `at` is where the word's dotted name starts. */
export function slotInString(text: string, at: number, word: string): string {
  const [before, rest] = [text.slice(Math.max(at - 40, 0), at), text.slice(at, at + word.length + 80)];
  const qualifier = /^\w+\.(?=\w)/.exec(rest)?.[0];
  if (qualifier) return `string ${qualifier}`;
  const isListed = /[,(][\s"'`[]*$/.test(before) || /^["'`]?[\w-]+["'`\]]?\s*[,)=]/.test(rest);
  return isListed ? 'string item' : 'string';
}

const slotsIn = (matches: NameMatch[] = []): string[] => [
  ...new Set(matches.flatMap(({ mention }) => mention.slots ?? [])),
];

/** The slots that hold a fair share of the siblings. None, unless one of them holds most. */
function usualSlots(siblings: NameMatch[][]): Set<string> {
  const held = siblings.map(slotsIn).filter(({ length }) => length > 0);
  const counts = [...groupBy(held.flat(), (slot) => slot)].map(([slot, { length }]) => ({ slot, length }));
  const most = Math.max(0, ...counts.map(({ length }) => length));
  if (most * 2 <= held.length) return new Set();
  return new Set(counts.flatMap(({ slot, length }) => (length >= Math.max(2, most / 4) ? slot : [])));
}

/** The new side's matches without the words that are there by chance. `gone` are the names that left the source. */
export function withoutChance({ before, after }: BothSides<Matches>, oldMentions: Mention[], gone: Name[]): Matches {
  const goneNames = new Set(gone.map(({ name }) => name));
  const usual = usualSlots([...before].flatMap(([name, matches]) => (goneNames.has(name) ? [] : [matches])));
  if (usual.size === 0) return after;
  const old = groupBy(oldMentions, ({ text }) => text);
  const wasThere = (text: string, slot: string): boolean =>
    Boolean(old.get(text)?.some(({ slots }) => slots?.includes(slot)));
  const isChance = ({ mention: { text, slots } }: NameMatch): boolean =>
    Boolean(slots?.every((slot) => !usual.has(slot) && wasThere(text, slot)));
  const textsInUsualSlots = (matches: NameMatch[] = []): string[] =>
    matches.flatMap(({ mention: { text, slots } }) => (slots?.some((slot) => usual.has(slot)) ? text : []));

  function meant(name: string, matches: NameMatch[]): NameMatch[] {
    const [earlier, later] = [textsInUsualSlots(before.get(name)), textsInUsualSlots(matches)];
    // A sibling may always have been handled apart from the others, and one that lost nothing stays as it was.
    const isSettled = goneNames.has(name) ? earlier.length === 0 : earlier.every((text) => later.includes(text));
    const isApart = before.has(name) && isSettled;
    // A string that spells a dropped name is left over, wherever it stands.
    const isLeftOver = goneNames.has(name) && matches.some(({ mention }) => mention.kind === 'literal');
    return isApart || isLeftOver ? matches : matches.filter((match) => !isChance(match));
  }
  return new Map([...after].map(([name, matches]) => [name, meant(name, matches)]));
}
