// Prisma schemas: blocks that do not nest, with one field or attribute to a line.
import { printTokens } from '../content.js';
import type { Member } from '../member.js';
import type { Declaration, DeclarationKind, Language } from '../model.js';
import { lexBraces, startsLine } from './brace-lexer.js';
import { Cursor, type Lexeme, depthOf, spanOf, within, written } from './lexemes.js';

const KINDS = new Map<string, DeclarationKind>(
  Object.entries({
    model: 'table',
    view: 'table',
    enum: 'type',
    type: 'type',
    datasource: 'value',
    generator: 'value',
  } as const),
);

/** A line of a block: `name Type @one @two(...)`, or a `@@` attribute with no head. */
interface Line {
  all: Lexeme[];
  head: Lexeme[];
  attributes: Lexeme[][];
}

interface Block {
  all: Lexeme[];
  lines: Line[];
}

function lineOf(all: Lexeme[]): Line {
  const cursor = new Cursor(all);
  const head = cursor.until((key) => key === '@');
  const attributes: Lexeme[][] = [];
  while (cursor.take('@ @', '@')) attributes.push(cursor.until((key) => key === '@'));
  return { all, head, attributes };
}

function blocksOf(lexemes: Lexeme[], text: string): Block[] {
  const isHeader = (at: number): boolean =>
    KINDS.has(lexemes[at]!.key) && lexemes[at + 1]?.kind === 'word' && lexemes[at + 2]?.key === '{';
  const blocks: Block[] = [];
  for (let first = 0; first < lexemes.length; first++) {
    if (!isHeader(first)) continue;
    const rows: Lexeme[][] = [];
    let at = first + 3;
    // The next header ends a block whose closing brace is missing.
    for (let depth = 0; at < lexemes.length && lexemes[at]!.key !== '}' && !isHeader(at); at++) {
      if (rows.length === 0 || (depth <= 0 && startsLine(lexemes, at, text))) rows.push([]);
      rows.at(-1)!.push(lexemes[at]!);
      depth += depthOf(lexemes[at]!);
    }
    blocks.push({ all: lexemes.slice(first, lexemes[at]?.key === '}' ? at + 1 : at), lines: rows.map(lineOf) });
    first = at - 1;
  }
  return blocks;
}

const argumentOf = (attributes: Lexeme[][], name: string): string | undefined =>
  attributes.find(([first]) => first?.key === name)?.find(({ kind }) => kind === 'string')?.text;

/** `prisma format` sorts a field's attributes, and moves those of the block to its end. */
function printLines(lines: Line[]): string {
  const print = ({ head, attributes }: Line): string =>
    [printTokens(head), ...attributes.map(printTokens).sort()].join(' @');
  const [fields, others] = [lines.filter(({ head }) => head.length > 0), lines.filter(({ head }) => head.length === 0)];
  return [...fields.map(print), ...others.map(print).sort()].join('\n');
}

function declarationsOf({ all, lines }: Block, models: Set<string>, composites: Set<string>): Declaration[] {
  const [keyword, name] = [all[0]!.key, all[1]!.text];
  const kind = KINDS.get(keyword)!;
  const own = lines.flatMap(({ head, attributes }) => (head.length === 0 ? attributes : []));
  const [table, schema] = [argumentOf(own, 'map'), argumentOf(own, 'schema')];
  const fields = lines.filter(({ head }) => head[0]?.kind === 'word');
  // A relation is no column: the field that holds its key is.
  const isRelation = ({ head, attributes }: Line): boolean =>
    models.has(head[1]?.text ?? '') || attributes.some(([first]) => first?.key === 'relation');
  const stored = fields.filter((line) => !isRelation(line));
  const member = ({ head: [first, ...type], attributes }: Line): Member => {
    const native = attributes.filter(([start]) => start?.key === 'db').map((attribute) => ` @${written(attribute)}`);
    const role = kind === 'table' ? 'column' : keyword === 'enum' ? 'value' : 'field';
    return {
      role,
      name: first!.text,
      type: written(type) + native.join('') || undefined,
      value: argumentOf(attributes, 'map'),
    };
  };
  const block: Declaration = {
    kind,
    name,
    owners: schema ? [schema] : [],
    aliases: table ? [table] : [],
    spans: [spanOf(all)],
    members: () => (kind === 'value' ? [] : stored.map(member)),
    builtFrom: () =>
      stored.flatMap(({ head: [, type] }) =>
        type && composites.has(type.text) ? { name: type.text, isNested: true } : [],
      ),
    print: () => `${keyword} ${name}\n${printLines(lines)}`,
    shape: () => `${table ?? name}\n${printLines(stored)}`,
  };
  const key = (line: Line): Declaration => ({
    kind: 'key',
    name: line.head[0]!.text,
    owners: [name],
    spans: [spanOf(line.all)],
    print: () => printLines([line]),
  });
  return [block, ...fields.map(key)];
}

export const prisma: Language = {
  parse(text) {
    const lexemes = lexBraces(text, /\s+|\/\/.*/y).filter(
      ({ key }, at, all) => key !== ',' || !/^[)\]]$/.test(all[at + 1]?.key ?? ''),
    );
    const blocks = blocksOf(lexemes, text);
    const models = new Set(blocks.flatMap(({ all }) => (KINDS.get(all[0]!.key) === 'table' ? all[1]!.text : [])));
    const composites = new Set(blocks.flatMap(({ all }) => (all[0]!.key === 'type' ? all[1]!.text : [])));
    function print(): string {
      const inLines = new Set(blocks.flatMap(({ lines }) => lines.flatMap(({ all }) => all)));
      return [
        printTokens(lexemes.filter((lexeme) => !inLines.has(lexeme))),
        ...blocks.map(({ lines }) => printLines(lines)),
      ].join('\n\n');
    }
    return {
      declarations: () => blocks.flatMap((block) => declarationsOf(block, models, composites)),
      tokens: (span) => within(lexemes, span, text),
      print,
    };
  },
};
