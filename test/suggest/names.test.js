import { expect, test } from 'vitest';
import { validJson } from '../backtest/support.js';
import { Repo, graphOf } from '../support/repo.js';
import { adopted, faults, lines, pairs, severities } from './support.js';

const SETTINGS = ['SMTP_HOST', 'SMTP_PORT', 'CACHE_SIZE', 'SITE_TITLE', 'LOG_LEVEL'];
const reads = (names) => lines(names, (name) => `setup(ENV['${name}'])`);
const sample = (names) => lines(names, (name) => `${name}=`);
const FIELDS = ['customer_name', 'due_date', 'total_cents', 'tax_rate'];
const pythonType = (names) => `class Invoice:\n${lines(names, (name) => `    ${name}: str`)}`;
const scriptType = (names) => `export interface Invoice {\n${lines(names, (name) => `  ${name}: string;`)}}\n`;

test('settings follow into their sample file, and the gaps of today are shown', async () => {
  const repo = Repo.create({
    'config/app.rb': reads([...SETTINGS, 'FORCE_SSL']),
    '.env.example': sample(SETTINGS),
  }).commit();
  expect((await repo.call(['suggest'])).stdout).toContain('1 of 6 names is missing from .env.example: FORCE_SSL');
  expect((await validJson(repo, 'suggest', '--write')).suggestions).toMatchObject([
    { to: 'file:.env.example', when: 'names', severity: 'error', names: { total: 6, missing: ['FORCE_SSL'] } },
  ]);
  expect((await repo.commit().json('suggest')).suggestions).toEqual([]);
  expect(await faults(repo.write('config/mail.rb', reads(['SMTP_USER'])))).toEqual(['name-missing SMTP_USER']);
});

const scriptReads = (names) => lines(names, (name) => `use(process.env.${name});`);
const withSettings = (files) =>
  adopted(Repo.create({ 'src/config/env.ts': scriptReads(SETTINGS), '.env.example': sample(SETTINGS), ...files }));

test.each(['src/config/App.tsx', 'src/mail/send.mjs', 'src/Page.vue'])('the first use in %s is seen', async (file) => {
  expect(await faults((await withSettings()).write(file, scriptReads(['PAY_KEY'])))).toEqual(['name-missing PAY_KEY']);
});

test('a bundle is not taken in with its language', async () => {
  const repo = await withSettings({ 'src/vendor/lib.js': scriptReads(['LIB_DEBUG']) });
  repo.write('src/vendor/lib.js', scriptReads(['LIB_TRACE'])).write('src/App.tsx', scriptReads(['PAY_KEY']));
  expect(await faults(repo)).toEqual(['name-missing PAY_KEY']);
});

test('a contract with a narrower glob is not proposed again', async () => {
  const nodes = { 'env:reads': { loc: 'src/config/*.ts', names: ['process.env.$NAME'] }, 'file:env': '.env.example' };
  const repo = Repo.create({
    'src/config/env.ts': scriptReads(SETTINGS),
    '.env.example': sample(SETTINGS),
    'a.flowgraph.json': graphOf(nodes, [['env:reads', 'file:env', { when: 'names' }]]),
  });
  expect(pairs(await repo.json('suggest'))).toEqual([]);
});

test('what the platform sets is not demanded, unless the sample lists it', async () => {
  const uses = scriptReads(['NODE_ENV', 'CI', 'npm_package_version', 'PORT']);
  expect(await faults((await withSettings()).write('src/a.ts', uses))).toEqual(['name-missing PORT']);
  const repo = await withSettings({ 'src/a.ts': uses, '.env.example': sample([...SETTINGS, 'PORT', 'NODE_ENV']) });
  expect(await faults(repo.edit('.env.example', 'NODE_ENV=', ''))).toEqual(['name-missing NODE_ENV']);
});

const STATES = ['pending', 'paid', 'shipped', 'delivered', 'cancelled'];
const ENUMS = {
  ts: `export enum OrderStatus {\n${lines(STATES, (name) => `  ${name} = '${name}',`)}}\n`,
  kt: `enum class OrderStatus {\n${lines(STATES, (name) => `  ${name.toUpperCase()},`)}}\n`,
  swift: `enum OrderStatus: String {\n${lines(STATES, (name) => `  case ${name}`)}}\n`,
  dart: `enum OrderStatus { ${STATES.join(', ')} }\n`,
  py: `class OrderStatus(Enum):\n${lines(STATES, (name) => `    ${name.toUpperCase()} = "${name}"`)}`,
};

