// Builds dist/, which runs with no node_modules. CommonJS, because Node's ES module loader alone would slow the hook.
import fs from 'node:fs';
import path from 'node:path';
import { rolldown } from 'rolldown';
import ts from 'typescript';
import { buildTimeModules } from './build-time-modules.mjs';
import { licenceList } from './licences.mjs';
import { bundlePage } from './page-bundle.mjs';

const ENTRIES = { cli: 'src/launch.ts', main: 'src/cli.ts', index: 'src/index.ts', action: 'src/action.ts' };
const PUBLIC_TYPES = ['index', 'rules/report', 'symbols/member', 'gate/options', 'support/errors'];
const GRAMMARS = [
  'typescript',
  'tsx',
  'javascript',
  'python',
  'go',
  'rust',
  'java',
  'c-sharp',
  'ruby',
  'php',
  'cpp',
  'bash',
];
const WASM = {
  runtime: 'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  c: 'node_modules/tree-sitter-c/tree-sitter-c.wasm',
  kotlin: 'node_modules/@tree-sitter-grammars/tree-sitter-kotlin/tree-sitter-kotlin.wasm',
  hcl: 'node_modules/@tree-sitter-grammars/tree-sitter-hcl/tree-sitter-hcl.wasm',
  swift: 'node_modules/@repomix/tree-sitter-wasms/out/tree-sitter-swift.wasm',
  dart: 'node_modules/@repomix/tree-sitter-wasms/out/tree-sitter-dart.wasm',
  ...Object.fromEntries(
    GRAMMARS.map((name) => [name, `node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-${name}.wasm`]),
  ),
};

// Each file costs a millisecond to load, so the stages of the hook's path get one each, with all that they import.
const HOT_CHUNKS = {
  gate: /src[\\/](commands[\\/](dispatch|impact|hook)|report[\\/]text)\.ts$/,
  rules: /src[\\/](gate[\\/]apply-rules|locate[\\/](source|marked-file))\.ts$/,
  'tree-sitter': /src[\\/]symbols[\\/](tree[\\/]grammar|member-sorts)\.ts$/,
  names: /src[\\/]names[\\/](ends|compare|mentions)\.ts$/,
};

function write(file, content, mode = 0o644) {
  fs.mkdirSync(path.dirname(`dist/${file}`), { recursive: true });
  fs.writeFileSync(`dist/${file}`, content, { mode });
}

// Doc comments are most of the compiler's built-in declarations, and every trace would parse them.
const withoutLibraryComments = {
  name: 'without-library-comments',
  transform: {
    filter: { id: /ts-morph-common\.js$/ },
    handler: (code) =>
      code.replace(/(?<=fileName: "lib[\w.]+",\s+text: )".*"/g, (text) =>
        JSON.stringify(JSON.parse(text).replace(/\/\*\*[^]*?\*\//g, '')),
      ),
  },
};

// For a default import the bundler copies every member of the module, which takes the hook over a millisecond.
const plainBuiltins = {
  name: 'plain-builtins',
  transform: {
    filter: { id: /src[\\/].*\.ts$/ },
    handler: (code) => code.replace(/^import (\w+) from ('node:\w+');/gm, 'const $1 = require($2);'),
  },
};

async function chunksOf(input, external = []) {
  const bundle = await rolldown({
    input,
    external,
    platform: 'node',
    plugins: [buildTimeModules(), withoutLibraryComments, plainBuiltins],
    resolve: { mainFields: ['module', 'main'], symlinks: false },
    transform: { target: 'node20' },
    checks: { eval: false, pluginTimings: false, ineffectiveDynamicImport: false },
  });
  const { output } = await bundle.generate({
    format: 'cjs',
    // One character outside ASCII makes V8 hold a whole file at twice the size, which the hook has no time for.
    minify: { compress: true, mangle: true, codegen: { removeWhitespace: true, asciiOnly: 'cli' in input } },
    dynamicImportInCjs: false,
    // No hashes: a chunk that did not change keeps its name and adds nothing to the history.
    chunkFileNames: '[name].js',
    codeSplitting: {
      groups: Object.entries(HOT_CHUNKS).map(([name, test], index) => ({ name, test, priority: 10 - index })),
    },
    paths: { 'ts-morph': './ts-morph.js' },
  });
  return output;
}

// The compiler is 7 MB. Built apart, it shares no code with the hook and stays the same when our code changes.
const compiler = chunksOf({ 'ts-morph': 'node_modules/ts-morph/dist/ts-morph.js' }, ['source-map-support']);
const output = [...(await chunksOf(ENTRIES, ['ts-morph'])), ...(await compiler)];

fs.rmSync('dist', { recursive: true, force: true });
for (const chunk of output) write(chunk.fileName, chunk.code, chunk.fileName === 'cli.js' ? 0o755 : 0o644);
for (const [name, file] of Object.entries(WASM)) write(`grammars/${name}.wasm`, fs.readFileSync(file));
for (const name of PUBLIC_TYPES) {
  const source = fs.readFileSync(`src/${name}.ts`, 'utf8');
  write(`types/${name}.d.ts`, ts.transpileDeclaration(source, { fileName: `${name}.ts` }).outputText);
}
write('package.json', '{ "type": "commonjs" }\n');
const chunks = [...output, await bundlePage()];
write('THIRD-PARTY-LICENCES.txt', licenceList([...chunks.flatMap((chunk) => chunk.moduleIds), ...Object.values(WASM)]));
