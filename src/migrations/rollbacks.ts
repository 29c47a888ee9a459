// Which parts of a migration undo it.
import { fold, wordsOf } from '../support/spelling.js';
import { type Node, field } from '../symbols/tree/nodes.js';
import { callOf } from './syntax.js';

const UNDOES = /^(?:down|downgrades?|rollback|reverse|backwards?)$/;
/** Doctrine's and Yii's. */
const HOOKS = /^(?:pre|post|safe)Down$/;

/** These take a migration and then its rollback: Django, yoyo, Bun and goose. */
const TAKES_BOTH = /^(?:RunSQL|step|(?:Must)?Register(?:Tx)?|AddMigration\w*)$/;

/** `down`, `downAddCoupon` and `reverse_sql`. `couponDown` is one only beside `couponUp`: `addThumbsDown` is none. */
export function namesRollback(label: string, text: string): boolean {
  const name = label.slice(label.lastIndexOf('.') + 1);
  const words = wordsOf(name);
  if (UNDOES.test(words[0] ?? '') || HOOKS.test(name)) return true;
  if (!UNDOES.test(words.at(-1) ?? '') || /^(?:up|upgrade)$/.test(words[0]!)) return false;
  if (words.at(-1) !== 'down') return true;
  const counterpart = `${words.slice(0, -1).join('')}up`;
  return text.match(/\w+/g)!.some((word) => fold(word) === counterpart);
}

/** Within a function, constant or argument of such a name, or the second argument of a call that takes both. */
export function isInRollback(root: Node, at: number, text: string): boolean {
  for (let node = root.descendantForIndex(at); node?.parent; node = node.parent) {
    const { parent } = node;
    const label = ['name', 'left', 'key', 'method', 'property'].map((name) => field(parent, name)).find(Boolean);
    if (label && !/class|module|namespace|binary/.test(parent.type) && namesRollback(label.text, text)) return true;
    const call = callOf(parent.parent);
    if (!call?.args.some((one) => one.equals(node))) continue;
    if (call.name.text === 'down' || (TAKES_BOTH.test(call.name.text) && call.args[1]?.equals(node))) return true;
  }
  return false;
}
