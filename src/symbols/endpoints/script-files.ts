// Routes that a file's place gives: Next.js in both routers, SvelteKit and Astro.
import type { Declaration } from '../model.js';
import { type Node, childrenOf, field, spanOf } from '../tree/nodes.js';
import type { Context, Registration } from './registration.js';

const VERB = /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|ALL)$/;
/** A route group or a slot, which is no part of the URL. */
const IS_HIDDEN = /^(?:\(.*\)|@.*)$/;

function routeOf(file: string): { path: string; isPage: boolean } | undefined {
  const parts = file.replace(/\.\w+$/, '').split('/');
  const pages = parts.findIndex((part, index) => part === 'pages' && parts[index + 1] === 'api');
  const home = new Map([
    ['route', 'app'],
    ['+server', 'routes'],
  ]).get(parts.at(-1)!);
  // Above the router's folder there may be a package of the same name, and below it a route.
  const underSource = parts.findIndex((part, index) => part === home && parts[index - 1] === 'src');
  const first = parts.findIndex((part, index) => part === home && parts[index + 1] !== home);
  const top = underSource === -1 ? first : underSource;
  if (top !== -1)
    return {
      path: parts
        .slice(top + 1, -1)
        .filter((part) => !IS_HIDDEN.test(part))
        .join('/'),
      isPage: false,
    };
  return pages === -1
    ? undefined
    : {
        path: parts
          .slice(pages + 1)
          .join('/')
          .replace(/\/index$/, ''),
        isPage: true,
      };
}

interface Export {
  name: string;
  node: Node;
  value?: Node;
}

function exportsOf(statement: Node): Export[] {
  const assignment = statement.type === 'expression_statement' ? statement.firstNamedChild : undefined;
  if (field(assignment, 'left')?.text === 'module.exports') {
    return [{ name: 'default', node: statement, value: field(assignment, 'right') }];
  }
  if (statement.type !== 'export_statement') return [];
  const declaration = field(statement, 'declaration');
  if (statement.children.some(({ type }) => type === 'default')) {
    return [{ name: 'default', node: statement, value: field(statement, 'value') }];
  }
  const specifiers = childrenOf(childrenOf(statement, 'export_clause')[0]);
  const declarators = childrenOf(declaration, 'variable_declarator');
  const parts = [specifiers, declarators].find((list) => list.length > 0) ?? (declaration ? [declaration] : []);
  return parts.flatMap((part) => {
    const target = field(part, 'alias') ?? field(part, 'name');
    const isOwnPart = parts.length > 1 || part.type === 'export_specifier';
    // What is exported from another file is nothing but the statement.
    const node = isOwnPart && !field(statement, 'source') ? part : statement;
    const value = part.type === 'export_specifier' ? field(part, 'name') : field(part, 'value');
    const names =
      target?.type === 'object_pattern' ? childrenOf(target).map((one) => field(one, 'value') ?? one) : [target];
    return names.map((name) => ({ name: name?.text ?? '', node, value }));
  });
}

export function fileRoutes({ file, handlers }: Context): Registration[] {
  const route = routeOf(file.path);
  if (!route) return [];
  return childrenOf(file.root)
    .flatMap(exportsOf)
    .filter(({ name }) => VERB.test(name) || (route.isPage && name === 'default'))
    .map(({ name, node, value }) => {
      const handling: Declaration[] = [...handlers.of(value), ...handlers.declaredAt(name, node)];
      return {
        verbs: name === 'default' ? [] : [name],
        paths: [route.path],
        on: { fullName: '', places: [{ prefix: '', mountable: false }] },
        // The endpoint is said to be where its code is, rather than at the line that exports it.
        spans: [...handling.slice(0, 1).flatMap(({ spans }) => spans), spanOf(node)],
        handlers: () => handling,
      };
    });
}
