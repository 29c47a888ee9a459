// Our part of a hook file: one marked block, which can be put in and taken out without touching the rest.
import fs from 'node:fs';
import { packaged } from '../support/files.js';

export type HookName = 'pre-commit' | 'commit-msg' | 'post-commit' | 'pre-push';
export const HOOK_NAMES: HookName[] = ['pre-commit', 'commit-msg', 'post-commit', 'pre-push'];

/** What a hook that cannot take a block is renamed to. Ours then calls it. */
export const SET_ASIDE = '.before-flowgraph-gate';

const START = '# >>> flowgraph-gate (remove with `flowgraph-gate uninstall`)';
const END = '# <<< flowgraph-gate';
const BLOCK = /^# >>> flowgraph-gate.*\r?\n[^]*?^# <<< flowgraph-gate.*(?:\r?\n|$)/m;
/** Tells a file that we made from an empty hook that was already there. */
const OWN_HEADER = '#!/bin/sh\n# Created by flowgraph-gate.\n';
const CHAIN = `[ ! -x "$0${SET_ASIDE}" ] || exec "$0${SET_ASIDE}" "$@"\n`;
/** Husky 8 restarts the script from this line, so anything above it runs twice. */
const PREAMBLE = /^(?:#!.*\n)?(?:\s*\. .*husky\.sh"?\r?\n)?/;

const shipped = (name: string): string => fs.readFileSync(packaged('hooks', name), 'utf8').replaceAll('\r\n', '\n');

function blockFor(name: HookName): string {
  const body = shipped(name)
    .replace(/^#!.*\n/, '')
    .replace(/^\. .*find-command\.sh"\n/m, () => shipped('find-command.sh'));
  return `${START}\n${body}${END}\n`;
}

export const hasBlock = (script: string): boolean => BLOCK.test(script);

/** Git runs a hook with no `#!` line as a shell script. */
export const isShellScript = (script: string): boolean =>
  script.startsWith('#!') ? /^#!.*\b(?:ba|da|k|z)?sh\b.*\n/.test(script) : !script.includes('\0');

export const newScript = (name: HookName, chained: boolean): string =>
  OWN_HEADER + blockFor(name) + (chained ? CHAIN : '');

/** At the top, because a script may end in `exit` or `exec`. A block that was moved stays where it is. */
export function withBlock(script: string, name: HookName): string {
  if (hasBlock(script)) return script.replace(BLOCK, () => blockFor(name));
  return script.replace(PREAMBLE, (preamble) => preamble + blockFor(name));
}

/** `undefined` if nothing is left but what `newScript` wrote. */
export function withoutBlock(script: string): string | undefined {
  const rest = script.replace(BLOCK, '');
  const plain = rest.replaceAll('\r\n', '\n');
  return plain === OWN_HEADER || plain === OWN_HEADER + CHAIN ? undefined : rest;
}
