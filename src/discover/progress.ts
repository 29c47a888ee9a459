import { inform } from '../support/output.js';

export type Progress = (task: string, done: number, total: number) => void;

const INTERVAL = 1500;

/** A line on stderr now and then. A quick run prints none. */
export function progressOnStderr(): Progress {
  let last = Date.now();
  return (task, done, total) => {
    if (Date.now() - last < INTERVAL) return;
    last = Date.now();
    inform(`${task}: ${done} of ${total}`);
  };
}
