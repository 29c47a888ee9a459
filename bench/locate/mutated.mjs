// Is a declaration modified whenever one of its tokens is? Tokens are found here without the locator's parsers.
import { Source, compare, corpus, declarationsOf, spread, tally } from './corpus.mjs';

const [SLASHES, HASH] = [String.raw`\/\/.*|\/\*[^]*?\*\/`, '#(?![[{]).*'];
const COMMENTS = { python: HASH, ruby: HASH, php: `${SLASHES}|${HASH}`, csharp: `${SLASHES}|#(?:end)?region.*` };
const STRING = String.raw`"""[^]*?"""|"(?:\\[^]|[^"\\])*"|'(?:\\.|[^'\\\n])*'|\x60[^\x60]*\x60`;
const OPERATORS = {
  '+': '-',
  '-': '+',
  '==': '!=',
  '!=': '==',
  '&&': '||',
  '||': '&&',
  '<=': '>=',
  '>=': '<=',
  '!': '',
};

function mutate(token) {
  if (Object.hasOwn(OPERATORS, token)) return OPERATORS[token];
  if (/^\w/.test(token)) return `${token}1`;
  // A blank is the least that can be added to a string.
  return token.startsWith('"""') ? `"""x${token.slice(3)}` : `${token[0]} ${token.slice(1)}`;
}

const { language, files } = corpus();
const strings = language === 'rust' ? STRING.replace(String.raw`[^'\\\n])*'`, String.raw`[^'\\\n])'`) : STRING;
const lexer = new RegExp(String.raw`(${COMMENTS[language] ?? SLASHES})|${strings}|\w+|[=!<>]=|&&|\|\||[-+!]`, 'g');
const check = tally(`${language}, modified by one token`);
let turn = 0;

for (const { file, text } of files) {
  const before = await Source.open(file, text);
  for (const candidate of spread(declarationsOf(before), 6)) {
    const [{ start, end }] = candidate.spans;
    const tokens = [...text.slice(start, end).matchAll(lexer)].filter(([, comment]) => !comment);
    // The last token shows whether the end is right. The other moves on from one declaration to the next.
    for (const { 0: token, index } of new Set([tokens.at(-1), tokens[(turn += 7919) % tokens.length]])) {
      const at = start + index;
      const after = await Source.open(file, text.slice(0, at) + mutate(token) + text.slice(at + token.length));
      const result = await compare(candidate, before, after);
      check(result !== 'same', () => `${file}:${before.lines.lineAt(at)} ${token} to ${mutate(token)} is not seen`);
      after.dispose();
    }
  }
  before.dispose();
}
