// Which names of a list a partner need not have, since it leaves out the others of their sort.
import { posix } from 'node:path';
import { groupBy } from '../support/collections.js';
import type { Mention, Name } from './model.js';

const STORAGE_FILE = /\.(?:sql|prisma)$|migrat|changelog|\bdb\//i;
const QUERIES = ['insert into', 'select from', 'update set', 'create table', 'alter table'];

/** It is in another language and is no table or query, so it sees the source's fields only as they are serialised. */
function isClient(name: Name, partner: Mention[]): boolean {
  const file = partner[0]?.file ?? name.file;
  if (posix.extname(file) === posix.extname(name.file) || STORAGE_FILE.test(file)) return false;
  const words = new Set(partner.flatMap(({ kind, text }) => (kind === 'string' ? text.toLowerCase() : [])));
  return !QUERIES.some((query) => query.split(' ').every((word) => words.has(word)));
}

/** `old` are the source's names before the change, and `had` tells those that the partner had then. */
export function excusedBySort(old: Name[], partner: Mention[], had: (name: Name) => boolean): (name: Name) => boolean {
  const bySort = groupBy(old, ({ sort }) => sort);
  const ordinaryHeld = bySort.get(undefined)?.filter(had).length ?? 0;
  const heldSorts = [...bySort].flatMap(([sort, names]) => {
    const held = names.filter(had).length;
    // A constant or a variable is often named after a field or a target, and so is held by chance.
    const isChance = (sort === 'constant' || sort === 'variable') && held * 2 < names.length && held < ordinaryHeld;
    return held > 0 && !isChance ? [sort] : [];
  });
  const sortOfHeld = new Map(old.filter(had).map(({ name, sort }) => [name, sort]));

  function isFollowed(name: Name): boolean {
    const { sort } = name;
    if (heldSorts.includes(sort)) return true;
    // With nothing to learn from, the ordinary names count, or all of them if none is ordinary.
    if (heldSorts.length === 0 && (!sort || !bySort.has(undefined))) return true;
    if (bySort.has(sort)) return false;
    // The first field that is kept out of JSON may still be a column, and the reverse.
    if (sort === 'unserialised') return !isClient(name, partner);
    return sort === 'unstored' ? isClient(name, partner) : !sort;
  }
  const isKept = ({ name, sort }: Name): boolean => sortOfHeld.has(name) && sortOfHeld.get(name) === sort;
  return (name) => !isKept(name) && !isFollowed(name);
}
