// The tokenizer of the simple brace formats: words, strings and single marks.
import type { Lexeme } from './lexemes.js';

const WORD = /[\p{L}\p{N}_]+/uy;

function stringEnd(text: string, start: number): number | undefined {
  for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === text[start]) return at + 1;
  }
  return undefined;
}

/** The lines without the indentation that they share, and without blank ones at either end. */
function blockString(content: string): string {
  const [first, ...rest] = content.split('\n');
  const margin = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return [first, ...rest.map((line) => line.slice(margin))].join('\n').trim();
}

function lexemeAt(text: string, start: number): Lexeme {
  const char = text[start]!;
  if (text.startsWith('"""', start)) {
    const closer = /(?<!\\)"""/g;
    closer.lastIndex = start + 3;
    const end = closer.test(text) && closer.lastIndex;
    if (end) return { kind: 'string', key: '', text: blockString(text.slice(start + 3, end - 3)), start, end };
  }
  // A string that its line does not close is a stray quote, and hides nothing.
  const end = (char === '"' || char === "'") && stringEnd(text, start);
  if (end) {
    const content = text
      .slice(start + 1, end - 1)
      .replace(/\\(.)/g, (escape, next: string) => (`"'`.includes(next) ? next : escape));
    return { kind: 'string', key: '', text: content, start, end };
  }
  WORD.lastIndex = start;
  const word = WORD.exec(text)?.[0];
  return {
    kind: word ? 'word' : 'mark',
    key: word ?? char,
    text: word ?? char,
    start,
    end: start + (word ?? char).length,
  };
}

/** `layout` is sticky, and matches blanks and line comments. */
export function lexBraces(text: string, layout: RegExp): Lexeme[] {
  const lexemes: Lexeme[] = [];
  const lastCloser = text.lastIndexOf('*/');
  for (let at = 0; at < text.length;) {
    layout.lastIndex = at;
    if (layout.test(text)) at = layout.lastIndex;
    else if (text.startsWith('/*', at) && at + 2 <= lastCloser) at = text.indexOf('*/', at + 2) + 2;
    else {
      lexemes.push(lexemeAt(text, at));
      at = lexemes.at(-1)!.end;
    }
  }
  return lexemes;
}

export const startsLine = (lexemes: Lexeme[], at: number, text: string): boolean =>
  at === 0 || text.slice(lexemes[at - 1]!.end, lexemes[at]!.start).includes('\n');
