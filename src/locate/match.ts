// Which declarations a node's id can mean, and how well each fits. A lower rank is a better fit.
import { BUILT_IN_KINDS } from '../graph/model.js';
import { fold } from '../support/spelling.js';
import { plainKeyPath } from '../symbols/key-path.js';
import type { Declaration, DeclarationKind, Target } from '../symbols/model.js';
import { conventionalTable } from '../symbols/table-names.js';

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
    ['type', 'value', 'key', 'section'],
  ],
  event: [['type', 'value', 'key', 'section']],
};
const [PER_KIND, PER_SPELLING] = [1000, 10];

/** Of the best kind and spelt as the id spells it, so that nothing spelt otherwise can fit better. */
export const isVerbatim = ({ rank }: Match): boolean => rank < PER_SPELLING;

const SEPARATOR = /::|[.#\\/]|->| > /;
const ENDS_IN_SEPARATOR = new RegExp(`(?:${SEPARATOR.source})$`);

const segments = (name: string): string[] => name.split(SEPARATOR).filter(Boolean);

const LOOSELY_SPELT: Partial<Record<DeclarationKind, (qualifier: string) => string>> = {
  table: (qualifier) => qualifier.toLowerCase(),
  // A heading's title and its slug differ in punctuation too.
  section: fold,
};

/** Keeps the marks that `fold` drops: they separate a heading from its parents, and tell `C` from `C++`. */
const withoutBlanks = (heading: string): string => heading.replace(/[\s_-]/g, '').toLowerCase();

const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

function isSubsequence(wanted: string[], available: string[]): boolean {
  let at = 0;
  for (const item of available) if (item === wanted[at]) at++;
  return at === wanted.length;
}

/** How well a qualifier describes where a declaration is. */
function rankQualifier(qualifier: string, declaration: Declaration, path: string): number | undefined {
  const spell = LOOSELY_SPELT[declaration.kind] ?? String;
  const wanted = segments(qualifier).flatMap((part) => (part === 'prototype' ? [] : spell(part)));
  const owners = declaration.owners.flatMap(segments).map(spell);
  if (wanted.every((part, index) => part === owners.at(index - wanted.length))) {
    // A key path is read from the root, so the whole path beats the end of a longer one.
    return declaration.kind === 'key' && wanted.length < owners.length ? 1 : 0;
  }
  // A variant follows the owners in Rust's `Money.Display.fmt`, and leads in Terraform's `var.region.default`.
  const variant = declaration.variant?.match(/\w+/g) ?? [];
  const scopes = [...variant, ...owners, ...variant];
  if (isSubsequence(wanted, scopes)) return 2;
  // A qualifier may be a module's path or an instance of the class, and those use another case style.
  const module = /([^/]*)\.\w+$/.exec(path)?.[1]?.replaceAll('.', '') ?? '';
  const places = [...segments(path), module, ...scopes];
  if (isSubsequence(wanted.map(fold), places.map(fold))) return owners.length === 0 ? 3 : 4;
  // A table created without a schema may be in any.
  return owners.length === 0 && declaration.kind === 'table' ? 5 : undefined;
}

/** `Store.save` for `(*Store).save`, `Store<T>.save` and `Store.save(Order)`. */
const plainCodeName = (name: string): string =>
  name
    .replace(/^(?:module\.)?exports\./, '')
    .replace(/\(\*?(\w+)(?:\[[^\]]*\])?\)\./, '$1.')
    .replace(/(?<=\w)(?:::)?<[^<>]*>/g, '')
    .replace(/(?<=\w)\([^()]*\)$/, '');

/** A way to read an id. It gives the qualifier that is left if the id ends in `name`. */
type Reading = (name: string, kind: DeclarationKind) => string | undefined;

function qualifierOf(wanted: string, name: string): string | undefined {
  if (!wanted.endsWith(name)) return undefined;
  const qualifier = wanted.slice(0, wanted.length - name.length);
  return qualifier === '' || ENDS_IN_SEPARATOR.test(qualifier) ? qualifier : undefined;
}

/** Best first. */
function readingsOf(target: Target): Reading[] {
  const [code, keyPath] = [plainCodeName(target.name), plainKeyPath(target.name)];
  const heading = withoutBlanks(target.name.replaceAll(' > ', '/'));
  const unquoted = target.name.replace(/["`[\]]/g, '');
  const cut = unquoted.lastIndexOf('.') + 1;
  const [schema, last] = [unquoted.slice(0, cut), fold(unquoted.slice(cut))];
  const isTable = target.kind === 'table';
  // A model's package says nothing of its table's schema.
  const tableQualifier = (kind: DeclarationKind): string => (kind === 'table' ? schema : '');
  return [
    (name) => qualifierOf(target.name, name),
    (name, kind) => (kind === 'section' ? undefined : qualifierOf(kind === 'key' ? keyPath : code, name)),
    (name, kind) => (kind === 'section' ? qualifierOf(heading, withoutBlanks(name)) : undefined),
    (name) =>
      target.kind === 'type'
        ? (qualifierOf(`${code}Schema`, name) ?? qualifierOf(`${code}Schema`, capitalised(name)))
        : undefined,
    (name, kind) => ((isTable || kind === 'table') && fold(name) === last ? tableQualifier(kind) : undefined),
    (name, kind) => (isTable && kind === 'type' && fold(conventionalTable(name)) === last ? '' : undefined),
  ];
}

function rankName(readings: Reading[], declaration: Declaration, path: string): number | undefined {
  const names = [declaration.name, ...(declaration.aliases ?? [])];
  for (const [index, read] of readings.entries()) {
    for (const name of names) {
      const qualifier = read(name, declaration.kind);
      const rank = qualifier === undefined ? undefined : rankQualifier(qualifier, declaration, path);
      if (rank !== undefined) return (index * 2 + (name === declaration.name ? 0 : 1)) * PER_SPELLING + rank;
    }
  }
  return undefined;
}

export function matchByName(target: Target, declarations: Declaration[], path: string): Match[] {
  const tiers = BUILT_IN_KINDS.has(target.kind) ? KINDS[target.kind] : undefined;
  const readings = readingsOf(target);
  return declarations.flatMap((declaration) => {
    const tier = tiers ? tiers.findIndex((kinds) => kinds.includes(declaration.kind)) : 0;
    const rank = tier === -1 ? undefined : rankName(readings, declaration, path);
    return rank === undefined ? [] : [{ declaration, rank: tier * PER_KIND + rank }];
  });
}
