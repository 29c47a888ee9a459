// Go and Rust declare a type's methods outside it.
import type { Located } from '../locate/model.js';
import type { Source } from '../locate/source.js';
import type { Span } from '../symbols/model.js';

export const mayHaveOuterMethods = (located: Located | undefined): boolean =>
  located?.how === 'declaration' && /\.(?:go|rs)$/.test(located.file);

/** The methods of the type in its own file. None for any other declaration. */
export function methodSpansOf({ names: [name], spans }: Located, source: Source | undefined): Span[] {
  const declarations = source?.outline?.declarations() ?? [];
  const isInside = ({ start }: Span): boolean => spans.some((span) => span.start <= start && start < span.end);
  const type = declarations.find((one) => one.kind === 'type' && one.name === name && isInside(one.spans[0]!));
  if (!type) return [];
  const owners = [...type.owners, type.name].join('.');
  return declarations
    .filter((one) => one.kind === 'function' && one.owners.join('.') === owners)
    .flatMap((one) => one.spans)
    .filter((span) => !isInside(span));
}
