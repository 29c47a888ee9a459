// Routes that are registered by a call: Express, Fastify, Hono, Koa and their like.
import { argumentsOf, keyText, propertyOf } from '../languages/typescript-nodes.js';
import type { Token } from '../model.js';
import { type Node, childrenOf, field, spanOf } from '../tree/nodes.js';
import { memberOf } from './bindings.js';
import { isFunctionLiteral } from './handlers.js';
import type { Context, Registration } from './registration.js';
import { namesPath, readMount, roleOf } from './script-routers.js';
import { UNKNOWN, isPath } from './strings.js';

const VERB = /^(?:get|post|put|patch|delete|del|head|options|all)$/;
const OF_INTEREST = /^(?:use|route|register|prefix|on)$/;
const MAY_BE_FUNCTION = /^(?:identifier|array|spread_element|(?:member|call|subscript|as|non_null)_expression)$/;

interface Link {
  call: Node;
  receiver: Node;
  method: string;
  args: Node[];
}

/** `handler: show`, `handler` or `handler() {}` among a route's options. */
function handlerOption(options: Node | undefined): Node | undefined {
  const entry = childrenOf(options?.type === 'object' ? options : undefined).find(
    (one) => keyText(field(one, 'key') ?? field(one, 'name') ?? one) === 'handler',
  );
  return field(entry, 'value') ?? entry;
}

/** A client's call is there for its result. A registration's is dropped, or only leads to the next. */
function isDiscarded(call: Node): boolean {
  let outer = call.parent;
  while (outer?.type === 'member_expression' && VERB.test(memberOf(outer)!.name)) outer = outer.parent?.parent ?? null;
  return outer?.type === 'expression_statement';
}

function takesRequests({ call, receiver, args }: Link, { routers, handlers, bindings }: Context): boolean {
  const [role, last] = [roleOf(routers.of(receiver)), args.at(-1)];
  if (role === 'client' || !last) return false;
  if (isFunctionLiteral(last) || handlerOption(bindings.valueOf(last))) return true;
  if (!MAY_BE_FUNCTION.test(last.type) || /^(?:object|string)$/.test(bindings.valueOf(last)!.type)) return false;
  const isOwnFunction = (): boolean => last.type !== 'call_expression' && handlers.of(last)[0]?.kind === 'function';
  return role !== undefined || isDiscarded(call) || isOwnFunction();
}

/** One link of a chain is an endpoint. It is compared as if it stood right behind its router, wherever it does. */
function registered({ call, receiver, args }: Link, verbs: string[], paths: string[], context: Context): Registration {
  const on = context.routers.of(receiver);
  const dot = field(call, 'function')!.lastChild!.previousSibling!.startIndex;
  const start = receiver.type === 'call_expression' ? dot : call.startIndex;
  const router: Token = { text: on.name, kind: 'word', start };
  const last = context.bindings.valueOf(args.at(-1));
  return {
    verbs,
    paths,
    on,
    spans: [{ start, end: call.endIndex }],
    retell: (tokens) => [router, ...tokens.filter((token) => token.start >= dot)],
    handlers: () => [...context.handlers.of(args.at(-1)), ...context.handlers.of(handlerOption(last))],
  };
}

/** Fastify's and hapi's `route({ method, url, handler })`, or a list of those. */
function describedRoutes({ call, receiver, args }: Link, context: Context): Registration[] {
  const { bindings, strings, routers, handlers, file } = context;
  const given = bindings.valueOf(args[0]);
  return (given?.type === 'array' ? childrenOf(given) : [given]).flatMap((options) => {
    const paths = strings(propertyOf(options, 'url', 'path')).filter(isPath);
    const verbs = strings(propertyOf(options, 'method'));
    if (paths.length === 0 || verbs.length === 0 || roleOf(routers.of(receiver)) === 'client') return [];
    const spans = [
      options!.id === args[0]!.id && receiver.type !== 'call_expression' ? file.extent(call) : spanOf(options!),
    ];
    return { verbs, paths, on: routers.of(receiver), spans, handlers: () => handlers.of(handlerOption(options)) };
  });
}

function linksOf(root: Node): Link[] {
  const links = root.descendantsOfType('call_expression').flatMap((call) => {
    const member = memberOf(field(call, 'function'));
    if (!member || !(VERB.test(member.name) || OF_INTEREST.test(member.name))) return [];
    return { call, receiver: member.object, method: member.name, args: argumentsOf(call), end: call.endIndex };
  });
  return links.sort((a, b) => a.end - b.end);
}

export function calledRoutes(context: Context): Registration[] {
  const { strings, bindings } = context;
  const pathsOf = (node: Node | undefined): string[] =>
    strings(node).filter((path) => isPath(path) || /^\*?$/.test(path));
  /** A link without a path has that of the link before it: `route('/a').get(show).put(save)`. */
  const carried = new Map<number | undefined, string[]>();
  return linksOf(context.file.root).flatMap((link): Registration[] => {
    const { call, receiver, method, args } = link;
    readMount(receiver, method, args, context);
    if (method === 'route' && args.length === 1) {
      carried.set(call.id, pathsOf(args[0]));
      return describedRoutes(link, context);
    }
    if (method !== 'on' && !VERB.test(method)) return [];
    // Hono's `on` has the verbs first, and Koa allows a name there.
    const at =
      method === 'on' || (args.length > 2 && args[0]!.type === 'string' && pathsOf(args[0]).length === 0) ? 1 : 0;
    const own = args.length > at + 1 ? pathsOf(args[at]) : [];
    const isUnknown = method !== 'on' && strings(args[0])[0] === UNKNOWN;
    const isPathless = args.length === 1 || !(args[0]?.type === 'regex' || namesPath(args[0]));
    const inherited = isUnknown && isPathless ? carried.get(bindings.valueOf(receiver)?.id) : undefined;
    const paths = own.length > 0 ? own : (inherited ?? (isUnknown && args.length > 1 ? [UNKNOWN] : []));
    if (paths.length === 0 || !takesRequests(link, context)) return [];
    carried.set(call.id, paths);
    return [registered(link, method === 'on' ? strings(args[0]) : [method.replace(/^del$/, 'delete')], paths, context)];
  });
}
