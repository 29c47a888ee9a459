// Routes in Go: net/http, gorilla/mux, chi, gin, echo and their like.
import type { Declaration } from '../model.js';
import type { ParsedFile } from '../tree/grammar.js';
import { type Node, childrenOf, field, spanOf } from '../tree/nodes.js';
import { memberOf, parameterName } from './bindings.js';
import { type Context, type Registration, contextOf, endpointsOf } from './registration.js';
import type { Derivation } from './routers.js';
import { UNKNOWN, mayBePath } from './strings.js';

const VERB = /^(?:get|post|put|patch|delete|head|options|connect|trace|any|all)$/i;
const TAKES_VERB = /^(?:Handle|Handler|HandlerFunc|Method|MethodFunc|Add|Match)$/;
const TAKES_HANDLER = /^Handler?(?:Func)?$/;
const ROUTER_TYPE = /Router|Group|Mux|Engine|Echo|IRoutes/;

interface Link {
  call: Node;
  receiver: Node;
  method: string;
  args: Node[];
}

const argumentsOf = (call: Node): Node[] => childrenOf(field(call, 'arguments'));

function linkOf(call: Node | null | undefined): Link | undefined {
  const member = memberOf(field(call, 'function'));
  return member && { call: call!, receiver: member.object, method: member.name, args: argumentsOf(call!) };
}

/** The function or method of this file that an expression names or is. */
function functionOf(node: Node | undefined, { bindings }: Context): Node | undefined {
  const member = memberOf(node);
  const methods = member && bindings.find(member.object) ? bindings.named(`this.${member.name}`) : [];
  const owner = member && /\w+(?=\W*$)/.exec(field(bindings.find(member.object)?.node, 'type')?.text ?? '')?.[0];
  const own = methods.filter(({ node: method }) => !owner || field(method, 'receiver')?.text.includes(owner));
  return own.length === 1 ? own[0]!.value : bindings.valueOf(node);
}

function deriveRouter(node: Node, context: Context): Derivation | undefined {
  if (node.type !== 'call_expression') return undefined;
  const body = field(functionOf(field(node, 'function'), context), 'body');
  const returned = body?.descendantsOfType('return_statement').at(-1);
  if (returned) return { from: childrenOf(returned)[0] };
  const link = linkOf(node);
  if (!link) return undefined;
  const { receiver, method, args } = link;
  if (/^(?:New\w*|Default)$/.test(method))
    return { role: /^(?:gin|echo|fiber)$/.test(receiver.text) ? 'app' : 'router' };
  const isPrefixed = /^(?:Group|Route|PathPrefix)$/.test(method) && args[0]?.type !== 'func_literal';
  return { from: receiver, prefix: isPrefixed ? context.strings(args[0])[0] : undefined };
}

function readMounts(call: Node, context: Context): void {
  const { routers, strings } = context;
  const parametersOf = (callee: Node | undefined): Node[] =>
    childrenOf(field(functionOf(callee, context), 'parameters'));
  const { receiver, method = '', args = argumentsOf(call) } = linkOf(call) ?? {};
  if (method === 'Route' || method === 'Group') routers.mount(parameterName(parametersOf(args.at(-1))[0]), call, '');
  else if (method === 'Mount') routers.mount(args[1], receiver!, strings(args[0])[0] ?? '');
  else if (TAKES_HANDLER.test(method) && linkOf(args.at(-1))?.method === 'StripPrefix') {
    const [prefix, mounted] = argumentsOf(args.at(-1)!);
    routers.mount(mounted, receiver!, strings(prefix)[0] ?? '');
  } else {
    // A function that is handed a group registers its routes there.
    for (const [index, parameter] of (args.length > 0 ? parametersOf(field(call, 'function')) : []).entries()) {
      const isRouter = ROUTER_TYPE.test(field(parameter, 'type')?.text ?? '');
      if (isRouter && args[index]) routers.mount(parameterName(parameter), args[index], '');
    }
  }
}

/** All the calls of the chain that a link is in, as in gorilla's `r.Path("/a").HandlerFunc(h).Methods("GET")`. */
function chainOf(link: Link): Link[] {
  const chain = [link];
  for (let inner = linkOf(link.receiver); inner; inner = linkOf(inner.receiver)) chain.unshift(inner);
  const after = ({ call }: Link): Link | undefined =>
    memberOf(call.parent ?? undefined) ? linkOf(call.parent!.parent) : undefined;
  for (let outer = after(link); outer; outer = after(outer)) chain.push(outer);
  return chain;
}

function routeOf(link: Link, context: Context, isEcho: boolean): Registration[] {
  const { call, receiver, method, args } = link;
  const { strings, routers, handlers } = context;
  function registration(verbs: string[], paths: string[], rest: Node[], span = spanOf(call)): Registration[] {
    // Echo has the middleware after the handler, and the others before it.
    const handler = rest.at(isEcho ? 0 : -1);
    return handler
      ? [{ verbs, paths, on: routers.of(receiver), spans: [span], handlers: () => handlers.of(handler) }]
      : [];
  }

  if (VERB.test(method)) {
    // A client's `Get("/a", b)` and a logger's `Any("a", b)` are called for their result.
    const isRoute = method === method.toUpperCase() || call.parent?.type === 'expression_statement';
    const isRelative = (path: string): boolean => path === '*' || /^(?:[A-Z]+|Any)$/.test(method);
    const paths = isRoute ? strings(args[0]).filter((path) => mayBePath(path) || isRelative(path)) : [];
    if (paths.length === 0) return [];
    if (/string_literal|^nil$/.test(args[1]?.type ?? '')) return [];
    const start = VERB.test(linkOf(receiver)?.method ?? '') ? receiver.endIndex : call.startIndex;
    return registration([method], paths, args.slice(1), { start, end: call.endIndex });
  }
  if (TAKES_VERB.test(method) && args.length > 2)
    return registration(strings(args[0]), strings(args[1]).filter(mayBePath), args.slice(2));
  if (!TAKES_HANDLER.test(method) || args.length === 0 || (args.length === 1 && !linkOf(receiver))) return [];

  const chain = chainOf(link);
  const argumentsTo = (name: string): Node[] => chain.filter((one) => one.method === name).flatMap((one) => one.args);
  const isPrefixOnly = args.length === 1 && argumentsTo('Path').length === 0 && argumentsTo('PathPrefix').length > 0;
  const [pattern = UNKNOWN] = isPrefixOnly ? ['/'] : strings(args.length > 1 ? args[0] : argumentsTo('Path')[0]);
  // Since Go 1.22 a pattern is `[VERB ][host]/path`.
  const [, verb, path] = /^(?:([A-Z]+)[ \t]+)?[^/\s\0]*(\0*\/.*|\0)$/.exec(pattern) ?? [];
  const verbs = verb ? [verb] : argumentsTo('Methods').flatMap(strings);
  return path ? registration(verbs, [path], args.slice(-1), spanOf(chain.at(-1)!.call)) : [];
}

export function goEndpoints(file: ParsedFile): Declaration[] {
  const context = contextOf(file, deriveRouter);
  const calls = file.root.descendantsOfType('call_expression');
  for (const call of calls) readMounts(call, context);
  const isEcho = /labstack\/echo|\becho\.(?:New|Echo|Group)\b/.test(file.text);
  const links = calls.flatMap((call) => linkOf(call) ?? []);
  return endpointsOf(links.flatMap((link) => routeOf(link, context, isEcho)));
}
