// What one check is asked, and what its steps share.
import type { Comparison } from '../git/comparison.js';
import type { Repository } from '../git/repository.js';
import type { Graphs } from '../graph-files/load.js';
import type { Graph } from '../graph/model.js';
import type { Reader } from '../locate/reader.js';
import type { Contracts } from '../rules/contracts.js';
import type { Finding, Scope } from '../rules/report.js';
import type { Subjects } from '../rules/subjects.js';
import type { CheckOptions, WaiverText } from './options.js';

/** Finds the likely partners of a change, given the graphs of its new side. */
export type Inference = (request: CheckRequest, graphs: Graph[]) => Promise<Finding[]>;

export interface CheckRequest extends Omit<CheckOptions, 'graphs'> {
  scope: Scope;
  comparison: Comparison;
  /** The part of `comparison` that is to be reported on, if not all of it. Asking may cost a git process. */
  staged?: () => Staged;
  /** From the messages of the range's commits. */
  messages: WaiverText[];
  graphs: Graphs;
  reader: Reader;
  /** For the history of a loc that may have gone stale. */
  repository: Repository;
  /** Fetches that many more ancestors of a commit into a shallow clone. */
  deepen?: ((commit: string, count: number) => void) | undefined;
  /** Without it nothing is inferred, whatever `infer` and the graphs say. */
  inference?: Inference | undefined;
  /** A hook reports only on what is being committed or pushed. */
  isHook?: boolean | undefined;
}

export interface CheckContext {
  /** From the merge base to the new side. */
  comparison: Comparison;
  subjects: Subjects;
  contracts(): Contracts;
  reader: Reader;
}

export interface Staged {
  /** From HEAD to the index. */
  comparison: Comparison;
  /** From the merge base to HEAD, if those differ. */
  earlier?: Comparison;
}
