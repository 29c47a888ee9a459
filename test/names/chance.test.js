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

const handler = (more) => ['b.js#method:f', `function f(s) { ${more} switch (s) { case 'id': case 'mail': g(); } }`];

test('the change may handle a new name apart from its siblings', async () => {
  expect(await fixesFor(source('«note: 1»'), handler("«if (s === 'note') return;»"))).toEqual([]);
});

test('a string that spells a dropped name is left over, wherever it stands', async () => {
  const [where, text] = handler("if (s === 'note') log();");
  const partner = [where, text.replace("case 'id':", "case 'id': ‹case 'note':›")];
  expect(await fixesFor(source('‹note: 1›'), partner)).toEqual([expect.stringContaining('note')]);
});
