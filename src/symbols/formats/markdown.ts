// Markdown and MDX: sections, and the keys of the front matter.
import markdownIt, { type Env, type MarkdownIt, type Token } from 'markdown-it';
import { once } from '../../support/collections.js';
import { Lines } from '../../support/lines.js';
import type { Language, Outline, Span } from '../model.js';
import { plainText, printBlocks } from './markdown-print.js';
import { type Heading, sectionsOf } from './markdown-sections.js';
import { blank, spanOfMatch, textWithout } from './spans.js';

const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n(?!\s*\n)((?:.*\n)*?)\1[ \t]*(?:\n|$)/;
const CODE_SPAN = /\\[^]|(?<!`)(`+)(?!`)(?:(?!\n\n)[^]){1,2000}?(?<!`)\1(?!`)/;
/** On lines of its own, a comment takes them with it. Within a paragraph, it ends with the paragraph at the latest. */
const HTML_COMMENT = /^[ \t]*<!--(?:(?!-->)[^]){0,50000}-->(?:[ \t]*\n)?|<!--(?:(?!\n\n)[^]){0,2000}?-->/;
const MDX_COMMENT = /\{\/\*[^]{0,50000}?\*\/\}/;

function parserFor(isMdx: boolean): MarkdownIt {
  const parser = markdownIt({ html: true }).disable('strip_references');
  // Links are compared, never followed.
  Object.assign(parser, { validateLink: () => true, normalizeLink: String, normalizeLinkText: String });
  return isMdx ? parser.disable('html_block') : parser;
}

function commentsOf(text: string, code: Span[], isMdx: boolean): Span[] {
  const patterns = [CODE_SPAN, HTML_COMMENT, ...(isMdx ? [MDX_COMMENT] : [])];
  const pattern = new RegExp(patterns.map(({ source }) => source).join('|'), 'gm');
  return [...code, undefined].flatMap((block, index) => {
    const start = code[index - 1]?.end ?? 0;
    const prose = text.slice(start, block?.start);
    const matches = /-->|\*\/\}/.test(prose) ? [...prose.matchAll(pattern)] : [];
    return matches.filter(([found]) => !/^[`\\]/.test(found)).map((match) => spanOfMatch(match, start));
  });
}

/** The front matter's outline, with the offsets of the whole file, and where it ends. */
async function frontMatterOf(text: string, path: string): Promise<{ matter?: Outline; bodyStart: number }> {
  const [all, fence, content] = FRONT_MATTER.exec(text) ?? [];
  if (!all) return { bodyStart: 0 };
  const language = fence === '---' ? (await import('./yaml.js')).yaml : (await import('./toml.js')).toml;
  const opening = all.slice(0, all.indexOf('\n') + 1);
  return { matter: await language.parse(blank(opening) + content, path), bodyStart: all.length };
}

export const markdown: Language = {
  async parse(original, path): Promise<Outline> {
    const isMdx = /\.mdx$/i.test(path);
    const { matter, bodyStart } = await frontMatterOf(original, path);
    // The parser takes a lone carriage return for a line end.
    const text = blank(original.slice(0, bodyStart)) + original.slice(bodyStart).replaceAll('\r', ' ');
    const [parser, lines] = [parserFor(isMdx), new Lines(text)];
    const env: Env = {};
    const blocks: Token[] = [];
    // In MDX, what stands inside a tag is Markdown still, however far it is indented.
    parser.block.parse(isMdx ? text.replace(/^[ \t]+(?=#|```|~~~)/gm, '') : text, parser, env, blocks);

    const spanOf = ({ map }: Token): Span => ({ start: lines.startOf(map![0] + 1), end: lines.endOf(map![1]) });
    const code = blocks.filter(({ type }) => type === 'fence' || (type === 'code_block' && !isMdx)).map(spanOf);
    const comments = once(() => commentsOf(text, code, isMdx));
    const around = (spans: Span[], at: number): Span | undefined =>
      spans.find(({ start, end }) => start < at && at < end);

    /** A code block that the span cuts would read as prose, so that part is taken as it is. */
    function print({ start, end }: Span): string {
      const from = Math.min(around(code, start)?.end ?? start, end);
      const to = Math.max(around(code, end)?.start ?? end, from);
      const prose = textWithout(text, { start: from, end: to }, comments());
      return text.slice(start, from) + printBlocks(parser.parse(prose, env), prose, env) + text.slice(to, end);
    }

    const headings = (): Heading[] =>
      blocks.flatMap((token, index) => {
        if (token.type !== 'heading_open' || token.level > 0) return [];
        const [{ start }, source] = [spanOf(token), blocks[index + 1]!.content];
        if (isMdx && around(comments(), start)) return [];
        const title = plainText(parser.parseInline(source, env)[0]?.children ?? []);
        return [{ level: Number(token.tag[1]), start, title, source }];
      });
    const sections = once(() => sectionsOf(headings(), text, print));
    return {
      declarations: sections,
      endpoints: () => sections().filter(({ route }) => route),
      keys: matter?.keys,
      tokens: (span) => [{ text: textWithout(original, span, comments()), kind: 'word', start: span.start }],
      print: () => `${matter?.print?.() ?? ''}\n${print({ start: bodyStart, end: text.length })}`,
      printLines: (span) => `${matter?.printLines?.(span) ?? ''}\n${print(span)}`,
    };
  },
};
