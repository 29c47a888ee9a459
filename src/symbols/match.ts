// Which declarations a node's id can mean, and how well each fits. A lower rank is a better fit.
import { BUILT_IN_KINDS } from '../graph/model.js';
import type { Declaration, DeclarationKind, Target } from './model.js';

export interface Match {
  declaration: Declaration;
  rank: number;
}

/** What each built-in kind may stand for, best first. A custom kind may stand for anything. */
const KINDS: Record<string, DeclarationKind[][]> = {
  type: [
    ['type', 'value', 'table'],
    ['key', 'function', 'section'],
  ],
  method: [['function'], ['value', 'key', 'endpoint', 'section']],
  table: [['table'], ['type', 'value', 'section']],
  endpoint: [
    ['endpoint', 'function'],
    ['type', 'value', 'section'],
  ],
  event: [['type', 'value', 'key', 'section']],
};
const [PER_KIND, PER_SPELLING] = [100, 10];

const segments = (name: string): string[] => name.split(/::|[.#\\/]|->/).filter(Boolean);

/** createdAt, created_at and CREATED-AT are one name. */
export const fold = (name: string): string => name.replace(/[\s_-]/g, '').toLowerCase();

const LOOSELY_SPELT: Partial<Record<DeclarationKind, (qualifier: string) => string>> = {
  table: (qualifier) => qualifier.toLowerCase(),
  // A heading's title and its slug differ in punctuation too.
  section: (qualifier) => fold(qualifier).replace(/[^\p{L}\p{N}.#/]/gu, ''),
};

function isSubsequence(wanted: string[], available: string[]): boolean {
  let at = 0;
  for (const item of available) if (item === wanted[at]) at++;
  return at === wanted.length;
}

function rankName(wanted: string, name: string, declaration: Declaration, path: string): number | undefined {
  if (!wanted.endsWith(name)) return undefined;
  const qualifier = wanted.slice(0, wanted.length - name.length);
  // A key path is read from the root, so the whole path beats the end of a longer one.
  const isDeepKey = declaration.kind === 'key' && segments(qualifier).length < declaration.owners.length;
  if (qualifier === '') return isDeepKey ? 1 : 0;
  if (!/(?:[.#\\/]|::|->| > )$/.test(qualifier)) return undefined;
  const spell = LOOSELY_SPELT[declaration.kind] ?? String;
  const qualifiers = segments(spell(qualifier.replaceAll(' > ', '.'))).filter((part) => part !== 'prototype');
  const owners = declaration.owners.flatMap((owner) => segments(spell(owner)));
  if (qualifiers.every((part, index) => part === owners.at(index - qualifiers.length))) return isDeepKey ? 1 : 0;
  if (isSubsequence(qualifiers, owners)) return 2;
  // Modules are named by their path, and a table created without a schema may be in any.
  if (isSubsequence(qualifiers, [...segments(path), ...owners])) return 3 + Math.min(owners.length, 1);
  return owners.length === 0 && declaration.kind === 'table' ? 5 : undefined;
}

/** `steps[0].run` and `paths["/pets"]`, with dots alone. */
export const plainKeyPath = (path: string): string =>
  path
    .replace(/\[["']?([^[\]]*?)["']?\]/g, '.$1')
    .replace(/(^|\.)"([^"]*)"(?=\.|$)/g, '$1$2')
    .replace(/^\$?\./, '');

/** The ways a declaration may be spelt in an id, best first. */
function spellings(target: Target, declaration: Declaration): [wanted: string, name: string][] {
  const wanted = target.name.replace(/\(\)$/, '');
  const names = [declaration.name, ...(declaration.aliases ?? [])];
  const found = names.map((name): [string, string] => [wanted, name]);
  if (declaration.kind === 'key') found.push([plainKeyPath(wanted), declaration.name]);
  if (target.kind === 'type') found.push([`${wanted}Schema`, declaration.name]);
  if (declaration.kind === 'section') {
    for (const name of names) found.push([fold(wanted.replaceAll(' > ', '/')), fold(name)]);
  } else if (target.kind === 'table' || declaration.kind === 'table') {
    const plain = wanted.replace(/["`[\]]/g, '');
    const own = (name: string): string => plain.replace(/[^.]*$/, (last) => (fold(last) === fold(name) ? name : last));
    for (const name of names) found.push([own(name), name]);
  }
  return found;
}

export function matchByName(target: Target, declarations: Declaration[], path: string): Match[] {
  const tiers = BUILT_IN_KINDS.has(target.kind) ? KINDS[target.kind] : undefined;
  return declarations.flatMap((declaration) => {
    const tier = tiers ? tiers.findIndex((kinds) => kinds.includes(declaration.kind)) : 0;
    if (tier === -1) return [];
    for (const [index, [wanted, name]] of spellings(target, declaration).entries()) {
      const rank = rankName(wanted, name, declaration, path);
      if (rank !== undefined)
        return [{ declaration, rank: tier * PER_KIND + Math.min(index, 9) * PER_SPELLING + rank }];
    }
    return [];
  });
}
