// Whether a holder followed its list before: did it gain the last few names when the source did?
import { parentsOf } from '../git/fetch-history.js';
import { readObjects } from '../git/objects.js';
import type { Repository } from '../git/repository.js';
import { listReadableCommits } from '../git/rev-list.js';
import type { Name } from '../names/model.js';
import { once } from '../support/collections.js';
import { sourceText } from '../support/text.js';
import { squeezed } from './corpus.js';
import { type Holder, type ListChange, onlyIn } from './model.js';
import { probesFor } from './probes.js';
import { isUses } from './worth.js';

/** How many first-parent commits are looked at. */
export const PAST_COMMITS = 500;
const MOST_VERSIONS = 30;
const MOST_ARRIVALS = 4;

/** What a holder did when names joined the list. Each counts commits of the source. */
export interface Following {
  /** It gained a name in that commit or later. */
  followed: number;
  /** Of those, the times that it did so in that very commit. */
  atOnce: number;
  /** It lacks all of them to this day. */
  ignored: number;
  /** It had them first, so the names flow the other way. */
  led: number;
  /** The list's file has been edited more than once, or may have been, so a holder has had its chance to follow. */
  isKnown: boolean;
  /** A shallow clone hides part of the past. */
  isCutShort: boolean;
}

interface Arrival {
  commit: string;
  names: Name[];
}

interface ListPast {
  arrivals: Arrival[];
  /** How many commits edited its file. */
  edits: number;
}

/** Where the past of a list is read. Uses lie in many files, so those beside the new one speak for them. */
function homeOf(list: ListChange): { path: string; names: Name[] } {
  const { site, before, after } = list;
  if (!isUses(list)) return { path: site.path.replace(/\/\*.*/, ''), names: before };
  const { file } = onlyIn(after, before)[0]!;
  return { path: file, names: before.filter((name) => name.file === file) };
}

type Version = () => string | undefined;

export class ListHistory {
  private readonly pasts = new Map<ListChange, ListPast>();
  private readonly versions = new Map<string, Version>();

  /** `tip` is the newest commit before the change, if there is one. */
  constructor(
    private readonly repository: Repository,
    private readonly tip: string | undefined,
  ) {}

  private readonly window = once(() => {
    if (!this.tip) return { range: undefined, isCutShort: false };
    const { commits } = listReadableCommits(this.repository, ['--first-parent', `-n${PAST_COMMITS}`, this.tip]);
    const oldest = commits.at(-1)?.id ?? this.tip;
    const isCutShort = commits.length < PAST_COMMITS && parentsOf(this.repository, [oldest])[0]!.length > 0;
    return { range: `${oldest}..${this.tip}`, isCutShort };
  });

  /** A folder's tree object holds the names of its files. Each version is read once, and prepared only if it is used. */
  private versionsOf(path: string, revisions: string[]): Version[] {
    const names = revisions.map((revision) => `${revision}:${path}`);
    const unread = names.filter((name) => !this.versions.has(name));
    for (const [at, object] of readObjects(this.repository, unread).entries()) {
      this.versions.set(
        unread[at]!,
        once(() => object?.bytes && squeezed(sourceText(object.bytes))),
      );
    }
    return names.map((name) => this.versions.get(name)!);
  }

  /** Its arrivals are the latest commits that brought one of the list's names into its file, newest first. */
  private pastOf(list: ListChange): ListPast {
    const { range } = this.window();
    if (!range) return { arrivals: [], edits: 0 };
    const { path, names: own } = homeOf(list);
    const { commits } = listReadableCommits(this.repository, ['--first-parent', `-n${MOST_VERSIONS}`, range], [path]);
    const earlier = this.versionsOf(
      path,
      commits.map(({ id }) => `${id}^`),
    );
    const arrivals: Arrival[] = [];
    let left = own;
    for (const [at, { id }] of commits.entries()) {
      const text = arrivals.length < MOST_ARRIVALS ? earlier[at]!() : undefined;
      if (text === undefined) break;
      const names = left.filter(({ name }) => !text.includes(squeezed(name.split('.').at(-1)!)));
      left = left.filter((name) => !names.includes(name));
      if (names.length > 0 && left.length > 1) arrivals.push({ commit: id, names });
    }
    return { arrivals, edits: commits.length };
  }

  followingOf(list: ListChange, { site, held }: Holder): Following {
    if (!this.pasts.has(list)) this.pasts.set(list, this.pastOf(list));
    const { arrivals, edits } = this.pasts.get(list)!;
    const texts = this.versionsOf(
      site.path,
      arrivals.flatMap(({ commit }) => [`${commit}^`, commit]),
    );
    const probesOf = probesFor(list.before);
    const isIn = (text: string, name: Name): boolean => probesOf(name).some((probe) => text.includes(squeezed(probe)));
    const { isCutShort } = this.window();
    const following = { followed: 0, atOnce: 0, ignored: 0, led: 0, isKnown: edits > 1 || isCutShort, isCutShort };
    for (const [at, { names }] of arrivals.entries()) {
      const [earlier, then = ''] = texts.slice(2 * at, 2 * at + 2).map((version) => version());
      const own = names.filter((name) => held.includes(name));
      const gained = earlier === undefined ? [] : own.filter((name) => !isIn(earlier, name));
      if (own.length === 0) following.ignored++;
      else if (earlier !== undefined) following[gained.length > 0 ? 'followed' : 'led']++;
      if (gained.some((name) => isIn(then, name))) following.atOnce++;
    }
    return following;
  }
}
