// A commit message while it is being made. If an editor was used, it still holds git's comments.
import type { Repository } from './repository.js';
import { git } from './run.js';

const SCISSORS = /^\S+ -{24} >8 -{24}$/m;

/** What will be stored. */
export function cleanMessage({ root }: Repository, draft: string, wasEdited: boolean): string {
  if (!wasEdited) return draft.trim();
  const input = draft.slice(0, SCISSORS.exec(draft)?.index);
  return git(root, ['stripspace', '--strip-comments'], { input }).toString().trim();
}

export function addTrailers({ root }: Repository, file: string, trailers: string[], wasEdited: boolean): void {
  // Without an editor git keeps lines that start with "#", so they must not be taken for comments here.
  const settings = ['-c', 'trailer.separators=:', ...(wasEdited ? [] : ['-c', 'core.commentChar=\x01'])];
  const placement = ['--in-place', '--no-divider', '--where=end', '--if-exists=addIfDifferent', '--if-missing=add'];
  const values = trailers.map((trailer) => `--trailer=${trailer}`);
  git(root, [...settings, 'interpret-trailers', ...placement, ...values, '--', file]);
}
