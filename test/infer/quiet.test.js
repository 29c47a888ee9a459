// Each case is a project in two versions. They differ in the one sign that makes inference keep quiet.
import { expect, test } from 'vitest';
import { Repo } from '../support/repo.js';
import { NAMES, each, manual, namesFoundIn, settings, told } from '../support/zoo.js';

const upper = (name) => name.toUpperCase();
const pascal = (name) => `_${name}`.replace(/_(.)/g, (_, letter) => upper(letter));
const MORE = ['read_only', 'user_name', 'page_size', 'dark_mode', 'font_size'];
const LONG = [...NAMES, ...MORE];
const LONGER = [...LONG, 'start_page', 'mail_from', 'max_items'];
const NEW = '«    proxy_host: int\n»';
const SOURCE = { 'a.py': settings(NAMES) + NEW };

const lines = (write, names = NAMES) => each(names, (name) => `${write(name)}\n`);
const grown = (write, names = NAMES) => `${lines(write, names)}«${write('proxy_host')}\n»`;
const keys = (indent = '', names = NAMES) => lines((name) => `${indent}${name}: 1`, names);
const texts = (names) => JSON.stringify(Object.fromEntries(names.map((name) => [name, 'Text'])), null, 2);
const sample = (names = NAMES) => ({ '.env.example': lines((name) => `${upper(name)}=`, names) });
const list = (name, names, more = '') => `${name} = [\n${lines((one) => `    "${one}",`, names)}${more}]\n`;
const struct = (tag) =>
  `package p\ntype Settings struct {\n${lines((name) => `\t${pascal(name)} int \`env:"${name}"\``)}«\tProxyHost int ${tag}\n»}\n`;
const folder = (added, write = (name) => name, names = NAMES) => ({
  ...Object.fromEntries(names.map((name) => [`jobs/${write(name)}.py`, 'pass\n'])),
  [`jobs/${added}.py`]: '«pass\n»',
  'registry.py': list('JOBS', names.map(write)),
});
const LANGUAGES = ['de', 'fr', 'es', 'ja', 'pl'];
const table = `CREATE TABLE jobs (\n${lines((name) => `  ${name} INT,`)}«  proxy_host INT,\n»  id INT\n);\n`;

// prettier-ignore
const CASES = {
  'a plan': [(name) => ({ ...SOURCE, [name]: manual(NAMES) }), 'TODO_options.md', 'options.md'],
  "Cobra's page": [(usage) => ({ ...SOURCE, 'a.md': `\`\`\`\nzoo ${usage}\n\`\`\`\n\n## Options\n\n\`\`\`\nFlags:\n${lines((name) => `  --${name.replace('_', '-')}  Text`)}\`\`\`\n` }), '[flags]', 'FILE'],
  "a released version's schema": [(name) => ({ ...SOURCE, [`schema/${name}/a.yml`]: keys(), 'schema/nightly/a.yml': `${keys()}«proxy_host: 1\n»` }), 'v1.2', 'web'],
  'a compiled catalogue': [(value) => ({ 'src/a.js': grown((name) => `t('${name}');`), 'lang/en.json': texts(NAMES).replaceAll('"Text"', value) }), '[{ "type": 0, "value": "Text" }]', '"Text"'],
  "an API's description that was written from Go": [(name) => ({ ...SOURCE, 'api.yml': `top:\n  $ref: '#/definitions/${name}'\ndefinitions:\n  ${name}:\n    properties:\n${keys('      ')}` }), 'zoo.Settings', 'Settings'],
  'an example in a schema': [(key) => ({ ...SOURCE, 'api.yml': `Settings:\n  ${key}:\n${keys('    ')}` }), 'example', 'properties'],
  'the keys of an issue form': [(path) => ({ ...SOURCE, [path]: keys() }), '.github/ISSUE_TEMPLATE/bug.yml', 'defaults.yml'],
  'one deployment': [(path) => ({ ...SOURCE, [path]: `services:\n  zoo:\n    environment:\n${lines((name) => `      ${upper(name)}: 1`)}` }), 'compose.yml', 'deploy.yml'],
  "a workflow's variables": [(path) => ({ [path]: `run:\n${grown((name) => `  - \${${upper(name)}}`)}`, ...sample() }), '.github/workflows/a.yml', 'compose.yml'],
  'a script of rows': [(values) => ({ 'schema.sql': table, 'db/add.sql': `INSERT INTO jobs (${NAMES.join(', ')}) VALUES (${values});\n` }), "1, 2, 3, 4, 'a'", '$1, $2, $3, $4, $5'],
  "two components' props": [(name) => Object.fromEntries([['a.tsx', '«  proxy_host: 1;\n»'], ['b.tsx', '']].map(([file, more]) => [file, `interface ${name} {\n${lines((one) => `  ${one}: 1;`)}${more}}\n`])), 'Props', 'Limits'],
  'a form that looks up no text': [(form) => ({ 'src/a.js': grown((name) => `${form}('${name}');`, LONG), 'lang/en.json': texts([...LONG, ...Array.from({ length: 40 }, (_, at) => `other_${at}`)]) }), 'column', 'translate'],
  'another variable of the same name': [(file) => ({ 'src/a.py': lines((name) => `use(data["${name}"])`), 'src/b.py': 'pass\n', 'data.yml': keys(), [file]: `${file === 'src/a.py' ? lines((name) => `use(data["${name}"])`) : 'pass\n'}«use(data["proxy_host"])\n»` }), 'src/b.py', 'src/a.py'],
  'a method among keys': [(end) => ({ 'lib/a.rb': `${lines((name) => `use(Settings.${name})`)}«use(Settings.proxy_host${end})\n»`, 'config/settings.yml': keys() }), '?', ''],
  'a field that is kept inside': [(tag) => ({ 'a.go': struct(tag), 'b/b.go': struct('').replace(/«.*»/s, '') }), '`json:"_"`', '`json:"proxy"`'],
  'a field without the tag of a setting': [(tag) => ({ 'a.go': struct(tag), 'a.md': manual(NAMES) }), '', '`env:"proxy_host"`'],
  'a constant among settings': [(value) => ({ 'a.php': `<?php\nreturn [\n${lines((name) => `  '${name}' => env('${upper(name)}'),`)}«  'proxy_host' => ${value},\n»];\n`, ...sample() }), '1', "env('PROXY_HOST')"],
  'a setting that the change fixes in code': [(value) => ({ 'app/a.py': grown((name) => `use(settings.${upper(name)})`), 'b.py': `pass\n«PROXY_HOST = ${value}\n»`, ...sample() }), 'False', 'read()'],
  'a name among those that are left out': [(isAmong) => ({ 'a.py': `${settings(LONGER)}${isAmong ? '' : NEW}    dump_heap: int\n    trace_all: int\n${isAmong ? NEW : ''}    inner_id: int\n`, 'a.md': manual(LONGER) }), true, false],
  'a helper among files': [(name) => folder(name), 'proxy_host_utils', 'proxy_host'],
  'a file without the word that the others end in': [(name) => folder(name, (one) => `${one}_job`), 'proxy_host', 'proxy_host_job'],
  'a file that its siblings come to use': [(count) => ({ ...folder('proxy_host'), ...Object.fromEntries(NAMES.slice(0, count).map((name) => [`jobs/${name}.py`, '«import proxy_host\n»pass\n'])) }), 3, 1],
  'a translation that is still blank': [(text) => ({ ...Object.fromEntries(LANGUAGES.map((code) => [`locales/${code}.po`, 'msgstr "a"\n'])), 'locales/it.po': `«msgid "a"\nmsgstr "${text}"\n»`, 'a.py': list('LANGUAGES', LANGUAGES) }), '', 'b'],
  'a place that the change writes': [(mark) => ({ ...SOURCE, 'b.py': mark ? `«${settings(NAMES)}»` : settings(NAMES) }), true, false],
  'an entry that is added as a comment': [(name) => ({ ...folder('proxy_host'), 'registry.py': list('JOBS', NAMES, `«    # "${name}",\n»`) }), 'proxy_host', 'other'],
  'a name that goes into the next list': [(name) => ({ ...folder('proxy_host'), 'registry.py': list('JOBS', NAMES) + list('LATE', ['night'], `«    "${name}",\n»`) }), 'proxy_host', 'other'],
  'a name that another page tells of': [(name) => ({ 'a.py': settings(['inner_id', ...NAMES]) + NEW, 'a.md': manual(NAMES), 'b.md': `# Proxies\n«Set ${name}.\n»` }), 'proxy_host', 'nothing'],
};

