// What a node includes besides its declaration. In each text, «old¦new» marks the edit.
import { describe, expect, test } from 'vitest';
import { memberChanges } from '../../src/symbols/member-changes.js';
import { effects, sidesOf } from '../support/edits.js';
import { effectOf, locate } from '../support/source.js';

// prettier-ignore
describe('a member added to a part is a member added to the node', () => {
  test.each([
    ['ts', 'type:C', 'interface A { a: 1«¦; x: 2» }\ninterface B extends A {}\ninterface C extends B {}', 'field x'],
    ['ts', 'type:B', 'class A<T> { a = 1;«¦ x = 2;» }\nexport class B extends A<string> {}', 'field x'],
    ['ts', 'type:B', 'class A { a = 1;«¦ x = 2;» }\nclass B extends Timestamped(A) {}', 'field x'],
    ['ts', 'type:B', 'namespace N { export interface A { a: 1«¦; x: 2» } }\ntype B = Partial<N.A> & { b: 1 };', 'field x'],
    ['ts', 'type:B', "interface A { a: 1«¦; x: 2» }\ntype B = Omit<A, 'a'>;", 'field x'],
    ['ts', 'type:B', "type A = 'a'«¦ | 'x'»;\ntype B = A | 'b';", 'value x'],
    ['ts', 'type:B', "const A = ['a'«¦, 'x'»] as const;\ntype B = (typeof A)[number];", 'value x'],
    ['ts', 'type:B', "const t = pgTable('t', { a: text()«¦, x: text()» });\ntype B = typeof t.$inferSelect;", 'column x'],
    ['ts', 'type:B', 'const A = z.object({ a: z.any()«¦, x: z.any()» });\nconst BSchema = A.extend({}).strict();\ntype B = z.infer<typeof BSchema>;', 'field x'],
    ['ts', 'type:B', "const A = ['a'«¦, 'x'»];\nconst B = z.enum(A);", 'value x'],
    ['ts', 'type:B', 'const A = z.object({«¦ x: z.any() »});\nconst B = z.union([A, z.null()]);', 'field x'],
    ['ts', 'type:B', 'const B = z.lazy(() => z.object({ a: z.any()«¦, x: z.any()» }));', 'field x'],
    ['ts', 'table:t', "const b = pgTable('t', (c) => ({ a: c.text()«¦, x: c.text()» }));", 'column x'],
    ['ts', 'table:t', "const stamps = { a: date()«¦, x: date()» };\nconst b = pgTable('t', { ...stamps });", 'field x'],
    ['js', 'table:sales', "class B extends Model {}\nB.init({ a: T.INT«¦, x: T.INT» }, { tableName: 'sales' });", 'column x'],
    ['js', 'type:B', 'class B extends Model {}\nfunction setUp(db) { B.init({ a: T.INT«¦, x: T.INT» }, { db }); }', 'column x'],
    ['js', 'config:B', "const B = ['a'];«¦\nif (dev) B.push('x');»", 'value x'],
    ['js', 'config:B', 'const B = { a: 1 };\nObject.assign(B, { b: 1«¦, x: 2» });', 'field x'],
    ['js', 'config:B', "const B = Router();\nB.get('/a', list);«¦\nB.post('/x', save);»", 'field /x'],
    ['js', 'config:B', "const B = {};«¦\nB['x'] = 1;»", 'field x'],
    ['js', 'config:default', 'const A = { a: 1«¦, x: 1» };\nmodule.exports = { ...A };', 'field x'],
    ['js', 'config:default', 'const A = { a: 1«¦, x: 1» };\nconst B = { ...A };\nexport default B;', 'field x'],
    ['vue', 'type:B', '<script lang="ts">\ninterface A { a: 1«¦; x: 2» }\ninterface B extends A {}\n</script>', 'field x'],
    ['py', 'type:B', 'class A(Base):\n  a: int\n«¦  x: int\n»class B(Mixin, A[int], total=False):\n  pass\n', 'field x'],
    ['py', 'type:B', 'class A:\n  def __init__(self):\n    self.a = 1\n«¦    self.x = 1\n»class B(A):\n  pass\n', 'field x'],
    ['py', 'type:B', 'A = Literal["a"«¦, "x"»]\nB = Union[A, None]\n', 'value x'],
    ['py', 'type:B', 'A = Literal["a"«¦, "x"»]\ntype B = A | None\n', 'value x'],
    ['py', 'config:B', 'A = ["a"«¦, "x"»]\nB = A + ["b"]\n', 'value x'],
    ['py', 'config:B', 'A = {"a": 1«¦, "x": 1»}\nB = {**A}\n', 'key x'],
    ['py', 'config:B', 'B = ["a"]\n«¦if DEBUG:\n  B.insert(0, "x")\n»', 'value x'],
    ['py', 'config:B', 'B = {}\nB.update({"a": 1«¦, "x": 1»})\n', 'key x'],
    ['py', 'config:B', 'B = {}\n«¦B["x"] = 1\n»', 'key x'],
    ['go', 'type:B', 'package p\ntype A struct {\n\ta int\n«¦\tx int\n»}\ntype B struct {\n\t*A\n}\n', 'field x'],
    ['go', 'type:B', 'package p\ntype A interface {\n«¦\tX()\n»}\ntype B interface {\n\tA\n}\n', 'method X'],
    ['go', 'config:B', 'package p\nvar B = []string{"a"}\nfunc init() {\n«¦\tB = append(B, "x")\n»}\n', 'value x'],
    ['go', 'config:B', 'package p\nvar B = map[string]int{}\nfunc init() {\n«¦\tB["x"] = 1\n»}\n', 'key x'],
    ['java', 'type:B', 'class A<T> { int a;«¦ int x;» }\nclass B extends A<Long> {}', 'field x'],
    ['java', 'type:B', 'interface A {«¦ void x();» }\ninterface B extends Other, A {}', 'method x'],
    ['java', 'config:B', 'class K {\n static final Map<String, Long> B = new HashMap<>();\n static {«¦ B.put("x", 1);» }\n}', 'key x'],
    ['rb', 'type:B', 'module M\n  class A\n    attr_reader :a«¦, :x»\n  end\nend\nclass B < M::A\nend\n', 'field x'],
    ['rb', 'type:B', 'module A\n  attr_reader :a«¦, :x»\nend\nclass B\n  include A\nend\n', 'field x'],
    ['rb', 'config:B', 'A = %w[a«¦ x»]\nB = (A + %w[b]).freeze\n', 'value x'],
    ['rb', 'config:B', 'B = [:a]\n«¦B << :x if dev\n»', 'value x'],
    ['rs', 'type:B', 'struct A { a: u8«¦, x: u8» }\nstruct B {\n  #[serde(flatten)]\n  a: A,\n}', 'field x'],
    ['rs', 'type:B', 'trait A {«¦ fn x();» }\ntrait B: A + Send {}', 'method x'],
    ['rs', 'type:B', 'enum A { One«¦, X» }\ntype B = A;', 'value X'],
    ['cs', 'type:B', 'record A(int a«¦, int x»);\nrecord B(int a) : A(a), IOther;', 'field x'],
    ['cs', 'type:B', 'class A<T> {«¦ int x;» }\nclass B : A<int> {}', 'field x'],
    ['cs', 'config:B', 'class K {\n static readonly List<string> B = new();\n static K() {«¦ B.Add("x");» }\n}', 'value x'],
    ['php', 'type:B', '<?php\nclass A {«¦ public $x;» }\nclass B extends A {}', 'field x'],
    ['php', 'type:B', '<?php\ntrait A {«¦ public $x;» }\nclass B { use A; }', 'field x'],
    ['php', 'config:K.B', "<?php\nclass K { const A = ['a'«¦, 'x'»]; const B = [...self::A]; }", 'value x'],
    ['cpp', 'type:B', 'struct A { int a;«¦ int x;» };\nclass B : public A {};', 'field x'],
    ['cpp', 'type:B', 'struct A { int a;«¦ int x;» };\nusing B = std::variant<A, int>;', 'field x'],
    ['c', 'type:B', 'typedef struct { int a;«¦ int x;» } A;\ntypedef A B;', 'field x'],
  ])('%s %s %j', async (extension, id, text, added) => {
    const [before, after] = await Promise.all(sidesOf(text).map((side) => locate(`a.${extension}`, side, id)));
    const changes = memberChanges(before.members, after.members);
    expect(changes.map(({ change, role, name }) => `${change} ${role} ${name}`)).toEqual([`added ${added}`]);
    expect(after.shape).not.toBe(before.shape);
  });
});

