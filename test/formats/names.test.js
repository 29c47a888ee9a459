import { expect, it } from 'vitest';
import { fixesFor, namesOf } from '../names/support.js';

it.each([
  [
    'a.kt#method:f',
    'fun f() = when (p) {\n Plan.FREE, PRO -> 1\n is Team -> 2\n "x" -> 3\n else -> 4\n}\n',
    'FREE PRO Team x',
  ],
  ['a.kt#type:A', 'val A = listOf(Plan.FREE, Plan.PRO)\n', 'FREE PRO'],
  ['a.kt#type:A', 'val A = listOf(Flag(name = "a", on = true), Flag(name = "b", on = true))\n', 'a b'],
  ['a.kt#method:f', 'fun f() = Order(id = 1, note = n)\n', 'id note'],
  ['a.kt#type:P', 'enum class P(val code: Int) { FREE(1), PRO(2) }\n', 'FREE PRO'],
  [
    'a.swift#method:f',
    'func f() { switch p {\ncase .free, .pro: a()\ncase .team(let n): b()\ncase "x": c()\ndefault: d()\n} }\n',
    'free pro team x',
  ],
  [
    'a.swift#method:label',
    'var label: String { switch self {\ncase .free: return "a"\ncase .pro: return "b"\n} }\n',
    'free pro',
  ],
  ['a.swift#type:a', 'let a: [Plan] = [.free, .pro]\n', 'free pro'],
  ['a.swift#method:f', 'func f() -> Order { Order(id: 1, note: n) }\n', 'id note'],
  ['a.swift#type:P', 'enum P { case free, pro\n var a: Int { 1 } }\n', 'free pro'],
  [
    'a.dart#method:f',
    "f() { switch (p) { case Plan.free: case Plan.pro: a(); case 'x': b(); default: c(); } }\n",
    'free pro x',
  ],
  [
    'a.dart#method:f',
    'f() => switch (p) { Plan.free || Plan.pro => 1, Team(:var n) => 2, _ => 3 };\n',
    'free pro Team',
  ],
  ['a.dart#type:a', 'const a = [Plan.free, Plan.pro];\n', 'free pro'],
  ['a.dart#type:a', "const a = [Flag(name: 'a', on: true), Flag(name: 'b', on: true)];\n", 'a b'],
  ['a.dart#method:f', "f() => {'id': id, 'note': note};\n", 'id note'],
  ['a.dart#method:f', 'f() => Order(id: 1, note: n);\n', 'id note'],
  ['a.sh#method:f', 'f() { case $1 in up|down) a;; "log") b;; *) c;; esac; }\n', 'up down log'],
  ['a.dart#type:S', 'sealed class S {}\nclass A extends S { int c; }\nclass B implements S {}\n', 'A B'],
  ['a.dart#type:A', "@freezed\nclass A { factory A({int b, @JsonKey(name: 'x') int c}) = _A; }\n", 'b c'],
  ['a.dart#type:A', '@freezed\nclass A { factory A.idle() = _I; factory A.busy(int b) = _B; }\n', 'idle busy'],
  ['a.swift#method:f', 'func f() { switch p {\ncase .free: a()\n@unknown default: b()\n} }\n', 'free'],
  ['a.swift#method:f', 'func f() { switch p {\ncase let .pro(n): a()\ncase let q: b()\n} }\n', 'pro'],
  ['a.kt#type:P', 'enum class P { `in`, out }\n', 'in out'],
  ['a.xsd#type:A', '<xs:complexType name="A"><xs:all><xs:element name="b"/></xs:all></xs:complexType>', 'b'],
  [
    'a.xsd#type:A',
    '<xs:simpleType name="A"><xs:restriction><xs:enumeration value="b"/></xs:restriction></xs:simpleType>',
    'b',
  ],
  ['a.sh#config:A', 'A="api web"\n', 'api web'],
  ['a.tf#config:env', 'env = [{ name = "A", value = 1 }, { name = "B", value = 2 }]\n', 'A B'],
  ['a.tf#config:var.a.type', 'variable "a" {\n type = object({ b = number, c = string })\n}\n', 'b c'],
  ['a.scss#config:$a', '$a: (\n  "b": (c: 1),\n  d: 2,\n);\n', 'b d'],
  ['a.strings', '/* "c" = "x"; */\n"a.b" = "x";\nd = "y";\n', 'a.b d'],
  ['a.sh', 'A=1\nf() { b; }\n', 'A f'],
  ['a.tf', 'variable "a" { default = 1 }\nvariable "b" {}\n', 'a b'],
  ['a.tf', 'terraform { x = 1 }\nvariable "a" { default = 1 }\nresource "t" "b" {}\n', 'terraform a b'],
  ['a.tf#config:zones', 'locals { zones = ["a", "b"] }\n', 'a b'],
  ['a.tfvars', 'a = 1\n# b = 2\n', 'a b'],
  ['Dockerfile', 'FROM x\nARG A\nENV B=1\n', 'A B'],
  ['Makefile', '.PHONY: a\nA = 1\na:\n\tx\nb: a\n', 'A a b'],
  ['strings.xml', '<resources><string name="a">x</string><string name="b">y</string></resources>', 'a b'],
  ['a.po', 'msgid ""\nmsgstr "A: b"\n\nmsgid "Pay"\nmsgstr "x"\n', 'Pay'],
  ['a.css', ':root { --a: 1; --b: 2 }', '--a --b'],
  ['a.ini', '[db]\nhost = 1\n;port = 2\n', 'db.host db.port'],
])('%s has the names in %j', async (where, text, names) => {
  expect((await namesOf(where, text)).join(' ')).toBe(names);
});

