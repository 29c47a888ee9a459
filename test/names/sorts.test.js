// Names that are not like the others of their list. In each text, «this» is added by the change and ‹this› removed.
import { describe, expect, test } from 'vitest';
import { fixesFor } from './support.js';

const client = (more = '') => ['u.ts#type:U', `interface U { id: number; name: string; age: number;${more} }`];
const insert = (more = '') => [
  'r.go#method:Add',
  `package p\nfunc Add() { db.Exec("INSERT INTO u (id, name, age${more}) VALUES (1)") }\n`,
];
const table = ['s.sql#table:u', 'CREATE TABLE u (id int, name text, age int);'];

const TYPES = {
  java: (more) => `class U { int id; String name; int age;\n${more}\n}`,
  cs: (more) =>
    `class U { public int Id { get; set; } public string Name { get; set; } public int Age { get; }\n${more}\n}`,
  swift: (more) => `struct U {\n let id: Int\n let name: String\n let age: Int\n${more}\n}`,
  dart: (more) => `class U {\n final int id;\n final String name;\n final int age;\n${more}\n}`,
  kt: (more) => `class U(val id: Int, val name: String, val age: Int) {\n ${more}\n}\n`,
  go: (more) =>
    `package p\ntype U struct {\n ID int \`json:"id"\`\n Name string \`json:"name"\`\n Age int \`json:"age"\`\n${more}\n}\n`,
  rs: (more) => `struct U { id: u8, name: String, age: u8,\n${more}\n}`,
  php: (more) => `<?php class U { public $id; public $name; public $age;\n${more}\n}`,
  rb: (more) => `class U\n attr_reader :id, :name, :age\n${more}\nend\n`,
  py: (more) => `class U:\n  id: int\n  name: str\n  age: int\n  ${more}\n`,
  cpp: (more) => `struct U { int id; char name; int age;\n${more}\n};`,
  ts: (more) => `class U { id = 1; name = ''; age = 1;\n${more}\n}`,
};
const demands = async (extension, more, partner) =>
  (await fixesFor([`a.${extension}#type:U`, TYPES[extension](more)], partner)).length;

