import { describe, expect, it } from 'vitest';
import { covers } from '../support/probes.js';
import { effectOf } from '../support/source.js';

const paid = (path, text, probes) => covers(path, text, { 'event:order.paid': probes });

describe('in TypeScript', () => {
  paid(
    'calls.ts',
    `function pay() {
  m1(); // order.paid
  bus.emit('order.paid', m2);
  bus.emit('order.paid.late', m3);
  log('sent order.paid', m4);
  if (order.paid) m5();
  publish({ type: "order.paid", total: m6 });
}
bus.on(['order.paid', 'order.sent'], () => { m7(); });
bus.on('order.sent', m8).on('order.paid', m9).on('order.lost', m10);
class Mail { @OnEvent('order.paid') send() { m11(); } other() { m12(); } }
`,
    '2 6 7 9 11',
  );
  paid(
    'constants.ts',
    `export const PAID = 'order.paid' as const, SENT = 'm1';
enum Events { Paid = 'order.paid', Sent = 'm2' }
const topics = Object.freeze({ paid: 'order.paid', sent: 'm3' });
emit(PAID, m4);
emit(Events.Paid, m5);
emit(topics.paid, m6);
set(Status.Paid, m7);
set(invoice.paid, 'PAID', m8);
emit(PAID_LATE, m9);
`,
    '4 5 6',
  );
  paid(
    'tables.ts',
    `interface Map { 'order.paid': { total: m1 }; 'order.sent': m2 }
type Event = { type: 'order.paid'; total: m3 } | { type: 'order.sent'; to: m4 };
type Name = 'order.paid' | 'm5';
subscribe({ 'order.paid': () => m6, 'order.sent': () => m7 });
const all = ['order.paid', 'm8'];
switch (type) { case 'order.paid': case 'x': m9(); break; case 'order.sent': m10(); }
if (type === 'order.sent') { m11(); } else if (type === 'order.paid') { m12(); } else { m13(); }
`,
    '1 3 6 9 12',
  );
  covers(
    'word.ts',
    `interface ShopEvents { paid: m1; sent: m2 }\nconst paid = m3;\nsave({ 'paid': m4 });\nemit('paid', m5);\n`,
    { 'event:paid': '1 5' },
  );
  covers(
    'class.ts',
    `import { OrderPaid, m1 } from './a';\npublish(new OrderPaid(m2));\nnew OrderPaidLate(m3); // OrderPaid\n`,
    { 'event:OrderPaid': '2', 'event:Order': undefined },
  );

  it('is modified by one more emit', async () => {
    const emit = `emit('order.paid');\n`;
    expect(await effectOf('a.ts', emit, emit + emit, 'event:order.paid')).toBe('shape');
  });
});

describe('in other languages', () => {
  paid(
    'a.py',
    `class E(Enum):\n    PAID = "order.paid"\n    SENT = "m1"\n@on("order.paid")\ndef f(): m2\ndef g():\n    m3()  # order.paid\n    emit(E.PAID, m4)\n    emit(S.PAID, m5)\nH = {"order.paid": m6, "x": m7}\n`,
    '2 4 6',
  );
  paid(
    'a.go',
    `package a\nconst (\n\tPaid Topic = "order.paid"\n\tSent Topic = "m1"\n)\nfunc f() {\n\tm2()\n\tbus.Publish(Paid, m3)\n\tswitch t {\n\tcase Paid:\n\t\tm4()\n\tcase Sent:\n\t\tm5()\n\t}\n}\nvar h = map[string]F{"order.paid": m6, "x": m7}\n`,
    '3 4 6',
  );
  paid(
    'A.java',
    `enum E { PAID("order.paid"), SENT("m1") }\nclass A {\n static final String T = "order.paid";\n @KafkaListener(topics = T) void on() { m2(); }\n void f() { m3(); send(E.PAID, m4); }\n}\n`,
    '2 4',
  );
  paid(
    'A.cs',
    `class A {\n const string Paid = "order.paid";\n void F() { m1(); Send(Paid, m2); switch (t) { case Paid: m3(); break; case "x": m4(); break; } }\n}\n`,
    '2 3',
  );
  paid(
    'a.rs',
    `const PAID: &str = "order.paid";\nfn f() { m1(); emit(PAID, m2); match t { "order.paid" => m3(), _ => m4() } }\n`,
    '2 3',
  );
  paid(
    'a.rb',
    `PAID = "order.paid"\ndef f\n  m1\n  publish(PAID, m2)\n  case t\n  when 'order.paid' then m3\n  when 'x' then m4\n  end\nend\n`,
    '2 3',
  );
  covers('b.rb', `def f\n  paid = m1\n  broadcast(:paid, m2)\nend\n`, { 'event:paid': '2' });
  paid(
    'a.php',
    `<?php\nclass A {\n const PAID = 'order.paid';\n function f() { m1(); event(self::PAID, m2); }\n public $l = ['order.paid' => m3, 'x' => m4];\n}\n`,
    '2 3',
  );
  paid('a.c', `#define PAID "order.paid"\nvoid f() { m1(); emit(PAID, m2); emit("order.paid", m3); }\n`, '2 3');
});
