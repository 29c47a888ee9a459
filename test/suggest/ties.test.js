import { expect, test } from 'vitest';
import { withoutIdle } from '../../src/suggest/ranking.js';
import { Repo } from '../support/repo.js';
import { adopted, faults, lines, pairs, severities } from './support.js';

const PARTS = ['home_town', 'post_code', 'door_number', 'street_name'];
const fieldsFor = (...prefixes) => prefixes.flatMap((prefix) => PARTS.map((part) => `${prefix}_${part}`));
const FIELDS = fieldsFor('ship', 'bill');
const pythonType = (name, fields) => `class ${name}:\n${lines(fields, (field) => `    ${field}: str`)}`;
const scriptType = (name, fields) => `export interface ${name} {\n${lines(fields, (field) => `  ${field}: 1;`)}}\n`;

test("a form's fields follow into the template that shows each", async () => {
  const row = (field) => `<div>\n<label>\nText\n</label>\n{{ form.${field} }}\n</div>`;
  const repo = await adopted(
    Repo.create({ 'forms.py': pythonType('Address', FIELDS), 'edit.html': `<form>\n${lines(FIELDS, row)}</form>\n` }),
  );
  repo.write('forms.py', pythonType('Address', [...FIELDS, 'gate_code']));
  expect(await faults(repo)).toEqual(['name-missing gate_code']);
});

test('a method that stores every field blocks once it has followed them', async () => {
  const code = (fields) =>
    `${pythonType('Address', fields)}\n    def to_dict(self):\n        return {\n${lines(fields, (field) => `            "${field}": self.${field},`)}        }\n`;
  const repo = Repo.create({ 'address.py': code(FIELDS) }).commit();
  expect(await severities(repo)).toEqual([['method:Address.to_dict', 'warning']]);
  for (const count of [1, 2, 3])
    repo.write('address.py', code([...FIELDS, ...fieldsFor('work').slice(0, count)])).commit();
  expect(await severities(repo)).toEqual([['method:Address.to_dict', 'error']]);
});

test('a whole copy of a large type blocks in another language, whatever its name', async () => {
  const fields = fieldsFor('ship', 'bill', 'work', 'main');
  const repo = Repo.create({ 'api/a.py': pythonType('Profile', fields), 'web/a.ts': scriptType('Account', fields) });
  expect(await severities(repo)).toEqual([['type:Account', 'error']]);
});

test('a type follows into what is listed under its name', async () => {
  const repo = Repo.create({
    'shop/models.py': pythonType('Shop', FIELDS),
    'shop/api.py': `class ShopSerializer:\n    class Meta:\n        fields = [\n${lines(FIELDS, (field) => `            "${field}",`)}        ]\n`,
    'openapi.yaml': `schemas:\n  Shop:\n    properties:\n${lines(FIELDS, (field) => `      ${field}:\n        type: string`)}`,
  });
  expect((await repo.json('suggest')).suggestions).toMatchObject([
    { ends: [{}, { file: 'openapi.yaml' }], severity: 'error' },
    { ends: [{}, { file: 'shop/api.py' }], severity: 'warning' },
  ]);
});

test('small types of one language share their fields by chance', async () => {
  const repo = Repo.create({ 'a.py': pythonType('Shop', PARTS), 'b.py': pythonType('Depot', PARTS) });
  expect(pairs(await repo.json('suggest'))).toEqual([]);
});

test("a table's copy in a client only warns", async () => {
  const repo = Repo.create({
    'db.sql': `CREATE TABLE shops (${PARTS.join(' TEXT, ')} TEXT);\n`,
    'client/shop.ts': scriptType('Shop', PARTS),
  });
  expect(await severities(repo)).toEqual([['type:Shop', 'warning']]);
});

test("each project's query follows its own table", async () => {
  const project = (name, columns) => ({
    [`${name}/package.json`]: '{}',
    [`${name}/migrations/1.sql`]: `CREATE TABLE pet (${columns.join(' TEXT, ')} TEXT);\n`,
    [`${name}/store.js`]: `export function add() { run('INSERT INTO pet (${columns}) VALUES (?)'); }\n`,
  });
  const { suggestions } = await Repo.create({ ...project('a', PARTS), ...project('b', FIELDS) }).json('suggest');
  expect(suggestions.map(({ ends }) => ends.map(({ file }) => file)).sort()).toEqual([
    ['a/migrations/1.sql', 'a/store.js'],
    ['b/migrations/1.sql', 'b/store.js'],
  ]);
});

