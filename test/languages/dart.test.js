import { casesFor } from './cases.js';

const { lines, members, edits } = casesFor('cart.dart');
const text = `library;
/// Not part of it.
@immutable
class Cart {
  @JsonKey(name: 'n')
  final List<int>? ids, more;
  const Cart(this.ids, {required int seed});
  factory Cart.empty() => Cart([]);
  @override
  // Between.
  int total(int tax) {
    int inner() => 1;
    return tax;
  }
  bool operator ==(Object other) => true;
}
enum Plan { @JsonValue('f') free, pro }
extension Labels on Plan {
  String get label => '';
}
typedef Carts = List<Cart>;
@internal
const Map<String, int> rates =
    {'low': 1, Plan.pro: 2};
final codes = ['a', "b"];
void main() {}
`;
lines(text, {
  'type:Cart': [3, 16],
  'field:Cart.more': [5, 6],
  'method:Cart.Cart': [7, 7],
  'method:Cart.constructor': [7, 7],
  'method:Cart.empty': [8, 8],
  'method:Cart.total': [9, 14],
  'method:Cart.operator==': [15, 15],
  'type:Plan.pro': [17, 17],
  'method:Labels.label': [19, 19],
  'method:Plan.label': [19, 19],
  'type:Carts': [21, 21],
  'type:rates': [22, 24],
  'type:codes': [25, 25],
  'method:main': [26, 26],
});
members(text, {
  'type:Cart': ['field ids: List<int>?', 'field more: List<int>?', 'method total'],
  'method:Cart.Cart': ['parameter ids', 'parameter seed: int'],
  'type:Plan': ['value free = f', 'value pro'],
  'type:rates': ['key low = 1', 'key pro = 2'],
  'type:codes': ['value a', 'value b'],
});
edits('method:A.b', (code) => `class A {\n${code}\n}\n`, {
  cosmetic: [
    ["b({c}) { if (c) d('e', [(1)]); }", 'b({\nc,\n}) {\n // why\n if (c) {\n d("e", [1,],);\n }\n}'],
    ["b() => 'it\\'s';", 'b() => "it\'s";'],
  ],
  body: [
    ['b() => 1;', 'b() => 2;'],
    ["b() => '\\n';", "b() => r'\\n';"],
    ["b() => '$c';", "b() => r'$c';"],
    ["b() => 'c' 'd';", "b() => 'c' ' d';"],
    ['b() => (1,);', 'b() => (1);'],
  ],
  shape: [
    ['b(int c) {}', 'b(int? c) {}'],
    ['@a\nb() {}', '@c\nb() {}'],
  ],
  unchanged: [['b() {}\nc() => 1;', 'b() {}\nc() => 2;']],
});
edits('method:A.b', (code) => `class A {\nb() => f(${code});\n}\n`, {
  cosmetic: [["'c '\n  'd'", '"c "\n      // why\n      "d"']],
});

const inheriting = (field) => `mixin M { int ${field} = 1; }\nclass A extends Object with M {}\nclass B { M? m; }\n`;
edits('type:A', inheriting, { shape: [['a', 'b']] });
edits('type:B', inheriting, { unchanged: [['a', 'b']] });
edits('type:P', (label) => `enum P { a }\nextension L on P { get label => '${label}'; }\n`, { body: [['b', 'c']] });
edits('method:a', (sql) => `const _sql = '${sql}';\nvoid a() => run(_sql);\n`, { body: [['b', 'c']] });
members("const a = ['a'];\nconst b = [...a, 'b'];\n", { 'type:b': ['value b', 'value a'] });

const sealed = (more) => `sealed class S {}\nclass A extends S {}\n${more}\n`;
edits('type:S', sealed, { shape: [['', 'class B implements S {}']], unchanged: [['', 'class B {}']] });
edits('type:A', sealed, { unchanged: [['', 'class B extends S {}']] });
edits('method:a', (code) => `a() => ${code};\nb() {}\n`, {
  cosmetic: [['switch (c) { .d => {?e: 1} }', 'switch (c) {\n // why\n .d => {\n ?e: 1,\n },\n}']],
  body: [['{?e: 1}', '{e: 1}']],
});
