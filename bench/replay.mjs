// Judges real commits against one contract, each against its first parent, as the Action would.
// Usage: node bench/replay.mjs REPOSITORY FROM_ID FROM_LOC TO_ID TO_LOC COMMIT...
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { impact } from '../dist/index.js';

const [cwd, from, fromLoc, to, toLoc, ...commits] = process.argv.slice(2);
if (commits.length === 0) throw new Error('usage: replay.mjs REPOSITORY FROM_ID FROM_LOC TO_ID TO_LOC COMMIT...');
const node = (id, loc) => [id, { kind: id.split(':')[0], loc }];
const nodes = Object.fromEntries([node(from, fromLoc), node(to, toLoc)]);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'flowgraph-gate-replay-'));
const graph = path.join(folder, 'replay.flowgraph.json');
fs.writeFileSync(graph, JSON.stringify({ $flowgraph: '2.1', nodes, edges: [{ from, to, rel: 'co_change' }] }));

try {
  for (const head of commits) {
    const { verdict, findings } = await impact({ cwd, base: `${head}^`, head, graphs: [graph] });
    console.log(`${head.slice(0, 7)} ${verdict}`);
    for (const { code, message, file, line, partnerAt } of findings) {
      const partner = partnerAt ? `, ${partnerAt.file}:${partnerAt.startLine}-${partnerAt.endLine}` : '';
      console.log(`  ${code}: ${message} (${file}:${line}${partner})`);
    }
  }
} finally {
  fs.rmSync(folder, { recursive: true });
}
