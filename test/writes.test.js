// What holds for every command that writes.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Repo, temporaryFolder } from './support/repo.js';
import { GRAPH, PLAN, SEATS, shop } from './support/shop.js';

/** Kills the process halfway through its first write into the repository. */
const SABOTAGE = `const fs = require('fs');
const { writeFileSync } = fs;
fs.writeFileSync = (file, content, ...rest) => {
  if (!String(file).startsWith(process.cwd())) return writeFileSync(file, content, ...rest);
  writeFileSync(file, content.slice(0, content.length / 2));
  process.kill(process.pid, 'SIGKILL');
};`;

test.each([
  [GRAPH, ['link', PLAN, SEATS]],
  [GRAPH, ['verify', '--fix']],
  ['app.flowgraph.md', ['render']],
  ['AGENTS.md', ['init', '--agents']],
  ['.git/hooks/pre-commit', ['install']],
])('%s is whole after %j is killed, and the next run succeeds', (file, args) => {
  const repo = shop({ 'app.flowgraph.md': 'old\n', 'AGENTS.md': 'old\n' });
  fs.writeFileSync(repo.path('.git/hooks/pre-commit'), '#!/bin/sh\ntrue\n', { mode: 0o755 });
  const old = repo.read(file);
  const nodeArgs = ['--require', new Repo(temporaryFolder()).write('kill.cjs', SABOTAGE).path('kill.cjs')];
  expect(repo.run(args, { nodeArgs }).signal).toBe('SIGKILL');
  expect(repo.read(file)).toBe(old);
  expect(repo.run(args).status).toBe(0);
  expect(repo.read(file)).not.toBe(old);
});

test.each([
  ['.github', ['init', '--workflow']],
  ['graphs', ['link', 'Plan', 'seatsFor', '--graph', 'graphs/new.flowgraph.json']],
])('nothing is written through a link at %s that leaves the repository', (link, args) => {
  const [repo, outside] = [shop(), temporaryFolder()];
  fs.symlinkSync(outside, repo.path(link));
  expect(repo.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('symbolic link') });
  expect(fs.readdirSync(outside)).toEqual([]);
});
