// Checks that every LINT.ThenChange target in a repository is imported or reported, and that the graph verifies.
// The targets are counted with one plain pattern, independently of the importer.
// Usage: node bench/suggest-markers.mjs REPOSITORY
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const [repository] = process.argv.slice(2);
if (!repository) throw new Error('usage: node bench/suggest-markers.mjs REPOSITORY');
const CLI = path.resolve(import.meta.dirname, '../dist/cli.js');
const clone = fs.mkdtempSync(path.join(os.tmpdir(), 'suggest-markers-'));
const run = (command, ...args) => execFileSync(command, args, { cwd: clone, encoding: 'utf8', stdio: 'pipe' }).trim();

function targetsIn(file) {
  const text = fs.readFileSync(path.join(clone, file), 'utf8');
  return [...text.matchAll(/LINT\.ThenChange\(([^)]*)\)/g)].flatMap(({ 1: list, index }) => {
    const line = text.slice(0, index).split('\n').length;
    const written = list.replace(/\n\s*(?:\/\/|#)/g, ',').match(/[^\s,]+/g) ?? [];
    return written.map((target) => {
      const name = target.split(':')[0] || path.posix.basename(file);
      const places = name.startsWith('//') ? [name.slice(2)] : [path.posix.join(path.posix.dirname(file), name), name];
      const found = places.find((one) => !one.startsWith('..') && fs.existsSync(path.join(clone, one)));
      return { file, line, target, found };
    });
  });
}

try {
  run('git', 'clone', '--quiet', '--shared', path.resolve(repository), '.');
  const targets = run('git', 'grep', '-l', 'LINT.ThenChange(').split('\n').flatMap(targetsIn);
  const result = JSON.parse(run(process.execPath, CLI, 'suggest', '--write', '--commits', '1', '--format', 'json'));
  const markers = result.suggestions.filter(({ source }) => source === 'marker');
  const isImported = ({ file, line, found }) =>
    markers.some(
      ({ ends: [from, to] }) => from.file === file && from.line < line && line <= from.endLine && to.file === found,
    );
  const isReported = ({ file, target }) =>
    result.markerProblems.some((one) => one.file === file && one.target === target);
  const [present, absent] = [targets.filter(({ found }) => found), targets.filter(({ found }) => !found)];
  const { status } = spawnSync(process.execPath, [CLI, 'verify'], { cwd: clone });
  console.log(`in the repository: ${present.length} targets, ${present.filter(isImported).length} imported`);
  console.log(`not in it: ${absent.length} targets, ${absent.filter(isReported).length} reported`);
  console.log(`${markers.length} contracts from markers; verify exits ${status}`);
  process.exitCode = status === 0 && present.every(isImported) && absent.every(isReported) ? 0 : 1;
} finally {
  fs.rmSync(clone, { recursive: true, force: true });
}
