// Markdown by what it says. Markers, escapes, table padding and the places where lines break make no difference.
import type { Env, Token } from 'markdown-it';
import { contentOfText } from '../content.js';

const STYLE = /^(em|strong|s)_(open|close)$/;

const collapsed = (text: string): string => text.replace(/[ \t\n]+/g, ' ').trim();

function printInline(tokens: Token[]): string {
  const styles: string[] = [];
  let [print, printedStyles] = ['', ''];
  for (const { type, tag, nesting, content, attrs, children } of tokens) {
    if (STYLE.test(type)) {
      if (nesting > 0) styles.push(tag);
      else styles.pop();
    } else if (type !== 'text' || content !== '') {
      // `***a***` and `**_a_**` nest the same styles in another order.
      const current = styles.toSorted().join();
      if (current !== printedStyles) print += `\0${(printedStyles = current)}\0`;
      const inner = type === 'code_inline' ? content.replaceAll(' ', '\x01') : content;
      if (type === 'text' || type === 'softbreak') print += content || ' ';
      else print += `\0${type} ${attrs?.join() ?? ''} ${children ? printInline(children) : inner}\0`;
    }
  }
  return collapsed(print);
}

/** Cells beyond the header's are dropped by the parser, but they were written to be read. */
const surplusCells = (row: string, columns: number): string[] =>
  row
    .replace(/^[\s>]*\|/, '')
    .split(/(?<!\\)\|/)
    .slice(columns)
    .map(collapsed)
    .filter(Boolean);

export function printBlocks(tokens: Token[], text: string, { references }: Env): string {
  const lines = text.split('\n');
  let columns = 0;
  const prints = tokens.map(({ type, tag, info, content, attrs, children, map, meta }): string => {
    switch (type) {
      case 'inline':
        return printInline(children ?? []);
      case 'fence':
      case 'code_block':
        return `code ${collapsed(info)}\n${contentOfText(content).print}`;
      case 'html_block':
        return /<(?:pre|script|textarea)\b/i.test(content) ? content.trim() : collapsed(content);
      case 'reference_definition': {
        const { href, title } = references?.[String(meta?.label)] ?? {};
        // `[//]: # (text)` is how to write a comment without HTML.
        return href && href !== '#' ? `${String(meta?.label)} ${href} ${title}` : '';
      }
      case 'tr_open':
        return ['row', ...(columns ? surplusCells(lines[map![0]] ?? '', columns) : [])].join('|');
      case 'th_close':
      case 'table_close':
        columns = type === 'th_close' ? columns + 1 : 0;
        return type;
      default:
        return `${type} ${tag} ${attrs?.join() ?? ''}`;
    }
  });
  return prints.filter(Boolean).join('\n');
}

/** A heading as it reads. */
export const plainText = (tokens: Token[]): string =>
  collapsed(
    tokens.map(({ type, content }) => (type === 'softbreak' ? ' ' : type === 'html_inline' ? '' : content)).join(''),
  );
