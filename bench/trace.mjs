// Compares `trace` with the TypeScript language service and with `tsc --noEmit`. Run `npm run bundle` first.
// Usage: node bench/trace.mjs REPOSITORY [COUNT]
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import path from 'node:path';
import ts from 'typescript';

if (!process.argv[2]) throw new Error('usage: trace.mjs REPOSITORY [COUNT]');
const [root, count] = [path.resolve(process.argv[2]), Number(process.argv[3] ?? 20)];
const CLI = path.resolve(import.meta.dirname, '../dist/cli.js');
const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const REPORT_CPU = 'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.cpuUsage())))';

function timed(...args) {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_CPU, ...args], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const { user, system } = JSON.parse(stderr.trim().split('\n').at(-1));
  return { stdout, stderr, wall: (performance.now() - start) / 1000, cpu: (user + system) / 1e6 };
}

const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(path.join(root, 'tsconfig.json'), {}, ts.sys);
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCurrentDirectory: () => root,
  getCompilationSettings: () => options,
  getScriptFileNames: () => fileNames,
  getScriptVersion: () => '0',
  getScriptSnapshot: (file) =>
    ts.sys.fileExists(file) ? ts.ScriptSnapshot.fromString(ts.sys.readFile(file)) : undefined,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});
const program = service.getProgram();
const relative = (file) => path.relative(root, file).replaceAll(path.sep, '/');
const known = new Set(fileNames.map(relative));

// Both sides look at the files that the tsconfig names.
const FLAGS = ['--generated', ...([...known].some((file) => /\b(?:tests?|spec)\b/.test(file)) ? ['--tests'] : [])];

function placeOf(node) {
  const file = node.getSourceFile();
  return `${relative(file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

function nodeAt(node, offset) {
  const child = node.forEachChild((one) => (one.pos <= offset && offset < one.end ? one : undefined));
  return child ? nodeAt(child, offset) : node;
}

/** The names of the functions, methods and function constants under `node`. */
function* functionNames(node) {
  const isConstant = ts.isVariableDeclaration(node) && node.initializer && ts.isArrowFunction(node.initializer);
  if (node.name && (isConstant || ((ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) && node.body)))
    yield node.name;
  const children = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) yield* functionNames(child);
}

/** The service's references, less declarations, imports, exports, closing tags and comments. */
function referencesTo(name) {
  const references = service.getReferencesAtPosition(name.getSourceFile().fileName, name.getStart()) ?? [];
  const uses = references.flatMap(({ fileName, textSpan }) => {
    const node = nodeAt(program.getSourceFile(fileName), textSpan.start);
    const { parent } = node;
    const isDeclared =
      parent.name === node && !ts.isPropertyAccessExpression(parent) && !ts.isShorthandPropertyAssignment(parent);
    const isPassedOn =
      ts.isImportOrExportSpecifier(parent) || ts.isExportAssignment(parent) || ts.isJsxClosingElement(parent);
    return isDeclared || isPassedOn || node.getStart() > textSpan.start || !known.has(relative(fileName))
      ? []
      : placeOf(node);
  });
  return new Set(uses);
}

// A hash of the place picks the sample, so it is the same on every run and nobody chose it.
const rankOf = (name) => createHash('sha1').update(placeOf(name)).digest('hex');
const names = fileNames
  .flatMap((file) => [...functionNames(program.getSourceFile(file))])
  .map((name) => [rankOf(name), name]);
const rows = [];
for (const [, name] of names.sort(([a], [b]) => (a < b ? -1 : 1))) {
  if (rows.length === count) break;
  const expected = referencesTo(name);
  if (expected.size === 0) continue;
  const { stdout, stderr, wall, cpu } = timed(CLI, 'trace', placeOf(name), '--format', 'json', ...FLAGS);
  if (!stdout) throw new Error(stderr);
  const { calls, target } = JSON.parse(stdout);
  const direct = calls.filter(({ side, to, file }) => side === 'caller' && to === target.key && known.has(file));
  const found = new Set(direct.map(({ file, line }) => `${file}:${line}`));
  const [missed, extra] = [
    [...expected].filter((one) => !found.has(one)),
    [...found].filter((one) => !expected.has(one)),
  ];
  rows.push({ references: expected.size, agrees: missed.length + extra.length === 0, wall, cpu });
  console.log(`${name.getText()} ${placeOf(name)}: ${expected.size} references, ${cpu.toFixed(1)} s CPU`);
  if (missed.length) console.log(`  only the service: ${missed.join(' ')}`);
  if (extra.length) console.log(`  only trace: ${extra.join(' ')}`);
}

const tsc = timed(TSC, '--noEmit', '--incremental', 'false');
console.log(
  `${rows.filter(({ agrees }) => agrees).length} of ${rows.length} agree, over ${rows.reduce((sum, row) => sum + row.references, 0)} references`,
);
for (const clock of ['cpu', 'wall']) {
  const times = rows.map((row) => row[clock]).sort((a, b) => a - b);
  const [median, slowest, baseline] = [times[times.length >> 1], times.at(-1), tsc[clock]].map((time) =>
    time.toFixed(1),
  );
  console.log(`${clock} seconds: trace median ${median}, slowest ${slowest}; tsc ${baseline}`);
}
