// What the fuzz tests and bench/formats/growth.mjs build their texts from.

// In a sample, every w1 must count. Each `layout` may stand between any two lines.
const HASH = ['', '   ', "# It's (the one."];
export const LINE_FORMATS = [
  ['.env', HASH, ['A=w1', 'export w1="w1 #w1"', '# B=w1', "C='w1' # note", 'D: w1'], '` -----BEGIN -----END'],
  ['a.ini', [...HASH, '; [so'], ['w1 = w1', '[w1]', 'a: w1', '  w1', ';b = w1', 'w1'], ';[a] #'],
  ['a.properties', [...HASH, '! so'], ['w1=w1', 'a w1 \\\n w1', '#b=w1', 'c\\ w1:w1'], '\\u00 \\u0041'],
  ['a.conf', HASH, ['w1 w1;', 'a w1 {', 'b "w1;" w1;', '}', '<C w1>', 'd = w1', '</C>', '# e_f w1'], '${ {{ }} //'],
  ['a.yml', HASH, ['a:', '  # b: w1', '  c:', '  - w1', '  # - w1', '# d:', '#   e: w1'], '--- &a *a <<: | ? #'],
  ['a.toml', HASH, ['# a = "w1"', '[w1]', 'b = [', '# "w1",', ']', '# [w1]', '# c = w1'], '[[a]] [a.b] a.b=1'],
  ['a.po', HASH, ['msgctxt "w1"', 'msgid "w1"', 'msgstr[0] ""\n"w1"', 'msgid "a"', 'msgstr "w1"'], '#,fuzzy #~ msgid'],
  [
    'Dockerfile',
    HASH,
    ['FROM w1 AS w1', 'ENV w1=w1 \\', ' b="w1"', 'CMD ["w1"]', 'RUN <<E\nw1\nE'],
    'ARG ENV FROM <<E',
  ],
  ['Makefile', HASH, ['w1 := w1', 'w1: $(w1)', '\tw1 #w1', 'ifdef w1', '\tw1', 'endif'], 'define endef $( :: \t'],
  [
    'a.xml.dist',
    ['', '  ', "<!-- It's <so. -->"],
    [
      '<?w1 w1?>',
      '<a name="w1" w1="b">',
      '<w1/>',
      '<c>w1&amp;</c>',
      '<!-- <d e="w1"/> -->',
      '<f><![CDATA[w1]]></f>',
      '</a>',
    ],
    '<!-- --> <![CDATA[ ]]> <? ?> <!A </ /> & &#10; <dict> <key>',
  ],
  [
    'a.scss',
    ['', '  ', "/* it's { */", '// }'],
    ['$w1: w1;', '.w1 {', 'a: url(//w1);', '--b: "w1"', '}'],
    '#{ url( /* */',
  ],
  ['a.strings', ['', '/* "so */', '// "a" = "b";'], ['"w1" = "w1";', 'w1="a\nw1";'], '/* */ \\"'],
  ['a.gradle', ['', "/* it's { */", '// }'], ['w1.a w1', "w1('w1') {", 'b = "$w1"', '}'], 'def . , """'],
  [
    'a.tpl',
    ['', '{{/* }} */}}', '{# so #}'],
    ['{{ define "w1" }}', 'w1 <%= w1 %>', '{{ end }}'],
    '{{ }} {% %} <% {# {{!',
  ],
  [
    'a.html',
    ['', '<!-- so -->', '{# so #}'],
    ['<w1 a="w1" {% w1 %}>', 'w1 {{ w1 }}', '<style>w1{}</style>'],
    '{{ <!-- <style> </ {%',
  ],
];
export const STRAY = ['\n', '\n', ' ', '/*', '*/', '--', '//', ...'\'"\\#;=:{}[]()<>-é😀\0'];

// Each sample is a list of tokens. A blank may become any layout, and ¶ is a line end that has meaning.
export const SCHEMA_FORMATS = [
  {
    path: 'a.sql',
    id: 'table:t',
    layout: [' ', '\n', '\t', " -- it's (\n", ' /* ; " */ '],
    sample: `CREATE TABLE s . t ( id int NOT NULL , "Note" varchar ( 9 ) DEFAULT 'a;--' , CHECK ( id > 0 ) ) WITH ( x = 1 )`,
    noise:
      'ALTER DROP RENAME ADD TO COLUMN TYPE ENUM AS DO FUNCTION TRIGGER BEGIN END GO DELIMITER EXECUTE CALL INSERT INTO $$ $a$ /*! stdin ${ `',
  },
  {
    path: 'a.prisma',
    id: 'table:T',
    layout: [' ', '\t', '   '],
    sample: 'model T { ¶ id Int @id @default ( 1 ) ¶ note String ? @map ( "a//" ) ¶ @@index ( [ id , note ] ) ¶ }',
    noise: 'enum type view datasource @ @@ =',
  },
  {
    path: 'a.proto',
    id: 'type:T',
    layout: [' ', '\n', " // it's {\n", ' /* } */ '],
    sample: 'message T { map < string , T > a = 1 [ b = "//" ] ; oneof c { int32 d = 2 ; } enum E { F = 0 ; } }',
    noise: 'service rpc returns extend package option . (  )',
  },
  {
    path: 'a.graphql',
    id: 'type:T',
    layout: [' ', '\n  ', ' , ', ' # "{\n  '],
    sample: 'type T implements N @key ( f : "#" ) { a ( b : Int = 1 ) : [ T ! ] c : ID }',
    noise: 'extend input enum union query fragment on | & ... $ """',
  },
];
