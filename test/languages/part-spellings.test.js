// The less usual ways to build a node from other code. In each text, «old¦new» marks the edit.
import { describe, expect, test } from 'vitest';
import { effects } from '../support/edits.js';
import { locate } from '../support/source.js';

// prettier-ignore
describe('a spread under a key', () => {
  effects('shape', [
    ['ts', 'config:c', 'const a = { h: 1«¦, x: 1» };\nconst c = { db: { ...a } };'],
    ['js', 'config:c', "const a = ['a'«¦, 'x'»];\nconst c = { plugins: [...a] };"],
    ['py', 'config:C', 'A = {"a": 1«¦, "x": 2»}\nC = {"default": {**A}}\n'],
    ['rb', 'config:C', 'A = { a: 1«¦, x: 2» }\nC = { db: { **A } }\n'],
    ['php', 'config:R.C', "<?php class R { const A = ['a'«¦, 'x'»]; const C = ['k' => [...self::A]]; }"],
  ]);
  effects('unchanged', [['js', 'config:c', 'const args = [1«¦, 2»];\nconst c = { f(...args) { g(...args); } };']]);
  test('gives its members to that key, and not to the node', async () => {
    const { members } = await locate('a.ts', 'const a = { h: 1 };\nconst c = { db: { ...a } };', 'config:c');
    expect(members.map(({ name }) => name)).toEqual(['db']);
  });
});

// prettier-ignore
describe('bases, embedded types and copies', () => {
  effects('shape', [
    ['ts', 'type:B', 'class A<T> { a = 1;«¦ x = 1;» }\nclass B extends Mixin(A<string>) {}'],
    ['jsx', 'type:B', 'function B() {}\nB.propTypes = { a: T.string«¦, x: T.string» };'],
    ['js', 'type:B', 'function B() {}«¦\nB.prototype.x = function () {};»'],
    ['py', 'type:E', 'class A:\n  a: int\n«¦  x: int\n»E = Union["A", None]\n'],
    ['py', 'type:S', 'F = ["a"«¦, "x"»]\nclass S(Serializer):\n  class Meta:\n    fields = F + ["b"]\n'],
    ['go', 'type:B', 'package a\ntype A struct { A int«¦; X int» }\ntype B struct { A A `gorm:"embedded"` }\n'],
    ['go', 'table:B', 'package a\nconst t = "«a¦b»"\ntype B struct{}\nfunc (B) TableName() string { return t }\n'],
    ['go', 'table:B', 'package a\ntype B struct{ ent.Schema }\nfunc (B) Fields() []ent.Field { return []ent.Field{«¦field.Int("x")»} }\n'],
    ['java', 'type:B', 'class A { int a;«¦ int x;» }\nclass B { @Embedded A a; }'],
    ['java', 'type:S', 'sealed interface S permits A {}\nrecord A(int a«¦, int x») implements S {}'],
    ['java', 'config:R.B', 'class R { static final List<String> A = List.of("a"«¦, "x"»);\n static final List<String> B = new ArrayList<>(A); }'],
    ['cs', 'config:R.B', 'class R { static readonly string[] A = ["a"«¦, "x"»];\n static readonly List<string> B = [..A, "c"]; }'],
    ['c', 'type:e', '#define ALL(X) X(A)«¦ X(B)»\n#define ONE(n) n,\nenum e { ALL(ONE) };\n'],
    ['c', 'type:s', '#define HEAD int a;«¦ int x;»\nstruct s { HEAD int b; };\n'],
    ['c', 'config:b', '#define ALL X(A)«¦ X(B)»\nconst char *b[] = { ALL };\n'],
    ['js', 'type:B', 'const a = { id: T.INT«¦, x: T.INT» };\nclass B extends Model {}\nB.init(a, { db });'],
    ['js', 'config:B', 'const A = { a: 1«¦, x: 1» };\nconst B = {};\nObject.assign(B, A);'],
    ['js', 'config:B', "const A = ['a'«¦, 'x'»];\nconst B = [];\nB.push(...A);"],
    ['js', 'config:B', 'const B = { a: [] };«¦\nisProd && B.a?.push(x);»'],
    ['js', 'config:B', 'const B = {};«¦\n_.merge(B, { x: 1 });»'],
    ['php', 'config:b', "<?php\n$b = [];«¦\narray_push($b, 'x');»"],
    ['py', 'config:K.B', 'class K:\n  B = []\n«¦K.B.append("x")\n»'],
    ['py', 'config:B', 'A = ["a"«¦, "x"»]\nB = []\nB.extend(A)\n'],
    ['py', 'type:B', 'A = ["a"«¦, "x"»]\nB = namedtuple("B", A)\n'],
    ['py', 'type:B', 'class A:\n  a: int\n«¦  x: int\n»B = create_model("B", __base__=A)\n'],
    ['ts', 'type:B', 'class A { a = 1;«¦ x = 1;» }\nclass B { @Column(() => A) a: A; }'],
    ['ts', 'type:B', 'function a() { return { a: 1«¦, x: 1» }; }\ntype B = ReturnType<typeof a>;'],
    ['php', 'type:B', '<?php\nclass A {«¦ public $x;» }\nclass B { #[ORM\\Embedded] private ?A $a; }'],
    ['php', 'config:b', "<?php\n$a = ['a'«¦, 'x'»];\n$b = array_merge($a, ['b']);"],
    ['php', 'config:b', "<?php\n$b = [];«¦\n$b['x'] = 1;»"],
    ['rs', 'type:B', 'struct A { a: u8«¦, x: u8» }\nstruct B(pub A);'],
    ['rb', 'type:B', 'A = %i[a«¦ x»]\nclass B\n  attr_reader(*A)\nend\n'],
    ['java', 'config:R.B', 'class R { static final L A = List.of("a"«¦, "x"»);\n static final L B = L.builder().addAll(A).build(); }'],
    ['cs', 'config:R.B', 'class R { static string[] A = ["a"«¦, "x"»];\n static string[] B = A.Concat(C).ToArray(); }'],
    ['sql', 'table:b', 'CREATE TABLE a (a int«¦, x int»);\nCREATE TABLE b (b int) INHERITS (a);'],
    ['sql', 'table:b', 'CREATE TABLE a (a int«¦, x int»);\nCREATE TABLE b (LIKE a INCLUDING ALL);'],
    ['graphql', 'method:Q', 'fragment F on A { a«¦ x» }\nquery Q { a { ...F } }'],
    ['json', 'type:B', '{"$defs": {"A": {"properties": {«¦"x": {}»}}, "B": {"allOf": [{"$ref": "#/$defs/A"}]}}}'],
  ]);
  effects('unchanged', [
    ['js', 'method:B', 'function B() {}«¦\nB.prototype.x = function () {};»'],
    ['py', 'type:E', 'class A:\n  a: int\n«¦  x: int\n»E = Literal["A"]\n'],
    ['java', 'type:A', 'sealed interface S permits A, B {}\nrecord A() implements S {}\nrecord B(«¦int x») implements S {}'],
    ['js', 'config:B', 'const A = { a: 1«¦, x: 1» };\nconst B = [];\nB.push(A);'],
    ['rs', 'type:B', 'struct A { a: u8«¦, x: u8» }\nstruct B(A, u8);'],
    ['php', 'config:b', '<?php\n$b = [];\n$c = «1¦2»;\nfunction f() { $b = «1¦2»; }'],
    ['json', 'type:B', '{"$defs": {"A": {"properties": {«¦"x": {}»}}, "B": {"properties": {"a": {"$ref": "#/$defs/A"}}}}}'],
  ]);
});