// prettier-ignore
describe('what a node only refers to is no part of it', () => {
  effects('unchanged', [
    ['ts', 'type:B', 'interface A { a: «1¦2» }\ninterface B { a: A }'],
    ['ts', 'type:B', 'interface A { a: «1¦2» }\nclass B extends Repository<A> {}'],
    ['ts', 'type:B', 'const A = z.object({«¦ x: z.any() »});\nconst B = z.object({ a: A });'],
    ['js', 'table:t', "const db = new Sequelize({ port: «1¦2» });\nconst B = db.define('t', {});"],
    ['js', 'config:B', 'const B = [];\nB.forEach(«f¦g»);\nfunction add() { B.push(«1¦2»); }\n// B.push(«1¦2»);'],
    ['js', 'config:B', 'const B = [];\nother.B.push(«1¦2»);'],
    ['py', 'config:A.B', 'class A:\n  B = []\nclass C:\n  B = []\n  B.append(«1¦2»)\n'],
    ['py', 'type:B', 'class Model:\n  a = «1¦2»\nclass B(models.Model):\n  pass\n'],
    ['go', 'type:B', 'package p\ntype A struct{ a «int¦bool» }\ntype B struct{ a A }\nfunc (B) Run() { «f¦g»() }\n'],
    ['java', 'type:B', 'interface A { record B() implements A {} record C(«¦int c») implements A {} }'],
    ['rs', 'type:B', 'struct A { a: «u8¦i8» }\nstruct B { a: A }'],
  ]);
  effects('cosmetic', [
    ['ts', 'type:B', "interface A { a: 1; b: «1¦2» }\ntype B = Pick<A, 'a'>;"],
    ['ts', 'type:B', 'const A = z.object({ a: z.any(), b: z.«any¦null»() });\nconst B = A.omit({ b: true });'],
    ['ts', 'type:B', '«interface A { a: 1 }\n¦»interface B extends A {}\n«¦interface A { a: 1 }\n»'],
  ]);
  effects('shape', [
    ['ts', 'type:B', "interface A { a: «1¦2»; b: 1 }\ntype B = Pick<A, 'a'>;"],
    ['ts', 'type:B', 'const A = z.object({ a: «One¦Two», b: Two });\nconst B = A.omit({ b: true });'],
    ['ts', 'type:B', 'type A = B | «1¦2»;\ntype B = A | 3;'],
    ['go', 'table:B', 'package p\ntype B struct{}\n\nfunc (B) TableName() string { return "«a¦b»" }\n'],
  ]);
  effects('body', [['ts', 'type:B', 'class A { run() { «f¦g»(); } }\nclass B extends A {}']]);

  test('its lines stay those of its declaration', async () => {
    expect((await locate('a.py', 'class A:\n  pass\nclass B(A):\n  pass\nB.x = 1\n', 'type:B')).lines).toEqual([3, 4]);
  });
});

