// What a formatter may change in Kotlin.
import { type Quoting, dedenting, rawQuoting } from '../tree/quoting.js';
import { type Syntax, lexemesOf, loosen, without } from '../tree/syntax.js';
import type { TokenRules } from '../tree/tokens.js';

/** `trimIndent()` and `trimMargin()` remove the indentation, and a last line that is blank. */
function rawString(literal: string, following: string): Quoting {
  if (!/^\s*\.trim(?:Indent|Margin)\(/.test(following)) return rawQuoting(literal, 3, 3);
  const lines = literal.slice(0, -3).split('\n').slice(1);
  const closingIndent = lines.at(-1)?.trim() === '' ? lines.at(-1)!.length : 0;
  return { open: 3, close: 3 + closingIndent, flavour: 'block', cook: dedenting(lines.filter((line) => line.trim())) };
}

function tidy(node: Syntax, text: string): Syntax[] {
  const mayHaveBraces = /^(?:if_expression|when_entry)$/.test(node.type);
  const hasBody = /^(?:secondary_constructor|anonymous_initializer)$/.test(node.type);
  for (const child of node.children) {
    if (child.type === 'function_body' || (hasBody && child.type === 'block')) child.body = true;
    const isSingle = child.type === 'block' && without(child, 'line_comment', 'block_comment').length === 3;
    if (mayHaveBraces && isSingle) loosen(child);
  }
  // The only comments left are disguised annotations.
  const parts = without(node, ';').flatMap((part) => (part.type === 'block_comment' ? lexemesOf(part, text) : part));
  const isLastComma = (next = ''): boolean =>
    node.type === 'enum_class_body' ? !/^(?:enum_entry|@)$/.test(next) : /^(?:->|[)\]])$/.test(next);
  return parts.filter((part, at) => part.type !== ',' || !isLastComma(parts[at + 1]?.type));
}

export const kotlinTokens: TokenRules = {
  strings: ['string_literal', 'multiline_string_literal'],
  interpolations: ['interpolation'],
  quoting: (literal, { end }, text) => literal.startsWith('"""') && rawString(literal, text.slice(end, end + 200)),
  verbatim: ['character_literal'],
  groupings: ['parenthesized_expression'],
  functions: ['function_declaration'],
  // A disguised annotation, as it is written and as the parser saw it.
  directives: /^@|^context\(|^\/\*¤|^\/\*\*\/$/,
  tidy,
};
