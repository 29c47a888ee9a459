// How a string literal is delimited, so that its content can be compared whatever its quotes.

export interface Quoting {
  /** The lengths of the delimiters, the first with its prefix. */
  open: number;
  close: number;
  /** What makes the same content mean something else: bytes, a raw backslash, a single character. */
  flavour?: string;
  /** The standard spelling of a stretch of the content. */
  cook?(content: string): string;
}

const OPENING = /^([\w@$]*)("""|'''|["'`])/;

/** Drops the backslash before any of `quotes`. */
export const unescaping =
  (quotes: string) =>
  (content: string): string =>
    content.replace(/\\([^])/g, (escape, next: string) => (quotes.includes(next) ? next : escape));

/** Quotes with backslash escapes and an optional prefix. Anything else is compared as it is written. */
export function usualQuoting(literal: string): Quoting {
  const [opening, flavour, quote] = OPENING.exec(literal) ?? [];
  if (!opening || !literal.slice(opening.length).endsWith(quote!)) return { open: 0, close: 0, flavour: 'as written' };
  return { open: opening.length, close: quote!.length, flavour, cook: unescaping('"\'`') };
}

/** Without a backslash in it, a raw string is just another quote style. */
export function rawQuoting(literal: string, open: number, close: number, flavour = ''): Quoting {
  return { open, close, flavour: literal.includes('\\') ? `raw ${flavour}` : flavour };
}

/** Single quotes in PHP and Ruby, where a backslash escapes only itself and the quote. */
export function singleQuoting(literal: string): Quoting {
  const isRaw = literal.replace(/\\['\\]/g, '').includes('\\');
  return { open: 1, close: 1, flavour: isRaw ? 'raw' : '', cook: unescaping("'") };
}

/** For a block of text from which the language removes the indentation that `lines` share. */
export function dedenting(lines: string[]): (content: string) => string {
  const margin = lines.reduce((least, line) => Math.min(least, /^[ \t]*/.exec(line)![0].length), Infinity);
  return (content) => content.replace(/\n([ \t]+)/g, (_, blanks: string) => `\n${blanks.slice(margin)}`);
}

/** The content of a literal in the usual quotes, without its prefix. */
export function unquote(literal: string): string {
  const { open, close, cook = String } = usualQuoting(literal);
  return cook(literal.slice(open, literal.length - close));
}
