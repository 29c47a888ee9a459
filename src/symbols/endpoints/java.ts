// Spring's request mappings.
import type { Declaration } from '../model.js';
import type { ParsedFile } from '../tree/grammar.js';
import { type Node, childrenOf, field, nameOf, spanOf } from '../tree/nodes.js';
import { type Context, contextOf, endpointsOf, onController } from './registration.js';

const MAPPING = /(?:^|\.)(Get|Post|Put|Patch|Delete|Request)Mapping$/;

interface Mapping {
  verbs: string[];
  paths: string[];
  /** `params`, `headers` and media types, by which one path can have several handlers. */
  isConditional: boolean;
}

function mappingOf(declaration: Node | null | undefined, { strings }: Context): Mapping | undefined {
  const annotations = childrenOf(childrenOf(declaration, 'modifiers')[0], 'annotation', 'marker_annotation');
  const annotation = annotations.find((one) => MAPPING.test(nameOf(one) ?? ''));
  if (!annotation) return undefined;
  const given = childrenOf(field(annotation, 'arguments'));
  const valuesOf = (keys: RegExp): string[] =>
    given
      .filter((one) => keys.test(field(one, 'key')?.text ?? 'value'))
      .flatMap((one) => strings(field(one, 'value') ?? one));
  const verb = MAPPING.exec(nameOf(annotation)!)![1]!;
  return {
    verbs: verb === 'Request' ? valuesOf(/^method$/) : [verb],
    paths: valuesOf(/^(?:value|path)$/),
    isConditional: valuesOf(/^(?:params|headers|consumes|produces)$/).length > 0,
  };
}

export function javaEndpoints(file: ParsedFile): Declaration[] {
  if (!file.text.includes('Mapping')) return [];
  const context = contextOf(file);
  const registrations = file.root.descendantsOfType('method_declaration').flatMap((method) => {
    const own = mappingOf(method, context);
    if (!own) return [];
    const controller = method.parent?.parent;
    const shared = mappingOf(controller, context);
    const name = [nameOf(controller), own.isConditional ? nameOf(method) : ''].join(' ');
    return {
      verbs: own.verbs.length > 0 ? own.verbs : (shared?.verbs ?? []),
      paths: own.paths.length > 0 ? own.paths : [''],
      on: onController(name, shared?.paths ?? []),
      spans: [spanOf(method)],
      handlers: () => context.handlers.declaredAt(nameOf(method), method),
    };
  });
  return endpointsOf(registrations);
}
