// Looking for literal code in a node, comments and layout aside.
import type { Check, GraphNode } from '../graph/model.js';
import type { Token } from '../symbols/model.js';

/** Words and single marks, spaced, without the quote style and separators that a formatter may change. */
function canonical(code: string): string {
  const atoms = code.replace(/\\?["'`]/g, '"').match(/[\p{L}\p{N}_]+|[^\s;]/gu) ?? [];
  return ` ${atoms.join(' ')} `.replace(/ ,(?= [)\]}])/g, '');
}

export const codeOf = (tokens: Token[]): string =>
  canonical(tokens.map(({ kind, text }) => (kind === 'string' ? `"${text}"` : text)).join(' '));

/** Matches whole words, so `eval(` is not found in `retrieval(`. */
export const contains = (code: string, snippet: string): boolean => code.includes(canonical(snippet));

/** Each way in which the code fails an invariant's check, in words. */
export function checkFailures({ must_contain = [], must_not_contain = [] }: Check, tokens: Token[]): string[] {
  const code = codeOf(tokens);
  return [
    ...must_contain.filter((snippet) => !contains(code, snippet)).map((snippet) => `must contain \`${snippet}\``),
    ...must_not_contain
      .filter((snippet) => snippet.trim() && contains(code, snippet))
      .map((snippet) => `must not contain \`${snippet}\``),
  ];
}

/** What the validator of a type may be called. */
export function validatorNames({ name, fields }: GraphNode): string[] {
  const last = (fields.schema ?? name).replace(/^.*[.:]/, '');
  return fields.schema
    ? [last]
    : [last, `${last}Schema`, `${last.replace(/^./, (first) => first.toLowerCase())}Schema`];
}

const VALIDATE = String.raw`(?:safeParse|parse|validate|check|Check|Validate|model_validate)(?:Async|Sync|_json|_obj)?`;
const ARGUMENTS = String.raw`\((?:[^()]|\([^()]*\))*\)`;

/** `Schema.parse(x)`, also through `Schema.partial()`, and `parse(Schema, x)`. Text in strings is no call. */
export function callsValidator(tokens: Token[], names: string[]): boolean {
  const code = codeOf(tokens.map((token) => (token.kind === 'string' ? { ...token, text: '' } : token)));
  const schema = `(?:${names
    .map((name) =>
      canonical(name)
        .trim()
        .replace(/[^\w ]/g, '\\$&'),
    )
    .join('|')})`;
  const method = String.raw` ${schema}(?: [?!]| \. \w+(?: ${ARGUMENTS})?)* \. ${VALIDATE} [(<]`;
  const argument = String.raw` ${VALIDATE} \( (?:\w+ \. )*${schema} [,)]`;
  return new RegExp(`${method}|${argument}`).test(code);
}
