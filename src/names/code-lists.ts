// The lists in some code: entries, keys, keyword arguments, case labels and match arms.
import { unlessTooDeep } from '../support/errors.js';
import { hasLetter } from '../support/spelling.js';
import type { MemberRole } from '../symbols/member.js';
import type { Span } from '../symbols/model.js';
import { type Node, childrenOf, literalOf } from '../symbols/tree/nodes.js';
import {
  ARGUMENTS,
  MAKES_LIST,
  containerIn,
  isContainer,
  keyAndValueOf,
  namesOfItems,
  plainNameOf,
  unwrapped,
} from './code-entries.js';
import { COMPARISONS, comparedIn, isArm, labelsOf, matchedIn, memberSubjectOf, subjectOf } from './code-labels.js';
import { type RunEntry, assignedBy, exportedBy, registeredBy } from './code-statements.js';
import { namesInString } from './code-strings.js';
import type { ListInFile } from './model.js';

const FUNCTION = /function|method|lambda|constructor_declaration|closure_expression/;
const SPREAD = /spread|splat|unpacking|^base_field|^rest_pattern/;
const CHOICE = /^(?:parenthesized|ternary|conditional|binary)_expression$/;
const LONGEST_CALLEE = 80;
const SAME_LITERALS = 3;
const SAME_NAMES = 6;

/** The end of what stands before the arguments, such as `parser.add_argument`. */
function calleeOf(container: Node): string {
  const call = container.parent!.type === 'call_suffix' ? container.parent!.parent! : container.parent!;
  const written = call.text.slice(0, container.startIndex - call.startIndex);
  return written.slice(-LONGEST_CALLEE).replace(/^[^]*\)|\s/g, '');
}

/** Arguments are a list in `List.of(a, b)`, and in any call with many of one kind: `permit(:a, :b, :c)`. */
function listedArguments(callee: string, items: Node[]): Node[] {
  if (/\bMap\.of$/.test(callee)) return items.filter((_, at) => at % 2 === 0);
  const types = new Set(items.map((item) => unwrapped(item).type));
  const isLiteral = hasLetter(items[0] && literalOf(unwrapped(items[0])));
  const isOfOneKind = types.size === 1 && items.length >= (isLiteral ? SAME_LITERALS : SAME_NAMES);
  return isOfOneKind || MAKES_LIST.test(callee) ? items : [];
}

/** Its entries, with those that it takes in on a condition: `...(isAdmin ? ['audit'] : [])`. */
function partsOf(container: Node): Node[] {
  // Swift has no node for an entry, so the keys and values are siblings.
  if (container.type === 'dictionary_literal') return container.childrenForFieldName('key');
  const spreadBy = (node: Node): Node[] =>
    childrenOf(node).flatMap((one) =>
      one.type === container.type ? partsOf(one) : CHOICE.test(one.type) ? spreadBy(one) : [],
    );
  // In Dart, `Plan.free` and `Flag(...)` are each a run of siblings, of which the last says what the item is.
  return childrenOf(container).flatMap((part) =>
    SPREAD.test(part.type) ? spreadBy(part) : part.nextSibling?.type === 'selector' ? [] : [part],
  );
}

class ListFinder {
  readonly lists = new Map<string, ListInFile>();

  constructor(
    private readonly span: Span,
    private readonly entersFunctions: boolean,
  ) {}

  private add(key: string, isNested: boolean, role: MemberRole, node: Node, name: string, alias?: string): void {
    if (node.startIndex < this.span.start || node.startIndex >= this.span.end) return;
    if (!this.lists.has(key)) this.lists.set(key, { names: [], rank: isNested ? 'nested' : 'outer' });
    this.lists.get(key)!.names.push({ name, role, alias, start: node.startIndex });
  }

  private addToRun(entry: RunEntry | undefined, isNested: boolean, role: MemberRole): void {
    if (entry) this.add(entry.run, isNested, role, entry.node, entry.name);
  }

  private visitItems(container: Node, items: Node[], isNested: boolean): void {
    const callee = ARGUMENTS.test(container.type) ? calleeOf(container) : undefined;
    const listed = callee === undefined ? items : listedArguments(callee, items);
    const names = new Map(namesOfItems(listed).map((name, at) => [listed[at], name]));
    if (callee && listed.length === 0) this.addToRun(registeredBy(callee, container, items), true, 'value');
    const subject = memberSubjectOf(container);
    for (const item of items) {
      const name = names.get(item);
      if (name) this.add(subject ? `labels ${subject}` : `items ${container.id}`, isNested, 'value', item, name);
      else this.visit(item, isNested);
    }
  }

  /** The keys below a key go by their path, and are one list however deep they lie. */
  private visitContainer(container: Node, isNested: boolean, above?: { path: string; list: string }): void {
    const parts = partsOf(container);
    const items = parts.filter((part) => !keyAndValueOf(unwrapped(part)));
    this.visitItems(container, items, isNested);
    for (const part of parts) {
      const [key, value] = keyAndValueOf(unwrapped(part)) ?? [];
      if (!key) continue;
      const name = plainNameOf(key);
      const path = above ? `${above.path}.${name}` : name;
      if (name) this.add(above?.list ?? `keys ${container.id}`, isNested, 'key', key, path!, above && name);
      const inner = value && name && containerIn(value);
      const list = above?.list ?? `paths ${container.id}`;
      if (inner && !ARGUMENTS.test(inner.type)) this.visitContainer(inner, true, { path: path!, list });
      else this.visit(value ?? part, true);
    }
  }

  visit(node: Node, isNested: boolean): void {
    const { type, startIndex, endIndex } = node;
    if (endIndex <= this.span.start || startIndex >= this.span.end) return;
    const isInside = startIndex >= this.span.start;
    if (isInside && !this.entersFunctions && FUNCTION.test(type)) return;
    // The body of a macro is a list only in square brackets, as in `vec![a, b]`.
    if (isContainer(node) && (type !== 'token_tree' || node.firstChild?.type === '[')) {
      if (isInside || !childrenOf(node).some((part) => this.encloses(part))) return this.visitContainer(node, isNested);
    }
    for (const name of namesInString(node)) this.add(`words ${node.id}`, isNested, 'value', node, name);
    if (type === 'object_pattern' && isInside) return this.visitContainer(node, true);
    this.addToRun(assignedBy(node), true, 'key');
    this.addToRun(exportedBy(node), isNested, 'name');
    for (const { subject, label } of matchedIn(node))
      this.add(`labels ${subject}`, isNested, 'value', label[1], label[0]);
    const hasLabels = isArm(node);
    for (const [name, label] of hasLabels ? labelsOf(node) : []) {
      this.add(`labels ${subjectOf(node)}`, isNested, 'value', label, name);
    }
    const compared = COMPARISONS.includes(type) && comparedIn(node);
    if (compared) this.add(`labels ${compared.subject}`, isNested, 'value', compared.label[1], compared.label[0]);
    for (const child of node.namedChildren)
      if (child.childCount > 0) this.visit(child, isNested || (hasLabels && isInside));
  }

  private encloses({ startIndex, endIndex }: Node): boolean {
    return startIndex <= this.span.start && endIndex >= this.span.end;
  }
}

/** The lists of a class are those outside its methods, so `entersFunctions` is false for it. */
export function listsInCode(root: Node, span: Span, entersFunctions = true): ListInFile[] {
  const finder = new ListFinder(span, entersFunctions);
  const lists = unlessTooDeep(() => {
    finder.visit(root.descendantForIndex(span.start, span.end) ?? root, false);
    return [...finder.lists.values()];
  });
  return lists ?? [];
}
