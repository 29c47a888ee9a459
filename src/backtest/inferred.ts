// What inference would have said on each commit of the past, and whether the partner followed later.
import { comparisonOf } from '../git/comparison.js';
import type { Repository } from '../git/repository.js';
import { type Entry, overlay } from '../git/snapshot.js';
import type { Graph } from '../graph/model.js';
import { type Past, stepsOf, unlessUnreadable } from '../history/past.js';
import { Corpus } from '../infer/corpus.js';
import { findingsOf } from '../infer/findings.js';
import { likelyPartners } from '../infer/infer.js';
import type { Likely } from '../infer/likely.js';
import { ListHistory } from '../infer/past.js';
import { isQuietPath } from '../infer/quiet-files.js';
import { spellingsAt } from '../infer/read-site.js';
import type { Finding } from '../rules/report.js';
import { fold } from '../support/spelling.js';

export interface InferredFinding extends Finding {
  /** The first later commit after which the partner had the name, or no longer had a dropped one. */
  followedIn?: string | undefined;
}

export interface InferredCommit {
  commit: string;
  subject: string;
  findings: InferredFinding[];
}

interface Version {
  commit: string;
  entry: Entry;
}

/** For each name at fault, in the order of its findings, the commit that put it right. `later` is oldest first. */
async function repairsOf({ holder }: Likely, later: Version[], corpus: Corpus): Promise<(string | undefined)[]> {
  const faults = [
    ...holder.missing.map(({ spelling }) => ({ spelling: fold(spelling), isNeeded: true })),
    ...holder.stale.map(({ mention }) => ({ spelling: fold(mention.text), isNeeded: false })),
  ];
  const repairs: (string | undefined)[] = faults.map(() => undefined);
  for (const { commit, entry } of later) {
    // The file's text rules out most versions without a parser.
    const text = fold(corpus.squeezedOf(entry));
    const open = [...faults.entries()].filter(
      ([at, { spelling, isNeeded }]) => !repairs[at] && (!isNeeded || text.includes(spelling)),
    );
    const spellings = open.length > 0 && (await spellingsAt(entry, holder, corpus));
    for (const [at, { spelling, isNeeded }] of open)
      if (spellings && spellings.has(spelling) === isNeeded) repairs[at] = commit;
  }
  return repairs;
}

/** Newest first, and only the commits on which it spoke. `unreadable` counts those that could not be tried. */
export async function replayInference(
  repository: Repository,
  past: Past,
  graphs: Graph[],
): Promise<{ inferred: InferredCommit[]; unreadable: number }> {
  const corpus = new Corpus(past.reader);
  // Searching the texts that are in memory already is quicker than asking git for each commit.
  const present = { ...past.present, search: undefined };
  const undone = new Map<string, Entry | undefined>();
  const versions = new Map<string, Version[]>();
  const inferred: InferredCommit[] = [];
  let unreadable = 0;

  for await (const { commit, changes } of stepsOf(past, 'inferring partners', (path) => !isQuietPath(path))) {
    const comparison = comparisonOf(overlay(present, undone), changes);
    async function findingsAt(parent: string | undefined): Promise<InferredFinding[]> {
      const openHistory = (): ListHistory => new ListHistory(repository, parent);
      const findings: InferredFinding[] = [];
      for (const place of await likelyPartners({ comparison, graphs, corpus, openHistory })) {
        const repairs = await repairsOf(place, versions.get(place.holder.site.path) ?? [], corpus);
        const own = await findingsOf(place, comparison.after, past.reader, graphs);
        findings.push(...own.map((finding, at) => ({ ...finding, followedIn: repairs[at] })));
      }
      return findings;
    }
    const findings = commit ? await unlessUnreadable(() => findingsAt(commit.parents[0])) : [];
    if (!findings) unreadable++;
    else if (findings.length > 0)
      inferred.push({ commit: commit!.id, subject: commit!.message.split('\n')[0]!, findings });
    for (const { path, before, after } of changes) {
      undone.set(path, before);
      if (commit && after) versions.set(path, [{ commit: commit.id, entry: after }, ...(versions.get(path) ?? [])]);
    }
  }
  return { inferred, unreadable };
}