test.each(Object.entries(CASES))('quiet on %s, and not on its counterpart', async (_, [filesWith, quiet, spoken]) => {
  expect(await namesFoundIn(filesWith(quiet))).toEqual([]);
  expect(await namesFoundIn(filesWith(spoken))).toHaveLength(1);
});

test.each([
  ["ENV.fetch('PROXY_HOST')", []],
  ["ENV.fetch('OTHER')", ['PROXY_HOST .env.example']],
])('a use that was written as %s has only moved if it had the name', async (old, expected) => {
  const code = lines((name) => `use(ENV['${upper(name)}'])`);
  const repo = Repo.onBranch({ 'lib/a.rb': `${code}use(${old})\n`, ...sample() });
  expect(told(await repo.write('lib/a.rb', `${code}use(ENV['PROXY_HOST'])\n`).json('impact', '--infer'))).toEqual(
    expected,
  );
});

test('a language is not gone while another folder has its file', async () => {
  const files = (folders) =>
    Object.fromEntries(folders.flatMap((one) => LANGUAGES.map((code) => [`${one}/${code}-XX.json`, '{}'])));
  const registry = {
    'a.py': list(
      'LANGUAGES',
      LANGUAGES.map((code) => `${code}-XX`),
    ),
  };
  const found = async (...folders) =>
    told(
      await Repo.onBranch({ ...files(folders), ...registry })
        .remove('countries/pl-XX.json')
        .json('impact', '--infer'),
    );
  expect([await found('countries'), await found('countries', 'texts')]).toEqual([['pl-XX a.py'], []]);
});

