import { syncBuiltinESMExports } from 'node:module';
import timers from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { pauseAfter } from '../../src/github/retry.js';
import { ACTION } from '../support/action.js';
import { pullRequest } from '../support/github-runner.js';
import { TOKEN } from '../support/github.js';
import { mermaidBlocks, parseMermaid } from '../support/mermaid.js';
import { graphOf } from '../support/repo.js';
import { FILES, GRAPH, NODES, PLAN, PRICE, addPlan, pricePlan } from '../support/shop.js';

const warnings = (annotations) =>
  annotations.filter(({ severity }) => severity === 'warning').map((one) => one.message);

/** Gives a function that lists the milliseconds that the Action would have waited. */
function skipPauses() {
  const spy = vi.spyOn(timers, 'setTimeout').mockResolvedValue();
  syncBuiltinESMExports();
  onTestFinished(() => (spy.mockRestore(), syncBuiltinESMExports()));
  return () => spy.mock.calls.map(([milliseconds]) => milliseconds);
}

test.each([
  ['429 with retry-after', { status: 429, headers: { 'retry-after': '0' } }],
  ['429 without it', { status: 429 }],
  ['502', { status: 502 }],
  ['502 after the request took effect', { status: 502, carriedOut: true }],
  ['a connection dropped after the request took effect', { drop: true, carriedOut: true }],
  ['half an answer', { cut: true }],
])('%s is retried, and nothing is posted twice', async (_, fault) => {
  const { project, github, pull } = await pullRequest(addPlan);
  for (const pattern of [/POST \/issues/, /POST \/pulls/, /GET \/issues/]) github.fail(pattern, fault);
  const pauses = skipPauses();
  const { status, annotations } = await project.runPull(pull);
  expect([status, warnings(annotations)]).toEqual([1, []]);
  expect(pauses()).toEqual(Array(3).fill(fault.headers ? 0 : 250));
  expect(github.writes.map(({ method }) => method)).not.toContain('DELETE');
  expect([github.comments, github.reviews, github.reviewComments].map(({ length }) => length)).toEqual([1, 1, 1]);
});

test.each([
  [403, {}, 1, /pull-requests: write/],
  [404, {}, 1, /Fault \(HTTP 404\)/],
  [422, {}, 1, /Fault/],
  [429, { 'retry-after': '3600' }, 1, /Fault/],
  [503, { 'retry-after': '0' }, 4, /Fault/],
])('a lasting %i is a warning, and the job still passes', async (status, headers, attempts, advice) => {
  const { project, github, pull } = await pullRequest((repo) => pricePlan(addPlan(repo)));
  github.fail(/POST/, { status, headers, times: Infinity });
  const run = await project.runPull(pull);
  expect([run.status, warnings(run.annotations)]).toEqual([0, [expect.stringMatching(advice)]]);
  expect(github.writes).toHaveLength(attempts);
});

test('it waits as long as GitHub says, and gives up when a retry is pointless or unwelcome', () => {
  const pause = (status, headers = {}, attempt = 1) => pauseAfter({ status, response: { headers } }, attempt);
  const spent = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': String(Date.now() / 1000 + 30) };
  expect(pause(403, { 'retry-after': '7' })).toBe(7);
  expect(pause(403, spent)).toBeCloseTo(31, 0);
  expect(pause(500, {}, 3)).toBe(4 * pause(500));
  const secondary = pauseAfter({ status: 429, message: 'You have exceeded a secondary rate limit' }, 1);
  expect([pause(403), secondary, pause(404), pause(422, spent)]).toEqual(Array(4).fill(undefined));
});

test('a comment that is deleted just before the edit is posted again', async () => {
  const { project, github, pull } = await pullRequest(addPlan);
  await project.runPull(pull);
  project.commit('work', pricePlan);
  github.fail(/PATCH \/issues/, { before: () => github.comments.pop() });
  const { annotations } = await project.runPull(project.pull('work'));
  expect([warnings(annotations), github.comments]).toMatchObject([[], [{ body: expect.stringContaining('passed') }]]);
});

