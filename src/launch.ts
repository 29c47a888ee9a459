#!/usr/bin/env node
// Loads dist/ for a quick start: with V8's compiled code from an earlier run (Node 20 has no compile cache of its own),
// and with V8 tuned to the command.
/* eslint-disable @typescript-eslint/no-require-imports */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Script } from 'node:vm';
import { cacheFolder, readCode, writeCode } from './support/code-cache.js';

interface Chunk {
  exports: unknown;
  source: Buffer;
  script: Script;
  isCached: boolean;
}

const folder = cacheFolder(import.meta.dirname);
const chunks = new Map<string, Chunk>();

// A cache holds the functions that have run, and those differ by command.
const command = /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0] ?? 'other';
const cacheName = (name: string): string => `${command}-${basename(name)}.v8`;

const isShortRun = (): boolean => (command === 'impact' || command === 'hook') && chunks.has('./tree-sitter.js');

/** Each of V8's flags as a short run wants it, and as it usually is. Switching `--incremental-marking` seems unsafe. */
const FLAGS = [
  // The gate ends before optimised WebAssembly could pay off, yet Node waits for the optimiser before it exits.
  ['--no-wasm-dynamic-tiering', '--wasm-dynamic-tiering'],
  ['--no-wasm-tier-up', '--wasm-tier-up'],
  // Most patterns run too few times to repay a second compilation.
  ['--regexp-tier-up-ticks=100', '--regexp-tier-up-ticks=1'],
  // A young heap that grows in larger steps is collected less often.
  ['--semi-space-growth-factor=4', '--semi-space-growth-factor=2'],
];
const SHORT_RUN_FLAGS = FLAGS.map(([short]) => short).join(' ');
const USUAL_FLAGS = FLAGS.map(([, usual]) => usual).join(' ');

/** These hold a whole project, and V8 would let such a heap grow to four times what is in use. */
const LONG_RUNS = ['init', 'suggest'];

const v8 = (): typeof import('node:v8') => require('node:v8') as typeof import('node:v8');

function setFlags(flags: string): void {
  if (isShortRun()) v8().setFlagsFromString(flags);
}

function loadChunk(name: string): Chunk {
  const filename = join(import.meta.dirname, name);
  const source = readFileSync(filename);
  const code = `(function (module, exports, require, __filename, __dirname) {${source.toString()}\n})`;
  const cachedData = folder ? readCode(folder, cacheName(name), source) : undefined;
  const script = new Script(code, { filename, cachedData });
  const chunk = { exports: {}, source, script, isCached: script.cachedDataRejected === false };
  chunks.set(name, chunk);
  script.runInThisContext()(chunk, chunk.exports, load, filename, import.meta.dirname);
  return chunk;
}

function load(name: string): unknown {
  const loaded = chunks.get(name);
  if (loaded) return loaded.exports;
  // Compiled code, Node's own included, is accepted only under the flags that it was made with.
  setFlags(USUAL_FLAGS);
  const exports: unknown = name.startsWith('./') ? loadChunk(name).exports : require(name);
  setFlags(SHORT_RUN_FLAGS);
  return exports;
}

function save(): void {
  if (!folder || [...chunks.values()].every(({ isCached }) => isCached)) return;
  setFlags(USUAL_FLAGS);
  writeCode(
    folder,
    [...chunks].map(([name, { source, script }]) => ({ name: cacheName(name), source, script })),
  );
}

if (LONG_RUNS.includes(command)) v8().setFlagsFromString('--heap-growing-percent=50');
process.on('exit', save);
load('./main.js');
