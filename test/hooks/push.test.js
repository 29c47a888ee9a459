import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Repo } from '../support/repo.js';
import { PRICE, addPlan, pricePlan, shop } from '../support/shop.js';
import { expectBlocked, expectPassed, installed } from './support.js';

function withRemote(repo, name = 'origin') {
  repo.git('remote', 'add', name, Repo.create({}, ['--bare']).dir);
  repo.git('push', '-q', name, 'main');
  return repo;
}

test('commits are free, and the branch is judged on push', () => {
  const repo = installed(installed(withRemote(shop())), '--pre-push');
  expectPassed(addPlan(repo), ['commit', '-am', 'Team']);
  expectBlocked(repo, ['push', 'origin', 'work']);
  expectPassed(pricePlan(repo).commit(), ['push', 'origin', 'work']);
  expectPassed(repo, ['push', 'origin', 'work']);
  expectPassed(repo, ['push', 'origin', ':work']);
});

test('the pushed branch is judged, not the one checked out', () => {
  const repo = addPlan(installed(withRemote(shop()), '--pre-push')).commit();
  repo.git('checkout', '-q', 'main');
  expectBlocked(repo, ['push', 'origin', 'work']);
});

test.each(['origin', 'company'])('a push to main on %s is judged by what is new', (remote) => {
  const repo = installed(withRemote(shop(), remote), '--pre-push');
  repo.git('checkout', '-q', 'main');
  expectBlocked(addPlan(repo).commit(), ['push', remote, 'main']);
});

test('waive works with it, and an existing hook still gets its input', () => {
  const repo = withRemote(shop());
  fs.writeFileSync(repo.path('.git/hooks/pre-push'), '#!/bin/sh\nread ref rest\necho "saw $ref"\n', { mode: 0o755 });
  installed(repo, '--pre-push').run(['waive', PRICE, '-m', 'priced by sales']);
  expect(expectPassed(addPlan(repo).commit(), ['push', 'origin', 'work'])).toContain('saw refs/heads/work');
});

test('an orphan branch can be pushed', () => {
  const repo = installed(withRemote(shop()), '--pre-push');
  repo.git('switch', '-q', '--orphan', 'pages');
  expectPassed(repo.write('index.html', 'hello\n').commit(), ['push', 'origin', 'pages']);
  expectPassed(repo.write('index.html', 'hello again\n').commit(), ['push', 'origin', 'pages']);
});
