import { expect, test } from 'vitest';
import { RECENT_COMMITS, shortBranch } from '../../src/git/recent-commits.js';
import { openRepository } from '../../src/git/repository.js';
import { branchOf, commitsLater } from '../../src/git/revisions.js';
import { Repo } from '../support/repo.js';

/** The branch as the recent commits give it, and as git does. */
function bothWays(repo, names = ['main'], head = 'HEAD') {
  const repository = openRepository(repo.dir);
  const [tip, ...bases] = repo.git('rev-parse', head, ...names).split('\n');
  const recent = commitsLater(repository, RECENT_COMMITS)();
  return [shortBranch(recent, bases, [tip]), branchOf(repository, bases, [tip])];
}

function withCommits(messages) {
  const repo = Repo.onBranch({ 'a.txt': 'a\n' });
  for (const message of messages) repo.git('commit', '-q', '--allow-empty', '--allow-empty-message', '-m', message);
  return repo;
}

test.each([
  ['no commit', []],
  ['messages of several paragraphs, none, and a line like a header', ['Größe\n\nWhy\n\nA: b', '', 'x\n\nparent 1']],
  ['ten commits', [...'0123456789']],
])('a branch with %s is read as git lists it', (_, messages) => {
  const [short, listed] = bothWays(withCommits(messages));
  expect(short.messages).toHaveLength(messages.length);
  expect(short).toEqual(listed);
});

test('it is left to git where the way down is not straight, or a message needs converting', () => {
  const repo = withCommits(['One', 'Two']);
  expect(bothWays(repo, ['main', 'HEAD~1'])[0]).toBeUndefined();
  expect(bothWays(repo, ['main'], 'HEAD~1')[0]).toBeUndefined();

  const side = repo.git('commit-tree', '-p', 'main', '-m', 'Side', 'main^{tree}');
  expect(bothWays(repo, [side])[0]).toBeUndefined();
  repo.git('merge', '-q', '--no-ff', '-m', 'Merge', side);
  expect(bothWays(repo)[0]).toBeUndefined();

  repo.git('reset', '-q', 'HEAD~1');
  repo.git('-c', 'i18n.commitEncoding=ISO-8859-1', 'commit', '-q', '--allow-empty', '-m', 'Three');
  expect(bothWays(repo)[0]).toBeUndefined();
});
