// The statements that add to a type or a constant after its declaration, such as `APPS.append(...)`.
import type { Member, MemberRole } from '../member.js';
import type { Declaration, Reference } from '../model.js';
import { enumerator } from '../tree/members.js';
import { type Node, childrenOf, field, literalOf, spanOf } from '../tree/nodes.js';
import { holdsStatements } from '../tree/statement-extent.js';
import { type BuiltFrom, referencesOf } from './references.js';
import { type Program, ancestorsOf, offsetsOf, scopeOf } from './scopes.js';

export interface ExtensionRules {
  builtFrom?: BuiltFrom;
  /** The entries of a list or a dictionary. */
  membersOfValue?(value: Node | undefined): Member[];
  /** What the language's members call an entry with a name. The default is `key`. */
  entryRole?: MemberRole;
}

const ADDS = 'append|extend|insert|push|unshift|prepend|concat|merge|update|add|put|set|store|register|init';
const ALTERS = 'remove|delete|discard|pop|clear|splice|sort|reverse|include|class_eval|index|virtual|plugin';
const RELATES = 'belongsTo|hasMany|hasOne';
/** A method may have more words, as `addAll` and `set_default` do. */
const methodIn = (verbs: string): RegExp => new RegExp(`^(?:${verbs})(?:default)?(?![a-z])`);
const [ADDING, EXTENDING] = [methodIn(ADDS), methodIn(`${ADDS}|${ALTERS}|${RELATES}`)];
/** An ORM's model is often set up by a function, once there is a connection. */
const SETS_UP_MODEL = new RegExp(`^(?:init|${RELATES}|belongsToMany)$`);

