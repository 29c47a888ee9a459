// Every way in which a partner's mentions may spell a source's names.
import { groupBy, oncePerName } from '../support/collections.js';
import { fold, isAscii, wordMatches, wordsOf } from '../support/spelling.js';
import { casesOf } from './letter-case.js';
import type { Mention, MentionKind, Name } from './model.js';

/** What of a name is written: all of it, its alias, or what is left without the words that its siblings share. */
export type Form = 'name' | 'alias' | 'tail' | 'head';

/** How a partner writes a name. */
export interface Style {
  form: Form;
  kind: MentionKind;
  prefix: string;
  suffix: string;
  letterCase: string;
}

export interface NameMatch {
  mention: Mention;
  style: Style;
}

type Forms = (name: Name) => Record<Form, string>;

const MAX_PREFIX_WORDS = 8;
const MAX_SUFFIX_WORDS = 3;
const isExact = (text: string): boolean => (isAscii(text) ? /\s|[\W_]$/ : /\s|[^\p{L}\p{N}]$/u).test(text);

/**
 * The words that most of the names start with, as `ZOO` in `ZOO_PORT` and `ZOO_HOST`.
 * A second word must be in nearly all of those.
 */
function sharedStart(names: (readonly string[])[], share = 0.6): string[] {
  const groups = groupBy(
    names.filter(({ length }) => length > 1),
    ([first]) => first!,
  );
  const [word, group] = [...groups].find(([, { length }]) => length >= Math.max(2, share * names.length)) ?? [];
  return word
    ? [
        word,
        ...sharedStart(
          group!.map((words) => words.slice(1)),
          0.95,
        ),
      ]
    : [];
}

export function formsFor(names: Name[]): Forms {
  const all = [...new Set(names.map(({ name }) => name))].map(wordsOf);
  const [start, end] = [sharedStart(all), sharedStart(all.map((words) => words.toReversed()))];
  return ({ name, alias = name }) => {
    const words = wordMatches(name);
    const has = (shared: string[], own: typeof words): boolean =>
      own.length > shared.length && shared.every((word, at) => own[at]![0].toLowerCase() === word);
    const last = words.at(-end.length - 1);
    return {
      name,
      alias,
      tail: start.length > 0 && has(start, words) ? name.slice(words[start.length]!.index) : name,
      head: end.length > 0 && has(end, words.toReversed()) ? name.slice(0, last!.index + last![0].length) : name,
    };
  };
}

const keyOf = (text: string): string => fold(text) || text;

type Part = [prefix: string, core: string, suffix: string];

/** The whole text, and each run of its words. A phrase is a name only as a whole. */
const partsOf = oncePerName((text): Part[] => {
  const parts: Part[] = [['', text, '']];
  const words = /\s/.test(text) ? [] : wordMatches(text);
  for (const { index: start } of words.slice(0, MAX_PREFIX_WORDS + 1)) {
    for (const last of words.slice(-MAX_SUFFIX_WORDS - 1)) {
      const end = last.index + last[0].length;
      if (start < end && end - start < text.length)
        parts.push([text.slice(0, start), text.slice(start, end), text.slice(end)]);
    }
  }
  return parts;
});

/**
 * By name. A mention that is one name as a whole, such as `url_path`, is no longer form of another, such as `url`.
 * `all` are the names of both sides of a change.
 */
export function matchesOf(names: Name[], mentions: Mention[], all: Name[]): Map<string, NameMatch[]> {
  const formsOf = formsFor(all);
  const hasPaths = all.some(({ name, alias }) => name.includes('.') || alias?.includes('.'));
  const spellings = groupBy(
    names.flatMap((name) =>
      Object.entries(formsOf(name)).map(([form, text]) => ({ name: name.name, form: form as Form, text })),
    ),
    ({ text }) => keyOf(text),
  );
  const matches = new Map<string, NameMatch[]>(names.map(({ name }) => [name, []]));
  const starts = new Set([...spellings].flatMap(([key, same]) => [key, ...same.map(({ text }) => wordsOf(text)[0])]));
  for (const mention of mentions) {
    const { text, kind } = mention;
    // Most of a large partner has no word that a name starts with.
    if (!spellings.has(keyOf(text)) && !wordsOf(text).some((word) => starts.has(word))) continue;
    const isName = spellings.get(keyOf(text))?.some(({ form }) => form === 'name');
    for (const [prefix, core, suffix] of partsOf(text)) {
      const spelt = spellings.get(keyOf(core));
      if (!spelt || (isName && fold(prefix + suffix) !== '')) continue;
      for (const { name, form, text: written } of spelt) {
        // `c` is not its sibling `c++`, nor `Search` its sibling `Search...`, nor one phrase another.
        if (matches.has(text) && name !== text && [name, text].some(isExact)) continue;
        for (const letterCase of casesOf(core, written, hasPaths)) {
          matches.get(name)!.push({ mention, style: { form, kind, prefix, suffix, letterCase } });
        }
      }
    }
  }
  return matches;
}
