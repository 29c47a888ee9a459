// The constants and variables that a value is built from. In each text, «old¦new» marks the edit.
import { describe, expect, test } from 'vitest';
import { memberChanges } from '../../src/symbols/member-changes.js';
import { effects, sidesOf } from '../support/edits.js';
import { locate } from '../support/source.js';

// prettier-ignore
describe('a value or a type includes the plain constants that it names', () => {
  effects('shape', [
    ['ts', 'config:B', "const A: Scope = '«a¦b»';\nexport const B = [A, 'c'];\nuse(A);"],
    ['ts', 'config:B', "const P = '«a¦b»';\nconst A = `${P}:read`;\nconst B = new Set([A]);"],
    ['ts', 'config:B', "const A = '«a¦b»';\nconst B = [{ id: A }];"],
    ['ts', 'config:B', "const A = '«a¦b»';\nconst B = { [A]: 1 };"],
    ['ts', 'config:B', "const A = '«a¦b»';\nconst B = [];\nB.push(A);"],
    ['ts', 'config:B', 'const MAX = «1¦2»;\nconst B = z.object({ a: z.string().max(MAX) });'],
    ['ts', 'config:B.port', 'const PORT = «1¦2»;\nconst B = { port: PORT };'],
    ['ts', 'type:B', "const A = '«a¦b»';\nenum B { One = A }"],
    ['ts', 'config:K.B', "class K { static A = '«a¦b»'; static B = [K.A]; }"],
    ['py', 'type:B', 'MAX = «1¦2»\nclass B(Model):\n  a = CharField(max_length=MAX)\n'],
    ['c', 'type:B', '#define MAX «1¦2»\nstruct B { char a[MAX]; };\n'],
    ['py', 'config:B', 'A = "«a¦b»"\nB = [(A, "Label")]\n'],
    ['py', 'config:K.B', 'class K:\n  A = "«a¦b»"\n  B = {A: 1}\n'],
    ['go', 'config:B', 'package p\nconst (\n\tA Scope = "«a¦b»"\n)\nvar B = []Scope{A}\n'],
    ['java', 'config:K.B', 'class K {\n static final String A = "«a¦b»";\n static final List<String> B = List.of(A);\n}'],
    ['java', 'type:B', 'class K {\n static final String A = "«a¦b»";\n enum B { ONE(A) }\n}'],
    ['cs', 'config:K.B', 'class K {\n const string A = "«a¦b»";\n static string[] B = { A };\n}'],
    ['kt', 'config:B', 'const val A = "«a¦b»"\nval B = listOf(A)\n'],
    ['swift', 'config:B', 'let a = "«a¦b»"\nlet B = [a]\n'],
    ['dart', 'config:B', "const a = '«a¦b»';\nconst B = [a];\n"],
    ['rb', 'config:B', 'A = :«a¦b»\nB = [A].freeze\n'],
    ['php', 'config:K.B', "<?php\nclass K { const A = '«a¦b»'; const B = [self::A]; }"],
    ['rs', 'config:B', 'const A: &str = "«a¦b»";\nconst B: &[&str] = &[A];'],
    ['c', 'config:B', '#define A "«a¦b»"\nconst char *B[] = { A };'],
    ['c', 'config:B', '#define A «1¦2»\n#define B (A + 1)\n'],
    ['kts', 'config:android.versionName', 'val v = "«1¦2»"\nandroid {\n  versionName = v\n}\n'],
    ['kts', 'config:android.versionName', 'val v = property("«a¦b»")\nandroid {\n  versionName = v\n}\n'],
    ['kts', 'config:dependencies', 'val v = "«1¦2»"\ndependencies {\n  api("a:b:$v")\n}\n'],
  ]);
  effects('body', [
    ['ts', 'config:B', 'const PORT = «1¦2»;\nconst B = { port: PORT };'],
    ['py', 'config:B', 'PORT = «1¦2»\nB = {"port": PORT}\n'],
  ]);
  effects('unchanged', [
    ['ts', 'config:B', "const a = «1¦2»;\nconst B = { a: 1, b: 'a', c: other.a /* a */ };"],
    ['ts', 'config:B', 'const A = «1¦2»;\nconst B = { run() { f(A); }, go: () => A };'],
    ['ts', 'config:B', 'function f() { const A = «1¦2»; }\nconst B = [A];'],
    ['ts', 'config:B', "enum E { A = 'a', C = '«c¦d»' }\nconst B = [E.A];"],
    ['ts', 'type:B', 'const A = «1¦2»;\nclass B { run() { return A; } }'],
    ['go', 'type:B', 'package p\nconst A = «1¦2»\ntype B struct{ A int }\n'],
    ['cs', 'type:B', 'class K {\n const int A = «1¦2»;\n class B { int C => A; }\n}'],
    ['py', 'config:B', 'a = «1¦2»\nB = f(a=1)\n'],
    ['kts', 'config:android.minSdk', 'val v = "«1¦2»"\nandroid {\n  versionName = v\n  minSdk = 1\n}\n'],
  ]);
});

