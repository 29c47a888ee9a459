import { expect, test } from 'vitest';
import { Repo } from '../support/repo.js';
import { idsOf, rowsOf, traceIn, traceOf, tsconfig } from './support.js';

test('follows path aliases, re-exports and renamed imports, and passes over namesakes', async () => {
  const { callers } = await traceOf(
    {
      'tsconfig.json': '{ // shared\n "extends": "./config/base.json" }',
      'config/base.json': tsconfig({ paths: { '@/*': ['../src/*'] } }),
      'src/save.ts': 'export function save() {}',
      'src/index.ts': 'export { save as store } from "./save.js";\nexport * as all from "./save";',
      'src/a.ts': 'import { store as keep } from "@/index";\nexport function a() {\n  keep();\n}',
      'src/b.ts': 'import { all } from "@/index";\nexport const b = () => all["save"]();',
      'src/c.ts': 'export async function c() {\n  const { save: s } = await import("./save");\n  s();\n}',
      'src/d.ts': 'import { a } from "./a";\na();',
      'src/other.ts': '// save()\nexport function other(save: () => void) { save(); return "save"; }',
    },
    'save',
  );
  expect(rowsOf(callers)).toEqual([
    '1 method:a src/a.ts:3',
    '1 method:b src/b.ts:2',
    '1 method:c src/c.ts:3',
    '2 module:src/d.ts src/d.ts:2',
  ]);
});

test.each([
  'export default function send() {}',
  'export default function () {}',
  'export default () => {};',
  'const send = () => {};\nexport default send;',
  'function send() {}\nexport { send as default };',
])('finds a default export under any name: %s', async (source) => {
  const { callers } = await traceOf(
    {
      'send.ts': source,
      'relay.ts': 'export { default } from "./send";\nexport { default as post } from "./send";',
      'a.ts': 'import mail from "./send";\nexport function a() { mail(); }',
      'b.ts': 'import relayed from "./relay";\nexport function b() { relayed(); }',
      'c.ts': 'import { post } from "./relay";\nexport function c() { post(); }',
      'd.ts': 'export async function d() { (await import("./send")).default(); }',
    },
    'send.ts:1',
  );
  expect(idsOf(callers)).toEqual(['method:a', 'method:b', 'method:c', 'method:d']);
});

const STORES = {
  'store.ts': `export interface Store { put(key: string): void }
export abstract class Base implements Store { abstract put(key: string): void; flush() { this.put("x"); } }`,
  'disk.ts': 'import { Base } from "./store";\nexport class Disk extends Base { put(key: string) {} }',
  'memory.ts': 'import { Base } from "./store";\nexport class Memory extends Base { put(key: string) {} }',
  'plain.ts': 'import type { Store } from "./store";\nfunction write() {}\nexport const plain: Store = { put: write };',
  'use.ts': `import type { Store } from "./store";
import type { Memory } from "./memory";
export function anyStore(store: Store) { store.put("a"); }
export function onlyMemory(store: Memory) { store.put("a"); }
export function untyped(store: any) { store.put("a"); }`,
};

test('a call through an interface or a base class reaches the implementation, and an untyped one is unresolved', async () => {
  const { callers, calls, unresolved } = await traceOf(STORES, 'Disk.put');
  expect(idsOf(callers)).toEqual(['method:Base.flush', 'method:anyStore']);
  expect(calls.find(({ from }) => from === 'method:anyStore').via).toBe('Store.put');
  expect(unresolved).toEqual([{ call: 'store.put', file: 'use.ts', line: 5, side: 'caller' }]);
});

test('a function that implements an interface through an object literal', async () => {
  expect(idsOf((await traceOf(STORES, 'write')).callers)).toEqual(['method:anyStore', 'type:plain']);
});

test('going down, an interface leads to its implementations', async () => {
  const { callees } = await traceOf(STORES, 'anyStore');
  expect(idsOf(callees)).toEqual(['method:Disk.put', 'method:Memory.put', 'method:Store.put', 'method:write']);
});

test('an override is not reached through super or a sibling', async () => {
  const source = `export class Base { run() {} }
export class Fast extends Base { run() { super.run(); } }
export class Slow extends Base {}
export function sibling(slow: Slow) { slow.run(); }
export function base(one: Base) { one.run(); }`;
  expect(idsOf((await traceOf({ 'a.ts': source }, 'Fast.run')).callers)).toEqual(['method:base']);
});