// prettier-ignore
describe('a function includes the constants that only it uses', () => {
  effects('body', [
    ['ts', 'method:f', "// Q is for f.\nconst C = '«a¦b»';\nconst Q = `SELECT ${C}`;\nexport const f = () => db.run(Q);"],
    ['ts', 'method:K.f', "class K {\n  private static readonly sql = '«a¦b»';\n  f() { run(K.sql); }\n}"],
    ['ts', 'endpoint:POST /a', "const body = z.object({«¦ x: z.any() »});\napp.post('/a', (req) => body.parse(req));"],
    ['py', 'method:f', 'Q = "a"\nQ += "«a¦b»"\ndef f():\n  run(Q.format(1))\n'],
    ['py', 'method:K.f', 'class J:\n  Q = "j"\n  def f(self):\n    run(self.Q)\nclass K:\n  Q = "«a¦b»"\n  def f(self):\n    run(self.Q)\n'],
    ['go', 'method:R.F', 'package p\nconst (\n\tq = `«a¦b»`\n\tother = 1\n)\nfunc (r R) F() { run(q) }\n'],
    ['java', 'method:K.f', 'class K {\n private static final String Q = "«a¦b»";\n void f() { run(Q); }\n}'],
    ['rb', 'method:K.f', 'class K\n  Q = <<~SQL\n    «a¦b»\n  SQL\n  def f\n    run(Q)\n  end\nend\n'],
    ['rs', 'method:f', 'const Q: &str = "«a¦b»";\nfn f() { query!(Q); }'],
    ['cs', 'method:K.F', 'class K {\n const string Q = "«a¦b»";\n void F() { Run(Q); }\n}'],
    ['php', 'method:K.f', "<?php\nclass K {\n const Q = '«a¦b»';\n function f() { run(self::Q); }\n}"],
    ['c', 'method:f', '#define Q "«a¦b»"\nvoid f() { run(Q); }'],
    ['c', 'method:f', 'static const char q[] = "«a¦b»";\nvoid f() { run(q); }'],
  ]);
  effects('unchanged', [
    ['ts', 'method:f', "const Q = '«a¦b»';\nfunction f() { run(Q); }\nfunction g() { run(Q); }"],
    ['ts', 'method:f', "const q = '«a¦b»';\nfunction f() { const q = 1; run(q); }"],
    ['js', 'method:f', "const db = require('«./a¦./b»');\nfunction f() { db.run(); }"],
    ['py', 'method:f', 'logger = getLogger("«a¦b»")\ndef f():\n  logger.info(1)\n'],
    ['ts', 'method:f', 'const helper = () => «1¦2»;\nfunction f() { run(helper); }'],
    ['py', 'method:K.f', 'class K:\n  name = CharField(max_length=«1¦2»)\n  def f(self):\n    return self.name\n'],
    ['java', 'method:K.f', 'class K {\n private int count = «1¦2»;\n int f() { return count; }\n}'],
  ]);
});

