// One revision of one file, and the questions that the gate asks of it.
import { isEcto } from '../migrations/files.js';
import { groupBy, once } from '../support/collections.js';
import { unlessTooDeep } from '../support/errors.js';
import { LIMITS, mebibytes } from '../support/limits.js';
import { type LineRange, Lines } from '../support/lines.js';
import {
  type Content,
  branchesOf,
  contentOfCandidate,
  contentOfFile,
  contentOfRange,
  contentOfText,
} from '../symbols/content.js';
import { uncommentedText } from '../symbols/formats/text-comments.js';
import type { Declaration, Language, Outline, Span, Target } from '../symbols/model.js';
import { languageOf } from '../symbols/registry.js';
import { type Candidate, candidateOf, candidatesOf, identityOf } from './candidates.js';
import { tablesCreatedBy } from './created-tables.js';
import { Lookup } from './lookup.js';
import type { MarkedFile } from './marked-file.js';
import { matchByName } from './match.js';

/** Makes each list of an outline cheap to ask for again. */
const remembering = (outline: Outline): Outline => ({
  ...outline,
  declarations: once(() => outline.declarations()),
  endpoints: once(() => outline.endpoints?.() ?? []),
});

export const mayHoldMarkers = (text: string | Buffer): boolean =>
  text.includes('LINT.IfChange') || text.includes('sync-start:');

export class Source {
  readonly lines: Lines;
  /** Why a file that has a parser is compared as text all the same. */
  unparsedBecause: string | undefined;
  /** Present if the file may hold `LINT.IfChange` or checksync markers. */
  marked: MarkedFile | undefined;
  private language: Language | undefined;
  outline: Outline | undefined;
  /** Cached, since a backtest asks for it twice: as one commit's old side, and as the new side of the commit before. */
  private whole: Content | undefined;
  private tables: Declaration[] | undefined;
  private readonly lookup = once(() => this.lookupIn(this.outline!));
  private readonly recovered: Outline[] = [];

  private constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.lines = new Lines(text);
  }

  /** `text` has `\n` line ends (see `sourceText`). The caller must `dispose()` the result. */
  static async open(path: string, text: string, { asText = false } = {}): Promise<Source> {
    const source = new Source(path, text);
    source.language = asText ? undefined : await languageOf(path, text);
    if (!asText && isEcto(path)) source.language ??= (await import('../migrations/elixir-lexer.js')).ectoMigration;
    if (source.language && text.length > LIMITS.parsedBytes) {
      source.unparsedBecause = `it is larger than ${mebibytes(LIMITS.parsedBytes)}`;
    } else source.outline = await source.parse(text);
    if (mayHoldMarkers(text)) {
      source.marked = new (await import('./marked-file.js')).MarkedFile(path, text, source.lines, source.outline);
    }
    return source;
  }

  private async parse(text: string): Promise<Outline | undefined> {
    try {
      const outline = await this.language?.parse(text, this.path);
      return outline && remembering(outline);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.unparsedBecause = 'it is too deeply nested or too slow to parse';
      return undefined;
    }
  }

  get isParsed(): boolean {
    return this.outline !== undefined;
  }

  /** Everything that the file declares. */
  all({ withEndpoints = true } = {}): Candidate[] {
    const { outline } = this;
    if (!outline) return [];
    const groups = groupBy([...outline.declarations(), ...(withEndpoints ? outline.endpoints!() : [])], identityOf);
    const candidates = [...groups.values()].map((group) => candidateOf(group, 0, outline, this.lines));
    // Parts are too slow to gather for everything, but a type inferred from a constant is empty without it.
    const isInferred = ({ declarations: [first], spans: [span] }: Candidate): boolean =>
      first!.kind === 'type' && /^[^{]*\btypeof\b/.test(this.text.slice(span!.start, span!.end));
    return candidates.map((one) => (isInferred(one) ? this.lookup().withParts(one) : one));
  }

  /** The keys that a line may be in, which `all` leaves out. */
  keysNear(line: number): Candidate[] {
    const { outline, lines } = this;
    const written = this.text.slice(lines.startOf(line), lines.endOf(line));
    // A data file looks keys up by their exact path.
    const key = /^[\s"'[-]*([^"':=\]]+?)["']?\s*[:=\]]/.exec(written)?.[1];
    const keys = outline?.keys?.(outline.print && key ? key : written || ' ') ?? [];
    // An XML element is listed by its tag and then by its name, which says more.
    return keys.toReversed().map((one) => candidateOf([one], 0, outline!, lines));
  }

  /** Everything that the target may mean. `choose` picks one. */
  async find(target: Target): Promise<Candidate[]> {
    if (target.kind === 'block') return this.marked?.find(target.name) ?? [];
    if (!this.outline) return [];
    const created = target.kind === 'table' ? await this.createdTables(target) : [];
    if (created.length > 0) return created;
    const found = this.lookup().find(target);
    if (!this.outline.isBroken?.() || target.kind === 'event') return found;
    const { withIsolatedKeys } = await import('../symbols/recovery/isolate-keys.js');
    return withIsolatedKeys(found, this.text, target.name, async (text) => {
      const outline = await this.parse(text);
      if (outline) this.recovered.push(outline);
      return outline && this.lookupIn(outline).find(target);
    });
  }

  private lookupIn(outline: Outline): Lookup {
    return new Lookup(outline, this.path, this.text, this.lines);
  }

  /** The tables that the code creates, which `all` leaves out: every one, or those that the target may mean. */
  async createdTables(target?: Target): Promise<Candidate[]> {
    const { outline } = this;
    if (!outline) return [];
    const tables = (this.tables ??= await tablesCreatedBy(outline, this.text, this.path));
    const matches = target
      ? matchByName(target, tables, this.path)
      : tables.map((declaration) => ({ declaration, rank: 0 }));
    return candidatesOf(matches, outline, this.lines);
  }

  /** The exact text, and the branches that it is in. Comparing it first spares most nodes the work of `contentOf`. */
  textOf({ spans, declarations, included, outline }: Candidate): string {
    const all = [...declarations, ...included.map(({ declaration }) => declaration)];
    const branches = all.flatMap((declaration) => branchesOf(declaration, outline) || []);
    return [...spans.map(({ start, end }) => this.text.slice(start, end)), ...branches].join('\n');
  }

  contentOf(candidate: Candidate): Content {
    return unlessTooDeep(() => contentOfCandidate(candidate)) ?? contentOfText(this.textOf(candidate));
  }

  contentOfLines({ startLine, endLine }: LineRange): Content {
    return this.contentOfSpan({ start: this.lines.startOf(startLine), end: this.lines.endOf(endLine) });
  }

  contentOfSpan(span: Span): Content {
    const { outline } = this;
    const content = outline && unlessTooDeep(() => contentOfRange(outline.tokens(span), outline.printLines?.(span)));
    return this.withLiteral(content, span);
  }

  contentOfWhole(): Content {
    if (this.whole) return this.whole;
    const { outline } = this;
    const span: Span = { start: 0, end: this.text.length };
    const content = outline && unlessTooDeep(() => contentOfFile(outline.tokens(span), outline));
    return (this.whole = this.withLiteral(content, span));
  }

  /** Without content from tokens, the span is compared as text. */
  private withLiteral(content: Content | undefined, span: Span): Content {
    if (content) return { ...content, literal: this.outline?.uncommented?.(span) };
    return contentOfText(this.marked?.unmarked(span) ?? uncommentedText(this.path, this.text, span));
  }

  dispose(): void {
    for (const outline of [this.outline, ...this.recovered]) outline?.dispose?.();
  }
}
