// Each parser is a chunk of its own in dist/, so each is run once through the command.
import { expect, test } from 'vitest';
import { Repo, graphOf } from '../support/repo.js';

const FILES = {
  'config:prod': ['a.yml', 'base: &base\n  pool: old\nprod:\n  <<: *base\n'],
  'type:Pet': ['a.json', '{"definitions": {"Pet": {"properties": {"old": {}}}}}'],
  'config:tool': ['a.toml', '[tool]\nold = 1\n'],
  'doc:Limits': ['a.md', '---\na: 1\n---\n# Limits\n\nold\n'],
  'method:save': ['A.vue', '<script setup>\nconst save = () => old;\n</script>\n'],
  'endpoint:GET /users/old': ['users.js', "router.get('/', list);\nrouter.get('/old', show);\n"],
};

test('an edit in each format reaches the report', async () => {
  const nodes = Object.fromEntries(Object.entries(FILES).map(([id, [file]]) => [id, file]));
  const edges = Object.keys(FILES).map((id) => [id, 'config:other']);
  const repo = Repo.onBranch({
    ...Object.fromEntries(Object.values(FILES)),
    'other.txt': '',
    'a.flowgraph.json': graphOf({ ...nodes, 'config:other': 'other.txt' }, edges),
  });
  for (const [file] of Object.values(FILES)) repo.edit(file, 'old', 'fresh');

  const { changes, verdict } = await repo.json('impact', 'main');
  expect(verdict).toBe('block');
  expect(Object.fromEntries(changes.map(({ node, change, summary }) => [node, summary ?? change]))).toEqual({
    'config:prod': 'modified',
    'type:Pet': 'adds field fresh; removes field old',
    'config:tool': 'adds key fresh; removes key old',
    'doc:Limits': 'modified',
    'method:save': 'modified',
    'endpoint:GET /users/old': 'removed',
  });
});

test.each([
  ['a.css:1', ':root {\n  --bg: red;\n}\n', 'config:a.css#:root'],
  ['a.yml:2', 'server:\n  port: 1\n', 'config:server.port'],
  ['a.ini:1', '[db]\nhost = 1\n', 'config:db'],
  ['a.xml:3', '<r>\n<string name="a"/>\n<string name="b"/>\n</r>\n', 'config:r.string.b'],
])('link takes %s for the key there', async (loc, text, id) => {
  const repo = Repo.onBranch({ [loc.split(':')[0]]: text, 'other.txt': '' });
  expect((await repo.call(['link', loc, 'other.txt'])).stdout).toContain(`added ${id} at ${loc}`);
});