// prettier-ignore
describe('a field that is not like the others', () => {
  test.each([
    ['java', 'private static final long serialVersionUID = 1L;'],
    ['java', 'transient int hash;'],
    ['java', '@Ignore int hash;'],
    ['java', '@JsonIgnore @Transient int hash;'],
    ['cs', 'public const int Max = 1;'],
    ['cs', 'public static int Max { get; } = 1;'],
    ['cs', '[JsonIgnore] public int Twice => Age * 2;'],
    ['swift', 'static let max = 1'],
    ['dart', 'static const max = 1;'],
    ['kt', 'val full: String get() = name'],
    ['kt', 'val full: String\n    get() { return name }'],
    ['kt', 'val full by lazy { name }'],
    ['kt', '@Transient val hash = 1'],
    ['kt', 'private var cache = 1'],
    ['go', 'mu sync.Mutex'],
    ['go', 'sync.Mutex'],
    ['go', 'Hash string `json:"-" db:"-"`'],
    ['php', 'const MAX = 1;'],
    ['php', 'public static $count;'],
    ['rb', 'MAX = 1'],
    ['py', 'MAX = 1'],
    ['py', 'limit: ClassVar[int] = 1'],
    ['cpp', 'static constexpr int max = 1;'],
    ['ts', 'static readonly max = 1;'],
  ])('is demanded of no partner: %s %j', async (extension, code) => {
    for (const partner of [client(), insert(), table]) expect(await demands(extension, `«${code}»`, partner)).toBe(0);
  });

  test.each([
    ['go', 'Hash string `json:"-"`'],
    ['java', '@JsonIgnore private String hash;'],
    ['kt', '@get:JsonIgnore val hash = 1'],
    ['cs', '[Required, JsonIgnore] public string Hash { get; set; }'],
    ['rs', '#[serde(default, skip)]\n/// Secret.\nhash: String,'],
    ['dart', '@JsonKey(includeToJson: false)\n final String hash;'],
    ['py', 'hash: str = Field(exclude=True)'],
  ])('is kept from a client, but may be a column: %s %j', async (extension, code) => {
    const counts = [client(), insert(), table].map((partner) => demands(extension, `«${code}»`, partner));
    expect(await Promise.all(counts)).toEqual([0, 1, 1]);
  });

  test.each([
    ['go', 'Total int `json:"total" gorm:"-"`'],
    ['java', '@Transient int total;'],
    ['cs', '[NotMapped] public int Total { get; set; }'],
    ['cs', 'public int Total => Age * 2;'],
  ])('is no column, but reaches a client: %s %j', async (extension, code) => {
    const counts = [client(), insert(), table].map((partner) => demands(extension, `«${code}»`, partner));
    expect(await Promise.all(counts)).toEqual([1, 0, 0]);
  });

  test.each([
    ['java', '@Doc("static") final int total = 1;'],
    ['cs', '[JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] public int Total { get; set; }'],
    ['rs', '#[serde(skip_serializing_if = "none")]\ntotal: u8,'],
    ['go', 'Total int `json:"-" yaml:"total"`'],
    ['kt', 'var total = 1\n    get() = field'],
    ['cpp', 'const int total;'],
    ['dart', 'final total = const [];'],
  ])('only looks so: %s %j', async (extension, code) => {
    expect(await demands(extension, `«${code}»`, client())).toBe(1);
  });

  const hidden = 'Hash string `json:"-"`\n«Salt string `json:"-"`»';
  test.each([
    ['the partner has others of its sort', 'go', hidden, client('hash: string'), 1],
    ['a query leaves out the others', 'go', hidden, insert(), 0],
    ['it becomes ordinary', 'go', 'Hash string `json:"‹-›«hash»"`', client(), 1],
    ['it is hidden, and leaves the partner', 'go', 'Hash string `json:"«-»‹hash›"`', client('‹hash: string›'), 0],
    ['the partner loses it', 'go', 'Hash string `json:"-"`', insert('‹, hash›'), 1],
    ['a PHP field joins a constant', 'php', 'const MAX = 1; «public $total;»', client(), 1],
    ['a Ruby field joins a constant', 'rb', 'MAX = 1\n«attr_reader :total»', client(), 1],
  ])('%s', async (_, extension, code, partner, count) => {
    expect(await demands(extension, code, partner)).toBe(count);
  });
});

const list = (...names) => ['a.md', names.map((name) => `- \`${name}\`\n`).join('')];
const variables = 'variable "region" {}\nvariable "zone" {}\n';
const tfvars = ['a.tfvars', 'region = 1\nzone = 1\n'];
const strings = (more) => `<resources><string name="yes">Y</string><string name="no">N</string>${more}</resources>`;

