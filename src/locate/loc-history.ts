// The revisions in which a graph's locs were written, and so were last known to be true.
import { commitsChanging, renamedFrom } from '../git/file-history.js';
import { readObjects } from '../git/objects.js';
import type { Repository } from '../git/repository.js';
import { resolveCommits } from '../git/revisions.js';
import { type Snapshot, commitSnapshot, indexSnapshot } from '../git/snapshot.js';
import { isSameLoc } from '../graph/loc.js';
import type { Graph, GraphNode, Loc } from '../graph/model.js';
import { parseGraph } from '../graph/parse.js';
import { once } from '../support/collections.js';
import { decode } from '../support/text.js';

/** A graph file in a commit, or with no commit, in the index. */
interface Version {
  commit: string;
  file: string;
}

export interface WrittenLoc {
  loc: Loc;
  snapshot: Snapshot;
  isCommitted: boolean;
  /** A shallow clone ends here, so the loc may be older. */
  isCutOff?: boolean;
  /** What the graph said of the node before this. */
  earlier(): Promise<WrittenLoc | undefined>;
}

const VERSIONS_PER_READ = 40;

const objectName = (commit: string, file: string): string => `${commit || ':0'}:${file}`;

function memoised<Args extends string[], Value>(compute: (...args: Args) => Value): (...args: Args) => Value {
  const known = new Map<string, Value>();
  return (...args) => {
    const key = args.join('\0');
    if (!known.has(key)) known.set(key, compute(...args));
    return known.get(key)!;
  };
}

export class LocHistory {
  constructor(
    private readonly repository: Repository,
    private readonly revisions = ['HEAD', 'MERGE_HEAD'],
  ) {}

  private readonly tips = once(() => resolveCommits(this.repository, this.revisions).flatMap((id) => id ?? []));
  private readonly parentOf = memoised((commit: string) => resolveCommits(this.repository, [`${commit}^`])[0]);
  private readonly history = memoised((tip: string, file: string) => commitsChanging(this.repository, tip, file));
  private readonly oldName = memoised((commit: string, file: string) => renamedFrom(this.repository, commit, file));

  private readonly snapshotOf = memoised((commit: string) =>
    commit ? commitSnapshot(this.repository, commit) : indexSnapshot(this.repository),
  );

  /** By `objectName`. Each is let go once it is parsed. */
  private readonly versions = new Map<string, Buffer | undefined>();

  private readAhead(commits: string[], file: string): void {
    const names = commits.map((commit) => objectName(commit, file)).filter((name) => !this.versions.has(name));
    const batch = names.slice(0, VERSIONS_PER_READ);
    readObjects(this.repository, batch).forEach((object, index) => this.versions.set(batch[index]!, object?.bytes));
  }

  private isShallowEdge(commit: string): boolean {
    if (!this.repository.shallow || this.parentOf(commit)) return false;
    const [header = ''] = readObjects(this.repository, [commit])[0]?.bytes?.toString('latin1').split('\n\n') ?? [];
    return /^parent /m.test(header);
  }

  /** A version that cannot be read says nothing. */
  private readonly locsIn = memoised(async (commit: string, file: string) => {
    this.readAhead([commit], file);
    const bytes = this.versions.get(objectName(commit, file));
    this.versions.set(objectName(commit, file), undefined);
    const parsed = bytes && (await parseGraph(file, decode(bytes).text).catch(() => undefined));
    return new Map([...(parsed?.graph.nodes ?? [])].map(([id, { loc }]) => [id, loc]));
  });

  private async firstSaying(versions: Version[], id: string, loc: Loc): Promise<Version | undefined> {
    for (const version of versions) {
      if (isSameLoc((await this.locsIn(version.commit, version.file)).get(id), loc)) return version;
    }
    return undefined;
  }

  /** Walks back, through merges and renames, for as long as the graph says the same of the node. */
  private async statementAt(start: Version | undefined, id: string): Promise<WrittenLoc | undefined> {
    const loc = start && (await this.locsIn(start.commit, start.file)).get(id);
    if (!loc) return undefined;
    let history = this.history(start.commit, start.file);
    let version = start;
    for (;;) {
      const { file } = version;
      const commit = history.has(version.commit) ? version.commit : [...history.keys()][0]!;
      let before = history.get(commit)!.map((parent) => ({ commit: parent, file }));
      const oldName = before.length === 0 && this.oldName(commit, file);
      if (oldName) before = [{ commit: this.parentOf(commit)!, file: oldName }];
      if (before.some((one) => !this.versions.has(objectName(one.commit, file))))
        this.readAhead([...history.keys()], file);
      const same = await this.firstSaying(before, id, loc);
      if (!same) {
        return {
          loc,
          snapshot: this.snapshotOf(commit),
          isCommitted: true,
          isCutOff: before.length === 0 && this.isShallowEdge(commit),
          earlier: () => this.statementAt(before[0], id),
        };
      }
      if (oldName) history = this.history(same.commit, oldName);
      version = same;
    }
  }

  /** Nothing for a loc that only the working tree holds. */
  async statementOf({ file }: Graph, { id, loc }: GraphNode): Promise<WrittenLoc | undefined> {
    const heads = this.tips().map((commit) => ({ commit, file }));
    const found = await this.firstSaying([...heads, { commit: '', file }], id, loc);
    if (found?.commit !== '') return this.statementAt(found, id);
    return { loc, snapshot: this.snapshotOf(''), isCommitted: false, earlier: () => this.statementAt(heads[0], id) };
  }

  /** The revisions in which a node that is gone may last have been in its place, the latest first. */
  async *beforeLosing(graph: Graph, node: GraphNode, path = node.loc.path): AsyncGenerator<Snapshot> {
    const [head] = this.tips();
    if (head) yield this.snapshotOf(head);
    const [lastEdit] = head && path ? this.history(head, path).keys() : [];
    const parent = lastEdit && this.parentOf(lastEdit);
    if (parent) yield this.snapshotOf(parent);
    const statement = await this.statementOf(graph, node);
    if (statement) yield statement.snapshot;
  }
}
