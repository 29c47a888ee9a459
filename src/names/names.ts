// The names that a declaration, a range or a whole file has.
import type { Source } from '../locate/source.js';
import { groupBy, uniqueBy } from '../support/collections.js';
import { hasLetter } from '../support/spelling.js';
import { isDocument } from '../symbols/file-names.js';
import type { DataOutline } from '../symbols/formats/data-outline.js';
import type { Value } from '../symbols/formats/data.js';
import type { Member } from '../symbols/member.js';
import type { Declaration, Span } from '../symbols/model.js';
import { listsInCode } from './code-lists.js';
import type { AtOffset, ListInFile, Name, NameList } from './model.js';

/** The part of a file that a node stands for. */
export interface FilePart {
  spans: Span[];
  /** Otherwise it is the whole file, or a range of its lines. */
  isDeclaration: boolean;
  members: Member[];
}

export const wholeOf = ({ text }: Source): FilePart => ({
  spans: [{ start: 0, end: text.length }],
  isDeclaration: false,
  members: [],
});

export const dataOf = ({ outline }: Source): Value[] | undefined => (outline as DataOutline | undefined)?.documents;

export const withLines = (source: Source, names: AtOffset<Name>[]): Name[] =>
  names.map(({ start, ...name }) => ({ ...name, file: source.path, line: source.lines.lineAt(start) }));

