// How often inference speaks on ordinary commits. Prints the places that it reports, or a sample, for a review.
// Usage: node bench/infer/noise.mjs [--commits N] [--sample N] CLONE...
import { createHash } from 'node:crypto';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { byPlace, gate, git, placeText } from './command.mjs';

const options = { commits: { type: 'string', default: '300' }, sample: { type: 'string' } };
const { values, positionals: clones } = parseArgs({ options, allowPositionals: true });
const places = [];
for (const clone of clones) {
  const name = path.basename(clone);
  const { commits, inferred } = gate(clone, 'backtest', '--commits', values.commits);
  const share = ((100 * inferred.length) / commits).toFixed(1);
  console.log(
    `${name} at ${git(clone, 'rev-parse', '--short', 'HEAD')}: spoke on ${inferred.length} of ${commits} (${share}%)`,
  );
  for (const { commit, findings } of inferred) {
    for (const place of byPlace(findings)) places.push(`${name} ${commit.slice(0, 10)} ${placeText(place)}`);
  }
}
// The order of their hashes is a shuffle that nobody chose.
const hashOf = (text) => createHash('sha256').update(text).digest('hex');
const drawn = places.toSorted((a, b) => hashOf(a).localeCompare(hashOf(b))).slice(0, values.sample);
console.log(`${drawn.length} of ${places.length} places:`);
for (const place of places.filter((one) => drawn.includes(one))) console.log(place);
