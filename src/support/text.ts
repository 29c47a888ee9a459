import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'latin1';

/** Text with what it takes to write the same bytes back. */
export interface Decoded {
  text: string;
  encoding: Encoding;
  bom: boolean;
}

const SAMPLE = 8000;

function encodingOf(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  // Without a mark, UTF-16 shows as ASCII with a zero on one side of each character.
  const start = bytes.toString('latin1', 0, 16);
  if (bytes.length % 2 === 0 && /^(?:[\t\n\r -~]\0){2,}$/.test(start)) return 'utf16le';
  if (bytes.length % 2 === 0 && /^(?:\0[\t\n\r -~]){2,}$/.test(start)) return 'utf16be';
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}

const swapped = (bytes: Buffer): Buffer => Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16();

export function decode(bytes: Buffer): Decoded {
  const encoding = encodingOf(bytes);
  const text = encoding === 'utf16be' ? swapped(bytes).toString('utf16le') : bytes.toString(encoding);
  const bom = text.startsWith('\uFEFF');
  return { text: bom ? text.slice(1) : text, encoding, bom };
}

export function encode({ text, encoding, bom }: Decoded): Buffer {
  const marked = bom ? `\uFEFF${text}` : text;
  return encoding === 'utf16be' ? swapped(Buffer.from(marked, 'utf16le')) : Buffer.from(marked, encoding);
}

function asUtf8IfValid(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : latin1;
}

/** Source text as every parser sees it: decoded, with `\n` line ends. */
export function sourceText(bytes: Buffer): string {
  const { text: whole, encoding } = decode(bytes);
  // One stray byte must not change how the rest of a UTF-8 file reads.
  const text = encoding === 'latin1' && !looksBinary(whole) ? whole.replace(/.+/g, asUtf8IfValid) : whole;
  return text.includes('\n') ? text.replaceAll('\r\n', '\n') : text.replaceAll('\r', '\n');
}

export const looksBinary = (text: string): boolean => text.slice(0, SAMPLE).includes('\0');

// eslint-disable-next-line no-control-regex
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Spells out control and text-direction characters, which a terminal would obey. Tabs and newlines stay. */
export function printable(text: string): string {
  return text.replace(CONTROL, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Repository text for a place that holds one line. */
export const oneLine = (text: string): string => printable(text.replace(/[\r\n]+[ \t]*/g, ' '));

export const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** One argument of a command that the user may paste into a shell. */
export const shellWord = (text: string): string =>
  /^[\w@+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

const MAX_NAMED = 6;

export function listed(names: string[], separator = ', '): string {
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  return names.slice(0, MAX_NAMED).join(separator) + more;
}

/** Matches `text` as it is, in JavaScript's regular expressions and in git's extended ones. */
export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** How many characters two texts start with in common. */
export function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** A call of this program that can be pasted into a shell. */
export const commandLine = (...words: string[]): string => ['flowgraph-gate', ...words.map(shellWord)].join(' ');
