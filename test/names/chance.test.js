// A word of the partner that spells a name by chance. In each text, «this» is added by the change and ‹this› removed.
import { expect, test } from 'vitest';
import { fixesFor } from './support.js';

// prettier-ignore
const PARTNERS = [
  ['error', 'b.ts#method:f', "function f(s) { switch (s) { case 'id': case 'mail': $ return 1; default: console.error(s); } }", "case 'error':"],
  ['error', 'b.js#method:f', 'function f(o) { try { send(o.id, o.mail$); } catch { console.error(); } }', ', o.error'],
  ['type', 'b.ts#type:V', 'export type V = { id: 1; mail: 1; $ };', 'type: 1'],
  ['name', 'b.ts#type:V', 'interface V { id: 1; mail: 1; team: { name: 1 }; $ }', 'name: 1'],
  ['date', 'b.py#type:V', 'class V:\n  id: int\n  mail: str\n  born: date\n$', '  date: str\n'],
  ['default', 'b.py#type:V', 'class V:\n  id = Column(default=0)\n  mail = Column()\n$', '  default = Column()\n'],
  ['cancel', 'de.php', "<?php\nreturn ['id' => 'Nr', 'mail' => 'cancel'$];", ", 'cancel' => 'Nein'"],
  ['email', 'b.ts#type:V', 'const V = z.object({ id: z.int(), mail: z.string().email()$ });', ', email: z.any()'],
  ['name', 'b.py#method:f', 'def f(): run("SELECT o.id, o.mail$, c.name FROM o JOIN c")', ', o.name'],
  ['limit', 'b.py#method:f', 'def f(): run("select id$, mail from o limit 5")', ', limit'],
  ['type', 'b.graphql#type:V', 'type V { id: ID mail: String $ }', 'type: String'],
  ['text', 'b.ts#table:t', "const t = pgTable('t', { id: text('id'), mail: text('mail')$ });", ", text: int('text')"],
  ['unique', 'b.prisma#table:V', 'model V {\n  id Int\n  mail String @unique\n$}', '  unique Boolean\n'],
];
const source = (more) => ['a.ts#type:U', `interface U { id: 1; mail: 1; ${more} }`];

test.each(PARTNERS)('a new name %s is not in %s until it is added', async (name, where, text, entry) => {
  const fixes = (added) => fixesFor(source(`«${name}: 1»`), [where, text.replace('$', added)]);
  expect(await fixes('')).toEqual([expect.stringContaining(name)]);
  expect(await fixes(`«${entry}»`)).toEqual([]);
});

test.each(PARTNERS.filter(([name]) => name !== 'cancel'))(
  '%s has left %s with its entry',
  async (name, where, text, entry) => {
    const fixes = (removed) => fixesFor(source(`‹${name}: 1›`), [where, text.replace('$', removed)]);
    expect(await fixes(entry)).toEqual([expect.stringContaining(name)]);
    expect(await fixes(`‹${entry}›`)).toEqual([]);
  },
);

test.each([
  ['b.ts#type:V', 'interface V { id: 1; mail: 1; readonly note: 1 }'],
  ['b.ts#type:V', "type V = 'note' | 'id' | 'mail';"],
  ['b.js#config:V', 'const V = { id: 1, mail: 1, note };'],
  ['B.java#type:V', 'class V { int id; int mail; List<String> note = List.of(); }'],
  ['b.rs#type:V', 'enum V { Id, Mail, Note(u8) }'],
  ['b.ts', 'export function id() {}\nexport function mail() {}\nexport const note = () => {};'],
])('%s may have had the name already, in another form than its siblings: %s', async (...partner) => {
  expect(await fixesFor(source('«note: 1»'), partner)).toEqual([]);
});

const handler = (more) => ['b.js#method:f', `function f(s) { ${more} switch (s) { case 'id': case 'mail': g(); } }`];

test('the change may handle a new name apart from its siblings', async () => {
  expect(await fixesFor(source('«note: 1»'), handler("«if (s === 'note') return;»"))).toEqual([]);
});

test('a string that spells a dropped name is left over, wherever it stands', async () => {
  const [where, text] = handler("log(['note']);");
  const partner = [where, text.replace("case 'id':", "case 'id': ‹case 'note':›")];
  expect(await fixesFor(source('‹note: 1›'), partner)).toEqual([expect.stringContaining('note')]);
});

test('a name that the partner only ever had by chance is not lost by an edit elsewhere', async () => {
  const partner = 'package b\n\nfunc New() *Config {\n\treturn &Config{id: 1, mail: «2»‹1›, configFile: 1}\n}\n';
  expect(await fixesFor(source('config: 1'), ['b.go#method:New', partner])).toEqual([]);
});
