import { expect, test } from 'vitest';
import { Repo } from '../support/repo.js';
import { adopted, faults, lines, pairs, severities } from './support.js';

const SETTINGS = ['SMTP_HOST', 'SMTP_PORT', 'CACHE_SIZE', 'SITE_TITLE', 'LOG_LEVEL'];
const sample = (names) => lines(names, (name) => `${name}=`);
const KEYS = Array.from({ length: 20 }, (_, at) => `cartStep${at}`);
const texts = (keys) => JSON.stringify(Object.fromEntries(keys.map((key) => [key, 'text'])), null, 2);

test.each([
  ['app/settings.py', (name, at) => `x = env${['', '.int', '.bool'][at % 3]}("${name}")`],
  ['src/config.ts', (name) => `this.config.get<string>('${name}');`],
  ['conf/conf.go', (name) => `type T${name} struct { V string \`env:"${name}"\` }`],
  [
    'src/config.rs',
    (name, at) => `settings! {\n    ${name.toLowerCase()}: ${at % 4 === 1 ? 'bool' : 'String'}, true,  def;\n}`,
  ],
  ['bin/run.sh', (name) => `echo "\${${name}:-1}"`],
  ['compose.yml', (name) => `${name.toLowerCase()}: \${${name}:-1}`],
])("the form in which %s reads settings is learnt from the sample's keys", async (file, read) => {
  const code = (names) => names.map(read).join('\n');
  const repo = await adopted(Repo.create({ [file]: code(SETTINGS), '.env.example': sample(SETTINGS) }));
  const { findings } = await repo.write(file, code([...SETTINGS, 'PAY_KEY'])).json('impact');
  expect(findings).toMatchObject([{ severity: 'error', name: expect.stringMatching(/^pay_key$/i) }]);
});

test.each([
  ['views/cart.html', (key) => `<p>{{ t "${key}" }}</p>`],
  ['src/cart.html', (key) => `<p>{{ '${key}' | translate }}</p>`],
  ['web/Cart.vue', (key) => `<template><p>{{ $strings.${key} }}</p></template>`],
])('the form in which %s looks up texts is learnt from the catalogue', async (file, use) => {
  const repo = await adopted(Repo.create({ [file]: lines(KEYS, use), 'lang/en.json': texts(KEYS) }));
  expect(await faults(repo.write(file, lines([...KEYS, 'payNow'], use)))).toEqual(['name-missing payNow']);
});

const PATHS = ['cart.title', 'cart.empty', 'cart.total', 'cart.coupon', 'cart.undo'];
const nested = (indent) => `${indent}cart:\n${lines(PATHS, (path) => `${indent}  ${path.slice(5)}: x`)}`;

test.each([
  ['config/locales/en.yml', `en:\n${nested('  ')}`, 'app/views/a.html.erb', (key) => `<%= t('${key}') %>`],
  ['chart/values.yaml', nested(''), 'chart/templates/pod.yaml', (key) => `- {{ .Values.${key} }}`],
  ['src/application.yml', nested(''), 'src/A.java', (key, at) => `class A${at} { @Value("\${${key}}") int a; }`],
])('the paths of %s are looked up', async (catalogue, text, file, use) => {
  const repo = await adopted(Repo.create({ [catalogue]: text, [file]: PATHS.map(use).join('\n') }));
  expect(await faults(repo.write(file, [...PATHS, 'cart.save'].map(use).join('\n')))).toEqual([
    'name-missing cart.save',
  ]);
});

test('a schema of environment variables blocks without history', async () => {
  const schema = `export const env = z.object({\n${lines(SETTINGS, (name) => `  ${name}: z.string(),`)}});\n`;
  const repo = Repo.create({ 'src/env.ts': schema, '.env.example': sample(SETTINGS) });
  expect(await severities(repo)).toEqual([['file:.env.example', 'error']]);
});

test('a member that a compiler checks is no lookup', async () => {
  const repo = Repo.create({ 'src/cart.ts': lines(KEYS, (key) => `show(m.${key}());`), 'lang/en.json': texts(KEYS) });
  expect(pairs(await repo.json('suggest'))).toEqual([]);
});

test("a key that starts with a catalogue's name belongs in that one", async () => {
  const groups = ['auth', 'cart', 'mail'];
  const keys = ['page_title', 'save_now', 'not_found', 'try_again', 'all_done'];
  const catalogue = `<?php\nreturn [\n${lines(keys, (key) => `  '${key}' => 'text',`)}];\n`;
  const uses = (group, names) => `<?php\n${lines(names, (key) => `trans('${group}.${key}');`)}`;
  const files = groups.flatMap((group) => [
    [`lang/en/${group}.php`, catalogue],
    [`app/${group}.php`, uses(group, keys)],
  ]);
  const repo = Repo.create(Object.fromEntries(files));
  expect(pairs(await repo.json('suggest'))).toEqual(
    groups.map((group) => `uses:trans ${group} -> file:lang/en/${group}.php`),
  );
});

