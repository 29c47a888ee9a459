// Ecto's migrations.
import { printTokens } from '../symbols/content.js';
import { type Lexeme, spanOf } from '../symbols/formats/lexemes.js';
import type { Span } from '../symbols/model.js';
import { type ElixirCall, callAt, callIn, namesIn } from './ecto-syntax.js';
import { type ElixirLexeme, lexElixir } from './elixir-lexer.js';
import { EmbeddedSql } from './embedded-sql.js';
import {
  CONSTRAINS,
  type ColumnEffect,
  type Operation,
  type OperationDraft,
  added,
  combined,
  removed,
  renamed,
  reshapes,
  retyped,
} from './operation.js';

const COMMANDS = /^(?:create|create_if_not_exists|alter|drop|drop_if_exists|rename)$/;
const STEPS = /^(?:add|add_if_not_exists|modify|remove|remove_if_exists|timestamps)$/;
const ENTRY_POINTS = /^(?:up|change|after_begin|before_commit)$/;
/** Strings for people. */
const PROSE = /^(?:@(?:module)?doc|raise|puts|info|warn|warning|error|debug|comment:)$/;

/** Elixir's brackets around arguments are optional, and its formatter may add them. */
const printOf = (lexemes: Lexeme[]): string => printTokens(lexemes.filter(({ key }) => key !== '(' && key !== ')'));

const isWithin = (spans: Span[], at: number): boolean => spans.some(({ start, end }) => start <= at && at < end);

class EctoReader {
  private readonly lexemes: ElixirLexeme[];

  constructor(private readonly text: string) {
    this.lexemes = lexElixir(text);
  }

  private names(argument: Lexeme[] | undefined): string[] {
    return namesIn(argument, this.lexemes, this.text);
  }

  private calls(names: RegExp, first = 0, next = this.lexemes.length): ElixirCall[] {
    const { lexemes } = this;
    return lexemes
      .slice(first, next)
      .flatMap(({ key }, at) =>
        names.test(key) && lexemes[first + at - 1]?.key !== '.' ? callAt(lexemes, first + at) : [],
      );
  }

  private step({ name, args, options }: ElixirCall): ColumnEffect {
    if (name === 'timestamps') {
      const columns = ['inserted_at', 'updated_at'].flatMap((one) =>
        options.has(one) ? this.names(options.get(one)) : one,
      );
      return reshapes(...columns.map((column) => added({ name: column })));
    }
    const columns = this.names(args[0]);
    if (name.startsWith('remove')) return reshapes(...columns.map(removed));
    const type = callIn(args[1])?.name ?? args[1]?.map(({ text }) => text.replace(/^:/, '')).join('');
    const isGenerated = /^always/i.test(options.get('generated')?.[0]?.text ?? '');
    return reshapes(
      ...columns.map((column) => (name === 'modify' ? retyped : added)({ name: column, type, isGenerated })),
    );
  }

  private tables(target: ElixirCall | undefined): string[] {
    const [prefix] = this.names(target?.options.get('prefix'));
    return this.names(target?.args[0]).map((name) => (prefix ? `${prefix}.${name}` : name));
  }

  private draft(call: ElixirCall, target: ElixirCall): Omit<OperationDraft, 'table'> | undefined {
    const print = printOf(this.lexemes.slice(call.first, call.next));
    if (target.name === 'constraint') return { verb: 'alter', print, ...CONSTRAINS };
    if (target.name !== 'table') return undefined;
    if (call.name.startsWith('drop')) return { verb: 'drop', print, ...reshapes() };
    if (call.name === 'rename') {
      const to = call.options.get('to');
      if (call.args.length === 1) return { verb: 'rename', newName: this.tables(callIn(to))[0], print, ...reshapes() };
      const [[from], [name]] = [this.names(call.args[1]), this.names(to)];
      return { verb: 'alter', print, ...(from && name ? renamed(from, name) : reshapes()) };
    }
    const steps = this.calls(STEPS, call.first, call.next).map((step) => this.step(step));
    if (call.name === 'alter') return { verb: 'alter', print, ...combined([reshapes(), ...steps]) };
    const key = target.options.get('primary_key')?.[0]?.key === 'false' ? [] : [added({ name: 'id' })];
    return { verb: 'create', print, ...combined([reshapes(...key), ...steps]) };
  }

  private commands(): Operation[] {
    return this.calls(COMMANDS).flatMap((call) => {
      const target = callIn(call.args[0]);
      const draft = target && this.draft(call, target);
      return draft ? this.tables(target).map((table) => ({ ...draft, table, start: call.start, end: call.end })) : [];
    });
  }

  /** A string with those that `<>` joins to it, and with the file's attributes filled in. */
  private sqlAt(first: number): Operation[] {
    const sql = new EmbeddedSql();
    for (let at = first; at === first || this.lexemes[at - 1]?.key === '<>'; at += 2) {
      const { text = '', contentStart } = this.lexemes[at] ?? {};
      if (contentStart === undefined) break;
      for (const { 0: piece, 1: key, index } of text.matchAll(/#\{(@?\w+)\}|[^#]+|#/g)) {
        const start = contentStart + index;
        const value = key && this.names([{ kind: 'word', key, text: key, start, end: start }])[0];
        if (value) sql.insert(value, start);
        else sql.copy(piece, start, false);
      }
    }
    return sql.operations();
  }

  private strings(): Operation[] {
    return this.lexemes.flatMap(({ kind }, at) => {
      const before = this.lexemes[at - (this.lexemes[at - 1]?.key === '(' ? 2 : 1)]?.key ?? '';
      return kind === 'string' && before !== '<>' && !PROSE.test(before) ? this.sqlAt(at) : [];
    });
  }

  /** `def down`, the second argument of `execute`, and each function that nothing else calls. */
  private rollbacks(): Span[] {
    const functions = this.calls(/^defp?$/);
    const nameOf = ({ args }: ElixirCall): string => args[0]?.[0]?.key ?? '';
    const undoing = this.calls(/^execute$/).flatMap(({ args: [, undo] }) => (undo ? spanOf(undo) : []));
    const run = new Set(functions.filter((one) => ENTRY_POINTS.test(nameOf(one))));
    // A module with no entry point is a helper of other migrations.
    if (run.size === 0) return [...functions.filter((one) => nameOf(one) === 'down'), ...undoing];
    for (const { first, next } of run) {
      const mentioned = new Set(
        this.lexemes.slice(first, next).flatMap(({ key, start }) => (isWithin(undoing, start) ? [] : key)),
      );
      for (const one of functions) if (mentioned.has(nameOf(one))) run.add(one);
    }
    return [...functions.filter((one) => !run.has(one)), ...undoing];
  }

  operations(): Operation[] {
    const rollbacks = this.rollbacks();
    return [...this.commands(), ...this.strings()]
      .map((one) => ({ ...one, isRollback: isWithin(rollbacks, one.start) }))
      .sort((a, b) => a.start - b.start);
  }
}

export const ectoOperations = (text: string): Operation[] => new EctoReader(text).operations();
