// A sample that is written in a programming language, such as `settings.py.example`. Its commented-out options count.
import type { Declaration, Language, Span, Token } from '../model.js';
import { assignment, mapping, plainValue } from './option-lines.js';
import { overlaps, spanOfMatch } from './spans.js';

/** A line comment, or a block comment on a line of its own. */
const COMMENT_LINE = /(?:#|\/[/*])(?<=^[ \t]*(?:#|\/[/*]))[#/*]*(.*?)(?:\*\/)?$/gm;
/** `'key' => 1`, `$config['key'] = 1`, `define('KEY', 1)` and `const key = 1`. */
const IN_CODE =
  /^\s*(?:(?:\$?[\w.]+\[|define\(\s*)?["']([\w.-]+)["']\]?\s*(?:=>?|,)|(?:\$|(?:export )?(?:const|let|var|val) )(\w+)\s*=)(.+)/;

interface Option extends Span {
  key: string;
  value: string;
}

const READERS = [assignment, mapping('')];

function optionOf(comment: string): Pick<Option, 'key' | 'value'> | undefined {
  const [, quoted, named, value] = IN_CODE.exec(comment) ?? [];
  return value
    ? { key: (quoted ?? named)!, value: plainValue(value) }
    : READERS.map((read) => read(comment)).find(Boolean);
}

const opened = (code: string): number => code.split(/[[({]/).length - code.split(/[\])}]/).length;

/** An option that opens a bracket goes on in the comments below it, until that is closed. */
function optionsIn(text: string): Option[] {
  const options: Option[] = [];
  let depth = 0;
  for (const match of text.matchAll(COMMENT_LINE)) {
    const [last, span] = [options.at(-1), spanOfMatch(match)];
    if (last && depth > 0 && !text.slice(last.end, span.start).trim()) {
      const more = plainValue(match[1]!);
      Object.assign(last, { value: `${last.value} ${more}`.trimEnd(), end: span.end });
      depth += opened(more);
    } else {
      const option = optionOf(match[1]!);
      if (option) options.push({ ...option, ...span });
      depth = opened(option?.value ?? '');
    }
  }
  return options;
}

export const sampleOf = (language: Language): Language => ({
  async parse(text, path) {
    const outline = await language.parse(text, path);
    // Data and documents are compared by value, and see to their own options.
    if (outline.print) return outline;
    const options = optionsIn(text);
    const declared = options.map(({ key, start, end }): Declaration => {
      return { kind: 'value', name: key, owners: [], spans: [{ start, end }], isFallback: true };
    });
    const tokensIn = (span: Span): Token[] =>
      options
        .filter((one) => overlaps(one, span))
        .map(({ key, value, start }) => ({ text: `# ${key} = ${value}`, kind: 'word', start }));
    return {
      ...outline,
      declarations: () => [...outline.declarations(), ...declared],
      declarationsOn: undefined,
      tokens: (span) => [...outline.tokens(span), ...tokensIn(span)],
    };
  },
});
