import { describe } from 'vitest';
import { casesFor } from './cases.js';

describe('C', () => {
  const { lines, members, edits } = casesFor('cart.c');
  const text = `#define LIMIT 5
#define MAX(a, b) /* the larger */ \\
  ((a) > (b) ? (a) : (b))
typedef struct cart_s cart_t;
static int total(cart_t *new);

struct cart_s { int id; char *tags[4]; void (*drop)(int); union { int a; }; };
typedef enum {
  OPEN = 1, PAID
} status;
static int
total(cart_t *new) {
#ifdef FAST
  if (a) {
#else
  if (b) {
#endif
  }
}
CART_API char *name(void) { return 0; }
const char *labels[] = { "open" };`;
  lines(text, {
    'type:LIMIT': [1, 1],
    'method:MAX': [2, 3],
    'type:cart_s': [7, 7],
    'type:status': [8, 10],
    'type:status.PAID': [9, 9],
    'method:total': [11, 19],
    'method:name': [20, 20],
    'type:labels': [21, 21],
  });
  members(text, {
    'type:cart_t': ['field id: int', 'field tags: char*[4]', 'field drop: void(*)(int)', 'field a: int'],
    'type:status': ['value OPEN = 1', 'value PAID'],
    'method:total': ['parameter new: cart_t*'],
  });
  edits('method:f', (code) => `${code}\n`, {
    cosmetic: [
      ['#define f(a) a+1 // why', '#  define f(a) \\\n  a + /* one */ 1'],
      ['int f() { if (a) return (1); }', 'int\nf()\n{\n  if (a) {\n    return 1;\n  }\n}'],
      ['void f() { a("b c"); }', 'void f() { a("b "\n"c"); }'],
      ['void f() {\n#if A\nb();\n#endif\n}', 'void f() {\n#  if A // why\n  b();\n#  endif /* A */\n}'],
    ],
    modified: [
      ['#define f(a)', '#define f (a)'],
      ['#define f(a) (a) + 1', '#define f(a) a + 1'],
      ['#define f(a) b(a);', '#define f(a) b(a)'],
      ['#define f(a) "b c"', '#define f(a) "b  c"'],
      ['#define f(a) "http://b"', '#define f(a) "http://c"'],
      ['#define f(a) a /* why */ + 1', '#define f(a) a /* why */ + 2'],
      ['#define f(a) a \\\n + 1', '#define f(a) a\n + 1'],
      ['void f() {\n#if A\nb();\n#endif\n}', 'void f() {\n#if !A\nb();\n#endif\n}'],
      ['void f() {\n#if A\nb();\n#endif\nc();\n}', 'void f() {\n#if A\nb();\nc();\n#endif\n}'],
      [
        'void f() {\n#if A\nif (a) {\n#else\nif (b) {\n#endif\n}\n}',
        'void f() {\n#if A\nif (a) {\n#else\nif (c) {\n#endif\n}\n}',
      ],
      ['void f() { a("\\x4" "1"); }', 'void f() { a("\\x41"); }'],
      ['void f() { a("b"); }', 'void f() { a(L"b"); }'],
      ['void f() { a("b"); }', "void f() { a('b'); }"],
      ['void f() { while (a); b(); }', 'void f() { while (a) b(); }'],
      ['OLD_API int f() {}', 'NEW_API int f() {}'],
    ],
  });
});

describe('C++', () => {
  const { lines, members, edits } = casesFor('cart.cc');
  const text = `namespace shop::sales {
template <class T>
class SHOP_EXPORT Cart : public Base {
 public:
  Cart() : size_(0) {}
  ~Cart();
  const T& At(int index) const;
  bool operator ==(const Cart& other) const { return true; }
  operator bool() const { return true; }
 private:
  int size_ ABSL_GUARDED_BY(lock_);
};

template <class T>
const T& Cart<T>::At(int index) const {
}
enum class Plan : int { kFree, kPro };
using Id = int;
}  // namespace shop::sales
TEST(Cart, Empty) {}
TEST(Cart, Full) {}`;
  lines(text, {
    'type:shop::sales::Cart': [2, 12],
    'method:Cart::Cart': [5, 5],
    'method:Cart::~Cart': [6, 6],
    'method:Cart::operator==': [8, 8],
    'method:Cart::operator bool': [9, 9],
    'type:Cart::size_': [11, 11],
    'method:Cart::At': [14, 16],
    'type:Id': [18, 18],
    'method:Cart.Full': [21, 21],
  });
  members(text, { 'type:Plan': ['value kFree', 'value kPro'], 'method:At': ['parameter index: int'] });
  edits('type:A', (code) => `struct A { ${code} };`, {
    cosmetic: [['B<C<int> > d;', 'B<C<int>> d;']],
    body: [['A() : b(1) {}', 'A() : b(2) {}']],
    shape: [
      ['int b GUARDED_BY(c);', 'int b GUARDED_BY(d);'],
      ['S b = R"(\\n)";', 'S b = "\\n";'],
      ['int B() const;', 'int B();'],
    ],
  });
});
