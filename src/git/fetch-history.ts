// Deepens a shallow clone as far as one question needs.
import { fetchCommits, fetchFromOrigin } from './fetch.js';
import { readObjects } from './objects.js';
import type { Repository } from './repository.js';
import { listCommits } from './rev-list.js';
import { mergeBase } from './revisions.js';

const DEPTHS = [...[4, 16, 64, 256, 1024].map((commits) => `--deepen=${commits}`), '--unshallow'];

/** From the commit objects, since `COMMIT^1` does not exist at the edge of a shallow clone. */
export function parentsOf(repository: Repository, commits: string[]): string[][] {
  return readObjects(repository, commits).map((object) => {
    const header = object?.bytes?.toString('latin1').split('\n\n', 1)[0] ?? '';
    return header.match(/(?<=^parent )[0-9a-f]+$/gm) ?? [];
  });
}

const listed = (repository: Repository, options: string[]): string[] =>
  listCommits(repository, options).map(({ id }) => id);

/** Finding some merge base is not enough: a better one may lie behind an edge on either side. */
function isCutShort(repository: Repository, base: string, head: string): boolean {
  const edges = listed(repository, ['--max-parents=0', `${base}...${head}`]);
  return parentsOf(repository, edges).some((parents) => parents.length > 0);
}

/** Fetches both commits and all that only one of them has, and gives their merge base if there is one. */
export function fetchToMergeBase(repository: Repository, base: string, head: string): string | undefined {
  fetchCommits(repository, [base, head]);
  for (const depth of DEPTHS) {
    if (!isCutShort(repository, base, head)) break;
    fetchFromOrigin(repository, [base, head], [depth]);
  }
  return mergeBase(repository, base, [head]);
}

/** The commits that `head` added to its own branch since `base`, newest first. */
export const firstParentLine = (repository: Repository, base: string, head: string): string[] =>
  listed(repository, ['--first-parent', head, `^${base}`]);
