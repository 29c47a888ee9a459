import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { alterationsIn } from '../../src/migrations/read.js';
import { Source } from '../../src/locate/source.js';
import { locate } from '../support/source.js';
import { SCHEMA_FORMATS, STRAY } from './fuzz-samples.js';

const RUNS = { seed: 20240611, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };

describe.each(SCHEMA_FORMATS)('$path', ({ path, id, layout, sample, noise }) => {
  const tokens = sample.split(' ');
  const textOf = (parts, gaps = []) =>
    parts.map((part, at) => (part === '¶' ? " // it's {\n" : part) + (gaps[at] ?? ' ')).join('');
  const printOf = async (text) => (await locate(path, text, id))?.print;

  it('takes any text, and keeps its spans in bounds', async () => {
    const fragment = fc.constantFrom(...tokens, ...noise.split(' '), ...STRAY);
    const run = fc.tuple(fc.nat(tokens.length), fc.nat(12)).map(([at, count]) => textOf(tokens.slice(at, at + count)));
    const soup = fc.array(fc.oneof(fragment, run, fc.constant(textOf(tokens.slice(0, 4)))), {
      maxLength: 40,
      size: 'max',
    });
    const property = fc.asyncProperty(soup, fc.constantFrom('', ' ', '\n'), async (parts, gap) => {
      const text = parts.join(gap);
      const source = await Source.open(path, text);
      for (const candidate of source.all()) {
        for (const { start, end } of candidate.spans)
          expect(0 <= start && start < end && end <= text.length).toBe(true);
        source.contentOf(candidate);
      }
      source.contentOfWhole();
      for (const { startLine, endLine } of await alterationsIn(path, text)) {
        expect(1 <= startLine && startLine <= endLine && endLine <= source.lines.count).toBe(true);
      }
    });
    await fc.assert(property, RUNS);
  });

  it('keeps the print under any layout', async () => {
    const print = await printOf(textOf(tokens));
    expect(print).toBeTruthy();
    const gaps = fc.array(fc.constantFrom(...layout), { minLength: tokens.length, maxLength: tokens.length });
    await fc.assert(
      fc.asyncProperty(gaps, async (list) => (await printOf(textOf(tokens, list))) === print),
      RUNS,
    );
  });

  it('changes the print with any word or string', async () => {
    const print = await printOf(textOf(tokens));
    for (const [at, token] of tokens.entries()) {
      if (/\w|"/.test(token))
        expect(await printOf(textOf(tokens.with(at, token.replace(/["']?$/, '7$&'))))).not.toBe(print);
    }
  });
});

describe.each([
  [
    'js',
    "k.schema.withSchema(s).table('a', (t) => { t.text('b').alter(); }); pgm.createTable({ name: 'a' }, { b: c }); q(`ALTER TABLE ${a} ADD b` + 'c');",
  ],
  [
    'py',
    'with op.batch_alter_table("a") as b:\n  b.add_column(sa.Column("c", T))\nop.alter_column("a", "b", type_=T)\nq(f"DROP TABLE {a}" "b")',
  ],
  [
    'rb',
    'create_table :a do |t|\n  t.text :b\nend\nrename_column :a, :b, :c\nexecute <<~S\n  ALTER TABLE #{a} ADD b\nS\n',
  ],
  ['kt', '/* a */ q("""\nALTER TABLE a ADD b\n""", "DROP TABLE \\"c\\"") // d'],
])('a migration in %s', (extension, sample) => {
  it('may be cut anywhere', async () => {
    const cuts = fc.array(fc.tuple(fc.nat(sample.length), fc.nat(12)), { maxLength: 4 });
    const property = fc.asyncProperty(cuts, async (list) => {
      const text = list.reduce((rest, [at, count]) => rest.slice(0, at) + rest.slice(at + count), sample);
      for (const { startLine, endLine } of await alterationsIn(`migrations/2.${extension}`, text)) {
        expect(1 <= startLine && startLine <= endLine && endLine <= text.split('\n').length).toBe(true);
      }
    });
    await fc.assert(property, RUNS);
  });
});
