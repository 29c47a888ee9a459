// The statements that only bring in the names of other files.
import { oncePer } from '../../support/collections.js';
import type { Outline, Span } from '../model.js';
import { field, spanOf } from './nodes.js';

const IMPORTS = (
  'import_statement import_from_statement import_declaration use_declaration namespace_use_declaration ' +
  'using_directive import import_header import_or_export preproc_include mod_item'
).split(' ');

/** Rust's `mod a;` is one, while `mod a { }` holds code. */
export const importsIn = oncePer(({ root }: Outline): Span[] =>
  (root?.descendantsOfType(IMPORTS) ?? []).filter((node) => !field(node, 'body')).map(spanOf),
);
