// Finds what fills `$NAME` in a pattern. A pattern is literal code, in any layout and quote style.
import { PLACEHOLDER } from '../graph/model.js';
import { escapeRegExp } from '../support/text.js';

export interface PatternMatch {
  name: string;
  start: number;
}

/** Every repetition is bounded or starts at a literal, which keeps matching linear in the text. */
const LONGEST = 300;
const LETTER = String.raw`[\p{L}\p{N}_]`;
const QUOTE = '["\'`]';
const ATOM = /\$NAME|[\p{L}\p{N}_]+|\s+|[^]/gu;
/** A name that is put together at run time cannot be checked. */
const COMPUTED = /[$#]\{|\{\{|<%|\\\(/;

const isWord = (atom = ''): boolean => atom === PLACEHOLDER || new RegExp(`^${LETTER}`, 'u').test(atom);
const isBlank = (atom: string): boolean => /^\s/.test(atom);

/** With code on both sides of it, a bare name may hold dots. An open end stops at `.trim()` or `-1`. */
function bareName(before: string[], after: string[]): string {
  const joiners = before.length > 0 && after.length > 0 && !isWord(after[0]) ? '[.-]' : '-';
  const mayJoin = after.length > 0 || before.at(-1) !== '.';
  const joined = mayJoin ? String.raw`(?:${joiners}\p{L}${LETTER}{0,${LONGEST}}){0,16}` : '';
  return `(?<name>${LETTER}{1,${LONGEST}}${joined})`;
}

/** A call may go on with further arguments, and any list may end in a comma. */
function markSource(mark: string, isLast: boolean): string {
  if (mark === ')' && isLast) return '[,)]';
  return ')]}'.includes(mark) ? String.raw`(?:,\s*)?${escapeRegExp(mark)}` : escapeRegExp(mark);
}

function regexOf(pattern: string): RegExp {
  const atoms = pattern.trim().match(ATOM) ?? [];
  let source = isWord(atoms[0]) ? `(?<!${LETTER})` : '';
  // In Vue's `:icon="x"`, the value is code and not a name.
  if (/^[\w-]+=["']/.test(pattern)) source += String.raw`(?<!(?:\s|v-bind):)`;
  let openQuote: { mark: string; group: string } | undefined;
  for (const [at, atom] of atoms.entries()) {
    const [previous = '', next = ''] = [atoms[at - 1], atoms[at + 1]];
    const isQuote = new RegExp(QUOTE).test(atom);
    if (openQuote) {
      const closer = String.raw`\k<${openQuote.group}>`;
      if (atom === PLACEHOLDER)
        source += String.raw`(?<name>(?:\\.|(?!${closer})[^\\\n]){1,${LONGEST}}${next ? '?' : ''})`;
      else source += atom === openQuote.mark ? closer : escapeRegExp(atom);
      if (atom === openQuote.mark) openQuote = undefined;
    } else if (isBlank(atom)) {
      source += isWord(previous) && isWord(next) ? String.raw`\s+` : String.raw`\s*`;
    } else {
      const isGlued = at === 0 || isBlank(previous) || (isWord(previous) && isWord(atom));
      if (!isGlued && !(previous === '-' && (atom === '-' || atom === PLACEHOLDER))) source += String.raw`\s*`;
      if (isQuote) openQuote = { mark: atom, group: `quote${at}` };
      if (isQuote) source += `(?<quote${at}>${QUOTE})`;
      else if (atom === PLACEHOLDER) source += bareName(atoms.slice(0, at), atoms.slice(at + 1));
      else source += markSource(atom, at === atoms.length - 1);
    }
  }
  return new RegExp(source + (isWord(atoms.at(-1)) ? `(?!${LETTER})` : ''), 'dgu');
}

const compiled = new Map<string, RegExp>();

/** In the order of the text. Each pattern holds `$NAME` once. */
export function matchPatterns(patterns: string[], text: string): PatternMatch[] {
  const matches = patterns.flatMap((pattern) => {
    if (!compiled.has(pattern)) compiled.set(pattern, regexOf(pattern));
    return [...text.matchAll(compiled.get(pattern)!)].map(({ groups, indices }) => ({
      name: groups!.name!.replace(/\\(["'`\\])/g, '$1'),
      start: indices!.groups!.name![0],
    }));
  });
  return matches.filter(({ name }) => !COMPUTED.test(name)).sort((a, b) => a.start - b.start);
}

/** Text that every match holds, for a quick search. Empty if the pattern has no word of its own. */
export function literalIn(pattern: string): string {
  const words = pattern.split(PLACEHOLDER).flatMap((part) => part.match(/[$@]?[\p{L}\p{N}_]+/gu) ?? []);
  return words.reduce((longest, word) => (word.length > longest.length ? word : longest), '');
}
