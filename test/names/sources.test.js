import { describe, expect, test } from 'vitest';
import { locate } from '../support/source.js';
import { fixesFor, listsOf, namesOf } from './support.js';

describe('case labels and match arms', () => {
  test.each([
    ['a.ts', `function run() { switch (k) { case 'wash': case Step.Rinse: f(); break; default: g(); } }`, 'wash Rinse'],
    [
      'a.js',
      `function run() { if (k === 'wash' || k === "rinse") f(); else if ('spin' == k) g(); }`,
      'wash rinse spin',
    ],
    [
      'a.py',
      `def run():\n  match k:\n    case "wash" | Step.RINSE: f()\n    case Spin(n) if n: g()\n    case other: h()\n`,
      'wash RINSE Spin',
    ],
    ['a.go', `package a\nfunc run() { switch k {\ncase "wash", Rinse:\n f()\ndefault:\n g()\n} }`, 'wash Rinse'],
    [
      'a.rs',
      `fn run() { match k { "wash" | "rinse" => f(), Step::Spin(n) if n > 1 => g(), Some(Step::Dry) => g(), other => h() } }`,
      'wash rinse Spin Dry',
    ],
    [
      'A.java',
      `class A { void run() { switch (k) { case WASH, RINSE -> f(); case "spin" -> g(); default -> h(); } } }`,
      'WASH RINSE spin',
    ],
    [
      'B.java',
      `class A { void run() { switch (k) { case WASH: case RINSE: f(); break; default: h(); } } }`,
      'WASH RINSE',
    ],
    ['a.cs', `class A { void run() { switch (k) { case Step.Wash: case "rinse": f(); break; } } }`, 'Wash rinse'],
    ['b.cs', `class A { int run() => k switch { Step.Wash or Step.Rinse => 1, _ => 0 }; }`, 'Wash Rinse'],
    [
      'a.rb',
      `def run\n  case k\n  when :wash, 'rinse' then f\n  when Spin\n    g\n  else h\n  end\nend\n`,
      'wash rinse Spin',
    ],
    ['a.php', `<?php function run() { switch ($k) { case 'wash': f(); case Step::Rinse: g(); } }`, 'wash Rinse'],
    ['b.php', `<?php function run() { return match ($k) { 'wash', 'rinse' => 1, default => 0 }; }`, 'wash rinse'],
    ['a.c', `void run() { switch (k) { case WASH: case RINSE: f(); break; default: g(); } }`, 'WASH RINSE'],
    [
      'a.kt',
      `fun run() = when (k) {\n  Step.WASH, Step.RINSE -> 1\n  is Spin -> 2\n  "dry" -> 3\n  else -> 0\n}\n`,
      'WASH RINSE Spin dry',
    ],
    [
      'a.swift',
      `func run() {\n  switch k {\n  case .wash, .rinse: f()\n  case .spin(let n): g()\n  case "dry": g()\n  default: h()\n  }\n}\n`,
      'wash rinse spin dry',
    ],
    [
      'a.dart',
      `void run() {\n  switch (k) {\n    case Step.wash:\n    case 'rinse':\n      f();\n    default:\n      g();\n  }\n}\n`,
      'wash rinse',
    ],
    ['b.dart', `int run() => switch (k) { Step.wash => 1, Step.rinse => 2, _ => 0 };\n`, 'wash rinse'],
    [
      'a.sh',
      `run() {\n  case "$1" in\n    wash|rinse) f ;;\n    "spin") g ;;\n    *) h ;;\n  esac\n}\n`,
      'wash rinse spin',
    ],
  ])('%s', async (file, text, names) => expect(await namesOf(`${file}#method:run`, text)).toEqual([names]));
});

