// When GitHub says to try again, and for how long that is worth it.
import { setTimeout as sleep } from 'node:timers/promises';

const MAX_ATTEMPTS = 4;
const FIRST_PAUSE_SECONDS = 0.25;
/** For a whole run. The verdict is waiting, and the job summary holds the result anyway. */
const PATIENCE_SECONDS = 90;

interface RequestFailure {
  /** Octokit reports a dropped connection and a timeout as 500. */
  status?: number;
  message?: string;
  response?: { headers: Record<string, string | undefined> };
}

export const statusOf = (error: unknown): number | undefined => (error as RequestFailure).status;

/** Seconds to wait, or nothing if trying again is pointless or unwelcome. */
export function pauseAfter(
  { status = 0, message = '', response }: RequestFailure,
  attempt: number,
): number | undefined {
  if (status !== 403 && status !== 429 && status < 500) return undefined;
  const headers = response?.headers ?? {};
  if (/^\d+$/.test(headers['retry-after'] ?? '')) return Number(headers['retry-after']);
  const reset = headers['x-ratelimit-remaining'] === '0' && Number(headers['x-ratelimit-reset']);
  if (reset) return Math.max(0, reset - Date.now() / 1000) + 1;
  // GitHub may ban a client that presses on through a secondary limit.
  if (status === 403 || /secondary rate limit/i.test(message)) return undefined;
  return FIRST_PAUSE_SECONDS * 2 ** (attempt - 1);
}

type Retry = <Result>(send: (isRepeat: boolean) => Promise<Result>) => Promise<Result>;

export function retrier(): Retry {
  let patience = PATIENCE_SECONDS;
  return async (send) => {
    for (let attempt = 1; ; attempt++) {
      const started = Date.now();
      try {
        return await send(attempt > 1);
      } catch (error) {
        const pause = pauseAfter(error as RequestFailure, attempt);
        patience -= (Date.now() - started) / 1000;
        if (pause === undefined || pause > patience || attempt === MAX_ATTEMPTS) throw error;
        patience -= pause;
        await sleep(pause * 1000);
      }
    }
  };
}
