// The names of a source, and the mentions of a partner, within one file.
import type { Entry } from '../git/snapshot.js';
import type { Located } from '../locate/model.js';
import type { Reader } from '../locate/reader.js';
import { uniqueBy } from '../support/collections.js';
import { Lines } from '../support/lines.js';
import { looksBinary } from '../support/text.js';
import type { Span } from '../symbols/model.js';
import { commentsIn, withoutComments } from './comments.js';
import type { Mention, Name, NameList } from './model.js';
import { type FilePart, namesIn, wholeOf } from './names.js';
import { inFull, matchPatterns } from './pattern.js';

export interface PatternSearch {
  patterns: string[];
  /** By default the whole file. */
  spans?: Span[] | undefined;
  /** Find the comments by their markers, which is far quicker than parsing and nearly as exact. */
  isRough?: boolean;
  /** An environment variable that a test sets is its own, wherever the test then reads it. */
  isTest?: boolean | undefined;
}

const SETS_VARIABLE =
  /env(?:iron)?(?:\.|\[["'`])(\w+)(?:["'`]\])?\s*=(?![=~>])|\bdelete process\.env\.(\w+)|(?:(?:set|stub|put)_?env|set_var)\(\s*["'`](\w+)/gi;

/** Nothing where the patterns are there to find what is set. */
function variablesSetIn(code: string, patterns: string[]): string[] {
  if (patterns.some((pattern) => /=|set|stub|put|delete/i.test(pattern))) return [];
  return [...code.matchAll(SETS_VARIABLE)].map(([, ...groups]) => groups.join(''));
}

export const partOf = ({ spans, how, content }: Located, members = content.members): FilePart => ({
  spans,
  isDeclaration: how === 'declaration',
  members,
});

export async function namesByPattern(entry: Entry, reader: Reader, search: PatternSearch): Promise<Name[]> {
  const { patterns, spans, isRough, isTest } = search;
  const text = entry.type === 'file' ? reader.textOf(entry) : undefined;
  if (text === undefined || looksBinary(text)) return [];
  // Most files have no match even in their comments, and need no parser.
  if (matchPatterns(patterns, text).length === 0) return [];
  const outline = isRough ? undefined : (await reader.sourceOf(entry))?.outline;
  const lines = new Lines(text);
  const code = withoutComments(text, commentsIn(entry.path, text, outline));
  const own = new Set(isTest ? variablesSetIn(code, patterns) : []);
  const names = matchPatterns(patterns, code)
    .filter(({ name }) => !own.has(name))
    .filter(({ start }) => !spans || spans.some((span) => span.start <= start && start < span.end))
    .map(({ name, start }): Name => ({
      name: inFull(name, entry.path),
      role: 'name',
      file: entry.path,
      line: lines.lineAt(start),
    }));
  return uniqueBy(names, ({ name }) => name);
}

export const asMention = ({ name, file, line }: Name): Mention => ({ text: name, kind: 'code', file, line });

export async function namesInFile(entry: Entry, reader: Reader, part: FilePart): Promise<NameList[]> {
  const source = await reader.sourceOf(entry);
  return source && part.spans.length > 0 ? namesIn(source, part) : [];
}

function spansWithout(spans: Span[], holes: Span[]): Span[] {
  const cut = (rest: Span[], hole: Span): Span[] =>
    rest
      .flatMap(({ start, end }) => [
        { start, end: Math.min(end, hole.start) },
        { start: Math.max(start, hole.end), end },
      ])
      .filter(({ start, end }) => start < end);
  return holes.reduce(cut, spans);
}

/** A source that lies inside its partner would vouch for its own names. A partner that extends it does have them. */
function ownSpansOf(inner: Located, { spans, isDeclaration }: FilePart): Span[] {
  const own = inner.spans.filter((_, at) => inner.code[at]!.startLine === inner.startLine);
  const isInside = ({ start, end }: Span): boolean => own.some((outer) => outer.start <= start && end <= outer.end);
  const isBase = isDeclaration && inner.content.members.some(({ role }) => role === 'field');
  return (isBase ? spans.some(isInside) : spans.every(isInside)) ? [] : own;
}

/** `inner` is the source, which may be in the same file. */
export async function mentionsInFile(
  entry: Entry,
  reader: Reader,
  part?: FilePart,
  inner?: Located,
): Promise<Mention[]> {
  const source = await reader.sourceOf(entry);
  if (!source || looksBinary(source.text)) return [];
  const whole = part ?? wholeOf(source);
  const holes = inner?.file === entry.path ? ownSpansOf(inner, whole) : [];
  const { mentionsIn } = await import('./mentions.js');
  return mentionsIn(source, { ...whole, spans: spansWithout(whole.spans, holes) });
}
