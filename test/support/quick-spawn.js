// Starts programs from one small shell. Node forks its whole process for each, which from a test worker takes several
// times as long as git itself.
import { execFileSync, spawn, spawnSync as plainSpawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const NOT_STARTED = 127;
const quoted = (word) => `'${word.replaceAll("'", String.raw`'\''`)}'`;

function startShell() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'flowgraph-gate-shell-'));
  const pipes = ['requests', 'replies'].map((name) => path.join(folder, name));
  execFileSync('mkfifo', pipes);
  const [requests, replies] = pipes.map((pipe) => fs.openSync(pipe, 'r+'));
  // It ends when this process does, since nothing else can write to it.
  const env = { PATH: process.env.PATH };
  spawn('sh', { cwd: folder, env, stdio: [fs.openSync(pipes[0], 'r'), replies, 'ignore'], detached: true }).unref();
  fs.writeSync(requests, `trap ${quoted(`PATH=${quoted(env.PATH)} rm -rf ${quoted(folder)}`)} EXIT\n`);
  return { folder, requests, replies, exported: new Map(Object.entries(env)) };
}

let shell;

/** The commands that give the shell this environment. Most programs get the same one as the last. */
function exportsFor(env, exported) {
  const gone = [...exported.keys()].filter((name) => env[name] === undefined);
  for (const name of gone) exported.delete(name);
  const changed = Object.keys(env).filter((name) => env[name] !== exported.get(name) && /^\w+$/.test(name));
  for (const name of changed) exported.set(name, env[name]);
  return [...gone.map((name) => `unset ${name}`), ...changed.map((name) => `export ${name}=${quoted(env[name])}`)];
}

/** As Node's `spawnSync`, for a program whose three streams are piped. */
export function spawnSync(program, args, options) {
  const { cwd = '.', env = process.env, input, encoding, maxBuffer = Infinity } = options;
  const { folder, requests, replies, exported } = (shell ??= startShell());
  const [stdin, out, errors] = ['stdin', 'stdout', 'stderr'].map((name) => path.join(folder, name));
  const streams = `<${quoted(input === undefined ? '/dev/null' : stdin)} >${quoted(out)} 2>${quoted(errors)}`;
  const command = `${[program, ...args].map(quoted).join(' ')} ${streams}`;
  const run = `if cd -P ${quoted(path.resolve(cwd))}; then ${command}; echo $?; else echo ${NOT_STARTED}; fi`;
  if (input !== undefined) fs.writeFileSync(stdin, input);
  fs.writeFileSync(requests, `${[...exportsFor(env, exported), run].join('\n')}\n`);
  const reply = Buffer.alloc(8);
  const status = Number(reply.toString('latin1', 0, fs.readSync(replies, reply)));
  // Only Node can give its own errors for these.
  if (status === NOT_STARTED || fs.statSync(out).size > maxBuffer) return plainSpawnSync(program, args, options);
  const [stdout, stderr] = [out, errors].map((file) => fs.readFileSync(file, encoding));
  const signal = Object.keys(os.constants.signals).find((name) => os.constants.signals[name] === status - 128) ?? null;
  return { status: signal ? null : status, signal, stdout, stderr };
}
