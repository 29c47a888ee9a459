import { expect, test } from 'vitest';
import { Repo } from '../support/repo.js';
import { changed, expectFoundAndKept, namesFoundIn, told } from '../support/zoo.js';

/** The name that «the change» adds, and the files, of which the last is the partner. */
const KINDS = {
  'settings that are many small types': [
    'pool_size',
    {
      'config.rs':
        'struct Web {\n  base_url: u8,\n  time_limit: u8,\n}\nstruct Log {\n  log_level: u8,\n  log_file: u8,\n}\nstruct Db {\n  user_name: u8,\n«  pool_size: u8,\n»}\n',
      'config.example.toml':
        '[web]\nbase_url = 1\ntime_limit = 1\n[log]\nlog_level = 1\nlog_file = 1\n[db]\nuser_name = 1\n',
    },
  ],
  'the terms that a sentence lists': [
    'XmlLines',
    {
      'format.rs': 'enum Format {\n  Json,\n  JsonLines,\n  Yaml,\n  PlainText,\n«  XmlLines,\n»}\n',
      'manual.md': 'Pick `json`, `json-lines`,\n`yaml` or `plain-text`. We plan `xml-lines`.\n',
    },
  ],
  'a code block that is nothing but the names': [
    'EndLine',
    {
      'a.go':
        'package a\n\ntype Values struct {\n\tFileName int\n\tBranchName int\n\tCommitHash int\n\tStartLine int\n«\tEndLine int\n»}\n',
      'manual.md': '# Values\n\n```\nFileName\nBranchName\nCommitHash\nStartLine\n```\n',
    },
  ],
  'an enum, and a switch with long cases': [
    'KindVoice',
    {
      'a/k.go':
        'package a\n\ntype Kind int\n\nconst (\n\tKindMail Kind = iota\n\tKindSms\n\tKindPush\n«\tKindVoice\n»)\n',
      'a/s.go':
        'package a\n\nfunc send(k Kind) error {\n\tswitch k {\n\tcase KindMail:\n\t\ta()\n\t\treturn b()\n\tcase KindSms:\n\t\ta()\n\t\treturn c()\n\tcase KindPush:\n\t\ta()\n\t\treturn d()\n\t}\n\treturn nil\n}\n',
    },
  ],
  'an enum of three common words, and a switch that names it': [
    'EDU',
    {
      'Plan.java': 'enum Plan { FREE, PRO, TEAM«, EDU» }\n',
      'B.java':
        'class B {\n int price(Plan p) {\n  switch (p) {\n   case FREE:\n    x();\n    return 0;\n   case PRO:\n    x();\n    return 1;\n   case TEAM:\n    x();\n    return 2;\n   default: throw new E();\n  }\n }\n}\n',
    },
  ],
  'such an enum, and its namesake in another language': [
    'GUEST',
    {
      's/m.py':
        "class Role(str, Enum):\n    ADMIN = 'admin'\n    EDITOR = 'editor'\n    VIEWER = 'viewer'\n«    GUEST = 'guest'\n»",
      'ios/Role.swift': 'enum Role: String {\n  case admin\n  case editor\n  case viewer\n}\n',
    },
  ],
  "an enum, and a table's CHECK": [
    'PAUSED',
    {
      's.py':
        "class State(Enum):\n    QUEUED = 'queued'\n    RUNNING = 'running'\n    DONE = 'done'\n    FAILED = 'failed'\n«    PAUSED = 'paused'\n»",
      'db/schema.sql':
        "CREATE TABLE jobs (\n id INT,\n state TEXT CHECK (state IN ('queued', 'running', 'done', 'failed'))\n);\n",
    },
  ],
  'a table of three common words, and its INSERT': [
    'coupon',
    {
      'db/schema.sql':
        'CREATE TABLE orders (\n id SERIAL,\n customer TEXT,\n total INT,\n status TEXT«,\n coupon TEXT»\n);\n',
      'src/r.ts':
        "export class R {\n  insert(o) {\n    return q('INSERT INTO orders (customer, total, status) VALUES ($1,$2,$3)', [o.customer, o.total, o.status]);\n  }\n}\n",
    },
  ],
  "a chart's values": [
    'priorityClass',
    {
      'chart/templates/d.yaml':
        'a: {{ .Values.replicaCount }}\nb: {{ .Values.image.pullPolicy }}\nc: {{ .Values.service.nodePort }}\nd: {{ .Values.logLevel }}\n«e: {{ .Values.priorityClass }}\n»',
      'chart/values.yaml': 'replicaCount: 1\nimage:\n  pullPolicy: a\nservice:\n  nodePort: 1\nlogLevel: x\n',
    },
  ],
  'a key whose last part the catalogue has elsewhere': [
    'home.title',
    {
      'src/a.tsx':
        "export const A = () => <p>{t('cart.title')}{t('cart.empty')}{t('cart.checkout')}{t('home.welcome')}{t('home.signIn')}{t('nav.help')}«{t('home.title')}»</p>;\n",
      'locales/en.json':
        '{\n  "cart": {\n    "title": "a",\n    "empty": "b",\n    "checkout": "c"\n  },\n  "home": {\n    "welcome": "a",\n    "signIn": "b"\n  },\n  "nav": {\n    "help": "x"\n  }\n}',
    },
  ],
  "Terraform's variables, and their sample": [
    'disk_size',
    {
      'variables.tf':
        'variable "db_name" {}\nvariable "db_user" {}\nvariable "instance_type" {}\nvariable "region" {}\nvariable "zone" {}\n«variable "disk_size" {}\n»',
      'terraform.tfvars.example': 'db_name = ""\ndb_user = ""\ninstance_type = ""\nregion = ""\nzone = ""\n',
    },
  ],
  'a folder of documents, and their menu': [
    'web-hooks',
    {
      'docs/install.md': 'a',
      'docs/getting-started.md': 'a',
      'docs/config-file.md': 'a',
      'docs/faq.md': 'a',
      'docs/plugins.md': 'a',
      'docs/web-hooks.md': '«a»',
      'mkdocs.yml':
        'site_name: x\nnav:\n  - Install: install.md\n  - Start: getting-started.md\n  - Config: config-file.md\n  - FAQ: faq.md\n  - Plugins: plugins.md\n',
    },
  ],
  'a folder for each language, and the list of languages': [
    'it',
    {
      'locales/en/app.json': '{}',
      'locales/de/app.json': '{}',
      'locales/fr/app.json': '{}',
      'locales/es/app.json': '{}',
      'locales/ja/app.json': '{}',
      'locales/it/app.json': '«{}»',
      'src/i18n.js': "export const LANGUAGES = ['en', 'de', 'fr', 'es', 'ja'];\n",
    },
  ],
  "a folder for each service, and a workflow's matrix": [
    'reports',
    {
      'services/auth-api/Dockerfile': 'FROM a\n',
      'services/billing/Dockerfile': 'FROM a\n',
      'services/mail-worker/Dockerfile': 'FROM a\n',
      'services/search/Dockerfile': 'FROM a\n',
      'services/reports/Dockerfile': '«FROM a\n»',
      '.github/workflows/b.yml':
        'jobs:\n  b:\n    strategy:\n      matrix:\n        service: [auth-api, billing, mail-worker, search]\n',
    },
  ],
  'four files, and a list of them all': [
    'prune',
    {
      'src/commands/add-user.js': 'export default 1;\n',
      'src/commands/backup.js': 'export default 1;\n',
      'src/commands/restore.js': 'export default 1;\n',
      'src/commands/list-users.js': 'export default 1;\n',
      'src/commands/prune.js': '«export default 1;\n»',
      'src/cli.js':
        "import addUser from './commands/add-user.js';\nimport backup from './commands/backup.js';\nimport restore from './commands/restore.js';\nimport listUsers from './commands/list-users.js';\n\nconst commands = [addUser, backup, restore, listUsers];\n",
    },
  ],
  'placeholders in annotations': [
    'app.retry.max-count',
    {
      'src/main/java/A.java':
        'class A {\n @Value("${app.mail.from}") String a;\n @Value("${app.mail.smtp-host}") String b;\n @Value("${app.cache.max-size}") String c;\n @Value("${app.base-url}") String d;\n« @Value("${app.retry.max-count}") String e;\n»}\n',
      'src/main/resources/application.properties':
        'app.mail.from=a\napp.mail.smtp-host=a\napp.cache.max-size=1\napp.base-url=x\n',
    },
  ],
  'variables in a Compose file': [
    'MAIL_HOST',
    {
      'page.js': 'show(`${first} ${last} ${age}`);\n',
      'docker-compose.yml':
        'services:\n  a:\n    environment:\n      A: ${DB_HOST}\n      B: ${DB_USER}\n      C: ${DB_PASSWORD}\n      D: ${APP_PORT}\n«      E: ${MAIL_HOST}\n»',
      '.env.example': 'DB_HOST=\nDB_USER=\nDB_PASSWORD=\nAPP_PORT=\n',
    },
  ],
  'keys that are symbols': [
    'log_level',
    {
      'lib/a.rb':
        'a = Settings[:max_items]\nb = Settings[:page_size]\nc = Settings[:time_zone]\nd = Settings[:base_url]\n«e = Settings[:log_level]\n»',
      'config/settings.yml': 'max_items: 1\npage_size: 1\ntime_zone: a\nbase_url: a\n',
    },
  ],
  "a template's helper": [
    'action.sign_up',
    {
      't/a.html':
        '{{ t "page.login.title" }}\n{{ t "form.user_name" }}\n{{ t "form.pass_word" }}\n{{ t "action.sign_in" }}\n«{{ t "action.sign_up" }}\n»',
      'locale/en_US.json':
        '{\n"page.login.title": "a",\n"form.user_name": "a",\n"form.pass_word": "a",\n"action.sign_in": "a"\n}\n',
    },
  ],
  "a template's filter": [
    'NAV.MY_PAGE',
    {
      'src/a.html':
        "{{ 'LOGIN.PAGE_TITLE' | translate }}\n{{ 'LOGIN.USER_NAME' | translate }}\n{{ 'LOGIN.SIGN_IN' | translate }}\n{{ 'NAV.LOG_OUT' | translate }}\n«{{ 'NAV.MY_PAGE' | translate }}\n»",
      'src/assets/i18n/en.json':
        '{\n  "LOGIN": {\n    "PAGE_TITLE": "a",\n    "USER_NAME": "a",\n    "SIGN_IN": "a"\n  },\n  "NAV": {\n    "LOG_OUT": "a"\n  }\n}',
    },
  ],
  "a struct's tags": [
    'REDIS_URL',
    {
      'c.go':
        'package c\ntype C struct {\n A string `env:"DB_HOST"`\n B string `env:"DB_USER"`\n L string `env:"LOG_LEVEL"`\n P string `env:"HTTP_PORT"`\n« R string `env:"REDIS_URL"`\n»}\n',
      '.env.example': 'DB_HOST=\nDB_USER=\nLOG_LEVEL=\nHTTP_PORT=\n',
    },
  ],
  'two matrices of one workflow': [
    'linux-riscv64',
    {
      '.github/workflows/a.yml':
        'jobs:\n  build:\n    strategy:\n      matrix:\n        arch: [linux-amd64, linux-arm64, darwin-arm64, windows-amd64«, linux-riscv64»]\n  upload:\n    strategy:\n      matrix:\n        arch: [linux-amd64, linux-arm64, darwin-arm64, windows-amd64]\n',
    },
  ],
  'calls with type arguments': [
    'LOG_LEVEL',
    {
      'src/a.ts':
        "config.get<string>('MAX_ITEMS');\nconfig.get<string>('PAGE_SIZE');\nconfig.get<string>('TIME_ZONE');\nconfig.get<string>('BASE_URL');\n«config.get<string>('LOG_LEVEL');\n»",
      '.env.example': 'MAX_ITEMS=\nPAGE_SIZE=\nTIME_ZONE=\nBASE_URL=\n',
    },
  ],
  'members of what holds the settings': [
    'log_level',
    {
      'src/a.rs':
        'fn run() {\n  f(CONFIG.max_items());\n  f(CONFIG.page_size());\n  f(CONFIG.time_zone());\n  f(CONFIG.base_url());\n«  f(CONFIG.log_level());\n»}\n',
      '.env.template': '# MAX_ITEMS=1\n# PAGE_SIZE=1\n# TIME_ZONE=1\n# BASE_URL=1\n',
    },
  ],
  "a component's id": [
    'log_level',
    {
      'src/a.js':
        'show(<Text id="max_items" />);\nshow(<Text id="page_size" />);\nshow(<Text id="time_zone" />);\nshow(<Text id="base_url" />);\n«show(<Text id="log_level" />);\n»',
      'lang/en.yml': 'max_items: a\npage_size: a\ntime_zone: a\nbase_url: a\n',
    },
  ],
  'the fields that a JavaScript constructor sets': [
    'log_level',
    {
      'a.js':
        'class A {\n  constructor() {\n    this.max_items = 1;\n    this.page_size = 1;\n    this.time_zone = 1;\n    this.base_url = 1;\n    this.font_size = 1;\n«    this.log_level = 1;\n»  }\n  toJSON() {\n    return {\n      max_items: this.max_items,\n      page_size: this.page_size,\n      time_zone: this.time_zone,\n      base_url: this.base_url,\n      font_size: this.font_size,\n    };\n  }\n}\n',
    },
  ],
  'a table, and the function that is named after it': [
    'log_level',
    {
      'db/migrations/1.sql':
        'CREATE TABLE posts (title TEXT, max_items INT, page_size INT, time_zone INT, base_url INT);\n',
      'db/migrations/2.sql': '«ALTER TABLE posts ADD log_level INT;\n»',
      'posts.rb': 'def post_params\n  permit(:title, :max_items, :page_size, :time_zone, :base_url)\nend\n',
    },
  ],
};

