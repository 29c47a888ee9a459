// Everything that the Action prints goes through here, so that no text becomes a workflow command or shows the token.
import * as core from '@actions/core';
import { basicCredentials } from '../git/fetch.js';
import { explain } from '../support/errors.js';
import { oneLine, printable } from '../support/text.js';
import { statusOf } from './retry.js';

/** Done here because asking the runner to mask a secret means printing it. */
export function withoutToken(text: string): string {
  const token = core.getInput('token');
  // Anything shorter is no credential, and would match ordinary words.
  return token.length < 8 ? text : text.replaceAll(token, '***').replaceAll(basicCredentials(token), '***');
}

/** The runner obeys `::` at the start of a line and `##[` anywhere in it. */
function inert(text: string): string {
  return printable(withoutToken(text))
    .split('\n')
    .map((line) =>
      line.replace(/^(\s*)(::+)/, (_, indent: string, colons: string) => indent + '.'.repeat(colons.length)),
    )
    .join('\n')
    .replaceAll('##[', '## [');
}

export const log = (text: string): void => core.info(inert(text));

export function annotate(
  severity: 'error' | 'warning' | 'notice',
  text: string,
  { file, ...where }: core.AnnotationProperties = {},
): void {
  core[severity](inert(text), { title: 'flowgraph-gate', ...where, file: file && inert(oneLine(file)) });
}

export const logError = (error: unknown): void => annotate('error', `could not check: ${explain(error)}`);

/** For what is not the verdict: a failure is a warning, and the run goes on. */
export async function attempt<Result>(task: string, run: () => Promise<Result> | Result): Promise<Result | undefined> {
  try {
    return await run();
  } catch (error) {
    const status = statusOf(error);
    annotate('warning', `could not ${task}: ${explain(error)}${status ? ` (HTTP ${status})` : ''}`);
    return undefined;
  }
}
