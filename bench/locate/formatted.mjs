// Does a real formatter, with settings unlike the repository's, leave every declaration unmodified?
import prettier from 'prettier';
import { Source, compare, corpus, declarationsOf, run, tally } from './corpus.mjs';

const pretty = (text, filepath) =>
  prettier.format(text, {
    filepath,
    printWidth: 50,
    useTabs: true,
    semi: false,
    singleQuote: !/from '/.test(text),
    jsxSingleQuote: true,
    quoteProps: 'consistent',
    trailingComma: 'none',
    arrowParens: 'always',
    // It would rewrite the text of strings that hold CSS, GraphQL or HTML.
    embeddedLanguageFormatting: 'off',
  });

const CLANG_STYLE =
  '{BasedOnStyle: Mozilla, ColumnLimit: 60, SortIncludes: false, SortUsingDeclarations: false, BreakStringLiterals: false}';
const clang = (text, file) => run('clang-format', [`--style=${CLANG_STYLE}`, `--assume-filename=${file}`], text);

/** Go code is already as gofmt leaves it, so calls are first broken up, in ways that gofmt then keeps. */
const disturbed = (text) =>
  text
    .split('`')
    .map((part, index) =>
      index % 2
        ? part
        : part
            .replace(/^\t+([\w.]+(?:, \w+)* :?= [\w.]+\()([\w., &]+)\)$/gm, '$1\n$2,\n);')
            .replace(/^\t+if ([\w. !=]+) \{$/gm, 'if ($1) { // why\n'),
    )
    .join('`');

const FORMATTERS = {
  typescript: pretty,
  tsx: pretty,
  javascript: pretty,
  python: (text) => run('black', ['--quiet', '--line-length=50', '-'], text),
  go: (text) => run('gofmt', [], disturbed(text)),
  rust: (text) =>
    run('rustfmt', ['--edition=2024', '--config=max_width=60,hard_tabs=true,reorder_imports=false'], text),
  java: clang,
  csharp: clang,
  c: clang,
  cpp: clang,
};

const { language, files } = corpus();
if (!FORMATTERS[language]) throw new Error(`no formatter is set up for ${language}`);
const check = tally(`${language}, unmodified by the formatter`);
let rewritten = 0;

for (const { file, text } of files) {
  const [before, after] = [
    await Source.open(file, text),
    await Source.open(file, await FORMATTERS[language](text, file)),
  ];
  for (const candidate of declarationsOf(before)) {
    // Only those that the formatter did change are counted.
    if (after.text.includes(before.textOf(candidate))) continue;
    const result = await compare(candidate, before, after);
    check(result === 'same', () => `${file}:${candidate.startLine} ${candidate.declarations[0].name} is ${result}`);
    rewritten++;
  }
  for (const source of [before, after]) source.dispose();
}
if (rewritten === 0) throw new Error('the formatter changed nothing');