test('the reads follow only the fullest catalogue that is nearest to them', async () => {
  const properties = lines(KEYS, (key) => `${key}=text`);
  const repo = Repo.create({
    'tray/src/App.java': `class App { void run() {\n${lines(KEYS, (key) => `texts.getString("${key}");`)}} }\n`,
    'tray/messages.properties': properties,
    'web/messages.properties': properties,
  });
  expect(await severities(repo)).toEqual([['file:tray/messages.properties', 'error']]);
});

const reads = (names) => lines(names, (name) => `setup(ENV['${name}'])`);

test("the standard library's other ways to read a variable are watched too", async () => {
  const repo = await adopted(Repo.create({ 'app/boot.rb': reads(SETTINGS), '.env.example': sample(SETTINGS) }));
  expect(await faults(repo.write('app/pay.rb', "ENV.fetch('PAY_KEY', 1)\n"))).toEqual(['name-missing PAY_KEY']);
});

test('a page that lists the settings serves as their sample', async () => {
  const repo = Repo.create({
    'app/boot.rb': reads([...SETTINGS, 'FORCE_SSL']),
    'docs/options.md': lines(SETTINGS, (name) => `### \`${name}\`\n\nSets it.\n`),
  });
  expect(await severities(repo)).toEqual([['file:docs/options.md', 'error']]);
});

test('a sample only warns if a page lists more of the settings', async () => {
  const repo = Repo.create({
    'app/boot.rb': reads(SETTINGS),
    '.env.example': sample(SETTINGS.slice(1)),
    'docs/options.md': lines(SETTINGS, (name) => `- \`${name}\`: sets it`),
  });
  expect(Object.fromEntries(await severities(repo))).toEqual({
    'file:docs/options.md': 'error',
    'file:.env.example': 'warning',
  });
});

test("a read at the root does not bring in a library's reads", async () => {
  const repo = await adopted(
    Repo.create({
      'boot.rb': reads(SETTINGS.slice(0, 2)),
      'app/mail.rb': reads(SETTINGS.slice(2)),
      'vendor/gem/a.rb': reads(['GEM_DEBUG']),
      '.env.example': sample(SETTINGS),
    }),
  );
  repo.writeAll({
    'vendor/gem/b.rb': reads(['GEM_TRACE']),
    'pay.rb': reads(['PAY_KEY']),
    'app/a/b.rb': reads(['A_B']),
  });
  expect((await faults(repo)).sort()).toEqual(['name-missing A_B', 'name-missing PAY_KEY']);
});

test('a sample that was often forgotten still blocks', async () => {
  const listed = [...SETTINGS, 'FORCE_SSL'];
  const used = [...listed];
  const repo = Repo.create({ 'app/boot.rb': reads(used), '.env.example': sample(listed) }).commit();
  for (const [at, name] of ['PAY_KEY', 'PAY_URL', 'MAP_KEY', 'MAP_URL', 'SMS_KEY'].entries()) {
    used.push(name);
    if (at % 2 === 0) listed.push(name);
    repo.writeAll({ 'app/boot.rb': reads(used), '.env.example': sample(listed) }).commit();
  }
  expect((await repo.json('suggest')).suggestions).toMatchObject([
    { severity: 'error', record: { fired: 5, kept: 3 } },
  ]);
});

const VIEWS = ['cart/show', 'cart/empty', 'user/show', 'user/sign_in', 'home'];

test.each([
  ['src/app.js', (view) => `res.render("${view}");`, (view) => `views/${view}.hbs`],
  ['shop/templates/base.html', (view) => `{% include "${view}.html" %}`, (view) => `shop/templates/${view}.html`],
  [
    'app/Cart.php',
    (view) => `<?php view('${view.replace('/', '.')}'); ?>`,
    (view) => `resources/views/${view}.blade.php`,
  ],
  [
    'app/views/a.erb',
    (view) => `<%= render "${view}" %>`,
    (view) => `app/views/${view.replace(/\w+$/, '_$&')}.html.erb`,
  ],
])('the templates that %s names have to exist', async (file, use, pathOf) => {
  const templates = Object.fromEntries(VIEWS.map((view) => [pathOf(view), '<p></p>\n']));
  const repo = await adopted(Repo.create({ ...templates, [file]: lines(VIEWS, use) }));
  const missing = [expect.stringMatching(/^name-missing order.show/)];
  expect(await faults(repo.write(file, lines([...VIEWS, 'order/show'], use)))).toEqual(missing);
  expect(await faults(repo.write(pathOf('order/show'), '<p></p>\n'))).toEqual([]);
  expect(await faults(repo.move(pathOf('order/show'), pathOf('orders/show')))).toEqual(missing);
});

test("Symfony's English texts are looked up", async () => {
  const unit = (key, at) =>
    `<trans-unit id="x${at}" resname="${key}"><source>${key}</source><target>T</target></trans-unit>`;
  const page = (keys) => lines(keys, (key) => `{{ '${key}'|trans }}`);
  const xliff = (keys) => `<xliff><file><body>\n${keys.map(unit).join('\n')}\n</body></file></xliff>\n`;
  const domains = { 'translations/messages.en.xlf': xliff(KEYS), 'translations/mail.en.xlf': xliff(['signOff']) };
  const repo = await adopted(Repo.create({ ...domains, 'ui/a.twig': page(KEYS) }));
  expect(await faults(repo.write('ui/a.twig', page([...KEYS, 'signOff', 'payNow'])))).toEqual(['name-missing payNow']);
  expect(await faults(repo.write('translations/mail.en.xlf', xliff(['signOff', 'payNow'])))).toEqual([]);
});

