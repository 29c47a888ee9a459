// YAML, also as a Helm, Jinja or ERB template. js-yaml, because it reads a large document in a seventh of yaml's time.
import { EVENT_ID, type Event, YAMLException, parseEvents } from 'js-yaml';
import type { Language, Span } from '../model.js';
import type { Fault } from '../recovery/fault.js';
import { type StrictParser, parseWithRecovery } from '../recovery/strict-parser.js';
import { type OptionSyntax, documentEntry } from './commented-options.js';
import { dataOutline } from './data-outline.js';
import { type Data, type Value, entryOf, isCollection, valueAt } from './data.js';
import { dashedItem, mapping } from './option-lines.js';
import { blank, columnOf, spanOfMatch } from './spans.js';
import { respellDirectives, withoutTemplateComments } from './template-directives.js';
import { YamlReader } from './yaml-values.js';

const TEMPLATE = /\{\{[^]{0,2000}?\}\}|\{%[^]{0,2000}?%\}|\{#[^]{0,2000}?#\}|<%[^]{0,2000}?%>/g;
const FILLER = '\u00a4';
const ONLY_FILLER = new RegExp(`^([ \\t]*)${FILLER}[${FILLER} \\t]*$`, 'gm');

/** How much text may be parsed again for the sake of outdented brackets. */
const MAX_REPARSED = 10_000_000;

/** Most parsers let a closing bracket stand under its key, though YAML does not. It is moved to the line above. */
function parseLeniently(original: string): Event[] {
  for (let [text, spent] = [original, 0]; ; spent += text.length) {
    try {
      return parseEvents(text, {});
    } catch (error) {
      const at = error instanceof YAMLException ? error.mark?.position : undefined;
      const lineEnd = at === undefined || !/[\]}]/.test(text[at] ?? '') ? -1 : text.lastIndexOf('\n', at);
      if (lineEnd < 1 || text.slice(lineEnd, at).trim() || spent > MAX_REPARSED) throw error;
      const above = text.lastIndexOf('\n', lineEnd - 1) + 1;
      const code = text.slice(above, lineEnd).replace(/(?<!\S)#[^"']*$/, blank);
      text = `${text.slice(0, above)}${code} ${text.slice(lineEnd + 1)}`;
    }
  }
}

const parser: StrictParser<Event[]> = {
  parse: parseLeniently,
  offsetOf: (error) => (error instanceof YAMLException ? (error.mark?.position ?? 0) : undefined),
  simplify: (line) => /^ *(?:- +)*(?:(?:[\w$<][^:#]*|"[^"]*"|'[^']*'):(?= |$))?/.exec(line)![0].padEnd(line.length),
};

/** The events of a file that is YAML as it stands. `a: {{ b }}` parses, but not as what it means. */
function plainEvents(text: string): Event[] | undefined {
  try {
    const events = parser.parse(text);
    const isTemplate = events.some((event) => event.type === EVENT_ID.MAPPING && text.startsWith('{{', event.start));
    return isTemplate ? undefined : events;
  } catch (error) {
    if (error instanceof YAMLException) return undefined;
    throw error;
  }
}

/** An expression within a line becomes part of a scalar. A line of nothing else is set aside as a fault. */
function withoutTemplates(original: string): { text: string; directives: Fault[] } {
  const directives: Fault[] = [];
  const text = original
    .replace(TEMPLATE, (expression) => expression.replace(/[^\n]/g, FILLER))
    .replace(ONLY_FILLER, (line: string, indent: string, start: number) => {
      const end = start + line.length;
      // Helm puts what a directive yields at the depth that it states, wherever it stands itself.
      const stated = /\bn?indent (\d+)/.exec(original.slice(start, end))?.[1];
      directives.push({ start: start + indent.length, end, column: Math.max(indent.length, Number(stated ?? 0)) });
      return blank(line);
    });
  return { text, directives };
}

/** Outside scalars, a `#` after a blank starts a comment. */
function commentsOf(events: Event[], text: string): Span[] {
  const scalars = events.filter((event) => event.type === EVENT_ID.SCALAR).filter(({ valueStart }) => valueStart >= 0);
  return [...scalars, undefined].flatMap((scalar, index) => {
    const start = scalars[index - 1]?.valueEnd ?? 0;
    const gap = text.slice(start, scalar?.valueStart);
    return gap.includes('#') ? [...gap.matchAll(/(?<!\S)#.*/g)].map((match) => spanOfMatch(match, start)) : [];
  });
}

function optionSyntax(documents: Value[], text: string): OptionSyntax {
  return {
    readers: [mapping(text), dashedItem],
    enclosing(offset, column) {
      // A sample may be nothing but comments.
      if (documents.length === 0) documents.push(valueAt('object', 0, text.length));
      const entries = [documentEntry(documents.findLast(({ start }) => start < offset) ?? documents[0]!)];
      const isItem = /^#+ *- /.test(text.slice(offset, offset + 200));
      for (;;) {
        const above = entries.at(-1)!.value.entries.findLast(({ spans, alias }) => (alias ?? spans[0]!).start < offset);
        if (!above || above.alias || !(isCollection(above.value) || above.value.type === 'null')) return entries;
        // The items of a list may stand at the depth of its key.
        const reach = isItem && above.value.type === 'list' ? 1 : 0;
        if (columnOf(above.spans[0]!.start, text) >= column + reach) return entries;
        entries.push(above);
      }
    },
  };
}

export const yaml: Language = {
  parse(written) {
    const plain = plainEvents(written);
    const original = plain ? written : withoutTemplateComments(written);
    const masked = plain ? undefined : withoutTemplates(original);
    const { result, text, faults } = masked
      ? parseWithRecovery(masked.text, parser)
      : { result: plain!, text: original, faults: [] };
    const documents = new YamlReader(result, text, original).documents();
    const data: Data = {
      documents,
      faults: [...faults, ...(masked?.directives ?? [])].sort((a, b) => a.start - b.start),
      isBroken: faults.length > 0,
      respell: respellDirectives,
      // A template is expanded in comments too, and may end them.
      comments: () => commentsOf(result, text).filter(({ start, end }) => !text.slice(start, end).includes(FILLER)),
    };
    const describesApi = documents.some((document) => entryOf(document, 'openapi') ?? entryOf(document, 'swagger'));
    return dataOutline(original, data, describesApi ? undefined : optionSyntax(documents, original));
  },
};
