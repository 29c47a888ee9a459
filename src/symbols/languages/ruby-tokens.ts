// What a formatter may change in Ruby without changing the program.
import { type Quoting, dedenting, singleQuoting, usualQuoting } from '../tree/quoting.js';
import { type Syntax, loosen, retold, without } from '../tree/syntax.js';
import type { TokenRules } from '../tree/tokens.js';

/** `<<~` removes the indentation that the lines share. The last line is the terminator. */
function heredoc(literal: string, node: Syntax, text: string): Quoting {
  const lines = literal.split('\n').slice(1);
  const terminator = lines.pop() ?? '';
  const opener = text.lastIndexOf(terminator.trim(), node.start);
  const isSquiggly = /<<~["'`]?$/.test(text.slice(Math.max(opener - 4, 0), opener));
  const cook = isSquiggly ? dedenting(lines.filter((line) => line.trim())) : undefined;
  return { open: 0, close: terminator.length, cook };
}

function quoting(literal: string, node: Syntax, text: string): Quoting {
  if (node.type === 'heredoc_body') return heredoc(literal, node, text);
  if (node.type !== 'string') return { open: 0, close: 0, flavour: node.type };
  return literal.startsWith("'") ? singleQuoting(literal) : usualQuoting(literal);
}

function tidy(node: Syntax): Syntax[] {
  const { children } = node;
  switch (node.type) {
    case 'method':
    case 'singleton_method':
      return without(node, ';').filter((child) => child.type !== 'method_parameters' || child.end - child.start > 2);
    case 'argument_list':
    case 'method_parameters':
      // The parentheses of a call are optional. An empty pair is not: `super()` is not `super`.
      if (children.length > 2) loosen(node);
      return children;
    case 'do_block':
      // The tree shows which call a block belongs to, so `do ... end` is `{ ... }`.
      node.type = 'block';
      return without(node, ';').map((child) =>
        child.type === 'do' || child.type === 'end' ? retold(child, child.type === 'do' ? '{' : '}', 'mark') : child,
      );
    case 'then':
    case 'do':
      node.type = 'block_body';
      return children.filter((child) => child.children.length > 0 || !/^(?:then|do|;)$/.test(child.type));
    default:
      return without(node, ';');
  }
}

export const rubyTokens: TokenRules = {
  strings: ['string', 'heredoc_body', 'regex', 'subshell', 'delimited_symbol', 'bare_string', 'bare_symbol'],
  interpolations: ['interpolation'],
  quoting,
  groupings: ['parenthesized_statements'],
  functions: ['method', 'singleton_method', 'lambda'],
  ignored: ['empty_statement'],
  directives: /^#\s*frozen_string_literal:/,
  tuples: [
    'block_parameters',
    'left_assignment_list',
    'destructured_parameter',
    'destructured_left_assignment',
    'array_pattern',
  ],
  tidy,
};
