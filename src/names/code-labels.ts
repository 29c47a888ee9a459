// The labels of a switch, match or when, and the literals that an `if` compares with.
import { hasLetter } from '../support/spelling.js';
import { type Node, childrenOf, field, literalOf } from '../symbols/tree/nodes.js';
import { plainNameOf } from './code-entries.js';

const ARMS = (
  'switch_case case_clause expression_case type_case switch_label case_statement switch_section ' +
  'switch_expression_arm when in_clause match_arm match_conditional_expression when_entry switch_entry ' +
  'switch_statement_case switch_expression_case case_item'
).split(' ');

export const COMPARISONS = ['binary_expression', 'comparison_operator', 'binary', 'equality_expression'];

const ENDS_LABELS = /^(?::|=>|->|\)|then|if|when|where|where_keyword|guard|if_clause|when_clause|if_guard)$/;
const HOLDS_LABELS =
  /(?:_list|^(?:or|union|alternative|case|match|switch|constant|parenthesized)_pattern|^pattern|_label|^when_condition|^type_test)$/;
/** These wrap the value that is matched, and say nothing themselves. */
const TRANSPARENT = /^(?:Some|Ok|Err|Optional|some)$/;

/** `Shape::Circle(radius)`, `.circle(let radius)`, `let .circle(radius)`, `Circle { radius }` and `Circle c`. */
const VARIANT = /^(?:let |var )?(?:(?:\w*(?:\.|::))+(\p{L}\w*)|(\p{Lu}\w*))\s*(?:[({][^|]*|\s\w+)$/u;

/** In a shell script, a `case_statement` is the whole switch. */
export const isArm = (node: Node): boolean => ARMS.includes(node.type) && node.lastChild?.type !== 'esac';

/** The children before the arm's guard or body. The first may be the keyword, which in Ruby is `when`. */
function headOf(arm: Node): Node[] {
  const end = arm.children.findIndex(({ type }, at) => at > 0 && ENDS_LABELS.test(type));
  const head = arm.children.slice(0, end === -1 ? undefined : end);
  return head.filter(({ isNamed, isExtra, type }) => isNamed && !isExtra && !/^(?:case_builtin|modifiers)$/.test(type));
}

function labelsIn(pattern: Node): [name: string, node: Node][] {
  const { type, text } = pattern;
  // In Rust and Python a bare lower-case name catches everything else, as `let other` does in Swift.
  if (/^(?:match|case)_pattern$/.test(type) && /^[a-z_]\w*(?:$|\s+if\b)/.test(text)) return [];
  if (/^(?:let|var) \w+$/.test(text)) return [];
  const name = /^(?:word|extglob_pattern)$/.test(type) ? text.replace(/^\*$/, '') : plainNameOf(pattern);
  if (name) return [[name, pattern]];
  const [, qualified, variant = qualified] = VARIANT.exec(text) ?? [];
  if (variant && !TRANSPARENT.test(variant) && !type.endsWith('_list')) return [[variant, pattern]];
  if (HOLDS_LABELS.test(type)) return headOf(pattern).flatMap(labelsIn);
  return variant ? childrenOf(pattern).slice(1).flatMap(labelsIn) : [];
}

export const labelsOf = (arm: Node): [name: string, node: Node][] => headOf(arm).flatMap(labelsIn);

const tight = (node: Node | undefined): string => node?.text.replace(/[\s()]/g, '') ?? '';

/** What a switch is over. The labels of all the code that asks about one thing are one list. */
export function subjectOf(arm: Node): string {
  let outer = arm.parent;
  while (outer?.parent && /(?:body|block|group|rule|^compound_statement)$/.test(outer.type)) outer = outer.parent;
  return tight(field(outer, 'value') ?? field(outer, 'condition') ?? field(outer, 'subject') ?? childrenOf(outer)[0]);
}

/** For `kind === 'dry'` and `kind == Kind.DRY`. */
export function comparedIn(comparison: Node): { subject: string; label: [name: string, node: Node] } | undefined {
  const [left, operator, right] = [comparison.child(0), comparison.child(1), comparison.child(2)];
  if (!left || !right || !/^===?$/.test(operator!.type) || /^typeof\b/.test(left.text)) return undefined;
  const isLabel = (node: Node): boolean =>
    hasLetter(literalOf(node)) || /^[\w\\]+(?:\.|::)(?:\w+(?:\.|::))*[A-Z]\w*$/.test(node.text);
  const [subject, label] = isLabel(right) ? [left, right] : [right, left];
  const name = isLabel(label) ? plainNameOf(label) : undefined;
  return name ? { subject: tight(subject), label: [name, label] } : undefined;
}

/** For the list in Python's `kind in ('wash', 'dry')`. */
export const memberSubjectOf = (list: Node): string | undefined =>
  list.previousSibling?.type === 'in' ? tight(list.previousNamedSibling ?? undefined) : undefined;

/** For Rust's `matches!(kind, "wash" | Kind::Dry)`, whose patterns the grammar leaves as tokens. */
export function matchedIn(macro: Node): { subject: string; label: [name: string, node: Node] }[] {
  if (macro.type !== 'macro_invocation' || macro.firstChild!.text !== 'matches') return [];
  const tokens = macro.lastChild!.children.slice(1).filter(({ type }) => type !== 'token_tree');
  const comma = tokens.findIndex(({ type }) => type === ',');
  const subject = tokens.slice(0, comma).map(tight).join('');
  return tokens.flatMap((token, at) => {
    const name = at > comma && /^[|),]$/.test(tokens[at + 1]?.type ?? '') ? plainNameOf(token) : undefined;
    return name ? [{ subject, label: [name, token] }] : [];
  });
}
