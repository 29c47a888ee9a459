// What a node holds, as plain data that outlives the syntax tree.
import { groupBy } from '../support/collections.js';
import { joinedMembers } from './joined-members.js';
import type { Member } from './member.js';
import type { Declaration, Outline, Reference, Span, Token } from './model.js';

export interface Content {
  /** Equal prints mean that any difference is cosmetic. */
  print: string;
  /** The same, leaving out function bodies. */
  shape: string;
  /** Without `nest` tokens. */
  tokens: Token[];
  /** The code as it is written, without comments, where the tokens do not tell. */
  literal?: string | undefined;
  members: Member[];
}

function spell({ kind, text, canonical }: Token): string {
  if (kind === 'nest') return `\0${text}`;
  return canonical ?? (kind === 'string' ? JSON.stringify(text) : text);
}

/** For whole constructs, where the tree's brackets say all that parentheses and indentation do. */
export const printTokens = (tokens: Token[]): string =>
  tokens
    .filter((token) => !token.grouping)
    .map(spell)
    .join(' ');

/** For a range of lines, which may cut through constructs, so that edits outside it would move the tree's brackets. */
const printFlat = (tokens: Token[]): string =>
  tokens.map((token) => `${token.indent || ''}\0${spell(token)}`).join(' ');

const written = (tokens: Token[]): Token[] => tokens.filter((token) => token.kind !== 'nest');
const outsideBodies = (tokens: Token[]): Token[] => tokens.filter((token) => !token.inBody);

export function contentOfRange(all: Token[], print: string | undefined): Content {
  const tokens = written(all);
  return { print: print ?? printFlat(tokens), shape: print ?? printFlat(outsideBodies(tokens)), tokens, members: [] };
}

export function contentOfFile(tokens: Token[], outline: Outline): Content {
  const print = outline.print?.();
  const shape = outline.shape?.() ?? print ?? printTokens(outsideBodies(tokens));
  return { print: print ?? printTokens(tokens), shape, tokens: written(tokens), members: [] };
}

/** For a file with no parser: line ends and trailing blanks are all that is cosmetic. */
export function contentOfText(text: string): Content {
  const lines = text.split('\n').map((line) => line.trimEnd());
  const print = lines.join('\n').trimEnd();
  return { print, shape: print, tokens: [{ text: print, kind: 'word', start: 0 }], members: [] };
}

/** A declaration or statement that a node includes besides its own. */
export interface Part extends Omit<Reference, 'name' | 'isCase' | 'takesValues'> {
  declaration: Declaration;
}

/** The code that makes up one node. */
export interface NodeCode {
  /** Those that its id names. */
  declarations: Declaration[];
  /** What those are built from. */
  included: Part[];
  /** Of both, in order, and none inside another. */
  spans: Span[];
  outline: Outline;
}

function membersOf({ declaration, only, except }: Part, isOwn: boolean): Member[] {
  // The parameters of a function that makes a type are not the type's.
  const members = (declaration.members?.() ?? []).filter(({ role }) => isOwn || role !== 'parameter');
  return members.filter(({ name }) => (only?.includes(name) ?? true) && !except?.includes(name));
}

/** The branches that a declaration is in. For an event their conditions are left out, being its senders' logic. */
export function branchesOf({ kind, spans, isEvent }: Declaration, { surroundings }: Outline): string {
  if (!surroundings) return '';
  const armsAround = (span: Span): string =>
    surroundings
      .branchesAround(span)
      .map(({ arm }) => arm)
      .join();
  if (isEvent) return spans.map(armsAround).join('\n');
  const branches = kind === 'block' ? [] : surroundings.branchesAround(spans[0]!);
  return branches.map(({ arm, test }) => `${arm} ${test}`).join('\n');
}

/** Fields that are declared in a body, as in Python's `__init__`, and a table's name that a method returns. */
function namesInShape({ aliases = [] }: Declaration, members: Member[]): string {
  const fields = members.filter(({ role }) => role === 'field' || role === 'column');
  return [...aliases, ...fields.map(({ name }) => name.replace(/\s/g, ''))].join(' ');
}

function printsOf(
  part: Part,
  isAllShape: boolean,
  members: Member[],
  tokens: Token[][],
  outline: Outline,
): Pick<Content, 'print' | 'shape'> {
  const { declaration, only, except, inBody } = part;
  // Members stand for the code only where they say what each of them is.
  if ((only || except) && declaration.members?.().length && members.every(({ type, value }) => type ?? value)) {
    const print = members.map(({ name, type, value }) => JSON.stringify([name, type, value])).join(' ');
    return { print, shape: print };
  }
  const branches = branchesOf(declaration, outline);
  const joined = (lists: Token[][]): string => lists.map(printTokens).filter(Boolean).join('\n');
  const stated = declaration.print?.() ?? (isAllShape ? joined(tokens) : undefined);
  const shape = (): string =>
    declaration.shape?.() ?? stated ?? joined(tokens.map(outsideBodies)) + namesInShape(declaration, members);
  return {
    print: branches + (stated ?? joined(tokens)),
    shape: inBody ? '' : (declaration.isEvent ? '' : branches) + shape(),
  };
}

const keyOf = ({ kind, name }: Declaration): string => `${kind} ${name}`;

/**
 * Namesakes keep their order, since a later one overrides or extends. Other parts stay in the order in which they are
 * referred to, so that a type may change places with its base, and the base may be renamed.
 */
function inOrder(parts: Part[]): Part[] {
  const start = ({ declaration }: Part): number => declaration.spans[0]!.start;
  const namesakes = groupBy(parts, ({ declaration }) => keyOf(declaration));
  return [...namesakes.values()].flatMap((group) => group.sort((a, b) => start(a) - start(b)));
}

/** A type's definition may be the body of a function, or the values of a constant. */
function isDefinition({ kind, name }: Declaration, own: Declaration[]): boolean {
  if (kind === 'function') return !own.some((one) => one.name === name);
  const types = own.filter((one) => one.kind === 'type');
  return (
    kind === 'value' && types.some((type) => type.builtFrom?.().some((one) => one.takesValues && one.name === name))
  );
}

export function contentOfCandidate({ declarations, included, spans, outline }: NodeCode): Content {
  const tokensOf = new Map(spans.map((span): [Span, Token[]] => [span, outline.tokens(span)]));
  const ownTokens = ({ spans, retell }: Declaration): Token[][] =>
    spans.map((span) => tokensOf.get(span) ?? []).map((tokens, at) => (retell && at === 0 ? retell(tokens) : tokens));
  const own = declarations.map((declaration): Part => ({ declaration }));
  const members = new Map([...own, ...included].map((part, at) => [part, membersOf(part, at < own.length)]));
  const byName = own.toSorted((a, b) => (keyOf(a.declaration) < keyOf(b.declaration) ? -1 : 1));
  const prints = inOrder([...byName, ...included]).map((part) =>
    printsOf(
      part,
      isDefinition(part.declaration, declarations),
      members.get(part)!,
      ownTokens(part.declaration),
      outline,
    ),
  );
  const joined = (key: 'print' | 'shape'): string => prints.flatMap((one) => one[key] || []).join('\n');
  return {
    print: joined('print'),
    shape: joined('shape'),
    tokens: written([...tokensOf.values()].flat()),
    literal: spans.map((span) => outline.uncommented?.(span)).join('\n'),
    members: joinedMembers(
      [...members].flatMap(([part, members]) => (part.isNested ? [] : { name: part.declaration.name, members })),
    ),
  };
}
