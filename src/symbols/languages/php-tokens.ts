// What a formatter may change in PHP without changing the program.
import { type Quoting, dedenting, singleQuoting, unescaping } from '../tree/quoting.js';
import { type Syntax, retold, textOf } from '../tree/syntax.js';
import type { TokenRules } from '../tree/tokens.js';

function quoting(literal: string, { type, children }: Syntax): Quoting {
  if (literal.startsWith("'")) return singleQuoting(literal);
  if (literal.startsWith('"')) {
    const isPlain = children.every((child) => /^(?:"|string_content|escape_sequence)$/.test(child.type));
    return { open: 1, close: 1, flavour: isPlain ? '' : 'interpolated', cook: unescaping('"') };
  }
  // A heredoc loses the indentation of its terminator.
  const cook = type.endsWith('doc') ? dedenting(literal.split('\n').slice(-1)) : undefined;
  return { open: 0, close: 0, flavour: type, cook };
}

function tidy(node: Syntax, text: string): Syntax[] {
  const { children } = node;
  switch (node.type) {
    case 'array_creation_expression':
      // `array(1)` is `[1]`.
      if (children[0]!.type !== 'array') return children;
      return [retold(children[1]!, '[', 'mark'), ...children.slice(2, -1), retold(children.at(-1)!, ']', 'mark')];
    case 'method_declaration':
      // In an Eloquent model, it only lists fields.
      if (children.some((child) => child.type === 'name' && textOf(child, text) === 'casts'))
        children.at(-1)!.body = false;
      return children;
    case 'object_creation_expression':
      return children.filter((child) => child.type !== 'arguments' || child.children.length > 2);
    default:
      return children.map((child) =>
        /^(?:boolean|null)$/.test(child.type) ? retold(child, textOf(child, text).toLowerCase(), 'word') : child,
      );
  }
}

export const phpTokens: TokenRules = {
  strings: ['string', 'encapsed_string', 'heredoc', 'nowdoc', 'shell_command_expression', 'text'],
  quoting,
  // Doctrine and Symfony read these annotations from a docblock.
  directives: /^[\s/*]*@(?:(?:ORM|ODM|Assert)\\|Route\()/m,
  groupings: ['parenthesized_expression'],
  functions: ['function_definition', 'method_declaration', 'anonymous_function', 'arrow_function', 'property_hook'],
  tidy,
};
