// The structure that indentation gives a file. It survives the syntax errors that derail a parser.
import type { Span } from '../model.js';

export interface IndentedLine extends Span {
  /** Without its indentation, and with the further lines of a string or comment that starts in it. */
  code: string;
  indent: number;
}

/** A line with those indented under it, its decorators, and what closes or continues it. */
export type Block = IndentedLine[];

const CLOSES = /^(?:[)\]}>]|end\b)/;
const CONTINUES = /^(?:[{.]|->|(?:else|elif|elsif|except|catch|finally|rescue|ensure|when|where)\b)/;
const DECORATES = /^(?:@[\w.]+(?:\(.*(?<![{;}]))?$|#\[.*|@?\[[A-Z].*\]$|template\b.*>$)/;
/** Comments, directives and labels stand at any depth. */
const FLOATS = /^(?:\/[/*]|#(?!\[|\w+\s*[(=;])|=(?:begin|end)|(?!try|else|except|finally)\w+(?: \w*slots)?:$)/i;
const OPENS = /(?:[{([:]|\bdo(?: \|.*\|)?)(?:\s*(?:\/\/|#).*)?$/;
/** What these enclose is often not indented. */
const WRAPS = /^(?:(?:inline )?namespace\b[^;{]*|extern "C" )\{(?:\s*\/[/*].*)?$/;

/** What may go on past the end of a line, and what hides the start of such a thing. */
function piecesOf(text: string): string {
  const far = '[^]{0,20000}?';
  // With one quote too many, what looks like a string is the code between two.
  const quotes = ['"""', "'''", '`'].filter((quote) => text.split(quote).length % 2 === 1);
  return [
    String.raw`\\[^]|\/\/.*|#[ !].*|\/\*${far}\*\/`,
    String.raw`<<(?:< ?|[~-])["']?(?<tag>\w+)${far}\n[ \t]*\k<tag>\b`,
    ...quotes.map((quote) => quote + far + quote),
    String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|.`,
  ].join('|');
}

export function linesOf(text: string): IndentedLine[] {
  const line = new RegExp(String.raw`^([ \t]*)(?=\S)((?:${piecesOf(text)})+)`, 'gm');
  return [...text.matchAll(line)].map(({ 0: whole, 1: blanks, 2: code, index }) => ({
    start: index,
    end: index + whole.length,
    code: code!.trimEnd(),
    indent: blanks!.length,
  }));
}

export const isCode = ({ code }: IndentedLine): boolean => !FLOATS.test(code);

/** Whether a line belongs to a block, given the lines of code so far. */
function belongs(line: IndentedLine, code: IndentedLine[], latestHead: IndentedLine): boolean {
  const [first, last] = [code[0]!, code.at(-1)!];
  if (line.indent !== first.indent) return line.indent > first.indent;
  if (line.code.startsWith('}') && !code.some((one) => /\{[^{}]*$/.test(one.code))) return false;
  // A second closer in a row closes nothing here.
  if (CLOSES.test(line.code)) return last.indent > first.indent || !/^end$|[;}],?$/.test(last.code);
  return CONTINUES.test(line.code) || DECORATES.test(latestHead.code);
}

/** Splits lines into the outermost blocks. Comments between those are blocks too. */
export function blocksOf(lines: IndentedLine[]): Block[] {
  const blocks: Block[] = [];
  let [code, floating, latestHead, wrappers] = [[] as IndentedLine[], [] as IndentedLine[], lines[0]!, 0];
  for (const line of lines) {
    if (!isCode(line)) {
      floating.push(line);
      continue;
    }
    if (code.length > 0 && belongs(line, code, latestHead)) {
      blocks.at(-1)!.push(...floating, line);
      code.push(line);
    } else {
      if (floating.length > 0) blocks.push(floating);
      const isWrapper = WRAPS.test(line.code) || (wrappers > 0 && line.code.startsWith('}'));
      if (isWrapper) wrappers += line.code.startsWith('}') ? -1 : 1;
      else blocks.push([line]);
      code = isWrapper ? [] : [line];
    }
    if (line.indent === code[0]?.indent && !CLOSES.test(line.code)) latestHead = line;
    floating = [];
  }
  return floating.length > 0 ? [...blocks, floating] : blocks;
}

/** A block's own lines, and the runs of lines that it encloses. */
export function openUp(block: Block): { shell: IndentedLine[]; runs: IndentedLine[][] } {
  const { indent } = block[0]!;
  const isRuby = block.at(-1)!.code === 'end';
  // Where a brace ends the block, a colon only leads on to the base classes.
  const isBraced = block.at(-1)!.code === '}' && block.at(-1)!.indent === indent;
  const [shell, runs] = [[] as IndentedLine[], [[]] as IndentedLine[][]];
  let isOpen = false;
  for (const line of block) {
    // A header may go on over several lines before it opens anything.
    if (isOpen && (line.indent > indent || !isCode(line))) runs.at(-1)!.push(line);
    else {
      shell.push(line);
      runs.push([]);
      isOpen =
        (OPENS.test(line.code) && !(isBraced && line.code.endsWith(':'))) || (isRuby && !line.code.endsWith(','));
    }
  }
  return { shell, runs: runs.filter((run) => run.length > 0) };
}