const STATES = ['ON_HOLD', 'IN_TRANSIT', 'AT_DEPOT', 'HANDED_OVER'];
const kotlinEnum = `enum class State {\n${lines(STATES, (state) => `  ${state},`)}}\n`;

test("an enum's list in another language blocks", async () => {
  const repo = Repo.create({
    'server/State.kt': kotlinEnum,
    'web/labels.js': `export const labels = {\n${lines(STATES, (state) => `  ${state}: 'text',`)}};\n`,
  });
  expect(await severities(repo)).toEqual([['type:labels', 'error']]);
});

test.each([
  ['', []],
  ['  else -> 0\n', [['method:rank', 'error']]],
])('a `when` is left to the compiler unless it ends in %j', async (rest, expected) => {
  const branches = lines(STATES, (state) => `  State.${state} -> 1`);
  const repo = Repo.create({
    'State.kt': kotlinEnum,
    'Rank.kt': `fun rank(s: State) = when (s) {\n${branches}${rest}}\n`,
  });
  expect(await severities(repo)).toEqual(expected);
});

test('a new translation follows into the list of languages', async () => {
  const languages = ['en', 'de', 'fr', 'pt-BR', 'sv', 'uk'];
  const repo = await adopted(
    Repo.create({
      ...Object.fromEntries(languages.map((code) => [`lang/${code}.json`, '{}\n'])),
      'src/i18n.js': `export const offered = [\n${lines(languages, (code) => `  '${code}',`)}];\n`,
    }),
  );
  expect(await faults(repo.write('lang/ja.json', '{}\n'))).toEqual(['name-missing ja']);
});

const PAGES = ['first-steps', 'key-bindings', 'self-hosting', 'known-limits', 'shell-hooks'];

test('a new page follows into the navigation', async () => {
  const repo = await adopted(
    Repo.create({
      ...Object.fromEntries(PAGES.map((page) => [`docs/${page}.md`, '# Title\n'])),
      'mkdocs.yml': `site_name: x\nnav:\n${lines(PAGES, (page) => `  - docs/${page}.md`)}`,
    }),
  );
  expect(await faults(repo.write('docs/back-ups.md', '# Title\n'))).toEqual(['name-missing back-ups']);
});

test('an index that the compiler checks is no registry', async () => {
  const repo = Repo.create({
    ...Object.fromEntries(PAGES.map((page) => [`ui/pages/${page}.ts`, 'export const x = 1;\n'])),
    'ui/index.ts': lines(PAGES, (page) => `export * from './pages/${page}';`),
  });
  expect(pairs(await repo.json('suggest'))).toEqual([]);
});

test.each([
  ['a library with its own licence', 'web/libs/geo/a.ts', '', { 'web/libs/geo/LICENSE': 'MIT\n' }],
  ['a seed script', 'scripts/seed/a.ts', '', {}],
  ['generated code', 'web/a.ts', '/**\n * This file was generated by a tool.\n * Please do not edit it.\n */\n', {}],
])('%s is no partner', async (_, file, header, others) => {
  const source = { 'api/a.py': pythonType('Shop', PARTS) };
  const repo = Repo.create({ ...source, [file]: header + scriptType('Shop', PARTS), ...others });
  expect(pairs(await repo.json('suggest'))).toEqual([]);
});

test('a script that was compiled beside its source is no partner', async () => {
  const names = `export const NAMES = [\n${lines(FIELDS, (field) => `  '${field}',`)}];\n`;
  expect(pairs(await Repo.create({ 'util.ts': names, 'util.js': names }).json('suggest'))).toEqual([]);
});

test('a guess that a long history never bore out is not proposed', async () => {
  const repo = Repo.create({ 'a.py': pythonType('Shop', FIELDS), 'b.py': pythonType('ShopDraft', FIELDS) }).commit();
  const found = await repo.json('suggest');
  expect(found.suggestions).toMatchObject([{ tie: 'copy' }]);
  expect(withoutIdle(found.suggestions, 300)).toEqual([]);
});

test('large types of one language with nothing alike in their names share a base or a habit', async () => {
  const repo = Repo.create({ 'a.py': pythonType('Shop', FIELDS), 'b.py': pythonType('Depot', FIELDS) });
  expect(pairs(await repo.json('suggest'))).toEqual([]);
});

