import { describe, expect, test } from 'vitest';
import { Repo, graphOf } from '../support/repo.js';
import { GRAPH, codesOf, fixed, plainFolder, verified } from './support.js';

const RUN = 'export function run() {\n  return 1;\n}\n';
const prepend = (repo, file, count) => repo.write(file, '// more\n'.repeat(count) + repo.read(file));

describe('a declaration', () => {
  const start = (loc = 'a.ts:2', id = 'method:run', files = {}) =>
    Repo.onBranch({ 'a.ts': RUN, ...files, [GRAPH]: graphOf({ [id]: loc }) });
  const locOf = async (repo) => Object.values(await fixed(repo))[0].loc;

  test('gets its first line, and a loc with no line gets none', async () => {
    expect(await locOf(prepend(start(), 'a.ts', 9))).toBe('a.ts:10');
    expect(await locOf(start('a.ts').move('a.ts', 'lib/b.ts'))).toBe('lib/b.ts');
  });

  test('is followed to its new file, past vendored, generated and test copies', async () => {
    const repo = start().write('a.ts', "export { run } from './b';\n");
    repo.writeAll({ 'b.ts': `\n${RUN}`, 'vendor/c.ts': RUN, 'd.ts': `// @generated\n${RUN}`, 'e.test.ts': RUN });
    expect((await verified(repo)).checks[0]).toMatchObject({ status: 'FAIL', fixable: true });
    expect(await locOf(repo.commit())).toBe('b.ts:2');
    expect(codesOf(await verified(repo))).toEqual([]);
  });

  test('is not followed when there are two candidates', async () => {
    const repo = start().remove('a.ts').writeAll({ 'b.ts': RUN, 'c.ts': RUN });
    expect(await locOf(repo)).toBe('a.ts:2');
    expect((await verified(repo)).checks[0].help).toContain('b.ts:1, c.ts:1');
  });

  test('is not confused with a namesake that was there all along', async () => {
    const repo = start('a.ts:1', 'method:run', { 'b.ts': 'function run() {}' }).edit('a.ts', 'run', 'go');
    expect(await locOf(repo)).toBe('a.ts:1');
    expect(await locOf(repo.commit().commit())).toBe('a.ts:1');
  });

  test('is followed through a rename of its file or folder, though other files declare the name', async () => {
    const files = { 'src/a/job.ts': RUN, 'src/b/job.ts': RUN, 'src/c/job.ts': 'function run() {}' };
    const among = () => start('src/b/job.ts:1', 'method:run', files);
    expect(await locOf(among().move('src/b/job.ts', 'task.ts'))).toBe('task.ts:1');
    expect(await locOf(among().move('src', 'lib').commit())).toBe('lib/b/job.ts:1');
    const unclear = [
      among().move('src/b', 'x').move('src/a', 'y'),
      among().move('src/b', 'x').write('new.ts', 'function run(again) {}'),
      among().remove('src/b').move('src/a', 'y'),
    ];
    for (const repo of unclear) expect(await locOf(repo)).toBe('src/b/job.ts:1');
  });

  test('keeps to the namesake that it meant, though another is now at its line', async () => {
    const both = 'class A {\n  run() {}\n}\nclass B {\n  run() {}\n}\n';
    expect(await locOf(prepend(start('a.ts:5', 'method:run', { 'a.ts': both }), 'a.ts', 3))).toBe('a.ts:8');
  });

  test('of a custom kind is followed instead of becoming its whole file', async () => {
    expect(await locOf(start('a.ts:1', 'job:run').writeAll({ 'a.ts': 'go();', 'b.ts': RUN }))).toBe('b.ts:1');
  });

  test('has its values refreshed in its new file, with no history to go by', async () => {
    const graph = graphOf({ 'type:S': { loc: 'a.ts:1', values: [1, 2] } });
    const nodes = await fixed(plainFolder({ 'b.ts': '\ntype S = 2 | 3;', [GRAPH]: graph }));
    expect(nodes['type:S']).toMatchObject({ loc: 'b.ts:2', values: [2, 3] });
  });
});

test('a whole file and a folder are followed', async () => {
  const graph = graphOf({ 'file:notes': 'notes.txt', 'dir:words': 'words/' });
  const repo = Repo.onBranch({ 'notes.txt': 'n', 'words/a.txt': 'a', 'words/b.txt': 'b', [GRAPH]: graph });
  const nodes = await fixed(repo.move('notes.txt', 'doc/readme.txt').move('words', 'doc/text'));
  expect(Object.values(nodes).map(({ loc }) => loc)).toEqual(['doc/readme.txt', 'doc/text/']);
});

