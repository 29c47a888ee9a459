import type { Item } from './inventory.js';
import type { Tie } from './ties.js';

/** A pair that may be worth a contract, before history has had its say. */
export interface Lead {
  from: Item;
  to: Item;
  source: 'history' | 'code' | 'marker';
  /** Why the two belong together, as a sentence. */
  evidence: string;
  /** What the code shows. A lead with a tie is for a name contract. */
  tie?: Tie;
  /** Why it should only warn, whatever its record. */
  doubt?: string | undefined;
  /** The code alone is no reason to block: the partner must have followed in this many commits. */
  followings?: number | undefined;
  /** The names of `from`. */
  names?: string[];
  /** Those of them that `to` has no need of. */
  except?: string[];
  /** From 0 to 1: how likely the contract is to be right, going by this source alone. */
  promise: number;
}

export function titleOf({ kind, path, owners, name }: Item): string {
  if (kind === 'section' || kind === 'key') return `"${name}" in ${path}`;
  // A Go package is no owner.
  const isMethod = kind === 'function' && owners.length > (path.endsWith('.go') ? 1 : 0);
  return isMethod ? `${owners.at(-1)}.${name}` : name;
}

export const evidenceOfUses = (patterns: string[], partner: string): string =>
  `${partner} lists the names that fill ${patterns.slice(0, 2).join(' or ')}${patterns.length > 2 ? ' and the like' : ''}.`;

/** The most promising first, and at most `count` that share a key. */
export function bestFew<One extends Lead>(leads: One[], count: number, keyOf: (lead: One) => unknown): One[] {
  const taken = new Map<unknown, number>();
  return leads
    .toSorted((a, b) => b.promise - a.promise)
    .filter((lead) => {
      const key = keyOf(lead);
      taken.set(key, (taken.get(key) ?? 0) + 1);
      return taken.get(key)! <= count;
    });
}

/** An enum, and code that names some of its values. */
export interface EnumUse {
  from: Item;
  to: Item;
  /** How many of the values it names. */
  count: number;
}
