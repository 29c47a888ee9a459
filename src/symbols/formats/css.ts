// CSS, SCSS and Less. Variables are declarations, and rules are found by their selectors.
import { once } from '../../support/collections.js';
import { plainName } from '../file-names.js';
import type { Member } from '../member.js';
import type { Declaration, Language, Span } from '../model.js';
import { styleTokens } from './component-tokens.js';
import { blank } from './spans.js';

const STRING_OR_COMMENT =
  /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^()\n]*\))|\/\*[^]*?(?:\*\/|$)|(?<!\S)\/\/.*/g;
const STATEMENT = /(?=\S)(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^()\n]*\)|[#@]\{[^{}\n]*\}|[^{};])*[{};]?/g;
const PROPERTY = /^([$@]?[\w-]+)\s*:/;

const LONGEST_SELECTOR = 200;

/** In `.badge`, `&--open` is `.badge--open`. */
const selectorsOf = (list: string, parent: string): string[] =>
  list.split(', ').map((selector) => selector.replace(/^&/, () => parent).slice(0, LONGEST_SELECTOR));

/** The keys of `$themes: ("light": #fff, "dark": #000)`, without those of the maps inside it. */
function keysOfMap(code: string): Member[] {
  const entries = /^[^:]*:\s*\(([^]*)\)/.exec(code)?.[1]?.replace(/\((?:[^()]|\([^()]*\))*\)/g, '') ?? '';
  return [...entries.matchAll(/(?:^|,)\s*["']?([\w-]+)["']?\s*:/g)].map(([, name]) => ({ role: 'key', name: name! }));
}

function read(original: string): { variables: Declaration[]; rules: Declaration[] } {
  const text = original.replace(STRING_OR_COMMENT, (found, string?: string) => string ?? blank(found));
  const [variables, rules] = [[] as Declaration[], [] as Declaration[]];
  const open: { name: string; selectors: string[]; span: Span; members: Member[] }[] = [];
  for (const { 0: written, index: start } of text.matchAll(STATEMENT)) {
    const code = written.replace(/[{};]$/, '').trimEnd();
    if (written.endsWith('{')) {
      const name = code.replace(/\s+/g, ' ').replace(/ ?, ?/g, ', ');
      const [span, members] = [{ start, end: text.length }, [] as Member[]];
      const selectors = selectorsOf(name, open.at(-1)?.selectors[0] ?? '');
      const aliases = /^@(?:mixin|function|keyframes) ([\w-]+)/.exec(name)?.slice(1) ?? [
        ...name.split(', '),
        ...selectors,
      ];
      const owners = open.slice(-4).map((rule) => rule.name);
      if (name) rules.push({ kind: 'key', name, aliases, owners, spans: [span], members: () => members });
      open.push({ name, selectors, span, members });
      continue;
    }
    const property = PROPERTY.exec(code)?.[1];
    if (property) open.at(-1)?.members.push({ role: 'key', name: property });
    if (property && /^(?:--|[$@])/.test(property)) {
      const spans = [{ start, end: start + code.length }];
      variables.push({
        kind: 'value',
        name: property,
        aliases: [property.replace(/^\W+/, '')],
        owners: [],
        spans,
        members: () => keysOfMap(code),
      });
    }
    if (written.endsWith('}') && open.length > 0) open.pop()!.span.end = start + written.length;
  }
  return { variables, rules };
}

export const css: Language = {
  parse(text, path) {
    const sheet = once(() => read(text));
    const tokens = once(() => styleTokens(text, { start: 0, end: text.length }, plainName(path).split('.').at(-1)));
    return {
      declarations: () => sheet().variables,
      keys: (path) => (path ? sheet().rules : []),
      tokens: (span) => tokens().filter(({ start }) => start >= span.start && start < span.end),
    };
  },
};
