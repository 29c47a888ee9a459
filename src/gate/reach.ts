// Which nodes a change can have touched. Only paths are compared here, so a commit far from any node ends quickly.
import type { Comparison, FileChange } from '../git/comparison.js';
import type { Contracts } from '../impact/contracts.js';
import { type Subject, type Subjects, isRedefined } from '../impact/subjects.js';
import { migrationFiles } from './migration-files.js';
import { changeDetector, followLinks } from './places.js';
import type { Reader } from './reader.js';

export interface Reach {
  /** Nodes with a changed file, or a changed definition. */
  direct: Set<Subject>;
  /** Tables and SQL types, with their changed migration files. */
  migrated: Map<Subject, FileChange[]>;
}

export const subjectsIn = ({ direct, migrated }: Reach): Set<Subject> => new Set([...direct, ...migrated.keys()]);

export async function reachOf(
  comparison: Comparison,
  subjects: Subjects,
  contracts: () => Contracts,
  reader: Reader,
  redefined: (subject: Subject) => boolean = isRedefined,
): Promise<Reach> {
  const { after, changes } = comparison;
  const isChanged = changeDetector([...changes.keys()]);
  const hasLinks = after.links().length > 0;
  const direct = new Set<Subject>();
  for (const subject of subjects.all) {
    const { node, old, current } = subject;
    const paths = [node.loc.path];
    if (old && old !== node) paths.push(old.loc.path);
    if (hasLinks && current) paths.push(followLinks(node.loc.path, after, reader));
    let isReached = redefined(subject);
    for (const path of paths) {
      const answer = isReached || isChanged(path);
      isReached = typeof answer === 'boolean' ? answer : await answer;
    }
    if (isReached) direct.add(subject);
  }
  const tables = subjects.all.filter(
    ({ node: { kind, loc } }) => kind === 'table' || (kind === 'type' && loc.path.endsWith('.sql')),
  );
  return { direct, migrated: await migrationFiles(tables, subjects.graphs, contracts, comparison) };
}
