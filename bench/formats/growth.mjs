// Does each reader take time in proportion to repetitive text? A piece is repeated to a small size and to 8 times
// that, so a linear reader gives a ratio near 8 and a quadratic one near 64. Prints the worst piece of each format.
// Usage: node bench/formats/growth.mjs [FILE_NAME...]
import { LINE_FORMATS, SCHEMA_FORMATS, STRAY } from '../../test/formats/fuzz-samples.js';
import { Source } from '../locate/corpus.mjs';

const [SMALL, FACTOR] = [5000, 8];
/** Below this many milliseconds, a ratio is only noise. */
const FLOOR = 2;

const FORMATS = [
  // YAML and TOML have bounds of their own for what does not parse.
  ...LINE_FORMATS.filter(([path]) => !/yml|toml/.test(path)).map(([path, , lines, noise]) => ({
    path,
    head: `${lines[0]}\n`,
    pieces: [...STRAY, ...noise.split(' '), ...lines.map((line) => `${line}\n`)],
  })),
  ...SCHEMA_FORMATS.map(({ path, sample, noise }) => {
    const tokens = sample.replaceAll('¶', '\n').split(' ');
    const pieces = [...STRAY, ...noise.split(' '), ...tokens.slice(0, 5), tokens.slice(0, 3).join(' '), "\\'", "' \\"];
    return { path, head: `${tokens.slice(0, 6).join(' ')} `, pieces: pieces.map((piece) => `${piece} `) };
  }),
];

/** The least of three runs, in milliseconds of CPU time. */
async function timeOf(path, text) {
  const times = [];
  while (times.length < 3) {
    const start = process.cpuUsage();
    const source = await Source.open(path, text);
    source.contentOfWhole();
    source.all();
    source.dispose();
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1000);
  }
  return Math.min(...times);
}

const wanted = process.argv.slice(2);
for (const { path, head, pieces } of FORMATS.filter((one) => wanted.length === 0 || wanted.includes(one.path))) {
  const results = [];
  for (const piece of new Set(pieces.filter(Boolean))) {
    const timeAt = (size) => timeOf(path, `${head}${piece.repeat(Math.ceil(size / piece.length))}x`);
    const [large, small] = [await timeAt(SMALL * FACTOR), await timeAt(SMALL)];
    results.push({ piece, large, ratio: large / Math.max(small, FLOOR) });
  }
  const [{ piece, large, ratio }] = results.sort((a, b) => b.ratio - a.ratio);
  console.log(`${path}: ${ratio.toFixed(1)} times as long (${Math.round(large)} ms), for ${JSON.stringify(piece)}`);
}