// prettier-ignore
describe('the order of parts counts, and their branch', () => {
  effects('shape', [
    ['ts', 'method:f', 'function f(a: «1¦2»): void;\nfunction f(a: «2¦1»): void;\nfunction f(a) {}'],
    ['py', 'config:A', 'if DEBUG:\n  A = «1¦2»\nelse:\n  A = «2¦1»\n'],
    ['py', 'config:A', 'if «¦not »DEBUG:\n  A = 1\nelse:\n  A = 2\n'],
    ['py', 'config:A', 'A = []\nif DEBUG:\n  pass\n«  ¦»A.append(1)\n'],
    ['py', 'config:A', 'A = []\nA.append(«1¦2»)\nA.append(«2¦1»)\n'],
    ['rb', 'config:A', '«if¦unless» dev\n  A = 1\nend\n'],
    ['js', 'endpoint:GET /a', "«if (dev) ¦»app.get('/a', () => 1);"],
    ['php', 'config:A', "<?php\nif ($a) { «define('A', 1);¦» } else { «¦define('A', 1);» }"],
    ['c', 'config:A', '#«ifdef¦ifndef» X\n#define A 1\n#else\n#define A 2\n#endif\n'],
  ]);
  effects('unchanged', [
    ['c', 'config:A', '#ifndef «X¦Y»\n#define A 1\n#endif\n'],
    ['js', 'method:f', "if (a === «'x'¦\"x\"») { function f() {} «g¦h»(); }"],
  ]);
});

// prettier-ignore
describe('the shape of an object constant', () => {
  effects('body', [
    ['ts', 'config:A', "const A = { timeout: { value: '«3¦4» days' }, retries: «1¦2», on: «true¦false» };"],
    ['ts', 'config:A', "const A = Object.freeze({ items: [{ id: 'a', label: `«Old¦New ${b}»` }] });"],
    ['py', 'config:A', 'A = {"title": "«Old¦New»"}\n'],
    ['rb', 'config:A', 'A = { title: "«Old¦New»" }.freeze\n'],
    ['php', 'config:A', "<?php\nconst A = ['title' => '«Old¦New»'];"],
    ['go', 'config:A', 'package p\nvar A = []Flag{{Name: "a", Usage: "«Old¦New»"}}\n'],
    ['rs', 'config:A', 'const A: T = T { title: "«Old¦New»" };'],
  ]);
  effects('shape', [
    ['ts', 'config:A', "const A = { nested: { «a¦b»: 'x' } };"],
    ['ts', 'config:A', "const A = { list: ['«a¦b»'] };"],
    ['ts', 'config:A', "const A = [{ id: '«a¦b»', label: 'x' }];"],
    ['ts', 'config:A', "const A = { Open: '«o¦p»' } as const;"],
    ['ts', 'config:A', "const A = { total: { type: '«int4¦int8»' } };"],
    ['ts', 'config:A', "const A = pgTable('t', { a: varchar('a', { length: «1¦2» }) });"],
    ['ts', 'config:A', "const A = pgTable('t', (t) => ({ a: t.«text¦date»() }));"],
    ['ts', 'config:A.a', "const A = { a: '«x¦y»' };"],
    ['go', 'config:A', 'package p\nvar A = []Flag{{Name: "«a¦b»", Usage: "x"}}\n'],
  ]);
});

