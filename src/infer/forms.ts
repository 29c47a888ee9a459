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
const MARKUP = /\.(?:vue|svelte|[jt]sx|html?|erb|twig|hbs|njk|gohtml|tmpl)$/;

/** `this.$t` and `$t` are one form. */
const withoutReceiver = (callee: string): string => callee.replace(/^(?:this|self|\$this)(?:\.|->)|^\w+\.(?=\$)/, '');

const FORMS: [use: RegExp, pattern: (head: string) => string, files?: RegExp][] = [
  [new RegExp(String.raw`${CALLEE}\(${LITERAL}[,)]`, 'g'), (callee) => `${withoutReceiver(callee)}("$NAME")`],
  [new RegExp(String.raw`${CALLEE}\[${LITERAL}\]`, 'g'), (map) => `${withoutReceiver(map)}["$NAME"]`],
  [/(?<![\w$])((?:\w{1,40}\.)?[a-z]\w{0,40})\.[A-Z][A-Z\d_]{3,60}(?![\w(])/g, (owner) => `${owner}.$NAME`],
  [/(?<=\s)([a-z][\w-]{1,40})="[a-zA-Z][\w.-]{1,60}"/g, (attribute) => `${attribute}="$NAME"`, MARKUP],
];
/** `export const mail = createQueue(...)`, whose siblings are in the same file. */
const DEFINITION = /^(?:(?:export|pub|const|let|var|val) )*\w+ = ((?:new )?[A-Za-z][\w.]{2,60})[(<]/gm;
/** These take a file or a package, which a compiler or loader checks. */
const LOADS = /^(?:require|import|include)\w*\(|= require$/;

/** HTML's own attributes, and directives, whose values are code. */
const PLAIN_ATTRIBUTE =
  /^(?:id|for|htmlFor|class|className|type|ref|key|role|href|src|rel|target|alt|title|value|placeholder|(?:v|aria)-.*)=/;

/** The patterns of the forms that some code of a file uses. */
export function formsIn(code: string, path: string): string[] {
  const uses = FORMS.flatMap(([use, pattern, files]) =>
    files?.test(path) === false ? [] : [...code.matchAll(use)].map(([, head]) => pattern(head!)),
  );
  const definitions = [...code.matchAll(DEFINITION)].map(([, maker]) => `$NAME = ${maker}`);
  return [...new Set([...uses, ...definitions])].filter(
    (pattern) => !LOADS.test(pattern) && !PLAIN_ATTRIBUTE.test(pattern),
  );
}

export const isDefinition = (pattern: string): boolean => pattern.startsWith('$NAME');

const headOf = (pattern: string): string => pattern.split(/"?\$NAME/)[0]!;

export const usesForm = (code: string, pattern: string): boolean => matchPatterns([pattern], code).length > 1;

/** An extended regular expression that every use of the form matches. */
export const searchForForm = (pattern: string): string =>
  escapeRegExp(headOf(pattern)) + (pattern.endsWith('$NAME') ? '' : `[[:space:]]*("|'|$)`);

export const usesIn = (entry: Entry, pattern: string, corpus: Corpus): Promise<Name[]> =>
  corpus.remember(entry, pattern, async () => {
    const uses = await namesByPattern(entry, corpus.reader, { patterns: [pattern], isRough: true });
    const tests = uses.length > 0 ? firstTestLine(corpus.reader.textOf(entry)!) : 0;
    return uses.filter(({ line }) => line < tests);
  });

/** Every use of a form in these files. */
export async function usesAmong(entries: Entry[], pattern: string, corpus: Corpus): Promise<Name[]> {
  const head = squeezed(headOf(pattern));
  const uses: Name[][] = [];
  for (const [entry, text] of corpus.read(entries))
    if (text.includes(head)) uses.push(await usesIn(entry, pattern, corpus));
  return uses.flat();
}

export function projectOf(path: string, snapshot: Snapshot): string {
  let folder = folderOf(path);
  while (folder && !MANIFESTS.some((name) => snapshot.entry(joinPath(folder, name)))) folder = folderOf(folder);
  return folder;
}

const ENOUGH_USES = 8;

/** The list that a use in `path` belongs to: the uses in its top folder, or if those are few, in all of its project. */
export function listOfUses(uses: Name[], pattern: string, path: string, snapshot: Snapshot): SiteList {
  const project = projectOf(path, snapshot);
  const below = path.slice(project ? project.length + 1 : 0).split('/');
  const top = below.length > 1 ? joinPath(project, below[0]!) : project;
  const within = (folder: string): Name[] => uses.filter(({ file }) => isWithin(folder, file));
  const folder = new Set(within(top).map(({ name }) => name)).size >= ENOUGH_USES ? top : project;
  const files = `*.${anyOf(
    withKindred(
      within(folder)
        .map(({ file }) => extensionOf(file))
        .filter(Boolean),
    ),
  )}`;
  // All of the repository would take in the partner and the graph, so the root is narrowed to the kinds of file.
  const site = wholeFolder(folder === top && top ? top : joinPath(folder, `**/${files}`));
  return { site, pattern, rank: 'main', names: uniqueBy(within(folder), ({ name }) => name) };
}
