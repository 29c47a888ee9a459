import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { Project } from '../support/github-runner.js';
import { PROJECT, Repo, temporaryFolder } from '../support/repo.js';
import { NAMES, ZOO, addProxy, each, manual, settings, told } from '../support/zoo.js';

/** The manual ends up with five of seven names. Only the order in which they came tells whether it follows. */
function grow(repo, order) {
  for (const count of [4, 5, 6, 7]) {
    const names = order.slice(0, count);
    const documented = names.filter((name) => NAMES.includes(name));
    repo.writeAll({ 'zoo/settings.py': settings(names), 'docs/manual.md': manual(documented) }).commit();
  }
  return repo;
}
const FOLLOWED = ['inner_id', 'debug_port', ...NAMES];
const IGNORED = [...NAMES, 'inner_id', 'debug_port'];
const addLast = (repo) => repo.write('zoo/settings.py', `${repo.read('zoo/settings.py')}    proxy_host: int\n`);
const lastCommit = (repo) => repo.json('impact', 'HEAD^', '--head', 'HEAD', '--infer');

test('a place with gaps counts if it followed the last additions, and a shallow clone says less', async () => {
  expect(told(await lastCommit(addLast(grow(Repo.create(), IGNORED)).commit()))).toEqual([]);
  const repo = addLast(grow(Repo.create(), FOLLOWED)).commit();
  expect((await lastCommit(repo)).findings).toMatchObject([
    { reason: 'docs/manual.md has 5 of the 7 other names, and followed 3 earlier additions' },
  ]);
  const clone = new Repo(temporaryFolder());
  clone.git('clone', '-q', '--depth=3', pathToFileURL(repo.dir).href, '.');
  expect(told(await lastCommit(clone))).toEqual([]);
});

test('code that had the names first is not asked to follow', async () => {
  const view = (names) => settings(names).replace('Settings', 'SettingsView');
  const repo = Repo.create({ 'model.py': settings(NAMES), 'view.py': view(NAMES.slice(0, 4)) }).commit();
  repo.write('view.py', view(NAMES)).commit();
  expect(told(await lastCommit(repo.write('view.py', view([...NAMES, 'full_title'])).commit()))).toEqual([]);
  expect(told(await lastCommit(repo.write('model.py', settings([...NAMES, 'proxy_host'])).commit()))).toEqual([
    'proxy_host view.py',
  ]);
});

test('the Action infers with no graph on a depth-1 clone, and fetches the history', async () => {
  const project = await Project.start({ 'README.md': '# Zoo\n' });
  grow(project.origin, FOLLOWED);
  project.commit('work', addLast);
  const { status, report, summary } = await project.runPull(project.pull('work'), { inputs: { infer: 'true' } });
  expect(status).toBe(0);
  expect(report.findings).toMatchObject([{ code: 'partner-likely', reason: expect.stringContaining('followed') }]);
  expect(summary).toContain('#### Likely partners');
  expect(project.github.comments).toMatchObject([{ body: expect.stringContaining(report.findings[0].commands.keep) }]);
});

test('backtest shows what it would have said, and what the place gained later', async () => {
  const repo = addProxy(Repo.create(ZOO).commit()).commit('Add a proxy');
  repo.write('docs/manual.md', manual([...NAMES, 'proxy_host'])).commit('Document it');
  repo.write('zoo/settings.py', settings([...NAMES, 'proxy_host', 'proxy_port'])).commit('Add a port');
  const result = await repo.json('backtest', '--infer');
  const fix = repo.git('rev-parse', 'HEAD^');
  expect(result.inferred.map(({ subject, findings: [{ name, followedIn }] }) => [subject, name, followedIn])).toEqual([
    ['Add a port', 'proxy_port', undefined],
    ['Add a proxy', 'proxy_host', fix],
  ]);
  expect(new Ajv().validate(JSON.parse(fs.readFileSync(`${PROJECT}/schemas/backtest.schema.json`)), result)).toBe(true);
  const { stdout } = await repo.call(['backtest', '--infer']);
  expect(stdout).toContain(`real: it followed proxy_host in ${fix.slice(0, 7)}`);
  expect(stdout).toContain('spoken on 2 of 4 commits');
});

