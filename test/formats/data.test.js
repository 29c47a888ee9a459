import { describe, expect, it } from 'vitest';
import { covers, probesOf } from '../support/probes.js';
import { effectOf, locate } from '../support/source.js';
import { printOfFile, printOfLines } from './support.js';

const keys = (path, text, expected) => covers(path, text, expected, 'config:');
const linesOf = async (path, text, name) => (await locate(path, text, `config:${name}`)).lines;

describe('JSON', () => {
  keys(
    'a.jsonc',
    `{ // m1
  "port": "m2",
  "server": { "port": "m3", /* m4 */ "limits": { "body": "m5" } },
  "dependencies": { "socket.io": "m6", "@scope/a": "m7", },
  "steps": [{ "id": "build", "run": "m8" }, { "name": "test", "run": "m9" }]
}`,
    {
      port: '2',
      server: '3 5',
      'limits.body': '5',
      'dependencies.socket.io': '6',
      'dependencies["@scope/a"]': '7',
      'steps.build': '8',
      'steps[1].run': '9',
      'steps.0.run': '8',
      io: undefined,
      'client.port': undefined,
    },
  );
  keys('broken.json', `{\n  "a": { "x": 1 m1 },\n  "b": [1,\n  "c": { "y": "m2" },\n  "d": "m3"\n}`, {
    a: '1',
    c: '2',
  });

  it('tells apart numbers that a double cannot', async () => {
    expect(await effectOf('a.json', '{"a": 9007199254740992}', '{"a": 9007199254740993}', 'config:a')).toBe('shape');
  });

  it('lists keys, values and the fields of a schema', async () => {
    const text = '{"a": {"b": 1}, "c": ["x", {"name": "y"}], "d": {"type": "object", "properties": {"e": {}}}}';
    const members = async (name) =>
      (await locate('a.json', text, `config:${name}`)).members.map((m) => `${m.role} ${m.name}`);
    expect([await members('a'), await members('c'), await members('d')]).toEqual([
      ['key b'],
      ['value x', 'value y'],
      ['field e'],
    ]);
  });
});

describe('YAML', () => {
  const text = `base: &base
  pool: m1 # m2
  host: m3
prod:
  <<: *base
  host: m4
copy: *base
steps:
- name: build
  run: |
    make # m5

- id: test
  run: [m6]
empty:
`;
  keys('a.yml', text, {
    prod: '1 4',
    'prod.pool': '1',
    'copy.host': '3',
    'steps.build': '5',
    'steps.1': '6',
    empty: '',
  });

  it('has the lines of the entry', async () => {
    expect([await linesOf('a.yml', text, 'steps.build'), await linesOf('a.yml', text, 'steps.test')]).toEqual([
      [9, 11],
      [13, 14],
    ]);
  });

  keys(
    'k8s.yaml',
    `kind: Service\nmetadata: {name: api}\nspec: {port: m1}\n---\nkind: Deployment\nmetadata: {name: api}\nspec: {port: m2}\n`,
    { 'spec.port': '1', 'Deployment.api.spec.port': '2', 'Service.api': '1' },
  );

  it.each([
    ['a:\n  b: [1, x]', 'a: {b: [1, "x"]}', 'cosmetic'],
    ['a:\n  - b\n', "a:\n- 'b' # c\n", 'cosmetic'],
    ['a: b c', 'a: >-\n  b\n  c', 'cosmetic'],
    ['a: ~', 'a:', 'cosmetic'],
    ['a: [b]', 'a: [\n  b, # c\n]\nd: {\n}', 'cosmetic'],
    ['x: &x {b: 1}\na: *x', 'a: {b: 1}', 'cosmetic'],
    ['a: 1', 'a: "1"', 'shape'],
    ['a: no', 'a: "no"', 'shape'],
    ['a: !Ref b', 'a: !Sub b', 'shape'],
    ['a: []', 'a: {}', 'shape'],
    ['a:\n  b:\n    c: 1', 'a:\n  b:\n  c: 1', 'shape'],
    ['a: |\n  b\n  c', 'a: |\n  b\n    c', 'shape'],
  ])('%j to %j is %s', async (before, after, effect) => {
    expect(await effectOf('a.yml', before, after, 'config:a')).toBe(effect);
  });

  keys(
    'helm.yaml',
    `metadata:
  name: {{ include "m1" . }}-db
  labels:
{{ toYaml .Values.m2 | indent 4 }}
spec:
  {{- if .Values.m3 }}
  replicas: {{ .Values.m4 }}
  {{- end }}
  image: "{{ .Values.m5 | default "a" }}"
`,
    { 'metadata.name': '1', 'metadata.labels': '2', spec: '3 4 5', 'spec.replicas': '4', 'spec.image': '5' },
  );
  keys('broken.yml', `a:\n  x: [1, m1\nb:\n  y: m2\nc: "m3\nd:\n  z: \${{ m4 }}\n\t@m5\ne: m6\n`, {
    a: '1',
    b: '2',
    c: '3',
    d: '4 5',
    e: '6',
  });

  it('is the same beside a syntax error', async () => {
    const sound = 'a:\n  run: |\n    echo ${{ b }}\n';
    expect(await effectOf('a.yml', sound, `${sound}c: [\n`, 'config:a')).toBe('unchanged');
  });

  it('does not expand aliases without bound, and still sees through them', async () => {
    const levels = Array.from({ length: 40 }, (_, n) => `l${n + 1}: &l${n + 1} [*l${n}, *l${n}, *l${n}]`);
    expect(await probesOf('a.yml', `l0: &l0 [m1]\n${levels.join('\n')}\nself: &s [*s, m2]`, 'config:l40')).toBe('1');
  });
});

