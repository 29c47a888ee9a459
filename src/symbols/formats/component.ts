// Vue and Svelte files. The script blocks are parsed as one program, in place, so that lines stay true.
import { Parser } from 'htmlparser2';
import { once } from '../../support/collections.js';
import { javascript, tsx, typescript } from '../languages/typescript.js';
import type { Language, Outline, Span, Token } from '../model.js';
import { markupTokens } from './component-markup.js';
import { lineTokens, styleTokens } from './component-tokens.js';
import { blank, overlaps } from './spans.js';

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
        open.end = Math.max(open.start, isWritten ? parser.startIndex : parser.endIndex + 1);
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

export const component: Language = {
  async parse(text, path): Promise<Outline> {
    const isVue = /\.vue$/i.test(path);
    const blocks = blocksOf(text, isVue);
    const scripts = blocks.filter(isScript);
    const uses = (lang: RegExp): boolean => scripts.some((block) => lang.test(block.lang));
    const language = uses(/^tsx$/) ? tsx : uses(/^t/) ? typescript : javascript;
    const script = await language.parse(keeping('blocks', text, scripts), path);

    const markup = once(() => markupTokens(keeping('rest', text, blocks), isVue));
    const others = once(() =>
      blocks.flatMap((block) => {
        if (isScript(block)) return [];
        const isCss = block.tag === 'style' && !/^(?:sass|styl)/.test(block.lang);
        return (isCss ? styleTokens : lineTokens)(text, block);
      }),
    );

    function tokens(span: Span): Token[] {
      if (scripts.some(({ start, end }) => start <= span.start && span.end <= end)) return script.tokens(span);
      const code = scripts
        .filter((block) => overlaps(block, span))
        .map(({ start, end }) => script.tokens({ start: Math.max(start, span.start), end: Math.min(end, span.end) }));
      const rest = [...markup().tokens, ...others()].filter(({ start }) => start >= span.start && start < span.end);
      // Blocks are ordered as wholes, because a script's own tokens need not be in the order of their offsets.
      const runs = [...code.filter((run) => run.length > 0), ...rest.map((token) => [token])];
      return runs.sort((a, b) => a[0]!.start - b[0]!.start).flat();
    }

    return {
      ...script,
      tokens,
      statementsNaming: (name) => [...script.statementsNaming!(name), ...markup().attributesNaming(name)],
    };
  },
};