test("an edit elsewhere in the partner's file is no answer", async () => {
  const build = (version) =>
    `cmake_minimum_required(VERSION ${version})\nadd_library(zoo\n${lines((name) => `  src/${name}.cpp`)})\n`;
  const repo = Repo.onBranch({
    ...Object.fromEntries(NAMES.map((name) => [`src/${name}.cpp`, 'int a;\n'])),
    'CMakeLists.txt': build('3.16'),
  });
  repo.writeAll({ 'src/proxy_host.cpp': 'int a;\n', 'CMakeLists.txt': build('3.20') });
  expect(told(await repo.json('impact', '--infer'))).toEqual(['proxy_host CMakeLists.txt']);
});

test.each([
  ['port = int(getenv("PORT"))\n', []],
  ['', ['port a.md']],
])('a setting that is read in another way, as in %j, is not gone', async (line, expected) => {
  const code = `def f():\n    pass\n${lines((name) => `${name} = getenv("${upper(name)}")`)}`;
  const repo = Repo.onBranch({ 'a.py': `${code}port = getenv("PORT")\n`, 'a.md': manual([...NAMES, 'port']) });
  expect(told(await repo.write('a.py', code + line).json('impact', '--infer'))).toEqual(expected);
});

test('a comment on the code below a list is no entry of it', async () => {
  const registry = `${list('JOBS', NAMES)}«# proxy_host needs this.\nconnect()\n»`;
  expect(await namesFoundIn({ ...folder('proxy_host'), 'registry.py': registry })).toEqual(['proxy_host']);
});
