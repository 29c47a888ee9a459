// Projects for the page's tests, with and without a browser.
import { graphOf } from '../support/repo.js';

const NODES = {
  'table:orders': { loc: 'db/schema.sql:1', indexes: ['idx_orders_status(status)'] },
  'type:OrderStatus': { loc: 'src/types.ts:1', values: ['open', 'paid'] },
  'type:Order': 'src/types.ts:3',
  'method:OrderRepo.insert': { loc: 'src/repo.ts:2', side_effects: ['ext:postgres'] },
  'method:OrderRepo.toOrder': 'src/repo.ts:9',
  'method:statusLabel': 'src/labels.ts:1',
  'method:exportCsv': 'src/export.ts:1',
  'endpoint:POST /orders': 'src/routes.ts:1',
  'doc:api': 'docs/api.md',
};

const EDGES = [
  ['table:orders', 'method:OrderRepo.insert', { note: 'the INSERT lists its columns' }],
  ['table:orders', 'method:OrderRepo.toOrder', { note: 'maps each column to a field' }],
  ['table:orders', 'method:exportCsv', { note: 'the export lists its columns' }],
  ['method:OrderRepo.toOrder', 'type:Order', { when: 'shape' }],
  ['type:OrderStatus', 'method:statusLabel', { note: 'every status needs a label' }],
  ['endpoint:POST /orders', 'doc:api', { severity: 'warning' }],
  ['endpoint:POST /orders', 'type:Order', { rel: 'validates' }],
];

const REST = {
  meta: { name: 'shop', description: 'Orders, from the API to the database' },
  flows: {
    checkout: {
      trigger: 'A customer submits the basket',
      steps: [
        { node: 'endpoint:POST /orders', then: { valid: 'next', invalid: 'FAIL' } },
        { node: 'method:OrderRepo.insert', then: 'DONE' },
      ],
    },
  },
  invariants: [
    {
      id: 'INV-1',
      rule: 'Money is stored in whole cents',
      scope: ['table:orders', 'method:OrderRepo.insert'],
      enforce: 'Review',
    },
  ],
};

export const SHOP = {
  'shop.flowgraph.json': graphOf(NODES, EDGES, REST),
  'db/schema.sql':
    'CREATE TABLE orders (\n  id INTEGER PRIMARY KEY,\n  status TEXT NOT NULL,\n  total INTEGER NOT NULL\n);\n',
  'src/types.ts': `export type OrderStatus = 'open' | 'paid';

export interface Order {
  id: number;
  status: OrderStatus;
  total: number;
}
`,
  'src/repo.ts': `export class OrderRepo {
  insert(order: Order) {
    return this.db.run(
      'INSERT INTO orders (status, total) VALUES (?, ?)',
      [order.status, order.total],
    );
  }

  toOrder(row: Row): Order {
    return { id: row.id, status: row.status, total: row.total };
  }
}
`,
  'src/labels.ts': `export function statusLabel(status: OrderStatus) {
  if (status === 'paid') return 'Paid';
  return 'Open';
}
`,
  'src/export.ts': "export const exportCsv = (db: Db) => db.csv('SELECT id, status, total FROM orders');\n",
  'src/routes.ts': "app.post('/orders', (req, res) => {\n  res.json(repo.insert(OrderSchema.parse(req.body)));\n});\n",
  'docs/api.md': '# API\n\nPOST /orders creates an order.\n',
};

/** Leaves two contracts missed, one waived, one kept and one next. */
export const changeShop = (repo) =>
  repo
    .edit('db/schema.sql', '  total', '  coupon TEXT,\n  total')
    .edit('src/types.ts', "'paid';", "'paid' | 'refunded';")
    .edit('shop.flowgraph.json', '"paid"', '"paid", "refunded"')
    .edit('src/labels.ts', "  return 'Open'", "  if (status === 'refunded') return 'Refunded';\n  return 'Open'")
    .commit('Add coupons and refunds\n\nImpact-Waive: method:exportCsv -- finance does not want coupons');

export const HOSTILE = [
  '</script><script>window.injected=1</script>',
  '<!--<script>',
  '"><img src=x onerror=window.injected=1>',
  "</title></style>'`${window.injected=1}`",
  'a&amp;b #c %zz +d',
  '__proto__',
  'constructor',
  'line\u2028break',
  'evil\u202egpj.exe',
  'half\ud800',
  '注文'.repeat(20),
  'x'.repeat(5000),
];

/** Each text as an id, a kind, a relation, a note, a field, a flow, an invariant and a line of code. */
export const HOSTILE_PROJECT = {
  'odd.flowgraph.json': graphOf(
    Object.fromEntries(HOSTILE.map((text) => [text, { kind: text, loc: 'notes.txt', [text]: text }])),
    HOSTILE.slice(1).flatMap((text, index) => [
      [HOSTILE[index], text, { note: text }],
      [text, HOSTILE[0], { rel: text }],
    ]),
    {
      meta: { name: HOSTILE[3], description: HOSTILE[0] },
      flows: Object.fromEntries(
        HOSTILE.map((text) => [text, { trigger: text, steps: [{ node: text, then: { [text]: 'DONE' } }] }]),
      ),
      invariants: HOSTILE.map((text) => ({ id: text, rule: text, scope: [text] })),
    },
  ),
  'notes.txt': HOSTILE.join('\n'),
};

const range = (count) => [...Array(count).keys()];
const scatter = (index, salt, below) => (Math.imul(index * 31 + salt, 0x9e3779b1) >>> 8) % below;

/** The links of a graph with `count` nodes, by its shape. */
export const SHAPES = {
  clusters: (count) => range(count).flatMap((to) => (to % 10 ? [[to - 1 - scatter(to, 1, to % 10), to]] : [])),
  tangle: (count) =>
    range(count).flatMap((to) => (to ? range(1 + (to % 2)).map((salt) => [scatter(to, salt, to), to]) : [])),
  chain: (count) => range(count - 1).map((from) => [from, from + 1]),
  hub: (count) => range(count - 1).map((index) => [0, index + 1]),
  complete: (count) => range(count).flatMap((from) => range(count).map((to) => [from, to])),
};

/** Functions `step0` and up, fifty to a file. */
export function largeProject(shape, count) {
  const fileOf = (index) => `src/part${Math.floor(index / 50)}.ts`;
  const files = {
    'large.flowgraph.json': graphOf(
      Object.fromEntries(range(count).map((index) => [`method:step${index}`, fileOf(index)])),
      SHAPES[shape](count).map((link) => link.map((index) => `method:step${index}`)),
    ),
  };
  for (const index of range(count)) {
    files[fileOf(index)] = `${files[fileOf(index)] ?? ''}export function step${index}() {\n  return ${index};\n}\n`;
  }
  return files;
}

/** What a page gives its script. */
export const dataOf = (html) => JSON.parse(/<script type="application\/json" id="data">(.*)<\/script>/.exec(html)[1]);
