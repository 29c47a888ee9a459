// The comments of formats that are otherwise compared as text: Blade, Razor and `.xcconfig`.
import { plainName } from '../file-names.js';
import type { Span } from '../model.js';
import { type Delimiters, delimited } from './delimited.js';
import { spanOfMatch, textWithout } from './spans.js';

const BLADE: Delimiters = [
  [/\{\{--/, /--\}\}/],
  // Blade leaves what is in these as it stands.
  [/@verbatim\b/, /@endverbatim/],
  [/@php\b(?!\s*\()/, /@endphp/],
];
/** `@@` is an escape, and `"@*"` or `a@*` is text. */
const RAZOR: Delimiters = [[/(?<![@\w"'])@\*/, /\*@/]];
/** A commented-out setting is content. */
const XCCONFIG = /(?<!\S)\/\/(?!\/*[ \t]*(?:\w+(?:\[[^\]\n]*\])*[ \t]*=|#include\b)).*/g;

function commentsOf(name: string, text: string): Span[] {
  if (name.endsWith('.blade.php')) return delimited(text, BLADE).filter(({ start }) => text[start] === '{');
  if (name.endsWith('.cshtml') || name.endsWith('.razor')) return delimited(text, RAZOR);
  return name.endsWith('.xcconfig') ? [...text.matchAll(XCCONFIG)].map((match) => spanOfMatch(match)) : [];
}

/** With its line if it has one to itself, and with the blanks before it if it ends one. */
function withLayout({ start, end }: Span, text: string): Span {
  const isBlank = (at: number): boolean => text[at] === ' ' || text[at] === '\t';
  let [from, to] = [start, end];
  while (isBlank(from - 1)) from--;
  while (isBlank(to)) to++;
  if (to < text.length && text[to] !== '\n') return { start, end };
  return { start: from, end: from === 0 || text[from - 1] === '\n' ? to + 1 : to };
}

/** The text of `span`, without the comments that a file of this name has. */
export function uncommentedText(path: string, text: string, span: Span = { start: 0, end: text.length }): string {
  const name = plainName(path);
  const comments = commentsOf(name, text).map((comment) => withLayout(comment, text));
  const kept = textWithout(text, span, comments);
  return name.endsWith('.xcconfig') ? kept.replace(/^\s*\n/gm, '') : kept;
}
