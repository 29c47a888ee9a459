import { describe, expect, test } from 'vitest';
import { effectOf, locate } from '../support/source.js';

// Each file has three methods in a class, or the nearest thing. FAULT marks a line in the first and in the last.
const braces = (head, method, tail = '}') =>
  [
    head,
    ...['first', 'total', 'last'].map(
      (name) => `  ${method(name)} {\n    ${name === 'total' ? 'sum(1);' : 'FAULT'}\n  }\n`,
    ),
    tail,
  ].join('\n');
const FILES = {
  'a.ts': braces('class Cart {', (name) => `@log\n  ${name}(): void`),
  'a.tsx': braces('export class Cart {', (name) => `${name}()`),
  'a.js': braces('const Cart = {', (name) => `${name}()`, '};').replaceAll('  }\n', '  },\n'),
  'a.java': braces('package a;\nclass Cart\n    extends Base {', (name) => `@Log\n  void ${name}()`),
  'a.cs': braces('class Cart\n{', (name) => `[Log]\n  void ${name}()\n `),
  'a.php': braces('<?php\nclass Cart\n{', (name) => `function ${name}()`),
  'a.rs': braces('impl Cart {', (name) => `#[log]\n  fn ${name}()`),
  'a.cc': braces('namespace shop {\nclass Cart {\n public:', (name) => `void ${name}()`, '};\n}  // namespace shop'),
  'Cart.c': braces('#include <a.h>', (name) => `void ${name}()`, '').replace(/^ {2}/gm, ''),
  'a.go': braces('package a', (name) => `func (c *Cart) ${name}()`, '').replace(/^ {2}/gm, ''),
  'a.kt': braces('class Cart(id: Int) :\n  Base(id) {', (name) => `@[Log Keep]\n  fun ${name}()`),
  'a.swift': braces('struct Cart {', (name) => `func ${name}()\n  -> Int\n `),
  'a.dart': braces('class Cart {', (name) => `@log\n  void ${name}()`),
  'a.py':
    'class Cart:\n  def first(self):\n    FAULT\n\n  @log\n  def total(self):\n    sum(1)\n\n  def last(self):\n    FAULT\n',
  'a.rb':
    'class Cart\n  def first\n    FAULT\n  end\n\n  def total\n    sum(1)\n  end\n\n  def last\n    FAULT\n  end\nend\n',
};
const FAULTS = [
  'call(1,',
  'x = [1,',
  'if (x) {',
  'x = "open',
  "x = 'open",
  'x = `open',
  'x = """open',
  '/* open',
  '}',
  ')',
  'if x',
  'x = a |> b <~ c;',
];
const filled = (text, first, last) => text.replace('FAULT', first).replace('FAULT', last);

describe.each(Object.entries(FILES))('%s', (path, text) => {
  const sound = filled(text, 'ok();', 'ok();');
  test.each(FAULTS)('%s before or after a method leaves it as it was', async (fault) => {
    for (const broken of [filled(text, fault, 'ok();'), filled(text, 'ok();', fault)]) {
      expect(await effectOf(path, sound, broken, 'method:Cart.total')).toBe('unchanged');
      expect(await effectOf(path, sound, broken.replace('sum(1)', 'sum( 1 )'), 'method:Cart.total')).toBe('cosmetic');
      expect(await effectOf(path, sound, broken.replace('sum(1)', 'sum(2)'), 'method:Cart.total')).toBe('body');
    }
  });

  test.each(FAULTS)('%s still counts for the method that it is in', async (fault) => {
    const [before, after] = [`${fault} one`, `${fault} two`].map((line) => filled(text, line, 'ok();'));
    // A closing brace ends the method, wherever it stands.
    const id = fault === '}' ? 'method:Cart.total' : 'method:Cart.first';
    expect(await effectOf(path, before, after, id)).toMatch(fault === '}' ? /unchanged/ : /body|shape/);
  });

  test('a method that is never closed does not take in the next', async () => {
    const broken = sound.replace(/^ *(?:\},?|end)\n/m, '');
    expect(await effectOf(path, sound, broken, 'method:Cart.total')).toBe('unchanged');
  });
});

test('the methods of a class that is never closed are found', async () => {
  const text = 'class Cart {\n  total() {\n    sum(1);\n  }\n\nexport function after() {}\n';
  expect((await locate('a.ts', text, 'method:Cart.total')).lines).toEqual([2, 4]);
  expect((await locate('a.ts', text, 'method:after')).lines).toEqual([6, 6]);
});

