// A list of names that is written as one string.
import { type Node, literalOf } from '../symbols/tree/nodes.js';

const WORD = String.raw`["\x60]?[a-z_][\w.:-]*["\x60]?`;
const ITEM = String.raw`${WORD}(?:\s+as\s+${WORD})?`;
const RUN = String.raw`${ITEM}(?:\s*,\s*${ITEM})+`;
/** All of the string, or the columns of a query. */
const WITH_COMMAS = new RegExp(
  String.raw`^\s*(${RUN})\s*$|\bselect\s+(?:distinct\s+)?(${RUN})\s+from\b|\binsert\s+into\s+[^\s(]+\s*\(\s*(${RUN})\s*\)`,
  'i',
);
/** Blanks also separate the words of a sentence, so they count only where the code splits the string. */
const SPLITS = /^(?:[\w.]*(?:namedtuple|Enum|Flag)\(|["'`][^]*["'`]\.split\()/i;
const LONGEST = 5000;

export function namesInString(node: Node): string[] {
  const text = node.type.includes('string') && node.endIndex - node.startIndex < LONGEST ? literalOf(node) : undefined;
  if (!text || !/[\s,]/.test(text)) return [];
  const content = text.replace(/^""|""$/g, '');
  const run = WITH_COMMAS.exec(content)?.slice(1).find(Boolean);
  // `o.total AS sum` is called `sum`.
  if (run) return run.split(',').map((item) => /([\w:-]+)\W*$/.exec(item)![1]!);
  return /^[\w\s]+$/.test(content) && SPLITS.test(node.parent?.parent?.text ?? '') ? content.trim().split(/\s+/) : [];
}
