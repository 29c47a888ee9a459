// Tokens for the parts of a component that have no syntax tree: expressions in the template, styles, and text.
import type { Span, Token } from '../model.js';
import { unquote } from '../tree/quoting.js';
import { plainNumber } from '../tree/syntax.js';
import { styleContexts } from './style-context.js';

const STRING = /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/;
const BLOCK_COMMENT = /\/\*[^]*?(?:\*\/|$)/;
const LINE_COMMENT = /(?<!\S)\/\/.*/;
const either = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'gu');
const IN_EXPRESSION = either(STRING, BLOCK_COMMENT, LINE_COMMENT, /\d*\.\d+|[\p{L}\p{N}_$]+|\+\+|--|\S/u);
const IN_CSS = either(STRING, BLOCK_COMMENT, /url\([^"'()]*\)|\d*\.\d+|#?[\p{L}\p{N}_-]+|\S/u);
const IN_STYLE = either(LINE_COMMENT, IN_CSS);

function lexed(pattern: RegExp, text: string, { start, end }: Span): Token[] {
  return [...text.slice(start, end).matchAll(pattern)].map((match) => ({
    text: match[0],
    kind: 'word',
    start: start + match.index,
  }));
}

export const wordTokens = (text: string, span: Span): Token[] => lexed(/[^ \t\n]+/g, text, span);

/** For text in which indentation has meaning. */
export const lineTokens = (text: string, span: Span): Token[] =>
  lexed(/.+/g, text, span).flatMap((line) => (line.text.trim() ? { ...line, text: line.text.trimEnd() } : []));

/** What stands in a template literal's `${...}` is code, and laid out as such. */
const tightHoles = (content: string): string =>
  content.replace(/\$\{[^{}"']*\}/g, (hole) => hole.replace(/\s+/g, '').replaceAll(',)', ')'));

/** Without comments and the separators that nothing follows. */
function codeTokens(pattern: RegExp, text: string, span: Span): Token[] {
  return lexed(pattern, text, span)
    .filter((token) => !/^\/[/*]/.test(token.text))
    .filter((token, at, all) => !/^[,;]$/.test(token.text) || !/^[)\]}]$/.test(all[at + 1]?.text ?? '}'))
    .map((token): Token => {
      if (/^["'`]./s.test(token.text)) return { ...token, text: tightHoles(unquote(token.text)), kind: 'string' };
      return /^\d*\.\d+$/.test(token.text) ? { ...token, text: plainNumber(token.text, false) } : token;
    });
}

export function expressionTokens(text: string, span: Span): Token[] {
  const tokens = codeTokens(IN_EXPRESSION, text, span);
  const spelt = (at: number): string => (tokens[at]?.kind === 'word' ? tokens[at].text : '');
  const opensParameter = (at: number): boolean => spelt(at) + spelt(at + 2) + spelt(at + 3) + spelt(at + 4) === '()=>';
  const isKey = (at: number): boolean => /^[{,]$/.test(spelt(at - 1)) && spelt(at + 1) === ':';
  return tokens
    .map((token, at) => (token.kind === 'string' && isKey(at) ? { ...token, canonical: token.text } : token))
    .filter((_, at) => !opensParameter(at) && !opensParameter(at - 2));
}

/** Whether a blank before the bracket at `at` makes it something other than a call, as in `and (` and `a (`. */
function mayBeCall(tokens: Token[], at: number): boolean {
  const before = tokens.slice(Math.max(at - 3, 0), at).map(({ text }) => text);
  return (
    /[\w-]$/.test(before.at(-1) ?? '') &&
    !/@(?:include|mixin|function|else)? ?[\w-]+$/.test(before.join(' ').replace('@ ', '@'))
  );
}

/** A blank between two parts of a selector or a value has meaning: `a .b` is not `a.b`. Only a `dialect` has `//` comments. */
export function styleTokens(text: string, span: Span, dialect = ''): Token[] {
  const tokens = codeTokens(/^(?:css)?$/.test(dialect) ? IN_CSS : IN_STYLE, text, span);
  const contexts = styleContexts(tokens);
  const isBlank = (at: number): boolean => /\s/.test(text[at] ?? '');
  return tokens.map((token, at) => {
    if (token.kind === 'string') return token;
    const { isSelector, isMath } = contexts[at]!;
    if (isMath && /^[+-]$/.test(token.text)) {
      const side = (offset: number): string => (isBlank(token.start + offset) ? ' ' : '');
      return { ...token, canonical: side(-1) + token.text + side(1) };
    }
    if (isMath && tokens[at - 1]?.text === '*') return token;
    const follows = /[\p{L}\p{N}_)\]*&%]$/u.test(tokens[at - 1]?.text ?? '') && isBlank(token.start - 1);
    const joins =
      /^[\p{L}\p{N}_.#[&]/u.test(token.text) ||
      (token.text === ':' && /[\w:]/.test(text[token.start + 1] ?? '')) ||
      (token.text === '(' && mayBeCall(tokens, at));
    const isColour = !isSelector && /^#[\da-f]{3,8}$/i.test(token.text);
    const canonical = (follows && joins ? ' ' : '') + (isColour ? token.text.toLowerCase() : token.text);
    return canonical === token.text ? token : { ...token, canonical };
  });
}
