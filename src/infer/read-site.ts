// A close reading of one site: which of a list's names it has, and how it has them.
import type { Entry } from '../git/snapshot.js';
import { listsInCode } from '../names/code-lists.js';
import { commentsAndCodeOf } from '../names/comments.js';
import { formsFor, matchesOf } from '../names/matches.js';
import { mentionsIn } from '../names/mentions.js';
import type { Mention, MentionKind, Name } from '../names/model.js';
import { hasAffix, learnStyles, matchIn } from '../names/styles.js';
import { oncePer } from '../support/collections.js';
import { fold } from '../support/spelling.js';
import { isDocument, isSample } from '../symbols/file-names.js';
import { isCode } from '../symbols/registry.js';
import type { Corpus } from './corpus.js';
import { FEWEST_NAMES } from './lists.js';
import { type Holder, type ListChange, type Sharer, expectedOf } from './model.js';
import { type SiteInFile, sitesIn } from './sites.js';

/** The share of a list that a site needs. Samples and manuals often leave out what is only for developers. */
export const leastShareIn = (path: string): number => (isSample(path) || isDocument(path) ? 0.4 : 0.65);

/** The file's text, without the comments if it is code. */
export const codeOf = (entry: Entry, corpus: Corpus): Promise<string> =>
  corpus.remember(entry, 'code', async () => {
    const source = (await corpus.reader.sourceOf(entry))!;
    return source.outline?.root ? commentsAndCodeOf(source).code : source.text;
  });

const mentionsAt = (entry: Entry, { site, spans }: SiteInFile, corpus: Corpus): Promise<Mention[]> =>
  corpus.remember(entry, JSON.stringify(spans), async () => {
    const part = { spans, isDeclaration: site.declaration !== undefined, members: [] };
    return mentionsIn((await corpus.reader.sourceOf(entry))!, part);
  });

/** The folded entries of each list in the site's syntax, such as the labels of one switch. */
const entriesAt = (entry: Entry, { spans }: SiteInFile, corpus: Corpus): Promise<string[][]> =>
  corpus.remember(entry, `entries ${JSON.stringify(spans)}`, async () => {
    const root = (await corpus.reader.sourceOf(entry))!.outline?.root;
    const lists = root ? spans.flatMap((span) => listsInCode(root, span)) : [];
    return lists.map(({ names }) => [...new Set(names.map(({ name, alias = name }) => fold(alias)))]);
  });

const foldedTextsOf = oncePer((mentions: Mention[]) => mentions.map(({ text }) => fold(text)));

/** Matching every part of every mention is slow, and few of them have any of the names in them. */
function mentionsOfNames(mentions: Mention[], names: Name[]): Mention[] {
  const formsOf = formsFor(names);
  const forms = new Set(names.flatMap((name) => Object.values(formsOf(name)).map(fold)));
  const anyName = new RegExp([...forms].join('|'));
  const folded = foldedTextsOf(mentions);
  return mentions.filter((_, at) => anyName.test(folded[at]!));
}

function linesOf(held: Mention[], all: Mention[], kind: MentionKind): Sharer['lines'] {
  const used = [...new Set(held.map(({ line }) => line))].sort((a, b) => a - b);
  const depthOf = ({ text }: Mention): number => text.split('.').length;
  const deepest = held.reduce((most, one) => Math.max(most, depthOf(one)), 0);
  // The keys below these ones only describe them.
  const isListed = (one: Mention): boolean => one.kind === kind && (kind !== 'key' || depthOf(one) <= deepest);
  const listed = [...new Set(all.filter(isListed).map(({ line }) => line))];
  const [first, last] = [used[0]!, used.at(-1)!];
  // Between the options of a sample, there is mostly their explanation.
  const isExplained = (kind === 'key' || kind === 'option') && !isCode(held[0]!.file);
  const spanned = isExplained ? listed.filter((line) => first <= line && line <= last).length : last - first + 1;
  return { used: used.length, spanned, listed: listed.length };
}

/** Where nearly all the names are entries of one list, each entry counts as a line, however long it is. */
function asEntries(held: Mention[], lists: string[][]): Sharer['lines'] | undefined {
  const texts = new Set(held.map(({ text }) => fold(text)));
  for (const entries of lists) {
    const used = entries.flatMap((entry, at) => (texts.has(entry) ? at : []));
    if (used.length >= 0.9 * texts.size) {
      return { used: used.length, spanned: used.at(-1)! - used[0]! + 1, listed: entries.length };
    }
  }
  return undefined;
}

/** A run of imports that only make a module register itself. No compiler misses one. */
const FOR_EFFECT = /(?:^\s*(?:import _ |_ |import )["'][^\n]*\n){3}/m;

/** Nothing if the site has too few of the names, or has them only in prose or in imports. */
export async function readSite(
  list: ListChange,
  entry: Entry,
  one: SiteInFile,
  corpus: Corpus,
): Promise<Omit<Sharer, 'text'> | undefined> {
  const { before, after } = list;
  const all = await mentionsAt(entry, one, corpus);
  const mentions = mentionsOfNames(all, [...before, ...after]);
  const matches = matchesOf(before, mentions, [...before, ...after]);
  const styles = learnStyles(matches, before);
  const kind = styles[0]?.kind;
  const isRegistering = kind === 'import' && list.site.isFolder && FOR_EFFECT.test(await codeOf(entry, corpus));
  if (!kind || kind === 'prose' || (kind === 'import' && !isRegistering)) return undefined;
  const held = before.filter(({ name }) => matchIn(matches.get(name), styles));
  if (held.length < Math.max(FEWEST_NAMES, leastShareIn(entry.path) * expectedOf(list, held).length)) return undefined;
  const found = held.map(({ name }) => matchIn(matches.get(name), styles)!.mention);
  const lines = linesOf(found, all, kind);
  const entries = lines.spanned > 2 * lines.used && asEntries(found, await entriesAt(entry, one, corpus));
  const isAffixed = hasAffix(styles[0]!);
  return { site: one.site, mentions, kind, isAffixed, held, lines: entries || lines };
}

/** The folded names that a holder has in another version of its file. Absent if the site is not in that version. */
export async function spellingsAt(
  entry: Entry,
  { site }: Holder,
  corpus: Corpus,
  only?: MentionKind,
): Promise<Set<string> | undefined> {
  const isSame = (other: SiteInFile): boolean =>
    JSON.stringify(other.site.declaration) === JSON.stringify(site.declaration);
  const found = (await sitesIn(entry, corpus)).find(isSame);
  const mentions = found && (await mentionsAt(entry, found, corpus));
  return (
    mentions &&
    new Set(mentions.flatMap(({ kind, text }) => ((only ? kind === only : kind !== 'prose') ? fold(text) : [])))
  );
}
