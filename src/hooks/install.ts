import fs from 'node:fs';
import path from 'node:path';
import type { Repository } from '../git/repository.js';
import { setLocalSetting } from '../git/settings.js';
import { GateError } from '../support/errors.js';
import { packaged, writeAtomically } from '../support/files.js';
import {
  HOOK_NAMES,
  type HookName,
  SET_ASIDE,
  hasBlock,
  isShellScript,
  newScript,
  withBlock,
  withoutBlock,
} from './script.js';
import { type Site, isActive, isExecutable, readScript, sitesOf } from './sites.js';

interface HookChanges {
  /** The files that were written or removed, from the repository's root. */
  files: string[];
  /** What the user must still do for the hooks to run. */
  advice?: string;
}

/** The hooks' last resort. It is kept out of the hook files, since those may be committed. */
const SCRIPT_SETTING = 'flowgraph-gate.script';

const linkStat = (file: string): fs.Stats | undefined => fs.lstatSync(file, { throwIfNoEntry: false });
const write = (file: string, script: string, mode?: number): void =>
  writeAtomically(file, Buffer.from(script, 'latin1'), mode);

function add({ folder, viaShell }: Site, name: HookName): boolean {
  const file = path.join(folder, name);
  const stat = linkStat(file);
  const script = readScript(file);
  // A link's target belongs to someone else, and a hook that was switched off must stay off.
  const canEdit = stat?.isFile() && (viaShell || (isExecutable(file) && isShellScript(script!)));
  if (script !== undefined && (hasBlock(script) || canEdit)) {
    const updated = withBlock(script, name);
    const needsMode = !viaShell && !isExecutable(file);
    if (updated !== script || needsMode) write(file, updated, needsMode ? 0o755 : undefined);
    return updated !== script || needsMode;
  }
  if (stat && linkStat(file + SET_ASIDE)) {
    throw new GateError(
      `both ${file} and ${name}${SET_ASIDE} exist`,
      'delete the one that you no longer need, then install again',
    );
  }
  // Copied and then replaced, so that there is a hook at every moment.
  if (stat) fs.cpSync(file, file + SET_ASIDE, { verbatimSymlinks: true });
  const draft = `${file}.flowgraph-gate.tmp`;
  write(draft, newScript(name, Boolean(linkStat(file + SET_ASIDE))), 0o755);
  fs.renameSync(draft, file);
  return true;
}

function remove({ folder }: Site, name: HookName): boolean {
  const file = path.join(folder, name);
  const script = readScript(file);
  if (script === undefined || !hasBlock(script)) return false;
  const rest = withoutBlock(script);
  if (rest !== undefined) write(file, rest);
  else if (linkStat(file + SET_ASIDE)) fs.renameSync(file + SET_ASIDE, file);
  else fs.rmSync(file);
  return true;
}

function keepOnly(repository: Repository, wanted: HookName[]): string[] {
  return sitesOf(repository).flatMap((site) =>
    HOOK_NAMES.filter((name) => (wanted.includes(name) ? add(site, name) : remove(site, name))).map((name) =>
      path.relative(repository.root, path.join(site.folder, name)).replaceAll(path.sep, '/'),
    ),
  );
}

/** Gates on commit or on push, and takes the other out. The two message hooks serve `waive` either way. */
export function installHooks(repository: Repository, { prePush = false }: { prePush?: boolean }): HookChanges {
  if (!repository.hasWorkTree)
    throw new GateError('this repository has no working tree', 'install the hooks in a checkout');
  const gate = prePush ? 'pre-push' : 'pre-commit';
  const files = keepOnly(repository, [gate, 'commit-msg', 'post-commit']);
  setLocalSetting(repository, SCRIPT_SETTING, packaged('dist', 'cli.js').replaceAll(path.sep, '/'));
  const advice = 'husky is not set up in this checkout, so no hook runs yet: run `npm install`, or `npx husky`';
  return isActive(repository, gate) ? { files } : { files, advice };
}

export function uninstallHooks(repository: Repository): HookChanges {
  const files = keepOnly(repository, []);
  setLocalSetting(repository, SCRIPT_SETTING, undefined);
  return { files };
}
