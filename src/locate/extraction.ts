// A refactor can move the code that lists a source's members out of the partner, into a helper that it calls.
// The contract then watches the wrong code.
import type { Entry } from '../git/snapshot.js';
import type { Edge, GraphNode } from '../graph/model.js';
import { fold } from '../support/spelling.js';
import { commandLine, listed } from '../support/text.js';
import type { Token } from '../symbols/model.js';
import { locatedDeclaration } from './located.js';
import type { Located } from './model.js';
import { coverageOf, overlap } from './pieces.js';
import type { Reader } from './reader.js';

export interface Extraction {
  /** The source's members that the helper names and the partner does not. */
  names: string[];
  helper: Located;
}

const WORD = /[\p{L}\p{N}_]+/gu;

export const foldedWords = (tokens: Pick<Token, 'text' | 'isDoc'>[]): Set<string> =>
  new Set(tokens.flatMap(({ text, isDoc }) => (isDoc ? [] : (text.match(WORD) ?? []))).map(fold));

/** The members of `source` that the code names, by their names or their literals. */
export function membersNamed(source: Located, tokens: Pick<Token, 'text' | 'isDoc'>[]): string[] {
  const words = foldedWords(tokens);
  return source.content.members
    .filter(({ role, name, value }) => role !== 'method' && [name, value].some((one) => one && words.has(fold(one))))
    .map(({ name }) => name);
}

/** Those of `names` that the partner lacks, if they are several, and most of them. */
export function mostlyMissing(names: string[], source: Located, partner: Located): string[] {
  const kept = membersNamed(source, partner.content.tokens);
  const missing = names.filter((name) => !kept.includes(name));
  return missing.length >= 2 && missing.length > names.length / 2 ? missing : [];
}

/** The function or constant in `entries` that the partner uses, and that has most of `missing`. */
export async function findHelper(
  missing: string[],
  source: Located,
  partner: Located,
  entries: Entry[],
  reader: Reader,
): Promise<Extraction | undefined> {
  const used = new Set(partner.content.tokens.map(({ text }) => text));
  const among = (tokens: Pick<Token, 'text'>[]): string[] =>
    membersNamed(source, tokens).filter((name) => missing.includes(name));
  const isEnough = ({ length }: string[]): boolean => length >= 2 && length >= missing.length / 2;
  const found: Extraction[] = [];
  reader.prefetch(entries);
  for (const entry of entries) {
    const file = isEnough(among([{ text: reader.textOf(entry) ?? '' }])) ? await reader.sourceOf(entry) : undefined;
    for (const candidate of file?.all() ?? []) {
      const { kind, name } = candidate.declarations[0]!;
      if ((kind !== 'function' && kind !== 'value') || !used.has(name)) continue;
      const helper = locatedDeclaration(file!, candidate);
      const isAnEnd = [source, partner].some((end) =>
        overlap(coverageOf(end), coverageOf({ ...helper, spans: candidate.declarations[0]!.spans })),
      );
      const names = among(helper.content.tokens);
      if (!isAnEnd && isEnough(names)) found.push({ names, helper });
    }
  }
  return found.sort((a, b) => b.names.length - a.names.length)[0];
}

/** The flags with which `link` makes a contract on the same terms. */
const linkFlagsOf = ({ when, severity, except, note }: Edge): string[] => [
  ...(when === 'any' ? [] : ['--when', when]),
  ...(severity === 'error' ? [] : ['--severity', severity]),
  ...except.map((name) => `--except=${name}`),
  ...(note ? [`--note=${note}`] : []),
];

/** The message follows the partner's id in a sentence. */
export function describeExtraction(edge: Edge, { names, helper }: Extraction): { message: string; help: string } {
  const place = `${helper.file}:${helper.startLine}`;
  const { from, to } = edge;
  return {
    message: `no longer names ${listed(names)} of ${from}; they are now in ${helper.names[0]}, at ${place}`,
    help: `move the contract there: ${commandLine('link', from, place, ...linkFlagsOf(edge))} && ${commandLine('unlink', from, to)}`,
  };
}

/** Whether one of these nodes, the source's other partners, is the helper already. */
export const isWatched = ({ helper }: Extraction, partners: GraphNode[]): boolean =>
  partners.some(({ name, loc }) => loc.path === helper.file && name.match(WORD)?.at(-1) === helper.names[0]);
