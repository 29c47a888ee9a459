#!/usr/bin/env node
// Loads dist/ for a quick start: with V8's compiled code from an earlier run (Node 20 has no compile cache of its own),
// and, for the gate, without optimising the parser.
/* eslint-disable @typescript-eslint/no-require-imports */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Script } from 'node:vm';

interface Chunk {
  exports: unknown;
  source: Buffer;
  script: Script;
  isCached: boolean;
}

const { XDG_CACHE_HOME, LOCALAPPDATA, HOME, NODE_DISABLE_COMPILE_CACHE } = process.env;
const cacheHome = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
const folder = cacheHome && !NODE_DISABLE_COMPILE_CACHE && join(cacheHome, 'flowgraph-gate');
const chunks = new Map<string, Chunk>();

// A cache holds the functions that have run, and those differ by command.
const command = /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0] ?? 'other';
const cacheFile = (name: string): string => join(folder || '', `${command}-${basename(name)}.v8`);

/** The gate ends before optimised WebAssembly could pay off, yet Node waits for the optimiser before it exits. */
const isShortRun = (): boolean => (command === 'impact' || command === 'hook') && chunks.has('./tree-sitter.js');

function optimiseWasm(on: boolean): void {
  if (!isShortRun()) return;
  const no = on ? '' : 'no-';
  (require('node:v8') as typeof import('node:v8')).setFlagsFromString(
    `--${no}wasm-dynamic-tiering --${no}wasm-tier-up`,
  );
}

/** V8 checks its own version but only the length of the source, so a cache file starts with a copy of that. */
function cachedCode(name: string, source: Buffer): Buffer | undefined {
  try {
    const stored = folder ? readFileSync(cacheFile(name)) : undefined;
    return stored?.subarray(0, source.length).equals(source) ? stored.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

function loadChunk(name: string): Chunk {
  const filename = join(import.meta.dirname, name);
  const source = readFileSync(filename);
  const code = `(function (module, exports, require, __filename, __dirname) {${source.toString()}\n})`;
  const script = new Script(code, { filename, cachedData: cachedCode(name, source) });
  const chunk = { exports: {}, source, script, isCached: script.cachedDataRejected === false };
  chunks.set(name, chunk);
  script.runInThisContext()(chunk, chunk.exports, load, filename, import.meta.dirname);
  return chunk;
}

function load(name: string): unknown {
  // Compiled code, Node's own included, is accepted only under the flags that it was made with.
  optimiseWasm(true);
  const exports: unknown = name.startsWith('./') ? (chunks.get(name) ?? loadChunk(name)).exports : require(name);
  optimiseWasm(false);
  return exports;
}

function save(): void {
  if (!folder || [...chunks.values()].every(({ isCached }) => isCached)) return;
  optimiseWasm(true);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const temporary = join(folder, `${process.pid}.tmp`);
    for (const [name, { source, script }] of chunks) {
      writeFileSync(temporary, Buffer.concat([source, script.createCachedData()]));
      renameSync(temporary, cacheFile(name));
    }
  } catch {
    // Without a cache the next run is only slower.
  }
}

process.on('exit', save);
load('./main.js');
