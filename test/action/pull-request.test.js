import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Project, pullRequest } from '../support/github-runner.js';
import { Repo, graphOf, temporaryFolder } from '../support/repo.js';
import { EDGES, FILES, GRAPH, MISSED, NODES, PLAN, PRICE, SEATS } from '../support/shop.js';
import { addPlan, pricePlan, problems } from '../support/shop.js';

const WAIVER = `Impact-Waive: ${PRICE} -- the new plan is free`;
const editReadme = (repo) => repo.edit('README.md', '\n', '\nMore\n');
const prepend = (repo, file, count) => repo.write(file, '// note\n'.repeat(count) + repo.read(file));

test('a missed partner fails the job, with a comment, a review, an annotation, a summary and outputs', async () => {
  const { project, github, pull } = await pullRequest(addPlan);
  const { status, outputs, report, annotations, summary, clone } = await project.runPull(pull, { asProcess: true });
  expect(status).toBe(1);
  expect(outputs).toMatchObject({ verdict: 'block', errors: '1', warnings: '0', notices: '0' });
  expect(problems(report)).toEqual([MISSED]);
  expect(JSON.parse(fs.readFileSync(outputs.sarif)).runs[0].results).toMatchObject([{ ruleId: 'partner-untouched' }]);
  expect(annotations).toMatchObject([
    { severity: 'error', title: 'partner-untouched', file: 'src/plan.ts', line: '1' },
  ]);
  expect(github.reviews).toMatchObject([{ state: 'COMMENTED', commit_id: pull.head.sha }]);
  expect(github.reviewComments).toMatchObject([{ path: 'src/plan.ts', line: 1, side: 'RIGHT' }]);
  expect(clone.git('status', '--porcelain')).toBe('');
  expect(clone.git('rev-parse', 'HEAD')).toBe(pull.merge_commit_sha);

  const url = `${github.url}/acme/app`;
  const printed = project.origin.run(['impact', 'main', '--head', 'work', '--format', 'markdown', '--repo-url', url]);
  expect(printed.stdout).toContain(`(${url}/blob/${pull.head.sha}/src/billing.ts#L2-L5)`);
  expect(github.comments.map(({ body }) => body.replace(/^<!--.*-->\n/, ''))).toEqual([printed.stdout.trim()]);
  expect(summary.trim()).toBe(printed.stdout.trim());
});

test('a waiver deep in the pull request is fetched, and the history before it is not', async () => {
  const project = await Project.start();
  for (let count = 0; count < 40; count++) project.origin.git('commit', '--allow-empty', '-m', 'Old');
  project.commit('work', addPlan, `Add a plan\n\n${WAIVER}`);
  project.origin.git('checkout', 'work');
  for (let count = 0; count < 8; count++) project.origin.git('commit', '--allow-empty', '-m', 'Later');
  const { status, report, clone } = await project.runPull(project.pull('work'));
  expect([status, report.waivers[0].reason]).toEqual([0, 'the new plan is free']);
  expect(Number(clone.git('rev-list', '--count', 'HEAD'))).toBeLessThan(40);
});

test.each([
  ['the description', { body: `Adds a plan.\r\n\r\n${WAIVER}\r\n` }, 0, ['pull request description']],
  ['the label', { labels: [{ name: 'Impact-Waived' }] }, 0, ['pull request label']],
  ['no other label', { labels: [{ name: 'bug' }] }, 1, []],
])('%s waives', async (_, fields, expected, origins) => {
  const { project, pull } = await pullRequest(addPlan, fields);
  const { status, report } = await project.runPull(pull);
  expect([status, report.waivers.map(({ origin }) => origin)]).toEqual([expected, origins]);
});

test('a rerun goes by the labels of today, not by those of its event', async () => {
  const { project, pull } = await pullRequest(addPlan, { labels: [{ name: 'impact-waived' }] });
  project.pull('work', { labels: [] });
  expect((await project.runPull(pull)).status).toBe(1);
});

