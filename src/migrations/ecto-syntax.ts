// Elixir's lexemes as calls with arguments and `do` blocks.
import { Cursor, type Lexeme, depthOf, splitList } from '../symbols/formats/lexemes.js';
import type { Span } from '../symbols/model.js';
import type { ElixirLexeme } from './elixir-lexer.js';

export interface ElixirCall extends Span {
  name: string;
  args: Lexeme[][];
  options: Map<string, Lexeme[]>;
  /** The indexes of its first lexeme, of the first in its block, and of the one after it all. */
  first: number;
  block: number;
  next: number;
}

const OPENS_BLOCK = /^(?:do|fn)$/;
const CONTINUES = /^(?:,|<>|=|\+|\w+:)$/;

function endOfBlock(lexemes: Lexeme[], first: number): number {
  let at = first;
  for (let depth = 1; at < lexemes.length && depth > 0; at++) {
    depth += Number(OPENS_BLOCK.test(lexemes[at]!.key)) - Number(lexemes[at]!.key === 'end');
  }
  return at;
}

/** Without brackets, the arguments end with the line, unless a comma or an operator carries them on. */
function endOfArguments(lexemes: ElixirLexeme[], first: number): number {
  let at = first;
  for (let depth = 0; at < lexemes.length; at++) {
    const { key, startsLine } = lexemes[at]!;
    const isLineDone = startsLine && !CONTINUES.test(lexemes[at - 1]!.key);
    if (depth === 0 && (isLineDone || /^(?:do|end|;)$/.test(key))) break;
    depth += depthOf(lexemes[at]!);
    if (depth < 0) break;
  }
  return at;
}

export function callAt(lexemes: ElixirLexeme[], first: number): ElixirCall {
  const name = lexemes[first]!;
  const cursor = new Cursor(lexemes, first + 1);
  const isBracketed = cursor.key() === '(' && cursor.peek()!.start === name.end;
  if (!isBracketed) cursor.at = endOfArguments(lexemes, first + 1);
  const items = splitList(isBracketed ? cursor.group()! : lexemes.slice(first + 1, cursor.at));
  const isOption = ([key]: Lexeme[]): boolean => key!.key.endsWith(':');
  const hasBlock = cursor.take('do') !== undefined;
  const next = hasBlock ? endOfBlock(lexemes, cursor.at) : cursor.at;
  return {
    name: name.key,
    args: items.filter((item) => !isOption(item)),
    options: new Map(items.filter(isOption).map(([key, ...value]) => [key!.key.slice(0, -1), value])),
    ...{ first, block: cursor.at, next },
    ...{ start: name.start, end: lexemes[next - 1]!.end },
  };
}

/** An argument that is a call itself, such as `table(:orders)`. */
export const callIn = (argument: Lexeme[] | undefined): ElixirCall | undefined =>
  argument?.[1]?.key === '(' ? callAt(argument as ElixirLexeme[], 0) : undefined;

/** What the file passes for a parameter of the function that `variable` is in, unless that binds the name anew. */
function argumentsFor(variable: Lexeme, lexemes: ElixirLexeme[], binding: number): Lexeme[][] | undefined {
  const definition = lexemes.findLastIndex(({ key, start }) => /^defp?$/.test(key) && start < variable.start);
  const head = definition > binding ? callIn(callAt(lexemes, definition).args[0]) : undefined;
  const position = head?.args.findIndex(([name]) => name!.key === variable.key) ?? -1;
  if (position === -1) return undefined;
  return lexemes.flatMap(({ key }, at) => (key === head!.name ? [callAt(lexemes, at).args[position] ?? []] : []));
}

/** Where the value of a variable starts: after its `=` or `<-`, or for that of a `fn`, in `Enum.each(list, fn`. */
function valueOf(binding: number, lexemes: ElixirLexeme[]): number {
  if (lexemes[binding - 1]?.key !== 'fn') return binding + 2;
  const each = lexemes.findLastIndex(({ key }, at) => at < binding && key === 'each');
  return each === -1 ? binding : each + 2;
}

/** The names that an argument stands for: an atom, a string, or an attribute, variable or parameter of the file. */
export function namesIn(argument: Lexeme[] | undefined, lexemes: ElixirLexeme[], text: string): string[] {
  const [first] = argument ?? [];
  if (!first) return [];
  const literals = (list: Lexeme[]): string[] =>
    list.flatMap(({ kind, key, text: content, start }) => {
      if (text.startsWith('~w', start)) return content.trim().split(/\s+/);
      return kind === 'string' ? content : key.startsWith(':') ? key.slice(1) : [];
    });
  if (!/^[@a-z_]/.test(first.key)) return literals([first]);
  const isAttribute = first.key.startsWith('@');
  const bindsIt = ({ key, start, startsLine }: ElixirLexeme, at: number): boolean =>
    key === first.key &&
    start < first.start &&
    (isAttribute ? startsLine : /^(?:=|<-)$/.test(lexemes[at + 1]?.key ?? '') || lexemes[at - 1]?.key === 'fn');
  const binding = lexemes.findLastIndex(bindsIt);
  const passed = argumentsFor(first, lexemes, binding);
  if (passed) return passed.flatMap(literals);
  if (binding === -1) return [];
  const value = new Cursor(lexemes, isAttribute ? binding + 1 : valueOf(binding, lexemes));
  if (!isAttribute && value.key().startsWith('@')) return namesIn([value.peek()!], lexemes, text);
  return literals(value.group() ?? lexemes.slice(value.at, value.at + 1));
}
