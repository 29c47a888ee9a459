// Asks TypeScript's checker whether a switch or map is over an enum, and whether a new value would fail to compile.
import { ts } from 'ts-morph';
import { CodeProject } from '../../compiler/project.js';
import type { Snapshot } from '../../git/snapshot.js';
import { isCompound } from '../../infer/worth.js';
import { descendants } from '../../trace/syntax.js';
import type { EnumUse } from '../lead.js';

const descendantsOf = (root: ts.Node): ts.Node[] => [...descendants(root)];

/** The `status` of each `labels[status]` in the file that gives this object the name `labels`. */
function lookupsIn(object: ts.ObjectLiteralExpression): ts.Expression[] {
  const name = ts.findAncestor(object, ts.isVariableDeclaration)?.name.getText();
  return descendantsOf(object.getSourceFile()).flatMap((node) =>
    ts.isElementAccessExpression(node) && node.expression.getText() === name ? node.argumentExpression : [],
  );
}

class Question {
  private readonly words: Set<string | undefined>;

  constructor(
    private readonly pair: EnumUse,
    private readonly project: CodeProject,
  ) {
    this.words = new Set(pair.from.members.flatMap(({ name, value }) => [name, value ?? name]));
  }

  private isOn(check: 'noImplicitAny' | 'strictNullChecks'): boolean {
    const { path } = this.pair.to;
    const { options } = this.project.configs.of(path)[0]!;
    return /\.[cm]?tsx?$/.test(path) && Boolean(options[check] ?? options.strict);
  }

  /** The enum itself, one of its members, or a union of exactly its literals. */
  private isOurs(node: ts.Node): boolean {
    const { from } = this.pair;
    const type = this.project.checker.getTypeAtLocation(node).getNonNullableType();
    const parts = type.isUnion() ? type.types : [type];
    const declaration = parts[0]?.symbol?.valueDeclaration;
    if (declaration && ts.isEnumMember(declaration)) {
      return (
        declaration.parent.name.text === from.name && this.project.pathOf(declaration.getSourceFile()) === from.path
      );
    }
    // Until its library is installed, a type inferred from a schema is known by its annotation alone.
    if (type.flags & ts.TypeFlags.Any) {
      const declared = this.project.checker.getSymbolAtLocation(node)?.valueDeclaration as ts.HasType | undefined;
      return declared?.type?.getText() === from.name;
    }
    if (type.aliasSymbol && type.aliasSymbol.name !== from.name) return false;
    return parts.length > 1 && parts.every((part) => part.isLiteral() && this.words.has(String(part.value)));
  }

  private demandsNever(node: ts.Node): boolean {
    if (node.kind === ts.SyntaxKind.NeverKeyword)
      return ts.isSatisfiesExpression(node.parent) || ts.isVariableDeclaration(node.parent);
    const isNever = (argument: ts.Expression): boolean =>
      !ts.isAsExpression(argument) &&
      Boolean((this.project.checker.getContextualType(argument)?.flags ?? 0) & ts.TypeFlags.Never);
    return (ts.isCallExpression(node) || ts.isNewExpression(node)) && Boolean(node.arguments?.some(isNever));
  }

  /** With no default and nothing after it, a missing case would leave a function without its promised result. */
  private mustReturn({ parent: body }: ts.SwitchStatement): boolean {
    if (!ts.isFunctionLike(body.parent)) return false;
    const { options } = this.project.configs.of(this.pair.to.path)[0]!;
    const promised = body.parent.type?.getText() ?? 'any';
    const isPromised = this.isOn('strictNullChecks') && !/\b(?:void|undefined|any|unknown)\b/.test(promised);
    return Boolean(options.noImplicitReturns) || isPromised;
  }

  /** A missing case would leave `let result;` without a value, which a strict compiler reports where it is used. */
  private mustAssign({ caseBlock: { clauses } }: ts.SwitchStatement): boolean {
    const isUnset = (node: ts.Node): boolean => {
      if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return false;
      const variable = this.project.checker.getSymbolAtLocation(node.left)?.valueDeclaration;
      if (!variable || !ts.isVariableDeclaration(variable)) return false;
      return !variable.initializer && !/\b(?:undefined|any|unknown)\b/.test(variable.type?.getText() ?? '');
    };
    const assigns = (clause: ts.Node): boolean => descendantsOf(clause).some(isUnset);
    return (
      this.isOn('strictNullChecks') &&
      clauses.every((one) => ts.isCaseClause(one) && (one.statements.length === 0 || assigns(one)))
    );
  }