// prettier-ignore
describe("a function's constants", () => {
  effects('body', [
    ['rs', 'method:f', 'const COLS: &str = "a«¦, x»";\nfn f() -> String { format!("SELECT {COLS}") }'],
    ['php', 'method:f', "<?php\n$sql = '«a¦b»';\nfunction f() { global $db, $sql; run($sql); }"],
    ['rs', 'method:f', 'lazy_static! {\n  static ref A: R = r(1);\n  static ref RE: R = r("«a¦b»");\n}\nfn f() { RE.run() }'],
    ['kt', 'method:f', 'const val COLS = "a«¦, x»"\nfun f() = run("$COLS")\n'],
    ['kt', 'method:R.f', 'class R {\n  fun f() = run(SQL)\n  companion object {\n    const val SQL = "«a¦b»"\n  }\n}\n'],
  ]);
  effects('shape', [
    ['py', 'method:f', 'LIMIT = «1¦2»\ndef f(n=LIMIT):\n  pass\n'],
    ['ts', 'endpoint:POST /a', "const body = z.object({«¦ x: z.any() »});\napp.post('/a', validate(body), () => {});"],
  ]);
  effects('unchanged', [['rs', 'method:f', 'const AB: u8 = «1¦2»;\nfn f() { g(AB) }\nfn h() { print!("{AB}") }']]);
});

// prettier-ignore
describe('a function that only lists fields is shape', () => {
  effects('shape', [
    ['ts', 'type:Q', 'const Q = new GraphQLObjectType({ fields: () => ({ a: {}«¦, x: {}» }) });'],
    ['ts', 'type:Q', "const Q = objectType({ definition(t) { t.id('a');«¦ t.id('x');» } });"],
    ['ts', 'type:Q', 'const Q = z.object({ get kids() { return z.array(«Q¦R»); } });'],
    ['php', 'type:Q', "<?php class Q { function casts(): array { return ['a' => 'int'«¦, 'x' => 'int'»]; } }"],
    ['js', 'type:Q', 'class Q { constructor() { this.a = 1;«¦ this.x = 1;» } }'],
    ['js', 'config:Q', 'const Q = (() => { return { a: 1«¦, x: 1» }; })();'],
    ['ts', 'config:Q', 'const Q = create((set) => ({ a: 1«¦, x: 1» }));'],
    ['go', 'config:Q', 'package a\nvar Q = func() M { return M{"a": 1«¦, "x": 1»} }()\n'],
    ['rs', 'config:Q', 'static Q: LazyLock<V> = LazyLock::new(|| vec!["a"«¦, "x"»]);'],
  ]);
  effects('body', [
    ['ts', 'type:Q', 'const Q = new GraphQLObjectType({ fields: () => ({ a: { resolve: () => «1¦2» } }) });'],
    ['ts', 'config:Q', 'const Q = create((set) => ({ run: () => set(«1¦2») }));'],
    ['js', 'type:Q', 'class Q { constructor() { this.a = «1¦2»; } }'],
  ]);
});

