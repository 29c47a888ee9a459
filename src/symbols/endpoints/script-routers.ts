// How Express, Fastify, Hono and Koa make routers and mount them.
import { argumentsOf, propertyOf } from '../languages/typescript-nodes.js';
import { type Node, childrenOf, field } from '../tree/nodes.js';
import { memberOf, parameterName } from './bindings.js';
import { isFunctionLiteral } from './handlers.js';
import type { Context } from './registration.js';
import type { Derivation, Role, Router } from './routers.js';
import { UNKNOWN, isPath } from './strings.js';

const MAKES: [RegExp, Role][] = [
  [/^(?:require\(.)?(?:express|fastify|koa|polka)(?:.\))?$/i, 'app'],
  [/(?:Router|Hono|Elysia)$/, 'router'],
];
const CLIENT =
  /(?:^|\.)(?:\$|\$?https?|\$?axios\w*|ky|got|\$?fetch|superagent|supertest|request|agent|cy|page|\w*client)$/i;
const ROUTER = /(?:app|router|routes?|server|fastify)$/i;

/** By how it was made, or failing that by its name. */
export const roleOf = ({ role, name }: Router): Role | undefined =>
  role ?? (CLIENT.test(name) ? 'client' : ROUTER.test(name) ? 'router' : undefined);

export function deriveRouter(node: Node, { bindings, strings }: Context): Derivation | undefined {
  const callee = field(node, 'function') ?? field(node, 'constructor');
  if (!callee) return undefined;
  const [member, [first]] = [memberOf(callee), argumentsOf(node)];
  const made = member ? undefined : bindings.valueOf(callee);
  const returned = childrenOf(field(made, 'body'), 'return_statement').at(-1);
  if (returned) return { from: childrenOf(returned)[0] };
  const name = member?.name ?? callee.text;
  const role = CLIENT.test(name) ? 'client' : MAKES.find(([pattern]) => pattern.test(name))?.[1];
  if (role) return { role, prefix: strings(propertyOf(first, 'prefix'))[0] };
  return { from: member?.object, prefix: name === 'basePath' ? strings(first)[0] : undefined };
}

/** Whether an imported name reads as that of a path, rather than of middleware. */
export const namesPath = (node: Node | undefined): boolean =>
  /^(?:identifier|member_expression)$/.test(node?.type ?? '') && /^[A-Z_]+\b|[pP]refix|[pP]ath|[uU]rl/.test(node!.text);

/** The first parameter of a plugin, also of one that is named or wrapped. */
function instanceOf(plugin: Node | undefined, { bindings }: Context): Node | undefined {
  let value = bindings.valueOf(plugin);
  if (value?.type === 'call_expression') value = bindings.valueOf(argumentsOf(value)[0]);
  return parameterName(field(value, 'parameter') ?? childrenOf(field(value, 'parameters'))[0]);
}

/** Notes what `use`, `route`, `register` or `prefix` mounts. */
export function readMount(receiver: Node, method: string, args: Node[], context: Context): void {
  const { routers, strings, bindings } = context;
  const [first, second] = args;
  if (method === 'prefix' && first) routers.of(receiver).prefix = strings(first)[0] ?? '';
  if (method === 'register') {
    const prefix = strings(propertyOf(bindings.valueOf(second), 'prefix'))[0] ?? '';
    routers.mount(instanceOf(first, context), receiver, prefix);
  }
  if (method !== 'use' && !(method === 'route' && second)) return;
  const paths = strings(first).filter(isPath);
  // `use(PREFIX, router)` with an imported constant, as against `use(auth, router)`.
  const isImported = second !== undefined && namesPath(first);
  for (const mounted of args.slice(paths.length > 0 ? 1 : 0).filter((one) => !isFunctionLiteral(one))) {
    for (const prefix of paths.length > 0 ? paths : [isImported ? UNKNOWN : ''])
      routers.mount(mounted, receiver, prefix);
  }
}
