// Gradle scripts in Groovy. Blocks and settings are keys, named as in a Kotlin script: `android.defaultConfig.minSdk`.
import { once } from '../../support/collections.js';
import type { Member } from '../member.js';
import type { Declaration, Language } from '../model.js';
import { lexBraces, startsLine } from './brace-lexer.js';
import { type Lexeme, depthOf, spanOf } from './lexemes.js';
import { tokenOutline } from './token-outline.js';

/** A `//` that follows code directly may be inside a string that the lexer does not know. */
const LAYOUT = /\s+|(?<![^\s;{}),])\/\/.*/y;
const CONTINUES = /^[,.+=?:&|]$/;
const DEPENDENCY = /^(?:\w*implementation|api|\w+only|classpath|id)$/i;
const MAX_DEPTH = 8;

function statementsOf(lexemes: Lexeme[], text: string): Lexeme[][] {
  const statements: Lexeme[][] = [];
  let depth = 0;
  for (const [at, lexeme] of lexemes.entries()) {
    const before = lexemes[at - 1]?.key ?? ';';
    const goesOn = CONTINUES.test(before) || CONTINUES.test(lexeme.key) || lexeme.key === '{';
    if (depth === 0 && (before === ';' || (startsLine(lexemes, at, text) && !goesOn))) statements.push([]);
    statements.at(-1)!.push(lexeme);
    depth = Math.max(depth + depthOf(lexeme), 0);
  }
  return statements;
}

/** `tasks.register('docs') { }` has the path `tasks.register`, and the argument `docs`. */
function headOf(statement: Lexeme[]): { path: string[]; argument: string | undefined; body: Lexeme[] | undefined } {
  const brace = statement.at(-1)!.key === '}' ? statement.findIndex(({ key }) => key === '{') : -1;
  const head = statement.slice(statement[0]!.key === 'def' ? 1 : 0, brace === -1 ? undefined : brace);
  const names: string[] = [];
  for (const [at, { kind, text }] of head.entries()) {
    if (kind !== 'mark') names.push(head[at - 1]?.key === '.' ? `${names.pop()}.${text}` : text);
  }
  return {
    path: names[0]?.split('.') ?? [],
    argument: names[1],
    body: brace === -1 ? undefined : statement.slice(brace + 1, -1),
  };
}

/** A dependency, or any call that is repeated, goes by its argument. */
function membersOf(body: Lexeme[], text: string): Member[] {
  const heads = statementsOf(body, text).map(headOf);
  const callees = heads.map(({ path }) => path.join('.'));
  return heads.flatMap(({ argument }, at): Member[] => {
    const callee = callees[at]!;
    const isCall = DEPENDENCY.test(callee) || callees.indexOf(callee) !== callees.lastIndexOf(callee);
    const name = (isCall && argument) || callee;
    return name ? [{ role: 'key', name }] : [];
  });
}

function keysIn(lexemes: Lexeme[], outer: string[], text: string): Declaration[] {
  return statementsOf(lexemes, text).flatMap((statement) => {
    const { path, argument, body } = headOf(statement);
    const names = [...outer, ...path, ...(body && argument ? [argument] : [])];
    if (path.length === 0) return [];
    const members = (): Member[] => membersOf(body ?? [], text);
    const own: Declaration = {
      kind: 'key',
      name: names.at(-1)!,
      owners: names.slice(0, -1),
      spans: [spanOf(statement)],
      members,
    };
    return [own, ...(body && outer.length < MAX_DEPTH ? keysIn(body, names, text) : [])];
  });
}

export const groovy: Language = {
  parse(text) {
    const lexemes = lexBraces(text, LAYOUT).map((one) => {
      // Only double quotes expand a `$`.
      return one.kind === 'string' && one.text.includes('$')
        ? { ...one, canonical: text.slice(one.start, one.end) }
        : one;
    });
    const keys = once(() => keysIn(lexemes, [], text));
    return { ...tokenOutline(text, lexemes, []), keys: (path) => (path ? keys() : []) };
  },
};
