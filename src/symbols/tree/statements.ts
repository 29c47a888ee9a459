// An event has no declaration. It is the statements that name it, by a literal or by a constant that holds one.
import type { Span } from '../model.js';
import { type Node, field, spanOf } from './nodes.js';

const HOLDS_STATEMENTS =
  /^(program|module|source_file|translation_unit|compilation_unit|block|then|else|switch_case|switch_default)$|_(block|body|case)$|^(statement|declaration|field_declaration)_list$|^(body|compound)_statement$/;
const IMPORT = /^(import|use_|using_|namespace_use)/;
const WORD_CHARACTER = /[\p{L}\p{N}_$]/u;

function statementAround(node: Node): Node {
  let statement = node;
  for (let parent = node.parent; parent; parent = parent.parent) {
    // In a table of events, only the entry is this event's.
    const isEntry = /^(pair|property_signature)$/.test(statement.type) && statement.id === node.parent?.id;
    if (HOLDS_STATEMENTS.test(parent.type) || (isEntry && !isArgument(parent))) break;
    statement = parent;
  }
  return statement;
}

const isArgument = (literal: Node): boolean => /argument/.test(literal.parent?.type ?? '');

/** The literals and identifiers whose whole text is `name`. */
function mentions(root: Node, text: string, name: string, strings: string[]): Node[] {
  const found: Node[] = [];
  for (let at = text.indexOf(name); at !== -1; at = text.indexOf(name, at + name.length)) {
    const [before = '', after = ''] = [text[at - 1], text[at + name.length]];
    if (WORD_CHARACTER.test(before) || WORD_CHARACTER.test(after)) continue;
    const node = root.descendantForIndex(at, at + name.length);
    if (!node || node.type.includes('comment')) continue;
    const literal = [node, node.parent].find((candidate) => candidate && strings.includes(candidate.type));
    if (literal ? literal.text.replace(/^\w*["'`]|["'`]$/g, '') === name : node.text.replace(/^:/, '') === name) {
      found.push(literal ?? node);
    }
  }
  return found;
}

/** `ORDER_PAID` in `ORDER_PAID = "order.paid"`. */
function constantHolding(literal: Node): string | undefined {
  const holder = literal.parent?.type === 'expression_list' ? literal.parent.parent : literal.parent;
  if (!holder || !/declarator|assignment|_spec$|const_|^pair$/.test(holder.type)) return undefined;
  if (holder.type === 'pair' && holder.parent && isArgument(holder.parent)) return undefined;
  const name = (field(holder, 'name') ?? field(holder, 'left') ?? field(holder, 'key'))?.text;
  return name && /^[A-Z]\w+$|^\w+Event$/.test(name) ? name : undefined;
}

export function statementsNaming(root: Node, text: string, name: string, strings: string[]): Span[] {
  if (name === '') return [];
  const named = mentions(root, text, name, strings);
  const literals = named.filter((node) => strings.includes(node.type));
  // Where literals name the event, a variable that happens to be called the same is something else.
  const direct = literals.length ? literals : named;
  const constants = new Set(literals.map(constantHolding).filter((constant) => constant !== undefined));
  const indirect = [...constants].flatMap((constant) => mentions(root, text, constant, []));
  return [...direct, ...indirect]
    .map(statementAround)
    .filter((statement) => !IMPORT.test(statement.type))
    .map(spanOf)
    .sort((a, b) => a.start - b.start);
}
