// Repository text as Markdown that stays text. `text`, `code` and `link` are safe anywhere inline, table cells included.
import { oneLine, printable } from '../support/text.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '|': '&#124;', '`': '&#96;' };

// An underscore inside a word is no emphasis. The last two would start a bare link.
const MARKUP = /[&<>|`\\*[\]~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\./giu;
const BLOCK_MARK = /^[#+=-]|(?<=^\d{1,9})[.)]|(?<=\s)#(?=#*$)/g;
// GitHub finds mentions, issue references and emoji after it has undone escapes, so only a gap stops them.
const REFERENCE = /@(?=\w)|(?:#|\bGH-)(?=\d)|:(?=[\w+-]{1,40}:)/gi;

const withoutMarkup = (line: string): string => line.replace(MARKUP, (mark) => ENTITIES[mark] ?? `\\${mark}`);

/** Prose on one line: no markup, HTML, link or mention. */
export function text(value: string): string {
  return withoutMarkup(oneLine(value).trim().replace(REFERENCE, '$&\u200b')).replace(BLOCK_MARK, '\\$&');
}

const backticksAround = (value: string, least: number): string =>
  '`'.repeat((value.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

/** A code span. */
export function code(value: string): string {
  const line = oneLine(value);
  // A pipe ends a table cell even inside backticks.
  if (line.includes('|') || line.trim() === '') return `<code>${text(line)}</code>`;
  const [ticks, pad] = [backticksAround(line, 1), /^[ `]|[ `]$/.test(line) ? ' ' : ''];
  return `${ticks}${pad}${line}${pad}${ticks}`;
}

/** A fenced block that its content cannot close. */
export function fence(content: string, language = ''): string {
  const ticks = backticksAround(content, 3);
  return `${ticks}${language}\n${printable(content.replace(/\r\n?/g, '\n'))}\n${ticks}`;
}

/** A file's path as part of a link's address. */
export const urlPath = (path: string): string =>
  path.replace(/[^\w./~-]+/g, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));

/** `label` is Markdown already, and the paths in `url` have been through `urlPath`. */
export const link = (label: string, url: string): string => `[${label}](${url})`;

/** The cells are Markdown already. */
export function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** A section that starts closed. `title` is HTML, so it must hold no repository text; `body` is Markdown. */
export const folded = (title: string, body: string): string =>
  `<details>\n<summary>${title}</summary>\n\n${body}\n\n</details>`;
