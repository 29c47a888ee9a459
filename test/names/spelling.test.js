import { describe, expect, test } from 'vitest';
import { fixesFor } from './support.js';

const OPTIONS = ['o.py#type:Options', 'class Options:\n  retry_count: int\n  time_limit: int\n«  max_body: int\n»'];
const table = (row) => [
  'guide.md',
  `| Name | Use |\n|---|---|\n| \`ZOO_RETRY_COUNT\` | a |\n| \`ZOO_TIME_LIMIT\` | b |\n«${row}»`,
];
const ADD_ROW = ['add `ZOO_MAX_BODY` beside `ZOO_TIME_LIMIT`, guide.md:4'];

describe('a table with a prefix', () => {
  test.each([
    ['a row like the others', '| `ZOO_MAX_BODY` | c |\n', []],
    ['a row without backticks', '| ZOO_MAX_BODY | c |\n', []],
    ['nothing', '', ADD_ROW],
    ['prose', '\nSet `ZOO_MAX_BODY` too.\n', ADD_ROW],
    ['a comment', '<!-- | `ZOO_MAX_BODY` | c | -->\n', ADD_ROW],
    ['another column', '| `ZOO_OTHER` | see `ZOO_MAX_BODY` |\n', ADD_ROW],
    ['a longer name', '| `ZOO_MAX_BODY_SIZE` | c |\n', ADD_ROW],
    ['no prefix', '| `MAX_BODY` | c |\n', ADD_ROW],
    ['a typo', '| `ZOO_MAX_BODDY` | c |\n', ['write `ZOO_MAX_BODY`; it has `ZOO_MAX_BODDY`, guide.md:5']],
    ['another case', '| `zoo_max_body` | c |\n', ['write `ZOO_MAX_BODY`; it has `zoo_max_body`, guide.md:5']],
  ])('gets %s', async (_, row, fixes) => expect(await fixesFor(OPTIONS, table(row))).toEqual(fixes));
});

test.each([
  [
    'setters',
    'A.java#method:copy',
    'class A { void copy() { b.setRetryCount(1); b.setTimeLimit(2); «$»} }',
    'b.setMaxBody(3); ',
    'setMaxBody',
  ],
  ['flags', 'a.sh', 'run --retry-count 1 \\\n  --time-limit 2«$»\n', ' --max-body 3', 'max-body'],
  [
    'a query',
    'a.ts#method:q',
    'const q = () => db.all("SELECT o.retry_count, o.time_limit«$» FROM o");',
    ', max_body',
    'max_body',
  ],
  ['headings', 'a.md', '# A\n\n## Retry count\n\nx\n\n## Time limit\n\ny\n«$»', '\n## Max body\n', 'Max body'],
  [
    'a list',
    'a.md',
    '- `retryCount`: how often\n- `timeLimit`: at most, whatever the maxBody\n«$»',
    '- `maxBody`: size\n',
    'maxBody',
  ],
  [
    'nested keys',
    'a.yml',
    'zoo:\n  retry-count: 1\n  time-limit: 2\n«$»other:\n  max-body: 1\n',
    '  max-body: 3\n',
    'zoo.max-body',
  ],
  [
    'commented-out keys',
    'a.yml',
    '# retry_count: 1\n# time_limit: 2\n# TODO max_body\n«$»',
    '# max_body: 3\n',
    'max_body',
  ],
  [
    'commented-out code',
    'a.rb',
    '# config.retry_count = 1\n# config.time_limit = 2\n# See max_body.\n«$»',
    '# config.max_body = 3\n',
    'max_body',
  ],
  [
    'a registry and its imports',
    'a.js',
    'import { RetryCountJob, TimeLimitJob, MaxBodyJob } from "j";\nadd(RetryCountJob, TimeLimitJob«$»);',
    ', MaxBodyJob',
    'MaxBodyJob',
  ],
  [
    'XML',
    'a.xml',
    '<r>\n<string name="retry_count">a</string>\n<string name="time_limit">max_body</string>\n«$»</r>',
    '<string name="max_body">c</string>\n',
    'max_body',
  ],
  [
    'a template',
    'a.html.j2',
    '{{ o.retry_count }} {{ o.time_limit }} {# o.max_body #}«$»',
    '{{ o.max_body }}',
    'max_body',
  ],
  ['a file with no parser', 'a.ex', '%{retry_count: 1, time_limit: 2«$»} # max_body', ', max_body: 3', 'max_body'],
])('the spelling is learnt from %s', async (_, where, text, addition, spelling) => {
  const [fix, ...rest] = await fixesFor(OPTIONS, [where, text.replace('$', '')]);
  expect([fix.split('`')[1].endsWith(spelling), rest], fix).toEqual([true, []]);
  expect(await fixesFor(OPTIONS, [where, text.replace('$', addition)])).toEqual([]);
});

