// The commits that changed one file.
import type { Repository } from './repository.js';
import { git } from './run.js';

/** Each commit that changed `path`, newest first, with the nearest such commits before it. `tip` is a commit id. */
export function commitsChanging(repository: Repository, tip: string, path: string): Map<string, string[]> {
  const output = git(repository.root, ['rev-list', '--topo-order', '--parents', tip, '--', `:(literal)${path}`]);
  const rows = output.toString().split('\n').filter(Boolean);
  return new Map(rows.map((row) => row.split(' ')).map(([commit, ...parents]) => [commit!, parents]));
}

/** The name that `path` had before `commit`, if that commit renamed it. */
export function renamedFrom(repository: Repository, commit: string, path: string): string | undefined {
  const args = ['diff-tree', '-r', '-z', '-M', '--diff-filter=R', '--name-status', '--no-commit-id', commit];
  const fields = git(repository.root, args).toString().split('\0');
  const at = fields.findIndex((field, index) => index % 3 === 2 && field === path);
  return at === -1 ? undefined : fields[at - 1];
}
