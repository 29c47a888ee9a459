// A Blade template is PHP whose text has comments of its own.
import { uncommentedText } from '../formats/text-comments.js';
import type { Language, Token } from '../model.js';
import { php } from './php.js';

export const blade: Language = {
  async parse(text, path) {
    const outline = await php.parse(text, path);
    const markup = new Set(outline.root?.descendantsOfType('text').map(({ startIndex }) => startIndex));
    function uncommented(token: Token): Token[] {
      if (!markup.has(token.start) || token.kind !== 'string') return [token];
      const kept = uncommentedText(path, token.text).trim();
      return kept ? [{ ...token, text: kept, canonical: `\0text${JSON.stringify(kept)}` }] : [];
    }
    return { ...outline, tokens: (span) => outline.tokens(span).flatMap(uncommented) };
  },
};