test.each([
  [['api/status.ts', 'android/Status.kt', 'ios/Status.swift', 'flutter/status.dart']],
  [['src/status.ts', 'app/src/main/java/models/Status.kt']],
  [['apps/api/status.ts', 'apps/admin/models/status.ts', 'sdk/python/status.py', 'ios/Status.swift']],
  [['shop/src/main/kotlin/Status.kt', 'src/api/status.ts']],
  [['server/Status.swift', 'admin/status.ts']],
])('the backend is the source among %j', async (files) => {
  const repo = Repo.create({
    ...Object.fromEntries(files.map((file) => [file, ENUMS[file.split('.').at(-1)]])),
    'app/src/main/AndroidManifest.xml': '<manifest />\n',
  });
  const { suggestions } = await repo.json('suggest');
  expect([...new Set(suggestions.map(({ ends }) => ends[0].file))]).toEqual([files[0]]);
});

test('texts follow into the English catalogue, and no translation is paired', async () => {
  const keys = ['cartTitle', 'cartEmpty', 'payNow', 'shipTo', 'orderDone'];
  const catalogue = JSON.stringify(Object.fromEntries(keys.map((key) => [key, 'text'])), null, 2);
  const repo = Repo.create({
    'src/Cart.vue': `<template>\n${lines(keys, (key) => `<p>{{ $t("${key}") }}</p>`)}</template>\n`,
    ...Object.fromEntries(['en', 'de', 'sv-SE'].map((locale) => [`src/lang/${locale}.json`, catalogue])),
  });
  expect(pairs(await repo.json('suggest'))).toEqual(['uses:$t -> file:src/lang/en.json']);
});

test('new files follow into their registry', async () => {
  const jobs = ['send_mail', 'purge_cache', 'build_index', 'sync_users', 'rotate_keys'];
  const repo = Repo.create({
    ...Object.fromEntries(jobs.map((job) => [`jobs/${job}.py`, 'def run():\n    pass\n'])),
    'settings.py': `JOBS = [\n${lines(jobs, (job) => `    "${job}",`)}]\n`,
  }).commit();
  expect(pairs(await repo.json('suggest', '--write'))).toEqual(['file:jobs -> type:JOBS']);
  expect(await faults(repo.commit().write('jobs/trim_logs.py', 'x = 1\n'))).toEqual(['name-missing trim_logs']);
});

test('a set of copies has one source, where the data is defined', async () => {
  const repo = Repo.create({
    'admin/types.ts': scriptType(FIELDS),
    'api/models.py': pythonType(FIELDS),
    'shop/types.ts': scriptType(FIELDS),
  });
  const { suggestions } = await repo.json('suggest');
  expect(suggestions.map(({ ends }) => ends.map(({ file }) => file)).sort()).toEqual([
    ['api/models.py', 'admin/types.ts'],
    ['api/models.py', 'shop/types.ts'],
  ]);
});

test('history tests what the code shows', async () => {
  const base = [...FIELDS, ...FIELDS.map((name) => `first_${name}`), ...FIELDS.map((name) => `last_${name}`)];
  const added = ['paid_at', 'sent_at', 'void_at'];
  async function after(follows) {
    const repo = Repo.create({ 'models.py': pythonType(base), 'types.ts': scriptType(base) }).commit();
    for (const count of [1, 2, 3]) {
      const names = [...base, ...added.slice(0, count)];
      repo.write('models.py', pythonType(names));
      if (count === 3) repo.commit();
      (follows ? repo.write('types.ts', scriptType(names)) : repo.write('note.txt', `${count}`)).commit();
    }
    return (await validJson(repo, 'suggest')).suggestions;
  }
  expect(await after(true)).toMatchObject([
    { severity: 'error', support: 2, record: { fired: 3, kept: 2, catches: [{ name: 'void_at' }] } },
  ]);
  expect(await after(false)).toEqual([]);
});

