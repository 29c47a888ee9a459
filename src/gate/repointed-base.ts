// A branch that edits `meta.gate.base` cannot hide its commits by that: the base that leaves more to judge wins.
import type { Comparison } from '../git/comparison.js';
import { currentBranch, isNewBranch, namesBranch } from '../git/current-branch.js';
import type { Repository } from '../git/repository.js';
import { listCommits } from '../git/rev-list.js';
import { type Snapshot, commitSnapshot } from '../git/snapshot.js';
import type { Graphs } from '../graph-files/load.js';
import { GateError } from '../support/errors.js';
import type { Range } from './base.js';

export interface BaseChoice {
  repository: Repository;
  graphs: Graphs;
  /** What the new side asks for, and the range and comparison that this gives. */
  configuredBase: string | undefined;
  range: Range;
  comparison: Comparison;
  rangeFor(configuredBase: string | undefined): Range;
}

/** How many edits of the graphs are searched for an earlier base. */
const EDITS = 20;

/** A former base may be gone, which is a good reason to name another. */
function longerRange({ range, rangeFor }: BaseChoice, base: string | undefined): Range | undefined {
  try {
    const other = rangeFor(base);
    return other.messages.length > range.messages.length ? other : undefined;
  } catch (error) {
    if (error instanceof GateError) return undefined;
    throw error;
  }
}

/** The range that the graphs of an earlier snapshot ask for, if they have another base. */
async function rangeAskedBy(snapshot: Snapshot, choice: BaseChoice): Promise<Range | undefined> {
  const { graphs, configuredBase } = choice;
  if (graphs.entriesIn(snapshot).length === 0) return undefined;
  const base = await graphs.baseIn(snapshot);
  return base === configuredBase ? undefined : longerRange(choice, base);
}

/** Whether the base is this very branch, or holds its commits. The edit may then lie below the merge base. */
function holdsOwnCommits({ repository, configuredBase, range: { from, heads } }: BaseChoice): boolean {
  if (configuredBase === undefined || heads.length === 0) return false;
  const branch = currentBranch(repository);
  if (namesBranch(configuredBase, branch) || branch?.made.includes(from)) return true;
  return from === heads[0] && !isNewBranch(branch);
}

async function formerRange(choice: BaseChoice): Promise<Range | undefined> {
  const { repository, graphs, configuredBase, range, comparison } = choice;
  const files = graphs.entriesIn(comparison.before).map(({ path }) => path);
  for (const { id } of files.length > 0 ? listCommits(repository, [`-${EDITS}`, range.from], files) : []) {
    const base = await graphs.baseIn(commitSnapshot(repository, id));
    if (base !== configuredBase) return longerRange(choice, base);
  }
  return undefined;
}

/** The range to judge instead, if any. The commit hook judges its commit whatever the base, and looks no further back. */
export async function stricterRange(choice: BaseChoice, isStaged: boolean): Promise<Range | undefined> {
  const { repository, graphs, comparison } = choice;
  const { before, after, changes } = comparison;
  const isEdited = [after, before].some((side) => graphs.entriesIn(side).some(({ path }) => changes.has(path)));
  const asked = isEdited ? await rangeAskedBy(before, choice) : undefined;
  if (asked || isStaged || !holdsOwnCommits(choice)) return asked;
  // The edit has landed once the branch that it left has it too.
  const former = (await formerRange(choice)) ?? longerRange(choice, undefined);
  return former && rangeAskedBy(commitSnapshot(repository, former.from), choice);
}