const goType = (name, fields) =>
  `package p\n\ntype ${name} struct {\n${lines(fields, (field) => `\tX${field} int \`json:"${field}"\``)}}\n`;

test("a client library's copy of a type is the source of no other copy", async () => {
  const repo = Repo.create({
    'server/model/shop.go': goType('Shop', fieldsFor('ship', 'bill', 'work')),
    'shop-go/types.go': goType('Shop', FIELDS),
    'web/shop.ts': scriptType('Shop', FIELDS),
  });
  const { suggestions } = await repo.json('suggest');
  expect(suggestions.map(({ ends }) => ends[0].file)).not.toContain('shop-go/types.go');
  expect(await severities(repo.remove('server'))).toEqual([['type:shop.Shop', 'error']]);
});

test('no one of many like records is a partner', async () => {
  const data = (...keys) => lines(keys, (key) => `${key}:\n${lines(FIELDS, (field) => `  ${field}: x`)}`);
  const repo = Repo.create({ 'shop.py': pythonType('Shop', FIELDS), 'shops.yml': data('a', 'b', 'c', 'd') });
  expect(pairs(await repo.json('suggest'))).toEqual([]);
});

test('a type of settings follows into the file of defaults', async () => {
  const yaml = `address:\n${lines(FIELDS, (field) => `  ${field}: x`)}`;
  const repo = Repo.create({ 'config.py': pythonType('Address', FIELDS), 'config.default.yml': yaml });
  expect((await repo.json('suggest')).suggestions).toMatchObject([{ tie: 'sample', severity: 'error' }]);
});

test.each([
  ['string', [['type:theme', 'warning']]],
  ['keyof typeof theme', []],
])('the uses of a function that takes a %s', async (type, expected) => {
  const repo = Repo.create({
    'src/theme.ts': `export const theme = {\n${lines(FIELDS, (field) => `  ${field}: 1,`)}};\n`,
    'src/colour.ts': `export const colour = (key: ${type}) => key;\n`,
    'src/page.ts': lines(FIELDS, (field) => `colour('${field}');`),
  });
  expect(await severities(repo)).toEqual(expected);
});

const SIDES = "type Side = 'top' | 'left' | 'right';\n";
const BY_SIDE = '{ top: 1, left: 2, right: 3 }';

test.each([
  ['is looked up by it in loose code', false, `(side: Side) { const all = ${BY_SIDE}; return all[side]; }`, 1],
  ['is looked up by it in strict code', true, `(side: Side) { const all = ${BY_SIDE}; return all[side]; }`, 0],
  ['is looked up by a field in strict code', true, `(x: Box<Side>) { const all = ${BY_SIDE}; return all[x.side]; }`, 0],
  ['only happens to have its words', false, `() { return ${BY_SIDE}; }`, 0],
])("an object with a union's values that %s", async (_, strict, code, count) => {
  const repo = Repo.create({
    'tsconfig.json': JSON.stringify({ compilerOptions: { strict } }),
    'a.ts': `${SIDES}export function margin${code}\n`,
  });
  expect(await severities(repo)).toHaveLength(count);
});

test.each([
  ['let size: number;', 0],
  ['let size = 0;', 1],
])('a switch that sets %j', async (declaration, count) => {
  const cases = lines(['top', 'left', 'right'], (side) => `case '${side}': size = 1; break;`);
  const code = `${SIDES}export function margin(side: Side) {\n${declaration}\nswitch (side) {\n${cases}}\nreturn size;\n}\n`;
  const repo = Repo.create({ 'tsconfig.json': '{ "compilerOptions": { "strict": true } }', 'a.ts': code });
  expect(await severities(repo)).toHaveLength(count);
});

test("a component's `Record` is left to the compiler", async () => {
  const vue = (type) => `<script setup lang="ts">\n${SIDES}const margins${type} = ${BY_SIDE};\n</script>\n`;
  expect(await severities(Repo.create({ 'A.vue': vue(': Record<Side, number>') }))).toEqual([]);
  expect(await severities(Repo.create({ 'A.vue': vue('') }))).toHaveLength(1);
});

test('a list that always had the names first has not followed', async () => {
  const list = (name, names) => `${name} = [\n${lines(names, (one) => `    "${one}",`)}]\n`;
  const later = fieldsFor('work').slice(0, 3);
  const repo = Repo.create({
    'a.py': list('PLAYED', FIELDS),
    'b.py': list('KNOWN', [...FIELDS, ...fieldsFor('work', 'main')]),
  });
  repo.commit();
  for (const count of [1, 2, 3]) repo.write('a.py', list('PLAYED', [...FIELDS, ...later.slice(0, count)])).commit();
  expect(await severities(repo)).toEqual([['type:KNOWN', 'warning']]);
});

const laravelTable = (columns) =>
  `<?php\nSchema::create('shops', function (Blueprint $table) {\n$table->id();\n${lines(columns, (name) => `$table->string('${name}');`)}});\n`;
const railsTable = (columns) =>
  `create_table "shops" do |t|\n${lines([...columns, 'created_at'], (name) => `  t.string "${name}"`)}end\n`;
const dartType = (fields) =>
  `class Shop {\n${lines(fields, (name) => `  final int ${name};`)}  Map toJson() => {\n${lines(FIELDS, (name) => `    '${name}': ${name},`)}  };\n}\n`;
const rustType = (fields) => `struct Args {\n${lines(fields, (name) => `    ${name}: u8,`)}}\n`;
const usage = `# Shop\n\n\`\`\`\nOptions:\n${lines(FIELDS, (name) => `  --${name.replaceAll('_', '-')} <X>  Sets it`)}\`\`\`\n`;

