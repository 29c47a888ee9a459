// Marked blocks as declarations, so that a `block:LABEL` node is found and compared like any other.
import { groupBy, once } from '../support/collections.js';
import { unlessTooDeep } from '../support/errors.js';
import type { Lines } from '../support/lines.js';
import { type Content, contentOfRange, contentOfText } from '../symbols/content.js';
import { type MarkedBlock, type Markers, nameOfBlock, readMarkers, spellTarget } from '../symbols/markers.js';
import type { Outline, Span, Token } from '../symbols/model.js';
import { type Candidate, candidateOf } from './candidates.js';

const PROSE = /\.(?:mdx?|markdown)$/i;
/** In C and C++ a string that spans lines is a raw one, which mostly holds a shader or query with markers of its own. */
const EMBEDS_CODE = /\.(?:[ch](?:pp|xx)?|cc|hh)$/i;
const MARKER = /LINT\.(?:If|Then)Change|sync-(?:start|end):/;
const FENCE = /^\s*(`{3,}|~{3,})/;

/** An id may put a file before the label, as in `order.proto#status`, since both ends often share a label. */
function rankOf(wanted: string, block: MarkedBlock): number | undefined {
  const name = nameOfBlock(block);
  if (wanted === name) return 0;
  if (block.label) return wanted.endsWith(name) && '#:/.'.includes(wanted.at(-name.length - 1)!) ? 1 : undefined;
  if (wanted.endsWith(name)) return 1;
  // Editing the list of targets must not lose the block.
  if (!wanted.includes('@')) return undefined;
  return block.targets.some((target) => wanted.includes(spellTarget(target))) ? 2 : 3;
}

/** In Markdown, `#` and `*` start no comment, and a code fence only quotes one. */
function quotedInProse(text: string): (line: number) => boolean {
  let fence = '';
  const quoted = text.split('\n').map((line) => {
    const mark = FENCE.exec(line)?.[1];
    if (mark?.startsWith(fence)) fence = fence ? '' : mark;
    return fence !== '' || !/^\s*(?:<!--|\{\/\*)/.test(line);
  });
  return (line) => quoted[line - 1]!;
}

/** A comment gives no tokens, so a marker that does is inside a string. */
const holdsMarker = (tokens: Token[] = []): boolean => tokens.some(({ text }) => MARKER.test(text));

export class MarkedFile {
  private readonly read: () => Markers;
  /** Absent where comments cannot be told from code. */
  private readonly outline: Outline | undefined;
  /** By the offset of each block. */
  private readonly contents = new Map<number, Content>();

  constructor(
    path: string,
    private readonly text: string,
    private readonly lines: Lines,
    outline: Outline | undefined,
  ) {
    this.outline = PROSE.test(path) ? undefined : outline;
    const isInString = (line: number): boolean =>
      !EMBEDS_CODE.test(path) && holdsMarker(this.tokensIn(this.spanOf(line, line)));
    this.read = once(() => readMarkers(text, PROSE.test(path) ? quotedInProse(text) : isInString));
  }

  get markers(): Markers {
    return this.read();
  }

  private spanOf(startLine: number, endLine: number): Span {
    return { start: this.lines.startOf(startLine), end: this.lines.endOf(endLine) };
  }

  private tokensIn(span: Span): Token[] | undefined {
    return unlessTooDeep(() => this.outline?.tokens(span));
  }

  /** The text of a span without its marker lines. */
  unmarked({ start, end }: Span): string {
    const first = this.lines.lineAt(start);
    const rows = this.text.slice(start, end).split('\n');
    return rows.filter((_, index) => !this.markers.lines.has(first + index)).join('\n');
  }

  private contentOf(span: Span): Content {
    if (!this.contents.has(span.start)) {
      const tokens = this.tokensIn(span);
      const content =
        tokens && !holdsMarker(tokens) ? contentOfRange(tokens, this.outline!.printLines?.(span)) : undefined;
      this.contents.set(span.start, content ?? contentOfText(this.unmarked(span)));
    }
    return this.contents.get(span.start)!;
  }

  /** Blocks that share a name are parts of one. */
  find(wanted: string): Candidate[] {
    const outline: Outline = { declarations: () => [], tokens: (span) => this.contentOf(span).tokens };
    return [...groupBy(this.markers.blocks, nameOfBlock)].flatMap(([name, blocks]) => {
      const rank = rankOf(wanted, blocks[0]!);
      if (rank === undefined) return [];
      const spans = blocks.map(({ startLine, endLine }) => this.spanOf(startLine, endLine));
      const joined = (key: 'print' | 'shape') => () => spans.map((span) => this.contentOf(span)[key]).join('\n');
      const parts = { spans, print: joined('print'), shape: joined('shape') };
      return [candidateOf([{ kind: 'block', name, owners: [], ...parts }], rank, outline, this.lines)];
    });
  }
}
