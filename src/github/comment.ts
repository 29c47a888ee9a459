// The one summary comment of a job, found by its hidden first line and edited in place.
import { context } from '@actions/github';
import type { Api, Comment } from './api.js';
import { statusOf } from './retry.js';

const MARKER = /^<!-- flowgraph-gate key=(\w+) head=(\w+) run=(\d+)(?: id=(\d+))? -->\r?\n/;

/** A pull request, as seen by one job at one commit. */
export interface Thread {
  api: Api;
  number: number;
  key: string;
  head: string;
}

interface OwnComment extends Comment {
  head: string;
  run: number;
  markdown: string;
}

const isByBot = ({ user }: Comment): boolean => user?.type === 'Bot' || Boolean(user?.login?.endsWith('[bot]'));
const thisRun = (): number => context.runId || 0;

/** A personal token posts as a person, so its comment names its own id, which no copy of it shares. */
function bodyOf({ key, head }: Thread, markdown: string, comment?: Comment): string {
  const seal = comment && !isByBot(comment) ? ` id=${comment.id}` : '';
  return `<!-- flowgraph-gate key=${key} head=${head} run=${thisRun()}${seal} -->\n${markdown}`;
}

/** The oldest, should there be several. A quotation has the marker further in, so it does not count. */
export async function findComment({ api, number, key }: Thread): Promise<OwnComment | undefined> {
  for (const comment of await api.comments(number)) {
    const [marker = '', itsKey, head = '', run, id] = MARKER.exec(comment.body ?? '') ?? [];
    if (itsKey !== key || !(isByBot(comment) || Number(id) === comment.id)) continue;
    return { ...comment, head, run: Number(run), markdown: comment.body!.slice(marker.length) };
  }
  return undefined;
}

/** Run ids only grow. */
export const isFromLaterPush = ({ head, run }: OwnComment, thread: Thread): boolean =>
  head !== thread.head && run > thisRun();

export async function editComment(thread: Thread, comment: OwnComment, markdown: string): Promise<void> {
  if (comment.markdown === markdown && comment.head === thread.head) return;
  await thread.api.updateComment(comment.id, bodyOf(thread, markdown, comment));
}

async function createComment(thread: Thread, markdown: string): Promise<void> {
  const { api, number } = thread;
  const created = await api.createComment(number, bodyOf(thread, markdown));
  if (!isByBot(created)) await api.updateComment(created.id, bodyOf(thread, markdown, created));
  // Opening a pull request with a label starts two runs at once. The one whose comment came second gives way.
  const first = await findComment(thread);
  if (!first || first.id === created.id) return;
  await api.deleteComment(created.id);
  if (first.run <= thisRun()) await editComment(thread, first, markdown);
}

/** Edits `existing`, unless there is none or someone has just deleted it. */
export async function saveComment(thread: Thread, existing: OwnComment | undefined, markdown: string): Promise<void> {
  if (!existing) return createComment(thread, markdown);
  await editComment(thread, existing, markdown).catch(async (error: unknown) => {
    if (statusOf(error) !== 404 || (await findComment(thread))) throw error;
    await createComment(thread, markdown);
  });
}