test("a table's contract fires on the next migration, wherever those are kept", async () => {
  const migration = (sql) => `export async function up(db) { await db.query(\`${sql}\`); }\n`;
  const repo = Repo.create({
    'src/pg/schema/v1.ts': migration('CREATE TABLE pets (name TEXT, kind TEXT, age INTEGER)'),
    'src/pg/store.ts':
      'export function addPet(db) { db.query("INSERT INTO pets (name, kind, age) VALUES (?, ?, ?)"); }\n',
  }).commit();
  expect(await validJson(repo, 'suggest', '--write')).toMatchObject({ migrations: ['src/pg/schema'] });
  repo.commit().write('src/pg/schema/v2.ts', migration('ALTER TABLE pets ADD COLUMN owner TEXT'));
  expect(await faults(repo)).toEqual(['name-missing owner']);
});

test('a scratch or dropped table is no source, and a migration is no partner', async () => {
  const columns = '(name TEXT, kind TEXT, age INT)';
  const insert = (table) =>
    `export function ${table}Add() { run('INSERT INTO ${table} (name, kind, age) VALUES (?, ?, ?)'); }\n`;
  const repo = Repo.create({
    'migrations/1.sql': `CREATE TABLE pet ${columns};\nCREATE TABLE toy ${columns};\n`,
    'migrations/2.sql': `CREATE TABLE new_pet ${columns};\nDROP TABLE pet;\nALTER TABLE new_pet RENAME TO pet;\nDROP TABLE toy;\n`,
    'migrations/3.ts': insert('pet'),
    'store.ts': ['pet', 'new_pet', 'toy'].map(insert).join(''),
  });
  expect((await repo.json('suggest')).suggestions).toMatchObject([
    { from: 'table:pet', ends: [{ file: 'migrations/1.sql' }, { file: 'store.ts' }] },
  ]);
});

test("a folder's registry blocks once it has followed a new file", async () => {
  const jobs =
    'send_mail purge_cache build_index sync_users rotate_keys trim_logs warm_cache pay_bills ship_orders'.split(' ');
  const files = (names) => ({
    ...Object.fromEntries(names.map((job) => [`jobs/${job}.py`, 'def run():\n    pass\n'])),
    'settings.py': `JOBS = [\n${lines(names, (job) => `    "${job}",`)}]\n`,
  });
  const repo = Repo.create(files(jobs.slice(1))).commit();
  expect(await severities(repo)).toEqual([['type:JOBS', 'warning']]);
  expect(await severities(repo.writeAll(files(jobs)).commit())).toEqual([['type:JOBS', 'error']]);
});

test('a copy under another name only warns, however well it has followed', async () => {
  const base = [...FIELDS, ...FIELDS.map((name) => `first_${name}`), ...FIELDS.map((name) => `last_${name}`)];
  const files = (names) => ({
    'models.py': pythonType(names),
    'b.py': pythonType(names).replace('Invoice', 'InvoiceDraft'),
  });
  const repo = Repo.create(files(base)).commit();
  for (const name of ['paid_at', 'sent_at', 'void_at']) repo.writeAll(files((base.push(name), base))).commit();
  expect((await repo.json('suggest')).suggestions).toMatchObject([{ tie: 'copy', support: 3, severity: 'warning' }]);
});

test("an interface with a prefix is its type's twin", async () => {
  const repo = Repo.create({
    'api/models.py': pythonType(FIELDS),
    'web/a.ts': scriptType(FIELDS).replace('Invoice', 'IInvoice'),
  });
  expect(await severities(repo)).toEqual([['type:IInvoice', 'error']]);
});

