// NestJS controllers.
import { argumentsOf, keyText, propertyOf } from '../languages/typescript-nodes.js';
import { type Node, childrenOf, field, nameOf } from '../tree/nodes.js';
import { classOf } from './bindings.js';
import { type Context, type Registration, onController } from './registration.js';

const VERB = /^(?:Get|Post|Put|Patch|Delete|Head|Options|Search|All|Sse)$/;

const callOf = (decorator: Node): Node | undefined => childrenOf(decorator, 'call_expression')[0];
const calleeOf = (decorator: Node): string => field(callOf(decorator), 'function')?.text ?? '';

/** One grammar puts a method's decorators inside it, and the other before it. */
function methodOf(decorator: Node): Node | undefined {
  if (decorator.parent?.type !== 'class_body') return decorator.parent ?? undefined;
  let next = decorator.nextNamedSibling;
  while (next && /^(?:decorator|comment)$/.test(next.type)) next = next.nextNamedSibling;
  return next ?? undefined;
}

function prefixesOf(controller: Node, { strings }: Context): string[] {
  const decorators = [controller, controller.parent].flatMap((holder) => childrenOf(holder, 'decorator'));
  const [given] = argumentsOf(decorators.filter((one) => calleeOf(one).endsWith('Controller')).map(callOf)[0]);
  return strings(given?.type === 'object' ? propertyOf(given, 'path') : given);
}

export function nestRoutes(context: Context): Registration[] {
  const { file, strings, handlers } = context;
  return file.root.descendantsOfType('decorator').flatMap((decorator) => {
    const verb = calleeOf(decorator);
    const [method, controller] = VERB.test(verb) ? [methodOf(decorator), classOf(decorator)] : [];
    if (!method || !controller) return [];
    const [path] = argumentsOf(callOf(decorator));
    return {
      verbs: [verb === 'Sse' ? 'GET' : verb],
      paths: path ? strings(path) : [''],
      on: onController(nameOf(controller) ?? '', prefixesOf(controller, context)),
      spans: [file.extent(method)],
      handlers: () => handlers.declaredAt(keyText(field(method, 'name')), method),
    };
  });
}
