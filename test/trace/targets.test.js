import { expect, test } from 'vitest';
import { graphOf } from '../support/repo.js';
import { GRAPH, INSERT, shop } from './shop.js';
import { idsOf, rowsOf, traceIn, traceOf } from './support.js';

test.each([INSERT, 'Orders.insert', 'src/orders.ts:5', 'src/orders.ts:6'])('%s names the method', async (name) => {
  const { target, callers } = await traceIn(shop(), name);
  expect(target).toMatchObject({ id: INSERT, file: 'src/orders.ts', line: 5, nodes: [INSERT] });
  expect(rowsOf(callers)).toEqual(['1 method:place src/place.ts:4', '2 endpoint:POST /v1/orders src/routes.ts:6']);
});

test.each([
  ['insert', /ambiguous[^]*Orders\.insert {2}src\/orders.ts:5[^]*Audit\.insert {2}src\/orders.ts:13/],
  ['Orders.insrt', /nothing named/],
  ['src/orders.ts:99', /has no line 99/],
  ['../outside.ts:1', /no file/],
])('%s is refused', (name, message) => expect(traceIn(shop(), name)).rejects.toThrow(message));

test('a plain function goes before the methods that have its name', async () => {
  const repo = shop().write('src/rows.ts', 'export function insert() {}\n');
  expect((await traceIn(repo, 'method:insert')).target.file).toBe('src/rows.ts');
});

test('the contracts, invariants and flows on everything reached', async () => {
  const { edges, invariants, flows } = await traceIn(shop(), 'place');
  expect(edges).toMatchObject([{ from: 'table:orders', to: INSERT, note: 'the INSERT lists its columns' }]);
  expect([invariants[0].id, flows[0].name]).toEqual(['INV-1', 'checkout']);
});

test('a type is used by what names it or its schema', async () => {
  const { callers } = await traceIn(shop(), 'type:Order', { callers: 1 });
  expect(idsOf(callers)).toEqual(['endpoint:POST /v1/orders', INSERT]);
});

test('a table is used by its queries, and an event by what emits it', async () => {
  const table = await traceIn(shop(), 'table:orders');
  expect(idsOf(table.callers)).toEqual(['endpoint:POST /v1/orders', INSERT, 'method:place']);
  expect(table.effects).toMatchObject([{ kind: 'db-write', file: 'src/orders.ts', line: 6 }]);
  const event = await traceIn(shop(), 'event:order.placed', { callers: 1 });
  expect(rowsOf(event.callers)).toEqual(['1 method:place src/place.ts:5']);
});

test('a file is used by its importers', async () => {
  expect(idsOf((await traceIn(shop(), 'src/orders.ts')).callers)).toEqual(['module:src/place.ts']);
});

test.each(['method:ship', 'worker/ship.py:2'])("another language gets the graph's part: %s", async (name) => {
  expect(await traceIn(shop(), name)).toMatchObject({
    traced: false,
    callers: [],
    edges: [{ from: 'method:ship', to: 'type:Order' }],
    notes: [expect.stringContaining('TypeScript and JavaScript only')],
  });
});

test('a node that is lost says so, and is not reported as having no callers', async () => {
  const repo = shop({ [GRAPH]: graphOf({ 'method:gone': 'src/place.ts:3' }) });
  expect(await traceIn(repo, 'method:gone')).toMatchObject({
    traced: false,
    notes: [expect.stringContaining('is not found')],
  });
});

test('routes that a decorator or a file declares', async () => {
  const { callers } = await traceOf(
    {
      'load.ts': 'export function load() {}',
      'app/api/items/route.ts': 'import { load } from "../../../load";\nexport async function GET() { load(); }',
      'cats.ts':
        'import { load } from "./load";\n@Controller("cats")\nexport class Cats {\n  @Get(":id")\n  one() { load(); }\n}',
    },
    'load',
  );
  expect(idsOf(callers)).toEqual(['endpoint:GET /api/items', 'endpoint:GET /cats/:id']);
});

test('the risk counts dependents and run-time cycles, and finds a test through a caller and a barrel', async () => {
  const files = {
    'a.ts': 'import { b } from "./b";\nimport type { T } from "./types";\nexport function a() {}',
    'b.ts': 'import { a } from "./a";\nexport function b() { a(); }',
    'types.ts': 'import { a } from "./a";\nexport type T = 1;',
    'index.ts': 'export { b as run } from "./b";',
  };
  const untested = (await traceOf({ ...files, 'a.test.ts': 'import "./a";\nfunction a() {}\na();' }, 'a')).risk;
  expect(untested).toMatchObject({
    level: 'medium',
    dependents: { direct: 2, total: 3 },
    cycles: [['a.ts', 'b.ts', 'a.ts']],
    tests: [],
  });
  const tested = (await traceOf({ ...files, 'test/run.ts': 'import { run } from "../index";\nrun();' }, 'a')).risk;
  expect(tested.tests).toEqual([{ file: 'test/run.ts', line: 2, through: 'method:b' }]);
});

test('a broken tsconfig is named, and the trace goes on', async () => {
  const { notes, callers } = await traceOf(
    { 'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] ', 'a.ts': 'function a() {}\na();' },
    'a',
  );
  expect([notes, callers.length]).toEqual([[expect.stringContaining('tsconfig.json is not valid')], 1]);
});
