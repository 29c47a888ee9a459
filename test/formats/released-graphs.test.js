// Version 0.1 compared these files whole. A graph that was written for it must go on meaning that.
import { expect, test } from 'vitest';
import { Repo, graphOf } from '../support/repo.js';

/** Each file has a namesake of its node, and `old` beside that. */
const FILES = {
  'screen:Cart': ['Cart.kt', 'class Cart\nval a = "old"\n'],
  'screen:Plan': ['Plan.swift:1', 'enum Plan {}\nlet a = "old"\n'],
  'screen:Shop': ['app.dart', "class Shop {}\nvar a = 'old';\n"],
  'infra:db': ['main.tf:1', 'a = "old"\nmodule "db" {}\n'],
  'script:deploy': ['deploy.sh:2', '#!/bin/sh\necho old\ndeploy() { a; }\n'],
  'script:up': ['bin/start:1', '#!/bin/sh\necho old\nup() { a; }\n'],
  'config:android': ['build.gradle', "version 'old'\nandroid {}\n"],
  'image:build': ['Dockerfile', 'FROM a AS build\nFROM old\n'],
  'task:build': ['Makefile', 'build:\n\ta\nold:\n'],
  'config:application': ['AndroidManifest.xml', '<manifest a="old"><application/></manifest>\n'],
  'config:PORT': ['.env.example', 'PORT=1\nHOST=old\n'],
  'config:server': ['app.yml.example', 'server: 1\nclient: old\n'],
  'config:cache': ['app.yml', '# cache: 1\nclient: old\n'],
  'config:menu': ['setup.php', "<?php\n$menu = [];\nadd('old');\n"],
  'view:template': ['Page.vue', '<template><a/></template>\n<script>old()</script>\n'],
};
const pathOf = (loc) => loc.replace(/:\d+$/, '');

function repoWith(files, rest) {
  const nodes = Object.fromEntries(Object.entries(files).map(([id, [loc]]) => [id, loc]));
  const edges = Object.keys(files).map((id) => [id, 'doc:other']);
  return Repo.onBranch({
    ...Object.fromEntries(Object.values(files).map(([loc, text]) => [pathOf(loc), text])),
    'other.txt': '',
    'a.flowgraph.json': graphOf({ ...nodes, 'doc:other': 'other.txt' }, edges, rest),
  });
}

test('a custom node that stood for a file does not shrink to a namesake in it', async () => {
  const repo = repoWith(FILES);
  const { status, stdout } = await repo.call(['verify']);
  expect(status, stdout).toBe(0);
  for (const [loc] of Object.values(FILES)) repo.edit(pathOf(loc), 'old', 'fresh');

  const { changes, findings } = await repo.json('impact', 'main');
  expect(changes.map(({ node, change }) => `${node} ${change}`)).toEqual(
    Object.keys(FILES).map((id) => `${id} modified`),
  );
  expect([...new Set(findings.map(({ code }) => code))]).toEqual(['partner-untouched']);
});

test('a line in the loc asks for what is inside, even when it is stale', async () => {
  const files = {
    'screen:Cart': ['Cart.kt:2', 'val a = "old"\nclass Cart\n'],
    'config:PORT': ['.env.example:1', 'HOST=old\n\nPORT=1\n'],
    'config:cache': ['app.yml:9', '# cache: 1\nclient: old\n'],
    'method:deploy': ['deploy.sh', 'echo old\ndeploy() { a; }\n'],
  };
  const repo = repoWith(files);
  for (const [loc] of Object.values(files)) repo.edit(pathOf(loc), 'old', 'fresh');
  expect((await repo.json('impact', 'main')).changes).toEqual([]);
});

test('a commented-out option does not take a node from the key that it meant', async () => {
  const repo = repoWith({ 'config:port': ['app.yml', '# port: 1\nserver:\n  port: old\n'] });
  repo.edit('app.yml', 'old', 'fresh');
  expect((await repo.json('impact', 'main')).verdict).toBe('block');
});

test('an invariant still finds its snippet as it is written', async () => {
  const snippets = { 'a.xml': '<a b="c"/>', 'a.html': '<a b=c></a>', 'a.css': 'a { b: C; }', Dockerfile: 'USER app' };
  const files = Object.fromEntries(
    Object.entries(snippets).map(([path, text]) => [`file:${path}`, [path, `${text}\n`]]),
  );
  const invariants = Object.entries(snippets).map(([path, text]) => {
    return {
      id: path,
      rule: 'It stays.',
      scope: [`file:${path}`],
      check: { must_contain: [text], must_not_contain: ['b: c'] },
    };
  });
  const { status, stdout } = await repoWith(files, { invariants }).call(['verify']);
  expect(status, stdout).toBe(0);
});
