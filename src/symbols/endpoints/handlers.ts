// The declarations in the same file that handle a route.
import type { Declaration } from '../model.js';
import type { ParsedFile } from '../tree/grammar.js';
import { type Node, childrenOf, field, nameOf } from '../tree/nodes.js';
import { type Bindings, bare, classOf, memberOf } from './bindings.js';

const MAX_WRAPPERS = 16;

export const isFunctionLiteral = (node: Node | undefined): boolean =>
  /^(?:arrow_function|function_expression|generator_function|func_literal|lambda)$/.test(node?.type ?? '');

export class Handlers {
  constructor(
    private readonly file: ParsedFile,
    private readonly bindings: Bindings,
  ) {}

  /** The declarations of a name whose text holds a node. */
  declaredAt(name: string | undefined, { startIndex }: Node): Declaration[] {
    return this.named(name).filter(({ spans: [span] }) => span!.start <= startIndex && startIndex < span!.end);
  }

  /** Sees through wrappers and `bind`. A call that wraps nothing from this file is taken to make the handler. */
  of(expression: Node | undefined, depth = 0): Declaration[] {
    const node = bare(expression);
    if (!node || depth > MAX_WRAPPERS) return [];
    const member = memberOf(node);
    if (member) return this.methodOf(member.object, member.name);
    switch (node.type) {
      case 'identifier':
      case 'shorthand_property_identifier': {
        const binding = this.bindings.find(node);
        if (!binding?.value || /^require\(/.test(binding.value.text)) return [];
        const behind = binding.value.id === binding.node.id ? [] : this.of(binding.value, depth + 1);
        return [...this.declaredAt(node.text, binding.node), ...behind];
      }
      case 'array':
      case 'unary_expression':
        return this.of(childrenOf(node).at(-1), depth + 1);
      case 'composite_literal':
        return this.named('ServeHTTP').filter(({ owners }) => owners.at(-1) === field(node, 'type')?.text);
      case 'call':
      case 'call_expression':
        return this.behindCall(node, depth + 1);
      default:
        return [];
    }
  }

  private behindCall(call: Node, depth: number): Declaration[] {
    const callee = field(call, 'function');
    const member = memberOf(callee);
    if (member && /^(?:bind|as_view)$/.test(member.name)) return this.of(member.object, depth);
    for (const argument of childrenOf(field(call, 'arguments')).reverse()) {
      if (isFunctionLiteral(argument)) return [];
      const wrapped = this.of(argument, depth);
      if (wrapped.some(({ kind }) => kind !== 'value')) return wrapped;
    }
    return this.of(callee, depth).filter(({ kind }) => kind === 'function');
  }

  private named(name: string | undefined): Declaration[] {
    return this.file.declarations().filter((declaration) => declaration.name === name);
  }

  private methodOf(object: Node, name: string): Declaration[] {
    const methods = this.named(name);
    const ownedBy = (...names: (string | undefined)[]): Declaration[] =>
      methods.filter(({ owners }) => names.includes(owners.at(-1)));
    if (/^(?:this|self)$/.test(object.text)) return ownedBy(nameOf(classOf(object)), 'constructor');
    if (/^(?:module\.)?exports$/.test(object.text)) return ownedBy(undefined, 'default');
    const binding = this.bindings.find(object);
    // Where Go does not write the type, an unexported method or a call such as `build()` is still this package's.
    const isLocal =
      this.file.path.endsWith('.go') &&
      (binding ? /^(?!new)\w+\(/i.test(binding.value?.text ?? '') : /^[a-z]/.test(name));
    const received = methods.filter(({ kind, owners }) => kind === 'function' && owners.length > 1);
    if (isLocal && received.length === 1) return received;
    if (!binding || /^require\(/.test(binding.value?.text ?? '')) return [];
    const own = ownedBy(object.text);
    // An instance's declaration names its type: `h *Handler`, `h := NewHandler()`, `const h = new Handler()`.
    const words = binding.node.text.match(/\w+/g) ?? [];
    const unprefixed = words.map((word) => word.replace(/^(?:[nN]ew|create|make)/, ''));
    return own.length > 0 ? own : ownedBy(...words, ...unprefixed, ...unprefixed.map(lowerFirst));
  }
}

const lowerFirst = (word: string): string => word.charAt(0).toLowerCase() + word.slice(1);