// prettier-ignore
describe('a variable, a block or a stage includes the variables that it reads', () => {
  test.each([
    ['tf', 'config:local.b', 'locals {\n a = { A = 1«¦, X = 1» }\n b = merge(local.a, { B = 2 })\n}\n', ['X']],
    ['tf', 'config:local.b', 'locals {\n a = { A = 1«¦, X = 1» }\n b = { B = local.a }\n}\n', []],
    ['mk', 'config:B', 'A = a«¦ x»\nB = $(A) b\n', ['x']],
    ['mk', 'config:B', 'A = a.c«¦ x.c»\nB = $(A:.c=.o)\n', []],
    ['mk', 'method:all', 'A = a«¦ x»\nall: ${A}\nclean:\n\trm $(A)\n', ['x']],
    ['sh', 'config:B', 'A=(a«¦ x»)\nB=("${A[@]}" b)\n', ['x']],
    ['dockerfile', 'stage:b', 'FROM os AS a\n«¦ENV X=1\n»FROM a AS b\n', ['X']],
  ])('%s %s %j', async (extension, id, text, added) => {
    const [before, after] = await Promise.all(sidesOf(text).map((side) => locate(`a.${extension}`, side, id)));
    expect(memberChanges(before.members, after.members).map(({ name }) => name)).toEqual(added);
    expect(after.shape).not.toBe(before.shape);
  });
  effects('shape', [
    ['tf', 'config:db.main', 'locals {\n a = «1¦2»\n}\nresource "db" "main" {\n name = "x-${local.a}"\n}\n'],
    ['tf', 'config:local.b', 'variable "a" {\n default = «1¦2»\n}\nlocals {\n b = var.a + 1\n}\n'],
    ['sh', 'config:B', 'A=«1¦2»\nexport B="http://$A/x"\n'],
    ['dockerfile', 'stage:b', 'ARG V=«1¦2»\nARG IMAGE=node:$V\nFROM ${IMAGE} AS b\n'],
    ['dockerfile', 'stage:b', 'ARG V=«1¦2»\nFROM os AS b\nARG V\n'],
    ['dockerfile', 'config:B', 'FROM os\nARG A=«1¦2»\nENV B=${A}\n'],
  ]);
  effects('body', [
    ['mk', 'method:build', 'FLAGS = «-s¦-w»\nbuild:\n\tgo build $(FLAGS)\n'],
    ['sh', 'method:build', 'FLAGS=«-s¦-w»\nbuild() { go build $FLAGS; }\n'],
  ]);
  effects('unchanged', [
    ['tf', 'config:local.b', 'locals {\n a = «1¦2»\n b = local.elsewhere\n}\n'],
    ['mk', 'method:build', 'GO = «a¦b»\nbuild:\n\t$(GO) build\ntest:\n\t$(GO) test\n'],
    ['sh', 'config:B', "A=«1¦2»\nB='$A'\n"],
    ['dockerfile', 'stage:b', 'ARG V=«1¦2»\nFROM os:$V AS a\nFROM os AS b\nCOPY --from=a /a /b\n'],
    ['dockerfile', 'stage:a', 'ARG V=1\nFROM os:$V AS a\nFROM os AS b\n«¦ARG V\n»'],
  ]);
  effects('cosmetic', [['tf', 'config:local.b', 'variable "a" {\n default = 1\n description = "«a¦b»"\n}\nlocals {\n b = var.a\n}\n']]);
});

// prettier-ignore
describe('a node includes what defines its fields', () => {
  effects('shape', [
    ['py', 'type:B', 'CHOICES = [("a", "A")«¦, ("b", "B")»]\nclass B(Model):\n  s = CharField(choices=CHOICES)\n'],
    ['py', 'table:b', 'CHOICES = (\n  ("«a¦b»", "A"),\n)\nclass B(Model):\n  s = CharField(choices=CHOICES)\n'],
    ['ts', 'type:B', "const ALL = ['a'«¦, 'b'»];\nclass B { @Column({ enum: ALL }) s: string }"],
    ['ts', 'table:b', "const ALL = ['a'«¦, 'b'»] as const;\nconst b = pgTable('b', { s: text('s', { enum: ALL }) });"],
    ['ts', 'config:B', "const ALL = ['a'«¦, 'b'»];\nconst B = z.object({ s: z.enum(ALL) });"],
    ['rb', 'type:B', 'ALL = %w[a« ¦ b»].freeze\nclass B\n  validates :s, inclusion: { in: ALL }\nend\n'],
    ['prisma', 'table:B', 'type A {\n  x «Int¦String»\n}\nmodel B {\n  a A[]\n}\n'],
    ['cs', 'type:B', '[Owned] class A { public «int¦long» X { get; set; } }\nclass B { public A? Home { get; set; } }'],
  ]);
  effects('unchanged', [
    ['py', 'type:B', 'ALL = ["«a¦b»"]\nclass B:\n  def f(self):\n    return ALL\n'],
    ['ts', 'config:B', "const ALL = ['«a¦b»'];\nconst B = { all: ALL };"],
    ['prisma', 'table:B', 'model A {\n  x «Int¦String»\n}\nmodel B {\n  a A[]\n}\n'],
    ['cs', 'type:B', 'class A { public «int¦long» X { get; set; } }\nclass B { public A Home { get; set; } }'],
  ]);
});
