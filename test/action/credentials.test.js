import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { pullRequest } from '../support/github-runner.js';
import { TOKEN, serve } from '../support/github.js';
import { ENV } from '../support/repo.js';
import { addPlan } from '../support/shop.js';

const basic = (token) => `Basic ${btoa(`x-access-token:${token}`)}`;

/** Serves `origin` over git's HTTP protocol to those who send `token`, and records what each request sent. */
async function gitServer(origin, token) {
  const seen = new Set();
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const url = await serve(async (request, response) => {
    const { method, headers, headersDistinct } = request;
    const sent = headersDistinct.authorization?.join(' and ');
    seen.add(sent);
    if (token && sent !== basic(token)) return response.writeHead(401).end();
    const [PATH_INFO, QUERY_STRING = ''] = request.url.split('?');
    const env = {
      ...{ ...ENV, PATH_INFO, QUERY_STRING, GIT_PROJECT_ROOT: origin.dir, GIT_HTTP_EXPORT_ALL: '1' },
      ...{ REQUEST_METHOD: method, CONTENT_TYPE: headers['content-type'], GIT_PROTOCOL: headers['git-protocol'] },
    };
    const { stdout } = spawnSync('git', ['http-backend'], { env, input: Buffer.concat(await request.toArray()) });
    response.writeHead(200, { 'content-type': /Content-Type: (.*)/.exec(stdout.toString('latin1'))[1] });
    response.end(stdout.subarray(stdout.indexOf('\r\n\r\n') + 4));
  });
  return { url, seen, remote: `${url}/.git` };
}

async function setUp(token) {
  const { project, pull } = await pullRequest(addPlan);
  const server = await gitServer(project.origin, token);
  const run = async ({ remote = server.remote, site = server.url, settings = {}, from = pull.merge_commit_sha }) => {
    const clone = project.checkout(from, { remote });
    for (const setting of Object.entries(settings)) clone.git('config', ...setting);
    const config = clone.read('.git/config');
    const result = await project.runPull(pull, { clone, env: { GITHUB_SERVER_URL: site } });
    for (const secret of [TOKEN, basic(TOKEN).slice(6)]) {
      expect(result.log + result.summary + clone.read('.git/config').replace(config, '')).not.toContain(secret);
    }
    return result.status;
  };
  return { project, pull, server, run };
}

test('without persisted credentials it fetches with the token, and leaves no trace of it', async () => {
  const { server, run } = await setUp(TOKEN);
  expect([await run({}), [...server.seen]]).toEqual([1, [basic(TOKEN)]]);
});

test('a partial clone fetches its file contents with the token too', async () => {
  const { pull, run } = await setUp(TOKEN);
  const settings = { 'remote.origin.promisor': 'true', 'remote.origin.partialclonefilter': 'blob:none' };
  expect(await run({ settings, from: pull.base.sha })).toBe(1);
});

test('credentials that the checkout kept are used alone', async () => {
  const { server, run } = await setUp('kept');
  const settings = { [`http.${server.url}/.extraheader`]: `AUTHORIZATION: ${basic('kept')}` };
  expect([await run({ settings }), [...server.seen]]).toEqual([1, [basic('kept')]]);
});

test('another server never sees the token, as the remote or behind a redirect', async () => {
  const { project, server, run } = await setUp();
  expect(await run({ site: project.github.url })).toBe(1);
  const site = await serve((request, response) =>
    response.writeHead(302, { location: server.url + request.url }).end(),
  );
  expect(await run({ site, remote: `${site}/.git` })).toBe(2);
  expect([...server.seen]).toEqual([undefined]);
});

test('a token that may not fetch fails the job instead of asking for a password', async () => {
  expect(await (await setUp('another')).run({})).toBe(2);
});
