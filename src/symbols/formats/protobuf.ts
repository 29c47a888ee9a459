// Protocol Buffers: proto2, proto3 and editions.
import type { Member } from '../member.js';
import type { Declaration, DeclarationKind, Language } from '../model.js';
import { lexBraces, startsLine } from './brace-lexer.js';
import { Cursor, type Lexeme, depthOf, spanOf, within, written } from './lexemes.js';

const BLOCKS = /^(?:message|enum|service|oneof|extend)$/;
const NOT_A_FIELD = /^(?:option|reserved|extensions|syntax|edition|import|package)$/;
const MAX_NESTING = 100;

interface Block {
  keyword: string;
  declaration: Declaration;
  /** A oneof shares those of its message. */
  members: Member[];
  scope: string[];
  column: number;
}

function fieldOf(statement: Lexeme[], keyword: string): Member | undefined {
  const equals = statement.findIndex(({ key }) => key === '=');
  if (equals < 1 || NOT_A_FIELD.test(statement[0]!.key)) return undefined;
  const number = written(new Cursor(statement, equals + 1).until((key) => /^[[{;]$/.test(key)));
  const name = statement[equals - 1]!.text;
  // The number is what goes over the wire, so a new one retypes the field.
  if (keyword === 'enum') return { role: 'value', name, type: number, value: number };
  return { role: 'field', name, type: `${written(statement.slice(0, equals - 1))} = ${number}` };
}

function rpcOf(statement: Lexeme[]): Member {
  const signature = new Cursor(statement, 2).until((key) => key === '{' || key === ';');
  return { role: 'method', name: statement[1]!.text, type: written(signature).replace('returns(', 'returns (') };
}

class Parser {
  readonly declarations: Declaration[] = [];
  private readonly open: Block[] = [];
  private readonly cursor: Cursor;
  private readonly isBalanced: boolean;
  private readonly file: string[];

  constructor(
    private readonly lexemes: Lexeme[],
    private readonly text: string,
  ) {
    this.cursor = new Cursor(lexemes);
    this.isBalanced = lexemes.reduce((depth, lexeme) => depth + depthOf(lexeme), 0) === 0;
    const header = lexemes.findIndex(
      ({ key }, at) =>
        key === 'package' && /^[;}]?$/.test(lexemes[at - 1]?.key ?? '') && /^[.;]$/.test(lexemes[at + 2]?.key ?? ''),
    );
    this.file = header === -1 ? [] : [written(new Cursor(lexemes, header + 1).until((key) => key === ';'))];
    while (!this.cursor.isDone) this.read();
  }

  private isHeader(): boolean {
    const { cursor } = this;
    if (cursor.key() === 'rpc') return cursor.key(2) === '(';
    if (cursor.key() === 'group') return cursor.key(2) === '=' && cursor.key(4) === '{';
    return BLOCKS.test(cursor.key()) && (cursor.key(2) === '{' || (cursor.key() === 'extend' && cursor.key(2) === '.'));
  }

  private read(): void {
    const { cursor, open } = this;
    if (cursor.key() === '}') {
      this.extend(cursor.next()!);
      open.pop();
    } else if (this.isHeader() && cursor.key() !== 'rpc') this.openBlock();
    else this.readStatement();
  }

  private extend({ end }: Lexeme): void {
    for (const { declaration } of this.open) declaration.spans[0]!.end = end;
  }

  private declare(kind: DeclarationKind, name: string, lexemes: Lexeme[], members?: Member[]): Declaration {
    const owners = this.open.at(-1)?.scope ?? this.file;
    const declaration = { kind, name, owners, spans: [spanOf(lexemes)], members: () => members ?? [] };
    this.declarations.push(declaration);
    this.extend(lexemes.at(-1)!);
    return declaration;
  }

  private openBlock(): void {
    const { cursor, open, text } = this;
    const { start, key: keyword } = cursor.peek()!;
    const column = start - text.lastIndexOf('\n', start);
    // Where a brace is missing, indentation tells which blocks are over.
    const isAligned = !this.isBalanced && startsLine(this.lexemes, cursor.at, text);
    while (isAligned && open.length > 0 && open.at(-1)!.column >= column) open.pop();
    if (open.length > MAX_NESTING) throw new RangeError('nested too deeply');
    const header = cursor.until((key) => key === '{' || key === ';');
    cursor.take('{');
    // A group of proto2 is a field and its message in one.
    const group = keyword === 'group' ? fieldOf(header, keyword) : undefined;
    if (group) open.at(-1)?.members.push(group);
    const outer = keyword === 'oneof' ? open.at(-1) : undefined;
    const members = outer?.members ?? [];
    const declaration = this.declare(
      outer ? 'key' : 'type',
      group?.name ?? header.at(-1)!.text,
      header,
      outer ? [] : members,
    );
    open.push({
      keyword,
      declaration,
      members,
      column,
      scope: outer?.scope ?? [...declaration.owners, declaration.name],
    });
  }

  /** Up to a semicolon or the end of an rpc's options, and no further than the next header. */
  private takeStatement(): Lexeme[] {
    const { cursor } = this;
    const first = cursor.at;
    for (let depth = 0; !cursor.isDone;) {
      const { key } = cursor.next()!;
      depth += Number(key === '{') - Number(key === '}');
      const isOver =
        depth === 0 && (key === ';' || cursor.key() === '}' || (key === '}' && !/^[;,\]]$/.test(cursor.key())));
      if (isOver || (this.isHeader() && (depth === 0 || !this.isBalanced))) break;
    }
    return this.lexemes.slice(first, cursor.at);
  }

  private readStatement(): void {
    const block = this.open.at(-1);
    const isRpc = this.isHeader();
    const statement = this.takeStatement();
    this.extend(statement.at(-1)!);
    const member = isRpc ? rpcOf(statement) : block && fieldOf(statement, block.keyword);
    if (!member) return;
    block?.members.push(member);
    this.declare(isRpc ? 'function' : 'key', member.name, statement);
  }
}

/** Formatters differ on `rpc Get(A) returns (B) {}` against `;`, and on the separators of an option's value. */
function withoutOptional(lexemes: Lexeme[]): Lexeme[] {
  const keyAt = (at: number): string | undefined => lexemes[at]?.key;
  const opensEmpty = (at: number): boolean => keyAt(at - 1) === ')' && keyAt(at) === '{' && keyAt(at + 1) === '}';
  return lexemes.filter(
    ({ key }, at) =>
      key !== ';' && key !== ',' && !(key === ':' && keyAt(at + 1) === '{') && !opensEmpty(at) && !opensEmpty(at - 1),
  );
}

export const protobuf: Language = {
  parse(text) {
    const lexemes = lexBraces(text, /\s+|\/\/.*/y);
    const { declarations } = new Parser(lexemes, text);
    const tokens = withoutOptional(lexemes);
    return { declarations: () => declarations, tokens: (span) => within(tokens, span, text) };
  },
};
