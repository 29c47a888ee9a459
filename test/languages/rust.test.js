import { casesFor } from './cases.js';

const { lines, members, edits } = casesFor('src/money.rs');
const text = `/// Not part of it.
#[derive(Debug)]
// Nor this.
#[diesel(table_name = schema::wallets)]
pub struct Money<T> { pub cents: T }
enum Status { Open = 1, Paid(u8) }
impl<T> Money<T> {
    const ZERO: u8 = 0;
    #[inline]
    pub fn add(&mut self, other: &Self) {}
}
impl<T> fmt::Display for Money<T> { fn fmt(&self) {} }
impl<T> fmt::Debug for Money<T> { fn fmt(&self) {} }
trait Store { fn save(&self); }
mod tax { pub fn add() {} }
macro_rules! cents { () => {}; }
diesel::table! {
    orders (id) { id -> Int4, }
}
struct Id(u64);
`;
lines(text, {
  'type:Money': [2, 5],
  'table:wallets': [2, 5],
  'type:Status::Paid': [6, 6],
  'type:Money::ZERO': [8, 8],
  'method:Money::add': [9, 10],
  'method:Money.Display.fmt': [12, 12],
  'method:Money.fmt@13': [13, 13],
  'method:Store.save': [14, 14],
  'method:tax::add': [15, 15],
  'method:cents!': [16, 16],
  'table:orders': [17, 19],
});
members(text, {
  'type:Money': ['field cents: T'],
  'type:Status': ['value Open = 1', 'value Paid: (u8)'],
  'type:Id': ['field 0: u64'],
  'method:Money.add': ['parameter other: &Self'],
});
edits('method:f', (code) => `fn f() { ${code} }`, {
  cosmetic: [
    ['a(1, 2)', '/* why */ a(\n1,\n2,\n)'],
    ['vec![1, 2]', 'vec![\n1,\n2,\n]'],
    ['assert!(a(|b| b + 1))', 'assert!(a(|b| { b + 1 }))'],
    ['a(|b| b + 1)', 'a(|b| { b + 1 })'],
    ['a(|b| if b { 1 } else { 2 })', 'a(|b| { if b { 1 } else { 2 } })'],
    ['match a { 1 => b(), _ => return, }', 'match a { 1 => { b() } _ => { return; } }'],
    ['a("b c")', 'a("b \\\n   c")'],
    ['a("b\\"")', 'a(r#"b""#)'],
  ],
  body: [
    ['a()', 'a();'],
    ['a(|b| { c() })', 'a(|b| { c(); })'],
    ['match a { _ => b() }', 'match a { _ => { b(); } }'],
    ['a((b,))', 'a((b))'],
    ['m!((b,))', 'm!((b))'],
    ['(a.b)()', 'a.b()'],
    ['a("\\n")', 'a(r"\\n")'],
    ['a("b")', 'a(b"b")'],
    ["a(' ')", "a('\t')"],
    ['m!(a; b)', 'm!(a, b)'],
    ['m!(a && b)', 'm!(a & &b)'],
  ],
});
edits('method:m', (code) => `macro_rules! m { ${code} }`, {
  modified: [
    ['($($a:expr),*) => {}', '($($a:expr);*) => {}'],
    ['($($a:expr),*) => {}', '($($a:expr)*) => {}'],
    ['($a:expr,) => {}', '($a:expr) => {}'],
    ['() => { $($a,)* }', '() => { $($a)* }'],
    ['() => { $($a)|* }', '() => { $($a)|+ }'],
  ],
});
lines('table! {\n  use sql::{A, B};\n  /// Sales (net).\n  shop.orders (id) { id -> A, }\n}', {
  'table:orders': [1, 5],
});
