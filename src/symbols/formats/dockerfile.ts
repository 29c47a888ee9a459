// Dockerfiles: stages, and the variables of ARG and ENV.
import { printTokens } from '../content.js';
import type { Declaration, Language, Reference } from '../model.js';
import { expandedIn, expansionsIn } from '../parts/expansions.js';
import { type Lexeme, spanOf } from './lexemes.js';
import { blank } from './spans.js';
import { lexemeAt, markBefore, shellWords, tokenOutline } from './token-outline.js';

const PARSER_DIRECTIVE = /^#\s*(?:syntax|escape|check)\s*=/i;
const HEREDOC = /^\d?<<-?(["']?)([A-Za-z_]\w*)\1$/;
const JSON_ARRAY = /"(?:\\.|[^"\\])*"|[^\s"]/g;

/** The words of each instruction, without comments and line continuations. Each line of a heredoc is one word. */
function instructionsOf(text: string): Lexeme[][] {
  const continuation = /^(?:#.*\n){0,2}#\s*escape\s*=\s*`/i.test(text) ? /`[ \t]*$/ : /\\[ \t]*$/;
  const instructions: Lexeme[][] = [];
  const heredocs: string[] = [];
  let [offset, goesOn, isHeader] = [0, false, true];
  for (const line of text.split('\n')) {
    const start = offset;
    offset += line.length + 1;
    isHeader &&= PARSER_DIRECTIVE.test(line);
    if (isHeader) instructions.push([{ ...lexemeAt(start, line), canonical: line.replace(/\s/g, '') }]);
    else if (heredocs.length > 0 && !goesOn) {
      if (line.trim() === heredocs[0]) heredocs.shift();
      instructions.at(-1)!.push(lexemeAt(start, line, 'string'));
    } else if (!/^\s*(?:#|$)/.test(line)) {
      const words = shellWords(line.replace(continuation, blank), start);
      if (!goesOn) instructions.push([]);
      const last = instructions.at(-1)!.at(-1);
      // With no blank on either side of the line end, the word goes on.
      if (last?.end === start - 2 && words[0]?.start === start) {
        Object.assign(last, { text: last.text + words[0].text, end: words.shift()!.end });
      }
      for (const word of words) instructions.at(-1)!.push(word);
      heredocs.push(...words.flatMap((word) => HEREDOC.exec(word.text)?.[2] ?? []));
      goesOn = continuation.test(line);
    }
  }
  return instructions.filter((words) => words.length > 0);
}

const keywordOf = ([first]: Lexeme[]): string => first!.text.toUpperCase();

/** The words of each variable. `ENV A=1 B=2` declares two, and the older `ENV A 1` one. */
function assignmentsOf(words: Lexeme[]): Lexeme[][] {
  const keyword = keywordOf(words);
  if (keyword !== 'ARG' && keyword !== 'ENV') return [];
  const isOldForm = keyword === 'ENV' && !words[1]?.text.includes('=');
  const startsVariable = (word: string): boolean =>
    !isOldForm && (keyword === 'ARG' ? /^\w+(?:=|$)/ : /^[\w.-]+=/).test(word);
  const variables: Lexeme[][] = [];
  for (const word of words.slice(1)) {
    if (variables.length === 0 || startsVariable(word.text)) variables.push([]);
    variables.at(-1)!.push(word);
  }
  return variables;
}

const nameOf = ([first]: Lexeme[]): string => first!.text.split('=', 1)[0]!;

/** The name and the value, which compare the same in `A b c` and `A="b c"`. */
function assignmentTokens(own: Lexeme[]): Lexeme[] {
  const name = lexemeAt(own[0]!.start, nameOf(own));
  const text = own
    .map((word) => word.text)
    .join(' ')
    .slice(name.text.length);
  const plain = text.replace(/^[= ](?:"([^"'\\]*)"|'([^"'\\$]*)'|(.*))$/, '=$1$2$3');
  return text
    ? [name, { ...lexemeAt(name.end, text), end: spanOf(own).end, canonical: JSON.stringify(plain) }]
    : [name];
}

function argumentsOf(words: Lexeme[]): Lexeme[] {
  const [rest, assignments] = [words.slice(1), assignmentsOf(words)];
  if (assignments.length > 0) return assignments.flatMap(assignmentTokens);
  if (keywordOf(words) === 'FROM')
    return rest.map((word) => (word.text === 'as' ? { ...word, canonical: 'AS' } : word));
  const isArray = /^\[(?:"(?:\\.|[^"\\])*",?)*\]$/.test(rest.map(({ text }) => text).join(''));
  const split = ({ text, start }: Lexeme): Lexeme[] =>
    [...text.matchAll(JSON_ARRAY)].map((match) => lexemeAt(start + match.index, match[0]));
  return isArray ? rest.flatMap(split) : rest;
}

function tokensOf(words: Lexeme[]): Lexeme[] {
  const keyword = words[0]!;
  return [
    markBefore(keyword, '\n'),
    { ...keyword, canonical: keyword.canonical ?? keywordOf(words) },
    ...argumentsOf(words),
  ];
}

const variablesOf = (words: Lexeme[]): Declaration[] =>
  assignmentsOf(words).map((own, _, all) => ({
    kind: 'value',
    name: nameOf(own),
    owners: [],
    spans: [spanOf(all.length === 1 ? words : own)],
    builtFrom: () =>
      expansionsIn(
        own.map(({ text }) => text),
        () => true,
      ),
    print: () => `${keywordOf(words)} ${printTokens(assignmentTokens(own))}`,
  }));

/** Of the `ARG`s before the first stage, those that a stage's `FROM` reads or that it declares again with no value. */
function globalsIn([from, ...rest]: Lexeme[][], globals: Declaration[]): Declaration[] {
  const declared = rest.filter((words) => keywordOf(words) === 'ARG').flatMap((words) => words.slice(1));
  const names = new Set([...from!.flatMap(({ text }) => expandedIn(text)), ...declared.map(({ text }) => text)]);
  // One may be built from those before it.
  for (const one of globals.toReversed()) {
    if (names.has(one.name)) for (const { name } of one.builtFrom!()) names.add(name);
  }
  return globals.filter(({ name }) => names.has(name));
}

/** The stage, and its variables as keys of it. One without a name goes by its number. */
function stageOf(
  stage: Lexeme[][],
  index: number,
  globals: Declaration[],
): [stage: Declaration, ...variables: Declaration[]] {
  const from = stage[0]!;
  const isNamed = from.at(-2)?.text.toUpperCase() === 'AS';
  const name = isNamed ? from.at(-1)!.text : String(index);
  const variables = stage.flatMap(variablesOf).map((one): Declaration => ({ ...one, kind: 'key', owners: [name] }));
  const members: Declaration['members'] = () => variables.map((one) => ({ role: 'key', name: one.name }));
  const spans = [spanOf(stage.flat()), ...globalsIn(stage, globals).flatMap((one) => one.spans)];
  // It may start from an earlier stage.
  const builtFrom = (): Reference[] =>
    from.slice(1, isNamed ? -2 : undefined).flatMap(({ text }) => (/^[\w-]+$/.test(text) ? { name: text } : []));
  return [
    { kind: isNamed ? 'section' : 'key', sort: 'stage', name, owners: [], spans, members, builtFrom },
    ...variables,
  ];
}

export const dockerfile: Language = {
  parse(text) {
    const instructions = instructionsOf(text);
    const stages: Lexeme[][][] = [];
    const globals: Declaration[] = [];
    for (const words of instructions) {
      if (keywordOf(words) === 'FROM') stages.push([]);
      if (stages.length > 0) stages.at(-1)!.push(words);
      else globals.push(...variablesOf(words));
    }
    const all = [
      ...instructions.flatMap(variablesOf),
      ...stages.flatMap((stage, index) => stageOf(stage, index, globals)),
    ];
    return {
      ...tokenOutline(
        text,
        instructions.flatMap(tokensOf),
        all.filter(({ kind }) => kind !== 'key'),
      ),
      keys: (path) => (path ? all.filter(({ kind }) => kind === 'key') : []),
    };
  },
};