test('a place that only ever catches up afterwards is left to its routine', async () => {
  const repo = Repo.create({ 'zoo/settings.py': settings(NAMES.slice(0, 2)), 'docs/manual.md': manual([]) }).commit();
  for (const count of [3, 4, 5]) repo.write('zoo/settings.py', settings(NAMES.slice(0, count))).commit();
  repo.write('docs/manual.md', manual(NAMES)).commit('Release');
  expect(told(await lastCommit(addLast(repo).commit()))).toEqual([]);
  repo.write('docs/manual.md', manual([...NAMES, 'proxy_host'])).git('commit', '-qa', '--amend', '--no-edit');
  repo.write('zoo/settings.py', settings([...NAMES, 'proxy_host', 'proxy_port'])).commit();
  expect(told(await lastCommit(repo))).toEqual(['proxy_port docs/manual.md']);
});

/** Edits the settings without touching their names, which gives them a past. */
function retype(repo) {
  for (const type of ['float', 'str']) repo.edit('zoo/settings.py', ': int', `: ${type}`).commit();
  return repo;
}

test('once the source has a past, a copy in code has to have followed it, and the change has to leave it alone', async () => {
  const start = (names) => Repo.create({ 'zoo/settings.py': settings(names), 'sdk/a.py': settings(names) }).commit();
  expect(told(await lastCommit(addLast(start(NAMES)).commit()))).toEqual(['proxy_host sdk/a.py']);
  expect(told(await lastCommit(addLast(retype(start(NAMES))).commit()))).toEqual([]);

  const repo = start(NAMES.slice(0, 4)).writeAll({ 'zoo/settings.py': settings(NAMES), 'sdk/a.py': settings(NAMES) });
  expect(told(await lastCommit(addLast(retype(repo.commit())).commit()))).toEqual(['proxy_host sdk/a.py']);
  repo.write('sdk/a.py', `import os\n${settings(NAMES)}`).git('commit', '-qa', '--amend', '--no-edit');
  expect(told(await lastCommit(repo))).toEqual(['proxy_host sdk/a.py']);
  repo.edit('sdk/a.py', ': int', ': bytes').git('commit', '-qa', '--amend', '--no-edit');
  expect(told(await lastCommit(repo))).toEqual([]);
});

test('a name that three places lack is of another sort, unless they are known to follow', async () => {
  const files = (names, pages) => ({
    'zoo/settings.py': settings(names),
    ...Object.fromEntries([...pages].map((page) => [`${page}.md`, manual(names)])),
  });
  const found = async (repo) => told(await lastCommit(addLast(retype(repo.commit())).commit())).length;
  expect([await found(Repo.create(files(NAMES, 'ab'))), await found(Repo.create(files(NAMES, 'abc')))]).toEqual([2, 0]);
  const followers = Repo.create();
  for (const count of [3, 4]) followers.writeAll(files(NAMES.slice(0, count), 'abc')).commit();
  expect(await found(followers.writeAll(files(NAMES, 'abc')))).toBe(3);
});

test('a place that passed over the last addition is left alone, and a shallow clone does not say more', async () => {
  const many = [...NAMES, 'read_only', 'user_name', 'page_size', 'dark_mode', 'font_size'];
  const files = { 'zoo/settings.py': settings(['inner_id', ...many]), 'docs/manual.md': manual(many) };
  expect(told(await lastCommit(addLast(Repo.create(files).commit()).commit()))).toEqual(['proxy_host docs/manual.md']);

  const repo = Repo.create({ ...files, 'zoo/settings.py': settings(many) }).commit();
  expect(told(await lastCommit(addLast(repo.writeAll(files).commit()).commit()))).toEqual([]);
  const clone = new Repo(temporaryFolder());
  clone.git('clone', '-q', '--depth=2', pathToFileURL(repo.dir).href, '.');
  expect(told(await lastCommit(clone))).toEqual([]);
});

test('a copy with every one of many fields needs no past, but one file of data does not follow another without it', async () => {
  const many = [...NAMES, 'read_only', 'user_name', 'page_size', 'dark_mode', 'font_size'];
  const copies = Repo.create({ 'zoo/settings.py': settings(many), 'sdk/a.py': settings(many) }).commit();
  expect(told(await lastCommit(addLast(retype(copies)).commit()))).toEqual(['proxy_host sdk/a.py']);

  const yaml = (names, value) => each(names, (name) => `${name}: ${value}\n`);
  const data = Repo.create({ 'demo.yml': yaml(NAMES, 1), 'live.yml': yaml(NAMES, 1) }).commit();
  for (const value of [2, 3]) data.write('demo.yml', yaml(NAMES, value)).commit();
  expect(told(await lastCommit(data.write('demo.yml', yaml([...NAMES, 'proxy_host'], 3)).commit()))).toEqual([]);
});
