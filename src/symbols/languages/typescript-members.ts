import { marked, withPrivacy } from '../member-sorts.js';
import type { Member, MemberRole } from '../member.js';
import { alternatives, enumerator, typed } from '../tree/members.js';
import { type Node, childrenOf, field, nameOf, typeText } from '../tree/nodes.js';
import {
  DEFERRING_BUILDER,
  argumentsOf,
  keyText,
  propertyOf,
  returnedBy,
  stringOf,
  unwrap,
} from './typescript-nodes.js';
import { tableNamesOf } from './typescript-tables.js';

function annotated(role: MemberRole, name: string | undefined, node: Node): Member[] {
  const optional = node.children.some((child) => child.type === '?');
  const type = typeText(field(node, 'type'));
  return name ? [{ role, name, type: optional ? `${type ?? 'any'} (optional)` : type }] : [];
}

function parameter(node: Node): Member[] {
  const pattern = field(node, 'pattern') ?? field(node, 'left') ?? node;
  if (pattern.type !== 'object_pattern') return annotated('parameter', pattern.text.replace(/^\.\.\./, ''), node);
  const names = childrenOf(pattern).map((part) => keyText(field(part, 'key') ?? field(part, 'left') ?? part));
  return names.flatMap((name) => (name ? [{ role: 'parameter', name }] : []));
}

export function parametersOf(callable: Node): Member[] {
  const single = field(callable, 'parameter');
  return (single ? [single] : childrenOf(field(callable, 'parameters'))).flatMap(parameter);
}

const literal = (node: Node | undefined): string | undefined =>
  stringOf(node) ?? (node?.type === 'number' ? node.text : undefined);

function valueMember(node: Node | undefined): Member[] {
  const isWrapped = node?.type === 'call_expression' && /\b[lL]iteral$/.test(field(node, 'function')?.text ?? '');
  const name = literal(isWrapped ? argumentsOf(node)[0] : node);
  return name === undefined ? [] : [{ role: 'value', name }];
}

/** `constructor(private db: Db)` declares a field, and so does `this.db = db` in its body. */
function constructorFields(node: Node): Member[] {
  const assigned = childrenOf(field(node, 'body')).flatMap(({ text }) =>
    typed('field', /^this\.([\w$]+)\s*=(?!=)/.exec(text)?.[1]),
  );
  const declared = childrenOf(field(node, 'parameters'))
    .filter((one) => one.children.some((child) => /^(accessibility_modifier|readonly)$/.test(child.type)))
    .flatMap((one) => annotated('field', field(one, 'pattern')?.text, one));
  const stated = new Set(childrenOf(node.parent).map((member) => nameOf(member) ?? field(member, 'property')?.text));
  return [...declared, ...assigned.filter(({ name }) => !stated.has(name)).map(withPrivacy)];
}

/** A union of objects has the values of the field that tells them apart, besides their fields. */
function withTags(union: Node): Member[] {
  const options: Node[] = [];
  for (const pending = [union]; pending.length > 0;) {
    const node = pending.pop()!;
    if (node.type === 'union_type') pending.push(...childrenOf(node).reverse());
    else options.push(node);
  }
  const literalsOf = (option: Node): [string | undefined, string][] =>
    childrenOf(option, 'property_signature').flatMap((property): [string | undefined, string][] => {
      const [type] = childrenOf(field(property, 'type'));
      const value = type?.type === 'literal_type' ? stringOf(childrenOf(type)[0]) : undefined;
      return value === undefined ? [] : [[keyText(field(property, 'name')), value]];
    });
  const literals = options.map((option) => new Map(literalsOf(option)));
  const tag = [...(literals[0]?.keys() ?? [])].find((key) => literals.every((own) => own.has(key)));
  const tags = tag === undefined ? [] : literals.map((own): Member => ({ role: 'value', name: own.get(tag)! }));
  return [...tags, ...alternatives(options), ...options.flatMap(membersOfType)];
}

const isMark = ({ type }: Node): boolean => type === 'static' || type === 'decorator';

export function membersOfType(node: Node | undefined): Member[] {
  const name = keyText(field(node, 'name') ?? field(node, 'property'));
  switch (node?.type) {
    case undefined:
      return [];
    case 'property_signature':
      return annotated('field', name, node);
    case 'public_field_definition':
    case 'field_definition':
      return marked(
        node.children.filter(isMark),
        annotated('field', name, node),
        /^private /.test(node.text) ? 'unexported' : undefined,
      );
    case 'method_definition':
    case 'method_signature':
    case 'abstract_method_signature':
      return name === 'constructor' ? constructorFields(node) : [{ role: 'method', name: name ?? '' }];
    case 'enum_body':
      return childrenOf(node).map((member) => {
        const value = field(member, 'value');
        return { role: 'value', name: keyText(field(member, 'name') ?? member)!, value: literal(value) ?? value?.text };
      });
    case 'literal_type':
      return valueMember(childrenOf(node)[0]);
    case 'type_alias_declaration':
      return membersOfType(field(node, 'value'));
    case 'union_type':
      return withTags(node);
    case 'intersection_type':
    case 'parenthesized_type':
    case 'object_type':
    case 'interface_body':
    case 'class_body':
      return childrenOf(node).flatMap(membersOfType);
    default:
      return membersOfType(field(node, 'body'));
  }
}

/** Of `z.discriminatedUnion('type', [...])`: each option's literal, or its name if it is declared apart. */
const taggedOptions = (tag: Node | undefined, options: Node | undefined): Member[] =>
  childrenOf(options).flatMap((option) => {
    if (option.type === 'identifier') return enumerator(option.text);
    return valueMember(propertyOf(option.descendantsOfType('object')[0], stringOf(tag) ?? ''));
  });

/** The keys or values of a literal, also through builders such as `z.object({...}).strict()` and `z.enum([...])`. */
export function membersOfValue(node: Node | undefined, role: MemberRole = 'field'): Member[] {
  if (node?.type === 'array') return childrenOf(node).flatMap((item) => valueMember(unwrap(item)));
  if (node?.type === 'object') {
    return childrenOf(node).flatMap((entry): Member[] => {
      const name =
        entry.type === 'spread_element' ? undefined : keyText(field(entry, 'key') ?? field(entry, 'name') ?? entry);
      const value = unwrap(field(entry, 'value'));
      // A builder call states a type; any other value is only data.
      const type = value?.type === 'call_expression' ? typeText(value) : undefined;
      return name ? [{ role, name, type, value: literal(value) }] : [];
    });
  }
  if (node?.type !== 'call_expression' && node?.type !== 'new_expression') return [];
  const callee = field(node, 'function');
  const inherited = membersOfValue(field(callee, 'object'), role);
  const isOption = inherited.length > 0 && !/^(extend|keys|shape|merge)$/.test(field(callee, 'property')?.text ?? '');
  const args = argumentsOf(node).map(unwrap);
  const deferred = DEFERRING_BUILDER.test(callee?.text ?? '')
    ? args.flatMap((one) => (one ? returnedBy(one) : []))
    : [];
  if (/\b(?:discriminatedUnion|variant)$/.test(callee?.text ?? '')) return taggedOptions(args[0], args[1]);
  const own =
    (deferred.length ? deferred : args).find((one) => one?.type === 'object' || one?.type === 'array') ??
    deferred.find(({ type }) => type === 'call_expression');
  // The keys given to `pick` and `omit` are another schema's.
  if (/^(?:pick|omit)$/.test(field(callee, 'property')?.text ?? '')) return inherited;
  return [...inherited, ...(isOption ? [] : membersOfValue(own, tableNamesOf(node).length ? 'column' : role))];
}
