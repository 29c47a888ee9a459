// A PageModel as one self-contained page.
import { printable } from '../support/text.js';
import type { PageModel } from './page-model.js';

const escaped = (text: string): string => printable(text).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Import this module with `await import()`: it is large. */
export function asHtml({ title, nodes, edges }: PageModel): string {
  const rows = [...nodes.map(({ id }) => id), ...edges.map(({ from, rel, to }) => `${from} ${rel} ${to}`)];
  const list = rows.map((row) => `<li>${escaped(row)}</li>`).join('');
  return `<!doctype html>\n<meta charset="utf-8">\n<title>${escaped(title)}</title>\n<ul>${list}</ul>\n`;
}