// prettier-ignore
test.each([
  ['migrations/1_shops.php', laravelTable, { 'app/Shop.php': `<?php\nclass Shop extends Model {\n  protected $fillable = [\n${lines(FIELDS, (name) => `    '${name}',`)}  ];\n}\n` }],
  ['db/schema.rb', railsTable, { 'app/shops_controller.rb': `def shop_params\n  params.permit(:${FIELDS.join(', :')})\nend\n` }],
  ['lib/shop.dart', dartType, {}],
  ['src/main.rs', rustType, { 'README.md': usage }],
])('a new field in %s is missed, with a warning', async (file, write, others) => {
  const repo = await adopted(Repo.create({ [file]: write(FIELDS), ...others }));
  const { findings } = await repo.write(file, write([...FIELDS, 'gate_code'])).json('impact');
  expect(findings).toMatchObject([{ severity: 'warning', name: 'gate_code' }]);
});

test('a new module follows into the list of modules, by a contract or by inference', async () => {
  const names = ['order', 'invoice', 'coupon', 'payment', 'report', 'customer', 'product', 'shipment'];
  const module = (name) => [`src/${name}/${name}.module.ts`, 'export class M {}\n'];
  const app = `@Module({\n  imports: [\n${lines(names, (name) => `    ${name}Module,`)}  ],\n})\nexport class AppModule {}\n`;
  const repo = Repo.create({ ...Object.fromEntries(names.map(module)), 'src/app.module.ts': app }).commit();
  const inferred = await repo.write(...module('refund')).json('impact', '--infer');
  expect(inferred.findings).toMatchObject([{ code: 'partner-likely', name: 'refund' }]);
  await adopted(repo.remove('src/refund'));
  expect(await faults(repo.write(...module('refund')))).toEqual(['name-missing refund']);
});

test.each([
  [{ 'src/main.rs': rustType(FIELDS), 'README.md': usage }, 'src/main.rs', rustType([...FIELDS, 'gate_code'])],
  [
    {
      'db/schema.rb': railsTable(FIELDS),
      'app/a.rb': `def shop_params\n  params.permit(:${FIELDS.join(', :')})\nend\n`,
    },
    'db/migrate/2_gate.rb',
    'add_column :shops, :gate_code, :string\n',
  ],
])('inference finds the same pair with no graph, case %#', async (files, file, text) => {
  const { findings } = await Repo.create(files).commit().write(file, text).json('impact', '--infer');
  expect(findings).toMatchObject([{ code: 'partner-likely', name: 'gate_code' }]);
});

const cEnum = (names) => `typedef enum {\n${lines(names, (name) => `  ${name},`)}} state;\n`;
const goEnum = (names) =>
  `package p\n\ntype State int\n\nconst (\n${lines(names, (name) => `\t${name} State = ${names.indexOf(name)}`)})\n`;
const MORE_STATES = [...STATES, 'SENT_BACK'];

