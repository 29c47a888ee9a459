// Which declarations are constants, and where a name is used.
import type { Declaration, Span } from '../model.js';
import type { Node } from '../tree/nodes.js';
import { type Program, ancestorsOf, offsetsOf, scopeOf } from './scopes.js';

const IDENTIFIERS = [
  'identifier',
  'constant',
  'name',
  'shorthand_property_identifier',
  'simple_identifier',
  'identifier_dollar_escaped',
  'variable_name',
];
const LOCAL_BINDING = /(?:\b(?:const|let|var) |\$)$/;
const OWN_MEMBER = /\b(?:this|[A-Z]\w*)(?:\.|->)(#?\w+)/g;
/** PHP's way to reach a variable of the file. */
const GLOBALS = /\bglobal \$[^;]*/g;
/** A constant in a string that the parser does not look into: Rust's `"{LIMIT}"`, Kotlin's `"$LIMIT"`. */
const INTERPOLATED = /(?<=\{)[A-Z][A-Z\d_]+(?=[}:])|(?<=\$)[A-Z][A-Z\d_]+/g;
/** Which function happens to be the only one that logs is an accident. */
const LOGGER = /^_?log(?:ger)?$/i;
const IMPORT = /^[^=]*=\s*(?:await\s+)?(?:require|import)\s*\([^()]*\)[\w.;]*$/;

/** Rust and Kotlin. The other grammars that give their root this name have no such strings. */
const hidesInterpolations = (root: Node): boolean => root.type === 'source_file';

/** The names that some code reads, without those that it calls or binds itself. */
export function namesReadIn({ root, text }: Program, span: Span): string[] {
  const [read, bound] = [new Set<string>(), new Set<string>()];
  for (const node of (root.descendantForIndex(span.start, span.end) ?? root).descendantsOfType(IDENTIFIERS)) {
    const [start, end] = [node.startIndex, node.endIndex];
    // What stands first is the router of a route, as in `app.get(...)` and `@app.get(...)`.
    const isRouter = start === span.start || text[start - 1] === '@';
    if (start < span.start || end > span.end || text[end] === '(' || isRouter) continue;
    const before = text.slice(Math.max(start - 7, 0), start);
    // A `$` marks a local variable in PHP, but not in a shell script.
    const isBound = LOCAL_BINDING.test(before) && !before.endsWith('::$') && node.type !== 'variable_name';
    (isBound ? bound : read).add(text.slice(start, end));
  }
  const code = text.slice(span.start, span.end);
  for (const [, member] of code.matchAll(OWN_MEMBER)) read.add(member!);
  if (hidesInterpolations(root)) for (const [name] of code.matchAll(INTERPOLATED)) read.add(name);
  const globals =
    code
      .match(GLOBALS)
      ?.join()
      .match(/(?<=\$)\w+/g) ?? [];
  return [...[...read].filter((name) => !bound.has(name)), ...globals];
}

export const isImport = ({ text }: Program, { spans: [span] }: Declaration): boolean =>
  IMPORT.test(text.slice(span!.start, span!.end));

/** A value that is given where it is declared. In a class it must also be marked as fixed, or it is a field. */
export function isConstant(program: Program, { kind, name, spans: [span] }: Declaration): boolean {
  const code = program.text.slice(span!.start, span!.end);
  if (kind !== 'value' || /^(?:\w+(?:\(\w+\))? )*(?:mod|module|namespace) \w/.test(code)) return false;
  if (/^#?\s*define\b/.test(code)) return true;
  const at = code.indexOf('=', code.indexOf(name));
  if (at === -1 || IMPORT.test(code) || LOGGER.test(name)) return false;
  const scope = scopeOf(program, span!);
  if (!scope || program.functions.includes(scope.type)) return true;
  return /\b(?:const|constexpr|static|final|readonly)\b/.test(code.slice(0, at)) || !/\p{Ll}/u.test(name);
}

/** Whether code outside `spans` uses a constant. With `hasNamesakes`, only its own class is looked at. */
export function isUsedOutside(program: Program, constant: Declaration, spans: Span[], hasNamesakes: boolean): boolean {
  const { root, text } = program;
  const scope = (hasNamesakes && scopeOf(program, constant.spans[0]!)) || root;
  return offsetsOf(constant.name, text).some((at) => {
    if (at < scope.startIndex || at >= scope.endIndex || spans.some(({ start, end }) => start <= at && at < end)) {
      return false;
    }
    const [mention, parent] = ancestorsOf(root, { start: at, end: at + constant.name.length });
    if (!mention || parent?.type === 'export_specifier') return false;
    if (mention.type === 'string_content') return hidesInterpolations(root) && text[at - 1] === '{';
    // A macro's text is not parsed.
    return /identifier|^(?:constant|name|variable_name|preproc_arg)$/.test(mention.type);
  });
}