test('a boolean is read with "is" where its siblings are with "get"', async () => {
  const partner = [
    'A.java#method:copy',
    'class A { void copy() { f(a.getRetryCount(), a.getTimeLimit()«, a.isMaxBody()»); } }',
  ];
  expect(await fixesFor(OPTIONS, partner)).toEqual([]);
});

test('a partner may go by literals, or drop the words that the names share', async () => {
  const source = [
    'a.go#type:Status',
    'package a\ntype Status string\nconst (\n StatusOpen Status = "o-1"\n StatusPaid Status = "p-2"\n« StatusVoid Status = "v-3"\n»)',
  ];
  expect(await fixesFor(source, ['a.ts#type:S', `type S = 'o-1' | 'p-2';`])).toEqual([
    'add `v-3` beside `p-2`, a.ts:1',
  ]);
  expect(await fixesFor(source, ['a.ts#type:S', `type S = 'open' | 'paid';`])).toEqual([
    'add `void` beside `paid`, a.ts:1',
  ]);
});

test('a live key is not had by commenting it out, except in a sample', async () => {
  const text = 'retry_count: 1\ntime_limit: 2\n«# max_body: 3\n»';
  expect(await fixesFor(OPTIONS, ['defaults.yml', text])).toHaveLength(1);
  expect(await fixesFor(OPTIONS, ['app.yml.example', text])).toEqual([]);
});

test('a docstring or a log message does not have a name that the code should', async () => {
  const text =
    'def copy(o):\n  """«And max_body.»"""\n  log("copied«, but not max_body»")\n  return f(o.retry_count, o.time_limit)\n';
  expect(await fixesFor(OPTIONS, ['c.py#method:copy', text])).toHaveLength(1);
});

test('with no sibling to learn from, any case counts, but no comment', async () => {
  expect(await fixesFor(OPTIONS, ['a.ts', 'f(«MAX_BODY»);'])).toEqual([]);
  expect(await fixesFor(OPTIONS, ['a.ts', 'f(); «// max_body»'])).toEqual(['add `max_body`']);
});

test('a rename is one name missing and one stale', async () => {
  const source = ['a.ts#type:A', `type A = 'a' | 'b' | '‹old›«fresh»';`];
  expect(await fixesFor(source, ['b.py', 'B = ["a", "b", "old"]'])).toEqual([
    'add `fresh` beside `b`, b.py:1',
    'remove `old`, b.py:1',
  ]);
});

test('a partner that restyles every name loses none', async () => {
  const partner = ['a.json', '‹{"retry_count": 1, "time_limit": 2}›«{"retryCount": 1, "timeLimit": 2, "maxBody": 3}»'];
  expect(await fixesFor(OPTIONS, partner)).toEqual([]);
});

describe("of a function's lists, a partner follows those that it mirrors", () => {
  const ALL = ['all.py', 'ALL = ["wash", "rinse"]'];
  const run = (parameter, body, arm) => [
    'run.py#method:run',
    `def run(step«${parameter}»):\n  match step:\n    case "wash": f(«${body}»)\n    case "rinse": g()\n«${arm}»`,
  ];
  test.each([
    ['a parameter', run(', verbose', '', ''), 0],
    ["a keyword in an arm's body", run('', 'speed=2', ''), 0],
    ['an arm', run('', '', '    case "dry": h()\n'), 1],
  ])('%s', async (_, source, count) => expect(await fixesFor(source, ALL)).toHaveLength(count));
});

test.each([
  ['the query and the code', ', c', ', o.c', 0],
  ['the query alone', ', c', '', 0],
  ['the code alone', '', ', o.c', 1],
])('a new column is in %s', async (_, inQuery, inCode, count) => {
  const partner = ['a.js', `run('INSERT INTO t (a, b«${inQuery}»)', [o.a, o.b«${inCode}»]);`];
  expect(await fixesFor(['a.sql#table:t', 'CREATE TABLE t (a INT, b INT«, c INT»);'], partner)).toHaveLength(count);
});

test('the keys that every entry has are not asked of a partner that lists the entries', async () => {
  const source = [
    'a.yml#config:inputs',
    'inputs:\n  token: { default: 1 }\n  graph: { default: 2 }\n«  label: { default: 3, help: x }\n»',
  ];
  expect(
    await fixesFor(source, ['a.md', '| Input | Default |\n|---|---|\n| token | 1 |\n| graph | 2 |\n«| label | 3 |\n»']),
  ).toEqual([]);
});

test.each(['No services', 'Really?', 'day(s)'])('a quoted key, %s, is one name among bare keys', async (key) => {
  const source = ['a.js#const:USED', `const USED = ['Status', 'Save', 'Add one'«, '${key}'»];`];
  const catalogue = (added) => [
    'en.js',
    `export default { Status: 'Status', Save: 'Save', 'Add one': 'Add one'«${added}» };`,
  ];
  expect(await fixesFor(source, catalogue(`, '${key}': 'Other words'`))).toEqual([]);
  expect(await fixesFor(source, catalogue(''))).toEqual([expect.stringContaining(`add \`${key}\``)]);
});