// prettier-ignore
describe('a comment that a framework reads is code', () => {
  effects('shape', [
    ['php', 'type:A', '<?php\nclass A {\n  /** @ORM\\Column(type="«string¦text»") */\n  private $a;\n}'],
    ['php', 'type:A', '<?php\n/**\n * @ORM\\Table(name="«a¦b»")\n */\nclass A {}'],
    ['go', 'type:A', 'package a\ntype A struct {\n\t// +kubebuilder:validation:Maximum=«1¦2»\n\tN int\n}\n'],
  ]);
  effects('cosmetic', [['php', 'type:A', '<?php\nclass A {\n  /** @var «int¦string» */\n  private $a;\n}']]);
});

// prettier-ignore
describe('the value of a key', () => {
  effects('body', [
    ['json', 'config:m', '{"m": {"hello": "«Hello¦Hi»", "n": «1¦2»}}'],
    ['yaml', 'config:m', 'm:\n  - id: a\n    label: «One¦Two»\n'],
    ['toml', 'config:m', '[m]\ntitle = "«a¦b»"\n'],
    ['py', 'config:D', 'D = {"default": {"NAME": "«a¦b»"}}\n'],
    ['py', 'config:M', 'M = dict(a="«x y¦y z»")\n'],
    ['ts', 'config:M', 'const M = { a: 60 * «2¦3», b: «-1¦-2» };'],
    ['kt', 'config:M', 'val M = mapOf("a" to "«x y¦y z»")\n'],
    ['swift', 'config:M', 'let M = ["a": "«x y¦y z»"]\n'],
    ['java', 'config:A.M', 'class A { static final Map<S, S> M = Map.of("a", "«x y¦y z»"); }'],
    ['cs', 'config:A.M', 'class A { static readonly D M = new() { ["a"] = "«x y¦y z»" }; }'],
    ['java', 'config:A.M', 'class A { static final Map<S, I> M = Map.ofEntries(entry("a", «1¦2»)); }'],
    ['java', 'config:A.M', 'class A { static final M M = ImmutableMap.of("a", «1¦2», "b", 3); }'],
    ['cs', 'config:A.M', 'class A { static Dictionary<S, I> M = new() { { "a", «1¦2» } }; }'],
    ['cpp', 'config:M', 'const std::map<S, int> M = { {"a", «1¦2»} };'],
    ['ts', 'config:M', "const M = new Map([['a', «1¦2»]]);"],
    ['ts', 'type:M', "const R = { open: '«o¦x»' } as const;\ntype M = keyof typeof R;"],
    ['py', 'config:M', 'M = {"a": _("«One¦Two»")}\n'],
    ['go', 'config:M', 'package a\nvar M = D{"a": «1¦2» * time.Second}\n'],
    ['sql', 'table:t', "CREATE TABLE t (a int COMMENT '«a¦b»');"],
  ]);
  effects('shape', [
    ['java', 'config:A.M', 'class A { static final Map<S, S> M = Map.of("a", "x", "«b¦c»", "y"); }'],
    ['ts', 'config:M', "const M = new Map([['«a¦b»', 1]]);"],
    ['ts', 'config:M', "const M = new Map([['a', ['x', '«y¦z»']]]);"],
    ['ts', 'config:M', "const M = new Map([[Role.Admin, ['x', '«y¦z»']]]);"],
    ['ts', 'type:M', "const M = { open: '«o¦x»' } as const;\ntype M = (typeof M)[keyof typeof M];"],
    ['ts', 'type:M', "const R = [{ href: '«/a¦/b»' }] as const;\ntype M = (typeof R)[number]['href'];"],
    ['ts', 'config:M', "const M = [['a', '«b¦c»']];"],
    ['ts', 'config:M', 'const M = { a: «f()¦g()» + 1 };'],
    ['json', 'config:m', '{"m": {"n": «1¦"1"»}}'],
    ['json', 'config:m', '{"m": {"to": ["«a¦b»"]}}'],
    ['json', 'config:m', '{"m": {"type": "«int8¦text»"}}'],
    ['yaml', 'config:m', 'm:\n  - id: «a¦b»\n    label: One\n'],
    ['json', 'config:m', '{"m": {"properties": {"a": {"maxLength": «1¦2»}}}}'],
  ]);
});

// prettier-ignore
describe("an event's statement", () => {
  effects('body', [['js', 'event:paid', "if (ok) { «emit('paid');¦» } else { «¦emit('paid');» }"]]);
  effects('unchanged', [['js', 'event:paid', "if (n > «1¦2») { emit('paid'); }"]]);
});
