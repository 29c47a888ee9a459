// The CPU time of finding nodes in an OpenAPI document of 3 MB, on one side of a change.
// Usage: node bench/formats/large.mjs
import { dump } from 'js-yaml';
import { Source, choose } from '../locate/corpus.mjs';

const operation = (n) => ({
  get: {
    operationId: `show${n}`,
    summary: 'Shows one item of the collection, with its owner',
    parameters: [{ name: 'id', in: 'path', schema: { type: 'string' } }],
    responses: { 200: { description: 'The item' } },
  },
});
const paths = Object.fromEntries(Array.from({ length: 11_000 }, (_, n) => [`/items${n}/{id}`, operation(n)]));
const document = { openapi: '3.1.0', paths };

for (const [file, text] of Object.entries({
  'api.yaml': dump(document),
  'api.json': JSON.stringify(document, null, 1),
})) {
  const start = process.cpuUsage();
  const elapsed = () => `${Math.round(process.cpuUsage(start).user / 1000)} ms`;
  const source = await Source.open(file, text);
  const parsed = elapsed();
  for (let n = 0; n < 20; n++)
    source.contentOf(choose(await source.find({ kind: 'endpoint', name: `GET /items${n}/:id` })));
  console.log(
    `${file}, ${(text.length / 1e6).toFixed(1)} MB: parsed in ${parsed}, ${elapsed()} with 20 operations located`,
  );
}