describe('TOML', () => {
  const text = `title = "m1" # m2
[server]
port = 'm3'
tls.cert = "m4"

[other]
"a.b" = { c = "m5" }

[server.limits]
body = "m6"

[[bin]]
name = "cli"
path = "m7"
[[bin]]
name = "daemon"
[bin.env]
home = "m8"
`;
  keys('a.toml', text, {
    title: '1',
    server: '3 4 6',
    'server.tls': '4',
    'other."a.b".c': '5',
    bin: '7 8',
    'bin.daemon': '8',
    'bin[0].path': '7',
  });
  keys('broken.toml', `[a]\nx = [1, m1\ny = "m2"\n[b m3\nz = 1\n[c]\nw = "m4"\nm5\n`, {
    a: '1 2',
    'a.y': '2',
    c: '4 5',
  });

  it('has the lines of the table', async () => expect(await linesOf('a.toml', text, 'bin')).toEqual([12, 18]));

  it('takes tables, dotted keys and inline tables alike', async () => {
    expect(await effectOf('a.toml', '[a.b]\nc = 1_000', 'a = { b.c = 1000 }', 'config:a')).toBe('cosmetic');
    expect(await effectOf('a.toml', 'a = 1', 'a = 1.0', 'config:a')).toBe('shape');
  });
});

describe.each([
  ['a.json', '{"a": {\n"b": "x",\n"c": 1}}', '{ "a": { // c\n  "b":"x", /* c */\n  "c": 1,\n} }'],
  ['a.yml', 'a:\n  b: x\n  c: 1\n', 'a: # c\n    b: "x"\n    c:   1 # c\n'],
  ['a.toml', '[a]\nb = "x"\nc = 1\n', "[ a ] # c\nb='x'\n  c = 1 # c\n"],
])('%s as a whole and as a range', (path, text, restyled) => {
  it('ignores comments and layout', async () => {
    expect(await printOfFile(path, restyled)).toBe(await printOfFile(path, text));
    expect(await printOfLines(path, restyled, 2, 3)).toBe(await printOfLines(path, text, 2, 3));
  });

  it('sees a key, a value and text that does not parse', async () => {
    for (const edited of [text.replace('b', 'd'), text.replace('x', 'y')]) {
      expect(await printOfFile(path, edited)).not.toBe(await printOfFile(path, text));
      expect(await printOfLines(path, edited, 2, 2)).not.toBe(await printOfLines(path, text, 2, 2));
      expect(await printOfLines(path, edited, 3, 3)).toBe(await printOfLines(path, text, 3, 3));
    }
    expect(await printOfFile(path, `${text}\n] one`)).not.toBe(await printOfFile(path, `${text}\n] two`));
  });
});

describe('object literals in TypeScript', () => {
  covers(
    'machine.ts',
    `export const m = setup({}).createMachine({
  states: { cart: { on: { NEXT: m1 } }, 'pay': { states: { cart: m2 }, entry: () => m3 } },
});`,
    { 'states.cart': '1', 'pay.states.cart': '2', 'states.pay': '2 3', 'states.cart.on.NEXT': '1' },
    'state:',
  );
});
