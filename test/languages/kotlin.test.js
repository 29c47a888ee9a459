import { describe } from 'vitest';
import { casesFor } from './cases.js';

const { lines, members, edits } = casesFor('Cart.kt');
const text = `package com.shop

/** Not part of it. */
@Entity(tableName = "carts_v2")
data class Cart(val id: Int, var note: String?, seed: Int) {
    constructor(id: Int) : this(id, null, 0)
    val size: Int = 1
    fun total(tax: Int): Int {
        val local = 1
        return local
    }
    companion object {
        const val MAX = 9
    }
}
enum class Plan(val code: String) {
    @SerialName("free") FREE("f"),
    PRO("p");
}
sealed interface State {
    object Idle : State
}
data class Busy(val since: Long) : State
@Preview
@Size(1)
fun Cart.label() = "cart"
val CODES = listOf("a", "b")
val RATES = mapOf("low" to 1, Plan.PRO to 2)
typealias Carts = List<Cart>
@Target(FIELD)
annotation class Money
`;
lines(text, {
  'type:com.shop.Cart': [4, 15],
  'table:carts_v2': [4, 15],
  'field:Cart.note': [5, 5],
  'method:Cart.constructor': [6, 6],
  'method:Cart.total': [8, 11],
  'field:local': undefined,
  'type:Cart.MAX': [13, 13],
  'type:Plan.FREE': [17, 17],
  'method:Cart.label': [24, 26],
  'type:Carts': [29, 29],
  'type:Money': [30, 31],
});
members(text, {
  'type:Cart': ['field id: Int', 'field note: String?', 'parameter seed: Int', 'field size: Int', 'method total'],
  'type:Plan': ['field code: String', 'value FREE = free', 'value PRO = p'],
  'type:State': ['value Idle', 'value Busy'],
  'method:total': ['parameter tax: Int'],
  'type:CODES': ['value a', 'value b'],
  'type:RATES': ['key low = 1', 'key PRO = 2'],
});
edits('type:A', (code) => `class A {\n${code}\n}\n`, {
  cosmetic: [
    ['val b = 1\nval c = 2', 'val b = 1\n/* why */ val c = 2'],
    ['enum class B { C, D }', 'enum class B {\n C, // why\n D,\n ;\n}'],
    ['fun b(c: Int) { d(); e((c)) }', 'fun b(\n c: Int,\n) {\n d()\n /* then */\n e(c)\n}'],
    ['fun b() = when (c) { 1, 2 -> d }', 'fun b() = when (c) {\n 1,\n 2,\n -> { d }\n}'],
    ['val b = """\n  c\n  """.trimIndent()', 'val b = """\n      c\n      """.trimIndent()'],
  ],
  body: [
    ['fun b() = 1', 'fun b() = 2'],
    ['fun b() { c(d) }', 'fun b() { c\n(d) }'],
    ['fun b() = "${c} d"', 'fun b() = "${c}  d"'],
    ['init { a() }', 'init { b() }'],
  ],
  shape: [
    ['val b = $$"$c"', 'val b = "$c"'],
    ['val b = 1', 'var b = 1'],
    ['val b = "\\n"', 'val b = """\\n"""'],
    ['val b = """\n  c"""', 'val b = """\n    c"""'],
    ["val b = ' '", "val b = 'c'"],
  ],
});

describe('what the grammar misreads', () => {
  const misread = `@Preview
@Composable
private fun Screen() {
    open(door)
}
@Table(name = "t")
class Request
  // Why.
  @JvmOverloads
  constructor(val port: Int)
@Composable private fun Row() {}
val last = 1
@Unfinished`;
  lines(misread, {
    'method:Screen': [1, 5],
    'table:t': [6, 10],
    'field:Request.port': [10, 10],
    'method:Row': [11, 11],
  });
  edits('method:a', (code) => `${code} fun a() {}\n`, {
    cosmetic: [['@Size(1, 2)\n@Keep\n', '@Size(\n  1,\n  2,\n)\n// why\n@Keep ']],
    shape: [
      ['@Size(1)\n', '@Size(2)\n'],
      ['@Dao\n', ''],
    ],
  });
});

describe('a Gradle script', () => {
  const gradle = casesFor('build.gradle.kts');
  const script = `android {
    defaultConfig {
        minSdk = 21
    }
}
dependencies {
    implementation(libs.okhttp)
    api("a:b:1")
}
tasks.register<Copy>("docs") {
    from("a")
}
`;
  gradle.lines(script, {
    'config:android': [1, 5],
    'config:android.defaultConfig.minSdk': [3, 3],
    'task:tasks.docs': [10, 12],
  });
  gradle.members(script, {
    'config:defaultConfig': ['key minSdk = 21'],
    'config:dependencies': ['key libs.okhttp', 'key a:b:1'],
  });
});

describe('parts', () => {
  const file = (field) => `open class Base(val ${field}: Int)\nclass A : Base(1)\nclass B(val base: Base)\n`;
  edits('type:A', file, { shape: [['a', 'b']] });
  edits('type:B', file, { unchanged: [['a', 'b']] });
  const cases = (more) => `sealed interface S\nobject A : S\n${more}\n`;
  edits('type:S', cases, { shape: [['', 'object B : S']], unchanged: [['', 'object B']] });
  edits('type:A', cases, { unchanged: [['', 'object B : S']] });
  edits('method:a', (sql) => `private const val SQL = "${sql}"\nfun a() = run(SQL)\n`, { body: [['b', 'c']] });
  members('val A = listOf("a")\nval B = A + listOf("b")\n', { 'type:B': ['value b', 'value a'] });
});

describe('syntax that the grammar rejects', () => {
  const text = `fun interface Pay { fun pay() }
object Keys { const val A = "\${a }"; const val B = "b" }
class Cart {
    val state: Flow<Int>
        field = MutableFlow(1)
    context(log: Logger)
    fun audit(row: @Composable (Row.() -> Unit)) = when (e) {
        is Paid if e.late -> apply { private = true }
        else -> set(1, 2)
    }
    companion object { fun of() = 1 }
}
`;
  lines(text, {
    'method:Pay.pay': [1, 1],
    'field:Keys.B': [2, 2],
    'field:Cart.state': [4, 5],
    'method:Cart.audit': [6, 10],
    'method:Cart.of': [11, 11],
  });
  edits('type:Cart', (edit) => text.replace(...edit.split('|')), {
    cosmetic: [
      ['|', '{ fun of() = 1 }|{\n fun of() = 1\n }'],
      ['|', 'e.late ->|e.late -> // why\n'],
      ['|', '  field =|  // why\n  field ='],
    ],
    modified: ['e.late|e.early', 'Logger|Log', '@Composable|@Preview', 'field =|field: Box ='].map((edit) => [
      '|',
      edit,
    ]),
  });
});

describe('code below a comment that reads as a header', () =>
  edits('type:A', (code) => `class A {\n${code}\n}\n`, {
    modified: [
      ['// Makes the class ready\nconstructor(a: Int)', '// Makes the class ready\nconstructor(a: Long)'],
      ['val a: B // why\n field = c(1)', 'val a: B // why\n field = c(2)'],
    ],
  }));

describe('an annotated getter', () =>
  edits('field:a', (between) => `val a: B\n  @Keep${between}\n  get() = by.c()\n`, {
    cosmetic: [['', '\n  // why']],
    modified: [['', '(1)']],
  }));
