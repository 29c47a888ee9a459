// The strings that an expression stands for: literals, constants of the same file, templates, sums and lists.
import { type Node, childrenOf, field, nameOf } from '../tree/nodes.js';
import { type Bindings, bare, memberOf } from './bindings.js';

/** Stands for a part that another file, or the running program, supplies. */
export const UNKNOWN = '\0';

const STRING = /^(?:string|template_string|(?:interpreted_|raw_)?string_literal)$/;
const LIST = /^(?:array|list|tuple|set|element_value_array_initializer|literal_value)$/;
const VERB_CONSTANT = /(?:^|Method\.?)(get|post|put|patch|delete|head|options|trace|connect)$/i;
/** Constants that are made of constants can double in length at each step. */
const MAX_STEPS = 200;

/** `Paths.orders`, where `Paths` is an object, an enum or a class. */
function memberValue(use: Node, bindings: Bindings): Node | undefined {
  const names: string[] = [];
  let root = use;
  for (let member = memberOf(root); member; member = memberOf(root)) {
    names.unshift(member.name);
    root = member.object;
  }
  const holder = bindings.find(root)?.value;
  if (holder?.type === 'object') {
    const property = (object: Node | undefined, name: string): Node | undefined =>
      bare(
        field(
          childrenOf(object, 'pair').find((pair) => field(pair, 'key')?.text === name),
          'value',
        ),
      );
    return names.reduce<Node | undefined>(property, holder);
  }
  const last = names.at(-1)!;
  const owner = names.at(-2) ?? root.text;
  const isOwned = (node: Node): boolean =>
    [node.parent, node.parent?.parent, node.parent?.parent?.parent].some((outer) => nameOf(outer) === owner);
  return [...bindings.named(last), ...bindings.named(`this.${last}`)].find(({ node }) => isOwned(node))?.value;
}

export function stringsOf(expression: Node | undefined, bindings: Bindings): string[] {
  let steps = 0;
  const one = (node: Node | undefined): string => all(node)[0] ?? UNKNOWN;

  function literal(node: Node): string {
    let { text } = node;
    for (const hole of childrenOf(node, 'template_substitution', 'interpolation').reverse()) {
      const [start, end] = [hole.startIndex - node.startIndex, hole.endIndex - node.startIndex];
      text = text.slice(0, start) + one(childrenOf(hole)[0]) + text.slice(end);
    }
    return text.replace(/^\w*["'`]|["'`]$/g, '');
  }

  function all(wrapped: Node | undefined): string[] {
    const node = bare(wrapped);
    if (!node) return [];
    if (STRING.test(node.type) && node.namedChildCount < 2) return [literal(node)];
    if (++steps > MAX_STEPS) return [UNKNOWN];
    if (STRING.test(node.type)) return [literal(node)];
    if (LIST.test(node.type)) return childrenOf(node).flatMap(all);
    if (node.type === 'composite_literal' || node.type === 'literal_element')
      return all(node.lastNamedChild ?? undefined);
    if (node.type === 'concatenated_string' || field(node, 'operator')?.type === '+')
      return [childrenOf(node).map(one).join('')];
    if (node.type !== 'identifier' && !memberOf(node)) return [UNKNOWN];
    const value = bindings.find(node)?.value ?? (memberOf(node) && memberValue(node, bindings));
    if (value) return all(value);
    const verb = /[A-Z]{3}|Method/.test(node.text) ? VERB_CONSTANT.exec(node.text)?.[1] : undefined;
    return [verb?.toUpperCase() ?? UNKNOWN];
  }
  return all(expression);
}

/** Whether a string is known to be a URL's path, at least from some point on. */
export const isPath = (text: string): boolean => /^\0*\//.test(text);

export const mayBePath = (text: string): boolean => text === UNKNOWN || isPath(text);
