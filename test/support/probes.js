// A sample has probes, m1, m2 and so on. Editing each in turn shows exactly what a node covers.
import { expect, it } from 'vitest';
import { locate } from './source.js';

/** The probes whose edit modifies `id`, as in "1 3"; `undefined` if it is not found. */
export async function probesOf(path, text, id, options) {
  const before = await locate(path, text, id, options);
  if (!before) return undefined;
  const covered = [];
  for (const [probe, number] of text.matchAll(/\bm(\d+)\b/g)) {
    const after = await locate(path, text.replace(new RegExp(`\\b${probe}\\b`), `${probe}x`), id, options);
    if (after?.print !== before.print) covered.push(number);
  }
  return covered.join(' ');
}

/** One test for each id. `prefix` goes before each, and `undefined` expects it not to be found. */
export function covers(path, text, expected, prefix = '') {
  for (const [id, probes] of Object.entries(expected)) {
    it(`${prefix}${id} in ${path}`, async () => expect(await probesOf(path, text, prefix + id)).toBe(probes));
  }
}
