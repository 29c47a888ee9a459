// The fields, values, parameters and entries of Dart's declarations.
import { ofSort, sortOfMarked } from '../member-sorts.js';
import type { Member } from '../member.js';
import { entry, enumerator, listedValues, typed } from '../tree/members.js';
import { type Node, childrenOf, field, literalOf, nameOf, siblingsBefore, typeText } from '../tree/nodes.js';

export const VARIABLES = ['initialized_identifier_list', 'static_final_declaration_list'];

export const identifiersOf = (node: Node | undefined): string[] =>
  childrenOf(node, 'identifier').map(({ text }) => text);

/** A type is written as a run of siblings: `List`, `<int>`, `?`. */
function typeAmong(nodes: Node[]): string | undefined {
  const parts = nodes.filter(({ type }) => type.includes('type') && type !== 'inferred_type');
  return parts.map(typeText).join('') || undefined;
}

export function parametersOf(signature: Node): Member[] {
  const list = childrenOf(signature, 'formal_parameter_list');
  return [...list, ...childrenOf(list[0], 'optional_formal_parameters')]
    .flatMap((group) => childrenOf(group, 'formal_parameter'))
    .flatMap((parameter): Member[] => {
      const name = identifiersOf(parameter).at(-1) ?? identifiersOf(childrenOf(parameter).at(-1)).at(-1);
      return name ? [{ role: 'parameter', name, type: typeAmong(childrenOf(parameter)) }] : [];
    });
}

/** freezed makes a field of each parameter of `factory Order(...) = _Order`, and a case of each named factory. */
function generatedBy(factory: Node): Member[] {
  const [, name] = identifiersOf(factory);
  return name ? enumerator(name) : parametersOf(factory).map((one) => ({ ...one, role: 'field' }));
}

function member(node: Node, isFreezed: boolean): Member[] {
  if (node.type === 'enum_constant') {
    const strings = node.descendantsOfType('string_literal');
    return enumerator(nameOf(node), /^@Deprecated/.test(node.text) ? strings[1] : strings[0]);
  }
  return childrenOf(node).flatMap((part): Member[] => {
    if (/^(?:function|getter)_signature$/.test(part.type)) return typed('method', nameOf(part));
    if (isFreezed && part.type === 'redirecting_factory_constructor_signature') return generatedBy(part);
    if (!VARIABLES.includes(part.type)) return [];
    const type = typeAmong(childrenOf(node));
    const marks = [...siblingsBefore(node, 'annotation'), ...node.children.filter((one) => one.id !== part.id)];
    const sort = sortOfMarked(marks);
    return childrenOf(part).flatMap((one) =>
      identifiersOf(one)
        .slice(0, 1)
        .map((name) => ({ role: 'field', name, type, sort })),
    );
  });
}

const bodyOf = (node: Node): Node[] => childrenOf(childrenOf(node, 'class_body', 'enum_body', 'extension_body')[0]);

/** The subclasses of a sealed class are its cases, as an enum's values are. */
export function casesOf(node: Node): string[] {
  if (!childrenOf(node, 'sealed').length) return [];
  const extendsIt = (one: Node): boolean =>
    childrenOf(one, 'superclass', 'interfaces').some((list) =>
      childrenOf(list, 'type_identifier').some(({ text }) => text === nameOf(node)),
    );
  return childrenOf(node.tree.rootNode, 'class_definition')
    .filter(extendsIt)
    .map((one) => nameOf(one)!);
}

const isFreezed = (node: Node): boolean => childrenOf(node, 'annotation').some(({ text }) => /freezed/i.test(text));

export const membersOfType = (node: Node): Member[] => [
  ...bodyOf(node).flatMap((one) => member(one, isFreezed(node))),
  ...casesOf(node).flatMap((name) => ofSort('case', enumerator(name))),
];

export function membersOfValue(value: Node | undefined): Member[] {
  if (!/^(?:list|set_or_map)_literal$/.test(value?.type ?? '')) return [];
  return childrenOf(value).flatMap((item) => {
    if (item.type !== 'pair') return listedValues([item]);
    return entry(literalOf(field(item, 'key')) ?? /(\w+)\s*:/.exec(item.text)?.[1], field(item, 'value'));
  });
}