describe('list entries', () => {
  test.each([
    ['a.ts', `export const ALL = [Wash, jobs.Rinse, 'spin'] as const;`, 'Wash Rinse spin'],
    ['b.ts', `const ALL = [{ type: 'text', name: 'wash' }, { type: 'text', name: 'rinse' }];`, 'wash rinse'],
    ['c.ts', `const ALL = [{ help: 'same', route: '/a' }, { help: 'same', route: '/b' }];`, '/a /b'],
    ['d.ts', `const ALL = new Map([['wash', 1], ['rinse', 2]]);`, 'wash rinse'],
    ['e.ts', `const ALL = [new Wash(db), new Rinse(db)];`, 'Wash Rinse'],
    ['a.py', `ALL = [Option("--wash", default=1), Option("--rinse")]\n`, '--wash --rinse'],
    ['b.py', `ALL = (Wash, jobs.Rinse)\n`, 'Wash Rinse'],
    [
      'a.go',
      `package a\nvar ALL = append(append([]Flag{}, base...), New(&cli.Flag{Name: "wash", Usage: "x"}), New(&cli.Flag{Name: "rinse", Usage: "x"}))`,
      'wash rinse',
    ],
    ['b.go', `package a\nvar ALL = []Job{{ID: "wash"}, {ID: "rinse"}}`, 'wash rinse'],
    ['a.rs', `const ALL: &[Job] = &[Job { name: "wash" }, Job { name: "rinse" }];`, 'wash rinse'],
    ['A.java', `class A { static final List<Class<?>> ALL = List.of(Wash.class, Rinse.class); }`, 'Wash Rinse'],
    ['a.cs', `class A { static Type[] ALL = new[] { Step.Wash, Step.Rinse }; }`, 'Wash Rinse'],
    ['a.rb', `ALL = [Wash, Jobs::Rinse].freeze\n`, 'Wash Rinse'],
    ['b.rb', `ALL = %i[wash rinse]\n`, 'wash rinse'],
    ['a.php', `<?php const ALL = [Wash::class, Jobs\\Rinse::class];`, 'Wash Rinse'],
    ['a.c', `struct job ALL[] = { { "wash", f }, { "rinse", g } };`, 'wash rinse'],
    ['a.kt', `val ALL = listOf(Wash::class, "rinse")\n`, 'Wash rinse'],
    ['a.swift', `let ALL = [Wash.self, Rinse.self]\n`, 'Wash Rinse'],
    ['a.dart', `const ALL = ['wash', 'rinse'];\n`, 'wash rinse'],
    ['a.yml', `ALL:\n  - name: wash\n    size: 1\n  - name: rinse\n`, 'wash rinse'],
    ['b.yml', `ALL:\n  - WASH=1\n  - RINSE=2\n`, 'WASH RINSE'],
  ])('%s', async (file, text, names) => expect(await namesOf(`${file}#config:ALL`, text)).toEqual([names]));
});

describe('keys and keyword arguments', () => {
  test.each([
    ['a.ts', `function make() { return { wash: 1, rinse, 'spin-dry': 2, ...rest }; }`, 'wash rinse spin-dry'],
    ['a.py', `def make():\n  return Job(db, wash=1, rinse=2)\n`, 'wash rinse'],
    ['a.go', `package a\nfunc make() Job { return Job{Wash: 1, Rinse: 2} }`, 'Wash Rinse'],
    ['a.rs', `fn make() -> Job { Job { wash: 1, rinse, ..base } }`, 'wash rinse'],
    ['a.rb', `def make\n  Job.new(wash: 1, :rinse => 2)\nend\n`, 'wash rinse'],
    ['a.php', `<?php function make() { return ['wash' => 1, 'rinse' => 2]; }`, 'wash rinse'],
    ['a.cs', `class A { Job make() => new Job { Wash = 1, Rinse = 2 }; }`, 'Wash Rinse'],
    ['a.kt', `fun make() = Job(wash = 1, rinse = 2)\n`, 'wash rinse'],
    ['a.swift', `func make() -> Job { return Job(wash: 1, rinse: 2) }\n`, 'wash rinse'],
    ['a.dart', `Job make() => Job(wash: 1, rinse: 2);\n`, 'wash rinse'],
  ])('%s', async (file, text, names) => expect(await namesOf(`${file}#method:make`, text)).toEqual([names]));
});

