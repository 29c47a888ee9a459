// HEAD's last few commits. They ride on a read that is made anyway, and often spare the hook a `rev-list`.
import type { GitObject } from './objects.js';
import type { Branch, CommitMessage } from './revisions.js';

const MOST_COMMITS = 10;

/** HEAD and its first parents, newest first. */
export const RECENT_COMMITS = ['HEAD', ...Array.from({ length: MOST_COMMITS }, (_, at) => `HEAD~${at + 1}`)];

/** The header of a commit with one parent. Its author and committer follow. */
const ONE_PARENT = /^tree \w+\nparent (\w+)\n(?!parent )/;

/** As `branchOf`, if `recent` leads from the one head straight down to the one base. Otherwise only git can tell. */
export function shortBranch(recent: (GitObject | undefined)[], bases: string[], heads: string[]): Branch | undefined {
  if (bases.length > 1 || heads.length > 1 || recent[0]?.id !== heads[0]) return undefined;
  const messages: CommitMessage[] = [];
  for (const [at, commit] of recent.entries()) {
    if (!commit?.bytes) return undefined;
    if (commit.id === bases[0]) return { base: commit.id, from: commit.id, messages };
    const text = commit.bytes.toString();
    const header = text.slice(0, text.indexOf('\n\n'));
    const parent = ONE_PARENT.exec(header)?.[1];
    if (parent === undefined || parent !== recent[at + 1]?.id || header.includes('\nencoding ')) return undefined;
    messages.push({ commit: commit.id, text: text.slice(header.length + 2) });
  }
  return undefined;
}
