import { casesFor } from './cases.js';

const { lines, members, edits } = casesFor('Cart.swift');
const text = `/// Not part of it.
@MainActor
final class Cart {
    var id: Int = 1, note = #"a"b"#
    var size: Int { let local = 1; return local }
    #if DEBUG
    init(id: Int) { print(#function) }
    #endif
    func move(to place: Int) {}
    func move(by steps: Int) { if #available(iOS 13, *) {} }
}
enum Plan: String {
    case free = "f", pro
    case \`default\`(Int)
}
protocol Store { func save() }
let codes = ["a", "b"]
let rates = ["low": 1, .pro: 2]
extension Plan {
    func label() -> String { "" }
}
`;
lines(text, {
  'type:Cart': [2, 11],
  'field:Cart.note': [4, 4],
  'method:Cart.size': [5, 5],
  'field:local': undefined,
  'method:Cart.init': [7, 7],
  'method:Cart.move': [9, 10],
  'method:Cart.move(by:)': [9, 10],
  'type:Plan': [12, 15],
  'type:Plan.pro': [13, 13],
  'method:Store.save': [16, 16],
  'method:Plan.label': [20, 20],
});
members(text, {
  'type:Cart': ['field id: Int', 'field note', 'method size: Int', 'method move'],
  'type:Plan': ['value free = f', 'value pro', 'value default: (Int)', 'method label'],
  'method:move(to:)': ['parameter place: Int', 'parameter steps: Int'],
  'type:codes': ['value a', 'value b'],
  'type:rates': ['key low = 1', 'key pro = 2'],
});
edits('type:A', (code) => `struct A {\n${code}\n}\n`, {
  cosmetic: [
    ['func b() {\nlet c = d.e\n(f).g()\n}', 'func b() {\nlet c = d.e\n// why\n(f).g()\n}'],
    ['func b() { c(); d((1), [2]) }', 'func b() {\n c() // why\n /* then */\n d(1, [2,])\n}'],
    ['let b = """\n  c\n  """', 'let b = """\n      c\n      """'],
    ['#if X\nlet b = 1\n#endif', '  #if X // why\n  let b = 1\n  #endif'],
  ],
  body: [
    ['var b: Int { 1 }', 'var b: Int { 2 }'],
    ['func b() { c(#line) }', 'func b() { c(_line) }'],
    ['func b() { if #available(iOS 13, *) {} }', 'func b() { if #available(iOS 14, *) {} }'],
    ['func b() { c("\\(d) e") }', 'func b() { c("\\(d)  e") }'],
  ],
  shape: [
    ['let b = #"c"#', 'let b = #"d"#'],
    ['#if X\nlet b = 1\n#endif', '#if Y\nlet b = 1\n#endif'],
    ['}\nextension A {\nvar b: Int { 1 }', '}\nextension A: Codable {\nvar b: Int { 1 }'],
  ],
});

const inheriting = (field) => `class Base { var ${field} = 1 }\nclass A: Base {}\nclass B { var base: Base }\n`;
edits('type:A', inheriting, { shape: [['a', 'b']] });
edits('type:B', inheriting, { unchanged: [['a', 'b']] });
edits('type:a', ([one, other]) => `#if X\nlet a = ${one}\n#else\nlet a = ${other}\n#endif\n`, {
  shape: [['12', '21']],
});
edits('method:a', (sql) => `private let sql = "${sql}"\nfunc a() { run(sql) }\n`, { body: [['b', 'c']] });

// The grammar rejects these.
edits('type:A', (code) => `class A {\n${code}\n}\n`, {
  cosmetic: [
    ['nonisolated(unsafe) var b = c(())', '// why\nnonisolated(unsafe) var b = c(\n()\n)'],
    ['typealias B = C & D', 'typealias B = C // why\n  & D'],
    ['init<B, C>() where B: D, C: E {}', 'init<B, C>()\nwhere B: D,\n // why\n C: E\n{}'],
    ['func b() { if let c = try await d() { e } }', 'func b() {\n if let c = try await d() {\n // why\n e\n }\n}'],
  ],
  shape: [
    ['nonisolated(unsafe) var b = 1', 'var b = 1'],
    ['// where a: b,\nvar c = 1', '// where a: b,\nvar c = 2'],
    ['func b() throws(C) {}', 'func b() throws(D) {}'],
    ['func b(c: sending D) {}', 'func b(c: D) {}'],
  ],
});
edits('field:A.b', (start) => `class A {\n  ${start}var b = 1\n}\n`, { shape: [['nonisolated(unsafe) ', '']] });
