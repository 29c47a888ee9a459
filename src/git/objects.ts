import { GateError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import type { Repository } from './repository.js';
import { git, gitFailure, tryGit } from './run.js';

export interface GitObject {
  id: string;
  /** Absent when the object is larger than the gate reads. */
  bytes: Buffer | undefined;
}

type Answers = (GitObject | undefined)[];

const HEADER = /^([0-9a-f]{40,64}) \w+ (\d+)$/;
const BATCH = ['cat-file', '--batch'];
const asInput = (names: string[]): string => names.map((name) => `${name}\n`).join('');

function splitBatch(output: Buffer, count: number): Answers {
  let at = 0;
  return Array.from({ length: count }, () => {
    const lineEnd = output.indexOf(10, at);
    const header = HEADER.exec(output.toString('latin1', at, lineEnd));
    at = lineEnd + 1;
    if (!header) return undefined;
    const bytes = output.subarray(at, at + Number(header[2]));
    at += bytes.length + 1;
    return { id: header[1]!, bytes: bytes.length > LIMITS.readBytes ? undefined : bytes };
  });
}

/** Asks for sizes first, so that a huge object is never held in memory. */
function readLargeBatch(repository: Repository, names: string[]): Answers {
  const lines = git(repository.root, ['cat-file', '--batch-check'], { input: asInput(names) })
    .toString()
    .split('\n');
  const headers = names.map((_, index) => HEADER.exec(lines[index]!));
  const wanted = headers.flatMap((header) => (header && Number(header[2]) <= LIMITS.readBytes ? [header[1]!] : []));
  const read = splitBatch(git(repository.root, BATCH, { input: asInput(wanted) }), wanted.length);
  const byId = new Map(read.map((object) => [object?.id, object?.bytes]));
  return headers.map((header) => (header ? { id: header[1]!, bytes: byId.get(header[1]) } : undefined));
}

function readBatch(repository: Repository, names: string[]): Answers {
  // Names travel on stdin, one per line, so a leading dash is harmless and only a line end needs defusing.
  const safe = names.map((name) => name.replace(/[\r\n\0]/g, '?'));
  const result = tryGit(repository.root, BATCH, { input: asInput(safe), maxBuffer: 2 * LIMITS.readBytes });
  if (result.overflowed) return readLargeBatch(repository, safe);
  if (!result.ok) throw gitFailure(BATCH, result.stderr);
  return splitBatch(result.stdout, names.length);
}

const waiting = new WeakMap<Repository, { names: string[]; answers?: Answers }>();

/** Reads objects by id or revision in one process. An unknown name gives `undefined`. */
export function readObjects(repository: Repository, names: string[]): Answers {
  if (names.length === 0) return [];
  const rider = waiting.get(repository);
  waiting.delete(repository);
  const answers = readBatch(repository, [...names, ...(rider?.names ?? [])]);
  if (rider) rider.answers = answers.splice(names.length);
  return answers;
}

/** For names whose answers can wait: they ride on the next read, which saves the hook a process. */
export function readLater(repository: Repository, names: string[]): () => Answers {
  const rider: { names: string[]; answers?: Answers } = { names };
  waiting.set(repository, rider);
  return () => {
    if (waiting.get(repository) === rider) waiting.delete(repository);
    return (rider.answers ??= readBatch(repository, names));
  };
}

export function missingObject(path: string, id: string): GateError {
  return new GateError(`git has no object ${id} for ${path}`, 'run `git fetch` with the network up, or `git fsck`');
}
