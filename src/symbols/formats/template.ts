// A template whose name does not say that it makes HTML or settings. Unless it looks like HTML, its indentation counts.
import type { Language } from '../model.js';
import { tightLines } from './spans.js';
import { namedBlocks, replaceDirectives, respellDirectives, withoutTemplateComments } from './template-directives.js';

const looksLikeHtml = (text: string): boolean =>
  /^\s*<[!?a-z]/i.test(replaceDirectives(text, () => '')) && /<\/\w+>/.test(text);

export const template: Language = {
  async parse(original, path) {
    const text = withoutTemplateComments(original);
    if (looksLikeHtml(text)) return (await import('./component.js')).html.parse(original, path);
    return {
      declarations: () => namedBlocks(text),
      tokens: ({ start, end }) => [
        { text: tightLines(respellDirectives(text.slice(start, end))), kind: 'word', start },
      ],
    };
  },
};
