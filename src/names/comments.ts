// Where the comments of a file are: from its syntax tree, or else from the markers that its kind of file uses.
import type { Source } from '../locate/source.js';
import { oncePer } from '../support/collections.js';
import { isTemplate, plainName } from '../symbols/file-names.js';
import { blank, spanOfMatch } from '../symbols/formats/spans.js';
import type { Outline, Span } from '../symbols/model.js';
import type { Node } from '../symbols/tree/nodes.js';

/** An unclosed comment runs to the end of the text, so that no stretch is searched twice. */
const between = (open: string, close: string): string => `${open}[^]*?(?:${close}|(?![^]))`;

const STRING = String.raw`(?<string>"(?:\\.|[^"\\\n]){0,2000}"|(?<!\w)'(?:\\.|[^'\\\n]){0,2000}')`;
const HASH = String.raw`(?<!\S)#.*`;
const SLASHES = [String.raw`(?<![^\s;{}(),])//.*`, between(String.raw`(?<![^\s;{}(),])/\*`, String.raw`\*/`)];
const MARKUP = [
  between('<!--', '-->'),
  between(String.raw`\{#\s`, String.raw`#\}`),
  between(String.raw`\{\{-?\s?/\*`, String.raw`\*/\s?-?\}\}`),
  between(String.raw`\{\{!?--`, String.raw`--\}\}`),
  between(String.raw`\{\{!`, String.raw`\}\}`),
  between('<%(?:#|--)', '%>'),
  between(String.raw`\{%-? comment\b`, String.raw`endcomment -?%\}`),
  between(String.raw`@\*`, String.raw`\*@`),
];

const TEMPLATE =
  /\.(?:x?html?|xml|svg|vue|svelte|astro|mdx?|markdown|erb|ejs|hbs|handlebars|mustache|j2|jinja2?|njk|twig|liquid|gohtml|gotmpl|cshtml|razor|jsp|h?eex|blade\.php)$/;
const MARKERS: [files: RegExp, markers: string[]][] = [
  [/\.(?:mdx?|markdown|txt|rst|adoc)$/, MARKUP.slice(0, 1)],
  [TEMPLATE, [...MARKUP, String.raw`(?<![^\n])[ \t]*//.*`]],
  [/\.(?:\w*sql|ddl|lua|hs|elm)$/, [STRING, '--.*', ...SLASHES.slice(1)]],
  [/\.(?:ini|cfg|clj[sc]?|el|lisp|asm)$/, [STRING, HASH, String.raw`(?<!\S);.*`]],
  [
    /\.(?:css|scss|less|jsonc?|json5|proto|prisma|scala|groovy|gradle|zig|sol|m|mm|fs|[cm]?[jt]sx?)$/,
    [STRING, ...SLASHES],
  ],
  [/\.(?:go|rs|java|kts?|swift|dart|cs|[ch](?:pp|xx)?|cc)$/, [STRING, ...SLASHES]],
  [/\.(?:pyi?|rb|rake|[bz]?a?sh|ya?ml|toml|exs?|pl|r)$/, [STRING, HASH]],
  [/./, [STRING, HASH, ...SLASHES, ...MARKUP]],
];

function markedComments(path: string, text: string): Span[] {
  const [, own] = MARKERS.find(([files]) => files.test(plainName(path)))!;
  const markers = isTemplate(path) ? [...MARKUP, ...own] : own;
  const matches = [...text.matchAll(new RegExp([...new Set(markers)].join('|'), 'g'))];
  return matches.filter(({ groups }) => !groups?.string).map((match) => spanOfMatch(match));
}

const COMMENTS = ['comment', 'line_comment', 'block_comment', 'multiline_comment', 'documentation_comment'];

function parsedComments(path: string, root: Node): Span[] {
  const isDocstring = ({ namedChildCount, firstNamedChild }: Node): boolean =>
    namedChildCount === 1 && firstNamedChild!.type === 'string';
  const docstrings = /\.pyi?$/.test(path) ? root.descendantsOfType('expression_statement').filter(isDocstring) : [];
  return [...root.descendantsOfType(COMMENTS), ...docstrings].map((node) => ({
    start: node.startIndex,
    end: node.endIndex,
  }));
}

/** In order. A component or template has comments of both kinds. */
export function commentsIn(path: string, text: string, outline: Outline | undefined): Span[] {
  const isMarked = !outline?.root || TEMPLATE.test(path);
  return [
    ...(outline?.root ? parsedComments(path, outline.root) : []),
    ...(isMarked ? markedComments(path, text) : []),
  ].sort((a, b) => a.start - b.start);
}

/** The comments of a file, and its text without them. */
export const commentsAndCodeOf = oncePer(({ path, text, outline }: Source) => {
  const comments = commentsIn(path, text, outline);
  return { comments, code: withoutComments(text, comments) };
});

/** With spaces in place of the comments, so that offsets stay. */
export function withoutComments(text: string, comments: Span[]): string {
  let code = '';
  for (const { start, end } of comments) {
    code += text.slice(code.length, start);
    code += blank(text.slice(code.length, end));
  }
  return code + text.slice(code.length);
}
