// Routes in Python: FastAPI, Flask, Django and Django REST framework.
import type { Declaration, Token } from '../model.js';
import type { ParsedFile } from '../tree/grammar.js';
import { type Node, childrenOf, field, nameOf, spanOf } from '../tree/nodes.js';
import { memberOf } from './bindings.js';
import { argumentOf, calleeName, classRoutes, viewRoutes, viewSetRoutes } from './python-views.js';
import { type Context, type Registration, contextOf, endpointsOf } from './registration.js';
import type { Derivation } from './routers.js';
import { UNKNOWN, isPath, mayBePath } from './strings.js';

const DECORATOR = /^(?:get|post|put|patch|delete|head|options|trace|route|api_route|websocket)$/;
const URL_PATTERN = /^(?:path|re_path|url)$/;

const receiverOf = (call: Node | undefined): Node | undefined => memberOf(field(call, 'function'))?.object;

function deriveRouter(node: Node, { strings }: Context): Derivation {
  const role = /^(?:FastAPI|Flask|Quart|Starlette)$/.test(calleeName(node)) ? 'app' : 'router';
  return { role, prefix: strings(argumentOf(node, undefined, 'prefix', 'url_prefix'))[0] };
}

function pathsOf(call: Node | undefined, { strings }: Context, position = 0): string[] {
  return strings(argumentOf(call, position, 'path', 'rule')).filter((path) => path === '' || mayBePath(path));
}

/** `undefined` where the call does not say. */
function methodsOf(call: Node | undefined, { strings }: Context): string[] | undefined {
  const given = argumentOf(call, undefined, 'methods');
  return given && strings(given);
}

function decoratedRoutes(decorated: Node, context: Context): Registration[] {
  const definition = field(decorated, 'definition')!;
  const calls = childrenOf(decorated, 'decorator')
    .map((decorator) => childrenOf(decorator)[0]!)
    .filter((call) => DECORATOR.test(calleeName(call)) && receiverOf(call) && pathsOf(call, context).length > 0);
  return calls.flatMap((call) => {
    // The function's other routes are no part of this one.
    const others = calls.filter((other) => other !== call).map((other) => spanOf(other.parent!));
    const isOwn = ({ start, kind }: Token): boolean =>
      kind === 'nest'
        ? start > definition.startIndex
        : !others.some((other) => other.start <= start && start < other.end);
    const name = calleeName(call);
    const base: Registration = {
      verbs:
        name === 'websocket' ? ['WS', name] : name.endsWith('route') ? (methodsOf(call, context) ?? ['GET']) : [name],
      paths: pathsOf(call, context),
      on: context.routers.of(receiverOf(call)!),
      spans: [spanOf(decorated)],
      aliases: context.strings(argumentOf(call, undefined, 'operation_id', 'endpoint')),
    };
    if (definition.type === 'class_definition')
      return classRoutes({ ...base, verbs: [], spans: [spanOf(call)] }, definition, context);
    const handlers = (): Declaration[] => context.handlers.declaredAt(nameOf(definition), definition);
    return { ...base, handlers, retell: (tokens) => tokens.filter(isOwn) };
  });
}

/** Django's `path(...)`, whose router is the list that it stands in. */
function patternRoutes(call: Node, context: Context): Registration[] {
  const { routers, strings } = context;
  const [paths, view] = [strings(argumentOf(call, 0, 'route', 'regex')), argumentOf(call, 1, 'view')];
  if (!view || view.type === 'string') return [];
  if (calleeName(view) === 'include' || memberOf(view)?.name === 'urls') {
    let included = view.type === 'call' ? argumentOf(view, 0) : view;
    if (included?.type === 'tuple') included = childrenOf(included)[0];
    const member = memberOf(included);
    routers.mount(member?.name === 'urls' ? member.object : included, call.parent!, paths[0] ?? '');
    return [];
  }
  const aliases = strings(argumentOf(call, undefined, 'name'));
  return viewRoutes({ verbs: [], paths, on: routers.of(call.parent!), spans: [spanOf(call)], aliases }, view, context);
}

function calledRoutes(call: Node, context: Context): Registration[] {
  const { routers, strings } = context;
  const [name, receiver, first] = [calleeName(call), receiverOf(call), argumentOf(call, 0)];
  if (URL_PATTERN.test(name) && (!receiver || /urls$/.test(receiver.text))) return patternRoutes(call, context);
  if (!receiver) return [];
  const base = (verbs: string[], paths: string[]): Registration => ({
    verbs,
    paths,
    on: routers.of(receiver),
    spans: [spanOf(call)],
  });
  switch (name) {
    case 'include_router':
    case 'register_blueprint': {
      const [prefix] = strings(argumentOf(call, undefined, 'prefix', 'url_prefix'));
      // Flask's prefix replaces the blueprint's own, where FastAPI's goes before it.
      if (first && prefix !== undefined && name === 'register_blueprint') routers.of(first).prefix = '';
      routers.mount(first, receiver, prefix ?? '');
      return [];
    }
    case 'mount':
      routers.mount(argumentOf(call, 1, 'app'), receiver, strings(first)[0] ?? '');
      return [];
    case 'add_url_rule':
    case 'add_api_route':
    case 'add_route': {
      const view = name === 'add_url_rule' ? argumentOf(call, 2, 'view_func') : argumentOf(call, 1, 'endpoint');
      const isClass = calleeName(context.bindings.valueOf(view)) === 'as_view';
      return viewRoutes(
        base(methodsOf(call, context) ?? (isClass ? [] : ['GET']), pathsOf(call, context)),
        view,
        context,
      );
    }
    case 'add_resource':
      return viewRoutes(base([], childrenOf(field(call, 'arguments')).flatMap(strings).filter(isPath)), first, context);
    case 'register': {
      const viewSet = argumentOf(call, 1, 'viewset');
      const isViewSet = viewSet && /router|viewset/i.test(receiver.text + viewSet.text);
      return isViewSet
        ? viewSetRoutes(
            base(
              [],
              strings(argumentOf(call, 0, 'prefix')).filter((prefix) => prefix !== UNKNOWN),
            ),
            viewSet,
            context,
          )
        : [];
    }
    default:
      return [];
  }
}

export function pythonEndpoints(file: ParsedFile): Declaration[] {
  const context = contextOf(file, deriveRouter);
  const nodes = file.root.descendantsOfType(['call', 'decorated_definition']);
  return endpointsOf(nodes.flatMap((node) => (node.type === 'call' ? calledRoutes : decoratedRoutes)(node, context)));
}
