// What the checks of one run share.
import type { Loc } from '../graph/model.js';
import type { Sighting } from '../impact/observation.js';
import type { Judgement } from './findings.js';
import { FixedRanges } from './fixed-ranges.js';
import { Past } from './past.js';
import { Search } from './search.js';
import type { Workspace } from './workspace.js';

export interface Inspection extends Workspace {
  /** Absent in a plain folder. */
  past: Past | undefined;
  search: Search;
  fixedRanges: FixedRanges;
}

/** Where a node is, and what is wrong with where the graph says it is. */
export interface Placement {
  judgement: Judgement;
  /** Absent when there is no code to check further. */
  sighting?: Sighting | undefined;
  /** What `--fix` would write. */
  loc?: Loc | undefined;
}

export function inspectionOf(workspace: Workspace): Inspection {
  const { repository, snapshot, reader } = workspace;
  return {
    ...workspace,
    past: repository && new Past(repository),
    search: new Search(snapshot, reader),
    fixedRanges: new FixedRanges(repository),
  };
}
