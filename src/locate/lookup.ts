// Everything in one outline that a target may mean.
import { BUILT_IN_KINDS } from '../graph/model.js';
import type { Lines } from '../support/lines.js';
import type { Declaration, Outline, Span, Target } from '../symbols/model.js';
import { type Candidate, UNPICKED, candidateOf, candidatesOf, withParts } from './candidates.js';
import { DeclaredNames } from './declared-names.js';
import { matchByRoute } from './match-route.js';
import { type Match, isVerbatim, matchByName } from './match.js';
import { pickOverloads } from './overloads.js';

export class Lookup {
  private readonly names: DeclaredNames;
  /** One check asks for a node more than once: whether its line matters, and then what it means. */
  private readonly found = new Map<string, Candidate[]>();

  constructor(
    private readonly outline: Outline,
    private readonly path: string,
    private readonly text: string,
    private readonly lines: Lines,
  ) {
    this.names = new DeclaredNames(outline, text, lines);
  }

  find(target: Target): Candidate[] {
    const key = JSON.stringify(target);
    if (!this.found.has(key)) this.found.set(key, this.search(target));
    return [...this.found.get(key)!];
  }

  private search(target: Target): Candidate[] {
    const found = this.declaring(target).map((candidate) =>
      this.withParts({ ...candidate, isType: target.kind === 'type' }),
    );
    return [...found, ...this.using(target, found)];
  }

  withParts(candidate: Candidate): Candidate {
    return withParts(candidate, this.names, this.lines);
  }

  private statements(name: string, spans: Span[], isEvent = false): Candidate[] {
    return spans.length
      ? [candidateOf([{ kind: 'block', name, owners: [], spans, isEvent }], 0, this.outline, this.lines)]
      : [];
  }

  private declaring(target: Target): Candidate[] {
    const { outline, lines } = this;
    const { kind, name, schema } = target;
    const spans = kind === 'event' ? (outline.statementsNaming?.(name) ?? []) : [];
    if (spans.length) return this.statements(name, spans, true);

    const routes = kind === 'endpoint' || /^[A-Z]+ \//.test(name) ? matchByRoute(name, outline.endpoints!) : [];
    if (routes.length) return candidatesOf(routes, outline, lines);

    const named = (list: Declaration[]): Match[] => matchByName(target, list, this.path);
    let matches = schema ? [] : named(this.names.spelling(name));
    if (!matches.some(isVerbatim)) matches = named(outline.declarations());
    if (matches.every(({ declaration }) => declaration.isFallback))
      matches = [...matches, ...named(outline.keys?.(name) ?? [])];
    if (matches.length === 0) matches = named(outline.endpoints!());
    if (matches.length === 0 && kind === 'endpoint') return this.registeredAs(name);
    const validators = schema ? matchByName({ kind: 'type', name: schema }, outline.declarations(), this.path) : [];
    if (matches.length === 0) return candidatesOf(validators, outline, lines);
    const companions = validators.filter((match) => match.rank === 0).map((match) => match.declaration);
    return candidatesOf(pickOverloads(name, matches), outline, lines, companions);
  }

  /** An endpoint with no route, as in `ipcMain.handle('save', ...)` or `server.tool('search', ...)`. */
  private registeredAs(name: string): Candidate[] {
    const isRegistration = ({ start, end }: Span): boolean =>
      /^[^(]*\(\s*["'`]([^"'`]*)["'`]\s*,/.exec(this.text.slice(start, end))?.[1] === name;
    const spans = name.includes('/') ? [] : (this.outline.statementsNaming?.(name) ?? []);
    return this.statements(name, spans.filter(isRegistration));
  }

  /** Only the loc's line picks a use. The others are listed so that one can be followed to where its line is stale. */
  private using({ kind, name, line }: Target, declared: Candidate[]): Candidate[] {
    const isMacro = ({ declarations: [first] }: Candidate): boolean =>
      Boolean(first!.aliases?.includes(`${first!.name}!`));
    if (line === undefined || (BUILT_IN_KINDS.has(kind) && !declared.every(isMacro))) return [];
    const uses = (this.outline.surroundings?.usesOf(name.replace(/!$/, '')) ?? []).filter(
      (use, at, all) =>
        (use.isInvoked || declared.length === 0) &&
        use.start !== all[at - 1]?.start &&
        !declared.some(({ ownSpans }) => ownSpans.some(({ start, end }) => start <= use.start && use.end <= end)),
    );
    return uses.map(({ start, end }) => {
      const isAtLine = this.lines.lineAt(start) <= line && line <= this.lines.lineAt(end - 1);
      const use: Declaration = { kind: 'block', name, owners: [], container: start, spans: [{ start, end }] };
      return candidateOf([use], isAtLine ? -1 : UNPICKED, this.outline, this.lines);
    });
  }
}
