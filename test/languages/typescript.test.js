import { describe } from 'vitest';
import { casesFor } from './cases.js';

describe('TypeScript', () => {
  const { lines, members, edits } = casesFor('src/order-service.ts');
  const text = `/** Not part of it. */
export async function total(order: Order, rate?: number) {
  const sum = 0;
}
export const label = (status: Status): string =>
  status;
export function parse(text: string): Order;
export function parse(text: Buffer): Order;
export function parse(text: unknown) {}
@Entity('orders')
export class Repo<T> {
  constructor(private db: Db, name: string) {}
  @Cached()
  @Logged
  async save(order: T) {}
  static save() {}
  get size() { return 1; }
  set size(value) {}
  #secret() {}
  onClick = () => {};
}
export const api = {
  list() {},
  nested: { save: async () => {} },
} as const;
export interface Order { id: number; note?: string; pay(): void }
export type Status = 'open' | 'paid';
export const enum Plan { Free = 'free', Pro = 2, Team }
export const lineSchema = z.object({ sku: z.string() }).strict();
namespace Billing.Tax {
  export function total() {}
}
export const one = 1,
  two = 2;
export const Card = memo(function Card() {
}, same);
register({ run() { first(); } });
register({ run() { second(); } });
export const invoices = pgTable('invoice_rows', { id: serial('id') });
declare function ambient(a: string): void;
export default function handler() {}
abstract class Base { abstract load(): void }
const machine = createMachine({ states: { cart: { on: {} },
  'pay-now': { on: {} } } });
`;
  lines(text, {
    'method:total': [2, 4],
    'method:total@31': [31, 31],
    'method:Tax.total': [31, 31],
    'method:Billing.total': [31, 31],
    'method:OrderService.label': [5, 6],
    'method:label()': [5, 6],
    'method:parse': [7, 9],
    'type:Repo': [10, 21],
    'table:orders': [10, 21],
    'method:Repo.constructor': [12, 12],
    'method:Repo.save@13': [13, 15],
    'method:Repo<T>.save@16': [16, 16],
    'method:Repo#size': [17, 18],
    'method:repo.size': [17, 18],
    'method:Repo.#secret': [19, 19],
    'method:Repo.onClick': [20, 20],
    'method:api.list': [23, 23],
    'method:api.nested.save': [24, 24],
    'type:Line': [29, 29],
    'type:two': [34, 34],
    'method:Card@35': [35, 36],
    'method:run@37': [37, 37],
    'method:run@38': [38, 38],
    'table:invoice_rows': [39, 39],
    'method:ambient': [40, 40],
    'method:default': [41, 41],
    'method:Base.load': [42, 42],
    'state:states.pay-now': [44, 44],
    'state:machine.states.cart.on': [43, 43],
    'method:Order.save': undefined,
    'method:sum': undefined,
    'method:tal': undefined,
  });
  members(text, {
    'method:total': ['parameter order: Order', 'parameter rate: number (optional)'],
    'type:Order': ['field id: number', 'field note: string (optional)', 'method pay'],
    'type:Status': ['value open', 'value paid'],
    'type:Plan': ['value Free = free', 'value Pro = 2', 'value Team'],
    'type:Line': ['field sku: z.string()'],
    'table:invoice_rows': ['column id: serial("id")'],
  });
  edits('method:f', (code) => `async function f() {\n${code}\n}`, {
    cosmetic: [
      ['a(1, 2);', '// why\na(\n  1, /* first */\n  2,\n)'],
      [`a('it\\'s')`, 'a("it\'s")'],
      ['a(`x ${b+c}`)', 'a(`x ${ b + c }`)'],
      ['return (a * b) + c', 'return a * b + c'],
      ['a(x => x)', 'a((x) => x)'],
      ['if (a) b(); else c();', 'if (a) { b(); } else { c(); }'],
      ['a({ "b": 0XFF, c: 1.50 })', 'a({ b: 0xff, c: 1.5 })'],
      ['new A', 'new A()'],
      ['a(); [b] = c;', 'a()\n;[b] = c'],
      ['let a: | B | C', 'let a: B | C'],
      ['a && (b && c)', 'a && b && c'],
    ],
    body: [
      ['a("b c")', 'a("b  c")'],
      ['a("// b")', 'a("// c")'],
      ['a(`b\n c`)', 'a(`b\n  c`)'],
      ['a(`${b} `)', 'a(`${b}`)'],
      ['a(`${b}`)', 'a("${b}")'],
      ['a("b")', 'a(b)'],
      ['a(/ /)', 'a(/  /)'],
      ['return a', 'return\na'],
      ['a\n++b', 'a++\nb'],
      ['a;\n(b)', 'a\n(b)'],
      ['(a + b) * c', 'a + b * c'],
      ['(a?.b).c', 'a?.b.c'],
      ['(a?.b.c)()', 'a?.b.c()'],
      ['(await a).b', 'await a.b'],
      ['a((b, c))', 'a(b, c)'],
      ['a([b,,])', 'a([b,])'],
      ['a([,])', 'a([])'],
      ['for (a;;) b()', 'for (;a;) b()'],
      ['for (;a;) b()', 'for (;;a) b()'],
      ['if (a); b()', 'if (a) b()'],
      ['if (a) { b(); c(); }', 'if (a) b(); c();'],
      ['if (a) { if (b) c(); } else d();', 'if (a) if (b) c(); else d();'],
      ['a(() => ({}))', 'a(() => {})'],
      ['a(() => { b })', 'a(() => b)'],
      ['a(1.0e10)', 'a(1.0e1)'],
    ],
  });
  edits('type:A', String, {
    cosmetic: [['interface A { b: 1; c: 2 }', 'interface A {\n  b: 1,\n  "c": 2,\n}']],
    unchanged: [['type A = 1; type B = 1', '\n// moved\ntype A = 1; type B = 2']],
    body: [['class A { b() { c() } }', 'class A { b() { d() } }']],
    shape: [
      ['class A { b() {} }', 'class A { b(c) {} }'],
      ['export class A {}', 'class A {}'],
      ['@B() export class A {}', '@C() export class A {}'],
      ['const S = z.enum(["a"]);\ntype A = z.infer<typeof S>', 'const S = z.enum(["b"]);\ntype A = z.infer<typeof S>'],
    ],
  });
  edits('method:default', (code) => `function page() { ${code} }\nexport default guard(page);`, { body: [['a', 'b']] });
});

