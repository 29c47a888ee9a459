// A Liquibase changelog as a tree of tags, whether it is written in XML, YAML or JSON.
import type { DataOutline } from '../symbols/formats/data-outline.js';
import type { Value } from '../symbols/formats/data.js';
import type { Span } from '../symbols/model.js';

export interface Tag extends Span {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Tag[];
  text: string;
}

const tagAt = (name: string, start: number, end: number): Tag => ({
  name,
  start,
  end,
  attributes: {},
  children: [],
  text: '',
});

async function xmlTags(text: string): Promise<Tag[]> {
  const { Parser } = await import('htmlparser2');
  const open = [tagAt('', 0, text.length)];
  const root = open[0]!;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const tag = { ...tagAt(name.replace(/.*:/, ''), parser.startIndex, text.length), attributes };
        open.at(-1)!.children.push(tag);
        open.push(tag);
      },
      ontext: (content) => void (open.at(-1)!.text += content),
      onclosetag() {
        if (open.length > 1) open.pop()!.end = Math.min(parser.endIndex + 1, text.length);
      },
    },
    { xmlMode: true },
  );
  parser.end(text);
  return root.children;
}

/** Aliases can make a small file stand for an enormous tree. */
const MAX_TAGS = 500_000;

async function dataTags(path: string, text: string): Promise<Tag[]> {
  const { yaml } = await import('../symbols/formats/yaml.js');
  let count = 0;
  function tagOf(name: string, value: Value, { start, end }: Span): Tag {
    if (++count > MAX_TAGS) throw new RangeError('too many tags');
    const tag = { ...tagAt(name, start, end), text: value.text };
    for (const { key, value: inner, spans } of value.entries) {
      const isScalar = inner.type !== 'object' && inner.type !== 'list';
      // An item of a list has no name, so what it holds belongs to the list.
      if (value.type === 'list')
        tag.children.push(...(isScalar ? [tagOf('sql', inner, inner)] : tagOf('', inner, inner).children));
      else if (isScalar && (name === 'sql' || !/^(?:sql|rollback)$/.test(key))) tag.attributes[key] = inner.text;
      else tag.children.push(tagOf(key, inner, spans[0]!));
    }
    return tag;
  }
  const { documents } = (await yaml.parse(text, path)) as DataOutline;
  return documents.map((document) => tagOf('', document, document));
}

/** What a syntax error leaves readable is read. */
export const tagsOf = (path: string, text: string): Promise<Tag[]> =>
  /\.xml$/i.test(path) ? xmlTags(text) : dataTags(path, text);

export const descendants = ({ children }: Pick<Tag, 'children'>, name: string): Tag[] =>
  children.flatMap((child) => (child.name === name ? child : descendants(child, name)));
