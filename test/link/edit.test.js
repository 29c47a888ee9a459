import { describe, expect, test } from 'vitest';
import { addToGraph, emptyGraphText, locFor } from '../../src/graph/edit.js';
import { parseGraph } from '../../src/graph/parse.js';

const NODE = { 'type:B': { kind: 'type', loc: 'b.ts:2' } };
const EDGE = { from: 'type:A', to: 'type:B', rel: 'co_change', note: undefined };
const add = async (text, additions) => addToGraph((await parseGraph('g.flowgraph.json', text)).graph, additions);

describe('adding to a graph', () => {
  const before = { $flowgraph: '2.1', nodes: { 'type:A': { kind: 'type', loc: 'a.ts' } }, edges: [] };
  const flows = { f: { steps: [{ node: 'type:A', then: { ok: 'DONE' } }] } };
  const after = { ...before, nodes: { ...before.nodes, ...NODE }, edges: [EDGE], flows };

  test.each([
    ['two spaces', (value) => `${JSON.stringify(value, null, 2)}\n`],
    ['tabs and CRLF', (value) => JSON.stringify(value, null, '\t').replaceAll('\n', '\r\n')],
    ['one line', (value) => JSON.stringify(value)],
  ])('writes what the same formatter would: %s', async (_, format) => {
    expect(await add(format(before), { nodes: NODE, edges: [EDGE], flows })).toBe(format(after));
  });

  test('copies the layout and key order of a neighbour, and keeps comments and trailing commas', async () => {
    const text = `{
  "$flowgraph": "2.1",
  "nodes": {
    "type:A": { "loc": "a.ts", "kind": "type" } // first
  },
  "edges": [
    {"from": "type:A", "rel": "calls", "to": "type:A"},
    { "_comment": "contracts" },
  ]
}`;
    expect(await add(text, { nodes: NODE, edges: [EDGE] })).toBe(`{
  "$flowgraph": "2.1",
  "nodes": {
    "type:A": { "loc": "a.ts", "kind": "type" }, // first
    "type:B": { "loc": "b.ts:2", "kind": "type" }
  },
  "edges": [
    {"from": "type:A", "rel": "calls", "to": "type:A"},
    { "_comment": "contracts" },
    {"from": "type:A", "rel": "co_change", "to": "type:B"},
  ]
}`);
  });

  test('keeps a comment in an empty section', async () => {
    const text = await add('{\n  "$flowgraph": "2.1",\n  "nodes": { // none yet\n  }\n}', { nodes: NODE });
    expect(text).toContain('// none yet');
    expect((await parseGraph('g', text)).graph.document.nodes).toEqual(NODE);
  });

  test('leaves alone what the graph has', async () => {
    const text = JSON.stringify(after);
    const additions = { nodes: { 'type:A': NODE['type:B'] }, edges: [{ ...EDGE, note: 'x' }], flows };
    expect(await add(text, additions)).toBe(text);
  });

  test('starts from an empty graph', async () => {
    expect(JSON.parse(await add(emptyGraphText('shop', './s.json'), { nodes: NODE }))).toMatchObject({
      $schema: './s.json',
      meta: { name: 'shop' },
      nodes: NODE,
    });
  });
});

test('a loc is written from the root of the graph', () => {
  expect(locFor({ root: 'app/src' }, 'app/schema.sql', 3)).toBe('../schema.sql:3');
  expect(locFor({ root: '' }, 'a.ts')).toBe('a.ts');
});