// prettier-ignore
describe('a parameter list picks an overload', () => {
  const java = 'class R {\n void f(Order o) {}\n void f(java.util.List<Order> o) {}\n void f(int a, Map<A, B> b) {}\n void f() {}\n void f(Order[] o) {}\n}';
  test.each([['Order', 2], ['Order o', 2], ['List', 3], ['List<Order>', 3], ['int, Map<A, B>', 4], ['', 5], ['Order[]', 6]])('f(%s)', async (list, line) => {
    expect((await locate('R.java', java, `method:R.f(${list})`)).lines).toEqual([line, line]);
  });
  test('a list that fits none means all', async () => {
    expect((await locate('R.java', java, 'method:R.f(Other)')).lines).toEqual([2, 6]);
  });
  effects('body', [['ts', 'method:f(string)', 'function f(a: string): 1;\nfunction f(a: number): 2;\nfunction f(a: any) { «g¦h»(); }']]);
  effects('unchanged', [
    ['cs', 'method:R.F(int)', 'class R { void F(int a) {} void F(string a) { «G¦H»(); } }'],
    ['cpp', 'method:f(int)', 'void f(int a) {}\nvoid f(const Order &a) { «g¦h»(); }'],
  ]);
});

// prettier-ignore
describe('a line inside a use picks that use', () => {
  const rust = 'macro_rules! settings {\n  () => {};\n}\n\nsettings! {\n  port: 1;\n}\nfn f() {\n  settings!();\n}\n';
  test.each([
    ['rs', rust, 'config:settings', 6, [5, 7]],
    ['rs', rust, 'config:settings', 4, [1, 3]],
    ['rs', rust, 'config:settings', 9, [1, 3]],
    ['rs', rust, 'config:settings', undefined, [1, 3]],
    ['rs', 'use a;\nsettings! {\n  static ref PORT: u8 = 1;\n}\n', 'config:PORT', 3, [2, 4]],
    ['rb', 'a\nnamespace :admin do\n  b\nend\n', 'routes:admin', 2, [2, 4]],
    ['rb', 'a\nApp.configure do\n  b\nend\n', 'config:configure', 3, [2, 4]],
    ['rb', 'a\nApp.configure do\n  b\nend\n', 'config:configure', 1, undefined],
    ['js', 'function setUp(a) {}\nsetUp({\n  a: 1,\n});\n', 'config:setUp', 3, [2, 4]],
    ['js', 'function setUp(a) {}\nsetUp({\n  a: 1,\n});\n', 'method:setUp', 3, [1, 1]],
  ])('%s %j %s at %s', async (extension, text, id, line, lines) => {
    expect((await locate(`a.${extension}`, text, id, { line }))?.lines).toEqual(lines);
  });
});

// prettier-ignore
describe('syntax that the grammars lack', () => {
  const dedented = (edit) => `class K:\n    def f(a):\n        x = (a + # sum\n1)\n        return ${edit[0]}\n\n    def g():\n        return ${edit[1]}\n`;
  effects('body', [['py', 'method:K.f', dedented(['«1¦2»', '1'])]]);
  effects('unchanged', [
    ['py', 'method:K.f', dedented(['1', '«1¦2»'])],
    ['cs', 'method:E.Empty', 'static class E {\n  extension<T>(List<T> o) {\n    public bool Empty => true;\n    public int F() => «1¦2»;\n  }\n}'],
    ['cs', 'method:E.Zero', 'static class E {\n  extension(Order) {\n    public static int Zero => 0;\n    public static int F() => «1¦2»;\n  }\n}'],
  ]);
  test.each([
    ['py', 'def f(a):\n    x = (a ?\n1)\n    return «1¦2»\n\ndef g():\n    pass\n'],
    ['rb', 'def f(a)\n  x = (a +\n1 2)\n  return «1¦2»\nend\n\ndef g\nend\n'],
    ['js', 'function f(a) {\n  x = (a @@\n1);\n  return «1¦2»;\n}\n\nfunction g() {}\n'],
  ])('a function whose end is in doubt takes in the lines that follow it: %s', async (extension, text) => {
    expect(await effectOf(`a.${extension}`, ...sidesOf(text), 'method:f')).toMatch(/body|shape/);
    expect(await effectOf(`a.${extension}`, ...sidesOf(text), 'method:g')).toBe('unchanged');
  });
});

test.each([
  ["const Order = db.define('order', {});", 'orders'],
  ["const Order = db.define('OrderEntry', {}, { underscored: true });", 'order_entries'],
  ["class Order extends Model {}\nOrder.init({}, { modelName: 'sale' });", 'sales'],
])('Sequelize gives %j the table %s', async (text, table) => {
  expect((await locate('a.js', text.replaceAll(/Order\b/g, 'A'), `table:${table}`))?.lines).toEqual([1, 1]);
});

test('a Rust lifetime keeps its quote in a type', async () => {
  const { members } = await locate('a.rs', "struct A<'a, 'b> { x: &'a str, y: B<'a, 'b> }", 'type:A');
  expect(members.map(({ type }) => type)).toEqual(["&'a str", "B<'a,'b>"]);
});
