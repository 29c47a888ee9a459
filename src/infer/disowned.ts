// Files that are kept up to date from other files, which only the rest of the tree can tell.
import type { Snapshot } from '../git/snapshot.js';
import { folderOf, joinPath } from '../graph/loc.js';
import { unlessUnreadable } from '../history/past.js';
import type { Reader } from '../locate/reader.js';
import { globMatcher } from '../support/glob.js';

/** Such as `de`, `pt-br` or `zh_Hant`, as a folder, a file's name or its last part. */
const LANGUAGE_CODE = /(?<=^|[/._-])[a-z]{2,3}(?:[-_][A-Za-z]{2,4})?(?:@\w+)?(?=\/|\.\w+$|\.lproj)/g;
/** In the order in which they are taken for the original. */
const ENGLISH = ['en', 'en-US', 'en_US', 'en-us', 'en_us', 'en-GB', 'en_GB'];

/** Whatever its language, a translation has the English texts beside it. */
function hasOriginal(path: string, snapshot: Snapshot): boolean {
  return [...path.matchAll(LANGUAGE_CODE)].some(({ 0: code, index }) => {
    const inPlace = (english: string): string => path.slice(0, index) + english + path.slice(index + code.length);
    const original = ENGLISH.find((english) => snapshot.entry(inPlace(english)));
    return original !== undefined && original !== code;
  });
}

const UNRELEASED = ['master', 'main', 'next', 'dev', 'unreleased', 'nightly', 'latest'];
const VERSION = /(?<=^|\/)v?\d+(?:\.\d+)+(?=\/)/;

/** A release brings `docs/` up to date from `docs-next/`, or copies `schema/nightly/` to `schema/v1.2/`. */
function isReleasedCopy(path: string, snapshot: Snapshot): boolean {
  const originals = UNRELEASED.flatMap((word) => [path.replace('/', `-${word}/`), path.replace(VERSION, word)]);
  return originals.some((other) => other !== path && snapshot.entry(other));
}

/** Go's swag writes all three files from comments in the code. */
const isWrittenBySwag = (path: string, snapshot: Snapshot): boolean =>
  /(?:^|\/)swagger\.(?:json|yaml)$/.test(path) && snapshot.entry(joinPath(folderOf(path), 'docs.go')) !== undefined;

/** `options.md` is filled in from `options.md.tmpl`. */
const hasTemplate = (path: string, snapshot: Snapshot): boolean =>
  ['tmpl', 'gotmpl', 'j2'].some((suffix) => snapshot.entry(`${path}.${suffix}`));

const BUILD_SCRIPTS = ['Makefile', 'justfile', 'Taskfile.yml', 'Rakefile', 'gulpfile.js', 'package.json'];
/** `> api.yml` or `--output api.yml`, where a variable may stand for the end of the name. */
const OUTPUT = /(?:(?<![>=-])>|\s-o\b|--(?:out(?:put)?|file)\b)["',=\s]+(?:\.\/)?([\w/-]+\.)([\w.]+|\$)/g;

/** Globs for the files that a build script writes. `--file` is as often an input, such as a Compose file. */
const outputsIn = (script: string): string[] =>
  [...script.matchAll(OUTPUT)]
    .filter(({ 0: flag, index }) => !flag.startsWith('--file') || /generate/.test(script.slice(index - 200, index)))
    .map(([, stem, end]) => stem + end!.replace('$', '*'));

const markedIn = (attributes: string): string[] =>
  attributes
    .split('\n')
    .filter((line) => /^[^#\s].*\slinguist-(?:generated|vendored)(?:=true)?(?:\s|$)/.test(line))
    .map((line) => line.split(/\s/)[0]!)
    .map((pattern) => (pattern.includes('/') ? pattern.replace(/^\/(?=.)/, '') : `**/${pattern}`));

/** Translations, released copies, and what a tool writes or the root .gitattributes marks as generated or vendored. */
export async function disownedIn(snapshot: Snapshot, reader: Reader): Promise<(path: string) => boolean> {
  const entries = ['.gitattributes', ...BUILD_SCRIPTS].map((path) => snapshot.entry(path));
  const [attributes = '', ...scripts] =
    (await unlessUnreadable(() => {
      reader.prefetch(entries);
      return entries.map((entry) => (entry && reader.textOf(entry)) ?? '');
    })) ?? [];
  const patterns = [...markedIn(attributes), ...scripts.flatMap(outputsIn)];
  const isMarked = patterns.length > 0 ? await globMatcher(patterns) : () => false;
  return (path) =>
    isMarked(path) ||
    [hasOriginal, isReleasedCopy, isWrittenBySwag, hasTemplate].some((applies) => applies(path, snapshot));
}
