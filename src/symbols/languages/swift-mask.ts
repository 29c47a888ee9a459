// Valid Swift that the grammar rejects or misreads is shown to it as something of the same length that it can read.
import { blank } from '../formats/spans.js';
import { onOneLine } from '../tree/mask.js';

const COMMENT = /\/\/.*|\/\*[^]*?\*\//.source;
const STRING = /"""(?:\\[^]|[^\\])*?"""|"(?:\\\((?:"[^"\n]*"|[^()"\n])*\)|\\.|[^"\\\n])*"/.source;
const RAW_STRING = new RegExp(`${COMMENT}|(#+)(?:"""[^]*?"""|".*?"|/[^]*?/)\\1|${STRING}`, 'g');

/**
 * Hides every `#` from the parser. Its scanner starts from memory that was never cleared, and so reads one rightly only
 * by chance. A raw string becomes a plain one, and a macro a call.
 */
function withoutHashes(text: string): string {
  if (!text.includes('#')) return text;
  const withoutRaw = text.replace(RAW_STRING, (found, hashes?: string) =>
    hashes ? `"${'x'.repeat(found.length - 2)}"` : found,
  );
  return withoutRaw
    .replace(/^#!.*|^[ \t]*#(?:if|else|elseif|endif|warning|error|sourceLocation)\b.*/gm, blank)
    .replace(/#(?:un)?available\s*\([^()]*\)/g, (check) => 'true'.padEnd(check.length))
    .replace(/#(?=\w)/g, '_');
}

/** After these, the grammar takes a line that starts with a bracket for the rest of the statement above. */
const COMMENT_LINES = /(?:^[ \t]*\/\/.*\n)+(?=[ \t]*([([])?)/gm;

/** None of these ends a declaration, so they still count for the one that they are in. */
const UNKNOWN_SYNTAX = new RegExp(
  [
    /\bnonisolated\((?:unsafe|nonsending)\)(?= )/,
    /(?<=\bthrows)\([\w. ]+\)(?=\s*(?:->|\{|where\b))/,
    /(?<=(?::|->) ?)(?:sending|isolated)(?= +(?!as\b|is\b|in\b)[\w(@[])/,
    /\bisolated(?= deinit\b)/,
    /(?<=\b(?:try[?!]?|while) )await\b/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
/** `()` as an argument. */
const VOID = /\(\)(?=\s*[,)])(?<=[(:,]\s*\(\))/g;
const GAP = /(?:\s|\/\/.*\n)*/.source;
/** The grammar allows no line break between two generic constraints, or before the `&` of a type. */
const TO_JOIN = new RegExp(
  String.raw`${COMMENT}|${STRING}|(\bwhere\s+[\w.]+ ?(?::|==)(?:[^{\n/"]*,${GAP})+|[\w>]${GAP}(?=& ))`,
  'g',
);

export const maskSwift = (text: string): string =>
  withoutHashes(text)
    .replace(COMMENT_LINES, (lines, bracket?: string) => (bracket ? blank(lines) : lines))
    .replace(UNKNOWN_SYNTAX, blank)
    .replace(VOID, '__')
    .replace(TO_JOIN, (found, code?: string) => (code ? onOneLine(code) : found));
