// XML as a tree of elements and as tokens. What is not well formed stays in the tokens, as text.
import { Tokenizer } from 'htmlparser2';
import type { Span } from '../model.js';
import type { Lexeme } from './lexemes.js';
import { blank, columnOf } from './spans.js';
import { type TextRun, textTokens } from './xml-text.js';

export interface Attribute extends Span {
  name: string;
  value: string;
}

export interface Element extends Span {
  tag: string;
  attributes: Attribute[];
  children: Element[];
  /** Its own text, without layout. */
  text: string;
  isCommentedOut: boolean;
}

const SOUND =
  /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^<]*?\?>|<![A-Z]|<\/[^\s<>]+\s*>|<[^\s<>!?/"'=]+(?:\s+[^\s<>="']+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*\/?>|</g;

/** Where the elements of a comment start, if it ends in whole ones. Lines of prose may introduce them. */
function startOfElements(comment: string): number | undefined {
  const count = (pattern: RegExp): number => comment.match(pattern)?.length ?? 0;
  const lead = /^<!--(?:[^<]*\n)?[ \t]*(?=<\w)/.exec(comment)?.[0];
  return comment.slice(0, -3).trimEnd().endsWith('>') && count(/<\w/g) === count(/<\/|\/>/g) ? lead?.length : undefined;
}

/** Turns a `<` that starts no whole tag into text, and uncovers the commented-out elements if they are wanted. */
function prepared(text: string, uncovered: Span[] | undefined): string {
  return text.replace(SOUND, (found, start: number) => {
    if (found === '<') return '\x01';
    const first = uncovered && startOfElements(found);
    if (!first) return found;
    uncovered.push({ start, end: start + found.length });
    return `${blank(found.slice(0, first))}${prepared(found.slice(first, -3), undefined)}${blank('-->')}`;
  });
}

/** With `countsOptions`, elements in a comment are read too. */
export function readXml(text: string, countsOptions: boolean): { root: Element; tokens: Lexeme[] } {
  const uncovered: Span[] = [];
  const masked = prepared(text, countsOptions ? uncovered : undefined);
  const isUncovered = (at: number): boolean => uncovered.some(({ start, end }) => start <= at && at < end);
  const elementAt = (tag: string, start: number): Element => {
    return { tag, start, end: text.length, attributes: [], children: [], text: '', isCommentedOut: isUncovered(start) };
  };
  const open = [elementAt('', 0)];
  const tokens: Lexeme[] = [];
  let pieces: TextRun[] = [];
  let lastEnd = 0;

  function add(kind: Lexeme['kind'], spelling: string, { start, end }: Span): void {
    const canonical = isUncovered(start) ? `#${JSON.stringify(spelling)}` : undefined;
    tokens.push({ kind, key: '', text: spelling, canonical, start, end });
  }

  function flushText(isAtEnd: boolean): void {
    const element = open.at(-1)!;
    for (const piece of textTokens(pieces, element.children.length === 0, isAtEnd)) {
      element.text += piece.text;
      add('string', piece.text, piece);
    }
    pieces = [];
  }

  function endOpeningTag(at: number): void {
    const { attributes, tag, start } = open.at(-1)!;
    add('word', `<${tag}`, { start, end: start + tag.length + 1 });
    for (const attribute of attributes) {
      attribute.value = attribute.value.replace(/\s*\n\s*/g, (run, index: number, all: string) =>
        index === 0 || index + run.length === all.length ? '' : ' ',
      );
      add('word', `${attribute.name}=${JSON.stringify(attribute.value)}`, attribute);
    }
    lastEnd = at + 1;
  }

  function close(start: number, end: number): void {
    add('mark', '</>', { start, end });
    open.pop()!.end = lastEnd = end;
  }

  /** An element that was never closed keeps only the children that are indented under it. */
  function abandon(): void {
    const element = open.pop()!;
    const cut = element.children.findIndex(({ start }) => columnOf(start, text) <= columnOf(element.start, text));
    const siblings = cut === -1 ? [] : element.children.splice(cut);
    element.end = siblings[0]
      ? text.slice(0, siblings[0].start).trimEnd().length
      : Math.max(lastEnd, element.start + 1);
    for (const sibling of siblings) open.at(-1)!.children.push(sibling);
  }

  const attribute = (): Attribute => open.at(-1)!.attributes.at(-1)!;
  const piece = (content: string, start: number, end: number): void => void pieces.push({ text: content, start, end });
  const instruction = (start: number, end: number): void => {
    flushText(false);
    add(
      'word',
      text
        .slice(start, end)
        .replace(/\s+/g, ' ')
        .replaceAll("'", '"')
        .replace(/ ?\??$/, ''),
      { start, end },
    );
  };
  const tokenizer = new Tokenizer(
    { xmlMode: true, decodeEntities: true },
    {
      onopentagname(start, end) {
        flushText(false);
        const element = elementAt(text.slice(start, end), start - 1);
        open.at(-1)!.children.push(element);
        open.push(element);
      },
      onattribname: (start, end) =>
        void open.at(-1)!.attributes.push({ name: text.slice(start, end), value: '', start, end }),
      onattribdata: (start, end) => void (attribute().value += text.slice(start, end)),
      onattribentity: (code) => void (attribute().value += code === 10 ? '&#10;' : String.fromCodePoint(code)),
      onattribend: (_, end) => void (attribute().end = end),
      onopentagend: endOpeningTag,
      onselfclosingtag(at) {
        endOpeningTag(at);
        close(at - 1, at + 1);
      },
      onclosetag(start, end) {
        flushText(true);
        const span = { start: start - 2, end: masked.indexOf('>', end) + 1 };
        const depth = open.findLastIndex(({ tag }) => tag === text.slice(start, end));
        if (depth < 1) return add('mark', text.slice(span.start, span.end), span);
        while (open.length > depth + 1) abandon();
        close(span.start, span.end);
      },
      ontext: (start, end) => piece(masked.slice(start, end).replaceAll('\x01', '<'), start, end),
      ontextentity: (code, end) =>
        piece(code <= 32 ? `&#${code};` : String.fromCodePoint(code), text.lastIndexOf('&', end - 1), end),
      oncdata: (start, end, offset) =>
        void pieces.push({ text: text.slice(start, end - offset), start, end, isExact: true }),
      ondeclaration: instruction,
      onprocessinginstruction: instruction,
      oncomment() {},
      onend: () => flushText(true),
    },
  );
  tokenizer.write(masked);
  tokenizer.end();
  lastEnd = text.trimEnd().length;
  while (open.length > 1) abandon();
  return { root: open[0]!, tokens };
}