test.each([
  ['the merge commit', 'pull_request', (pull) => pull.merge_commit_sha, (pull) => pull.merge_commit_sha],
  ['the head', 'pull_request', (pull) => pull.merge_commit_sha, (pull) => pull.head.sha],
  ['the base, under pull_request_target', 'pull_request_target', () => 'main', () => 'main'],
  ['the base, with no trial merge', 'pull_request_target', () => 'main', () => 'main', true],
])("with %s checked out, a lagging base pulls in nobody's work", async (_, event, shaOf, checkedOut, conflicts) => {
  const project = await Project.start();
  const base = { ref: 'main', sha: project.idOf('main') };
  project.commit('main', (repo) => pricePlan(repo, 'other'), `Price another plan\n\n${WAIVER}`);
  project.commit('work', addPlan);
  project.commit('main', editReadme);
  const pull = project.pull('work', { base, conflicts });
  const clone = project.checkout(project.idOf(checkedOut(pull)));
  const { report } = await project.run(event, { pull_request: pull }, project.idOf(shaOf(pull)), { clone });
  expect(problems(report)).toEqual([MISSED]);
  expect(clone.git('rev-parse', 'HEAD')).toBe(project.idOf(checkedOut(pull)));
});

test('links, anchors and annotations have the lines and paths of the head, not of the merge', async () => {
  const project = await Project.start({ ...FILES, 'src/plan.ts': `// a\n// b\n// c\n// d\n${FILES['src/plan.ts']}` });
  project.commit('work', addPlan);
  project.commit('main', (repo) => {
    prepend(prepend(repo, 'src/plan.ts', 20), 'src/billing.ts', 1).move('src/billing.ts', 'src/prices.ts');
    repo.edit(GRAPH, 'billing.ts', 'prices.ts');
  });
  const pull = project.pull('work');
  const { annotations } = await project.runPull(pull);
  expect(annotations).toMatchObject([{ file: 'src/plan.ts', line: '5' }]);
  expect(project.github.reviewComments).toMatchObject([{ path: 'src/plan.ts', line: 5 }]);
  expect(project.github.comments[0].body).toContain(`/blob/${pull.head.sha}/src/plan.ts#L5)`);
  expect(project.github.comments[0].body).toContain(`/blob/${pull.head.sha}/src/billing.ts#L2-L5)`);
});

test('a contract that the base branch gained meanwhile is enforced, and its new file is linked', async () => {
  const { [GRAPH]: graph, 'src/billing.ts': billing, ...older } = FILES;
  const project = await Project.start(older);
  project.commit('work', addPlan);
  project.commit('main', (repo) => repo.write(GRAPH, graph).write('src/billing.ts', billing));
  const pull = project.pull('work');
  expect(problems((await project.runPull(pull)).report)).toEqual([MISSED]);
  expect(project.github.comments[0].body).toContain(`/blob/${pull.merge_commit_sha}/src/billing.ts#L2-L5)`);
});

test('a trial merge into the former base branch is not judged, by any later event or by a rerun', async () => {
  const project = await Project.start();
  project.origin.git('branch', 'release');
  project.commit('main', addPlan);
  project.commit('work', editReadme);
  const earlier = project.pull('work');
  const pull = project.pull('work', { base: { ref: 'release', sha: project.idOf('release') } });
  const events = [
    { pull_request: pull, changes: { base: { ref: { from: 'main' } } } },
    { pull_request: pull, changes: { title: { from: 'Draft' } } },
    { pull_request: earlier },
  ];
  for (const event of events) {
    const { report } = await project.run('pull_request', event, event.pull_request.merge_commit_sha);
    expect(problems(report)).toEqual([MISSED]);
  }
});

test('a former base that the new one contains lends none of the commits between them', async () => {
  const project = await Project.start();
  project.commit('develop', (repo) => pricePlan(repo, 'other'));
  project.origin.git('branch', 'work', 'develop');
  project.commit('work', addPlan);
  const pull = project.pull('work', { base: { ref: 'develop', sha: project.idOf('develop') } });
  expect(problems((await project.runPull(pull)).report)).toEqual([MISSED]);
});

