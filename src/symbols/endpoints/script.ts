// Routes that are registered by a call, as in Express.
import { argumentsOf, stringOf } from '../languages/typescript-nodes.js';
import type { Declaration } from '../model.js';
import type { ParsedFile } from '../tree/grammar.js';
import { field } from '../tree/nodes.js';

const VERB = /^(get|post|put|patch|delete|head|options|all)$/;

export function scriptEndpoints({ root, declarations, extent }: ParsedFile): Declaration[] {
  return root.descendantsOfType('call_expression').flatMap((call): Declaration[] => {
    const callee = field(call, 'function');
    const method = field(callee, 'property')?.text ?? '';
    const [first, ...handlers] = VERB.test(method) ? argumentsOf(call) : [];
    const path = stringOf(first);
    if (!path?.startsWith('/') || handlers.length === 0) return [];
    const router = field(callee, 'object')!.text;
    const handler = declarations().filter(({ kind, name }) => kind === 'function' && name === handlers.at(-1)!.text);
    const verbs = method === 'all' ? [] : [method.toUpperCase()];
    return [
      {
        kind: 'endpoint',
        name: `${method.toUpperCase()} ${path}`,
        owners: [],
        variant: router,
        route: { verbs, path, prefix: '', mountable: router !== 'app' },
        spans: [extent(call), ...handler.flatMap(({ spans }) => spans)],
      },
    ];
  });
}