test.each([
  ['state.h', cEnum, 'names.c', `const char *names[] = {\n${lines(STATES, (state) => `  [${state}] = "x",`)}};\n`],
  ['state.go', goEnum, 'all.go', `package p\n\nvar All = []State{\n${lines(STATES, (state) => `\t${state},`)}}\n`],
])('the enum of %s follows into the list of all its values', async (file, write, partner, text) => {
  const repo = await adopted(Repo.create({ [file]: write(STATES), [partner]: text }));
  const { findings } = await repo.write(file, write(MORE_STATES)).json('impact');
  expect(findings).toMatchObject([{ severity: 'error', name: 'SENT_BACK' }]);
});

const pyFunction = (name, write) => `def ${name}(shop):\n${lines(FIELDS, write)}`;

// prettier-ignore
test.each([
  ['converter', 'backup.py', pyFunction('write', (field) => `    out.put("${field}", shop.${field})`)],
  ['mirror', 'defaults.py', pyFunction('set_defaults', (field) => `    set_default("${field}", 1)`)],
  ['twin', 'schema/shop.json', JSON.stringify({ properties: Object.fromEntries(FIELDS.map((field) => [field, { type: 'string' }])) }, null, 1)],
  ['reference', 'completions/shop.fish', lines(FIELDS, (field) => `complete -c shop -l ${field}`)],
])('a %s that has every field and little else is proposed without history', async (tie, file, text) => {
  const { suggestions } = await Repo.create({ 'shop.py': pythonType('Shop', FIELDS), [file]: text }).json('suggest');
  expect(suggestions).toMatchObject([{ tie, from: 'type:Shop', ends: [{}, { file }] }]);
});

test("a component's properties are no mirror of its parameters", async () => {
  const fields = fieldsFor('ship', 'bill', 'work', 'main');
  const code = `function Card({\n${lines(fields, (field) => `  ${field},`)}}) {}\nCard.propTypes = {\n${lines(fields, (field) => `  ${field}: T.string,`)}};\n`;
  expect(pairs(await Repo.create({ 'Card.jsx': code }).json('suggest'))).toEqual([]);
});

test.each([
  ['Dockerfile', lines(PAGES, (name) => `COPY packages/${name}/package.json packages/${name}/`)],
  [
    '.github/workflows/ci.yml',
    `jobs:\n  test:\n    strategy:\n      matrix:\n        package: [${PAGES.join(', ')}]\n`,
  ],
])('a new package follows into %s', async (file, text) => {
  const packages = Object.fromEntries(PAGES.map((name) => [`packages/${name}/package.json`, '{}\n']));
  const repo = await adopted(Repo.create({ ...packages, [file]: text }));
  expect(await faults(repo.write('packages/back-ups/package.json', '{}\n'))).toEqual(['name-missing back-ups']);
});

test.each([
  ['_ ', ['partner-likely']],
  ['', []],
])('imports that start with %j are a registry of plugins: %j', async (mark, codes) => {
  const names = FIELDS.map((field) => field.replaceAll('_', ''));
  const plugins = Object.fromEntries(names.map((name) => [`plugins/${name}/${name}.go`, `package ${name}\n`]));
  const all = `package all\n\nimport (\n${lines(names, (name) => `\t${mark}"x.invalid/plugins/${name}"`)})\n`;
  const repo = Repo.create({ ...plugins, 'cmd/all.go': all }).commit();
  const { findings } = await repo.write('plugins/gate/gate.go', 'package gate\n').json('impact', '--infer');
  expect(findings.map(({ code }) => code)).toEqual(codes);
});

test('an INSERT of made-up rows is no partner', async () => {
  const code = (name) => `export function ${name}() { run('INSERT INTO pet (${PARTS}) VALUES (?)'); }\n`;
  const table = `CREATE TABLE pet (${PARTS.join(' TEXT, ')} TEXT);\n`;
  const repo = Repo.create({ 'schema.sql': table, 'store.js': code('add') + code('addDemoData') });
  expect(await severities(repo)).toEqual([['method:add', 'error']]);
});

test('an INSERT that leaves several columns to their defaults only warns until it has followed', async () => {
  const table = `CREATE TABLE pet (${PARTS.join(' TEXT, ')} TEXT, age INT DEFAULT 0, size INT DEFAULT 0);\n`;
  const code = `export function add() { run('INSERT INTO pet (${PARTS}) VALUES (?)'); }\n`;
  expect(await severities(Repo.create({ 'schema.sql': table, 'store.js': code }))).toEqual([['method:add', 'warning']]);
});
