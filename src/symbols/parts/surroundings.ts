// What a syntax tree says of the code around a declaration.
import { once } from '../../support/collections.js';
import type { Span, Surroundings, Token } from '../model.js';
import { branchesAround, directivesAround } from './branches.js';
import { isConstant, isImport, isUsedOutside, namesReadIn } from './constants.js';
import { type ExtensionRules, extensionsOf } from './extensions.js';
import { likelyConstantsIn, scalarsReadIn } from './scalars.js';
import type { Program } from './scopes.js';
import { usesOf } from './uses.js';

export interface SurroundingRules extends ExtensionRules {
  /** The language has `#if`. */
  hasPreprocessor?: boolean;
}

export function surroundingsOf(
  program: Program,
  rules: SurroundingRules,
  tokens: (span: Span) => Token[],
): Surroundings {
  const likely = once(() => likelyConstantsIn(program.text));
  return {
    extensionsOf: (declaration) => extensionsOf(declaration, program, rules),
    namesReadIn: (span) => namesReadIn(program, span),
    scalarsReadIn: (declaration) => scalarsReadIn(program, declaration, likely),
    isConstant: (declaration) => isConstant(program, declaration),
    isImport: (declaration) => isImport(program, declaration),
    isUsedOutside: (constant, spans, hasNamesakes) => isUsedOutside(program, constant, spans, hasNamesakes),
    branchesAround: (span) => [
      ...branchesAround(program, span, tokens),
      ...(rules.hasPreprocessor ? directivesAround(program.text, span) : []),
    ],
    usesOf: (name) => usesOf(program, name),
  };
}