describe('TSX', () => {
  casesFor('card.tsx').edits('method:Card', (code) => `const Card = () => ${code};`, {
    cosmetic: [
      ['<p>one two</p>', '(\n  <p>\n    one\n    two\n  </p>\n)'],
      ['<p>a <b/></p>', '<p>\n a{" "}\n <b />\n</p>'],
      [`<p a='b'>{/* why */}</p>`, '<p a="b"></p>'],
    ],
    body: [
      ['<p>a <b/></p>', '<p>a<b/></p>'],
      ['<p><a/> <b/></p>', '<p><a/>\n<b/></p>'],
      ['<p>// a</p>', '<p>// b</p>'],
      ['<p>a;</p>', '<p>a</p>'],
      ['<p>a&amp;</p>', '<p>a&lt;</p>'],
      ['<p>{a}</p>', '<p>a</p>'],
    ],
  });
});

describe('CommonJS', () => {
  const { lines } = casesFor('cart.cjs');
  lines(
    `exports.add = function () {
};
module.exports.drop = async () => {};
function Cart() {}
Cart.prototype.total = function total() {};
module.exports = {
  clear() {},
  LIMIT: 5,
};`,
    {
      'method:add': [1, 2],
      'method:exports.drop': [3, 3],
      'method:Cart.total': [5, 5],
      'method:Cart.prototype.total': [5, 5],
      'method:clear': [7, 7],
      'config:LIMIT': [8, 8],
      'type:default': [6, 9],
    },
  );
  lines('module.exports = class Till {\n  open() {}\n};', { 'type:Till': [1, 3], 'method:Till.open': [2, 2] });
});
