// What the locator's benchmarks share: the locator itself, the files to try it on, and the tally.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parseArgs } from 'node:util';
import v8 from 'node:v8';
import vm from 'node:vm';
import { rolldown } from 'rolldown';

export const EXTENSIONS = {
  typescript: /(?<!\.d)\.ts$/,
  tsx: /\.tsx$/,
  javascript: /(?<!\.min)\.[cm]?js$/,
  python: /\.py$/,
  go: /\.go$/,
  rust: /\.rs$/,
  java: /\.java$/,
  csharp: /\.cs$/,
  ruby: /\.rb$/,
  php: /\.php$/,
  c: /\.c$/,
  cpp: /\.(?:cc|cpp|h|hpp)$/,
  kotlin: /\.kts?$/,
  swift: /\.swift$/,
  dart: /(?<!\.g|\.freezed)\.dart$/,
  hcl: /\.(?:tf|hcl)$/,
  xml: /\.(?:xml|plist|csproj|props)$/,
};

/** The locator is no entry of dist/, so it is bundled here. It reads its grammars from there. */
async function loadLocator() {
  const define = { 'import.meta.dirname': JSON.stringify(path.join(import.meta.dirname, '../../dist')) };
  const input = path.join(import.meta.dirname, 'locator.mjs');
  const bundle = await rolldown({
    input,
    platform: 'node',
    transform: { define },
    checks: { eval: false },
    resolve: { mainFields: ['module', 'main'] },
  });
  const { output } = await bundle.generate({ format: 'cjs', codeSplitting: false, dynamicImportInCjs: false });
  const exports = {};
  vm.compileFunction(output[0].code, ['exports', 'require', '__filename'])(exports, createRequire(input), input);
  return exports;
}

v8.setFlagsFromString('--liftoff-only');
export const { Source, choose, counterpart } = await loadLocator();

export const run = (command, args, input) =>
  execFileSync(command, args, { input, encoding: 'utf8', maxBuffer: 1 << 28, stdio: 'pipe' });

/** At most `count` items, evenly spread, so that a rerun takes the same ones. */
export const spread = (items, count) =>
  items.filter((_, at) => Math.floor((at * count) / items.length) !== Math.floor(((at - 1) * count) / items.length));

/** From the arguments `LANGUAGE CHECKOUT... [--files N]`. */
export function corpus() {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { files: { type: 'string' } } });
  const [language, ...checkouts] = positionals;
  if (!EXTENSIONS[language] || checkouts.length === 0) {
    console.error(`usage: node ${process.argv[1]} ${Object.keys(EXTENSIONS).join('|')} CHECKOUT... [--files N]`);
    process.exit(2);
  }
  const paths = checkouts.flatMap((checkout) =>
    run('git', ['-C', checkout, 'ls-files', '-z'])
      .split('\0')
      .filter((file) => EXTENSIONS[language].test(file))
      .map((file) => path.resolve(checkout, file)),
  );
  const read = (file) =>
    fs
      .readFileSync(file, 'utf8')
      .replace(/^\uFEFF/, '')
      .replaceAll('\r\n', '\n');
  return { language, files: spread(paths, Number(values.files ?? 80)).map((file) => ({ file, text: read(file) })) };
}

/** The id that a user would write for a declaration. */
export function targetOf({ declarations: [{ kind, owners, name }] }) {
  return { kind: kind === 'function' ? 'method' : 'type', name: [...owners.slice(-1), name].join('.') };
}

const startOf = ({ declarations }) => declarations[0].spans[0].start;
const among = (found, candidate) => found.find((one) => startOf(one) === startOf(candidate)) ?? candidate;

/** A listed declaration as its node has it: with what it is built from, such as a base class. */
export const withParts = async (candidate, source) => among(await source.find(targetOf(candidate)), candidate);

/** What the gate makes of a declaration in another revision: `same`, `modified` or `lost`. */
export async function compare(candidate, before, after) {
  const [own, other] = [await before.find(targetOf(candidate)), await after.find(targetOf(candidate))];
  const chosen = among(own, candidate);
  const twin = counterpart(chosen, own, other);
  if (!twin) return 'lost';
  const isSame =
    before.textOf(chosen) === after.textOf(twin) || before.contentOf(chosen).print === after.contentOf(twin).print;
  return isSame ? 'same' : 'modified';
}

export const declarationsOf = (source) =>
  source.all().filter(({ declarations }) => declarations[0].kind !== 'endpoint');

/** Prints each miss as it comes, and the score at the end. */
export function tally(label) {
  let [total, misses] = [0, 0];
  process.on('exit', () =>
    console.log(`${label}: ${total - misses} of ${total} (${((100 * (total - misses)) / total).toFixed(2)}%)`),
  );
  return (holds, describe) => {
    total++;
    if (holds) return;
    misses++;
    console.log(describe());
  };
}
