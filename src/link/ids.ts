// The ids that a declaration could go by.
import type { Declaration, DeclarationKind } from '../symbols/model.js';

/** The kind of node that stands for each kind of declaration. */
export const NODE_KINDS: Record<DeclarationKind, string> = {
  type: 'type',
  value: 'type',
  function: 'method',
  table: 'table',
  endpoint: 'endpoint',
  key: 'config',
  section: 'doc',
  block: 'block',
};

type Declared = Pick<Declaration, 'kind' | 'name' | 'owners'>;

/** `kind` is empty for a bare name. */
export function partsOfId(id: string): { kind: string; name: string } {
  const [, kind = '', name = id] = /^([\w-]+):(?!:)(.+)$/s.exec(id) ?? [];
  return { kind, name: name.trim() };
}

/** For `a/b/c`: `[c]`, `[b, c]` and `[a, b, c]`. */
export const tailsOf = (parts: string[]): string[][] => parts.map((_, index) => parts.slice(-index - 1));

const stemOf = (file: string): string => file.replace(/\.\w+$/, '');

/** The plainest first. `rival` is the file of a namesake: the end of the path that they share tells nothing. */
export function namesFor({ kind, name, owners }: Declared, file: string, rival?: string): string[] {
  const path = [...owners, name];
  if (kind === 'endpoint') return [name];
  if (kind === 'key' || kind === 'section' || kind === 'block') {
    const own = kind === 'key' ? [path.join('.')] : tailsOf(path).map((tail) => tail.join(' > '));
    return [...own, ...own.map((one) => `${file}#${one}`)];
  }
  const places = tailsOf(stemOf(file).split('/')).filter(
    (tail, index, all) => index === all.length - 1 || !`/${stemOf(rival ?? '')}`.endsWith(`/${tail.join('/')}`),
  );
  // A Go package is no owner, though it can tell namesakes apart.
  const isMethod = kind === 'function' && owners.length > (file.endsWith('.go') ? 1 : 0);
  return [...tailsOf(path).slice(isMethod ? 1 : 0), ...places.map((place) => [...place, ...path])].map((parts) =>
    parts.join('.'),
  );
}

/** `idWith(2)`, `idWith(3)` and so on, until one is free. */
export function numberedId(idWith: (count: number) => string, isTaken: (id: string) => boolean): string {
  let count = 2;
  while (isTaken(idWith(count))) count++;
  return idWith(count);
}