test('constructors run for new, super and inherited construction, with their field initialisers', async () => {
  const source = `function connect() {}
export class Db {
  link = connect();
  constructor() {}
}
class Pooled extends Db {
  constructor() {
    super();
  }
}
class Plain extends Db {}
function open() { return new Db(); }
function openPlain() { return new Plain(); }
function typed(db: Db) { return db instanceof Db; }`;
  expect(rowsOf((await traceOf({ 'a.ts': source }, 'connect')).callers)).toEqual([
    '1 method:Db.constructor a.ts:3',
    '2 method:Pooled.constructor a.ts:8',
    '2 method:open a.ts:12',
    '2 type:Plain a.ts:11',
    '3 method:openPlain a.ts:13',
  ]);
});

test('JSX elements, wrapped and lazy components, and handlers', async () => {
  const { callers, calls } = await traceOf(
    {
      'api.ts': 'export function remove() {}',
      'row.tsx': `import { memo } from "react";
import { remove } from "./api";
const Row = memo(() => {
  const onDelete = () => remove();
  return <button onClick={onDelete}>It's gone</button>;
});
export default Row;`,
      'list.tsx': 'import Item from "./row";\nexport function List() { return <Item></Item>; }',
      'late.tsx':
        'import { lazy } from "react";\nconst Late = lazy(() => import("./row"));\nexport const Page = () => <Late />;',
    },
    'remove',
  );
  expect(idsOf(callers)).toEqual(['method:List', 'method:Page', 'method:Row', 'method:Row.onDelete']);
  expect(calls.map(({ kind }) => kind)).toEqual(['call', 'callback', 'render', 'render']);
});

test('callbacks, tables of handlers, wrappers and routes', async () => {
  const source = `function pay() {}
function all(list: number[]) { list.forEach(pay); }
function options() { run({ onDone() { pay(); } }); }
const handlers = { pay, other() {} };
function dispatch(kind: "pay") { handlers[kind](); }
function unrelated() { handlers.other(); }
const guarded = withAuth(pay);
app.post("/pay", guarded);
router.route("/orders").get(() => {}).put(async () => { pay.call(null); });
export {};`;
  expect(idsOf((await traceOf({ 'a.ts': source }, 'a.ts:1')).callers)).toEqual([
    'endpoint:POST /pay',
    'endpoint:PUT /orders',
    'method:all',
    'method:dispatch',
    'method:guarded',
    'method:options',
    'type:handlers',
  ]);
});

test('CommonJS with no tsconfig', async () => {
  const repo = Repo.create({
    'lib/db.js': 'function Db() {}\nDb.prototype.query = function () {};\nmodule.exports = Db;',
    'lib/users.js':
      'const Database = require("./db");\nconst db = new Database();\nexports.find = function () { db.query(); };',
    'lib/auth.js':
      'const { find: lookUp } = require("./users");\nfunction login() { lookUp(); }\nmodule.exports = { signIn: login };',
    'lib/main.cjs': 'const auth = require("./auth");\nmodule.exports = function main() { auth.signIn(); };',
    'bin.js': 'const start = require("./lib/main.cjs");\nstart();',
  });
  expect(rowsOf((await traceIn(repo, 'Db.query')).callers)).toEqual([
    '1 method:find lib/users.js:3',
    '2 method:login lib/auth.js:2',
    '3 method:main lib/main.cjs:2',
    '4 module:bin.js bin.js:2',
  ]);
  const down = await traceIn(repo, 'lib/main.cjs:2');
  expect(idsOf(down.callees)).toEqual(['method:Db.query', 'method:find', 'method:login']);
  expect(down.effects).toEqual([]);
});

test('a monorepo that is not installed and only partly built, where each package has aliases of its own', async () => {
  const app = (name) => ({
    [`${name}/src/util.ts`]: name === 'web' ? 'export { add } from "@shop/core";' : 'export function add() {}',
    [`${name}/src/main.ts`]: `import { add } from "~/util";\nexport function ${name}() { add(); }`,
    [`${name}/tsconfig.json`]: JSON.stringify({ files: [], references: [{ path: './tsconfig.app.json' }] }),
    [`${name}/tsconfig.app.json`]: tsconfig({ paths: { '~/*': ['./src/*'] } }),
  });
  const { callers } = await traceOf(
    {
      'core/package.json':
        '{ "name": "@shop/core", "exports": { ".": { "types": "./types/index.d.ts" }, "./*": "./types/*.js" } }',
      'core/tsconfig.json': tsconfig({ composite: true, rootDir: 'code', outDir: 'types' }),
      'core/code/index.ts': 'export * from "./math";',
      'core/code/math.ts': 'export function add() {}',
      'core/types/math.d.ts': 'export declare function add(): void;',
      'cli/deep.ts': 'import { add } from "@shop/core/math";\nexport function deep() { add(); }',
      'cli/built.ts': 'import { add } from "../core/types/math";\nexport function built() { add(); }',
      ...app('web'),
      ...app('admin'),
    },
    'core/code/math.ts:1',
  );
  expect(idsOf(callers)).toEqual(['method:built', 'method:deep', 'method:web']);
});