describe('a glob', () => {
  const FILES = { 'app/a.js': 'a', 'app/b.js': 'b', 'app/ui/c.js': 'c', 'app/d.css': 'd', 'bin/e.js': 'e' };
  const start = (loc) => Repo.onBranch({ ...FILES, [GRAPH]: graphOf({ 'file:code': loc }) });
  const locOf = async (repo) => (await fixed(repo))['file:code'].loc;

  test.each([
    ['app/**/*.js', 'app', 'pkg/core', 'pkg/core/**/*.js'],
    ['app/ui/*.{js,ts}', 'app/ui', 'app/view', 'app/view/*.{js,ts}'],
    ['app/*/c.js', 'app', 'lib', 'lib/*/c.js'],
    ['{app,bin}/**/*.js', 'app', 'lib', '{lib,bin}/**/*.js'],
    ['{app,bin}/**/*.js', 'app', 'bin/app', '{app,bin}/**/*.js'],
  ])('%s follows %s to %s', async (loc, from, to, wanted) => {
    expect(await locOf(start(loc).move(from, to))).toBe(wanted);
    expect(await locOf(start(loc).remove('app/a.js').commit().move(from, to).commit().commit())).toBe(wanted);
  });

  test('fails while one of its folders is elsewhere, and not for one that is only gone', async () => {
    expect(codesOf(await verified(start('{app,bin}/**/*.js').move('bin', 'cli')))).toEqual(['FAIL file-missing']);
    expect(codesOf(await verified(start('{app,bin}/**/*.js').remove('bin')))).toEqual([]);
  });

  test('is left alone if two folders have its files', async () => {
    expect(await locOf(start('bin/*.js').move('bin', 'x').write('y/e.js', 'e'))).toBe('bin/*.js');
  });
});

describe('a range', () => {
  const TEXT = 'one\ntwo\nthree\nfour\nfive\nsix\nseven\n';
  const start = () => Repo.onBranch({ 'a.txt': TEXT, [GRAPH]: graphOf({ 'lines:a': 'a.txt:2-3' }) });
  const shift = (repo, count = 1) => prepend(repo, 'a.txt', count);
  const locOf = async (repo, file) => (await fixed(repo, file))['lines:a'].loc;

  test.each([
    ['in the working tree', (repo) => shift(repo, 2)],
    ['in the index', (repo) => shift(shift(repo).stage())],
    ['in commits', (repo) => shift(shift(repo).commit()).commit()],
    ['before an unrelated edit to the graph', (repo) => shift(repo, 2).commit().edit(GRAPH, 'test', 'other').commit()],
  ])('is carried over a shift %s', async (_, change) => {
    const repo = change(start());
    expect(codesOf(await verified(repo))).toEqual(['WARN range-stale']);
    expect(await locOf(repo)).toBe('a.txt:4-5');
    expect(codesOf(await verified(repo.commit()))).toEqual([]);
  });

  test('is carried on from an uncommitted fix, and back again', async () => {
    const repo = shift(start());
    expect(await locOf(repo)).toBe('a.txt:3-4');
    expect(await locOf(shift(repo).edit('a.txt', 'two\n', 'two\nand a half\n'))).toBe('a.txt:4-6');
    expect(await locOf(repo.write('a.txt', TEXT))).toBe('a.txt:2-3');
  });

  test('that was corrected by hand stays, also when the graph is staged or committed first', async () => {
    const repo = shift(start(), 2).edit(GRAPH, '2-3', '4-5');
    for (const step of [['status'], ['add', GRAPH], ['commit', '-m', 'Graph']]) {
      repo.git(...step);
      expect(await locOf(repo)).toBe('a.txt:4-5');
    }
  });

  test('is carried from the branch that set it, through a merge', async () => {
    const repo = start().edit(GRAPH, '2-3', '5-6').commit();
    repo.git('checkout', '-q', 'main');
    shift(repo, 2).edit(GRAPH, 'test', 'other').commit().git('merge', '-q', '--no-edit', 'work');
    expect(await locOf(repo)).toBe('a.txt:7-8');
  });

  test('is carried during a merge that has conflicts elsewhere', async () => {
    const repo = start().edit(GRAPH, '2-3', '5-6').write('b.txt', 'ours').commit();
    repo.git('checkout', '-q', 'main');
    shift(repo, 2).write('b.txt', 'theirs').commit();
    expect(() => repo.git('merge', 'work')).toThrow();
    expect(await locOf(repo)).toBe('a.txt:7-8');
  });

  test('is carried through a rename of the graph and of its file', async () => {
    const repo = shift(start()).commit().move(GRAPH, 'h.flowgraph.json').commit().move('a.txt', 'b.txt');
    expect(await locOf(repo, 'h.flowgraph.json')).toBe('b.txt:3-4');
  });

  test('follows lines that moved down the file, and fails for lines that are gone', async () => {
    const repo = start().edit('a.txt', 'two\nthree\n', '');
    expect(codesOf(await verified(repo, { fix: true }))).toEqual(['FAIL range-deleted']);
    expect(await locOf(repo.edit('a.txt', 'seven\n', 'seven\ntwo\nthree\n'))).toBe('a.txt:6-7');
  });

  test('is carried from the index in a repository with no commits', async () => {
    const repo = Repo.create({ 'a.txt': TEXT, [GRAPH]: graphOf({ 'lines:a': 'a.txt#L2-L3' }) }).stage();
    expect(await locOf(shift(repo))).toBe('a.txt#L3-L4');
  });
});

test('a checkout with CRLF keeps it, though git stores LF', async () => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const repo = Repo.create({ '.gitattributes': '* text eol=crlf', [GRAPH]: crlf(graphOf({ 'method:run': 'a.ts:2' })) });
  await fixed(repo.write('a.ts', RUN).commit());
  expect(repo.read(GRAPH)).toBe(crlf(graphOf({ 'method:run': 'a.ts:1' })));
});
