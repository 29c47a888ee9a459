import { casesFor } from './cases.js';

const { lines, members, edits } = casesFor('shop/models.py');
const text = `LIMIT = 5
Mode = Literal["fast", "safe"]
@dataclass
class Line:
    sku: str
    count: int = 1
    @property
    def price(self): ...
    @price.setter
    def price(self, value): ...
    # Not part of it.
class Status(str, Enum):
    OPEN = "open"
    PAID = auto()
class Order(models.Model):
    total = models.IntegerField(default=0)  # cents
class Invoice(Base):
    __tablename__ = "bills"
    id: Mapped[int] = mapped_column()
class Refund(models.Model):
    class Meta:
        db_table = "paybacks"
class OrderSerializer(Serializer):
    class Meta:
        fields = ["id", "total"]
async def pay(order, *rest, dry: bool = False, **options):
    local = 1
    def price(): ...
events = Table("event_log", metadata, Column("id", Integer))
SETTINGS = {"db": {"port": 1},
    "cache": {"port": 2}}
type Pair[T] = tuple[T, T]
`;
lines(text, {
  'config:LIMIT': [1, 1],
  'type:Line': [3, 10],
  'method:Line.price': [7, 10],
  'method:pay.price': [28, 28],
  'method:models.pay': [26, 28],
  'table:shop_order': [15, 16],
  'table:orders': [15, 16],
  'table:public.bills': [17, 19],
  'table:paybacks': [20, 22],
  'table:event_log': [29, 29],
  'config:cache.port': [31, 31],
  'type:Pair': [32, 32],
  'type:local': undefined,
});
members(text, {
  'type:Mode': ['value fast', 'value safe'],
  'type:Line': ['field sku: str', 'field count: int', 'method price'],
  'type:Status': ['value OPEN = open', 'value PAID'],
  'type:Order': ['field total: models.IntegerField(default=0)'],
  'type:Invoice': ['field id: Mapped[int]'],
  'type:OrderSerializer': ['field id', 'field total'],
  'method:pay': ['parameter order', 'parameter rest', 'parameter dry: bool', 'parameter options'],
  'table:event_log': ['column id: Integer'],
});
edits('method:f', (code) => `def f():\n  ${code.replaceAll('\n', '\n  ')}\n`, {
  cosmetic: [
    ['a(1, 2)', '# why\na(\n 1,\n 2,  # second\n)'],
    ['if a:\n  b()', 'if (a):\n        b()'],
    ['if a: b(); c()', 'if a:\n  b()\n  c()'],
    ['a = b + \\\n c', 'a = (b\n + c)'],
    ['return a, b', 'return (a, b,)'],
    ['return a,', 'return (a,)'],
    ['for (a, b) in c: pass', 'for a, b in c: pass'],
    [`a(f'{b} c', u'd', R'e')`, 'a(f"{b} c", "d", "e")'],
    ['"""Adds up.\n\n      Twice. """', "'''\nAdds up.\n\nTwice.\n'''"],
    ['from a import b, c', 'from a import (b, c,)'],
    ['a(0XFF, 1., 1E5)', 'a(0xff, 1.0, 1e5)'],
  ],
  body: [
    ['if a:\n  b()\n  c()', 'if a:\n  b()\nc()'],
    ['if a:\n  if b:\n    c()\n  else:\n    d()', 'if a:\n  if b:\n    c()\nelse:\n    d()'],
    ['return a', 'return\na'],
    ['a = (b,)', 'a = (b)'],
    ['a = b,', 'a = b'],
    ['a, = b', 'a = b'],
    ['a[b,]', 'a[b]'],
    ['a((b, c))', 'a(b, c)'],
    ['a(((b,),))', 'a((b,))'],
    ['a = ()', 'a = ((),)'],
    ['a(r"\\n")', 'a("\\n")'],
    ['a(r"b")', 'a("rb")'],
    ['a(b"c")', 'a("c")'],
    ['a(f"{b}")', 'a("{b}")'],
    ['a(f"{{b}}")', 'a("{{b}}")'],
    ['a(f"{b=}")', 'a(f"{b = }")'],
    ['a(f"{b:>5}")', 'a(f"{b: >5}")'],
    ['a("b", "c")', 'a("b" "c")'],
    ['a = """\n b"""', 'a = """\n  b"""'],
    ['a("# b")', 'a("# c")'],
    ['a(1)', 'a(1.0)'],
    ['(a < b) < c', 'a < b < c'],
    ['a // b', 'a // c'],
    ['"""Adds up."""', '"""Takes away."""'],
  ],
});
edits('type:A', (code) => `class A:\n  ${code}\n`, {
  body: [
    ['def b(self): return 1', 'def b(self): return 2'],
    ['"One."\n  b: int', '"Two."\n  b: int'],
    ['b: int', '"Documented."\n  b: int'],
  ],
  shape: [
    ['b: int', 'b: str'],
    ['def b(self): pass', 'def b(self, c): pass'],
    ['def b(self): pass', '@cache\n  def b(self): pass'],
  ],
});
