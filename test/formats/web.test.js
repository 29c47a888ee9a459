import { describe, expect, it } from 'vitest';
import { casesFor } from '../languages/cases.js';
import { differs, keysOf } from './support.js';

it.each([
  [
    'a.html',
    '<!DOCTYPE html><p class="a b">c d<br></p>',
    "<!doctype html>\n<!-- why -->\n<p class='a\n  b'>\n  c\n  d<br />\n</p>",
  ],
  [
    'a.html',
    '<script>a("b")</script><style>c{d:e}</style>',
    "<script>\n// why\na('b');\n</script><style>\nc {\n d: e;\n}</style>",
  ],
  [
    'a.html',
    '{%if a<b%}<i>{{c|d("e")}}</i>{%endif%}',
    "{# why #}\n{% if a < b %}\n  <i>{{ c | d('e') }}</i>\n{% endif %}",
  ],
  ['a.html.erb', '<%=a(b)%>', '<%# why %>\n  <%= a( b ) %>'],
  ['a.hbs', '{{#if a}}b{{/if}}', '{{!-- }} --}}{{! why }}\n{{#if a }}\n  b\n{{/if}}'],
  ['a.tpl', '{{- if .a }}\nb\n{{- end }}', '{{/* why */}}\n  {{- if  .a}}\nb\n\n  {{- end }}'],
  [
    'a.yaml',
    'a: {{.b}}\n{{- if .c }}\nd: 1\n{{- end }}',
    '{{- /* why */}}\na: {{ .b }}\n{{- if  .c}}\nd: 1\n{{- end }}',
  ],
  ['a.conf.j2', 'a {\n b {{c}};\n}', '{# why #}\na {\n    # so\n    b {{ c }};\n}'],
  ['a.j2', '<ul><li>{{ a }}</li></ul>', '<!-- why -->\n<ul>\n  <li>{{ a }}</li>\n</ul>'],
  ['a.scss', 'a{b:c;.d{e:f}}', '// why\na {\n  b: c;\n  .d { e: f; }\n}'],
  [
    'a.css',
    'a+b:nth-child(2n+1){c:#FAB;d:calc(1px*2 + 3px)}',
    'a + b:nth-child(2n + 1) { c: #fab; d: calc( 1px * 2 + 3px ) }',
  ],
  ['a.scss', '@media(a:b){c{@include d(1);e:#FAB #{$f}}}', '@media (a: b) { c { @include d (1); e: #fab #{$f}; } }'],
  ['a.vue', '<style lang="scss">a{}</style>', '<style lang="scss">\n// why\na{}</style>'],
  ['a.blade.php', '<p>\n  a\n</p>\n', '{{-- why --}}\n<p> {{-- so --}}\n  {{-- and\n  how --}}\n  a\n</p>\n'],
  ['a.cshtml', '<p>\n  @a\n</p>\n', '@* why *@\n<p>\n  @* and\n  how *@\n  @a\n</p>\n'],
  ['a.razor', '<p>@* a *@</p>', '<p>@* b *@</p>'],
  ['a.xcconfig', 'A = 1\n', '// Why.\n\nA = 1 // so\n'],
  ['a.po', 'msgid "a b"\nmsgstr "c"', '#: a.py:1\nmsgid ""\n"a "\n"b"\nmsgstr "c"\n#~ msgid "d"'],
  [
    'a.po',
    'msgid ""\nmsgstr "POT-Creation-Date: 1\\nLanguage: a\\n"',
    'msgid ""\nmsgstr "POT-Creation-Date: 2\\nLanguage: a\\n"',
  ],
  ['Dockerfile', 'FROM a\nENV B c d\nARG E="1"', 'FROM a\nENV B="c d"\nARG E=1'],
  ['a.hbs', '{{!one}}a', '{{!TODO: two}}a'],
  ['a.xml.j2', '<?xml version="1.0"?><a>{{b}}</a>', '<?xml version="1.0"?>\n<!-- why -->\n<a>\n  {{ b }}\n</a>'],
  ['a.strings', '"a"="b";', '/* Why,\n and how. */\n"a" = "b"; // so'],
  ['bin/deploy', '#!/usr/bin/env bash\na() { b; }', '#!/usr/bin/env bash\n# why\na() {\n  b\n}'],
  ['bin/check', '#!/usr/bin/python3\na = "b"', "#!/usr/bin/python3\na = 'b' # why"],
  ['a.exe.config', '<?xml version="1.0"?><a/>', '<?xml version="1.0"?>\n<!-- why -->\n<a></a>'],
  ['php.ini-production', 'a=1', '; Why.\na = 1'],
  ['Gemfile', 'gem "a"', "# why\ngem 'a'"],
  ['a.py.example', 'A = 1\n', '# The first.\nA = 1\n'],
])('%s: %j to %j is cosmetic', async (path, a, b) => expect(await differs(path, a, b)).toBe(false));