// prettier-ignore
test.each([
  ['A.java#type:A', 'class A { static final int RED = 1, BLUE = 2«, PINK = 3»; }', list('RED', 'BLUE'), 1],
  ['A.java#type:A', 'class A { static final int RED = 1, BLUE = 2«, PINK = 3»; }', list(), 1],
  ['A.java#type:A', 'class A { static final int RED = 1, BLUE = 2«, PINK = 3»; int code«, size»; }', list('RED', 'BLUE'), 1],
  ['a.go#type:A', 'package p\ntype A struct {\n red, blue«, pink» int\n}\n', list('red', 'blue'), 1],
  ['a.py#type:A', 'class A:\n  HOST: str\n  PORT: int\n«  DEBUG = True\n»', list('HOST', 'PORT'), 1],
  ['Makefile', 'GO = go\n«FLAGS = -s\n%.o: %.c\nbin/app:\n»build:\nlint:\n', list('build', 'lint'), 0],
  ['Makefile', 'GO = go\nbuild:\nlint:\n«.PHONY: db/seed\ndb/seed:\nrun:\n»', list('build', 'lint'), 2],
  ['Makefile', 'GO = go\nCC = cc\n«FLAGS = -s\nrun:\n»build:\n', list('GO', 'CC'), 1],
  ['a.sh', 'build() { a; }\nlint() { a; }\n«TMP=1\nrun() { a; }\n»', list('build', 'lint'), 1],
  ['Dockerfile', 'FROM a AS base\nENV HOST=1 PORT=1\n«FROM b AS run\nENV MODE=1\n»', list('HOST', 'PORT'), 1],
  ['a.tf', `«locals {\n a = 1\n}\noutput "url" {}\nresource "b" "c" {}\n»${variables}`, tfvars, 0],
  ['a.tf', `output "size" {}\n${variables}«variable "size" {}\n»`, tfvars, 1],
  ['a.tf', 'output "url" {}\noutput "arn" {}\n«output "ip" {}\nlocals {}\n»', list('url', 'arn'), 1],
  ['a.xml', strings('«<string name="url" translatable="false">x</string>»'), ['b.xml', strings('')], 0],
  ['a.xml', strings('<string name="url"‹ translatable="false"›>x</string>'), ['b.xml', strings('')], 1],
])('%s %j', async (source, text, partner, count) => {
  expect(await fixesFor([source, text], partner)).toHaveLength(count);
});

describe('a field that goes by another name', () => {
  test.each([
    ['java', '@JsonProperty("url") String homePage;'],
    ['java', '@Column(length = 9, name = "url") String homePage;'],
    ['cs', '[JsonPropertyName("url")] public string HomePage { get; set; }'],
    ['rs', '#[serde(default, rename = "url")] home_page: String,'],
    ['py', 'home_page: str = Field(alias="url")'],
    ['go', 'HomePage string `env:"url,required"`'],
  ])('%s: %s', async (extension, field) => {
    const source = [`u.${extension}#type:U`, TYPES[extension](`«${field}»`)];
    expect(await fixesFor(source, client())).toHaveLength(1);
    expect(await fixesFor(source, client('« url: string;»'))).toEqual([]);
  });
});

describe('a relation', () => {
  test.each([
    ['java', '@OneToMany List<Post> posts;', '@ManyToOne Team team;'],
    ['php', '#[ORM\\ManyToMany] public $posts;', '#[ORM\\ManyToOne] public $team;'],
    ['py', 'posts = relationship("Post")', 'team = models.ForeignKey(Team)'],
    ['rb', 'has_many :posts', 'belongs_to :team'],
  ])('in %s is no column, or that of its key', async (extension, toMany, toOne) => {
    const source = (field) => [`u.${extension}#type:U`, TYPES[extension](`«${field}»`)];
    expect(await fixesFor(source(toMany), table)).toEqual([]);
    expect(await fixesFor(source(toOne), insert())).toHaveLength(1);
    expect(await fixesFor(source(toOne), insert('«, team_id»'))).toEqual([]);
  });
});

test.each([
  ['ts', '#cache = 1; private lock = 1;'],
  ['cs', 'private readonly object _lock = new();'],
  ['py', '_cache: dict'],
])('a private field in %s is not demanded of a client', async (extension, field) => {
  expect(await fixesFor([`u.${extension}#type:U`, TYPES[extension](`«${field}»`)], client())).toEqual([]);
});

test.each([
  ['its old name', 'Nick', 1],
  ['the new one', '‹Nick›«handle»', 0],
])('a field gets its first JSON name, and a partner that goes by those has %s', async (_, field, count) => {
  const go =
    'package p\ntype U struct {\n ID int `json:"uid"`\n Age int `json:"years"`\n Nick string« `json:"handle"`»\n}\n';
  const ts = `interface U {\n uid: 1;\n years: 1;\n ${field}: 1;\n}\n`;
  expect(await fixesFor(['a.go#type:U', go], ['a.ts#type:U', ts])).toEqual(
    Array(count).fill(expect.stringContaining('handle')),
  );
});
