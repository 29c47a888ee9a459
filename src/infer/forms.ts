// The forms that code repeats with many names, such as `ENV['X']`, `$t('x')` or `icon="x"`, as patterns with `$NAME`.
import { matchPatterns } from '../names/pattern.js';
import { escapeRegExp } from '../support/text.js';

const CALLEE = String.raw`(?<![\w$])((?:[\w$]{1,40}(?:\.|::|->))?[\w$]{1,40}!?)`;
const LITERAL = String.raw`\s*["'][^"'\n%=]{2,80}["']\s*`;
const VALUE = String.raw`"[a-zA-Z][\w.-]{1,60}"`;
const TYPE_ARGUMENTS = String.raw`(?:(?:::)?<[^()\n]{1,80}>)?`;
/** What code calls its settings or its texts, whose members are keys in some other file. */
const KEYED = [
  String.raw`\w{0,20}(?:[cC]onfig|CONFIG|[sS]ettings|SETTINGS)`,
  String.raw`\$?(?:conf|cfg|CONF|flags|features|Values|[sS]trings|[mM]essages|texts|translations|l10n|m)`,
].join('|');
/** Many languages write this, each for its own purpose, so only files of one kind make a list of it. */
export const EXPANSION = '${$NAME}';
const MARKUP = /\.(?:vue|svelte|jsx?|tsx|html?|erb|twig|hbs|njk|gohtml|tmpl)$/;

/** `this.$t` and `$t` are one form. */
const withoutReceiver = (callee: string): string => callee.replace(/^(?:this|self|\$this)(?:\.|->)|^\w+\.(?=\$)/, '');

/** The first group of `use` is the part of the form that does not vary. */
const FORMS: [use: string, pattern: (fixed: string) => string, files?: RegExp][] = [
  // env('X')
  [String.raw`${CALLEE}${TYPE_ARGUMENTS}\(${LITERAL}[,)]`, (callee) => `${withoutReceiver(callee)}("$NAME")`],
  // ENV['X']
  [String.raw`${CALLEE}\[${LITERAL}\]`, (map) => `${withoutReceiver(map)}["$NAME"]`],
  // Settings[:x]
  [String.raw`${CALLEE}\[:\w+\]`, (map) => `${withoutReceiver(map)}[:$NAME]`, /\.(?:e?rb|exs?)$/],
  // process.env.X
  [String.raw`(?<![\w$])((?:\w{1,40}\.)?[a-z]\w{0,40})\.[A-Z][A-Z\d_]{3,60}(?![\w(])`, (owner) => `${owner}.$NAME`],
  // config.x
  [String.raw`(?<![\w$/'"-])(${KEYED})\.[A-Za-z]\w{3}`, (owner) => `${owner}.$NAME`],
  // ${X} and ${a.b}
  [String.raw`(\$)\{(?:[A-Z][A-Z\d_]{3,60}|\w+\.[\w.-]{1,80})[:}]`, () => EXPANSION, /\.(?:ya?ml|java|properties|sh)$/],
  // env:"X"
  [String.raw`(?<=[\x60 ])([a-z]{2,20}):"[A-Z][A-Z\d_]{3,60}"`, (tag) => `${tag}:"$NAME"`, /\.go$/],
  // {{ t "x" }}
  [String.raw`\{[{%]-? ?(\w{1,40}) ${LITERAL}`, (helper) => `${helper} "$NAME"`, MARKUP],
  // 'x' | translate
  [String.raw`${LITERAL}\| ?(\w{1,40})`, (filter) => `"$NAME" | ${filter}`, MARKUP],
  // <Message id="x"
  [
    String.raw`<([A-Z]\w{1,40}\s+(?:id|name|key|type))=${VALUE}`,
    (tag) => `<${tag.replace(/\s+/, ' ')}="$NAME"`,
    MARKUP,
  ],
  // icon="x"
  [String.raw`(?<=\s)([a-z][\w-]{1,40})=${VALUE}`, (attribute) => `${attribute}="$NAME"`, MARKUP],
];
const FINDERS = FORMS.map(([use]) => new RegExp(use, 'g'));
/** `export const mail = createQueue(...)`, whose siblings are in the same file. */
const DEFINITION = /^(?:(?:export|pub|const|let|var|val) )*\w+ = ((?:new )?[A-Za-z][\w.]{2,60})[(<]/gm;
/** These take a file or a package, which a compiler or loader checks. */
const LOADS = /^(?:require|import|include|extends)\w*[( ]|= require$/;

/** HTML's own attributes, and directives, whose values are code. */
const PLAIN_ATTRIBUTE =
  /^(?:id|for|htmlFor|class|className|type|ref|key|role|href|src|rel|target|alt|title|value|placeholder|(?:v|aria)-.*)=/;

/** The patterns of the forms that some code of a file uses. */
export function formsIn(code: string, path: string): string[] {
  const uses = FORMS.flatMap(([, pattern, files], at) =>
    files?.test(path) === false ? [] : [...code.matchAll(FINDERS[at]!)].map(([, fixed]) => pattern(fixed!)),
  );
  const definitions = [...code.matchAll(DEFINITION)].map(([, maker]) => `$NAME = ${maker}`);
  return [...new Set([...uses, ...definitions])].filter(
    (pattern) => !LOADS.test(pattern) && !PLAIN_ATTRIBUTE.test(pattern),
  );
}

export const isDefinition = (pattern: string): boolean => pattern.startsWith('$NAME');

/** It finds the members of a variable, which are mostly fields and methods unless they are in capitals. */
export const isMemberForm = (pattern = ''): boolean => pattern.endsWith('.$NAME');

export const isKeyedForm = (pattern: string): boolean => new RegExp(`^(?:${KEYED})[.][$]NAME$`).test(pattern);

export const usesForm = (code: string, pattern: string): boolean => matchPatterns([pattern], code).length > 1;

/** An extended regular expression that every use of the form matches. */
export function searchForForm(pattern: string): string {
  const [head, tail] = pattern.split('$NAME') as [string, string];
  if (head === '"') return `[|] *${tail.split(' ').at(-1)}`;
  const start = /^\w/.test(head) ? '(^|[^[:alnum:]_])' : '';
  // Type arguments or a line break may come before the name.
  if (head.endsWith('("')) return `${start}${escapeRegExp(head.slice(0, -2))}([:<][^(]*)?[(][[:space:]]*("|'|$)`;
  return start + escapeRegExp(head.replace(/^(<\w+).*/, '$1')).replace('"', `("|')`);
}
