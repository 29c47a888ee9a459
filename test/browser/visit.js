// Opens pages that the built command wrote. Every visit fails on a request, a script error or a policy violation.
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { Repo } from '../support/repo.js';
import { launchChromium } from './chromium.js';

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

export function rendered(files) {
  const repo = Repo.create(files);
  expect(repo.run(['render', '--format', 'html']).status).toBe(0);
  return repo.path(Object.keys(files)[0].replace(/json$/, 'html'));
}

export function reported(repo, ...args) {
  return repo
    .write('.git/impact.html', repo.run(['impact', '--format', 'html', ...args]).stdout)
    .path('.git/impact.html');
}

export async function visit(file, { hash = '', ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 }, offline: true, ...options });
  const address = pathToFileURL(file).href;
  const faults = [];
  page.setDefaultTimeout(90_000);
  page.on('request', (request) => request.url().startsWith(address) || faults.push(`request for ${request.url()}`));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => faults.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address + hash);
  return {
    page,
    faults,
    node: (id) => page.getByTitle(id, { exact: true }).and(page.locator('.node')),
    panel: page.locator('#panel'),
  };
}

export const heading = (page) => page.locator('#panel h2').textContent();

/** Whether the element lies wholly within the diagram's window. */
export async function isInView(page, element) {
  const [box, view] = [await element.boundingBox(), await page.locator('#viewport').boundingBox()];
  const fits = (start, length) => box[start] >= view[start] && box[start] + box[length] <= view[start] + view[length];
  return fits('x', 'width') && fits('y', 'height');
}
