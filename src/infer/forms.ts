// Repeated uses of one form, such as `ENV['X']`, `$t('x')` or `icon="x"`, as patterns with `$NAME`.
import type { Entry, Snapshot } from '../git/snapshot.js';
import { folderOf, isWithin, joinPath } from '../graph/loc.js';
import type { Name } from '../names/model.js';
import { matchPatterns } from '../names/pattern.js';
import { namesByPattern } from '../names/read-file.js';
import { uniqueBy } from '../support/collections.js';
import { MANIFESTS } from '../support/provenance.js';
import { escapeRegExp } from '../support/text.js';
import { extensionOf } from '../symbols/registry.js';
import { type Corpus, squeezed } from './corpus.js';
import { anyOf, withKindred } from './kindred.js';
import { type SiteList, wholeFolder } from './model.js';
import { firstTestLine } from './quiet-files.js';

const CALLEE = String.raw`(?<![\w$])((?:[\w$]{1,40}(?:\.|::|->))?[\w$]{1,40}!?)`;
const LITERAL = String.raw`\s*["'][^"'\n%=]{2,80}["']\s*`;
const VALUE = String.raw`"[a-zA-Z][\w.-]{1,60}"`;
const TYPE_ARGUMENTS = String.raw`(?:(?:::)?<[^()\n]{1,80}>)?`;
/** What code calls its settings or its texts, whose members are keys in some other file. */
const KEYED = [
  String.raw`\w{0,20}(?:[cC]onfig|CONFIG|[sS]ettings|SETTINGS)`,
  String.raw`\$?(?:conf|cfg|CONF|flags|features|[vV]alues|[sS]trings|[mM]essages|texts|translations|l10n|m)`,
].join('|');
/** Many languages write this, each for its own purpose, so only files of one kind make a list of it. */
const EXPANSION = '${$NAME}';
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

export const usesIn = (entry: Entry, pattern: string, corpus: Corpus): Promise<Name[]> =>
  corpus.remember(entry, pattern, async () => {
    const uses = await namesByPattern(entry, corpus.reader, { patterns: [pattern], isRough: true });
    const tests = uses.length > 0 ? firstTestLine(corpus.reader.textOf(entry)!) : 0;
    return uses.filter(({ line }) => line < tests);
  });

/** Every use of a form in these files. */
export async function usesAmong(entries: Entry[], pattern: string, corpus: Corpus): Promise<Name[]> {
  // Type arguments or a line break may come between the parts of a form.
  const fixed = squeezed(/^\W*\w[^(" ]*/.exec(pattern.replace(/^"\$NAME"/, '').split('$NAME')[0]!)?.[0] ?? '');
  const uses: Name[][] = [];
  for (const [entry, text] of corpus.read(entries))
    if (text.includes(fixed)) uses.push(await usesIn(entry, pattern, corpus));
  return uses.flat();
}

/** A Helm chart's uses are its own, as a project's are. */
const ROOT_FILES = [...MANIFESTS, 'Chart.yaml'];

export function projectOf(path: string, snapshot: Snapshot): string {
  let folder = folderOf(path);
  while (folder && !ROOT_FILES.some((name) => snapshot.entry(joinPath(folder, name)))) folder = folderOf(folder);
  return folder;
}

const ENOUGH_USES = 8;

/** The list that a use in `path` belongs to: the uses in its top folder, or if those are few, in all of its project. */
export function listOfUses(all: Name[], pattern: string, path: string, snapshot: Snapshot): SiteList {
  const isOfOneKind = pattern === EXPANSION;
  const uses = all.filter(({ file }) => !isOfOneKind || extensionOf(file) === extensionOf(path));
  const project = projectOf(path, snapshot);
  const below = path.slice(project ? project.length + 1 : 0).split('/');
  const top = below.length > 1 ? joinPath(project, below[0]!) : project;
  const within = (folder: string): Name[] => uses.filter(({ file }) => isWithin(folder, file));
  const countIn = (folder: string): number => new Set(within(folder).map(({ name }) => name)).size;
  const folder = countIn(top) >= Math.min(ENOUGH_USES, countIn(project)) ? top : project;
  const extensions = within(folder).flatMap(({ file }) => extensionOf(file) || []);
  const glob = joinPath(folder, `**/*.${anyOf(isOfOneKind ? extensions : withKindred(extensions))}`);
  // All of the repository would take in the partner and the graph, so the root is narrowed to the kinds of file.
  const site = wholeFolder(folder === top && top && !isOfOneKind ? top : glob);
  return { site, pattern, rank: 'main', names: uniqueBy(within(folder), ({ name }) => name) };
}
