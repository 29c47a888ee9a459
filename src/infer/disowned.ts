// Files that are kept up to date from other files, which only the rest of the tree can tell.
import type { Snapshot } from '../git/snapshot.js';
import { unlessUnreadable } from '../history/past.js';
import type { Reader } from '../locate/reader.js';
import { globMatcher } from '../support/glob.js';

const REGIONAL_ENGLISH = /(?<=^|[/._-])en([-_])r?[A-Z]{2}(?=[/.])/;

/** `en-GB.json` is a translation of `en.json` or `en-US.json`, if the project has one of those. */
function isRegionalCopy(path: string, snapshot: Snapshot): boolean {
  const originals = ['en', 'en$1US'].map((language) => path.replace(REGIONAL_ENGLISH, language));
  return originals.some((original) => original !== path && snapshot.entry(original) !== undefined);
}

/** Regional copies of the English texts, and what the root .gitattributes marks as generated or vendored. */
export async function disownedIn(snapshot: Snapshot, reader: Reader): Promise<(path: string) => boolean> {
  const entry = snapshot.entry('.gitattributes');
  const lines = (entry && (await unlessUnreadable(() => reader.textOf(entry))))?.split('\n') ?? [];
  const patterns = lines
    .filter((line) => /^[^#\s].*\slinguist-(?:generated|vendored)(?:=true)?(?:\s|$)/.test(line))
    .map((line) => line.split(/\s/)[0]!)
    .map((pattern) => (pattern.includes('/') ? pattern.replace(/^\/(?=.)/, '') : `**/${pattern}`));
  const isMarked = patterns.length > 0 ? await globMatcher(patterns) : () => false;
  return (path) => isMarked(path) || isRegionalCopy(path, snapshot);
}
