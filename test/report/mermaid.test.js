import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flowchart, sequenceDiagram } from '../../src/report/mermaid.js';
import { oneLine } from '../../src/support/text.js';
import { AWKWARD, awkwardText } from '../support/awkward.js';
import { parseMermaid } from '../support/mermaid.js';

const SHAPES = ['box', 'round', 'stadium', 'subroutine', 'cylinder', 'diamond', 'hexagon', 'flag'];
const RUNS = { seed: 1, numRuns: 150, examples: AWKWARD.map((text) => [`${text}"`, text]) };
const asRead = (text) => oneLine(text).trim() || '\u00a0';

test('a flowchart shows any text as it was given', async () => {
  const property = fc.asyncProperty(awkwardText, awkwardText, async (first, second) => {
    const source = flowchart({
      nodes: [
        { key: 'end', label: [first, 'below'], shape: SHAPES[first.length % SHAPES.length], style: 'red' },
        { key: second + '!', label: second, group: first },
      ],
      edges: [{ from: 'end', to: second + '!', label: `${first}.`, line: 'dashed' }],
      styles: { red: 'fill:#f00,color:#fff' },
    });
    const { nodes, edges } = await parseMermaid(source);
    const from = `${asRead(first)}\nbelow`.trim();
    expect(edges).toEqual([{ from, to: asRead(second), label: asRead(`${first}.`) }]);
    expect(nodes.map(({ classes }) => classes)).toEqual([['red'], []]);
  });
  await fc.assert(property, RUNS);
});

test('a sequence diagram shows any text as it was given', async () => {
  const property = fc.asyncProperty(awkwardText, awkwardText, async (first, second) => {
    const steps = [
      { from: first, to: second, label: second, arrow: ['call', 'reply', 'async'][first.length % 3] },
      { over: second, note: first },
    ];
    expect((await parseMermaid(sequenceDiagram(steps))).edges).toEqual([
      { from: asRead(first), to: asRead(second), label: asRead(second) },
      { from: asRead(second), to: asRead(second), label: asRead(first) },
    ]);
  });
  await fc.assert(property, RUNS);
});

test('the parser that judges these diagrams refuses a bad one', async () => {
  await expect(parseMermaid('flowchart LR\n  a["x"y"] --> end')).rejects.toThrow(/Parse error/);
});
