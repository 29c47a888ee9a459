// The directives of server templates: Jinja, Django, Twig, Liquid, ERB, EJS, Go, Helm and Handlebars.
import type { Declaration, Span, Token } from '../model.js';
import { type Delimiters, delimited } from './delimited.js';
import { blank, replaceSpans } from './spans.js';

const COMMENTS: Delimiters = [
  [/(?<![${])\{#/, /#\}/],
  [/\{%-?\s*comment\b/, /endcomment\s*-?%\}/],
  [/\{\{~?!--/, /--~?\}\}/],
  // In other dialects, `{{!done}}` is a negation.
  [/\{\{~?!(?=\s|\p{L}+ [\p{L} .,']*~?\}\})/u, /\}\}/],
  [/\{\{-?\s*\/\*/, /\*\/\s*-?\}\}/],
  [/<%-?#|<%-? +#(?=[^\n%]*%>)/, /%>/],
  [/<%--/, /--%>/],
];
const HANDLEBARS_COMMENTS: Delimiters = [...COMMENTS, [/\{\{~?!/, /\}\}/]];
const DIRECTIVES: Delimiters = [
  [/\{\{/, /\}\}\}?/],
  [/\{%/, /%\}/],
  [/<%/, /%>/],
];
const LEXEME = /^(?:\{[{%]|<%)[-=~+]*|[-~]?(?:[%}]\}|%>)$|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[\p{L}\p{N}_$.]+|\S/gu;

export function withoutTemplateComments(text: string, path = ''): string {
  const comments = /\.(?:hbs|handlebars|mustache)$/i.test(path) ? HANDLEBARS_COMMENTS : COMMENTS;
  return replaceSpans(text, delimited(text, comments), blank);
}

export const replaceDirectives = (text: string, replace: (directive: string) => string): string =>
  replaceSpans(text, delimited(text, DIRECTIVES), replace);

export function directiveTokens(text: string, { start, end }: Span): Token[] {
  return [...text.slice(start, end).matchAll(LEXEME)].map(({ 0: written, index }): Token => {
    // Ruby's double quotes expand what its single quotes do not.
    const isPlainString = /^(["'])[^\\#]*\1$/.test(written);
    return {
      text: isPlainString ? written.slice(1, -1) : written,
      kind: isPlainString ? 'string' : 'word',
      start: start + index,
    };
  });
}

/** Spells each directive in one way, and drops the indentation that a leading `-` would remove. */
export function respellDirectives(text: string): string {
  const spell = ({ kind, text: written }: Token): string => (kind === 'string' ? JSON.stringify(written) : written);
  const respell = (one: string): string => directiveTokens(one, { start: 0, end: one.length }).map(spell).join(' ');
  return replaceDirectives(text, respell).replace(/^[ \t]+(?=\{[{%]-|<%-)/gm, '');
}

/** Go closes every block with `end`, and Jinja with `endblock` or `endmacro`. */
const OPENS = /^\{\{-?\s*(?:if|range|with|define|block)\s|^\{%[-+]?\s*(?:block|macro)\s/;
const CLOSES = /^\{\{-?\s*end\s*-?\}|^\{%[-+]?\s*end(?:block|macro)\b/;
const NAMED = /^\{[{%][-+]?\s*(?:define|block|macro)\s+"?([\w./:-]+)/;

/** What `define`, `block` and `macro` name. */
export function namedBlocks(text: string): Declaration[] {
  const blocks: Declaration[] = [];
  const open: Span[] = [];
  for (const span of delimited(text, DIRECTIVES)) {
    const directive = text.slice(span.start, span.end);
    const name = NAMED.exec(directive)?.[1];
    if (name) blocks.push({ kind: 'function', name, owners: [], spans: [span] });
    if (OPENS.test(directive)) open.push(span);
    else if (CLOSES.test(directive) && open.length > 0) open.pop()!.end = span.end;
  }
  for (const unclosed of open) unclosed.end = text.length;
  return blocks;
}