test('types that come through an installed dependency, which is itself not entered', async () => {
  const files = {
    '.gitignore': 'node_modules',
    'node_modules/server/index.d.ts': 'export interface App {}\nexport function start(run: (app: App) => void): void;',
    'db.ts': 'export class Db { read() {} }',
    'augment.ts': 'import { Db } from "./db";\ndeclare module "server" { interface App { db: Db } }',
    'main.ts': 'import { start } from "server";\nexport function main() { start((app) => app.db.read()); }',
  };
  expect(idsOf((await traceOf(files, 'Db.read')).callers)).toEqual(['method:main']);
  const { callees, dependencies } = await traceOf(files, 'main');
  expect(idsOf(callees)).toEqual(['method:Db.read']);
  expect(dependencies).toMatchObject([{ package: 'server', call: 'start' }]);
});

test('overloads, accessors, private and bound methods', async () => {
  const source = `export function parse(text: string): void;
export function parse(text: number): void;
export function parse(text: unknown) {}
class Box {
  get size() { return parse(1); }
  #grow() { const size = this.size; }
  grow() { return this.#grow(); }
  constructor() { this.grow = this.grow.bind(this); }
}
export function use(box: Box) { box.grow(); }`;
  const { target, callers } = await traceOf({ 'a.ts': source }, 'parse');
  expect(target.line).toBe(3);
  expect(callers.map(({ id }) => id)).toEqual(
    expect.arrayContaining(['method:Box.size', 'method:Box.#grow', 'method:Box.grow', 'method:use']),
  );
});

test('stops at the levels asked for, and marks recursion and await', async () => {
  const chain = Array.from({ length: 10 }, (_, n) => `export async function f${n}() { await f${n + 1}(); }`).join('\n');
  const files = {
    'chain.ts': `${chain}\nexport function f10() {}`,
    'loop.ts':
      'export async function ping() { pong(); }\nasync function pong() { await ping(); leaf(); }\nfunction leaf() {}',
  };
  const plain = await traceOf(files, 'f6');
  expect([plain.callers.length, plain.callees.length]).toEqual([5, 3]);
  const set = await traceOf(files, 'f6', { callers: 1, callees: 0 });
  expect([idsOf(set.callers), set.callees]).toEqual([['method:f5'], []]);
  const { calls } = await traceOf(files, 'ping', { callers: 0 });
  expect(calls).toMatchObject([
    { to: 'method:pong', awaited: false, detached: true, recursive: true },
    { to: 'method:ping', awaited: true, recursive: true },
    { to: 'method:leaf', recursive: false },
  ]);
});

test('leaves out tests and generated code unless asked', async () => {
  const use = (name) => `import { core } from "./core";\nexport function ${name}() { core(); }`;
  const files = {
    'core.ts': 'export function core() {}',
    'core.test.ts': use('check'),
    'client.ts': `// Code generated by a tool. DO NOT EDIT.\n${use('made')}`,
  };
  expect((await traceOf(files, 'core')).callers).toEqual([]);
  expect(idsOf((await traceOf(files, 'core', { tests: true })).callers)).toEqual(['method:check']);
  expect(idsOf((await traceOf(files, 'core', { generated: true })).callers)).toEqual(['method:made']);
});

test('a call that cannot be resolved is listed, and no namesake is taken for it', async () => {
  const source = `import { gone } from "./missing";
function work() {}
export function run(job: any, done: () => void, table: Record<string, () => void>, key: string) {
  job.work();
  done();
  table[key]();
  gone();
  undeclared();
  key.trim();
}`;
  const { callees, unresolved } = await traceOf({ 'a.ts': source }, 'run');
  expect(callees).toEqual([]);
  expect(unresolved.map(({ call }) => call)).toEqual(['job.work', 'done', 'table[key]', 'gone', 'undeclared']);
});

test('scripts with a function of the same name do not call each other', async () => {
  const script = 'function main() {}\nmain();';
  expect(idsOf((await traceOf({ 'a.js': script, 'b.js': script }, 'a.js:1')).callers)).toEqual(['module:a.js']);
});

test('a function that is exported inside a wrapper', async () => {
  const { callers } = await traceOf(
    {
      'page.tsx': 'function Page() {}\nexport default connect()(Page);',
      'app.tsx': 'import Screen from "./page";\nexport const App = () => <Screen />;',
    },
    'Page',
  );
  expect(rowsOf(callers)).toEqual(['1 method:default page.tsx:2', '2 method:App app.tsx:2']);
});
