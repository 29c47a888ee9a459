// Gathers what a node is built from in its own file: base types, constants, and the statements that extend it.
import type { NodeCode, Part } from '../symbols/content.js';
import { overlaps } from '../symbols/formats/spans.js';
import type { Declaration, Outline, Reference, Span } from '../symbols/model.js';

/** The declarations of a file, by name. */
export interface Names {
  declared(name: string): Declaration[];
  /** Leaves out, without parsing, the names that cannot be constants which only the code in `spans` uses. */
  likelyPrivate(names: string[], spans: Span[]): string[];
}

/** What the other side of a change has, so that both sides are made of the same parts. */
export interface OtherSide {
  /** Constants to include even if other code uses them here. */
  constants: Set<string>;
  /** Whether the other side uses this name although its file does not declare it. */
  lacks(name: string): boolean;
}

export interface Gathered extends OtherSide {
  parts: Part[];
  /** The names that it is built from and that its file does not declare. */
  elsewhere: string[];
  /** The parts that were left out because the other side's file does not declare them. */
  unmatched: UnmatchedPart[];
}

export interface UnmatchedPart extends Pick<Part, 'inBody'> {
  name: string;
}

const startOf = ({ spans }: Declaration): number => spans[0]!.start;
const encloses = (outer: Declaration, inner: Declaration): boolean =>
  startOf(outer) <= startOf(inner) && startOf(inner) < outer.spans[0]!.end;
const isFunction = ({ kind }: Declaration): boolean => kind === 'function' || kind === 'endpoint';
const startsWith = (list: string[], prefix: string[]): boolean => prefix.every((item, at) => item === list[at]);

/** Those in the innermost scope that `user` can see. An endpoint does not know its class, and so sees all. */
function nearest(declarations: Declaration[], user: Declaration): Declaration[] {
  // A Kotlin class sees what its companion object holds.
  const scopeOf = (owners: string[]): string[] => (owners.at(-1) === 'Companion' ? owners.slice(0, -1) : owners);
  const isVisible = ({ owners, container }: Declaration): boolean =>
    (container === undefined || container === user.container) &&
    (user.kind === 'endpoint' || startsWith([...user.owners, user.name], scopeOf(owners)));
  const visible = declarations.filter(isVisible);
  const depth = Math.max(...visible.map(({ owners }) => owners.length));
  return visible.filter(({ owners }) => owners.length === depth);
}

class Gathering {
  readonly parts: Part[] = [];
  readonly elsewhere = new Set<string>();
  readonly constants = new Set<string>();
  readonly read = new Set<string>();
  readonly unmatched: UnmatchedPart[] = [];
  readonly scalarReaders: Declaration[] = [];
  /** The spans of the node, and of each part that is included whole. */
  private readonly spans: Span[];
  /** Lookups make new objects, so a declaration is known by where it starts. */
  private readonly taken: Set<number>;

  constructor(
    private readonly own: Declaration[],
    private readonly outline: Outline,
    private readonly names: Names,
    private readonly other: OtherSide | undefined,
  ) {
    this.spans = own.flatMap(({ spans }) => spans);
    this.taken = new Set(own.map(startOf));
  }

  private add(declarations: Declaration[], how: Omit<Part, 'declaration'>): Declaration[] {
    // A class that extends the one around it would take in all of its siblings.
    const added = declarations.filter((one) => !this.taken.has(startOf(one)) && !encloses(one, this.own[0]!));
    for (const declaration of added) {
      this.parts.push({ ...how, declaration });
      // A part that gives only some members is not marked as taken, since another reference may take all of it.
      if (how.only || how.except) continue;
      this.taken.add(startOf(declaration));
      this.spans.push(...declaration.spans);
    }
    return added;
  }

  /** In `a.b.c`, the declaration may be `c` in `a.b`, or `b` in `a`, or `a`. */
  private resolve({ name, ...narrowing }: Reference, user: Declaration): [Declaration[], Omit<Reference, 'name'>] {
    const path = name.split('.');
    const mayBePart = (one: Declaration): boolean =>
      startOf(one) !== startOf(user) && (one.kind !== 'function' || (user.kind === 'type' && !one.container));
    for (let at = path.length - 1; at >= 0; at--) {
      const named = this.names.declared(path[at]!).filter(mayBePart);
      const qualifier = path.slice(0, at).join('.');
      const isThere = ({ owners, variant }: Declaration): boolean =>
        variant === qualifier || `.${owners.join('.')}`.endsWith(`.${qualifier}`);
      const found = at > 0 ? named.filter(isThere) : nearest(named, user);
      if (found.length === 0 || this.outline.surroundings?.isImport(found[0]!)) continue;
      const next = path[at + 1];
      const isMember = next && found.some((one) => one.members?.().some((member) => member.name === next));
      return [found, isMember ? { only: [next] } : narrowing];
    }
    return [[], {}];
  }

