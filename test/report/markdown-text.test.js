import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { code, fence, link, table, text, urlPath } from '../../src/report/markdown-text.js';
import { oneLine, printable } from '../../src/support/text.js';
import { AWKWARD, awkwardText } from '../support/awkward.js';
import { renderMarkdown } from '../support/github-markdown.js';

const check = (assertion) =>
  fc.assert(fc.property(awkwardText, assertion), { seed: 1, numRuns: 300, examples: AWKWARD.map((one) => [one]) });

function rendered(markdown) {
  const page = JSDOM.fragment(renderMarkdown(markdown));
  const tags = [...page.querySelectorAll('*')].map(({ localName }) => localName).join(' ');
  return { page, tags, textOf: (tag) => page.querySelector(tag).textContent.replaceAll('\u200b', '').trim() };
}

test('prose stays text at the start of a line, and mentions nobody', () => {
  check((value) => {
    const { page, tags, textOf } = rendered(`${text(`${value}.`)}\n`);
    expect([tags, textOf('p')]).toEqual(['p', oneLine(`${value}.`).trim()]);
    expect(page.textContent).not.toMatch(/@\w|#\d|\bGH-\d|:smile:/);
  });
});

test('prose, code and links keep to their cell of a table', () => {
  check((value) => {
    const cells = [text(value), link(code(value), `https://a.example/${urlPath(`x${value}`)}`)];
    const { page, tags, textOf } = rendered(table(['a', 'b'], [cells]));
    expect(tags).toBe('table thead tr th th tbody tr td td a code');
    expect([textOf('td'), textOf('code')]).toEqual([oneLine(value).trim(), oneLine(value).trim()]);
    expect(decodeURIComponent(page.querySelector('a').getAttribute('href'))).toBe(`https://a.example/x${value}`);
  });
});

test('nothing closes a fence', () => {
  check((value) => {
    const { tags, textOf } = rendered(`${fence(`a\n${value}\nb`)}\n\nafter`);
    expect([tags, textOf('code')]).toEqual(['pre code p', printable(`a\n${value}\nb`.replaceAll('\r\n', '\n'))]);
  });
});

test('ordinary words are left readable', () => {
  expect(text('adds column created_at (TEXT), see a/b.ts:3')).toBe('adds column created_at (TEXT), see a/b.ts:3');
});
