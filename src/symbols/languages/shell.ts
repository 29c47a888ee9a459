// sh and Bash.
import type { Member } from '../member.js';
import type { Reference } from '../model.js';
import { expansionsIn } from '../parts/expansions.js';
import { treeLanguage } from '../tree/grammar.js';
import { type Node, childrenOf, field, nameOf } from '../tree/nodes.js';
import { type Quoting, unquote } from '../tree/quoting.js';
import { type Syntax, retold, without } from '../tree/syntax.js';

/** The words of an array, and the keys of an associative one. Plain sh has no arrays, and lists words in a string. */
function itemsOf(value: Node | undefined): Member[] {
  const words = /^["']\s*([\w./-]+(?:\s+[\w./-]+)+)\s*["']$/.exec(value?.text ?? '')?.[1];
  if (words) return words.split(/\s+/).map((name) => ({ role: 'value', name }));
  return (value?.type === 'array' ? childrenOf(value) : [])
    .filter(({ text }) => !/^"?\$\{\w+\[[@*]\]\}"?$/.test(text))
    .map(({ text }): Member => {
      const key = /^\[["']?(.*?)["']?\]=/.exec(text)?.[1];
      return key ? { role: 'key', name: key } : { role: 'value', name: unquote(text) };
    });
}

function variablesIn(assignment: Node): Reference[] {
  const value = field(assignment, 'value');
  const words = (value?.type === 'array' ? childrenOf(value) : [value]).filter((word) => word?.type !== 'raw_string');
  const isSet = (name: string): boolean => assignment.tree.rootNode.text.includes(`${name}=`);
  return expansionsIn(
    words.map((word) => word?.text ?? ''),
    isSet,
  );
}

/** The two sorts of quotes differ only for what the shell would expand. */
function quoting(literal: string): Quoting {
  if (!/^(["'])[^]*\1$/.test(literal)) return { open: 0, close: 0, flavour: 'as written' };
  return { open: 1, close: 1, flavour: /[$`\\]/.test(literal) ? literal[0] : '' };
}

/** The grammar leaves out the blanks that a heredoc starts with. `<<-` removes the tabs that start each line. */
function withHeredoc(child: Syntax, redirect: Syntax, text: string): Syntax {
  if (child.type !== 'heredoc_body') return child;
  const start = text.indexOf('\n', text.slice(0, child.start).trimEnd().length) + 1;
  const content = text.slice(Math.min(start || child.start, child.start), child.end);
  const dropsTabs = redirect.children.some(({ type }) => type === '<<-');
  return retold(child, dropsTabs ? content.replace(/^\t+/gm, '') : content, 'string');
}

export const shell = treeLanguage({
  wasm: 'bash',
  builtFrom: { variable_assignment: variablesIn },
  declare: {
    function_definition: (node) => ({ kind: 'function', name: nameOf(node) }),
    // Before a command, an assignment holds for that command alone.
    variable_assignment: (node, { within }) =>
      within !== 'function' &&
      node.parent?.type !== 'command' && {
        kind: 'value',
        sort: 'variable',
        name: nameOf(node)?.replace(/\[.*/s, ''),
        members: () => itemsOf(field(node, 'value')),
      },
    // `: "${PORT:=80}"` only gives a default.
    command: (node, { within }) =>
      within !== 'function' && { kind: 'value', sort: 'variable', name: /^: +"?\$\{(\w+):?=/.exec(node.text)?.[1] },
  },
  wrappers: ['declaration_command'],
  strings: ['string', 'raw_string', 'ansi_c_string', 'heredoc_body'],
  interpolations: ['command_substitution'],
  quoting,
  verbatim: ['expansion', 'brace_expression'],
  directives: /^#! *\//,
  functions: ['function_definition'],
  tidy(node, text) {
    if (node.type === 'function_definition') return without(node, 'function', '(', ')');
    if (node.type === 'heredoc_redirect') return node.children.map((child) => withHeredoc(child, node, text));
    return node.type === 'c_style_for_statement' ? node.children : without(node, ';');
  },
});