  /** `trail` holds the declarations that led here, since types may be built from each other. */
  follow(declarations: Declaration[], how: Omit<Part, 'declaration'>, trail: number[] = []): void {
    // In a program, a function's parts are its constants. A GraphQL operation has fragments, and a Make rule inputs.
    const isProgram = this.outline.surroundings?.scalarsReadIn !== undefined;
    const isBuilt = (one: Declaration): boolean => !isFunction(one) || !isProgram;
    for (const user of declarations.filter((one) => isBuilt(one) && !trail.includes(startOf(one)))) {
      const isExtended = user.kind === 'type' || user.kind === 'value';
      const extensions = isExtended ? this.add(this.outline.surroundings?.extensionsOf(user) ?? [], how) : [];
      for (const reference of [user, ...extensions].flatMap((one) => one.builtFrom?.() ?? [])) {
        if (reference.isCase && trail.length > 0) continue;
        const [found, { only, except }] = this.resolve(reference, user);
        if (found.length === 0) this.elsewhere.add(reference.name);
        if (this.other?.lacks(reference.name)) {
          if (found[0]) this.unmatched.push({ name: found[0].name });
          continue;
        }
        const excepted = how.except || except ? [...(how.except ?? []), ...(except ?? [])] : undefined;
        const next = { ...how, only: how.only ?? only, except: excepted, isNested: how.isNested ?? reference.isNested };
        this.follow(this.add(found, next), next, [...trail, startOf(user)]);
      }
      if (!how.only && !how.except) for (const one of [user, ...extensions]) this.addScalars(one, how);
    }
  }

  /** A value or a type changes with the plain constants that it names. */
  private addScalars(user: Declaration, how: Omit<Part, 'declaration'>): void {
    const { surroundings } = this.outline;
    if (!surroundings?.scalarsReadIn) return;
    this.scalarReaders.push(user);
    for (const { name, inBody } of surroundings.scalarsReadIn(user)) {
      const [named] = this.resolve({ name }, user);
      const found = named.filter((one) => name.endsWith(one.name) && !encloses(user, one));
      if (!found.some(surroundings.isConstant)) continue;
      const next = { isNested: true, inBody: how.inBody || inBody };
      if (this.other?.lacks(name)) this.unmatched.push({ name, inBody: next.inBody });
      else this.follow(this.add(found, next), next);
    }
  }

  /** A function that stands for a type has what is assigned to it: `Button.propTypes`, `Order.prototype.total`. */
  addAssignments(user: Declaration): void {
    this.add(this.outline.surroundings?.extensionsOf(user).map((one) => ({ ...one, kind: 'type' })) ?? [], {});
  }

  /** As a parameter's default is, or the schema that a route is registered with. */
  private isInShapeOf({ spans }: Declaration, name: string): boolean {
    return spans.some((span) => this.outline.tokens(span).some(({ text, inBody }) => text === name && !inBody));
  }

  addConstants(user: Declaration): void {
    const { surroundings } = this.outline;
    if (!surroundings) return;
    // The list grows as it is read: a constant may use others.
    const readers: Part[] = [{ declaration: user }];
    for (const { declaration: reader, inBody: isReaderInBody } of readers) {
      const read = reader.spans.flatMap((span) => surroundings.namesReadIn(span));
      const forced = read.filter((name) => this.other?.constants.has(name));
      for (const name of read) this.read.add(name);
      const likely = new Set([...this.names.likelyPrivate(read, this.spans), ...forced]);
      for (const name of new Set(read.filter((one) => likely.has(one)))) {
        const namesakes = this.names.declared(name).filter((one) => one.kind === 'value');
        const found = nearest(namesakes, user).filter(
          (one) => !this.spans.some((span) => overlaps(span, one.spans[0]!)),
        );
        if (!found.some(surroundings.isConstant)) continue;
        const whole = [...found, ...surroundings.extensionsOf(found[0]!)];
        const spans = [...this.spans, ...whole.flatMap((one) => one.spans)];
        const isShared = surroundings.isUsedOutside(found[0]!, spans, namesakes.length > found.length);
        if (isShared && !forced.includes(name)) continue;
        const how = { inBody: isReaderInBody || !this.isInShapeOf(reader, name) };
        if (this.other?.lacks(name)) {
          this.unmatched.push({ name, inBody: how.inBody });
          continue;
        }
        this.constants.add(name);
        readers.push(...this.add(whole, how).map((declaration) => ({ ...how, declaration })));
      }
    }
  }
}

/** What parts are gathered for. */
export interface BareNode extends Pick<NodeCode, 'declarations' | 'outline'> {
  /** Its id calls it a type. */
  isType?: boolean;
}

export function gatherParts(
  { declarations: own, outline, isType }: BareNode,
  names: Names,
  other?: OtherSide,
): Gathered {
  const gathering = new Gathering(own, outline, names, other);
  gathering.follow(own, {});
  for (const declaration of own.filter(isFunction)) {
    if (isType) gathering.addAssignments(declaration);
    gathering.addConstants(declaration);
  }
  const { parts, elsewhere, constants, read, unmatched, scalarReaders } = gathering;
  const isRead = (name: string): boolean =>
    read.has(name) || scalarReaders.some(({ spans }) => outline.surroundings!.namesReadIn(spans[0]!).includes(name));
  const lacks = (name: string): boolean => elsewhere.has(name) || (names.declared(name).length === 0 && isRead(name));
  return { parts, elsewhere: [...elsewhere], constants, lacks, unmatched };
}
