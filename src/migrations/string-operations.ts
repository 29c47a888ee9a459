// SQL inside the strings of a program.
import { type Node, childrenOf, field, nameOf } from '../symbols/tree/nodes.js';
import { EmbeddedSql } from './embedded-sql.js';
import type { Operation } from './operation.js';
import { type Evaluate, STRINGS, callOf, itemsOf, unwrap } from './syntax.js';

const INTERPOLATIONS = /^(?:interpolation|template_substitution|variable_name)$/;
const DELIMITERS = /_(?:start|end|quote|delimiter)$/;
const FORMAT_MARK = /%[sdqv]|\?\??|\{\d?\}/g;
const SPEAKS =
  /^(?:log|info|warn(?:ing)?|debug|error|fatal|print|puts|say|raise|panic|wrap)(?:f|ln|_with_time)?$|Error$|Exception$/i;

const isConcatenation = (node: Node): boolean =>
  /^(?:concatenated|chained)_string$/.test(node.type) ||
  (node.type.startsWith('binary') && /^(?:\+|\.|<<)$/.test(field(node, 'operator')?.text ?? ''));

/** `[...].join(' ')`, or Python's `' '.join([...])`. */
const isJoined = (node: Node | null): node is Node =>
  /^(?:array|list)$/.test(node?.type ?? '') &&
  (callOf(node!.parent) ?? callOf(node!.parent?.parent))?.name.text === 'join';

function operandsOf(expression: Node): Node[] {
  const operands: Node[] = [];
  for (const pending = [expression]; pending.length > 0;) {
    const node = unwrap(pending.pop()!);
    if (isConcatenation(node)) pending.push(...childrenOf(node).reverse());
    else operands.push(node);
  }
  return operands;
}

/** A stretch of a literal, or an expression whose value goes between two. */
type Piece = { source: string; start: number; isRaw: boolean } | { hole: Node };

function piecesOf(node: Node, text: string): Piece[] {
  if (!STRINGS.includes(node.type)) return [{ hole: node }];
  const { startIndex, endIndex, type } = node;
  if (type.startsWith('verbatim')) {
    return [
      { source: text.slice(startIndex + 2, endIndex - 1).replaceAll('""', '"'), start: startIndex + 2, isRaw: true },
    ];
  }
  const isRaw = /^(?:raw|nowdoc)/.test(type) || /^r["']/i.test(text.slice(startIndex, startIndex + 2));
  const parts = childrenOf(node).filter((part) => !DELIMITERS.test(part.type));
  return parts.map((part, index) => {
    const code = childrenOf(part).find((one) => !/brace$|^name$/.test(one.type)) ?? part;
    if (INTERPOLATIONS.test(part.type)) return { hole: code };
    const source = text.slice(part.startIndex, parts[index + 1]?.startIndex ?? part.endIndex);
    return { source, start: part.startIndex, isRaw };
  });
}

/** The values that fill a format string: `Sprintf(text, table)`, `knex.raw(text, [table])`, `text % table`, `text.format(table)`. */
function formatArguments(text: Node): Node[] {
  const { parent } = text;
  if (field(parent, 'operator')?.text === '%') return itemsOf(unwrap(field(parent, 'right')!));
  const call = [parent, parent?.parent, parent?.parent?.parent].map(callOf).find(Boolean);
  if (call?.receiver?.equals(text)) return /^format/.test(call.name.text) ? call.args : [];
  return call?.args[0]?.equals(text) ? call.args.slice(1).flatMap(itemsOf) : [];
}

function formatted(pieces: Piece[], values: Node[]): Piece[] {
  const unused = [...values];
  return pieces.flatMap((piece): Piece[] => {
    if ('hole' in piece) return [piece];
    const filled: Piece[] = [];
    let from = 0;
    for (const { 0: mark, index } of piece.source.matchAll(FORMAT_MARK)) {
      const hole = unused.shift();
      if (!hole) break;
      filled.push({ ...piece, source: piece.source.slice(from, index), start: piece.start + from }, { hole });
      from = index + mark.length;
    }
    return [...filled, { ...piece, source: piece.source.slice(from), start: piece.start + from }];
  });
}

/** One reading for each value of a loop variable. What cannot be known stays a placeholder. */
function readings(pieces: Piece[], evaluate: Evaluate): EmbeddedSql[] {
  const values = pieces.map((piece) => ('hole' in piece ? evaluate(piece.hole) : []));
  const count = values.reduce((most, { length }) => Math.max(most, length), 1);
  return Array.from({ length: count }, (_, turn) => {
    const embedded = new EmbeddedSql();
    for (const [index, piece] of pieces.entries()) {
      if ('source' in piece) embedded.copy(piece.source, piece.start, piece.isRaw);
      else {
        const placeholder = `\${${piece.hole.text.replace(/[\s{}'"`;]/g, '')}}`;
        embedded.insert(values[index]![turn] ?? values[index]![0] ?? placeholder, piece.hole.endIndex - 1);
      }
    }
    return embedded;
  });
}

/** A docstring, the description of a Doctrine migration, or a message for people. */
function isProse({ parent, type }: Node): boolean {
  if (type === 'string' && parent?.type === 'expression_statement') return true;
  if (parent?.type === 'return_statement' && nameOf(parent.parent?.parent) === 'getDescription') return true;
  return SPEAKS.test((callOf(parent?.parent) ?? callOf(parent?.parent?.parent))?.name.text ?? '');
}

export function stringOperations(root: Node, text: string, evaluate: Evaluate): Operation[] {
  const operations: Operation[] = [];
  const seen = new Set<number>();
  for (const literal of root.descendantsOfType(STRINGS)) {
    if (
      seen.has(literal.id) ||
      !/table|view|insert|type|domain|function|proc|trigger|sp_rename/i.test(
        text.slice(literal.startIndex, literal.endIndex),
      )
    )
      continue;
    let whole = literal;
    for (let outer = whole.parent; outer && isConcatenation(outer); outer = outer.parent) whole = outer;
    const items = isJoined(whole.parent) ? childrenOf(whole.parent) : [whole];
    const pieces = items.flatMap((item) => {
      const operands = operandsOf(item);
      for (const { id } of operands) seen.add(id);
      return [
        ...operands.flatMap((operand) => piecesOf(operand, text)),
        { source: '\n', start: item.endIndex - 1, isRaw: true },
      ];
    });
    if (isProse(whole)) continue;
    for (const reading of readings(formatted(pieces, formatArguments(whole)), evaluate))
      for (const one of reading.operations()) operations.push(one);
  }
  return operations;
}