test.each(Object.entries(KINDS))('%s', async (_, [name, files]) => {
  await expectFoundAndKept(changed(files), `${name} ${Object.keys(files).at(-1)}`);
});

test('a key that leaves the English texts, while code still uses it', async () => {
  const keys = ['cart_title', 'check_out', 'sign_in', 'sign_out', 'cart_empty'];
  const texts = (own) => JSON.stringify(Object.fromEntries(own.map((key) => [key, 'Text'])), null, 2);
  const code = (own) => own.map((key) => `t('${key}');\n`).join('');
  const repo = Repo.onBranch({ 'src/a.js': code(keys), 'locales/en.json': texts(keys) });
  repo.write('locales/en.json', texts([...keys.slice(0, -1), 'big_cart_empty']));
  expect((await repo.json('impact', '--infer')).findings).toMatchObject([
    { message: 'file:locales/en.json lacks cart_empty, which names:src still has', file: 'src/a.js', line: 5 },
  ]);
  expect(told(await repo.write('src/a.js', code(keys.slice(0, -1))).json('impact', '--infer'))).toEqual([]);
});

test('the words of a short enum are chance where its name is not', async () => {
  const plan = (values) => `enum Plan { ${values} }\n`;
  const repo = Repo.onBranch({
    'Plan.java': plan('FREE, PRO, TEAM'),
    'words.js': "const WORDS = ['free', 'pro', 'team'];\n",
  });
  expect(told(await repo.write('Plan.java', plan('FREE, PRO, TEAM, EDU')).json('impact', '--infer'))).toEqual([]);
});

