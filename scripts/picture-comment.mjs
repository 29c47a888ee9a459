// Draws docs/images/comment.png: the real command's comment on a small example, rendered locally in Chromium with
// GitHub's stylesheet. Run `npm run bundle` first. Usage: node scripts/picture-comment.mjs [light|dark] [FILE]
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { launchChromium } from '../test/browser/chromium.js';
import { renderMarkdown } from '../test/support/github-markdown.js';

const [theme = 'light', output = 'docs/images/comment.png'] = process.argv.slice(2);

const contract = (from, to, note) => ({ from, to, rel: 'co_change', note });
const GRAPH = {
  $flowgraph: '2.1',
  meta: { name: 'shop' },
  nodes: {
    'table:orders': { kind: 'table', loc: 'db/schema.sql:1' },
    'type:Order': { kind: 'type', loc: 'src/types.ts:1' },
    'method:OrderRepo.insert': { kind: 'method', loc: 'src/repo.ts:2' },
    'method:exportCsv': { kind: 'method', loc: 'src/export.ts:1' },
    'method:seedOrders': { kind: 'method', loc: 'src/seed.ts:1' },
  },
  edges: [
    contract('table:orders', 'method:OrderRepo.insert', 'the INSERT lists its columns'),
    contract('table:orders', 'type:Order', 'one field for each column'),
    contract('table:orders', 'method:exportCsv', 'the export has a fixed header'),
    contract('method:OrderRepo.insert', 'method:seedOrders', 'the seed data fills every value'),
  ],
  invariants: [{ id: 'INV-1', rule: 'Amounts are whole cents', scope: ['table:orders'], enforce: 'review' }],
};
const BEFORE = {
  'shop.flowgraph.json': JSON.stringify(GRAPH),
  'db/schema.sql': 'CREATE TABLE orders (\n  id SERIAL,\n  total INTEGER\n);\n',
  'src/types.ts': 'interface Order {\n  id: number;\n  total: number;\n}\n',
  'src/repo.ts':
    "class OrderRepo {\n  insert(order) {\n    db.run('INSERT INTO orders (total) VALUES (?)', order.total);\n  }\n}\n",
  'src/export.ts': "function exportCsv() {\n  return 'id,total';\n}\n",
  'src/seed.ts': 'function seedOrders(repo) {\n  repo.insert({ total: 100 });\n}\n',
};
const AFTER = {
  'db/schema.sql': BEFORE['db/schema.sql'].replace('  total', '  coupon TEXT,\n$&'),
  'src/types.ts': BEFORE['src/types.ts'].replace('  total', '  coupon?: string;\n$&'),
};

function comment(cwd) {
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Example', '-c', 'user.email=e@example.invalid', ...args], { cwd });
  const commit = (files, message) => {
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(cwd, file)), { recursive: true });
      fs.writeFileSync(path.join(cwd, file), text);
    }
    git('add', '-A');
    git('commit', '-m', message);
  };
  git('init', '-q');
  commit(BEFORE, 'Base');
  commit(AFTER, 'Add coupons\n\nImpact-Waive: method:exportCsv -- coupons are not exported');
  const args = ['impact', 'HEAD^', '--head', 'HEAD', '--format', 'markdown', '--repo-url', 'https://git.example/shop'];
  const { status, stdout, stderr } = spawnSync(process.execPath, [path.resolve('dist/cli.js'), ...args], { cwd });
  if (status !== 1) throw new Error(`the example should be blocked: ${stderr}`);
  return stdout.toString();
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'flowgraph-gate-'));
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 840, height: 200 }, colorScheme: theme });
  const article = `<article class="markdown-body" style="padding: 16px">${renderMarkdown(comment(folder))}</article>`;
  await page.setContent(`<!doctype html><body style="margin: 0">${article}`);
  await page.addStyleTag({ path: 'node_modules/github-markdown-css/github-markdown.css' });
  await page.addScriptTag({ path: 'node_modules/mermaid/dist/mermaid.min.js' });
  await page.evaluate(async (isDark) => {
    const { document, mermaid } = globalThis;
    // GitHub gives task lists this class, and draws a diagram in the reader's theme.
    for (const box of document.querySelectorAll('li > input')) {
      box.className = 'task-list-item-checkbox';
      box.parentElement.className = 'task-list-item';
    }
    mermaid.initialize({ startOnLoad: false, theme: isDark ? 'dark' : 'default' });
    const block = document.querySelector('.language-mermaid');
    block.parentElement.outerHTML = `<p align="center">${(await mermaid.render('diagram', block.textContent)).svg}</p>`;
  }, theme === 'dark');
  await page.locator('article').screenshot({ path: output });
} finally {
  await browser.close();
  fs.rmSync(folder, { recursive: true });
}
