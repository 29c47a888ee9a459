import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { languageOf } from '../../src/symbols/registry.js';
import { LINE_FORMATS, STRAY } from './fuzz-samples.js';
import { printOfFile } from './support.js';

const RUNS = { seed: 20240611, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

describe.each(LINE_FORMATS)('%s', (path, layout, lines, noise) => {
  const sample = `${lines.join('\n')}\n`;

  it('takes any text, and keeps its spans in bounds', async () => {
    const fragment = fc.constantFrom(...lines, ...sample.split(/\s/), ...noise.split(' '), ...STRAY);
    const soup = fc.array(fragment, { maxLength: 40, size: 'max' });
    const property = fc.asyncProperty(soup, fc.constantFrom('', ' ', '\n'), async (parts, gap) => {
      const text = parts.join(gap);
      const outline = await (await languageOf(path)).parse(text, path);
      const keys = ['', 'a', 'w1'].flatMap((name) => outline.keys?.(name) ?? []);
      for (const { spans, members, print } of [...outline.declarations(), ...keys]) {
        for (const { start, end } of spans) expect(0 <= start && start <= end && end <= text.length).toBe(true);
        members?.();
        print?.();
      }
      outline.tokens({ start: 0, end: text.length });
      outline.dispose?.();
    });
    await fc.assert(property, RUNS);
  });

  it('keeps the print under any layout', async () => {
    const print = await printOfFile(path, sample);
    const gaps = fc.array(fc.constantFrom(...layout), { minLength: lines.length, maxLength: lines.length });
    const spaced = (list) => lines.map((line, at) => `${line}\n${list[at]}\n`).join('');
    await fc.assert(
      fc.asyncProperty(gaps, async (list) => (await printOfFile(path, spaced(list))) === print),
      RUNS,
    );
  });

  it('changes the print with any word', async () => {
    const print = await printOfFile(path, sample);
    for (const { index } of sample.matchAll(/w1/g)) {
      const edited = `${sample.slice(0, index)}w2${sample.slice(index + 2)}`;
      expect(await printOfFile(path, edited), edited).not.toBe(print);
    }
  });
});
