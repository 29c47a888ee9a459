// An unclosed bracket or quote can make a parser swallow the declarations after it. Indentation still shows where
// they are, so a block is cut out with its enclosing headers and parsed alone.

const MAX_ATTEMPTS = 12;
const CONTINUES = /^\s*(?:[)\]}>{]|end\b|where\b)/;
const DECORATES = /^\s*(?:@|#\[|\[[A-Z]|template\b)/;
const HEADS_FILE = /^(?:<\?php|<\/?script\b|package\s|namespace\s[^{]*;)/;

const indentOf = (line: string): number => (line.trim() === '' ? Infinity : line.length - line.trimStart().length);

function blockAround(lines: string[], at: number): Set<number> {
  const kept = new Set([at]);
  const indent = indentOf(lines[at]!);
  for (let row = at - 1; row >= 0 && indentOf(lines[row]!) === indent && DECORATES.test(lines[row]!); row--) {
    kept.add(row);
  }
  let end = at + 1;
  for (; end < lines.length; end++) {
    const depth = indentOf(lines[end]!);
    const goesOn = depth === indent && (CONTINUES.test(lines[end]!) || DECORATES.test(lines[end - 1]!));
    if (depth <= indent && !goesOn) break;
    kept.add(end);
  }
  for (let row = at - 1, level = indent; row >= 0; row--) {
    const depth = indentOf(lines[row]!);
    if (depth < level || HEADS_FILE.test(lines[row]!)) kept.add(row);
    // A brace on a line of its own belongs to the header above it.
    if (depth < level && !CONTINUES.test(lines[row]!)) level = depth;
  }
  for (let row = end, level = indent; row < lines.length && level > 0; row++) {
    if (indentOf(lines[row]!) >= level) continue;
    level = indentOf(lines[row]!);
    if (CONTINUES.test(lines[row]!)) kept.add(row);
  }
  return kept;
}

/** For each line that holds `word`, the text with all other blocks blanked out. Offsets stay as they were. */
export function* isolatedBlocks(text: string, word: string): Generator<string> {
  const lines = text.split('\n');
  const whole = new RegExp(`(?<!\\w)${word.replace(/\W/g, '\\$&')}(?!\\w)`);
  const rows = lines.flatMap((line, row) => (whole.test(line) ? [row] : []));
  // Declarations tend to be indented less than uses.
  rows.sort((a, b) => indentOf(lines[a]!) - indentOf(lines[b]!));
  for (const at of rows.slice(0, MAX_ATTEMPTS)) {
    const kept = blockAround(lines, at);
    yield lines.map((line, row) => (kept.has(row) ? line : ' '.repeat(line.length))).join('\n');
  }
}
