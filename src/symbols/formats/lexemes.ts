// What the small tokenizers share: a lexeme, and ways to walk a list of them.
import type { Span, Token } from '../model.js';

export interface Lexeme extends Token, Span {
  /** What a keyword or mark is compared by. Empty for a string or a quoted name, which is never one. */
  key: string;
}

const DEPTH = new Map(Object.entries({ '(': 1, '[': 1, '{': 1, ')': -1, ']': -1, '}': -1 }));

/** 1 for an opening bracket, -1 for a closing one. */
export const depthOf = (lexeme: Lexeme): number => DEPTH.get(lexeme.key) ?? 0;

export const spanOf = (lexemes: Lexeme[]): Span => ({ start: lexemes[0]!.start, end: lexemes.at(-1)!.end });

/** The lexemes that overlap the span. A string that reaches beyond it counts only as far as the span does. */
export function within(lexemes: Lexeme[], { start, end }: Span, text: string): Lexeme[] {
  let [low, high] = [0, lexemes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lexemes[middle]!.end <= start) low = middle + 1;
    else high = middle;
  }
  while (high < lexemes.length && lexemes[high]!.start < end) high++;
  return lexemes.slice(low, high).map((one) => {
    if (one.start >= start && one.end <= end) return one;
    return { ...one, text: text.slice(Math.max(one.start, start), Math.min(one.end, end)) };
  });
}

/** Splits at commas outside brackets. */
export function splitList(lexemes: Lexeme[]): Lexeme[][] {
  const items: Lexeme[][] = [[]];
  let depth = 0;
  for (const lexeme of lexemes) {
    depth += depthOf(lexeme);
    if (depth <= 0 && lexeme.key === ',') items.push([]);
    else items.at(-1)!.push(lexeme);
  }
  return items.filter((item) => item.length > 0);
}

/** As a person would write them, whatever the layout was: `map<string, int32>`. */
export function written(lexemes: Lexeme[], spell = (lexeme: Lexeme): string => lexeme.text): string {
  return lexemes
    .map((lexeme, index) => {
      const before = lexemes[index - 1];
      const isSpaced = before && (before.key === ',' || (lexeme.kind !== 'mark' && !/^[^\w)\]!]$/.test(before.key)));
      return (isSpaced ? ' ' : '') + (lexeme.kind === 'string' ? `'${lexeme.text}'` : spell(lexeme));
    })
    .join('');
}

export class Cursor {
  constructor(
    readonly lexemes: Lexeme[],
    public at = 0,
  ) {}

  get isDone(): boolean {
    return this.at >= this.lexemes.length;
  }

  peek(ahead = 0): Lexeme | undefined {
    return this.lexemes[this.at + ahead];
  }

  key(ahead = 0): string {
    return this.peek(ahead)?.key ?? '';
  }

  next(): Lexeme | undefined {
    return this.lexemes[this.at++];
  }

  /** Steps over the first of the phrases that comes next, and returns it. */
  take(...phrases: string[]): string | undefined {
    const phrase = phrases.find((one) => one.split(' ').every((key, index) => this.key(index) === key));
    if (phrase) this.at += phrase.split(' ').length;
    return phrase;
  }

  /** Steps over the brackets that come next, and returns what they hold. */
  group(): Lexeme[] | undefined {
    if (this.isDone || depthOf(this.peek()!) !== 1) return undefined;
    const first = ++this.at;
    for (let depth = 1; !this.isDone;) {
      depth += depthOf(this.next()!);
      if (depth === 0) return this.lexemes.slice(first, this.at - 1);
    }
    return this.lexemes.slice(first);
  }

  /** Steps up to the first place outside brackets where `stops` holds, and returns what it passed. */
  until(stops: (key: string) => boolean): Lexeme[] {
    const first = this.at;
    while (!this.isDone && !stops(this.key())) if (!this.group()) this.at++;
    return this.lexemes.slice(first, this.at);
  }

  rest(): Lexeme[] {
    return this.lexemes.slice(this.at);
  }
}
