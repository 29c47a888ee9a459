import { casesFor } from './cases.js';

const { lines, members, edits } = casesFor('Cart.cs');
const text = `namespace Shop.Sales;
/// <summary>Not part of it.</summary>
[Table("baskets")]
public partial class Cart {
  public Cart(int id) {}
  [Key]
  public int Id { get; set; }
  int Size => 2;
  const int Max = 5;
  public void Add(Item item, params int[] counts) {}
  void IDisposable.Dispose() {}
  public static Cart operator +(Cart a, Cart b) => a;
}
public record Line(string Sku, int Count);
enum Plan { Free = 1,
#if PAID
  Pro,
#endif
}
class Result {}
class Result<T> {}`;
lines(text, {
  'type:Shop.Sales.Cart': [3, 13],
  'table:baskets': [3, 13],
  'method:Cart.Cart': [5, 5],
  'method:Cart.Id': [6, 7],
  'type:Cart.Max': [9, 9],
  'method:Cart.Dispose': [11, 11],
  'method:Cart.operator+': [12, 12],
  'type:Result@21': [21, 21],
});
members(text, {
  'type:Cart': ['field Id: int', 'field Size: int', 'field Max: int', 'method Add', 'method Dispose'],
  'type:Line': ['field Sku: string', 'field Count: int'],
  'type:Plan': ['value Free = 1', 'value Pro'],
  'method:Add': ['parameter item: Item', 'parameter counts: int[]'],
});
edits('type:A', (code) => `class A {\n${code}\n}`, {
  cosmetic: [
    ['int[] b = { 1, 2 };', '#region Data\nint[] b =\n{\n1,\n2,\n};\n#endregion'],
    ['string b = @"c";', 'string b = "c";'],
    ['string b = $"{c+d}";', 'string b = $"{c + d}";'],
    ['string b = """\n  c\n  """;', 'string b = """\n    c\n    """;'],
  ],
  body: [
    ['int B => 1;', 'int B => 2;'],
    ['int B { get { return 1; } }', 'int B { get { return 2; } }'],
    ['int B() => (c?.d).e;', 'int B() => c?.d.e;'],
  ],
  modified: [
    ['string b = @"\\n";', 'string b = "\\n";'],
    ['string b = $"{c}";', 'string b = "{c}";'],
    ['string b = $"{c:d e}";', 'string b = $"{c:d  e}";'],
    ['#if C\nint b;\n#endif', '#if D\nint b;\n#endif'],
    ['int[,] b;', 'int[] b;'],
    ['Type b = typeof(C<,>);', 'Type b = typeof(C<>);'],
  ],
});
lines(
  'class A {\n#if B\n  void C(Span d)\n#else\n  void C(int[] d)\n#endif\n  {\n  }\n  void E()\n#if B\n  { }\n#else\n  ;\n#endif\n}',
  {
    'method:A.C': [3, 8],
    'method:A.E': [9, 14],
  },
);