  private isUncheckedSwitch(node: ts.SwitchStatement): boolean {
    const { clauses } = node.caseBlock;
    if (!this.isOurs(node.expression)) {
      return clauses.some((clause) => ts.isCaseClause(clause) && this.isOurs(clause.expression));
    }
    if (this.mustAssign(node)) return false;
    const siblings = ts.isBlock(node.parent) ? node.parent.statements : [node];
    const fallback = [...clauses.filter(ts.isDefaultClause), ...siblings.slice(siblings.indexOf(node) + 1)];
    if (fallback.length > 0) return !fallback.flatMap(descendantsOf).some((one) => this.demandsNever(one));
    return !(descendantsOf(node).some((one) => ts.isReturnStatement(one) && one.expression) && this.mustReturn(node));
  }

  /** With no type to widen an object, a strict compiler reports the lookup of a key that it lacks. */
  private isLookupChecked(object: ts.ObjectLiteralExpression): boolean {
    const variable = ts.findAncestor(object, ts.isVariableDeclaration);
    if (!variable || variable.type || !this.isOn('noImplicitAny')) return false;
    const isShared = (ts.getCombinedModifierFlags(variable) & ts.ModifierFlags.Export) !== 0;
    const keys = lookupsIn(object);
    return (
      keys.some((key) => !ts.isAsExpression(key) && !ts.isLiteralExpression(key)) ||
      (isShared && variable.getText().includes('as const'))
    );
  }

  private isUncheckedObject(node: ts.ObjectLiteralExpression): boolean {
    const keys = node.properties.flatMap(({ name }) => name ?? []);
    const isOwnKey = (key: ts.PropertyName): boolean =>
      ts.isComputedPropertyName(key) ? this.isOurs(key.expression) : this.words.has(key.text);
    if (keys.length < 2 || !keys.every(isOwnKey)) return false;
    // Inside a function, a few plain keys match by chance too easily.
    const { from, to } = this.pair;
    const isMeant = to.kind === 'value' || keys.some(ts.isComputedPropertyName) || to.text.includes(from.name);
    const isTelling = keys.length > 2 && keys.some((key) => isCompound({ name: key.getText() }));
    if (!isMeant && !isTelling && !lookupsIn(node).some((key) => this.isOurs(key))) return false;
    // `as` lets keys be left out, whereas an annotation or `satisfies` demands all that the type requires.
    if (ts.isAsExpression(node.parent) && !ts.isConstTypeReference(node.parent.type)) return true;
    if (this.isLookupChecked(node)) return false;
    const expected = this.project.checker.getContextualType(node);
    return !expected?.getProperties().some(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  }

  private isMapOfValues({ expression, arguments: given }: ts.NewExpression): boolean {
    const entries = given?.[0];
    if (expression.getText() !== 'Map' || !entries || !ts.isArrayLiteralExpression(entries)) return false;
    const keys = entries.elements.flatMap((one) => (ts.isArrayLiteralExpression(one) && one.elements[0]) || []);
    const isOwnKey = (key: ts.Node): boolean =>
      ts.isStringLiteralLike(key) ? this.words.has(key.text) : this.isOurs(key);
    return keys.length > 1 && keys.every(isOwnKey);
  }

  isUnchecked(file: ts.SourceFile): boolean {
    const { startLine, endLine } = this.pair.to;
    return descendantsOf(file).some((node) => {
      const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
      if (line < startLine || line > endLine) return false;
      if (ts.isSwitchStatement(node)) return this.isUncheckedSwitch(node);
      if (ts.isObjectLiteralExpression(node)) return this.isUncheckedObject(node);
      return ts.isNewExpression(node) && this.isMapOfValues(node);
    });
  }
}

export function uncheckedAmong(pairs: EnumUse[], root: string, snapshot: Snapshot): EnumUse[] {
  const project = new CodeProject(root, snapshot);
  const known = pairs.filter(({ to }) => project.scripts.has(to.path));
  const files = project.load(known.map(({ to }) => to.path));
  return known.filter((pair, index) => new Question(pair, project).isUnchecked(files[index]!.compilerNode));
}
