// What the names in a file stand for, as far as that can be told without running it.
import { groupBy, once } from '../../support/collections.js';
import { type Node, childrenOf, field } from '../tree/nodes.js';

export interface Binding {
  name: string;
  node: Node;
  /** Absent for a parameter. A function's value is itself. */
  value: Node | undefined;
  scope(): Node | undefined;
}

const FUNCTIONS = ['function_declaration', 'function_definition', 'method_declaration', 'method_definition'];
const VARIABLES = [
  ...['variable_declarator', 'assignment_expression', 'public_field_definition', 'field_definition', 'assignment'],
  ...['short_var_declaration', 'assignment_statement', 'var_spec', 'const_spec', 'enum_assignment'],
];
const CLASSES = ['class_declaration', 'class_definition'];
const PARAMETERS = ['formal_parameters', 'parameters', 'parameter_list', 'arrow_function'];
const SCOPE =
  /^(?:statement_block|class_body|function_definition|func_literal|function_declaration|method_declaration)$/;
const TRANSPARENT = /^(?:parenthesized|as|satisfies|non_null|await)_expression$|^expression_list$/;

export const contains = (outer: Node, inner: Node): boolean =>
  outer.startIndex <= inner.startIndex && inner.endIndex <= outer.endIndex;

export function bare(node: Node | undefined): Node | undefined {
  while (node && TRANSPARENT.test(node.type)) node = childrenOf(node)[0];
  return node;
}

/** The two halves of `a.b`, in any of the grammars. */
export function memberOf(node: Node | undefined): { object: Node; name: string } | undefined {
  if (!node || !/^(?:member_expression|attribute|selector_expression|field_access)$/.test(node.type)) return undefined;
  return { object: node.firstNamedChild!, name: node.lastNamedChild!.text };
}

/** The name in a parameter, with or without a type. */
export const parameterName = (parameter: Node | undefined): Node | undefined =>
  parameter?.type === 'identifier'
    ? parameter
    : (field(parameter, 'pattern') ?? field(parameter, 'name') ?? childrenOf(parameter, 'identifier')[0]);

function scopeOf(node: Node): Node | undefined {
  for (let outer = node.parent; outer; outer = outer.parent) {
    // Go's blocks are scopes. Python's, which have no braces, are not.
    if (SCOPE.test(outer.type) || (outer.type === 'block' && outer.firstChild?.type === '{')) return outer;
  }
  return undefined;
}

function bindingsAt(node: Node): Binding[] {
  if (PARAMETERS.includes(node.type)) {
    const isArrow = node.type === 'arrow_function';
    const scope = once(() => (isArrow ? node : node.parent!));
    return (isArrow ? [field(node, 'parameter')] : childrenOf(node)).flatMap((parameter) => {
      const name = parameterName(parameter)?.text;
      return name ? [{ name, node: parameter!, value: undefined, scope }] : [];
    });
  }
  const listed = (side: Node | undefined): (Node | undefined)[] =>
    side?.type === 'expression_list' ? childrenOf(side) : [side];
  const targets = listed(field(node, 'name') ?? field(node, 'left') ?? field(node, 'property'));
  const values = VARIABLES.includes(node.type) ? listed(field(node, 'value') ?? field(node, 'right')) : [node];
  return targets.flatMap((target, index) => (target && values[index] ? bindingOf(node, target, values[index]) : []));
}

function bindingOf(node: Node, target: Node, value: Node): Binding {
  const isMember = /field_definition|^method_/.test(node.type);
  const name = (isMember ? 'this.' : '') + target.text;
  // `this.router = ...` in a constructor holds for the whole class.
  const scope = (): Node | undefined =>
    name.includes('.') || /^assignment_/.test(node.type) ? classOf(node) : scopeOf(node);
  return { name, node, value: bare(value), scope: once(scope) };
}

export function classOf(node: Node): Node | undefined {
  let outer = node.parent;
  while (outer && !CLASSES.includes(outer.type)) outer = outer.parent;
  return outer ?? undefined;
}

export class Bindings {
  private readonly all: Binding[];
  private readonly byName: Map<string, Binding[]>;

  constructor(readonly root: Node) {
    const nodes = root.descendantsOfType([...FUNCTIONS, ...CLASSES, ...VARIABLES, ...PARAMETERS]);
    this.all = nodes.flatMap(bindingsAt);
    this.byName = groupBy(this.all, ({ name }) => name);
  }

  /** In the innermost scope that has the name, the last binding before the use, or else the first. */
  find(use: Node, name = use.text): Binding | undefined {
    const startOf = (binding: Binding): number => binding.scope()?.startIndex ?? -1;
    const visible = (this.byName.get(name) ?? []).filter(
      (binding) => contains(binding.scope() ?? this.root, use) && !(binding.value && isOwnValue(binding, use)),
    );
    const innermost = visible.reduce((start, binding) => Math.max(start, startOf(binding)), -1);
    const nearest = visible.filter((binding) => startOf(binding) === innermost);
    return nearest.findLast(({ node }) => node.startIndex <= use.startIndex) ?? nearest[0];
  }

  /** What a name is bound to, or the node itself. */
  valueOf(node: Node | undefined): Node | undefined {
    const plain = bare(node);
    return (plain && (plain.type === 'identifier' || memberOf(plain)) && this.find(plain)?.value) || plain;
  }

  named(name: string): Binding[] {
    return this.byName.get(name) ?? [];
  }

  /** The names of the variables and functions that a node is part of, outermost first. */
  namesAround(node: Node): string[] {
    const around = this.all.filter(
      (binding) => binding.node.startIndex <= node.startIndex && contains(binding.node, node),
    );
    return around.map(({ name }) => name);
  }
}

/** In `r := r.Group("/a")`, the second `r` is an earlier one. */
const isOwnValue = ({ node }: Binding, use: Node): boolean => VARIABLES.includes(node.type) && contains(node, use);
