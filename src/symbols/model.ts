// What a language must supply. Everything else (matching ids, comparing sides) is shared.
import type { Node } from 'web-tree-sitter';
import type { Member, Sort } from './member.js';

/** Offsets into the source text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** A piece of code that matters. Comments, layout and optional separators yield none. */
export interface Token {
  /** For a string, its content, spelt the same in every quote style. */
  text: string;
  /** What it is compared by, where several spellings are one, as with SQL's keywords. */
  canonical?: string;
  /** `nest` is no text but a bracket of the syntax tree, so that the same words in another structure differ. */
  kind: 'word' | 'string' | 'mark' | 'nest';
  start: number;
  /** In a function body, and so not part of the shape. */
  inBody?: boolean;
  /** Part of a docstring. A program can read it, so it is not cosmetic, but it is only prose. */
  isDoc?: boolean;
  /** A word of a sentence in markup. */
  isProse?: boolean;
  /** A parenthesis that says nothing beyond the `nest` tokens. */
  grouping?: boolean;
  /** Block depth, where indentation has meaning. */
  indent?: number;
  /** The types of syntax node from the construct that it is in down to itself: `pair first string`, `pair number`. */
  path?: string;
}

export interface Route {
  /** Upper case. Empty for a registration that takes every verb. */
  verbs: string[];
  /** With the prefixes that the same file declares, in any framework's spelling of parameters. */
  path: string;
  /** The start of `path` that those prefixes make up. An id may leave it out. */
  prefix: string;
  /** Whether another file may put a prefix before it, as with a router or blueprint. */
  mountable: boolean;
}

export type DeclarationKind = 'type' | 'function' | 'value' | 'table' | 'endpoint' | 'key' | 'section' | 'block';

/** A name that a declaration is built from. */
export interface Reference {
  /** With dots between its qualifiers. */
  name: string;
  /** The members that are taken, as by `Pick`. */
  only?: string[] | undefined;
  /** The members that are left, as by `Omit`. */
  except?: string[] | undefined;
  /** It is spread under a key, so its members belong to that key and not to the declaration. */
  isNested?: boolean | undefined;
  /** A subclass that a sealed type permits. It is a part of that type, but not of the other subclasses. */
  isCase?: boolean;
  /** The type is made of its values, as `(typeof CODES)[keyof typeof CODES]` is. */
  takesValues?: boolean;
  /** It is no more a part of the shape than the body or the value that uses it. */
  inBody?: boolean | undefined;
}

/** Declarations that agree in kind, owners, name and variant are parts of one: overloads, partial classes. */
export interface Declaration {
  kind: DeclarationKind;
  /** For an endpoint, `VERB /path`. */
  name: string;
  /** The enclosing packages, namespaces, classes or keys, outermost first. */
  owners: string[];
  /** With decorators and attributes, without leading comments. The first is where it is said to be. */
  spans: Span[];
  /** Tells apart namesakes that are not parts of one, such as `fmt` in two Rust traits. */
  variant?: string;
  /** For what is in a callback or a literal, where that starts: no name tells it from its namesakes in others. */
  container?: number;
  /** Other names that it answers to: an ORM model's table, an operation id, a heading's slug. */
  aliases?: string[];
  /** A commented-out option, a component's markup or a PHP file's variable: a namesake of any other sort is preferred to it. */
  isFallback?: boolean;
  /** An overload whose body is in another declaration. */
  isSignature?: boolean;
  /** Its spans are the statements that name an event. */
  isEvent?: boolean;
  route?: Route;
  /** Among the names of its whole file. */
  sort?: Sort | undefined;
  members?(): Member[];
  /** The names that it is built from, such as a base class. Those that its file declares are part of its node. */
  builtFrom?(): Reference[];
  /** Replaces the comparison by tokens, for formats with several spellings of one value. */
  print?(): string;
  /** Rewrites the tokens of the first span before they are compared, where that span holds more than its own. */
  retell?(tokens: Token[]): Token[];
  /** Replaces "everything but function bodies" as the shape. */
  shape?(): string;
}

export interface CodeBranch {
  /** Which sort of branch, and which side of it. */
  arm: string;
  /** A print of what it tests. */
  test: string;
}

/** What a program says of the code around its declarations. */
export interface Surroundings {
  /** The statements that add to a type or a constant, such as `APPS.append(...)`, each as a namesake of it. */
  extensionsOf(declaration: Declaration): Declaration[];
  namesReadIn(span: Span): string[];
  /** In a program with a syntax tree: the names that a value or a type reads and that may be constants with a plain value. */
  scalarsReadIn?(declaration: Declaration): Reference[];
  isConstant(declaration: Declaration): boolean;
  /** Only gives a name to another module, as `require` does. */
  isImport(declaration: Declaration): boolean;
  isUsedOutside(constant: Declaration, spans: Span[], hasNamesakes: boolean): boolean;
  /** Each `if`, `else` and `case` that the span is in. */
  branchesAround(span: Span): CodeBranch[];
  usesOf(name: string): Use[];
}

/** A macro invocation or a block of a DSL. */
export interface Use extends Span {
  /** The name is what is called. Otherwise it is among the arguments. */
  isInvoked: boolean;
}

/** One parsed file. The lists are asked for at most once, and only when a node needs them. */
export interface Outline {
  declarations(): Declaration[];
  /** A shortcut: at least the declarations that reach one of these lines. */
  declarationsOn?(lines: number[]): Declaration[];
  endpoints?(): Declaration[];
  /** Keys are too many to list with every lookup. Those that the key path cannot mean may be left out. */
  keys?(path: string): Declaration[];
  /** The statements that name an event. */
  statementsNaming?(name: string): Span[];
  surroundings?: Surroundings | undefined;
  tokens(span: Span): Token[];
  /** The text without its comments, where tokens respell or leave out some of what is written. */
  uncommented?(span: Span): string;
  /** The syntax tree of a program, in which migrations and the tables that they create are looked for. */
  root?: Node;
  /** Replaces the comparison of the whole file by tokens. */
  print?(): string;
  /** With `print`: the whole file's shape, where that leaves something out. */
  shape?(): string;
  /** Replaces the comparison of a range of lines by tokens. */
  printLines?(span: Span): string;
  /** There is a syntax error in the span, or anywhere if none is given. */
  isBroken?(span?: Span): boolean;
  dispose?(): void;
}

export interface Language {
  /** `text` has `\n` line ends. `path` is from the repository's root. Never throws on a syntax error. */
  parse(text: string, path: string): Outline | Promise<Outline>;
}

/** What to look for. */
export interface Target {
  /** A node's kind: `type`, `method`, `table`, `endpoint`, `event`, `block`, or any other. */
  kind: string;
  name: string;
  /** The constant that belongs to a type. */
  schema?: string;
  /** The line of the node's `loc`, which may be stale. */
  line?: number;
}