/** Members have no offsets, so each is looked for in the text. A line that starts with it beats a passing mention. */
function placed({ text }: Source, { spans, members }: FilePart): AtOffset<Name>[] {
  if (members.length === 0) return [];
  const offsets = new Map<string, number>();
  for (const pattern of [/(?<=^[ \t]*)\w+/gm, /[\w\x80-\uffff]+/g, /(?<=["'`])[^"'`\n]+/g]) {
    for (const { start, end } of spans) {
      for (const { 0: word, index } of text.slice(start, end).matchAll(pattern)) {
        if (!offsets.has(word)) offsets.set(word, start + index);
      }
    }
  }
  // A column that a migration added is not in the text, and keeps its place after the others.
  let start = spans[0]!.start;
  return members.map(({ name, role, value, sort }) => ({
    name,
    role,
    sort,
    // The value of a setting is no way to say its name, and a number turns up for too many reasons.
    alias: role !== 'key' && hasLetter(value) ? value : undefined,
    start: (start = offsets.get(name) ?? start),
  }));
}

/** A type's methods are its names only if it has nothing else, as an interface may. */
function listsOfDeclaration(
  source: Source,
  part: FilePart,
  listsIn: (entersFunctions: boolean) => ListInFile[],
): ListInFile[] {
  const members = placed(source, part);
  // An enum may have fields too, but its names are its values.
  const values = members.filter(({ role }) => role === 'value');
  const isEnum = values.some(({ sort }) => !sort) && members.some(({ role }) => role === 'field');
  const data = isEnum ? values : members.filter(({ role }) => role !== 'method');
  const isFunction = members.every(({ role }) => role === 'parameter');
  if (isFunction) return [{ names: members, rank: 'outer' }, ...listsIn(true)];
  const main: ListInFile = { names: data.length > 0 ? data : members, rank: 'main' };
  const known = new Set(main.names.map(({ name }) => name));
  const others = listsIn(false).flatMap(({ names, rank }): ListInFile[] => {
    // The list that the members came from may have entries that are no members, such as objects.
    const isMain = rank !== 'nested' && names.filter(({ name }) => known.has(name)).length * 2 > known.size;
    // In `(3, "Email")` the number is the entry's id, and no name.
    const isId = ({ name }: AtOffset<Name>): boolean => /^\d+$/.test(name) && names.some((one) => /\D/.test(one.name));
    const rest = names.filter((one) => !known.has(one.name) && !isId(one));
    if (isMain) main.names.push(...rest);
    return isMain ? [] : [{ names: rest, rank: data.length > 0 ? 'nested' : rank }];
  });
  return [data.length === 0 && others.length > 0 ? { ...main, rank: 'outer' } : main, ...others];
}

/** The keys of XML, gettext and the like, which have neither a syntax tree nor a tree of values. */
export function keysWithin({ outline, path }: Source, { start, end }: Span): AtOffset<Name>[] {
  const keys = outline?.root || isDocument(path) ? [] : (outline?.keys?.('') ?? []);
  const parents = new Set(keys.map(({ owners }) => owners.join('.')));
  return keys.flatMap(({ owners, name, sort, spans: [first] }): AtOffset<Name>[] => {
    const key = [...owners, name].join('.');
    const isListed = first!.start >= start && first!.start < end && !parents.has(key);
    return isListed ? [{ name: key, role: 'key', alias: name, sort, start: first!.start }] : [];
  });
}

const isOutermost =
  (all: Declaration[]) =>
  ({ spans: [own] }: Declaration): boolean =>
    !all.some(({ spans: [other] }) => other!.start < own!.start && own!.start < other!.end);

/** Those that no other encloses. In Markdown, the headings below the title. */
function topDeclarations({ outline }: Source, { start, end }: Span): Declaration[] {
  const inside = (outline?.declarations() ?? []).filter(
    ({ spans }) => spans[0]!.start >= start && spans[0]!.start < end,
  );
  const depth = Math.min(...inside.map(({ owners }) => owners.length));
  const atDepth = (wanted: number): Declaration[] =>
    inside.filter(({ owners, container }) => owners.length === wanted && container === undefined);
  // The labels of an HCL block are its owners, although nothing encloses it.
  const top = outline?.root?.type === 'config_file' ? inside.filter(isOutermost(inside)) : atDepth(depth);
  return top.length === 1 && top[0]!.kind === 'section' ? atDepth(depth + 1) : top;
}

async function listsOfData(source: Source, part: FilePart, documents: Value[]): Promise<ListInFile[]> {
  const { listsInData } = await import('./data-names.js');
  const lists = part.spans.flatMap((span) => listsInData(documents, span, part.isDeclaration));
  // The names of a JSON Schema are its properties or values, not the words `type` and `properties`.
  const isEnum = part.members[0]?.role === 'value' && lists[0]?.names.some(({ name }) => name === 'enum');
  const isSchema = isEnum || part.members.some(({ role }) => role === 'field' || role === 'column');
  return isSchema ? [{ names: placed(source, part), rank: 'main' }] : lists;
}

async function listsOf(source: Source, part: FilePart): Promise<ListInFile[]> {
  const { spans, isDeclaration } = part;
  const root = source.outline?.root;
  const documents = dataOf(source);
  if (documents) return listsOfData(source, part, documents);
  const listsIn = (entersFunctions: boolean): ListInFile[] =>
    root ? spans.flatMap((span) => listsInCode(root, span, entersFunctions)) : [];
  if (isDeclaration && (root || part.members.length > 0)) return listsOfDeclaration(source, part, listsIn);

  const keys = spans.flatMap((span) => keysWithin(source, span));
  if (keys.length > 0) return [{ names: keys, rank: 'main' }];
  const top = isDeclaration ? [] : spans.flatMap((span) => topDeclarations(source, span));
  const declared = top.map(({ name, sort, spans }): AtOffset<Name> => ({
    name,
    role: 'name',
    sort,
    start: spans[0]!.start,
  }));
  const isWhole = spans[0]!.start === 0 && spans[0]!.end === source.text.length;
  // A file that is one literal, as a catalogue of texts is, has that literal's keys.
  const isLiteral = top.every(({ isFallback }) => isFallback) || (top.length === 1 && top[0]!.kind === 'value');
  const written = !root
    ? (await import('./text-names.js')).listsInText(source, part)
    : isLiteral || !isWhole
      ? listsIn(true)
      : [];
  if (written.length === 0) return [{ names: declared, rank: 'main' }];
  return isWhole && top[0]?.name === 'default' ? written : [{ names: declared, rank: 'outer' }, ...written];
}

/** In the order of the file. An alias that several names share, as `a.help` and `b.help` do, stands for none of them. */
function tidied(names: AtOffset<Name>[]): AtOffset<Name>[] {
  // Of two namesakes, such as a Terraform variable and an output, the ordinary one stays.
  const ordinary = new Set(names.flatMap(({ name, sort }) => (sort ? [] : name)));
  const unique = uniqueBy(
    names.filter(({ name, sort }) => !sort || !ordinary.has(name)).sort((a, b) => a.start - b.start),
    ({ name }) => name,
  );
  const byAlias = groupBy(unique, ({ alias }) => alias);
  return unique.map((name) => (byAlias.get(name.alias)!.length > 1 ? { ...name, alias: undefined } : name));
}

export async function namesIn(source: Source, part: FilePart): Promise<NameList[]> {
  return (await listsOf(source, part))
    .filter(({ names }) => names.length > 0)
    .map(({ names, rank }) => ({ rank, names: withLines(source, tidied(names)) }));
}
