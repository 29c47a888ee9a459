import { expect, test } from 'vitest';
import { locate } from '../support/source.js';
import { casesFor } from './cases.js';

const { lines, members, edits } = casesFor('internal/store/user.go');
const text = `package model

type User struct {
	ID, Age int64
	Script  string \`json:"custom_js"\`
	*Base
}
type (
	Status int
	Finder interface { Find(id int) error }
)

const (
	Open Status = iota
	Paid
)
const Limit = 5
func (s *Store[T]) Save(a, b int, rest ...string) {}
func (Cache) Save() {}
func (User) TableName() string { return "accounts" }
var labels = map[Status]string{
	Open: "open",
}
`;
lines(text, {
  'type:model.User': [3, 7],
  'type:client.User': undefined,
  'table:accounts': [3, 7],
  'type:Status': [9, 9],
  'method:Finder.Find': [10, 10],
  'type:Paid': [15, 15],
  'config:Limit': [17, 17],
  'method:(*Store).Save': [18, 18],
  'method:model.Cache.Save': [19, 19],
  'type:labels': [21, 23],
});
members(text, {
  'type:User': ['field ID: int64', 'field Age: int64', 'field Script: string = custom_js', 'field Base: Base'],
  'type:Status': ['value Open', 'value Paid'],
  'method:Store.Save': ['parameter a: int', 'parameter b: int', 'parameter rest: string'],
  'type:labels': ['key Open = open'],
});
const file = (code) => `package a\n${code}\n`;
edits('method:f', file, {
  cosmetic: [
    ['func f() (int) { a(1); b("c") }', 'func f() int {\n\ta(\n1,\n) // why\n\tb(`c`)\n}'],
    ['func f() { if (a) { b() } }', 'func f() { if a { b() } }'],
  ],
  body: [
    ['func f() { a("\\n") }', 'func f() { a(`\\n`) }'],
    ['func f() { a("b") }', "func f() { a('b') }"],
    ['func f() { return a() }', 'func f() { return\n a() }'],
    ['func f() { for a();; {} }', 'func f() { for ;;a() {} }'],
  ],
  shape: [['func f(a int) {}', 'func f(a int64) {}']],
});
edits('type:A', file, {
  shape: [
    ['type A struct { B int `json:"b"` }', 'type A struct { B int `json:"c"` }'],
    ['type A struct { B\n C }', 'type A struct { B C }'],
    ['type A int\nconst (\nB A = iota\nC\n)', 'type A int\nconst (\nB A = iota\nC\nD\n)'],
    ['type A int\nconst (\nB A = iota\nC\nD\n)', 'type A int\nconst (\nB A = iota\nD\nC\n)'],
    ['type A string\nconst B A = "b"', 'type A string\nconst B A = "c"'],
    ['const (\nB = iota\nA\n)', 'const (\nB = iota\nC\nA\n)'],
    ['//go:embed a.txt\nvar A string', '//go:embed b.txt\nvar A string'],
  ],
  unchanged: [['type A string\nconst (\nB A = "b"\nC = 1\n)', 'type A string\nconst (\nB A = "b"\nC = 2\n)']],
});

test('a group of constants may end a file that has no final line end', async () => {
  const text = 'package a\ntype Size int\nconst (\n\tSmall Size = 1\n\tLarge Size = 2\n)';
  expect((await locate('a.go', text, 'type:Size')).members.map(({ name }) => name)).toEqual(['Small', 'Large']);
});
