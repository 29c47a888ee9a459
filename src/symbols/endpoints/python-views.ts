// Python's class-based views, in which each verb or action has a method of its own.
import type { Span } from '../model.js';
import { type Node, childrenOf, field, nameOf, spanOf } from '../tree/nodes.js';
import { memberOf } from './bindings.js';
import type { Context, Registration } from './registration.js';

const VERB = /^(?:get|post|put|patch|delete|head|options)$/;
const DETAIL = '{pk}';
const ACTIONS: [method: string, verb: string, path: string][] = [
  ['list', 'get', ''],
  ['create', 'post', ''],
  ['retrieve', 'get', DETAIL],
  ['update', 'put', DETAIL],
  ['partial_update', 'patch', DETAIL],
  ['destroy', 'delete', DETAIL],
];

/** By keyword, or else by position. */
export function argumentOf(
  call: Node | undefined,
  position: number | undefined,
  ...keywords: string[]
): Node | undefined {
  const given = childrenOf(field(call, 'arguments'));
  const named = given.find((one) => one.type === 'keyword_argument' && keywords.includes(nameOf(one)!));
  const positional = position === undefined ? undefined : given[position];
  return field(named, 'value') ?? (positional?.type === 'keyword_argument' ? undefined : positional);
}

export const calleeName = (call: Node | undefined): string =>
  memberOf(field(call, 'function'))?.name ?? field(call, 'function')?.text ?? '';

const methodName = (statement: Node): string => nameOf(field(statement, 'definition') ?? statement) ?? '';
const statementsOf = (view: Node | undefined): Node[] => childrenOf(field(view, 'body'));
const actionOf = (statement: Node): Node | undefined =>
  childrenOf(statement, 'decorator')
    .map((one) => childrenOf(one)[0])
    .find((call) => calleeName(call) === 'action');
const isRouted = (statement: Node): boolean =>
  VERB.test(methodName(statement)) ||
  ACTIONS.some(([name]) => name === methodName(statement)) ||
  Boolean(actionOf(statement));

/** The class that an expression such as `login_required(Orders.as_view())` serves, if it is in this file. */
function classOf(expression: Node | undefined, { handlers, file }: Context): Node | undefined {
  const view = handlers.of(expression).find(({ kind }) => kind === 'type');
  return (
    view &&
    file.root
      .descendantsOfType('class_definition')
      .find((one) => one.endIndex === view.spans[0]!.end && nameOf(one) === view.name)
  );
}

/** The class without the methods that serve other routes. */
function partOf(view: Node | undefined, methods: string[], { file }: Context): { spans: Span[] }[] {
  if (!view) return [];
  const header = {
    start: file.extent(view).start,
    end: view.children.find(({ type }) => type === ':')?.endIndex ?? view.startIndex,
  };
  const own = statementsOf(view).filter((statement) => methods.includes(methodName(statement)));
  const shared = statementsOf(view).filter((statement) => !isRouted(statement));
  return [{ spans: [...own.map(spanOf), header, ...shared.map(spanOf)] }];
}

/** One route for each verb that the class defines. What it inherits may serve any other. */
export function classRoutes(base: Registration, view: Node, context: Context): Registration[] {
  const verbs = statementsOf(view)
    .map(methodName)
    .filter((name) => VERB.test(name));
  const actionsFor = (verb: string): string[] => ACTIONS.filter((action) => action[1] === verb).map(([name]) => name);
  return [
    { ...base, handlers: () => [{ spans: [context.file.extent(view)] }] },
    ...verbs.map((verb) => ({
      ...base,
      verbs: [verb],
      handlers: () => partOf(view, [verb, ...actionsFor(verb)], context),
    })),
  ];
}

/** The routes of a function or a class that is passed to a call. */
export function viewRoutes(base: Registration, view: Node | undefined, context: Context): Registration[] {
  const viewClass = classOf(view, context);
  // `as_view({'get': 'list'})` says which method serves which verb.
  const pairs = calleeName(view) === 'as_view' ? childrenOf(argumentOf(view, 0), 'pair') : [];
  if (pairs.length === 0)
    return viewClass ? classRoutes(base, viewClass, context) : [{ ...base, handlers: () => context.handlers.of(view) }];
  return pairs.map((pair) => ({
    ...base,
    verbs: context.strings(field(pair, 'key')),
    handlers: () => partOf(viewClass, context.strings(field(pair, 'value')), context),
  }));
}

/** What Django REST framework's routers make of a view set. */
export function viewSetRoutes(base: Registration, viewSet: Node | undefined, context: Context): Registration[] {
  const view = classOf(viewSet, context);
  const extra = statementsOf(view).flatMap((statement): typeof ACTIONS => {
    const [action, name] = [actionOf(statement), methodName(statement)];
    if (!action) return [];
    const [path = name] = context.strings(argumentOf(action, undefined, 'url_path'));
    const verbs = context.strings(argumentOf(action, 0, 'methods'));
    const above = argumentOf(action, 1, 'detail')?.text === 'True' ? DETAIL : '';
    return (verbs.length > 0 ? verbs : ['get']).map((verb) => [name, verb, `${above}/${path}`]);
  });
  return [...ACTIONS, ...extra].map(([name, verb, path]) => ({
    ...base,
    verbs: [verb],
    paths: base.paths.map((prefix) => `${prefix}/${path}`),
    handlers: () => partOf(view, [name], context),
  }));
}
