import { describe, expect, test } from 'vitest';
import { ciCheckout, cloneOf, withRemote } from '../support/remotes.js';
import { Repo, graphOf, temporaryFolder } from '../support/repo.js';
import { EDGES, GRAPH, MISSED, NODES, PRICE, addPlan, pricePlan, problems, shop } from '../support/shop.js';
import { expectRefusal, impact } from './support.js';

const based = (base) => ({ [GRAPH]: graphOf(NODES, EDGES, { meta: { gate: { base } } }) });

/** Someone else's work, which would keep or waive our contract if it were taken for ours. */
const landTheirs = (repo) => pricePlan(repo, 'edu').commit(`Edu\n\nImpact-Waive: ${PRICE} -- theirs`);

describe('a branch name means its remote-tracking copy', () => {
  test.each([
    ['usual', {}],
    ['configured', based('main')],
  ])('a stale local branch lends nothing: %s', async (_, files) => {
    const repo = landTheirs(withRemote(shop(files), 'company'));
    repo.git('push', '-q', 'company', 'work:main');
    const report = await impact(addPlan(repo).stage(), '--staged');
    expect([problems(report), report.scope.baseName]).toEqual([[MISSED], 'company/main']);
    expect((await impact(repo, 'main')).verdict).toBe('pass');
  });

  test.each([
    ['origin', 'upstream'],
    ['upstream', 'origin'],
  ])('when %s is stale, %s is the base, even once it has moved on', async (stale, fresh) => {
    const repo = withRemote(landTheirs(withRemote(shop(), stale)), fresh, 'work:main');
    repo.commit('Later').git('push', '-q', fresh, 'work:main');
    repo.git('reset', '-q', '--hard', 'HEAD~');
    const report = await impact(addPlan(repo).commit(), '--head', 'HEAD');
    expect([problems(report), report.scope.baseName]).toEqual([[MISSED], `${fresh}/main`]);
  });

  test('the nearest also wins after the branch has merged it', async () => {
    const repo = addPlan(withRemote(shop())).commit();
    repo.git('checkout', '-q', 'main');
    withRemote(landTheirs(repo), 'upstream').git('checkout', '-q', 'work');
    repo.git('merge', '-q', '--no-edit', 'upstream/main');
    const report = await impact(repo);
    expect([problems(report), report.scope.baseName]).toEqual([[MISSED], 'upstream/main']);
  });

  test('the fork’s default branch names the trunk of its upstream, in a linked worktree too', async () => {
    const repo = withRemote(shop(), 'origin', 'main:develop');
    repo.git('remote', 'set-head', 'origin', 'develop');
    withRemote(landTheirs(repo), 'upstream', 'work:develop');
    const linked = new Repo(temporaryFolder());
    repo.git('worktree', 'add', '-q', '-b', 'other', linked.dir);
    const report = await impact(addPlan(linked));
    expect([problems(report), report.scope.baseName]).toEqual([[MISSED], 'upstream/develop']);
  });
});

describe('with no base', () => {
  function offDevelop() {
    const repo = shop();
    repo.git('branch', '-m', 'main', 'develop');
    return repo;
  }

  test('uncommitted work is judged, and the output says that this was all', async () => {
    const repo = addPlan(offDevelop());
    const note = expect.stringContaining('only uncommitted work was checked');
    const json = await repo.call(['impact', '--format', 'json']);
    expect(json).toMatchObject({ status: 1, stderr: note });
    expect(problems(JSON.parse(json.stdout))).toEqual([MISSED]);
    expect(await repo.commit().write('notes.txt', 'To do\n').call(['impact'])).toMatchObject({
      status: 0,
      stdout: note,
    });
  });

  test('a commit is judged by itself', async () => {
    const repo = pricePlan(offDevelop()).commit();
    expect(problems(await impact(addPlan(repo).stage(), '--staged'))).toEqual([MISSED]);
  });

  test('commits cannot be checked, until the printed remedy is followed', async () => {
    const clone = ciCheckout(addPlan(offDevelop()).commit(), 'work');
    // As the shell leaves it for `impact > report.json`.
    clone.write('report.json', '');
    expectRefusal(await clone.call(['impact']), /no base branch was found[^]*meta\.gate\.base/);
    expectRefusal(
      await clone.write('notes.txt', 'To do\n').call(['impact', '--head', 'HEAD']),
      /no base branch was found/,
    );
    const { stderr } = await clone.call(['impact', 'origin/develop']);
    clone.git(.../`git (fetch .*?)`/.exec(stderr)[1].split(' '));
    expect(problems(await impact(clone, 'origin/develop'))).toEqual([MISSED]);
  });
});

