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
const REPORT_CPU = 'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.cpuUsage())))';

/** `work` gives its CPU time in milliseconds. The result is the median of that, and of the elapsed time. */
async function timed(work, repeats = 1) {
  const [cpu, elapsed] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    cpu.push(await work(run));
    elapsed.push(performance.now() - start);
  }
  return [cpu, elapsed].map((times) => Math.round(times.sort((a, b) => a - b)[RUNS >> 1] / repeats)).join(' / ');
}

async function measure(page, repo) {
  const file = repo.path('large.flowgraph.html');
  const write = await timed(() => {
    const { user, system } = JSON.parse(
      repo.run(['render', '--format', 'html'], { nodeArgs: ['--import', REPORT_CPU] }).stderr,
    );
    return (user + system) / 1000;
  });

  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  /** The main thread's time since the page began to load, once it has painted. */
  async function spent() {
    await page.evaluate('new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)))');
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
  }
  const onMainThread = (work) => async (run) => {
    const before = await spent();
    await work(run);
    return (await spent()) - before;
  };
  const open = await timed(() => page.goto(pathToFileURL(file).href).then(spent));
  const search = await timed(
    onMainThread(async (run) => {
      await page.locator('#search').fill(`step${77 + run}`);
      await page.keyboard.press('Enter');
    }),
  );
  await page.mouse.move(800, 400);
  await page.mouse.down();
  const drag = async () => {
    for (let frame = 0; frame < PAN_FRAMES; frame++) await page.mouse.move(801 + frame * 5, 400);
  };
  const pan = await timed(onMainThread(drag), PAN_FRAMES);
  return { kB: Math.round(fs.statSync(file).size / 1000), write, open, search, 'pan, per frame': pan };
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
console.log('Milliseconds, as CPU / elapsed');
console.table(results);