test.each([
  [
    'a.ts',
    `import x from 'x';\nexport const wash = 1;\nexport function rinse() { const inner = 2; }\nclass Spin { go() {} }`,
    'wash rinse Spin',
  ],
  ['a.go', `package a\ntype Wash struct{}\nfunc (w Wash) Go() {}\nfunc Rinse() {}`, 'Wash Rinse'],
  ['en.json', `{ "cart": { "title": "Cart", "empty": "Nothing" }, "Pay now": "x" }`, 'cart.title cart.empty Pay now'],
  ['a.toml', `port = 1\n[db]\nhost = "x"\n`, 'port db.host'],
  ['.env.example', `# Where it is\nDB_URL=\n# DB_POOL=5\n`, 'DB_URL DB_POOL'],
  ['en.js', `export default { wash: 'Wash', rinse: 'Rinse' };`, 'wash rinse'],
  ['en.php', `<?php return ['wash' => 'Wash', 'rinse' => 'Rinse'];`, 'wash rinse'],
  ['requirements.txt', `# tools\nwash==1.0\nrinse\n`, 'wash rinse'],
])('the whole of %s has its declarations or its keys by path', async (file, text, names) => {
  expect(await namesOf(file, text)).toEqual([names]);
});

test('a section has the first column of its table', async () => {
  const text = '# Options\n\nSome words.\n\n| Flag | Use |\n|---|---|\n| `--wash` | a |\n| `--rinse` | b |\n';
  expect(await namesOf('a.md#doc:Options', text)).toEqual(['--wash --rinse']);
});

test('a class has its fields, and none of the keys in its methods', async () => {
  const text = 'class A { wash = 1; rinse = 2; row() { return { spin: 1 }; } }';
  expect((await listsOf('a.ts#type:A', text)).flatMap(({ names }) => names.map(({ name }) => name))).toEqual([
    'wash',
    'rinse',
  ]);
});

test('an interface of methods has those', async () => {
  expect(await namesOf('a.go#type:Store', 'package a\ntype Store interface {\n Get() int\n Put()\n}')).toEqual([
    'Get Put',
  ]);
});

test.each([
  ['a.ts#const:P', 'const P = [free, pro«, ...(isNew ? [team] : [])»];'],
  ['a.ts#const:P', 'const P = { free: 1, pro: 2«, ...(isNew && { team: 3 })» };'],
  ['a.ts#method:f', 'function f(o) { const { free, pro«, team», ...rest } = o; }'],
  ['a.ts#method:f', 'function f(o) { r.free = 1; r.pro = 2;« r.team = 3;» }'],
  ['a.py#method:f', "def f(o):\n  r['free'] = 1\n  r['pro'] = 2\n«  r['team'] = 3\n»"],
  ['index.ts', "export * from './free.js';\nexport { pro } from './b';\n«export * from './plans/team.js';\n»"],
  ['index.ts', "export { free, pro } from './a';\n«export { default as team } from './c';\n»"],
  ['index.js', "export { default } from './a';\nexport { free, pro } from './b';\n«export { team } from './c';\n»"],
  [
    'a.go#method:f',
    'package a\nfunc f() { flag.StringVar(&a, "free", "", "x")\n flag.BoolVar(&b, "pro", false, "y")\n« flag.IntVar(&c, "team", 0, "z")\n»}',
  ],
  ['a.rs#method:f', 'fn f(s: Plan) -> bool { matches!(s, Plan::Free | Plan::Pro(_)« | Plan::Team { .. }») }'],
  ['A.cs#method:F', 'class A { void F() { s.AddScoped<Free>(); s.AddScoped<Pro>();« s.AddScoped<Team>();» } }'],
  ['a.py#method:f', 'def f():\n  site.register(Free)\n  site.register(Pro, ProAdmin)\n«  site.register(Team)\n»'],
  ['requirements.txt', 'free==1.0\npro>=2\n«team[fast]~=3\n»'],
])('a name that %s gains is demanded: %s', async (...source) => {
  expect(await fixesFor(source, ['b.json', '{"free": 1, "pro": 2}'])).toEqual([expect.stringMatching(/^add `team`/)]);
});

