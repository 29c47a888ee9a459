// The mentions in plain text: strings, documents, and files with no parser.
import { isAscii } from '../support/spelling.js';
import type { Found, MentionKind } from './model.js';

const compoundIn = (text: string): RegExp =>
  isAscii(text) ? /\w+(?:[-.]\w+)*/g : /[\p{L}\p{N}_]+(?:[-.][\p{L}\p{N}_]+)*/gu;
const QUOTED = /(?<!\w)(["'`])([^"'`\n]{1,200})\1/g;
const LONGEST_NAME = 300;
/** `PORT=80`, `export PORT=80`, `port: 80` and `'port' => 80`. */
const KEY =
  /^([ \t]*(?:export\s+|set\s+|-\s+)?["']?)([\p{L}_$@][\p{L}\p{N}_.-]*)["']?[ \t]*(?:[:?+]?=(?!=)|:(?:\s|$))/u;
const COMMENT_MARKER = /^[ \t]*(?:#+|;+|\/\/+|--+|\/?\*+)/;

/** Each word, each dotted name and its parts, and whatever stands in quotes. */
export function wordsIn(text: string, offset: number, kind: MentionKind): Found[] {
  const found: Found[] = [];
  for (const { 0: word, index } of text.matchAll(compoundIn(text))) {
    const parts = word.includes('.') ? word.split('.') : [];
    for (const one of [word, ...parts]) found.push({ text: one, kind, start: offset + index });
  }
  for (const { 2: quoted, index } of text.matchAll(QUOTED)) found.push({ text: quoted!, kind, start: offset + index });
  return found;
}

/** A string may be one name as a whole, or hold several, as a query does. */
export function mentionsInString(text: string, start: number, whole: MentionKind, part: MentionKind): Found[] {
  const kinds: MentionKind[] = text.length > LONGEST_NAME ? [] : part === 'string' ? [whole, 'literal'] : [whole];
  const words = wordsIn(text, start, part).filter((word) => word.text !== text);
  return [...kinds.map((kind) => ({ text, kind, start })), ...words];
}

export const linesOf = (text: string, offset: number): { line: string; start: number }[] =>
  [...text.matchAll(/.+/g)].map(({ 0: line, index }) => ({ line, start: offset + index }));

/** A phrase that fills a line, or a cell of a CSV file. */
export const phrasesIn = (text: string, offset: number, kind: MentionKind): Found[] =>
  [...text.matchAll(/[^,\t\r\n]+/g)].flatMap(({ 0: cell, index }) =>
    /\S \S/.test(cell) && cell.length <= LONGEST_NAME ? [{ text: cell.trim(), kind, start: offset + index }] : [],
  );

/** The key that each line starts with. */
export function keysIn(text: string, offset: number, kind: MentionKind): Found[] {
  return linesOf(text, offset).flatMap(({ line, start }) => {
    const [, indent, key] = KEY.exec(line) ?? [];
    return key ? [{ text: key, kind, start: start + indent!.length }] : [];
  });
}

/** The options that a comment holds, as in `# config.proxy = nil`. */
export function optionsIn(comment: string, offset: number): Found[] {
  const opened = comment.replace(new RegExp(COMMENT_MARKER, 'gm'), (marker) => ' '.repeat(marker.length));
  return keysIn(opened, offset, 'option').flatMap(({ text, start }) => wordsIn(text, start, 'option'));
}
