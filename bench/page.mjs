// Times writing and using the interactive page on generated graphs. Run `npm run bundle` first.
// Usage: node bench/page.mjs [SHAPE:NODES ...]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../test/browser/chromium.js';
import { largeProject } from '../test/page/fixtures.js';
import { Repo } from '../test/support/repo.js';

const CASES = process.argv.length > 2 ? process.argv.slice(2) : ['clusters:1000', 'tangle:1000', 'chain:10001'];
const RUNS = 5;
const PAN_FRAMES = 20;

async function median(work) {
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    await work(run);
    times.push(performance.now() - start);
  }
  return Math.round(times.sort((a, b) => a - b)[RUNS >> 1]);
}

async function measure(page, repo) {
  const painted = () => page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
  const file = repo.path('large.flowgraph.html');
  const write = await median(() => repo.run(['render', '--format', 'html']));
  const open = await median(() => page.goto(pathToFileURL(file).href).then(painted));
  const search = await median(async (run) => {
    await page.locator('#search').fill(`step${77 + run}`);
    await page.keyboard.press('Enter');
    await painted();
  });
  await page.mouse.move(800, 400);
  await page.mouse.down();
  const pan = await median(async () => {
    for (let frame = 0; frame < PAN_FRAMES; frame++) await page.mouse.move(801 + frame * 5, 400);
  });
  await page.mouse.up();
  const kB = Math.round(fs.statSync(file).size / 1000);
  return { kB, 'write ms': write, 'open ms': open, 'search ms': search, 'pan ms/frame': Math.round(pan / PAN_FRAMES) };
}

const browser = await launchChromium();
const results = {};
for (const name of CASES) {
  const [shape, count] = name.split(':');
  const repo = new Repo(fs.mkdtempSync(path.join(os.tmpdir(), 'page-bench-'))).writeAll(
    largeProject(shape, Number(count)),
  );
  const page = await browser.newPage();
  results[name] = await measure(page, repo);
  await page.close();
  fs.rmSync(repo.dir, { recursive: true });
}
await browser.close();
console.table(results);
