// The mentions in Markdown, reStructuredText, AsciiDoc and plain text, each by where on the page it stands.
import type { Found, MentionKind } from './model.js';
import { linesOf, optionsIn, wordsIn } from './text-mentions.js';

const FENCE = /^\s*(?:```|~~~|----$)/;
const HEADING = /^\s*(?:#{1,6}|={1,6})\s+/;
const BULLET = /^\s*(?:[-*+]|\d+[.)]|\.\.\s+\w+::)\s+/;
const CODE_SPAN = /`+([^`\n]{1,300})`+|<code>([^<\n]{1,300})<\/code>/g;
const SERIES = /`[^`\s]{1,80}`(?:(?:,\s{0,9}|,?\s{1,9}(?:and|or)\s{1,9})`[^`\s]{1,80}`){2,}/g;
/** The term that starts an item: in code, in bold, as a link, or its first word. */
const TERM = /^(?:[*_[]*`+[^`]{1,300}`+|\*\*[^*]{1,300}\*\*|\[[^\]]{1,300}\]|\S+)/;

/** A term with a remark after it, as in `E102: no name` or `PORT (optional)`. */
const LEAD = /^(\S{1,300})(?::\s|\s[-–—(])/;

const withoutMarkup = (text: string): string =>
  text
    .replace(/\]\([^()]{0,500}\)|<\/?\w{1,10}>|\\(?=_)/g, '')
    .replace(/^[\s*`[]+|[\s*`\]:]+$/g, '')
    .replace(/^_(.+)_$/, '$1');

/** What is set as code has the kind of its place, and so has text that is one term. The words of a sentence are prose. */
function mentionsIn(text: string, start: number, kind: MentionKind): Found[] {
  const term = withoutMarkup(text);
  const spans = [...text.matchAll(CODE_SPAN)].map((span) => span[1] ?? span[2]!);
  return [
    { text: term, kind, start },
    { text: withoutMarkup(LEAD.exec(term)?.[1] ?? ''), kind, start },
    ...spans.flatMap((span) => [{ text: span, kind, start }, ...wordsIn(span, start, kind)]),
    ...wordsIn(term, start, /\s/.test(term) ? 'prose' : kind),
  ];
}

function cellsOf(line: string): string[] | undefined {
  const cells = line
    .trim()
    .replace(/^\|/, '')
    .split(/(?<!\\)\|/);
  return cells.length > 1 || line.trimStart().startsWith('|') ? cells : undefined;
}

function mentionsInLine(line: string, start: number): Found[] {
  const cells = cellsOf(line);
  if (cells) return cells.flatMap((cell, at) => mentionsIn(cell, start, `column ${at}`));
  if (HEADING.test(line)) return mentionsIn(line.replace(HEADING, ''), start, 'heading');
  const item = line.replace(BULLET, '');
  if (item === line && /^(?: {4}|\t)/.test(line)) return wordsIn(line, start, 'code');
  // A line that starts with a term, or is one, is an entry too: of a definition list, or above an underline.
  const isEntry = item !== line || /^[`*:]/.test(line) || !/\S\s+\S/.test(line);
  const terms = isEntry ? [TERM.exec(item.trim())?.[0] ?? '', withoutMarkup(item)] : [];
  const whole: Found = { text: line.trim(), kind: 'item', start };
  return [...terms.flatMap((term) => mentionsIn(term, start, 'item')), whole, ...mentionsIn(line, start, 'prose')];
}

/** The terms in "`json`, `yaml` or `toml`", which may run over several lines. */
function seriesIn(text: string, offset: number): Found[] {
  return [...text.matchAll(SERIES)].flatMap(({ 0: series, index }) =>
    [...series.matchAll(CODE_SPAN)].map((span): Found => ({
      text: span[1]!,
      kind: 'series',
      start: offset + index + span.index,
    })),
  );
}

const linkTargetsIn = (line: string, start: number): Found[] =>
  [...line.matchAll(/\]\(([^()\s]{1,500})/g)].flatMap(([, target]) => wordsIn(target!, start, 'string'));

/** A line of a code block, where an option may be commented out. A flag such as `--dry-run` starts no comment. */
const mentionsInSample = (line: string, start: number): Found[] =>
  /^\s*(?:#|\/\/|;|-- )/.test(line)
    ? optionsIn(line, start).map((option) => ({ ...option, kind: 'code' }))
    : wordsIn(line.replace(/\s(?:#|\/\/) .*/, ''), start, 'code');

function linesWithFences(text: string, offset: number): { line: string; start: number; isFenced: boolean }[] {
  let isFenced = false;
  return linesOf(text, offset).flatMap((row) => {
    if (!FENCE.test(row.line)) return [{ ...row, isFenced }];
    isFenced = !isFenced;
    return [];
  });
}

/** `text` is without its comments. */
export const mentionsInDocument = (text: string, offset: number): Found[] => [
  ...linesWithFences(text, offset).flatMap(({ line, start, isFenced }) =>
    isFenced ? mentionsInSample(line, start) : [...mentionsInLine(line, start), ...linkTargetsIn(line, start)],
  ),
  ...seriesIn(text, offset),
];

/** What a document lists: the first cell of each row, the term of each item, and the headings after its first line. */
export function entriesInDocument(text: string, offset: number): Found[] {
  const lines = linesWithFences(text, offset).filter(({ isFenced }) => !isFenced);
  const isRule = (line = ''): boolean => /^[\s|:-]+$/.test(line) && line.includes('-');
  return lines.flatMap(({ line, start }, at): Found[] => {
    const entry = (term: string | undefined, kind: MentionKind): Found[] =>
      term?.trim() ? [{ text: withoutMarkup(term), kind, start }] : [];
    if (isRule(line) || isRule(lines[at + 1]?.line)) return [];
    if (HEADING.test(line)) return at > 0 ? entry(line.replace(HEADING, ''), 'heading') : [];
    if (cellsOf(line)) return entry(cellsOf(line)![0], 'column 0');
    return BULLET.test(line) ? entry(TERM.exec(line.replace(BULLET, ''))?.[0], 'item') : [];
  });
}
