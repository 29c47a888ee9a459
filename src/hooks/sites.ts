// Where hooks are kept in this repository.
import fs from 'node:fs';
import path from 'node:path';
import type { Repository } from '../git/repository.js';
import { hooksFolder } from '../git/settings.js';
import { type HookName, hasBlock } from './script.js';

export interface Site {
  folder: string;
  /** Husky 9 runs its scripts through `sh`, whatever their mode or `#!` line. */
  viaShell: boolean;
}

/** Hook files are read and written as Latin-1, which gives back the same bytes whatever they are. */
export const readScript = (file: string): string | undefined =>
  fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, 'latin1') : undefined;

export const isExecutable = (file: string): boolean =>
  process.platform === 'win32'
    ? fs.existsSync(file)
    : Boolean((fs.statSync(file, { throwIfNoEntry: false })?.mode ?? 0) & 0o100);

/** The first is the one that git runs. A second is husky's, in a clone where husky is not switched on yet. */
export function sitesOf(repository: Repository, folder = hooksFolder(repository)): [Site, ...Site[]] {
  const parent = path.dirname(folder);
  const isHusky =
    path.basename(folder) === '_' && (path.basename(parent) === '.husky' || fs.existsSync(path.join(folder, 'h')));
  if (isHusky) return [{ folder: parent, viaShell: true }];
  const husky = path.join(repository.root, '.husky');
  const isDormant = folder !== husky && fs.existsSync(husky);
  return [{ folder, viaShell: false }, ...(isDormant ? [{ folder: husky, viaShell: true }] : [])];
}

/** Whether git will really run our block for this hook. */
export function isActive(repository: Repository, name: HookName): boolean {
  const folder = hooksFolder(repository);
  const [site] = sitesOf(repository, folder);
  return isExecutable(path.join(folder, name)) && hasBlock(readScript(path.join(site.folder, name)) ?? '');
}
