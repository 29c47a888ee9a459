// X macros: a macro that lists members by calling another once for each.
import type { Member } from '../member.js';
import { enumerator } from '../tree/members.js';
import { type Node, field, nameOf } from '../tree/nodes.js';

const CALL = /(\w+)\s*\(((?:"(?:\\.|[^"\\])*"|[^()"]|\([^()]*\))*)\)/g;
const TYPE = /^(?:int|char|bool|float|double|long|short|unsigned|\w+_t)$/;

/** The file's own macros that a body invokes for its members, as an X macro is. The size of an array is no member. */
export function macrosIn(body: Node | undefined): Node[] {
  const names = body?.descendantsOfType(['identifier', 'type_identifier']) ?? [];
  const capitals = names.filter(({ text }) => /^[A-Z][A-Z\d_]+$/.test(text));
  if (capitals.length === 0) return [];
  const macros = new Set(body!.tree.rootNode.descendantsOfType(['preproc_def', 'preproc_function_def']).map(nameOf));
  const isMember = ({ parent }: Node): boolean =>
    /^(?:enumerator|ERROR|initializer_list|call_expression|field_declaration|declaration|function_declarator|macro_type_specifier)$/.test(
      parent!.type,
    );
  return capitals.filter((name) => macros.has(name.text) && isMember(name));
}

/** The names in `X(RED, 1) X(GREEN, 2)`: the first argument that is another name in every call. */
export function listedByMacro(macro: Node): Member[] {
  const text = field(macro, 'value')?.text.replace(/\/\*[^]*?\*\/|\\\n/g, ' ') ?? '';
  const calls = [...text.matchAll(CALL)];
  if (calls.length < 2 || /[^\s,;]/.test(text.replace(CALL, ''))) return [];
  const rows = calls.map(([, , list]) => list!.split(',').map((argument) => argument.trim()));
  const columns = rows[0]!.map((_, at) => rows.map((row) => row[at] ?? ''));
  const isNames = (column: string[]): boolean =>
    new Set(column).size === rows.length && column.every((word) => /^[a-z_]\w*$/i.test(word) && !TYPE.test(word));
  return columns.find(isNames)?.flatMap((name) => enumerator(name)) ?? [];
}
