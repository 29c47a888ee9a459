// The two ways to run the Action. Each takes the runner's environment, and gives `{ status, log }`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { vi } from 'vitest';
import { parse } from 'yaml';
import { gitEnvironment } from '../../src/git/run.js';
import { PROJECT } from './repo.js';

export const ACTION = parse(fs.readFileSync(path.join(PROJECT, 'action.yml'), 'utf8'));

/** Starts the built Action, as the runner does. */
export async function startAction(cwd, env, nodeArgs = []) {
  const child = spawn(process.execPath, [...nodeArgs, path.join(PROJECT, ACTION.runs.main)], { cwd, env });
  const [[status], ...streams] = await Promise.all([
    once(child, 'close'),
    child.stdout.toArray(),
    child.stderr.toArray(),
  ]);
  return { status, log: Buffer.concat(streams.flat()).toString() };
}

function replaceEntries(target, entries) {
  for (const name of Object.keys(target)) if (!(name in entries)) delete target[name];
  Object.assign(target, entries);
}

async function callAlone(env) {
  const saved = [process.env, gitEnvironment()].map((target) => [target, { ...target }]);
  let log = '';
  const spy = vi.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((log += text)));
  replaceEntries(process.env, env);
  try {
    const { context } = await import('@actions/github');
    // The toolkit reads the event once, as it loads.
    Object.assign(context, new context.constructor());
    const { runAction } = await import('../../src/github/main.js');
    return { status: await runAction(), log };
  } finally {
    for (const [target, entries] of saved) replaceEntries(target, entries);
    spy.mockRestore();
  }
}

let latest = Promise.resolve();

/** Calls it in this process, which is several times quicker. Calls take turns, since they share `process.env`. */
export function callAction(env) {
  const call = () => callAlone(env);
  return (latest = latest.then(call, call));
}
