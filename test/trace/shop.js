// A project with a route, a query and a graph over them.
import { Repo, graphOf } from '../support/repo.js';
import { tsconfig } from './support.js';

export const GRAPH = 'shop.flowgraph.json';
export const INSERT = 'method:Orders.insert';

const NODES = {
  'table:orders': 'db/schema.sql:1',
  'type:Order': { loc: 'src/order.ts:2', schema: 'OrderSchema' },
  [INSERT]: 'src/orders.ts:5',
  'endpoint:POST /v1/orders': 'src/routes.ts:4',
  'event:order.placed': 'src/place.ts',
  'method:ship': 'worker/ship.py:1',
};

export const FILES = {
  [GRAPH]: graphOf(
    NODES,
    [
      ['table:orders', INSERT, { note: 'the INSERT lists its columns' }],
      ['method:ship', 'type:Order'],
    ],
    {
      flows: { checkout: { trigger: 'a customer pays', steps: [{ node: 'endpoint:POST /v1/orders', then: 'DONE' }] } },
      invariants: [{ id: 'INV-1', rule: 'Totals are in cents', scope: [INSERT] }],
    },
  ),
  'tsconfig.json': tsconfig(),
  'db/schema.sql': 'CREATE TABLE orders (total INTEGER);\nCREATE TABLE orders_archive (total INTEGER);\n',
  'worker/ship.py': 'def ship(order):\n    return order\n',
  'src/order.ts':
    'export const OrderSchema = { parse: (body: unknown) => body };\nexport interface Order {\n  total: number;\n}\n',
  'src/orders.ts': `import type { Order } from "./order";
import { Pool } from "pg";
export class Orders {
  private db = new Pool();
  async insert(order: Order): Promise<number> {
    return this.db.query("INSERT INTO orders (total) VALUES ($1)", [order.total]);
  }
  archived() {
    return this.db.query("SELECT * FROM orders_archive");
  }
}
export class Audit {
  insert(line: string) {}
}
`,
  'src/place.ts': `import { Orders } from "./orders";
import { bus } from "bus";
export async function place(total: number, orders: Orders) {
  await orders.insert({ total });
  bus.emit("order.placed");
}
`,
  'src/routes.ts': `import { OrderSchema } from "./order";
import { place } from "./place";
export function register(router: any, orders: any) {
  router.post("/orders", async (request: any) => {
    OrderSchema.parse(request.body);
    await place(request.body.total, orders);
  });
}
`,
};

export const shop = (changes = {}) => Repo.onBranch({ ...FILES, ...changes });
