// Every mention of some units. The text says where to look, and the checker is asked about those places alone.
import { ts } from 'ts-morph';
import type { Code } from './code.js';
import { expressionOf, lazilyLoaded, meaningOf } from './declarations.js';
import { implementationsOf, overriddenBy } from './dispatch.js';
import { descendants, isAssignment, lastName, nameNodeOf, nodeAt, valueOf, wrapped } from './syntax.js';
import { type Unit, isAbstract, ownName, unitDeclaredBy } from './units.js';

export interface Reference {
  name: ts.Node;
  unit: Unit;
  /** The method that the name means, when that only stands in for the unit. */
  via: Unit | undefined;
}

const isDefaultExport = (node: ts.Node): boolean =>
  ts.isExportAssignment(node) ||
  (isAssignment(node) && /^module\.exports$|\.default$/.test(node.left.getText())) ||
  (ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Default) !== 0;

/** The syntax that passes a name on, perhaps as another: a specifier, a pattern, a variable, a property, an export. */
function holderOf(name: ts.Node): ts.Node | undefined {
  let value = expressionOf(name);
  if (ts.isPropertyAccessExpression(value.parent) && value.parent.name.text === 'bind')
    value = wrapped(value.parent.parent);
  const { parent } = value;
  const isSpecifier =
    ts.isImportOrExportSpecifier(parent) || ts.isBindingElement(parent) || ts.isShorthandPropertyAssignment(parent);
  const held = valueOf(parent);
  return isSpecifier || (held && wrapped(held) === value) ? parent : undefined;
}

/** One search, in rounds: a round finds the other names that the next must look for. */
export class ReferenceSearch {
  readonly found: Reference[] = [];
  /** Members that have a unit's name, on a receiver of unknown type. */
  readonly unknown: ts.Node[] = [];
  /** From a declaration to the units that a mention of it may reach. */
  private readonly wanted = new Map<Unit, Set<Unit>>();
  private readonly searched = new Set<string>();
  private readonly seen = new Set<ts.Node>();
  private pending: ts.Node[] = [];

  constructor(
    private readonly code: Code,
    units: Unit[],
    private readonly files: ReadonlySet<string>,
  ) {
    for (const unit of units) {
      const declared = ts.isConstructorDeclaration(unit) ? unit.parent : unit;
      this.want(declared, unit);
      this.lookFor(ownName(declared), declared);
      if (isDefaultExport(ts.isClassExpression(declared) ? declared.parent : declared)) this.lookAtImporters(declared);
    }
    // Every file that the names call for is loaded by now, so one checker serves the whole round.
    for (const unit of units) {
      const standIns = [...overriddenBy(code, unit), ...(isAbstract(unit) ? implementationsOf(code, unit) : [])];
      for (const standIn of standIns) this.want(standIn, unit);
    }
    while (this.pending.length > 0) this.round();
  }

  private want(declaration: Unit, unit: Unit): void {
    this.wanted.set(declaration, (this.wanted.get(declaration) ?? new Set()).add(unit));
  }

  /** An import's name, like a variable's inside a function, means nothing in another file. */
  private lookFor(word: string, declaration: ts.Node): void {
    const file = this.code.fileOf(declaration)!;
    const isLocal = ts.findAncestor(declaration, ts.isImportDeclaration) !== undefined;
    const key = `${word}\0${isLocal ? file : ''}`;
    if (word === 'default' || this.searched.has(key)) return;
    this.searched.add(key);
    this.pending = this.pending.concat(this.code.mentions(word, isLocal ? [file] : this.files));
  }

  /** Importers name a default export as they please, so each name in their statements is a candidate. */
  private lookAtImporters(exported: ts.Node): void {
    const file = this.code.fileOf(exported)!;
    if (this.searched.has(file)) return;
    this.searched.add(file);
    for (const { from, offset } of this.code.imports().importsOf(file)) {
      if (!this.files.has(from)) continue;
      const specifier = nodeAt(this.code.syntaxOf(from), offset + 1);
      const statement = ts.findAncestor(specifier, ts.isStatement)!;
      for (const node of descendants(statement)) {
        const { name } = node as ts.NamedDeclaration;
        if (ts.isExportSpecifier(node) && lastName(node.name) === 'default') this.lookAtImporters(node);
        else if (name && ts.isIdentifier(name) && !ts.isImportSpecifier(node)) this.lookFor(name.text, node);
        else if (ts.isImportSpecifier(node) && node.propertyName?.text === 'default')
          this.lookFor(node.name.text, node);
        else if (lazilyLoaded(node)) this.lookFor(ownName(node.parent), node.parent);
      }
      this.pending = this.pending.concat(this.code.mentions('default', [from]));
    }
  }

  private round(): void {
    const names = this.pending.filter((name) => !this.seen.has(name) && this.seen.add(name));
    this.pending = [];
    const meanings = names.map((name) => ({ name, ends: meaningOf(this.code.checker, name).ends }));
    const holders = meanings.flatMap(({ name, ends }) => (this.record(name, ends) && holderOf(name)) || []);
    // `{ save }` may be how an interface is implemented, which adds to what the names seen so far can mean.
    const standIns = meanings.flatMap(({ name, ends }) => {
      const holder = holderOf(name);
      const units = holder && holders.includes(holder) ? this.unitsBehind(ends) : [];
      return units.flatMap(([unit]) => overriddenBy(this.code, holder!).map((standIn) => [standIn, unit] as const));
    });
    for (const holder of holders) this.follow(holder);
    if (standIns.every(([standIn, unit]) => this.wanted.get(standIn)?.has(unit))) return;
    for (const [standIn, unit] of standIns) this.want(standIn, unit);
    this.pending = [...this.seen, ...this.pending];
    this.seen.clear();
    this.found.length = this.unknown.length = 0;
  }

  private unitsBehind(ends: ts.Node[]): [unit: Unit, declared: Unit][] {
    return ends.flatMap((end) => {
      const declared = unitDeclaredBy(end);
      return [...((declared && this.wanted.get(declared)) ?? [])].map((unit): [Unit, Unit] => [unit, declared!]);
    });
  }

  private record(name: ts.Node, ends: ts.Node[]): boolean {
    const behind = this.unitsBehind(ends);
    for (const unit of new Set(behind.map(([one]) => one))) {
      const isDirect = behind.some(
        ([one, declared]) => one === unit && (declared === unit || declared === unit.parent),
      );
      this.found.push({ name, unit, via: isDirect ? undefined : behind.find(([one]) => one === unit)![1] });
    }
    if (ends.length === 0 && nameNodeOf(name.parent) === name) this.unknown.push(name);
    return behind.length > 0;
  }

  private follow(holder: ts.Node): void {
    const name = isAssignment(holder) ? nameNodeOf(holder.left) : (holder as ts.NamedDeclaration).name;
    if (isDefaultExport(holder) || (name && lastName(name) === 'default')) this.lookAtImporters(holder);
    else if (name && 'text' in name) this.lookFor(name.text, holder);
  }
}
