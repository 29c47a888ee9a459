import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode } from '../../src/support/text.js';
import { GRAPH, plainFolder, verified } from './support.js';

const LOCS = [
  (file, line) => `src/${file}:${line}`,
  (file, line) => `./src/${file}:${line}:7`,
  (file, line) => `src\\\\${file}:${line}`,
  (file, line) => `src/${file}#L${line}`,
  (file, line) => ` src/${file}\\u003a ${line} `,
  (file) => `src/${file}`,
];
const LISTS = [
  (items) => `[${items.join(', ')}]`,
  (items) => `[${items.join(',')}]`,
  (items) => `[ ${items.join(', ')} ]`,
  (items) => `[\n\t\t${items.join(',\n\t\t')}\n\t]`,
  (items) => `[\n  ${items.join(',\n  ')},\n]`,
  (items) => `[ // the values\n  ${items.join(',\n  ')}\n]`,
];
const someValues = fc.subarray(['a', 'b', 'c', 'd'], { minLength: 1 });

const situations = fc.record({
  spell: fc.constantFrom(...LOCS),
  list: fc.constantFrom(...LISTS),
  stated: fc.integer({ min: 1, max: 120 }),
  line: fc.integer({ min: 1, max: 120 }),
  file: fc.constantFrom('old.ts', 'new.ts'),
  listed: someValues,
  actual: someValues,
  filler: fc.string({ unit: fc.constantFrom('é', '"', '\\', ':1', ' ', '//', 'src/old.ts') }),
  lineEnd: fc.constantFrom('\n', '\r\n'),
  storage: fc.constantFrom(['utf8', false], ['utf8', true], ['utf16le', true], ['utf16be', true], ['latin1', false]),
});

test('--fix changes only the loc and the values, and a second run changes nothing', async () => {
  const property = fc.asyncProperty(situations, async (given) => {
    const { spell, list, stated, line, file, listed, actual, filler, lineEnd, storage } = given;
    const graphBytes = (loc, values) => {
      const text = `{ // é "loc": "src/old.ts:1"
  "nodes" :{"type:S": {"x-note": ${JSON.stringify(filler)}, "loc":"${loc}",   "n": 1.50,
    "values": ${list(values.map((value) => `"${value}"`))}, /* kept */ "kind": "type"},},
  "$flowgraph": "2.1" }`;
      return encode({ text: text.replaceAll('\n', lineEnd), encoding: storage[0], bom: storage[1] });
    };
    const folder = plainFolder({
      [GRAPH]: graphBytes(spell('old.ts', stated), listed),
      [`src/${file}`]: `${'\n'.repeat(line - 1)}type S = ${actual.map((value) => `'${value}'`).join(' | ')};\n`,
    });
    const values = [...new Set([...listed.filter((value) => actual.includes(value)), ...actual])];
    // One item shows nothing of how several are separated.
    fc.pre(list !== LISTS[1] || listed.length > 1);

    await verified(folder, { fix: true });
    const bytes = fs.readFileSync(folder.path(GRAPH));
    expect(bytes.toString('latin1')).toBe(graphBytes(spell(file, line), values).toString('latin1'));
    expect((await verified(folder, { fix: true })).fixes).toEqual([]);
    expect(fs.readFileSync(folder.path(GRAPH))).toEqual(bytes);
  });
  await fc.assert(property, { seed: 21, numRuns: 200 });
});
