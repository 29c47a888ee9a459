import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

// Top to bottom. A folder of src/ may import only from the rows below its own.
const LAYERS = [
  ['commands'],
  ['github', 'hooks'],
  ['init'],
  ['suggest'],
  ['backtest', 'trace'],
  ['infer'],
  ['link', 'verify', 'render'],
  ['gate'],
  ['history', 'compiler', 'graph-files'],
  ['page'],
  ['report'],
  ['rules'],
  ['names'],
  ['locate'],
  ['migrations'],
  ['symbols'],
  ['graph'],
  ['git'],
  ['support'],
];
const PURE = ['page', 'report', 'rules', 'graph'];

const layering = LAYERS.flatMap((row, index) =>
  row.map((folder) => {
    const others = LAYERS.slice(0, index + 1)
      .flat()
      .filter((other) => other !== folder);
    const above = [...others, 'cli.js', 'action.js', 'index.js'];
    const patterns = [{ regex: `^(\\.\\./)+(${above.join('|')})(/|$)`, message: 'Imports point downwards only.' }];
    if (folder !== 'git') patterns.push({ regex: 'child_process', message: 'Only src/git runs git.' });
    if (PURE.includes(folder)) {
      patterns.push({
        regex: '^node:(fs|http|net|os)|/git/|/support/(files|output)',
        message: 'This layer does no I/O.',
      });
    }
    return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

export default ts.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommended],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layering,
);
