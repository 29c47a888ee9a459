// The name that a statement adds to a run of its like: a registration, an assignment to a field, an export.
import { type Node, field, literalOf } from '../symbols/tree/nodes.js';
import { namesOfItems, unwrapped } from './code-entries.js';

/** Statements with the same `run` are one list. */
export interface RunEntry {
  run: string;
  name: string;
  node: Node;
}

const TYPE_WORD = /string|bool(?:ean)?|u?int(?:eger|\d*)|long|float\d*|double|duration|slice/gi;
const NAME_LITERAL = /^[\w./:-]*[a-z][\w./:-]*$/i;
const ASSIGNMENT = /^assignment(?:_expression|_statement)?$/;
const FIELD = /^([\w$@]+(?:(?:\.|->)\w+)*)(?:(?:\.|->)(\w+)|\[:?["']?(?<=[:"'])([\w.-]+)["']?\])$/;
const LONGEST_TARGET = 120;

/** An option goes by its long name, wherever that stands: `('-n', '--dry-run')`, `('-n, --dry-run <when>')`. */
function longFlagIn(items: Node[]): RunEntry | undefined {
  for (const node of items.slice(0, 2)) {
    const name = /^(?:-\w[ ,|]+)?(--\w[\w-]*)/.exec(literalOf(unwrapped(node)) ?? '')?.[1];
    if (name) return { run: 'flags', name, node };
  }
  return undefined;
}

/** Of `add_argument('--dry-run')`, `flag.IntVar(&port, "port")`, `register(Book)` and `AddScoped<Mailer>()`. */
export function registeredBy(callee: string, container: Node, items: Node[]): RunEntry | undefined {
  const [, plain = callee, typeArgument] = /^([^<]+)<(\w+)[^]*>$/.exec(callee) ?? [];
  // `flag.String` and `flag.Bool` fill one list.
  const run = `calls ${plain.replace(TYPE_WORD, '').replace(/(?:Var)?P?$/, '')}`;
  const flag = longFlagIn(items);
  if (flag) return flag;
  const node = items[0]?.text.startsWith('&') && items[1] ? items[1] : items[0];
  if (!node) return typeArgument ? { run, name: typeArgument, node: container } : undefined;
  const literal = literalOf(unwrapped(node));
  if (literal !== undefined) return NAME_LITERAL.test(literal) ? { run, name: literal, node } : undefined;
  const [name] = /regist|^add|\.add|install|\buse$/i.test(plain) ? namesOfItems([node]) : [];
  return name && /^\p{Lu}/u.test(name) ? { run, name, node } : undefined;
}

/** Of `copy.title = ...` and `row['title'] = ...`. */
export function assignedBy(statement: Node): RunEntry | undefined {
  const node = ASSIGNMENT.test(statement.type) ? statement.firstNamedChild : undefined;
  if (!node || node.endIndex - node.startIndex > LONGEST_TARGET) return undefined;
  const [, owner, property, key = property] = FIELD.exec(node.text) ?? [];
  return key ? { run: `sets ${owner}`, name: key, node } : undefined;
}

/** Of `export { a as b } from './a'`, and of `export * from './a'`, which goes by its file. */
export function exportedBy(node: Node): RunEntry | undefined {
  const run = 'exports';
  if (node.type === 'export_specifier' || node.type === 'namespace_export') {
    return { run, name: node.lastChild!.text, node };
  }
  const from = node.type === 'export_statement' && node.child(1)?.type === '*' ? field(node, 'source') : undefined;
  const name = from && /([^/.]+)[^/]*$/.exec(literalOf(from) ?? '')?.[1];
  return name ? { run, name, node } : undefined;
}