it.each([
  ['a.html', '<pre>a\n b</pre>', '<pre>a\nb</pre>'],
  ['a.html', '{{ a // 2 }}', '{{ a // 3 }}'],
  ['a.html', '{{!a}}', '{{!b}}'],
  ['a.html', '<!--[if IE]>a<![endif]-->', '<!--[if IE]>b<![endif]-->'],
  ['a.html', '<!-- {% if a %} -->', '<!-- {% if b %} -->'],
  ['a.html', '<script>a({{ b }}, {% c %})</script>', '<script>a({{ b }}, {% d %})</script>'],
  ['a.html.erb', '<%= "#{a}" %>', "<%= '#{a}' %>"],
  ['a.tpl', '{{ f .a .b }}', '{{ f .a.b }}'],
  ['a.py.j2', 'a\nb', 'a\n  b'],
  ['a.sh.tmpl', '${#a} ${b#}', '${#c} ${b#}'],
  ['a.css', 'a{b:url(//c/d)}', 'a{b:url(//c/e)}'],
  ['a.css', '.a .b{}', '.a.b{}'],
  ['a.css', '.é .b{}', '.é.b{}'],
  ['a.css', 'a{b:calc(1px + 2px)}', 'a{b:calc(1px+2px)}'],
  ['a.css', 'a{b:max(1px, (2% + 2px))}', 'a{b:max(1px, (2% +2px))}'],
  ['a.css', 'a{b:calc(var(--c) - var(--d))}', 'a{b:calc(var(--c)- var(--d))}'],
  ['a.css', '@media screen and (a:b){}', '@media screen and(a:b){}'],
  ['a.css', '@supports not (a:b){}', '@supports not(a:b){}'],
  ['a.css', 'a{b:url2(c)}', 'a{b:url2 (c)}'],
  ['a.css', '#fab{}', '#FAB{}'],
  ['a.scss', 'a{b:hover #fab{c:d}}', 'a{b:hover #FAB{c:d}}'],
  ['a.scss', 'a{@extend #fab;}', 'a{@extend #FAB;}'],
  ['a.css', 'a{ // b:c;\n}', 'a{ // b:d;\n}'],
  ['a.vue', '<style>a{ // b:c;\n}</style>', '<style>a{ // b:d;\n}</style>'],
  ['a.blade.php', '{{-- why --}}<p>a</p>', '{{-- why --}}<p>b</p>'],
  ['a.blade.php', '@verbatim {{-- a --}} @endverbatim', '@verbatim {{-- b --}} @endverbatim'],
  ['a.blade.php', '<?php a("{{-- a --}}");', '<?php a("{{-- b --}}");'],
  ['a.cshtml', '@@* a *@', '@@* b *@'],
  ['a.xcconfig', '// A = 1\n', '// A = 2\n'],
  ['a.xcconfig', 'A = 1 // why\n', 'A = 2 // why\n'],
  ['a.po', 'msgid "a"\nmsgstr "b"', '#, fuzzy\nmsgid "a"\nmsgstr "b"'],
  ['a.py.example', 'A = 1\n', 'A = 1\n# B = 2\n'],
  ['a.php.dist', '<?php\nreturn [\n];', "<?php\nreturn [\n  // 'b' => 2,\n];"],
  ['sample_config.py', '# A = [\n#   1,\n# ]\n', '# A = [\n#   2,\n# ]\n'],
  ['a.sample.php', "<?php\n/* 'a' => 1, */\n", "<?php\n/* 'a' => 2, */\n"],
  ['.envrc', '# export A=1\n', '# export A=2\n'],
  ['a.ini', ';APP_NAME = A cup of tea\n', ';APP_NAME = A cup of coffee\n'],
  ['my.cnf', '#skip-networking\n', '#skip-grant-tables\n'],
  ['redis.conf', '# save 3600 1\n', '# save 3600 2\n'],
  ['a.xml.dist', '<a><!-- For mail:\n<b c="1"/>\n--></a>', '<a><!-- For mail:\n<b c="2"/>\n--></a>'],
  ['Dockerfile', 'FROM a\nENV B="$C"', "FROM a\nENV B='$C'"],
  ['a.sh', '#! /bin/sh\n', '#! /bin/bash\n'],
  ['config.mk.dist', 'A = 1\n', 'A = 1\n# B = 2\n'],
  ['.env.example', '# A=#fff\n', '# A=#000\n'],
  ['a.jsonc', '{\n/*\n"a": 1,\n"b": 1\n*/\n}', '{\n/*\n"a": 1,\n"b": 2\n*/\n}'],
  ['terraform.tfvars', '# a = 1\n', '# a = 2\n'],
])('%s: %j to %j is a change', async (path, a, b) => expect(await differs(path, a, b)).toBe(true));

