// XML by element path. An element that has a name, id or key goes by that as well as by its tag.
import { once } from '../../support/collections.js';
import { isSample } from '../file-names.js';
import type { Member, Sort } from '../member.js';
import type { Declaration, Language, Span, Token } from '../model.js';
import { type Lexeme, within } from './lexemes.js';
import { type Element, readXml } from './xml-tree.js';

const NAMING_ATTRIBUTES = ['name', 'id', 'key', 'include', 'update'];
const NAMING_CHILDREN = ['artifactId', 'id', 'name', 'key'];
/** Elements whose text is an item of a list. */
const ITEM = /^(?:item|string|value|li|module|include|exclude)$/;
/** In an XML Schema, these only group the fields or values of a type. */
const WRAPPER = /^xsd?:(?:sequence|choice|all|restriction|extension|(?:complex|simple)(?:Type|Content))$/;
const SETTINGS_FILE = /(?:\.config|(?:config|settings|-site)[^/]*\.xml)$/i;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

function nameOf({ tag: own, attributes, children }: Element): string | undefined {
  if (own === 'dict') return undefined;
  if (localName(own) === 'enumeration') return attributes.find(({ name }) => name === 'value')?.value;
  const names = [
    ...NAMING_ATTRIBUTES.map(
      (wanted) => attributes.find(({ name }) => localName(name).toLowerCase() === wanted)?.value,
    ),
    ...NAMING_CHILDREN.map((wanted) => children.find(({ tag }) => tag === wanted)?.text),
  ];
  // Android writes an id as `@+id/title`.
  return names.find(Boolean)?.replace(/^@\+?(?:android:)?id\//, '');
}

const sortOf = ({ attributes }: Element): Sort | undefined =>
  attributes.some(({ name, value }) => name === 'translatable' && value === 'false') ? 'untranslated' : undefined;

interface Child {
  element: Element;
  span: Span;
  /** Absent for the value of a key in a property list, whose tag is only its type. */
  tag: string | undefined;
  name: string | undefined;
}

function childrenOf({ tag, children }: Element): Child[] {
  // The `name` or `artifactId` in a root element says nothing that the file's own name does not.
  if (tag !== 'dict') {
    return children.map((element) => ({
      element,
      span: element,
      tag: element.tag,
      name: nameOf(tag ? element : { ...element, children: [] }),
    }));
  }
  return children.flatMap((key, index): Child[] => {
    const element = children[index + 1]?.tag === 'key' ? key : (children[index + 1] ?? key);
    const span = { start: key.start, end: element.end };
    return key.tag === 'key' ? [{ element, span, tag: undefined, name: key.text }] : [];
  });
}

function membersOf(parent: Element): Member[] {
  const inner = childrenOf(parent).flatMap(({ element, tag, name }): Member[] => {
    if (!name && WRAPPER.test(tag!)) return element.children.length > 0 ? membersOf(element) : [];
    const value = element.text || undefined;
    if (!name && value && (ITEM.test(tag!) || parent.tag === `${tag}s`)) return [{ role: 'value', name: value }];
    return [{ role: 'key', name: name || tag || '', value, sort: sortOf(element) }];
  });
  if (parent.tag === 'plist') return parent.children.flatMap(membersOf);
  return inner.length > 0 ? inner : parent.attributes.map(({ name, value }) => ({ role: 'key', name, value }));
}

/** `android.permission.CAMERA` is also `CAMERA`, and `android:label` also `label`. */
const shortNames = (name: string): string[] => /[.:]([^.:\s]+)$/.exec(name)?.slice(1) ?? [];

function keysBelow(parent: Element, owners: string[], found: Declaration[] = []): Declaration[] {
  for (const { element, span, tag, name } of childrenOf(parent)) {
    const add = (key: string, path: string[], { start, end }: Span, members?: () => Member[]): void => {
      const marks = { aliases: shortNames(key), ...(element.isCommentedOut && { isFallback: true }) };
      found.push({ kind: 'key', name: key, owners: path, spans: [{ start, end }], members, ...marks });
    };
    const tags = tag ? [...owners, tag] : owners;
    // Elements of one tag are parts of one key, whose members are their names.
    if (tag) add(tag, owners, span, () => (name ? [{ role: 'key', name, sort: sortOf(element) }] : membersOf(element)));
    if (name) add(name, tags, span, () => membersOf(element));
    const path = name ? [...tags, name] : tags;
    for (const attribute of element.attributes) add(attribute.name, path, attribute);
    keysBelow(element, path, found);
  }
  return found;
}

/** What a whole file lists: its named elements, or if it has none, its elements by their path from the root. */
function listedKeys(parent: Element, owners: string[], labelOf: (child: Child) => string | undefined): Declaration[] {
  return childrenOf(parent).flatMap((child) => {
    const { start, end } = child.span;
    const name = parent.tag ? labelOf(child) : undefined;
    const own: Declaration[] = name
      ? [{ kind: 'key', name, sort: sortOf(child.element), owners, spans: [{ start, end }] }]
      : [];
    return name && child.name && child.tag
      ? own
      : [...own, ...listedKeys(child.element, name ? [...owners, name] : owners, labelOf)];
  });
}

/** The order of attributes has no meaning. */
function withSortedAttributes(tokens: Lexeme[]): Token[] {
  const runs: Lexeme[][] = [];
  const isAttribute = (token: Lexeme | undefined): boolean => token?.kind === 'word' && !token.text.startsWith('<');
  for (const [index, token] of tokens.entries()) {
    if (isAttribute(token) && isAttribute(tokens[index - 1])) runs.at(-1)!.push(token);
    else runs.push([token]);
  }
  return runs.flatMap((run) => run.sort((a, b) => (a.text < b.text ? -1 : 1)));
}

export const xml: Language = {
  parse(text, path) {
    const { root, tokens } = readXml(text, isSample(path) || SETTINGS_FILE.test(path));
    const keys = once(() => keysBelow(root, []));
    function listed(): Declaration[] {
      const named = listedKeys(root, [], ({ name }) => name);
      return named.length > 0 ? named : listedKeys(root, [], ({ tag }) => tag);
    }
    return {
      declarations: () => [],
      keys: (wanted) =>
        wanted
          ? keys().filter(({ name, aliases }) => [name, ...aliases!].some((one) => wanted.includes(one)))
          : listed(),
      uncommented: ({ start, end }) => text.slice(start, end).replace(/<!--[^]*?(?:-->|$)/g, ' '),
      tokens: (span) => withSortedAttributes(within(tokens, span, text)),
    };
  },
};