test('a checkout that belongs to another user is checked, as in a container job, but only in the workspace', async () => {
  const { project, pull } = await pullRequest(addPlan);
  const clone = project.checkout(pull.merge_commit_sha);
  // Git's own switch for testing its ownership check. The remote's side of a fetch must not inherit it.
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };
  clone.git('config', 'remote.origin.uploadpack', 'env -u GIT_TEST_ASSUME_DIFFERENT_OWNER git-upload-pack');
  const inputs = { 'working-directory': clone.path('src'), graph: `../${GRAPH}` };
  const inside = await project.runPull(pull, { clone, env, inputs });
  expect([inside.status, problems(inside.report)]).toEqual([1, [MISSED]]);
  const outside = await project.runPull(pull, { clone, env: { ...env, GITHUB_WORKSPACE: temporaryFolder() }, inputs });
  expect([outside.status, outside.log]).toEqual([2, expect.stringContaining('safe.directory')]);
});

test('a pull request that is already merged is still judged on its own change', async () => {
  const { project, pull } = await pullRequest(addPlan, { conflicts: true });
  project.merge(pull, 'merge');
  const { report } = await project.run('pull_request_target', { pull_request: pull }, project.idOf('main'));
  expect(problems(report)).toEqual([MISSED]);
});

test('a complete clone stays complete, in a folder of the workspace, with the graph named from there', async () => {
  const files = { ...FILES, 'other.flowgraph.json': graphOf(NODES, [[PLAN, SEATS]]) };
  const { project, pull } = await pullRequest(addPlan, { files });
  const clone = project.checkout(project.idOf('main'), { depth: [] });
  const inputs = { 'working-directory': `${clone.dir}/src`, graph: `../${GRAPH}\n`, 'fail-on': 'never' };
  const { status, report } = await project.runPull(pull, {
    clone,
    inputs,
    env: { GITHUB_WORKSPACE: temporaryFolder() },
  });
  expect([status, problems(report)]).toEqual([0, [MISSED]]);
  expect(clone.git('rev-parse', '--is-shallow-repository')).toBe('false');
});

test('fail-on: warning blocks on a warning', async () => {
  const files = { ...FILES, [GRAPH]: graphOf(NODES, [[...EDGES[0].slice(0, 2), { severity: 'warning' }]]) };
  const { project, pull } = await pullRequest(addPlan, { files });
  expect((await project.runPull(pull)).status).toBe(0);
  expect((await project.runPull(pull, { inputs: { 'fail-on': 'warning' } })).status).toBe(1);
});

test('whatever keeps it from checking exits 2 and gives the remedy', async () => {
  const { project, github, pull } = await pullRequest(addPlan);
  const sha = pull.merge_commit_sha;
  const cases = [
    [/actions\/checkout/, project.runPull(pull, { clone: new Repo(temporaryFolder()) })],
    [/fetch-depth: 0/, project.runPull(pull, { clone: project.checkout(sha, { remote: temporaryFolder() }) })],
    [/use one of: always/, project.runPull(pull, { inputs: { comment: 'sometimes' } })],
    [/no graph file/, project.runPull(pull, { inputs: { graph: 'lost.flowgraph.json' } })],
    [/run on pull_request/, project.run('schedule', {}, sha, { asProcess: true })],
    [/no commit id in before/, project.run('push', { before: '--all', after: sha }, sha)],
    [/JSON/, project.run('push', '{', sha, { asProcess: true })],
  ];
  for (const [remedy, run] of cases) {
    const { status, annotations, outputs } = await run;
    expect([status, annotations]).toMatchObject([2, [{ severity: 'error', message: expect.stringMatching(remedy) }]]);
    expect(outputs.verdict).not.toBe('pass');
  }
  expect(github.writes).toEqual([]);
});
