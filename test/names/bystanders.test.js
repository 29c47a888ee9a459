import { describe, expect, test } from 'vitest';
import { impact } from '../gate/support.js';
import { Repo, graphOf } from '../support/repo.js';

const contract = (files, from, to) =>
  Repo.onBranch({
    ...files,
    'a.flowgraph.json': graphOf({ 'file:from': from, 'file:to': to }, [['file:from', 'file:to', { when: 'names' }]]),
  });
const empty = (paths) => Object.fromEntries(paths.map((path) => [path, '']));
const list = (names) => names.map((name) => `- ${name}\n`).join('');
const demanded = async (repo) => (await impact(repo.stage(), '--staged')).findings.map(({ name }) => name).sort();

describe("a folder's files", () => {
  const folder = (paths, names) =>
    contract({ ...empty(paths.map((path) => `x/${path}`)), 'list.yml': list(names) }, 'x/', 'list.yml');
  const routes = (...others) => folder(['users.js', 'orders.js', ...others], ['users', 'orders']);
  const adding = (repo, ...paths) => demanded(repo.writeAll(empty(paths.map((path) => `x/${path}`))));

  test('are not its README, documents, tests and their helpers', async () => {
    const others = 'README.md design.md __tests__/helpers.js test_x.py all.test.js conftest.py test-utils.ts'.split(
      ' ',
    );
    expect(await adding(routes(), ...others)).toEqual([]);
    expect(await adding(routes('users.test.js', 'orders.test.js', 'users.md'), ...others)).toEqual([]);
  });

  test('may only look like those', async () => {
    const paths = ['about.mdx', 'latest.js', 'readme.js', 'test.js', 'test_mail.html'];
    expect(await adding(routes(), ...paths)).toEqual(paths.map((path) => path.split('.')[0]));
  });

  test('are its tests or documents where the partner lists those', async () => {
    const tests = folder(['test_a.py', 'test_b.py', 'data/1.json', 'data/2.json', 'data/3.json'], ['test_a', 'test_b']);
    expect(await adding(tests, 'test_c.py', 'conftest.py', 'README.md')).toEqual(['test_c']);
    expect(await adding(folder(['intro.md', 'a.png', 'b.png'], ['intro']), 'usage.md', 'README.md')).toEqual(['usage']);
    expect(await adding(folder(['intro.md'], ['other']), 'usage.md')).toEqual(['usage']);
  });

  test('are new, though their tests came first', async () => {
    expect(await adding(routes('refunds.test.js'), 'refunds.js')).toEqual(['refunds']);
  });

  test.each([
    ['.js', ['refunds']],
    ['.test.js', []],
  ])('as a partner of %s files, have a name by a test only if they have the siblings so', async (ending, names) => {
    const files = { ...empty([`x/users${ending}`, `x/orders${ending}`]), 'list.yml': list(['users', 'orders']) };
    const repo = contract(files, 'list.yml', 'x/').write('list.yml', list(['users', 'orders', 'refunds']));
    expect(await adding(repo, 'refunds.test.js')).toEqual(names);
  });
});

describe('a variable that a test sets', () => {
  const env = (names = ['process.env.$NAME', 'os.environ["$NAME"]'], files = {}) =>
    contract(
      { 'src/a.js': 'process.env.DB_URL;', '.env.example': 'DB_URL=\n', ...files },
      { loc: 'src/', names },
      '.env.example',
    );

  test.each([
    ['src/a.test.js', "const old = process.env.ZONE;\nprocess.env.ZONE = 'UTC';", []],
    ['src/setupTests.js', 'delete process.env.ZONE;', []],
    ['src/__tests__/a.js', "vi.stubEnv('ZONE', 'UTC');\nexpect(process.env.ZONE);", []],
    ['src/conftest.py', "os.environ['ZONE'] = 'UTC'", []],
    ['src/a.test.js', "if (process.env.ZONE === 'UTC') run();", ['ZONE']],
    ['src/b.js', "process.env.ZONE = 'UTC';", ['ZONE']],
  ])('%s: %s', async (file, text, names) => expect(await demanded(env().write(file, text))).toEqual(names));

  test('is new when the code first reads it', async () => {
    const repo = env(undefined, { 'src/a.test.js': "process.env.ZONE = 'UTC';" });
    expect(await demanded(repo.write('src/b.js', 'process.env.ZONE;'))).toEqual(['ZONE']);
  });

  test('counts for a pattern that looks for what is set', async () => {
    const repo = env(["stubEnv('$NAME')"]).write('src/a.test.js', "vi.stubEnv('ZONE', 'UTC');");
    expect(await demanded(repo)).toEqual(['ZONE']);
  });
});
