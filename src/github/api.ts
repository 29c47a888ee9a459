// The REST endpoints that the Action uses. Lists are read to their last page, and every call is retried within bounds.
import { context, getOctokit } from '@actions/github';
import { retrier } from './retry.js';

const TIMEOUT_MILLISECONDS = 20_000;

/** The same in an event and in the API's answers. */
export interface PullRequest {
  number: number;
  state: string;
  body: string | null;
  labels?: { name: string }[];
  updated_at: string;
  merged_at?: string | null;
  merge_commit_sha?: string | null;
  head: { sha: string; ref: string; repo?: { id: number } | null };
  base: { sha: string; ref: string };
}

export interface Comment {
  id: number;
  body?: string;
  user?: { login?: string; type?: string } | null;
  in_reply_to_id?: number;
}

export interface Anchor {
  path: string;
  line: number;
  side: 'LEFT' | 'RIGHT';
}

export interface Review {
  commit_id: string;
  body: string;
  comments: (Anchor & { body: string })[];
}

/** Octokit gives the text of a JSON answer that was cut off, and would page through it as an empty list. */
function assertWhole({ status, data }: { status: number; data: unknown }): void {
  if (status !== 204 && typeof data !== 'object') {
    throw Object.assign(new Error('the answer was cut off'), { status: 500 });
  }
}

export class Api {
  private readonly client: ReturnType<typeof getOctokit>;
  private readonly rest: ReturnType<typeof getOctokit>['rest'];
  private readonly retry = retrier();
  private readonly repo = context.repo;
  private readonly paged = { ...context.repo, per_page: 100 };

  constructor(token: string) {
    this.client = getOctokit(token, { baseUrl: context.apiUrl });
    this.rest = this.client.rest;
    this.client.hook.before('request', (options) => {
      options.request = { ...options.request, signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS) };
    });
    this.client.hook.after('request', assertWhole);
  }

  async pullRequest(pull_number: number): Promise<PullRequest> {
    return (await this.retry(() => this.rest.pulls.get({ ...this.repo, pull_number }))).data;
  }

  /** `head` is `OWNER:BRANCH`. */
  openPullRequests(head: string): Promise<PullRequest[]> {
    return this.retry(() => this.client.paginate(this.rest.pulls.list, { ...this.paged, state: 'open', head }));
  }

  pullRequestsWith(commit_sha: string): Promise<PullRequest[]> {
    const list = this.rest.repos.listPullRequestsAssociatedWithCommit;
    return this.retry(() => this.client.paginate(list, { ...this.paged, commit_sha }));
  }

  /** The first 250 at most. */
  commits(pull_number: number): Promise<{ sha: string; commit: { message: string } }[]> {
    return this.retry(() => this.client.paginate(this.rest.pulls.listCommits, { ...this.paged, pull_number }));
  }

  files(pull_number: number): Promise<{ filename: string; patch?: string }[]> {
    return this.retry(() => this.client.paginate(this.rest.pulls.listFiles, { ...this.paged, pull_number }));
  }

  comments(issue_number: number): Promise<Comment[]> {
    return this.retry(() => this.client.paginate(this.rest.issues.listComments, { ...this.paged, issue_number }));
  }

  /** A request that seemed to fail may have been carried out, so each repeat looks before it writes. */
  createComment(issue_number: number, body: string): Promise<Comment> {
    return this.retry(async (isRepeat) => {
      const landed = isRepeat && (await this.comments(issue_number)).findLast((comment) => comment.body === body);
      return landed || (await this.rest.issues.createComment({ ...this.repo, issue_number, body })).data;
    });
  }

  async updateComment(comment_id: number, body: string): Promise<void> {
    await this.retry(() => this.rest.issues.updateComment({ ...this.repo, comment_id, body }));
  }

  async deleteComment(comment_id: number): Promise<void> {
    await this.retry(() => this.rest.issues.deleteComment({ ...this.repo, comment_id }));
  }

  reviewComments(pull_number: number): Promise<Comment[]> {
    return this.retry(() => this.client.paginate(this.rest.pulls.listReviewComments, { ...this.paged, pull_number }));
  }

  /** Looks before each repeat, as `createComment` does. Without `event`, the review would stay pending. */
  createReview(pull_number: number, review: Review): Promise<void> {
    return this.retry(async (isRepeat) => {
      const posted = isRepeat ? await this.reviewComments(pull_number) : [];
      if (posted.some(({ body }) => body === review.comments[0]?.body)) return;
      await this.rest.pulls.createReview({ ...this.repo, pull_number, event: 'COMMENT', ...review });
    });
  }

  async updateReviewComment(comment_id: number, body: string): Promise<void> {
    await this.retry(() => this.rest.pulls.updateReviewComment({ ...this.repo, comment_id, body }));
  }

  async deleteReviewComment(comment_id: number): Promise<void> {
    await this.retry(() => this.rest.pulls.deleteReviewComment({ ...this.repo, comment_id }));
  }
}
