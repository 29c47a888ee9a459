// A name that stays while its alias changes, as when an enum member gets another literal or a field another JSON name.
import { AS_WRITTEN } from './letter-case.js';
import type { NameMatch } from './matches.js';
import type { Name } from './model.js';

/** The alias itself, and not the name in a case that happens to look like it, as in a query. */
export const aliasIn = ({ name, alias }: Name, matches: NameMatch[] = []): NameMatch | undefined =>
  matches.find(
    ({ mention: { text, kind }, style }) =>
      text === alias &&
      style.letterCase === AS_WRITTEN &&
      !['string', 'prose', 'import'].includes(kind) &&
      (kind !== 'code' || alias !== name),
  );

/**
 * The current names that have another alias, or their first, where the partner had them and goes by aliases for the
 * most part.
 */
export function withNewAlias(old: Name[], current: Name[], had: Map<string, NameMatch[]>): Name[] {
  const aliased = old.filter(({ alias }) => alias !== undefined);
  const held = aliased.filter((one) => aliasIn(one, had.get(one.name)));
  if (held.length * 2 <= aliased.length) return [];
  const plain = old.filter(
    ({ name, alias }) => alias === undefined && had.get(name)?.some(({ mention }) => mention.text === name),
  );
  const former = new Map([...held, ...plain].map(({ name, alias = name }) => [name, alias]));
  return current.filter(({ name, alias }) => alias !== undefined && former.has(name) && former.get(name) !== alias);
}