const WORDS = ['time_limit', 'retry_count', 'cache_size', 'log_level', 'base_url', 'user_agent'];
const each = (write, more = '') => WORDS.map(write).join('') + more;
const object = (head, more) => `${head} {\n${each((word) => `  ${word}: 1,\n`, more)}};\n`;
const ADDED = '«  proxy_host: 1,\n»';
const rubyModule = `module A\n${each((word) => `  ${word.toUpperCase()} = 1\n`, '«  PROXY_HOST = 1\n»')}`;
const rubyMethod = `def all\n${each((word) => `  use(${word.toUpperCase()})\n`)}end\n`;
const dataset = (size) =>
  JSON.stringify(
    { limits: Object.fromEntries(WORDS.map((word) => [word, 1])), rows: Array(size).fill('some text') },
    null,
    1,
  );
const pythonList = `LIMITS = [\n${each((word) => `    "${word}",\n`, '«    "proxy_host",\n»')}]\n`;

// prettier-ignore
test.each([
  ['languages in one file', (name) => ({ 'a.js': object('const en =', ADDED) + object(`const ${name} =`) }), 'fr', 'fallback'],
  ['modules side by side', (folder) => ({ [`${folder}/a.js`]: object('export default', ADDED), [`${folder}/b.js`]: object('export default') }), 'handlers', 'config'],
  ['a dataset', (size) => ({ 'a.py': pythonList, 'data.json': dataset(size) }), 10_000, 1],
])('quiet on %s, and not on what only looks like it', async (_, filesWith, quiet, spoken) => {
  expect([await namesFoundIn(filesWith(quiet)), await namesFoundIn(filesWith(spoken))]).toEqual([[], ['proxy_host']]);
});

