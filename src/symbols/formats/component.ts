// HTML, Vue and Svelte files. The script blocks are parsed as one program, in place, so that lines stay true.
import { Parser } from 'htmlparser2';
import { once } from '../../support/collections.js';
import { javascript, tsx, typescript } from '../languages/typescript.js';
import type { Declaration, Language, Outline, Span, Token } from '../model.js';
import { type Dialect, markupTokens } from './component-markup.js';
import { lineTokens, styleTokens } from './component-tokens.js';
import { blank, overlaps } from './spans.js';
import { namedBlocks, withoutTemplateComments } from './template-directives.js';

const COMMENT = /<!--[^]*?(?:-->|$)/g;

/** The content of an element that is not markup. */
interface Block extends Span {
  tag: string;
  lang: string;
}

function blocksOf(text: string, isVue: boolean): Block[] {
  const blocks: Block[] = [];
  let open: Block | undefined;
  let depth = 0;
  const parser: Parser = new Parser(
    {
      onopentag(tag, { lang = '', type = '' }) {
        const isForeign = isVue && depth === 0 && (tag !== 'template' || !/^(?:html)?$/.test(lang));
        const start = parser.endIndex + 1;
        if (!open && (tag === 'script' || tag === 'style' || isForeign)) {
          blocks.push((open = { tag, lang: lang || type.replace(/^text\/|^module$/, ''), start, end: text.length }));
        }
        depth++;
      },
      onclosetag(tag) {
        depth--;
        if (tag !== open?.tag) return;
        const isWritten = text.startsWith('</', parser.startIndex);
        open.end = Math.max(open.start, isWritten ? parser.startIndex : Math.min(parser.endIndex + 1, text.length));
        open = undefined;
      },
    },
    { recognizeSelfClosing: true, decodeEntities: false, lowerCaseTags: false },
  );
  parser.end(text);
  return blocks;
}

const isScript = ({ tag, lang }: Block): boolean => tag === 'script' && /^(?:[jt]sx?|(?:java|type)script)?$/.test(lang);

/** The text with either the blocks, or all but them, blanked. */
function keeping(kept: 'blocks' | 'rest', text: string, blocks: Block[]): string {
  const cuts = [0, ...blocks.flatMap(({ start, end }) => [start, end])];
  const pieces = cuts.map((start, index) => text.slice(start, cuts[index + 1]));
  return pieces.map((piece, index) => ((index % 2 === 1) === (kept === 'blocks') ? piece : blank(piece))).join('');
}

/** What lies outside the elements of the blocks. */
function markupSpans(text: string, blocks: Block[]): Span[] {
  const cuts = blocks.flatMap(({ tag, start, end }) => [
    text.lastIndexOf(`<${tag}`, start),
    text.indexOf('>', end) + 1 || text.length,
  ]);
  return [0, ...cuts].flatMap((start, index) => {
    const piece = index % 2 === 0 ? text.slice(start, cuts[index]) : '';
    const code = piece.replace(COMMENT, blank);
    return code.trim() ? [{ start: start + code.search(/\S/), end: start + code.trimEnd().length }] : [];
  });
}

/** The markup goes by `template` or `markup`, and the styles by `style`. */
function namedParts(text: string, blocks: Block[]): Declaration[] {
  const part = (name: string, alias: string, spans: Span[]): Declaration[] =>
    spans.length > 0 ? [{ kind: 'section', name, aliases: [alias], owners: [], spans, isFallback: true }] : [];
  const styles = blocks.filter(({ tag, start, end }) => tag === 'style' && start < end);
  const others = blocks.filter(({ tag }) => tag !== 'template');
  return [...part('template', 'markup', markupSpans(text, others)), ...part('style', 'styles', styles)];
}

const markupLanguage = (dialect: Dialect): Language => ({
  async parse(original, path): Promise<Outline> {
    const text = dialect === 'html' ? withoutTemplateComments(original, path) : original;
    const blocks = blocksOf(text, dialect === 'vue');
    const scripts = blocks.filter(isScript);
    const uses = (lang: RegExp): boolean => scripts.some((block) => lang.test(block.lang));
    const language = uses(/^tsx$/) ? tsx : uses(/^t/) ? typescript : javascript;
    const script = await language.parse(keeping('blocks', text, scripts), path);

    const rest = once(() => keeping('rest', text, blocks));
    const markup = once(() => markupTokens(rest(), dialect));
    const others = once(() =>
      blocks.flatMap((block) => {
        if (isScript(block)) return [];
        const isCss = block.tag === 'style' && !/^(?:sass|styl)/.test(block.lang);
        return isCss ? styleTokens(text, block, block.lang) : lineTokens(text, block);
      }),
    );

    function tokens(span: Span): Token[] {
      if (scripts.some(({ start, end }) => start <= span.start && span.end <= end)) return script.tokens(span);
      const code = scripts
        .filter((block) => overlaps(block, span))
        .map(({ start, end }) => script.tokens({ start: Math.max(start, span.start), end: Math.min(end, span.end) }));
      const outside = [...markup().tokens, ...others()].filter(({ start }) => start >= span.start && start < span.end);
      // Blocks are ordered as wholes, because a script's own tokens need not be in the order of their offsets.
      const runs = [...code.filter((run) => run.length > 0), ...outside.map((token) => [token])];
      return runs.sort((a, b) => a[0]!.start - b[0]!.start).flat();
    }

    return {
      ...script,
      tokens,
      uncommented: (span) =>
        `${script.uncommented?.(span) ?? ''} ${rest().slice(span.start, span.end).replace(COMMENT, ' ')}`,
      keys: (wanted) => [
        ...script.keys!(wanted),
        ...(wanted ? [...namedParts(text, blocks), ...namedBlocks(text)] : []),
      ],
      statementsNaming: (name) => [...script.statementsNaming!(name), ...markup().attributesNaming(name)],
    };
  },
});

export const html = markupLanguage('html');
export const vue = markupLanguage('vue');
export const svelte = markupLanguage('svelte');
