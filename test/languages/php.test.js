import { casesFor } from './cases.js';

const { lines, members, edits } = casesFor('Order.php');
const text = `<?php
namespace App\\Models;
class Order extends Model {
    protected $table = 'sales';
    protected $fillable = ['total'];
    const LIMIT = 5;
    #[Pure]
    public function pay(Card $card, ...$notes) {}
}
#[ORM\\Table(name: 'bills')]
class Invoice { function __construct(private int $id, $other) {} }
enum Status: string { case Open = 'open'; }
trait Pays { function pay() {} }
function helper() {}
define('VERSION', 2);
return ['db' => ['port' => 1]];`;
lines(text, {
  'type:App\\Models\\Order': [3, 9],
  'table:sales': [3, 9],
  'type:Order::$fillable': [5, 5],
  'type:Order::LIMIT': [6, 6],
  'method:Order->pay': [7, 8],
  'table:bills': [10, 11],
  'method:Pays::pay': [13, 13],
  'method:helper': [14, 14],
  'config:VERSION': [15, 15],
  'config:db.port': [16, 16],
});
members(text, {
  'type:Invoice': ['field id: int'],
  'type:Status': ['value Open = open'],
  'type:fillable': ['value total'],
  'method:Order.pay': ['parameter card: Card', 'parameter notes'],
});
edits('method:f', (code) => `<?php\nfunction f() {\n${code}\n}\n`, {
  cosmetic: [
    ["a('b', 1);", '# why\na(\n"b",\n1,\n);'],
    ['a(array(1), TRUE, new B);', 'a([1], true, new B());'],
    ['if ($a) b();', 'if ($a) {\n b();\n}'],
    ['a(<<<B\n  c\n  B);', 'a(<<<B\n    c\n    B);'],
  ],
  body: [
    ["a('$b');", 'a("$b");'],
    ["a('\\n');", 'a("\\n");'],
    [`a("\\'");`, `a("'");`],
    ['a(<<<B\n$c\nB);', "a(<<<'B'\n$c\nB);"],
    ['a(<<<B\n  c\n  B);', 'a(<<<B\n   c\n  B);'],
    ['[, $a] = $b;', '[$a] = $b;'],
    ['?>a b<?php', '?>a  b<?php'],
  ],
});
