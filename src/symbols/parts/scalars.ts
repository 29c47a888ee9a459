// The constants with a plain value that a value or a type names, as `[READ, WRITE]` and `max_length=LIMIT` do,
// and the lists that define its fields, as in `choices=CHOICES`.
import type { Declaration, Reference } from '../model.js';
import { field } from '../tree/nodes.js';
import { isShapeValue } from './leaf-values.js';
import { type Program, ancestorsOf } from './scopes.js';

/** A literal, a name in capitals, or a sum or product. */
const SCALAR = /(?:[\w@$]?["'`]|:\w|-?\d|[Tt]rue\b|[Ff]alse\b|[A-Z][A-Z\d_]+;?$|\w+ [-+*/] \w)/.source;
/** A type may stand between the name and its value. */
const BINDING = String.raw`(?<![\w$])([\w$]+)(?:\[\])?(?: *:[^=\n]{1,40})? *=\s*|#\s*define +(\w+)[ \t(]+|\bdefine\(['"](\w+)['"], *`;
const TYPED_IN_GO = String.raw`^(?=(?:\t|const |var )(\w+) +[\w.]+ += *${SCALAR})`;
const SCALAR_BINDING = new RegExp(`${TYPED_IN_GO}|(?:${BINDING})(?=${SCALAR})`, 'gm');
/** A list, a tuple, a set or a map, as `[`, `%w[`, `List.of(` and `new Set([` begin one. */
const LIST =
  /(?:[[({]|%[wi]|new (?:Set|Map)\b|(?:\w+\.(?:of|asList|freeze)|\w+Of|array|frozenset|set|tuple|list|sorted)\(|\w+ \+ \[)/
    .source;
const LIST_BINDING = new RegExp(`(?:${BINDING})(?=${LIST})`, 'gm');
const DOTTED_NAME = /(?<![\w.])(?:\w+(?:\.|::))*(\w+)/g;
const KEY_BEFORE = /(\w+)["']?\s*(?::|=>|=| to )\s*$/;
const NESTED_FUNCTION = /^(?:arrow_function|lambda|do_block|closure_expression|arrow_expression_clause)$/;

interface LikelyConstants {
  scalars: Set<string>;
  lists: Set<string>;
}

/** Goes by the text alone, so that most values need no walk of the tree. */
export function likelyConstantsIn(text: string): LikelyConstants {
  const bound = (binding: RegExp): Set<string> =>
    new Set([...text.matchAll(binding)].map((match) => match.slice(1).find(Boolean)!));
  return { scalars: bound(SCALAR_BINDING), lists: bound(LIST_BINDING) };
}

/** A field's definition takes the list: in a type, or under a key of a call that may build a schema. */
function definesField(kind: Declaration['kind'], ancestors: string[]): boolean {
  const key = ancestors.findIndex((type) => /^(?:pair|keyword_argument)$/.test(type));
  return kind === 'type' || (key !== -1 && ancestors.slice(key).some((type) => type.startsWith('argument')));
}

/** As a literal there would be, the value of a key is no part of the shape, unless it is an argument or says more. */
function isLeaf(before: string, ancestors: string[]): boolean {
  const key = KEY_BEFORE.exec(before)?.[1];
  if (!key || /^[A-Z]/.test(key) || isShapeValue(key, '', true)) return false;
  return (
    ancestors.some((type) => /^(?:pair|array_element_initializer|field_initializer)$/.test(type)) &&
    !ancestors.some((type) => type.startsWith('argument'))
  );
}

export function scalarsReadIn(
  { root, text, functions }: Program,
  { kind, spans }: Declaration,
  likely: () => LikelyConstants,
): Reference[] {
  const span = spans[0]!;
  const code = text.slice(span.start, span.end);
  if (kind !== 'value' && kind !== 'key' && kind !== 'type') return [];
  const references: Reference[] = [];
  let endOfFunction = 0;
  for (const { 0: written, 1: name, index } of code.matchAll(DOTTED_NAME)) {
    const end = span.start + index + written.length;
    // A name before `=` is being bound, and a small one before `:` is a key.
    const isKey = /^[a-z]/.test(written) ? /^(?:\(|: | *=(?![=>]))/ : /^(?:\(| *=(?![=>]))/;
    const { scalars, lists } = likely();
    if (end <= endOfFunction || !(scalars.has(name!) || lists.has(name!)) || isKey.test(text.slice(end, end + 40)))
      continue;
    const start = end - name!.length;
    const around = ancestorsOf(root, { start, end }).filter((node) => node.startIndex >= span.start);
    endOfFunction =
      around.findLast(({ type }) => functions.includes(type) || NESTED_FUNCTION.test(type))?.endIndex ?? 0;
    if (endOfFunction > 0) continue;
    // A field or a variant may share its name with a constant.
    if (written === name && field(around[1], 'name')?.startIndex === start) continue;
    const ancestors = around.map(({ type }) => type);
    if (!scalars.has(name!) && !definesField(kind, ancestors)) continue;
    const isName = /^(?!property_).*(?:identifier.*|constant|name)$/.test(ancestors[0] ?? '') || written !== name;
    // Kotlin's parser does not look into `"$version"`, nor C's into a macro.
    const isUnparsed = ancestors[0] === 'preproc_arg' || (root.type === 'source_file' && text[start - 1] === '$');
    if (!isUnparsed && (!isName || /comment|string/.test(ancestors[0] ?? ''))) continue;
    const before = text.slice(Math.max(span.start, end - written.length - 60), end - written.length);
    const path = written.replaceAll('::', '.').replace(/^(?:this|self|Self|static)\./, '');
    references.push({ name: path, isNested: true, inBody: isLeaf(before, ancestors) });
  }
  // The first to name a constant decides whether it is in the shape.
  return references.sort((a, b) => Number(a.inBody) - Number(b.inBody));
}