const PLANS = ['plan.ts#type:Plan', "type Plan = 'free' | 'pro_plus' | 'trial'« | 'big_team'»;"];

it.each([
  ['Plan.kt#type:Plan', 'enum class Plan { FREE, PRO_PLUS, TRIAL, «BIG_TEAM» /* BIG_TEAM */ }'],
  ['Plan.swift#type:Plan', 'enum Plan { case free, proPlus, trial«, bigTeam» /* bigTeam */ }'],
  ['plan.dart#type:Plan', '/// bigTeam\nenum Plan { free, proPlus, trial, «bigTeam» }'],
  [
    'strings.xml',
    '<r><s name="plan_free"/><s name="plan_pro_plus"/><s name="plan_trial"/>«<s name="plan_big_team"/>»<!-- plan_big_team --></r>',
  ],
  ['main.tf', 'variable "free" {}\nvariable "pro_plus" {}\nvariable "trial" {}\n«variable "big_team" {}»\n'],
  ['Dockerfile', 'FROM a\nENV PLAN_FREE=1 PLAN_PRO_PLUS=1\nENV PLAN_TRIAL=1« PLAN_BIG_TEAM=1»\n'],
  ['Makefile', 'run-free:\nrun-pro-plus:\nrun-trial:\n«run-big-team:»\n'],
  ['a.css', '.plan-free {} .plan-pro-plus {} .plan-trial {} «.plan-big-team {}»'],
  ['a.html', '<option value="free"><option value="pro_plus"><option value="trial">«<option value="big_team">»'],
  [
    'de.po',
    'msgid "free"\nmsgstr "a"\nmsgid "pro_plus"\nmsgstr "b"\nmsgid "trial"\nmsgstr "c"\n«msgid "big_team"\nmsgstr "d"»',
  ],
])('%s keeps a name contract only with the new name', async (partner, text) => {
  expect(await fixesFor(PLANS, [partner, text])).toEqual([]);
  expect(await fixesFor(PLANS, [partner, text.replace(/«[^]*?»/, '')])).toHaveLength(1);
});