/** `router.post('/orders', ...)` and `app.use(...)`. */
const ROUTING = /^\.(?:use\(|(?:get|post|patch|all|route|options|head)(?:<[^()]*>)?\(\s*["'`]\/)/i;

/** These take in all that their argument holds, where `push(item)` only holds the item. */
const TAKES_ALL = /^(?:extend|concat|merge|update|init|(?:add|put)(?:All|Range))$/;

/** What may stand before the name, in a statement that changes it. */
const CHANGER =
  /(?:\b(?:Object\.(?:assign|definePropert\w+)|Collections\.addAll|maps\.Copy|setattr|delete|_\.(?:merge|assign|extend|defaults\w*)|array_(?:push|unshift)|unset)\(\s*\$?|\bdel(?:ete)? +)$/;
/** What else may: a condition, and PHP's sigil. */
const LEAD = /[^\s;{}][^;{}\n]*(?:&&|\|\|)\s*$|\$$/;
/** After the name: a path into it, and then a call or an assignment. */
const PATH = /^((?:\s*[?!&]?\.[\w$]+|\[[^\]\n]*\])*)\s*(<<|(?:[-+*|&]|\|\||\?\?)?=(?![=>~]))?/;

interface Extension {
  statement: Node;
  /** The keys between the name and the method or operator. */
  path: string[];
  /** With a small first letter. Absent for an assignment. */
  method?: string;
  /** The name is the first argument, as in `Object.assign`. */
  isArgument?: boolean;
  /** It is reached through its class, as in `Order.FIELDS.append(...)`. */
  isQualified: boolean;
}

function statementAt(root: Node, start: number): Node | undefined {
  const ancestors = [...ancestorsOf(root, { start, end: start + 1 }), root];
  if (/comment|string/.test(ancestors[0]!.type)) return undefined;
  const isStatement = (node: Node, at: number): boolean =>
    node.type === 'expression_statement' || holdsStatements(ancestors[at + 1] ?? root);
  const statement = ancestors.find(isStatement);
  return statement?.startIndex === start ? statement : undefined;
}

function extensionAt({ root, text }: Program, { name, owners }: Declaration, at: number): Extension | undefined {
  const qualifier =
    owners
      .slice(-1)
      .flatMap((owner) => [`${owner}.`, `${owner}::`])
      .find((one) => text.endsWith(one, at)) ?? '';
  const [start, end] = [at - qualifier.length, at + name.length];
  const before = text.slice(Math.max(start - 80, 0), start);
  const changer = CHANGER.exec(before)?.[0] ?? '';
  const [, access, operator] = PATH.exec(text.slice(end, end + 300))!;
  const path = access!.match(/(?<=\.)[\w$]+|(?<=\[\W?)[^'"\]:]+/g) ?? [];
  const method = changer || operator ? undefined : path.pop()?.replace(/^./, (first) => first.toLowerCase());
  const isRoute = ROUTING.test(text.slice(end, end + 120));
  if (!changer && !operator && !isRoute && !EXTENDING.test(method ?? '')) return undefined;
  const lead = changer || (LEAD.exec(before)?.[0] ?? '');
  const statement = statementAt(root, start - lead.length);
  return statement && { statement, path, method, isArgument: Boolean(changer), isQualified: qualifier !== '' };
}

/** Go's `init` and C#'s static constructor run before anything else can look. */
const isInitialiser = (scope: Node | undefined): boolean =>
  scope !== undefined && /^func init\(|^static \w+\(/.test(scope.text);

function argumentsIn(statement: Node): Node[] {
  const [list] = statement.descendantsOfType(['arguments', 'argument_list']);
  return childrenOf(list).map((one) => (one.type === 'argument' ? (one.lastNamedChild ?? one) : one));
}

function membersAdded({ statement, path, method, isArgument }: Extension, rules: ExtensionRules): Member[] {
  const named = (name: string | undefined): Member[] => (name ? [{ role: rules.entryRole ?? 'key', name }] : []);
  const listed = (value: Node | undefined): Member[] =>
    literalOf(value) === undefined ? (rules.membersOfValue?.(value) ?? []) : enumerator(literalOf(value));
  if (/^del/.test(statement.text) && isArgument) return [];
  if (path[0] === 'prototype') return path[1] ? [{ role: 'method', name: path[1] }] : [];
  if (path.length > 0) return named(path[0]);
  const args = argumentsIn(statement);
  if (isArgument) return args.slice(1).flatMap(listed);
  if (method === undefined) {
    const value = field(statement, 'right') ?? field(statement.firstNamedChild, 'right');
    return value?.text.startsWith('append(') ? args.flatMap(listed) : listed(value);
  }
  if (!ADDING.test(method))
    return literalOf(args[0])?.startsWith('/') && method !== 'delete' ? named(literalOf(args[0])) : [];
  if (method === 'init') return listed(args[0]).map((member) => ({ ...member, role: 'column' }));
  if (/^(?:append|push|unshift|prepend)/.test(method)) return args.flatMap(listed);
  if (args.some(({ type }) => type === 'keyword_argument') && method === 'update') {
    return args.flatMap((one) => named(field(one, 'name')?.text));
  }
  // A number before a value is its position, and any other literal is its key.
  if (/^\d/.test(args[0]?.text ?? '') && args.length === 2) return listed(args[1]);
  return args.length > 1 ? named(literalOf(args[0])) : listed(args[0]);
}

/** `Order.init(attributes)`, `APPS.extend(EXTRA)`, `Object.assign(config, defaults)` and `ALL.push(...CORE)`. */
function takenIn({ statement, method = '', isArgument, path }: Extension, { builtFrom }: ExtensionRules): Reference[] {
  const args = argumentsIn(statement).slice(isArgument ? 1 : 0);
  const taken = isArgument || TAKES_ALL.test(method) ? args : args.filter(({ type }) => /spread|splat/.test(type));
  const isNested = path.length > 0 || undefined;
  // The options after a model's attributes are none of its fields.
  const parts = taken.map((node, at) => ({ node, isNested: isNested ?? (method === 'init' && at > 0) }));
  return referencesOf(statement, { ...builtFrom, [statement.type]: (node) => (node === statement ? parts : []) });
}

export function extensionsOf(declaration: Declaration, program: Program, rules: ExtensionRules): Declaration[] {
  const { kind, name, owners, spans } = declaration;
  const isInScope = ({ statement, method = '', isQualified }: Extension): boolean => {
    if (kind === 'type' && SETS_UP_MODEL.test(method)) return true;
    const [own, scope] = [scopeOf(program, spans[0]!), scopeOf(program, spanOf(statement))];
    const outer = isInitialiser(scope) ? scopeOf(program, spanOf(scope!)) : scope;
    return own?.id === outer?.id || (isQualified && !outer);
  };
  return offsetsOf(name, program.text)
    .filter((at) => !spans.some(({ start, end }) => start <= at && at < end))
    .flatMap((at) => extensionAt(program, declaration, at) ?? [])
    .filter(isInScope)
    .map((one) => ({
      kind,
      name,
      owners,
      spans: [spanOf(one.statement)],
      members: () => membersAdded(one, rules),
      builtFrom: () => takenIn(one, rules),
    }));
}