test('a commit is never compared with itself and passed', async () => {
  const repo = addPlan(shop()).commit();
  const itself = /nothing to check[^]*HEAD~1/;
  expectRefusal(await repo.call(['impact', 'work', '--head', 'HEAD']), itself);
  expectRefusal(await repo.call(['impact', 'work', '--head', 'main']), itself);
  // The clone takes the branch that was checked out for the default one.
  expectRefusal(await cloneOf(repo).call(['impact', '--head', 'HEAD']), itself);
  expectRefusal(await cloneOf(repo, '--depth=1').call(['impact']), itself);
});

test('a new branch with no work yet has no change', async () => {
  expect(await impact(shop())).toMatchObject({ verdict: 'pass', changes: [], scope: { baseName: 'main' } });
});

describe('a branch that repoints meta.gate.base', () => {
  const repoint = (repo, base) => repo.write(GRAPH, based(base)[GRAPH]);
  const judged = async (repo, ...flags) => {
    const report = await impact(repo, ...flags);
    return [problems(report), report.scope.baseName];
  };

  test.each(['work', 'HEAD'])('at %s is judged from the old base, before and after the commit', async (base) => {
    const repo = repoint(addPlan(shop()).commit(), base);
    expect(await judged(repo)).toEqual([[MISSED], 'main']);
    expect(await judged(repo.commit())).toEqual([[MISSED], 'main']);
    expect(await judged(repo, '--head', 'HEAD')).toEqual([[MISSED], 'main']);
  });

  test.each(['work', 'copy'])('at the pushed %s hides none of the commits there', async (base) => {
    const repo = repoint(addPlan(withRemote(shop())), base).commit();
    repo.git('push', '-q', 'origin', `work:${base}`);
    expect(await judged(repo.write('notes.txt', 'To do\n').commit())).toEqual([[MISSED], 'origin/main']);
  });

  test('is judged from a configured trunk of any name', async () => {
    const repo = shop(based('develop'));
    repo.git('branch', '-m', 'main', 'develop');
    expect(await judged(repoint(addPlan(repo), 'work').commit())).toEqual([[MISSED], 'develop']);
  });

  test('is the base of the branches that start from it', async () => {
    const repo = repoint(addPlan(shop()), 'work').commit();
    repo.git('checkout', '-q', '-b', 'next');
    expect(await judged(repo)).toEqual([[], 'work']);
    expect(await judged(repo.write('notes.txt', 'To do\n').commit())).toEqual([[], 'work']);
  });

  test('may leave a base that is gone', async () => {
    expect(await judged(repoint(shop(based('gone')), 'main').commit())).toEqual([[], 'main']);
  });
});

describe('a clean tree whose commit the base holds', () => {
  const itself = /nothing to check/;

  test('is refused where origin/HEAD is the branch itself', async () => {
    const clone = cloneOf(addPlan(shop()).commit());
    expectRefusal(await clone.call(['impact']), itself);
    clone.git('checkout', '-q', '--detach');
    expectRefusal(await clone.call(['impact']), itself);
    clone.git('checkout', '-q', '-b', 'new');
    expect((await impact(clone)).verdict).toBe('pass');
  });

  test.each(['work', 'main'])('is refused on %s once it is pushed to a fork’s main', async (branch) => {
    const repo = withRemote(shop(), 'upstream');
    repo.git('checkout', '-q', branch);
    withRemote(addPlan(repo).commit(), 'origin', `${branch}:main`);
    expectRefusal(await repo.call(['impact']), itself);
    expect(problems(await impact(repo, 'upstream/main'))).toEqual([MISSED]);
  });

  test('passes on the trunk itself', async () => {
    const repo = shop();
    repo.git('checkout', '-q', 'main');
    expect((await impact(repo)).verdict).toBe('pass');
    expect((await impact(cloneOf(repo))).verdict).toBe('pass');
  });
});