test("a Ruby module's method need not use each of its constants", async () => {
  expect(await namesFoundIn({ 'a.rb': `${rubyModule}${rubyMethod}end\n` })).toEqual([]);
});

const insert = (columns) => `function add() {\n  run('INSERT INTO jobs (${columns.join(', ')}) VALUES (?)');\n}\n`;
const table = (...more) => `CREATE TABLE jobs (\n${each((word) => `  ${word} INT,\n`)}${more.join('')}  id INT\n);\n`;
const uses = (form) => each((word) => `${form(word)}\n`, `«${form('proxy_host')}\n»`);
const catalogue = JSON.stringify(Object.fromEntries(WORDS.map((word) => [word, 'Text'])), null, 1);
const goType = (...more) =>
  `package p\ntype Job struct {\n${[...WORDS, ...more].map((word) => `\tX${word} int \`json:"${word}"\`\n`).join('')}«\tXproxy_host int \`json:"proxy_host"\`\n»}\n`;
const MANY = ['a_one', 'a_two', 'a_three', 'a_four'];

// prettier-ignore
test.each([
  ['a column that an UPDATE sets', (gap) => ({ 'schema.sql': table(gap, '«  proxy_host INT,\n»'), 'a.js': `${insert(WORDS)}«function set() { run('UPDATE jobs SET proxy_host = ?'); }\n»` }), '  note_text INT,\n', ''],
  ['made-up data', (name) => ({ 'schema.sql': table('«  proxy_host INT,\n»'), 'a.js': insert(WORDS).replace('add', name) }), 'addDemo', 'add'],
  ['a key in the next file of texts', (key) => ({ 'src/a.js': uses((word) => `t('${word}');`), 'locales/en/core.js': object('export default'), 'locales/en/login.js': `export default { ${key}: 1 };\n` }), 'proxy_host', 'sign_in'],
  ['a use that carries its text', (tag) => ({ 'src/a.jsx': uses((word) => `<${tag} id="${word}" />;`), 'locales/en.json': catalogue }), 'Trans', 'Text'],
  ["a page's partial copy", (gaps) => ({ 'a.go': goType(...MANY, ...gaps), 'a.ts': `interface Job {\n${[...WORDS, ...MANY].map((word) => `  ${word}: 1;\n`).join('')}}\n` }), ['note_text'], []],
])('quiet on %s, and not on its counterpart', async (_, filesWith, quiet, spoken) => {
  expect([await namesFoundIn(filesWith(quiet)), await namesFoundIn(filesWith(spoken))]).toEqual([[], [expect.stringContaining('proxy_host')]]);
});
