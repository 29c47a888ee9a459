// What the rest of a change says of a name that joins a list: it may have only moved, or be a helper or a constant.
import type { Comparison } from '../git/comparison.js';
import { folderOf } from '../graph/loc.js';
import type { Name } from '../names/model.js';
import { escapeRegExp } from '../support/text.js';
import { extensionOf, isCode } from '../symbols/registry.js';
import type { Corpus } from './corpus.js';
import { isMemberForm } from './forms.js';
import { type ListChange, onlyIn } from './model.js';
import { keyFinder, nameFinder } from './probes.js';
import { isQuietPath } from './quiet-files.js';
import { isFiles, isUses } from './worth.js';

/** A file that this many of its siblings come to name is their helper. */
const FEWEST_USERS = 3;
const MOST_FILES = 100;

/** Of the list's new names, those that it need not pass on. */
export function falseNewcomers(list: ListChange, { changes }: Comparison, corpus: Corpus): string[] {
  const { before, after } = list;
  const lostBy = (path: string): string => corpus.linesOnlyIn(changes.get(path)?.before, changes.get(path)?.after);
  const gainedBy = (path: string): string => corpus.linesOnlyIn(changes.get(path)?.after, changes.get(path)?.before);
  const mayMove = !list.isLoss && onlyIn(before, after).length === 0;

  /** A use or a key within its file, or code out of `init.rs` into `init/`. A field that moves is new to its type. */
  function hasMoved({ name, file }: Name): boolean {
    if (isFiles(list)) return nameFinder(lostBy(`${folderOf(file)}.${extensionOf(file)}`))(name);
    return (isUses(list) || !isCode(file)) && keyFinder(lostBy(file))(name);
  }

  const gains = isFiles(list) ? before.flatMap(({ file }) => (isCode(file) ? keyFinder(gainedBy(file)) : [])) : [];
  const isHelper = ({ name }: Name): boolean => gains.filter((has) => has(name)).length >= FEWEST_USERS;
  const added = isMemberForm(list.pattern)
    ? [...changes.keys()]
        .filter((path) => isCode(path) && !isQuietPath(path))
        .slice(0, MOST_FILES)
        .map(gainedBy)
        .join('\n')
    : '';
  /** `settings.DEBUG`, where the change writes `DEBUG = False` and reads it from nowhere. */
  const isFixed = ({ name }: Name): boolean => new RegExp(`^${escapeRegExp(name)} = [^(\\n]*$`, 'm').test(added);
  return onlyIn(after, before).flatMap((one) =>
    (mayMove && hasMoved(one)) || isHelper(one) || isFixed(one) ? one.name : [],
  );
}
