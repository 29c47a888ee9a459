// Read from git's own files, since asking git would cost every commit a process.
import fs from 'node:fs';
import path from 'node:path';
import type { Repository } from './repository.js';

export const textOf = (file: string): string => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '');

/** Linked worktrees share the settings and the remote-tracking branches of the main one. */
export const sharedFile = ({ gitDir }: Repository, name: string): string =>
  path.resolve(gitDir, textOf(path.join(gitDir, 'commondir')).trim(), name);

/** `origin` is always first: a CI job may fetch into refs/remotes/origin without configuring that remote. */
export function remoteNames(repository: Repository): string[] {
  const sections = textOf(sharedFile(repository, 'config')).matchAll(/^\s*\[remote\s+"(.+?)"\]/gim);
  return [...new Set(['origin', ...[...sections].map(([, name]) => name!)])];
}

/** The branch that `REMOTE/HEAD` points at. */
export function defaultBranchOf(repository: Repository, remote: string): string | undefined {
  const folder = `refs/remotes/${remote}/`;
  const [, branch] = textOf(sharedFile(repository, `${folder}HEAD`)).split(`ref: ${folder}`);
  return branch?.trim();
}