test('every overload is kept', async () => {
  const text = 'class A {\n  void f() {}\n  void g() {\n    FAULT\n  }\n  void f(int a) {}\n}\n';
  expect(await effectOf('A.java', filled(text, ''), filled(text, 'g("'), 'method:A.f')).toBe('unchanged');
});

test('text at the margin does not split the function that holds it', async () => {
  const text = 'function query() {\n  return `\nSELECT (\nFROM a\n`;\n}\nfunction other() {\n  FAULT\n}\n';
  expect(await effectOf('a.ts', filled(text, ''), filled(text, 'if (a) {'), 'method:query')).toBe('unchanged');
});

test('a stray brace after a function is no part of it', async () => {
  const text = 'function a() {\n  b();\n}\n';
  expect(await effectOf('a.ts', text, `${text}}\n`, 'method:a')).toBe('unchanged');
});

test('the markers of a merge conflict elsewhere change nothing', async () => {
  const text = 'function a() {\nFAULT\n}\nfunction b() {\n  c();\n}\n';
  const conflict = '<<<<<<< HEAD\n  if (x) {\n=======\n  if (y) {\n>>>>>>> other\n  }';
  expect(await effectOf('a.ts', filled(text, ''), filled(text, conflict), 'method:b')).toBe('unchanged');
});

test.each([
  ['a return type on its own line', 'static const char *\nname(void) {\n}\n', 'method:name', [1, 3]],
  ['a macro of several lines', '#define A \\\n  do { \\\n  } while (0)\n\nstruct b { int c; };\n', 'type:b', [5, 5]],
])('%s is not taken for the error', async (_, text, id, lines) => {
  expect((await locate('a.c', `${text}void other() {\n  call(1,\n}\n`, id)).lines).toEqual(lines);
});

test.each([
  ['a.rs', '/*!\nProse, at the margin.\n*/\nfn a() {\n  FAULT\n}\nfn total() {}\n', 'total'],
  [
    'a.php',
    '<?php\nclass A {\n  function a() {\n    b(<<<T\nIt is {\nT\n    );\n    FAULT\n  }\n  function total() {}\n}\n',
    'A.total',
  ],
  ['a.py', 'class A:\n  def a(self):\n    b = """\n+--+\n"""\n    FAULT\n  def total(self): pass\n', 'A.total'],
  ['a.c', '#if A\nvoid a() {\n  FAULT\n}\n#else\nvoid total() {}\n#endif\n', 'total'],
  ['a.h', 'namespace a {\nvoid total(B b = {});\nvoid c(\n    FAULT\n    );\nvoid d(\n    int e);\n}\n', 'a.total'],
])('an awkward layout in %s does not mislead the repair', async (path, text, name) => {
  expect(await effectOf(path, filled(text, ''), filled(text, 'call(1,'), `method:${name}`)).toBe('unchanged');
});

test.each([
  ['a.ts', 'export class A<in out T> {\n  b() { c(1) }\n}\n'],
  ['a.ts', 'export type * from "d";\nimport defer * as e from "f";\nclass A {\n  b() { c(1) }\n}\n'],
  ['a.ts', 'class A {\n  b() {\n    d |> e(%);\n    c(1)\n  }\n}\n'],
  ['a.py', 'class A[T = int]:\n  def b(self):\n    c(1)\n'],
  ['a.py', 'class A:\n  def b(self):\n    d()\n    lazy import e; c(1)\n'],
  ['a.py', 'class A:\n  def b[T = int](self):\n    c(1)\n'],
  ['a.java', 'import module java.base;\nvalue class A {\n  void b() { c(1); }\n}\n'],
  ['a.cs', 'static class A {\n  extension(string d) {\n    void b() { c(1); }\n  }\n}\n'],
  ['a.rs', 'impl const D for A {\n  fn b() { c(1) }\n}\n'],
  ['a.go', 'package a\nfunc (A) b[T any]() {\n\tc(1)\n}\n'],
  ['a.php', '<?php\nclass A {\n  function b() {\n    $d |> e(...);\n    c(1);\n  }\n}\n'],
  ['a.cc', 'struct A {\n  void b(this A& self) pre(d) {\n    c(1);\n  }\n};\n'],
])('syntax newer than the grammar does not hide an edit in %s: %j', async (path, text) => {
  expect(await effectOf(path, text, text.replace('c(1)', 'c(2)'), 'method:A.b')).toMatch(/body|shape/);
  expect(await effectOf(path, text, `${text}\n${path.endsWith('py') ? '#' : '//'} why\n`, 'method:A.b')).toBe(
    'unchanged',
  );
});