it('reads a template comment of any length, also after an opener that nothing closes', async () => {
  expect(await differs('a.tpl', '<% a\nb', `<% a\n{# ${'why '.repeat(2000)}#}\nb`)).toBe(false);
});

describe('names', () => {
  const styles = ':root {\n  --brand: red;\n}\n/* } */\n.a,\n.b {\n  color: red\n}\n';
  casesFor('a.css').lines(styles, { 'token:--brand': [2, 2], 'style:.b': [5, 8] });
  casesFor('a.css').members(styles, { 'style::root': ['key --brand'] });
  casesFor('a.scss').lines('.a {\n  &--b { top: 0 }\n}\n', { 'style:.a--b': [2, 2] });
  casesFor('bin/deploy').lines('#!/bin/sh\n: "${PORT:=80}"\nup() {\n  a\n}\n', {
    'config:PORT': [2, 2],
    'method:up': [3, 5],
  });
  casesFor('a.csproj').lines('<Project>\n<PackageReference Update="A"/>\n</Project>', { 'config:A': [2, 2] });
  casesFor('_helpers.tpl').lines('{{- define "a.name" -}}\n{{ if .b }}c{{ end }}\n{{- end }}\nd', {
    'method:a.name': [1, 3],
  });
  casesFor('a.html').lines('<p>\n{% block body %}\na\n{% endblock %}\n</p>', { 'view:body': [2, 4] });

  const catalogue =
    'msgid ""\nmsgstr "A: b"\n\n#, fuzzy\nmsgid "Pay."\nmsgstr ""\n"b"\n\nmsgctxt "menu"\nmsgid "Open"\nmsgstr "c"\n';
  casesFor('de.po').lines(catalogue, { 'text:Pay.': [4, 7], 'text:menu.Open': [9, 11] });
  it('lists the messages of a catalogue', async () =>
    expect(await keysOf('de.po', catalogue)).toEqual(['Pay.', 'menu', 'menu.Open']));
});

describe.each([
  [
    'Cart.vue',
    '<script>\nlet a = 1;\n</script>\n<!-- Why. -->\n<template>\n  <b>x</b>\n</template>\n<style>\nb { top: 0 }\n</style>\n',
    [5, 7],
  ],
  ['Cart.svelte', '<script>\nlet a = 1;\n</script>\n\n<b>x</b>\n<style>\nb { top: 0 }\n</style>\n', [5, 5]],
])('the markup of %s', (path, text, range) => {
  const { lines, edits } = casesFor(path);
  lines(text, { 'view:template': range, 'view:Cart.markup': range });
  edits('view:template', ([from, to]) => text.replace(from, to), {
    modified: [
      [
        ['', ''],
        ['>x<', '>y<'],
      ],
    ],
    cosmetic: [
      [
        ['', ''],
        ['>x<', '> x <!-- why --><'],
      ],
    ],
    unchanged: [
      [
        ['', ''],
        ['= 1', '= 2'],
      ],
      [
        ['', ''],
        ['top: 0', 'top: 1'],
      ],
    ],
  });
});