test('a partner whose gap something else would notice only warns', async () => {
  const struct = (name, tag) =>
    `type ${name} struct {\n${lines(FIELDS, (field) => `\t${field} string \`${tag}:"${field}"\``)}}\n`;
  const table = (name) => `CREATE TABLE ${name} (${FIELDS.join(' TEXT, ')} TEXT);\n`;
  const actions = 'add_item drop_item pay_cart ship_order log_out sign_in load_page save_draft'.split(' ');
  const model = (tag) => ({ 'db.sql': table('bills'), 'bill.go': `package shop\n${struct('Bill', tag)}` });
  expect(await severities(Repo.create(model('json')))).toEqual([['type:Bill', 'warning']]);
  expect(await severities(Repo.create(model('db')))).toEqual([['type:Bill', 'error']]);
  expect(
    await severities(
      Repo.create({
        ...Object.fromEntries(actions.map((name) => [`ui/actions/${name}.js`, 'export const x = 1;\n'])),
        'ui/actions/index.js': lines(actions, (name) => `export * from './${name}';`),
      }),
    ),
  ).toEqual([['file:ui/actions/index.js', 'warning']]);
});

test('a list that is built from some keys is no source of them', async () => {
  const keys = 'DARK_MODE PAGE_SIZE DATE_FORMAT SLIM_BAR HOME_PAGE FONT_SIZE TIME_ZONE LIST_VIEW'.split(' ');
  const repo = Repo.create({
    'keys.ts': `export const KEYS = {\n${lines(keys, (key) => `  ${key}: 1,`)}};\n`,
    'all.ts': `export const ALL = [\n${lines(keys, (key) => `  { key: KEYS.${key} },`)}];\n`,
  });
  expect(pairs(await repo.json('suggest'))).not.toContain('type:ALL -> type:KEYS');
});

test("the numbers of a model's choices are not missing from its copy", async () => {
  const choices = '    class Kind(Choices):\n        PAID = (1, _("Paid"))\n        VOID = (7, _("Void"))\n';
  const repo = Repo.create({
    'api/models.py': pythonType(FIELDS) + choices,
    'web/a.ts': `export enum Kind { Paid = 1, Void = 7 }\n${scriptType(FIELDS).replace('}', '  paid: 1;\n  void: 1;\n}')}`,
  });
  const { suggestions } = await repo.json('suggest');
  expect(suggestions.find(({ from }) => from === 'type:Invoice').names.missing).toEqual([]);
});

test('the inside of a dotted key is no form of its own', async () => {
  const keys = ['OIDCHelp', 'OIDCName', 'OIDCURL', 'TOTPHelp', 'TOTPName', 'SMTPHost'].map(
    (key) => `settings.security.${key}`,
  );
  const all = [...keys, ...['title', 'empty', 'pay'].map((key) => `cart.${key}`)];
  const repo = Repo.create({
    'src/Page.vue': `<template>\n${lines(all, (key) => `<p>{{ $t('${key}') }}</p>`)}</template>\n`,
    'i18n/en.json': JSON.stringify(Object.fromEntries(all.map((key) => [key, 'text'])), null, 2),
  });
  expect((await repo.json('suggest')).suggestions).toMatchObject([
    { ends: [{ names: ['$t("$NAME")'] }, {}], names: { missing: [] } },
  ]);
});

test('a catalogue that a tool extracts only warns', async () => {
  const keys = SETTINGS.map((name) => name.toLowerCase());
  const files = {
    'src/page.js': lines(keys, (key) => `show(t('${key}'));`),
    'locales/en.json': JSON.stringify(Object.fromEntries(keys.map((key) => [key, 'Text'])), null, 2),
  };
  const proposed = async (more) => (await Repo.create({ ...files, ...more }).json('suggest')).suggestions;
  expect(await proposed({})).toMatchObject([{ severity: 'error' }]);
  expect(await proposed({ 'i18next.config.ts': 'export default {};\n' })).toMatchObject([{ severity: 'warning' }]);
});

test.each([
  ['db/schema.sql', 1],
  ['testing/schema.sql', 0],
])('a table in %s gives %i proposals', async (file, count) => {
  const insert = `def save(row):\n    run("INSERT INTO invoices (${FIELDS.join(', ')}) VALUES (?)", row)\n`;
  const table = `CREATE TABLE invoices (${FIELDS.map((name) => `${name} TEXT`).join(', ')});\n`;
  expect((await Repo.create({ [file]: table, 'store.py': insert }).json('suggest')).suggestions).toHaveLength(count);
});

test("an API's description that go-swagger wrote is no partner", async () => {
  const properties = Object.fromEntries(FIELDS.map((name) => [name, { type: 'string' }]));
  const proposed = async (mark) => {
    const spec = JSON.stringify({ swagger: '2.0', definitions: { Invoice: { properties, ...mark } } }, null, 2);
    return (await Repo.create({ 'a.py': pythonType(FIELDS), 'swagger.json': spec }).json('suggest')).suggestions;
  };
  expect(await proposed({})).toHaveLength(1);
  expect(await proposed({ 'x-go-package': 'zoo' })).toEqual([]);
});
