// The files that stand beside a folder's series without being of it: its README, its documents and its tests.
import { groupBy, uniqueBy } from '../support/collections.js';
import { isTest } from '../support/provenance.js';
import type { FileName } from './folder.js';
import type { BothSides, NameList } from './model.js';

const NOTICE =
  /(?:^|\/)(?:(?:README|[Rr]eadme)(?:\.[\w-]+)*\.(?:mdx?|markdown|rst|adoc|txt)|README|LICEN[CS]E|(?:CODE)?OWNERS)$/;
/** Programs load `.mdx` and `.txt` files as pages and data. */
const DOCUMENT = /\.(?:md|markdown|rst|adoc)$/i;
const TEST_HELPER =
  /(?:^|\/)(?:conftest|setup-?tests?|(?:test|spec)[-_.]?(?:utils?|helpers?|setup)|(?:jest|vitest)\.\w+)[./]|\.(?:stories|mocks?|fixtures?)\.\w+$|_mock\.go$/i;
/** As likely a command or a route that is called `test`, or a template such as `test_mail.html`. */
const NAMED_TEST = /(?:^|\/)test(?:\.\w+|_[^/.]*\.(?!py$)\w+)$/;

/** `path` is taken from the node's folder, so that a folder called `tests` does not make tests of all its files. */
export const isForTests = (path: string): boolean =>
  TEST_HELPER.test(path) || isTest(path.replace(NAMED_TEST, '/file'));

function sortOf({ below: path }: FileName): string {
  if (NOTICE.test(path)) return 'notice';
  if (TEST_HELPER.test(path)) return 'helper';
  if (isForTests(path)) return 'test';
  return DOCUMENT.test(path) ? 'document' : 'series';
}

const RANKS: Record<string, NameList['rank']> = { series: 'main', notice: 'nested' };

/** Each sort of bystander is a list of its own, which a partner answers for only if it has the siblings. */
export function listsOfFiles(sides: BothSides<FileName[]>): BothSides<NameList[]> {
  const [before, after] = [groupBy(sides.before, sortOf), groupBy(sides.after, sortOf)];
  function listsOf(sorts: typeof after, series: FileName[]): NameList[] {
    const taken = new Set(series.map(({ name }) => name));
    return [...sorts].flatMap(([sort, all]) => {
      const names = uniqueBy(sort === 'series' ? all : all.filter(({ name }) => !taken.has(name)), ({ name }) => name);
      return names.length > 0 ? [{ names, rank: RANKS[sort] ?? 'outer' }] : [];
    });
  }
  const [old = [], current = []] = [before.get('series'), after.get('series')];
  // A test that was written first must not make an old gap of its subject's name.
  return { before: listsOf(before, [...old, ...current]), after: listsOf(after, current) };
}