const list = (a, b, added) => ['a.js#const:USED', `const USED = ['${a}', '${b}'«, '${added}'»];`];
const PATHS = list('cart.title', 'cart.empty', 'cart.items.total');
const PHRASES = list('Save', 'Cancel', 'Save all');

test.each([
  [
    'a deeper key in code',
    PATHS,
    'a.ts',
    "export default { cart: { title: 'x', empty: 'y'§ } }",
    ", items: { total: 'z' }",
  ],
  [
    'a deeper key in a file named for its parent',
    PATHS,
    'cart.php',
    "<?php return ['title' => 'x', 'empty' => 'y'§];",
    ", 'items' => ['total' => 'z']",
  ],
  [
    'plural forms',
    PATHS,
    'a.json',
    '{"cart": {"title": "x", "empty": "y"§}}',
    ', "items": {"total_one": "z", "total_other": "w"}',
  ],
  ['a phrase in a cell', PHRASES, 'a.csv', 'Save,x\nCancel,y\n§', 'Save all,z\n'],
  ['a phrase on a line', PHRASES, 'a.txt', 'Save\nCancel\n§', 'Save all\n'],
  [
    'an option commented out in a code block',
    list('A_B', 'C_D', 'E_F'),
    'a.md',
    '```sh\nA_B=1\nC_D=2\n§```\n',
    '# E_F=3\n',
  ],
  [
    'a heading with a remark',
    list('E100', 'E101', 'E102'),
    'a.md',
    '### E100\nx\n### E101\ny\n§',
    '### E102: no name\n',
  ],
  [
    'a name that differs from a sibling by its marks',
    list('c', 'go', 'c++'),
    'a.json',
    '{"c": 1, "go": 2§}',
    ', "c++": 3',
  ],
])('%s', async (_, source, file, text, added) => {
  expect(await fixesFor(source, [file, text.replace('§', `«${added}»`)])).toEqual([]);
  expect(await fixesFor(source, [file, text.replace('§', '')])).toHaveLength(1);
});

test('a word of a quoted key is no key', async () => {
  const catalogue = ['en.js', "export default { Save: 'x', Cancel: 'y', 'Domain names': 'z' };"];
  expect(await fixesFor(list('Save', 'Cancel', 'Domain'), catalogue)).toHaveLength(1);
});

describe('a name that stays while its literal or JSON name changes', () => {
  const status = [
    's.py#type:Status',
    'class Status(Enum):\n  OPEN = "open"\n  PAID = "paid"\n  GONE = "«void»‹gone›"\n',
  ];
  const user = [
    'u.go#type:User',
    'package u\ntype User struct {\n FirstName string `json:"first_name"`\n LastName string `json:"«surname»‹last_name›"`\n}',
  ];
  test.each([
    [status, 's.ts', "enum S { Open = 'open', Paid = 'paid', Gone = 'gone' }", ['write `void`; it has `gone`, s.ts:1']],
    [status, 's.ts', "enum S { Open = 'open', Paid = 'paid', Gone = '«void»‹gone›' }", []],
    [status, 'l.py', 'LABELS = {Status.OPEN: 1, Status.PAID: 2, Status.GONE: 3}', []],
    [user, 'u.ts', 'type U = { first_name: 1; last_name: 1 }', ['write `surname`; it has `last_name`, u.ts:1']],
    [user, 'q.go', 'package u\nconst q = "INSERT INTO users (first_name, last_name)"', []],
  ])('%# against %s', async (source, path, text, fixes) => expect(await fixesFor(source, [path, text])).toEqual(fixes));
});

test('a query that drops a column has lost it, although its arguments still name it', async () => {
  const books = ['s.sql#table:books', 'CREATE TABLE books (title text, author text, year int);'];
  const add = "const add = (b) => db.query('INSERT INTO books (title, author‹, year›)', [b.title, b.author, b.year]);";
  expect(await fixesFor(books, ['a.js#method:add', add])).toEqual(['add `year` beside `author`, a.js:1']);
});

test('a class of the page is no use of a field', async () => {
  const order = ['m.py#type:Order', 'class Order:\n  total: int\n  status: str\n«  note: str\n»'];
  const page = '<p class="note">{{ order.total }} {{ order.status }}</p>';
  expect(await fixesFor(order, ['t.html', page])).toEqual(['add `note` beside `status`, t.html:1']);
  expect(await fixesFor(order, ['t.html', '<p class="total"><p class="status"><p class="note">'])).toEqual([]);
});

test('a phrase is not its sibling with a question mark', async () => {
  const texts = ['t.ts#type:TEXTS', "const TEXTS = ['Save it', 'Delete it?'«, 'Delete it'»];"];
  const catalogue = ['en.json', '{ "Save it": "a", "Delete it?": "b" }'];
  expect(await fixesFor(texts, catalogue)).toEqual(['add `Delete it` beside `Delete it?`, en.json:1']);
});
