// A section runs from its heading to the next one of its level or higher.
import type { Declaration, Span } from '../model.js';

export interface Heading {
  level: number;
  start: number;
  /** As it reads, and as it is written. */
  title: string;
  source: string;
}

const EXPLICIT_ID = / ?\{:? ?#([\w-]+) ?\}$/;
const NAMES_ROUTE = /(?:^|\s)(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS) (\/\S*)/;

/** The anchor that GitHub gives a heading. */
const slugOf = (title: string): string =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');

export function sectionsOf(headings: Heading[], text: string, print: (span: Span) => string): Declaration[] {
  const open: { level: number; name: string; span: Span }[] = [];
  const close = (level: number, end: number): void => {
    while (/\s/.test(text[end - 1] ?? '')) end--;
    while (open.length > 0 && open.at(-1)!.level >= level) open.pop()!.span.end = end;
  };
  const seen = new Map<string, number>();
  const countBefore = (key: string): number => seen.set(key, (seen.get(key) ?? -1) + 1).get(key)!;

  const sections = headings.flatMap(({ level, start, title, source }): Declaration[] => {
    close(level, start);
    const [name, span] = [title.replace(EXPLICIT_ID, ''), { start, end: text.length }];
    const owners = open.map((outer) => outer.name);
    open.push({ level, name, span });
    if (name === '') return [];
    const slug = slugOf(name);
    const [repeats, namesakes] = [countBefore(slug), countBefore(JSON.stringify([owners, name]))];
    const [, verb, path] = NAMES_ROUTE.exec(name) ?? [];
    return [
      {
        kind: 'section',
        name,
        owners,
        variant: namesakes ? String(namesakes) : undefined,
        aliases: [source, EXPLICIT_ID.exec(title)?.[1], slug, repeats > 0 && `${slug}-${repeats}`].filter(
          (alias): alias is string => Boolean(alias),
        ),
        route: verb && path ? { verbs: [verb], path, prefix: '', mountable: false } : undefined,
        spans: [span],
        print: () => print(span),
      },
    ];
  });
  close(0, text.length);
  return sections;
}
