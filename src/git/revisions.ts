import { GateError } from '../support/errors.js';
import { shellWord } from '../support/text.js';
import { type GitObject, readLater } from './objects.js';
import type { Repository } from './repository.js';
import { listCommits } from './rev-list.js';
import { gitFailure, tryGit } from './run.js';

export interface CommitMessage {
  commit: string;
  text: string;
}

/** The commit of each revision, for an answer that is not needed yet. */
export const commitsLater = (repository: Repository, revisions: string[]): (() => (GitObject | undefined)[]) =>
  readLater(
    repository,
    revisions.map((revision) => `${revision}^{commit}`),
  );

/** The commit id of each revision, or `undefined` for one that does not exist. */
export const resolveCommits = (repository: Repository, revisions: string[]): (string | undefined)[] =>
  revisions.length ? commitsLater(repository, revisions)().map((commit) => commit?.id) : [];

/** A command that gets a branch or a commit id of `origin`, with its history, into any kind of clone. */
export function fetchCommand({ shallow }: Repository, revision: string): string {
  const branch = revision.replace(/^origin\//, '');
  const refspec = /^[0-9a-f]{40,64}$/.test(revision) ? revision : `+refs/heads/${branch}:refs/remotes/origin/${branch}`;
  return `git fetch ${shallow ? '--unshallow ' : ''}origin ${shellWord(refspec)}`;
}

export function unknownRevision(repository: Repository, revision: string): GateError {
  const plainFetch = repository.shallow ? 'git fetch --unshallow origin' : 'git fetch origin';
  // A plain fetch brings no other branch into a single-branch clone.
  const fetch = /^origin\/[^~^@]+$/.test(revision) ? fetchCommand(repository, revision) : plainFetch;
  return new GateError(
    `unknown revision "${revision}"`,
    `check the spelling with \`git branch -a\`, or run \`${fetch}\``,
  );
}

/** Where `base` and the merge of `heads` part, if they share history. All are commit ids. */
export function mergeBase(repository: Repository, base: string, heads: string[]): string | undefined {
  if (heads.includes(base)) return base;
  const args = ['merge-base', base, ...heads];
  const { ok, stdout, stderr } = tryGit(repository.root, args);
  if (!ok && /^(fatal|error)/m.test(stderr)) throw gitFailure(args, stderr);
  return stdout.toString().trim() || undefined;
}

/** The commits that `heads` have and `bases` lack, and the other commits that those sit on. */
function walk(
  repository: Repository,
  bases: string[],
  heads: string[],
): { messages: CommitMessage[]; boundary: string[] } {
  if (heads.every((head) => bases.includes(head))) return { messages: [], boundary: [] };
  const range = [...heads, ...bases.map((base) => `^${base}`)];
  const commits = listCommits(repository, ['--boundary', ...range]);
  return {
    messages: commits.flatMap(({ id, message, isBoundary }) => (isBoundary ? [] : { commit: id, text: message })),
    boundary: commits.flatMap(({ id, isBoundary }) => (isBoundary ? id : [])),
  };
}

/** The messages of the commits that `heads` have and `bases` lack. All are commit ids. */
export const messagesBetween = (repository: Repository, bases: string[], heads: string[]): CommitMessage[] =>
  walk(repository, bases, heads).messages;

export interface Branch {
  /** Which of the bases it starts from. */
  base: string;
  /** The merge base. */
  from: string;
  messages: CommitMessage[];
}

/** Which of `bases` holds `commit`, given that one does. */
function holderOf(repository: Repository, bases: string[], commit: string): string {
  if (bases.includes(commit)) return commit;
  return bases.slice(0, -1).find((base) => mergeBase(repository, base, [commit]) === commit) ?? bases.at(-1)!;
}

/** The branch from the nearest of `bases`, if any is related. One that sits on a single commit takes one process. */
export function branchOf(repository: Repository, bases: string[], heads: string[]): Branch | undefined {
  const { messages, boundary } = walk(repository, bases, heads);
  if (heads.length === 1 && (boundary.length === 1 || messages.length === 0)) {
    const from = boundary[0] ?? heads[0]!;
    return { base: holderOf(repository, bases, from), from, messages };
  }
  if (bases.length > 1) {
    const branches = bases.flatMap((base) => branchOf(repository, [base], heads) ?? []);
    return branches.sort((a, b) => a.messages.length - b.messages.length)[0];
  }
  const from = mergeBase(repository, bases[0]!, heads);
  return from === undefined ? undefined : { base: bases[0]!, from, messages };
}

/** The commits that `head` sits on among those in `known`, which are options of `rev-list`. None if it adds nothing. */
export function knownParents(repository: Repository, head: string, known: string[]): string[] {
  const commits = listCommits(repository, ['--boundary', head, '--not', ...known]);
  return commits.flatMap(({ id, isBoundary }) => (isBoundary ? id : []));
}
