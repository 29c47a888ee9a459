// Which columns of a table a partner can be asked for.
import type { Located } from '../locate/model.js';
import { fold } from '../support/spelling.js';
import type { ContractEnd } from './read-source.js';

const WRITES =
  /\b(?:insert(?:\s+\w+){0,2}\s+into|(?:replace|merge)\s+into|update\s+\S+\s+set)\b|[.>:](?:insert|update|upsert)\w*\(/i;
/** `RETURNING id` is no list of the columns. */
const READS = /\bselect\b|\breturning[\s([]+["'`\w.]+\s*,\s*["'`]?\w+["'`]?\s*[,"'`)\]]/i;

const codeOf = (located: Located | undefined): string => located?.code.map(({ text }) => text).join('\n') ?? '';

/** The database refuses a value for a generated column, so a partner that only writes rows is not asked for one. */
export function asSeenBy(partner: ContractEnd, source: ContractEnd): ContractEnd {
  const { before = [], after = [] } = source.members ?? {};
  if (![...before, ...after].some(({ isGenerated }) => isGenerated)) return source;
  const code = codeOf(partner.located.after);
  if (!WRITES.test(code) || READS.test(code)) return source;
  // One that it names already must still go when the table drops it.
  const words = new Set(codeOf(partner.located.before).match(/\w+/g)?.map(fold));
  const demanded = (members: typeof after): typeof after =>
    members.filter(({ name, isGenerated }) => !isGenerated || words.has(fold(name)));
  return { ...source, members: { before: demanded(before), after: demanded(after) } };
}
