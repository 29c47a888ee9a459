import fs from 'node:fs';
import path from 'node:path';
import { GateError, explain } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';

/** A working-tree file as git would store it: a symbolic link gives its target's name, never its content. */
export function readFromDisk(root: string, file: string): Buffer | undefined {
  const absolute = path.join(root, file);
  try {
    const stat = fs.lstatSync(absolute);
    if (stat.isSymbolicLink()) return fs.readlinkSync(absolute, 'buffer');
    return stat.isFile() && stat.size <= LIMITS.readBytes ? fs.readFileSync(absolute) : undefined;
  } catch (error) {
    throw new GateError(`cannot read ${file}: ${explain(error)}`, 'check that it exists and its permissions');
  }
}

export const isSymlinkOnDisk = (root: string, file: string): boolean =>
  fs.lstatSync(path.join(root, file), { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
