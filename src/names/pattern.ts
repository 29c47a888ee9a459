// Finds what fills `$NAME` in a pattern. A pattern is literal code, in any layout and quote style.
import { PLACEHOLDER } from '../graph/model.js';
import { once } from '../support/collections.js';
import { isAscii } from '../support/spelling.js';
import { escapeRegExp } from '../support/text.js';
import { blank } from '../symbols/formats/spans.js';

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

const isWord = (atom = ''): boolean => atom === PLACEHOLDER || /^[\p{L}\p{N}_]/u.test(atom);
const isBlank = (atom: string): boolean => /^\s/.test(atom);

/** With code on both sides of it, a bare name may hold dots. An open end stops at `.trim()` or `-1`. */
function bareName(before: string[], after: string[]): string {
  // Helm's values have no methods, so all that follows is the key's path.
  const isPath = before.at(-2) === 'Values' && after.length === 0;
  const joiners = isPath || (before.length > 0 && after.length > 0 && !isWord(after[0])) ? '[.-]' : '-';
  const mayJoin = isPath || after.length > 0 || before.at(-1) !== '.';
  const joined = mayJoin ? String.raw`(?:${joiners}\p{L}${LETTER}{0,${LONGEST}}){0,16}` : '';
  return `(?<name>${LETTER}{1,${LONGEST}}${joined})`;
}

/** A call may have type arguments and go on with further arguments, `${A}` with a default, and any list may end in a comma. */
function markSource(mark: string, at: number, atoms: string[]): string {
  const isLast = at === atoms.length - 1;
  if (mark === ')' && isLast) return '[,)]';
  if (isLast && atoms.slice(-4).join('') === `\${${PLACEHOLDER}}`) return '[:}]';
  if (mark === '(' && isWord(atoms[at - 1])) return String.raw`(?:(?:::)?<[^()\n]{1,80}>)?\(`;
  if (mark === '.' && at > 0) return String.raw`[?!&]?\.`;
  return ')]}'.includes(mark) ? String.raw`(?:,\s*)?${escapeRegExp(mark)}` : escapeRegExp(mark);
}

function sourceOf(pattern: string): string {
  const atoms = pattern.trim().match(ATOM) ?? [];
  let source = isWord(atoms[0]) ? `(?<!${LETTER})` : '';
  // In Vue's `:icon="x"`, the value is code and not a name.
  if (/^[\w-]+=["']/.test(pattern)) source += String.raw`(?<!(?:\s|v-bind):)`;
  // These are Android's own resources.
  if (pattern.startsWith('R.')) source += String.raw`(?<!android\.)`;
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
      else source += markSource(atom, at, atoms);
    }
  }
  return source + (isWord(atoms.at(-1)) ? `(?!${LETTER})` : '');
}

const inAscii = (source: string): string =>
  source.replaceAll(LETTER, String.raw`\w`).replaceAll(String.raw`\p{L}`, '[A-Za-z]');

function compile(pattern: string): { literal: string; ascii(): RegExp; unicode(): RegExp } {
  return {
    literal: literalIn(pattern),
    ascii: once(() => new RegExp(inAscii(sourceOf(pattern)), 'dg')),
    unicode: once(() => new RegExp(sourceOf(pattern), 'dgu')),
  };
}

const compiled = new Map<string, ReturnType<typeof compile>>();

function matchesOfPattern(pattern: string, text: string): PatternMatch[] {
  if (!compiled.has(pattern)) compiled.set(pattern, compile(pattern));
  const { literal, ascii, unicode } = compiled.get(pattern)!;
  if (!text.includes(literal)) return [];
  return [...text.matchAll(isAscii(text) ? ascii() : unicode())].map(({ groups, indices }) => ({
    name: groups!.name!.replace(/\\(["'`\\])/g, '$1'),
    start: indices!.groups!.name![0],
  }));
}

/** `process.env` in `process.env.$NAME`. */
export const ownerIn = (pattern: string): string | undefined => /^([\w$]+(?:\.[\w$]+)*)\.\$NAME$/.exec(pattern)?.[1];

/** The keys in `const { A, B: b = 1 } = owner`. */
function unpackedFrom(owner: string, text: string): PatternMatch[] {
  const unpacking = new RegExp(String.raw`\{[^{}]+(?=\}\s*=\s*${escapeRegExp(owner)}(?![\w$.?[(]))`, 'g');
  return [...text.matchAll(unpacking)].flatMap(({ 0: keys, index }) =>
    [...keys.replace(/(["'`]).*?\1|\(.*?\)/g, blank).matchAll(/([{,]\s*)([\w$]+)/g)].map((key) => ({
      name: key[2]!,
      start: index + key.index + key[1]!.length,
    })),
  );
}

/** In the order of the text. Each pattern holds `$NAME` once. */
export function matchPatterns(patterns: string[], text: string): PatternMatch[] {
  const matches = patterns.flatMap((pattern) => {
    const owner = ownerIn(pattern);
    if (!owner) return matchesOfPattern(pattern, text);
    const spellings = [pattern, `${owner}["${PLACEHOLDER}"]`].flatMap((one) => matchesOfPattern(one, text));
    return [...spellings, ...(text.includes(owner) ? unpackedFrom(owner, text) : [])];
  });
  return matches.filter(({ name }) => !COMPUTED.test(name)).sort((a, b) => a.start - b.start);
}

/** In a Rails view, `t('.title')` is short for a key that starts with the view's path. */
export function inFull(name: string, path: string): string {
  const view = /^\.\w/.test(name) && /(?:^|\/)app\/views\/([^.]+)\./.exec(path)?.[1];
  return view ? view.replace(/\/_?/g, '.') + name : name;
}

/** Text that every match holds, for a quick search. Empty if the pattern has no word of its own. */
export function literalIn(pattern: string): string {
  const words = pattern.split(PLACEHOLDER).flatMap((part) => part.match(/[$@]?[\p{L}\p{N}_]+/gu) ?? []);
  return words.reduce((longest, word) => (word.length > longest.length ? word : longest), '');
}
