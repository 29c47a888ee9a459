// What a formatter may change in C and C++ without changing the program.
import { type Quoting, rawQuoting, unquote } from '../tree/quoting.js';
import { type Syntax, lexemesOf, retold, textOf } from '../tree/syntax.js';
import type { TokenRules } from '../tree/tokens.js';

function quoting(literal: string): Quoting | undefined {
  const [opening, flavour, delimiter] = /^(\w*)R"([^(]*)\(/.exec(literal) ?? [];
  return opening ? rawQuoting(literal, opening.length, delimiter!.length + 2, flavour) : undefined;
}

function tidy(node: Syntax, text: string): Syntax[] {
  const { children } = node;
  if (node.type === 'concatenated_string') {
    // clang-format splits a long string in two. An escape such as `\x4` would take in the digits after it.
    const literals = children.map((child) => textOf(child, text));
    const isPlain = literals.every((literal) => literal.startsWith('"') && !/\\[x\d]\w*"$/.test(literal));
    return isPlain ? [retold(node, literals.map(unquote).join(''), 'string')] : children;
  }
  if (node.type === 'function_definition') {
    for (const child of children) child.body ||= child.type === 'field_initializer_list';
  }
  if (!node.type.startsWith('preproc_')) return children;
  return children.flatMap((child) =>
    /^#|^preproc_(?:arg|directive)$/.test(child.type) ? lexemesOf(child, text) : child,
  );
}

export const cTokens: TokenRules = {
  strings: ['string_literal', 'raw_string_literal'],
  quoting,
  verbatim: ['char_literal'],
  groupings: ['parenthesized_expression'],
  functions: ['function_definition', 'lambda_expression'],
  tidy,
};
