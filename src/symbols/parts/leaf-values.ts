// In an object constant, the keys, the entries of lists and the values of an enum are its shape. Other values are not.
import { fold } from '../../support/spelling.js';
import { type Syntax, textOf } from '../tree/syntax.js';
import { openInitialisers } from './initialisers.js';

const ENTRY = /^(?:pair|keyed_element|array_element_initializer|field_initializer|initializer_pair|keyword_argument)$/;
const LITERAL =
  /string|^(?:number|integer|float|true|false|boolean|simple_symbol|(?:int|\w*integer|float|\w+_point|real|number|boolean)_literal)$/;
const OPERATION = /^(?:(?:unary|binary)(?:_expression|_operator)?|literal_element)$/;
const LIST = /^(?:array|list|tuple|set|array_expression)$/;
/** An item without a key, where lists and dictionaries are one type of syntax node. */
const ITEM = /^(?:literal_value literal_element|initializer_list initializer_list)$/;
/** These only hold their arguments. Any other call may build a schema, in which every option counts. */
const TRANSPARENT_CALL = /^(?:Object\.freeze|defineConfig|MappingProxyType|dict|\w*Map\.of)\b/;
/** Where a map is declared or made, its entries may be written as pairs: `[['a', 1]]`, `{ { "a", 1 } }`, `entry("a", 1)`. */
const MAKES_MAP = /^[^={[(]*\b(?:\w*Map|\w*Dictionary|\w*map)\s*(?:<|\.of|::from)|^new Map\(/;
const MAY_MAKE_MAP = /^(?:(?:field_)?declaration|(?:static|const)_item|(?:new|call)_expression)$/;
const PAIR = /^(?:array|tuple_expression|initializer_(?:list|expression)|argument_list)$/;
const TRANSLATED = /^(?:_+|t|u?gettext(?:_lazy)?)\(\s*["'][^()]*\)$/;

const STATES_TYPE = /^(?:type|format|required|nullable|allownull|optional|primarykey|unique)$/;
const TYPE_NAME = /^(?:string|int|integer|number|float|decimal|bool|boolean|date|datetime|array|object|json)$/;
const NAMES_ITEM = /^(?:name|id|key|value|kind|slug|code|path|field|column)$/;

const unquoted = (node: Syntax, text: string): string => textOf(node, text).replace(/^[:.'"`]|['"`]$/g, '');

/** Whether a literal under a key states a type, or names an item of a list. */
export function isShapeValue(key: string, value: string, isInList: boolean): boolean {
  return STATES_TYPE.test(fold(key)) || TYPE_NAME.test(value) || (isInList && NAMES_ITEM.test(fold(key)));
}

/** `{ Open: 'o' }` and `{ OPEN: 'o' }` stand in for enums. The fields of a Go struct have capitals anyway. */
function isEnumValue(entry: Syntax, key: string, value: string): boolean {
  if (entry.type !== 'pair' || !/^[A-Z]\w*$/.test(key)) return false;
  return /^[a-z][\w.:-]*$/i.test(value) ? !/^(?:true|false)$/i.test(value) : /^\d+$/.test(value) && /[a-z]/.test(key);
}

/** A literal, or little more: `-1`, `60 * 5`, `5 * time.Second`, `_("Open")`. */
function isLiteral(node: Syntax, text: string): boolean {
  if (LITERAL.test(node.type) || (node.type.includes('call') && TRANSLATED.test(textOf(node, text)))) return true;
  const operands = node.children.filter(({ type }) => /^\w/.test(type) && type !== 'selector_expression');
  return OPERATION.test(node.type) && operands.length > 0 && operands.every((one) => isLiteral(one, text));
}

/** The keys and values that a node pairs up: one for an entry, and several for a list in which they alternate. */
function pairsIn(node: Syntax, parent: Syntax, text: string, isInMap: boolean): [key: Syntax, value: Syntax][] {
  const parts = node.children.filter(({ type }) => !type.endsWith('comment'));
  const isEntry =
    ENTRY.test(node.type) ||
    (node.type === 'infix_expression' && textOf(parts[1]!, text) === 'to') ||
    (parent.type === 'initializer_expression' && parts[0]?.type === 'element_binding_expression');
  if (isEntry) return parts.length > 2 ? [[parts[0]!, parts.at(-1)!]] : [];
  const items = parts.filter(({ type }) => /^\w/.test(type));
  const isPair =
    isInMap && PAIR.test(node.type) && items.length === 2 && !/array|tuple|initializer|invocation/.test(items[0]!.type);
  const isListOfPairs = node.type === 'argument_list' && /^\w*Map\.of$/.test(text.slice(parent.start, node.start));
  if (!isPair && !isListOfPairs && node.type !== 'dictionary_literal') return [];
  return items.flatMap((item, at): [Syntax, Syntax][] => (at % 2 === 1 ? [[items[at - 1]!, item]] : []));
}

interface Place {
  isInList?: boolean;
  isUnderKey?: boolean;
  /** In a map, and not yet in one of its values. */
  isInMap?: boolean;
}

/** Marks the values that are no part of the shape. Those of `node` itself stay, since they are all that it is. */
export function markLeafValues(node: Syntax, text: string, place: Place = {}): void {
  if (node.body) return;
  const { isInList = false, isUnderKey } = place;
  const isInMap =
    place.isInMap ||
    (MAY_MAKE_MAP.test(node.type) && MAKES_MAP.test(text.slice(node.start, Math.min(node.end, node.start + 200))));
  for (const child of node.children) {
    if (child.children.length === 0) continue;
    if (node.type !== 'expression_statement') openInitialisers(child, text);
    const isOptions = /^argument|^(?:decorator|attribute)/.test(child.type) && !isInMap;
    if (isOptions && !TRANSPARENT_CALL.test(textOf(node, text))) continue;
    const pairs = pairsIn(child, node, text, isInMap);
    for (const [keyNode, value] of pairs.filter(([, value]) => isLiteral(value, text))) {
      const [key, content] = [unquoted(keyNode, text), unquoted(value, text)];
      const isEnum = fold(key) === fold(content) || (!isUnderKey && isEnumValue(child, key, content));
      value.body = !isEnum && !isShapeValue(key, content, isInList);
    }
    const isBare = ENTRY.test(child.type) && pairs.length === 0;
    const isItem = LIST.test(node.type) || ITEM.test(`${node.type} ${child.type}`) || isBare;
    const isEntry = pairs.length > 0;
    markLeafValues(child, text, {
      isInList: isInList || isItem,
      isUnderKey: isUnderKey || isEntry,
      isInMap: isInMap && !isEntry,
    });
  }
}
