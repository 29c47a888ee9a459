import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commentsIn, withoutComments } from '../../src/names/comments.js';
import { inFull, literalIn, matchPatterns } from '../../src/names/pattern.js';
import { isExcepted } from '../../src/rules/exceptions.js';

const found = (pattern, text) => matchPatterns([pattern], text).map(({ name }) => name);

test.each([
  ['process.env.$NAME', 'process.env.A.trim() + process\n  .env\n  .B_2-1; myprocess.env.C', ['A', 'B_2']],
  ["env('$NAME')", 'env("A"); env( `B`, 1 ); env(\n"C",\n); getenv("D"); env("E" + x); env(`${F}`)', ['A', 'B', 'C']],
  ["get('$NAME')", 'get<number>("A"); get::<Vec<u8>>("B"); get < x; f("C")', ['A', 'B']],
  ["$t('$NAME')", `this.$t("It's on") $t('a.b-c') $t('don\\'t')`, ["It's on", 'a.b-c', "don't"]],
  ['ENV["$NAME"]', 'ENV[\'A\'] ENV[ "B" ] ENV[c]', ['A', 'B']],
  ['icon="$NAME"', '<i icon="a" my_icon="b" icon = \'c\'>', ['a', 'c']],
  ['icon="$NAME"', '<i :icon="a" v-bind:icon="b" android:icon="c">', ['c']],
  ['{{ .Values.$NAME }}', '{{.Values.db.host}} {{ .Values.log-level }}', ['db.host', 'log-level']],
  ['.Values.$NAME', '{{ .Values.image.tag | quote }} {{ $.Values.port }}', ['image.tag', 'port']],
  ['${$NAME}', 'a: ${A} $B ${C:-1} ${D:?set it} ${e.f:80} ${g ? h : i}', ['A', 'C', 'D', 'e.f']],
  ['process.env.$NAME', 'process.env?.A; process.env["B"]; process.env[c]', ['A', 'B']],
  ['process.env.$NAME', 'const { A, B: b, C = f(x, y), D = "e, f", ...rest } = process.env', ['A', 'B', 'C', 'D']],
  ['process.env.$NAME', 'const { a } = process.env.B; const { c } = process.envs', ['B']],
  ['R.string.$NAME', 'R.string.a; android.R.string.ok; com.zoo.R.string.b', ['a', 'b']],
  ['--$NAME', 'run --dry-run - - no', ['dry-run']],
  ['const $NAMEQueue =', 'const MailQueue = 1; const Other = 2; constXQueue = 3', ['Mail']],
  ['$NAME.enqueue(', 'a.mail.enqueue(1)', ['mail']],
  ["'flag-$NAME'", `'flag-a' "flag-b.c" 'other'`, ['a', 'b.c']],
  ['a.*($NAME)', 'a.*(b) axx(c)', ['b']],
])('%s', (pattern, text, names) => expect(found(pattern, text)).toEqual(names));

test.each([
  ['a.html.erb', '<%# v(A) %><!-- v(B) --> <a href="//x"><%= v(C) %>'],
  ['a.hbs', '{{!-- v(A) --}}{{! v(B) }} {{ v(C) }}'],
  ['a.yml', '# v(A)\nurl: "a #b v(C)" # v(B)'],
  ['a.scala', '/* v(A) */ f("//", v(C)) // v(B)'],
  ['a.lua', '-- v(A)\nv(C)'],
])('the comments of %s are skipped without a parser', (path, text) => {
  expect(found('v($NAME)', withoutComments(text, commentsIn(path, text)))).toEqual(['C']);
});

// Quadratic matching would take hours on these, so the test's own time limit tells.
test.each([
  ['$NAME.x', 'a'],
  ['$NAME.x', 'a-'],
  ['a.$NAME', '{a,'],
  ['a ( $NAME )', ' '],
  ["t('$NAME')", "t('"],
  ['"$NAME" :', '"'],
])('%s ends on a megabyte of %j', (pattern, piece) => {
  const text = piece.repeat(2 ** 20 / piece.length);
  expect(found(pattern, text).filter((name) => name.length > 6000)).toEqual([]);
});

test('any pattern with one $NAME can be used, and its matches hold its literal', () => {
  const scrap = fc
    .array(fc.constantFrom(...'ab_ ()[]{}"\'`\\.*+?^$|-,é/\n'), { maxLength: 6 })
    .map((parts) => parts.join(''));
  const property = fc.property(scrap, scrap, (before, after) => {
    const text = `${before}x${after}`;
    if (found(`${before}$NAME${after}`, text).length > 0) expect(text).toContain(literalIn(`${before}$NAME${after}`));
  });
  fc.assert(property, { seed: 12, numRuns: 400 });
});

test.each([
  ['CI_*', 'CI_JOB', true],
  ['CI_*', 'MY_CI_JOB', false],
  ['*.debug.*', 'a.debug.b', true],
  ['v?', 'v10', false],
  ['a.b', 'axb', false],
])('"except": %s and the name %s', (glob, name, isMatch) => expect(isExcepted({ except: [glob] }, name)).toBe(isMatch));

test.each([
  ['.title', 'app/views/books/_form.html.erb', 'books.form.title'],
  ['cart.title', 'app/views/books/show.html.erb', 'cart.title'],
  ['.jpg', 'src/images.rb', '.jpg'],
])('%s in %s is %s', (name, path, full) => expect(inFull(name, path)).toBe(full));
