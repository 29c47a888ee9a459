// Hides text from a parser without moving what follows it.

export const blank = (text: string): string => ' '.repeat(text.length);

const CONDITIONAL =
  /\/\*[^]*?\*\/|\/\/.*|R"(\w*)\([^]*?\)\1"|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|^[ \t]*#[ \t]*(if|el|endif)(?:\\\n|\/\*[^]*?\*\/|.)*|[{}()]/gm;

/**
 * Blanks `#if`, `#else` and `#endif`, which may stand anywhere, so that every branch is parsed. Where each branch
 * opens the same bracket, only the first can be.
 */
export function withoutConditionals(text: string): string {
  if (!/^[ \t]*#[ \t]*if/m.test(text)) return text;
  const open: { depth: number; hiddenFrom?: number }[] = [];
  let [masked, depth] = ['', 0];
  const hide = (start: number, end: number): void => {
    masked += text.slice(masked.length, start) + blank(text.slice(start, end));
  };
  for (const { 0: found, 2: directive, index } of text.matchAll(CONDITIONAL)) {
    const isHidden = open.some(({ hiddenFrom }) => hiddenFrom !== undefined);
    if (!directive) {
      if (found.length === 1 && !isHidden) depth += '{('.includes(found) ? 1 : -1;
      continue;
    }
    if (!isHidden) hide(index, index + found.length);
    const branch = directive === 'endif' ? open.pop() : open.at(-1);
    if (directive === 'if') open.push({ depth });
    else if (directive === 'endif' && branch?.hiddenFrom !== undefined) hide(branch.hiddenFrom, index + found.length);
    else if (branch && !isHidden && branch.depth !== depth) branch.hiddenFrom = index + found.length;
  }
  return masked + text.slice(masked.length);
}
