// The markup of an HTML, Vue or Svelte file as tokens.
import { Tokenizer } from 'htmlparser2';
import type { Span, Token } from '../model.js';
import { expressionTokens, lineTokens, styleTokens, wordTokens } from './component-tokens.js';
import { directiveTokens, replaceDirectives } from './template-directives.js';

export type Dialect = 'html' | 'vue' | 'svelte';

/** Comments that a browser, a server or Knockout obeys. */
const ACTIVE_COMMENT = /^(?:\[if |#(?:include|if|set|echo) |\s*\/?ko\b)/;
const VUE_DIRECTIVE = /^(?:[:@#.]|v-)/;
const LISTENER = /^(?:@|v-on:|on:)([^.|]+)/;
const BRACE_OR_STRING = /[{}]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*[^]{0,2000}?\*\/|(?<=\s)\/\/.*/g;
const FILLER = '\x01';

function endOfBraces(text: string, start: number): number {
  BRACE_OR_STRING.lastIndex = start;
  for (let depth = 0, match; (match = BRACE_OR_STRING.exec(text));) {
    if (match[0] === '{') depth++;
    else if (match[0] === '}' && --depth === 0) return BRACE_OR_STRING.lastIndex;
  }
  return text.length;
}

/** Hides `{{ a < b }}` and `{() => c}` from the HTML tokenizer, which would take their marks for its own. */
function withoutExpressions(text: string, dialect: Dialect): string {
  if (dialect === 'html') return replaceDirectives(text, (directive) => FILLER.repeat(directive.length));
  const opening = dialect === 'vue' ? /<!--[^]*?(?:-->|$)|="[^"]*"|\{\{/g : /<!--[^]*?(?:-->|$)|\{/g;
  let [masked, at] = ['', 0];
  for (let match; (match = opening.exec(text));) {
    if (!match[0].startsWith('{')) continue;
    const end = endOfBraces(text, match.index);
    masked += text.slice(at, match.index) + FILLER.repeat(end - match.index);
    at = opening.lastIndex = end;
  }
  return masked + text.slice(at);
}

function textTokens(text: string, span: Span): Token[] {
  const words = wordTokens(text, span);
  return words.length > 1 ? words.map((word) => ({ ...word, isProse: true })) : words;
}

export interface Markup {
  tokens: Token[];
  /** The attributes that listen to an event or emit it. */
  attributesNaming(event: string): Span[];
}

export function markupTokens(text: string, dialect: Dialect): Markup {
  const masked = withoutExpressions(text, dialect);
  const code = dialect === 'html' ? directiveTokens : expressionTokens;
  const tokens: Token[] = [];
  const attributes: (Span & { name: string; value: Token[] })[] = [];
  let preformatted = 0;
  let value: Span | undefined;

  /** Text with expressions in it. */
  function mixed({ start, end }: Span, plain: (text: string, span: Span) => Token[]): Token[] {
    return [...masked.slice(start, end).matchAll(new RegExp(`${FILLER}+|[^${FILLER}]+`, 'g'))].flatMap((part) => {
      const span = { start: start + part.index, end: start + part.index + part[0].length };
      return (part[0].startsWith(FILLER) ? code : plain)(text, span);
    });
  }
  const add = (more: Token[]): void => more.forEach((token) => tokens.push(token));
  const mark = (spelling: string, start: number): void => add([{ text: spelling, kind: 'mark', start }]);
  const literal = (_: string, { start, end }: Span): Token[] => [
    { text: text.slice(start, end), kind: 'string', start },
  ];
  function tag(opening: string, start: number, end: number): void {
    const name = text.slice(start, end);
    if (/^(?:pre|textarea)$/.test(name)) preformatted = Math.max(0, preformatted + (opening === '<' ? 1 : -1));
    mark(opening + name, start);
  }
  const ignore = (): void => {};

  const tokenizer = new Tokenizer(
    { decodeEntities: false, recognizeSelfClosing: true },
    {
      onopentagname: (start, end) => tag('<', start, end),
      onclosetag(start, end) {
        tag('</', start, end);
        const closer = masked.indexOf('>', end);
        add(wordTokens(text, { start: end, end: closer === -1 ? text.length : closer }));
      },
      onopentagend: (at) => mark('>', at),
      onselfclosingtag: (at) => mark('>', at),
      onattribname(start, end) {
        attributes.push({ start, end, name: text.slice(start, end), value: [] });
        add(mixed({ start, end }, wordTokens));
      },
      onattribdata: (start, end) => void (value = { start: value?.start ?? start, end }),
      onattribend(_, end) {
        const attribute = attributes.at(-1)!;
        if (!value) return;
        const listTokens =
          dialect !== 'html' ? expressionTokens : attribute.name === 'style' ? styleTokens : wordTokens;
        if (dialect === 'vue' && VUE_DIRECTIVE.test(attribute.name)) attribute.value = expressionTokens(text, value);
        else attribute.value = mixed(value, /^(?:class|style|srcset)$/.test(attribute.name) ? listTokens : literal);
        attribute.end = end;
        mark('=', value.start);
        add(attribute.value);
        value = undefined;
      },
      ontext: (start, end) => add(mixed({ start, end }, preformatted ? lineTokens : textTokens)),
      oncdata: (start, end) => add(lineTokens(text, { start, end })),
      ondeclaration: (start, end) =>
        add(wordTokens(text, { start, end }).map((word) => ({ ...word, canonical: word.text.toLowerCase() }))),
      onprocessinginstruction: (start, end) => add(wordTokens(text, { start, end })),
      oncomment(start, end, closer) {
        // A server runs the directives in a comment too, and one that opens a block there may close it outside.
        const counts =
          ACTIVE_COMMENT.test(text.slice(start, end)) ||
          /\{%|<%[^=]|\{\{[-\s]*(?:[#/]|if|end|range)/.test(text.slice(start, end));
        if (dialect === 'html' && counts) add(mixed({ start, end: end - closer }, wordTokens));
      },
      onattribentity: ignore,
      ontextentity: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(masked);
  tokenizer.end();
  // The tokenizer drops a tag that the file ends in.
  const lastTag = value?.start ?? masked.lastIndexOf('<');
  if (value || lastTag > masked.lastIndexOf('>')) add(lineTokens(text, { start: lastTag, end: text.length }));

  const emits = (handler: Token[], event: string): boolean =>
    handler.some(
      ({ kind, text: content }, at) => kind === 'string' && content === event && handler[at - 1]?.text === '(',
    );
  return {
    tokens,
    attributesNaming: (event) =>
      attributes
        .filter(({ name, value: handler }) => LISTENER.exec(name)?.[1] === event || emits(handler, event))
        .map(({ start, end }) => ({ start, end })),
  };
}
