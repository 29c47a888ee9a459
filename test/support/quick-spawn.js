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
  fs.writeSync(requests, `trap ${quoted(`rm -rf ${quoted(folder)}`)} EXIT\n`);
  return { folder, requests, replies };
}

let shell;

/** As Node's `spawnSync`, for a program whose three streams are piped. */
export function spawnSync(program, args, options) {
  const { cwd = '.', env = process.env, input, encoding, maxBuffer = Infinity } = options;
  const { folder, requests, replies } = (shell ??= startShell());
  if (input !== undefined) fs.writeFileSync(path.join(folder, 'stdin'), input);
  const variables = Object.entries(env).filter(([name, value]) => /^\w+$/.test(name) && value !== undefined);
  const steps = [
    `cd -P ${quoted(path.resolve(cwd))} || exit ${NOT_STARTED}`,
    `export ${variables.map(([name, value]) => quoted(`${name}=${value}`)).join(' ')}`,
    `exec ${[program, ...args].map(quoted).join(' ')}`,
  ];
  const stdin = input === undefined ? '/dev/null' : 'stdin';
  fs.writeFileSync(requests, `(${steps.join('; ')}) <${stdin} >stdout 2>stderr; echo $?\n`);
  const reply = Buffer.alloc(8);
  const status = Number(reply.toString('latin1', 0, fs.readSync(replies, reply)));
  const [stdout, stderr] = ['stdout', 'stderr'].map((name) => fs.readFileSync(path.join(folder, name), encoding));
  // Only Node can give its own errors for these.
  if (status === NOT_STARTED || stdout.length > maxBuffer) return plainSpawnSync(program, args, options);
  const signal = Object.keys(os.constants.signals).find((name) => os.constants.signals[name] === status - 128) ?? null;
  return { status: signal ? null : status, signal, stdout, stderr };
}
