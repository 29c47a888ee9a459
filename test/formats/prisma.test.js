import { expect, it } from 'vitest';
import { effectOf, locate } from '../support/source.js';

const FILE = 'prisma/schema.prisma';
const SCHEMA = `datasource db {
  url = "postgres://host/db"
}

/// One purchase.
model Order {
  id        Int      @id @default(autoincrement())
  createdAt DateTime @default(now()) @map("created_at")
  note      String?  @default("{ // }") @db.VarChar(20)
  model     String
  lines     Line[]

  @@index([createdAt,
    note])
  @@map("orders")
}

model Line {
  order   Order @relation(fields: [orderId], references: [id])
  orderId Int
}

enum Status {
  OPEN @map("open")
  PAID
}
`;

it.each([
  ['table:Order', [6, 16]],
  ['table:orders', [6, 16]],
  ['type:Order', [6, 16]],
  ['type:Status', [23, 26]],
  ['field:Line.orderId', [20, 20]],
  ['config:db', [1, 3]],
])('finds %s', async (id, lines) => expect((await locate(FILE, SCHEMA, id)).lines).toEqual(lines));

it('gives columns with their types and stored names, and no relations', async () => {
  expect((await locate(FILE, SCHEMA, 'table:Order')).members).toEqual([
    { role: 'column', name: 'id', type: 'Int' },
    { role: 'column', name: 'createdAt', type: 'DateTime', value: 'created_at' },
    { role: 'column', name: 'note', type: 'String? @db.VarChar(20)' },
    { role: 'column', name: 'model', type: 'String' },
  ]);
  expect((await locate(FILE, SCHEMA, 'type:Status')).members).toEqual([
    { role: 'value', name: 'OPEN', value: 'open' },
    { role: 'value', name: 'PAID' },
  ]);
});

it.each([
  ['cosmetic', 'id        Int      @id', '// key\n  id Int @id'],
  ['cosmetic', '@id @default(autoincrement())', '@default(autoincrement()) @id'],
  ['shape', '{ // }', '{ //}'],
  ['shape', 'String?', 'String'],
  ['shape', '"orders"', '"purchases"'],
  ['body', '[createdAt,', '[id,'],
  ['body', 'lines ', 'items '],
  ['unchanged', 'orderId Int', 'orderId BigInt'],
])('is %s from %j to %j', async (effect, from, to) => {
  expect(await effectOf(FILE, SCHEMA, SCHEMA.replace(from, to), 'table:Order')).toBe(effect);
});

it.each(['model Broken {\n  id Int @default(\n', 'model Broken {\n  id String @default("x)\n}\n', '}}\n'])(
  'keeps a model after %j',
  async (broken) => expect(await effectOf(FILE, SCHEMA, broken + SCHEMA, 'table:Order')).toBe('unchanged'),
);