test('a catalogue that gives the keys their type is left to the compiler', async () => {
  const repo = Repo.create({ 'src/a.ts': lines(KEYS, (key) => `t('${key}');`), 'src/locales/en.json': texts(KEYS) });
  expect(await severities(repo)).toEqual([['file:src/locales/en.json', 'error']]);
  const typing = "import en from './locales/en.json';\ninterface CustomTypeOptions { resources: typeof en }\n";
  expect(await severities(repo.write('src/i18next.d.ts', typing))).toEqual([]);
});

test('a catalogue that FormatJS extracts only warns', async () => {
  const code = lines(KEYS, (key) => `<Message id="${key}" defaultMessage="Text" />;`);
  const repo = Repo.create({ 'src/a.jsx': code, 'src/locales/en.json': texts(KEYS) });
  expect(await severities(repo)).toEqual([['file:src/locales/en.json', 'warning']]);
});

test('a script with blanks in it is no sample', async () => {
  const code = lines(SETTINGS, (name) => `values.get("${name}")`);
  const repo = Repo.create({ 'app/a.py': code, 'app/page.js.template': lines(SETTINGS, (name) => `${name}: 1,`) });
  expect((await repo.json('suggest')).suggestions.map(({ tie }) => tie)).not.toContain('sample');
});

const INPUTS = ['user-agent', 'log-level', 'retry-count', 'base-url', 'dry-run'];
const VALUES = ['smtpHost', 'smtpPort', 'cacheSize', 'siteTitle', 'logLevel'];

// prettier-ignore
test.each([
  ['action.yml', `inputs:\n${lines(INPUTS, (name) => `  ${name}:\n    description: x\n    required: true\n    default: y`)}`, 'src/main.ts', INPUTS, (name) => `core.getInput('${name}');`],
  ['compose.yml', `web:\n  environment:\n${lines(SETTINGS, (name) => `    - ${name}=\${${name}}`)}`, 'src/a.js', SETTINGS, (name) => `f(process.env.${name});`],
  ['chart/values.yaml', `app:\n${lines(VALUES, (name) => `  ${name}: 1`)}`, 'chart/templates/configmap.yaml', VALUES, (name) => `${name}: {{ .Values.app.${name} }}`],
  ['messages/en.json', `{ "Cart": ${texts(KEYS)} }`, 'app/page.tsx', KEYS, (name) => `t = useTranslations('Cart'); t('${name}');`],
  ['terraform.tfvars.example', lines(VALUES, (name) => `${name} = 1`), 'variables.tf', VALUES, (name) => `variable "${name}" {}`],
])('%s has to list what the code reads', async (catalogue, text, file, names, use) => {
  const repo = await adopted(Repo.create({ [catalogue]: text, [file]: lines(names, use) }));
  const { findings } = await repo.write(file, lines([...names, 'PAY_KEY'], use)).json('impact');
  expect(findings).toMatchObject([{ severity: 'error', name: expect.stringContaining('PAY_KEY') }]);
});

test('a menu that names pages loads no template', async () => {
  const templates = Object.fromEntries(VIEWS.map((view) => [`views/${view}.hbs`, '<p></p>\n']));
  const repo = Repo.create({ ...templates, 'src/menu.js': lines(VIEWS, (view) => `highlight("${view}");`) });
  expect(pairs(await repo.json('suggest'))).toEqual([]);
});

test('a key within a section may be a path itself', async () => {
  const catalogue = (more) => JSON.stringify({ shop: { cart: { ...JSON.parse(texts(KEYS)), ...more } } }, null, 2);
  const page = (keys) => `useTranslation('x', { keyPrefix: 'shop.cart' });\n${lines(keys, (key) => `t('${key}');`)}`;
  const repo = await adopted(Repo.create({ 'locales/en.json': catalogue(), 'app/page.tsx': page(KEYS) }));
  repo.write('app/page.tsx', page([...KEYS, 'msg.empty']));
  expect(await faults(repo.write('locales/en.json', catalogue({ other: { empty: 'x' } })))).toEqual([
    'name-missing msg.empty',
  ]);
  expect(await faults(repo.write('locales/en.json', catalogue({ msg: { empty: 'x' } })))).toEqual([]);
});

test('a few settings are found in a long sample', async () => {
  const names = SETTINGS.map((name) => name.toLowerCase());
  const yaml = `${lines(names, (name) => `${name}: 1`)}rights:\n${lines(KEYS, (key) => `  ${key}: 1`)}`;
  const repo = Repo.create({ 'config.yaml.dist': yaml, 'app/a.py': lines(names, (name) => `config["${name}"]`) });
  expect(await severities(repo)).toEqual([['file:config.yaml.dist', 'error']]);
});
