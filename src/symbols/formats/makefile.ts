// Makefiles: targets with their recipes, and variables.
import type { Member, Sort } from '../member.js';
import type { Declaration, Language, Reference, Span, Surroundings } from '../model.js';
import { expandedIn, expansionsIn } from '../parts/expansions.js';
import { type Lexeme, spanOf } from './lexemes.js';
import { blank } from './spans.js';
import { lexemeAt, markBefore, shellWords, tokenOutline } from './token-outline.js';

const LOGICAL_LINE = /(?:\\[^]?|[^\\\n])+/g;
const REFERENCE = /\$[({](?:[^(){}]|\([^()]*\)|\{[^{}]*\})*[)}]/g;
const OPERATOR = /:{0,3}=|[+?!]=|&?::?/;
const DEFINE = /^\s*(?:(?:override|export)\s+)*define\s+([^\s:+?=]+)/;
const CONDITIONAL = /^\s*(?:ifn?(?:eq|def)|else|endif)\b/;

interface Line {
  form: 'rule' | 'variable' | 'recipe' | 'conditional' | 'other';
  /** What a rule makes, or the name of a variable. */
  names: string[];
  /** A rule's prerequisites, or the words of a value. */
  items: string[];
  tokens: Lexeme[];
}

function lineOf(written: string, start: number, isInRule: boolean): Line | undefined {
  const joined = written.replaceAll('\\\n', blank);
  const isRecipe = isInRule && joined.startsWith('\t');
  const outsideCalls = joined.replace(REFERENCE, blank);
  // In a recipe it is for the shell to say what a `#` means, unless the line starts with it.
  const comment = isRecipe || /^[^=#:]*:[^=#]*;/.test(outsideCalls) ? /^\s*@?#(?![^]*\n)/ : /(?<![\\$])#/;
  const code = joined.slice(0, comment.exec(isRecipe ? joined : outsideCalls)?.index);
  if (!code.trim()) return undefined;
  const plain = { names: [], items: [], tokens: shellWords(code, start) };
  if (isRecipe) return { form: 'recipe', ...plain };
  if (CONDITIONAL.test(code)) return { form: 'conditional', ...plain };
  const operator = OPERATOR.exec(outsideCalls.slice(0, code.length));
  if (!operator) return { form: 'other', ...plain };
  const cut = operator.index + operator[0].length;
  const [left, right] = [shellWords(code.slice(0, operator.index), start), shellWords(code.slice(cut), start + cut)];
  const form = operator[0].endsWith('=') ? 'variable' : 'rule';
  return {
    form,
    names: (form === 'rule' ? left : left.slice(-1)).map(({ text }) => text),
    items: right.map(({ text }) => text),
    tokens: [...left, lexemeAt(start + operator.index, operator[0], 'mark'), ...right],
  };
}

function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  let [isInRule, depth] = [false, 0];
  for (const { 0: written, index } of text.matchAll(LOGICAL_LINE)) {
    const defined = DEFINE.exec(written)?.[1];
    if (depth > 0) lines.at(-1)!.tokens.push(lexemeAt(index, written.trimEnd(), 'string'));
    else if (defined) lines.push({ form: 'variable', names: [defined], items: [], tokens: shellWords(written, index) });
    else {
      const line = lineOf(written, index, isInRule);
      if (line) lines.push(line);
      if (line && line.form !== 'recipe' && line.form !== 'conditional') isInRule = line.form === 'rule';
    }
    if (defined) depth++;
    else if (depth > 0 && /^\s*endef\b/.test(written)) depth--;
  }
  return lines;
}

/** A rule goes on to its last recipe line, and to the `endif` of each conditional that opens in it. */
function recipeOf(lines: Line[], rule: number): Line[] {
  let [last, depth] = [rule, 0];
  for (let at = rule + 1; /^(?:recipe|conditional)$/.test(lines[at]?.form ?? ''); at++) {
    const keyword = lines[at]!.form === 'conditional' ? lines[at]!.tokens[0]!.text : '';
    if (keyword.startsWith('if')) depth++;
    if (!keyword || (keyword === 'endif' && depth-- > 0 && last > rule)) last = at;
  }
  return lines.slice(rule + 1, last + 1);
}

/** A pattern, or a path that is not phony, is a file to make and no command to run. */
function sortOf(name: string, { form }: Line, phony: Set<string>): Sort | undefined {
  if (form !== 'rule') return 'variable';
  return /[%$./]/.test(name) && !phony.has(name) ? 'file' : undefined;
}

function declarationsOf(line: Line, index: number, lines: Line[], phony: Set<string>): Declaration[] {
  const isSet = (name: string): boolean => lines.some(({ form, names }) => form === 'variable' && names[0] === name);
  // The lines of a `define` are no items.
  const words = line.items.length > 0 ? line.items : line.tokens.slice(2).map(({ text }) => text);
  const builtFrom = (): Reference[] => expansionsIn(words, isSet);
  const last = (line.form === 'rule' && recipeOf(lines, index).at(-1)) || line;
  const spans = [spanOf([line.tokens[0]!, last.tokens.at(-1)!])];
  const members = (): Member[] =>
    line.items.filter((item) => /^[\w./-]+$/.test(item)).map((name) => ({ role: 'value', name }));
  return line.names
    .filter((name) => !/^\.[A-Z_]+$/.test(name))
    .map((name) => ({
      kind: line.form === 'rule' ? 'function' : 'value',
      name,
      sort: sortOf(name, line, phony),
      owners: [],
      spans,
      members,
      builtFrom,
    }));
}

/** As a function has its constants, a rule has the variables that only its recipe reads. */
function surroundingsOf(tokens: Lexeme[]): Surroundings {
  const isIn = ({ start }: Lexeme, span: Span): boolean => span.start <= start && start < span.end;
  return {
    namesReadIn: (span) => tokens.flatMap((token) => (isIn(token, span) ? expandedIn(token.text) : [])),
    isUsedOutside: ({ name }, spans) =>
      tokens.some((token) => expandedIn(token.text).includes(name) && !spans.some((span) => isIn(token, span))),
    isConstant: () => true,
    isImport: () => false,
    extensionsOf: () => [],
    branchesAround: () => [],
    usesOf: () => [],
  };
}

export const makefile: Language = {
  parse(text) {
    const lines = linesOf(text);
    const tokens = lines.flatMap(({ form, tokens: own }) => {
      const marked = [markBefore(own[0]!, form === 'recipe' ? '\n\t' : '\n'), ...own];
      return form === 'recipe' ? marked.map((token) => ({ ...token, inBody: true })) : marked;
    });
    const phony = new Set(lines.flatMap(({ names, items }) => (names.includes('.PHONY') ? items : [])));
    const declarations = lines.flatMap((line, index) => declarationsOf(line, index, lines, phony));
    return { ...tokenOutline(text, tokens, declarations), surroundings: surroundingsOf(tokens) };
  },
};
