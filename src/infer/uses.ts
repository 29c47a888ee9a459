// The uses of one form, as a list of names.
import type { Entry, Snapshot } from '../git/snapshot.js';
import { folderOf, isWithin, joinPath } from '../graph/loc.js';
import type { Name } from '../names/model.js';
import { literalIn } from '../names/pattern.js';
import { namesByPattern } from '../names/read-file.js';
import { uniqueBy } from '../support/collections.js';
import { MANIFESTS } from '../support/provenance.js';
import { extensionOf } from '../symbols/registry.js';
import { type Corpus, squeezed } from './corpus.js';
import { EXPANSION, isMemberForm } from './forms.js';
import { anyOf, withKindred } from './kindred.js';
import { type SiteList, wholeFolder } from './model.js';
import { firstTestLine } from './quiet-files.js';

export const usesIn = (entry: Entry, pattern: string, corpus: Corpus): Promise<Name[]> =>
  corpus.remember(entry, pattern, async () => {
    const uses = await namesByPattern(entry, corpus.reader, { patterns: [pattern], isRough: true });
    const tests = uses.length > 0 ? firstTestLine(corpus.reader.textOf(entry)!) : 0;
    return uses.filter(({ line }) => line < tests);
  });

/** Every use of a form in these files. */
export async function usesAmong(entries: Entry[], pattern: string, corpus: Corpus): Promise<Name[]> {
  const fixed = squeezed(literalIn(pattern)) + (isMemberForm(pattern) ? '.' : '');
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

/** The folder of its project that a file lies below, or the project itself. */
export function topFolderOf(path: string, snapshot: Snapshot): string {
  const project = projectOf(path, snapshot);
  const below = path.slice(project ? project.length + 1 : 0).split('/');
  return below.length > 1 ? joinPath(project, below[0]!) : project;
}

const ENOUGH_USES = 8;

/** The list that a use in `path` belongs to: the uses in its top folder, or if those are few, in all of its project. */
export function listOfUses(all: Name[], pattern: string, path: string, snapshot: Snapshot): SiteList {
  const isOfOneKind = pattern === EXPANSION;
  const uses = all.filter(({ file }) => !isOfOneKind || extensionOf(file) === extensionOf(path));
  const [project, top] = [projectOf(path, snapshot), topFolderOf(path, snapshot)];
  const within = (folder: string): Name[] => uses.filter(({ file }) => isWithin(folder, file));
  const countIn = (folder: string): number => new Set(within(folder).map(({ name }) => name)).size;
  const folder = countIn(top) >= Math.min(ENOUGH_USES, countIn(project)) ? top : project;
  const extensions = [...new Set(within(folder).map(({ file }) => file))].flatMap((file) => extensionOf(file) || []);
  const glob = joinPath(folder, `**/*.${anyOf(isOfOneKind ? extensions : withKindred(extensions))}`);
  // All of the repository would take in the partner and the graph, so the root is narrowed to the kinds of file.
  const site = wholeFolder(folder === top && top && !isOfOneKind ? top : glob);
  return { site, pattern, rank: 'main', names: uniqueBy(within(folder), ({ name }) => name) };
}