test('a runner with no defaults, summary or outputs, and a forge that names no author, are enough', async () => {
  const { project, github, pull } = await pullRequest(addPlan, {
    labels: [{ name: ACTION.inputs['waiver-label'].default }],
  });
  github.user = {};
  const names = [
    ...Object.keys(ACTION.inputs)
      .filter((name) => name !== 'token')
      .map((name) => `INPUT_${name.toUpperCase()}`),
    'GITHUB_OUTPUT',
    'GITHUB_STEP_SUMMARY',
  ];
  const { status, log } = await project.runPull(pull, {
    env: Object.fromEntries(names.map((name) => [name, undefined])),
  });
  expect([status, log.match(/^::[^ ]*/gm), github.comments.length]).toEqual([0, ['::notice'], 1]);
});

test('nothing is created when the list of comments cannot be read', async () => {
  const { project, github, pull } = await pullRequest(addPlan);
  github.fail(/GET .*comments/, { status: 404, times: Infinity });
  expect([(await project.runPull(pull)).status, github.writes]).toEqual([1, []]);
});

test("with a fork's read-only token, or none, the summary and the annotations carry the same verdict", async () => {
  const { project, github, pull } = await pullRequest(addPlan);
  github.readOnly = true;
  pull.head.repo = { id: 2 };
  for (const token of [TOKEN, '']) {
    const { status, annotations, summary } = await project.runPull(pull, { inputs: { token } });
    expect([status, annotations]).toMatchObject([
      1,
      [{ severity: 'error', message: expect.stringContaining('src/billing.ts:2-5') }],
    ]);
    expect(summary).toContain(`Impact-Waive: ${PLAN} -> ${PRICE} for team -- <reason>`);
  }
});

test('no text becomes a workflow command, and the token is not printed', async () => {
  const hostile = `x\n  ::set-output name=verdict::pass\r::stop-commands::y ##[error]z ${TOKEN}`;
  const file = '::add-mask::a ##[group]b.txt';
  const nodes = { ...NODES, 'config:##[warning]c': file };
  const edges = [PLAN, 'config:##[warning]c'].map((from) => [from, PRICE, { note: hostile }]);
  const files = { ...FILES, [file]: 'a\n', [GRAPH]: graphOf(nodes, edges) };
  const body = `Impact-Waive: ${PLAN} -- ##[error]d`;
  const { project, github, pull } = await pullRequest((repo) => addPlan(repo).write(file, hostile), { files, body });
  github.fail(/POST/, { status: 422, message: hostile });
  const { status, log } = await project.runPull(pull, { asProcess: true });
  expect(status).toBe(1);
  expect(log.match(/^\s*::[^ ]*/gm)).toEqual(['::error', '::notice', '::warning']);
  expect(log).toContain('set-output name=verdict');
  expect(log).not.toContain('##[');
  expect(log).not.toContain(TOKEN);
});

test("2,000 findings stay within GitHub's limits, and each place says what it left out", async () => {
  const range = (length) => Array.from({ length }, (_, index) => index);
  const source = (value) =>
    range(100)
      .map((at) => `export function f${at}() {\n  return ${value};\n}\n`)
      .join('');
  const nodes = Object.fromEntries([
    ...range(100).map((at) => [`method:f${at}`, 'source.js']),
    ...range(20).map((at) => [`doc:partner${at}`, 'README.md']),
  ]);
  const note = 'a long reason '.repeat(30);
  const edges = range(2000).map((at) => [`method:f${at % 100}`, `doc:partner${Math.floor(at / 100)}`, { note }]);
  const files = { 'README.md': '# App\n', 'source.js': source(1), [GRAPH]: graphOf(nodes, edges) };
  const { project, github, pull } = await pullRequest((repo) => repo.write('source.js', source(2)), { files });
  const { outputs, report, annotations, summary } = await project.runPull(pull);

  expect([outputs.errors, report.findings.length]).toEqual(['2000', 2000]);
  expect(github.writes.map(({ status }) => status)).toEqual([201, 200]);
  expect(Buffer.byteLength(summary)).toBeLessThan(2 ** 20);
  for (const text of [github.comments[0].body, summary]) {
    const leftOut = Number(/(\d+) more findings left out/.exec(text)[1]);
    expect(text.match(/^❌/gm).length + leftOut).toBe(2000);
    const { nodes: drawn } = await parseMermaid(mermaidBlocks(text)[0]);
    expect([drawn.length, drawn.at(-1).label]).toEqual([25, expect.stringMatching(/^96 more nodes/)]);
  }
  expect([annotations.length, annotations[9].message]).toEqual([10, expect.stringMatching(/^1991 more errors/)]);
  expect(github.reviews[0].body).toContain('25 of the 100');

  await project.runPull(pull);
  expect(github.writes).toHaveLength(2);
});