test('the values of a Swift dictionary are not its names', async () =>
  expect(await namesOf('a.swift#const:M', 'let M = ["free": "No cost", "pro": "Paid"]')).toEqual(['free pro']));

// prettier-ignore
test.each([
  ['a.h#type:T', '#define ALL(X) X(RED) X(BLUE)\nenum T { ALL(ONE) };\n', 'RED BLUE'],
  ['a.h#config:T', '#define T \\\n  X(int, port, "a, b") /* c */ \\\n  X(char, host, "d")\n', 'port host'],
  ['a.def', 'COLOR(RED, 1)\nCOLOR(BLUE, 2)\n', 'RED BLUE'],
  ['A.java#type:T', 'sealed interface T permits Circle, shapes.Square { int area(); }', 'Circle Square'],
  ['A.java#type:T', 'sealed interface T { record Circle(int r) implements T {} record Square() implements T {} }', 'Circle Square'],
  ['a.py#type:T', 'T = Annotated[Union[Cat, "Dog", None], Field(discriminator="kind")]\n', 'Cat Dog'],
  ['a.py#type:T', 'type T = Cat | pets.Dog\n', 'Cat Dog'],
  ['a.hpp#type:T', 'using T = std::variant<std::monostate, Cat, Dog>;', 'Cat Dog'],
  ['a.ts#type:T', 'interface Cat { lives: 1 }\ntype T = Cat | Dog | null;', 'Cat Dog'],
  ['a.ts#type:T', "type Cats = 'tabby';\ntype Dogs = 'pug';\ntype T = Cats | Dogs;", 'tabby pug'],
  ['a.ts#type:T', "const T = z.discriminatedUnion('k', [z.object({ k: z.literal('cat') }), Dog]);", 'cat Dog'],
  ['a.go#config:T', 'package a\nconst T = "id, total"\n', 'id total'],
  ['a.py#type:T', 'T = namedtuple("T", "id total")\n', 'id total'],
  ['a.py#config:T', 'T = "id total".split()\n', 'id total'],
  ['a.py#config:T', 'T = "not found"\n', undefined],
  ['a.py#config:T', 'T = """SELECT o.id, o.total AS sum FROM orders o"""\n', 'id sum'],
  ['a.rs#type:T', 'struct T { r#type: u8, id: u8 }', 'type id'],
])('%s of %j has the names %s', async (where, text, names) => {
  expect((await namesOf(where, text))[0]).toBe(names);
});

test.each([
  ['a.py#method:f', 'def f():\n  p.add_argument("--port")\n«  group.add_argument("-n", "--dry-run")\n»'],
  ['a.js#method:f', "function f() { cli.option('-p, --port <n>')«.option('-n, --dry-run')»; }"],
  [
    'a.go#method:f',
    'package a\nfunc f() { c.Flags().IntVarP(&p, "port", "p", 1, "")«; c.Flags().Bool("dry-run", true, "")» }',
  ],
])('an option in %s goes by its long name', async (...source) => {
  expect(await fixesFor(source, ['a.md', '- `--port`\n'])).toEqual([expect.stringContaining('dry-run')]);
});

test('a type of a union goes by its tag too', async () => {
  const union = [
    'a.ts#type:T',
    "type A = { k: 'cat' };\ntype B = { k: 'dog' };\n«type C = { k: 'eel'; n: 1 };»\ntype T = A | B« | C»;",
  ];
  const labels = (more) => ['b.js', `const labels = { cat: 1, dog: 2${more} };`];
  expect(await fixesFor(union, labels(''))).toEqual([expect.stringContaining('eel')]);
  expect(await fixesFor(union, labels('«, eel: 3»'))).toEqual([]);
});

test("a PHP file's variables do not hide the keys that it returns", async () => {
  const text = "<?php\n$root = '/';\n$port = 1;\nreturn ['dir' => $root, 'port' => $port];";
  expect(await namesOf('a.php', text)).toEqual(['root port', 'dir port']);
  expect((await locate('a.php', text, 'config:port', { line: 4 })).lines).toEqual([4, 4]);
});
