// What each check gives back.
import type { JsonPath } from '../graph/model.js';
import type { CheckResult, Status } from '../report/verification.js';

export type Judgement = Pick<CheckResult, 'status' | 'code' | 'message' | 'help' | 'fixable'>;

/** A judgement, and what in the graph it is about. */
export interface Finding extends Judgement {
  subject: string;
  path: JsonPath;
  /** Set when the path alone does not find it. */
  line?: number | undefined;
}

const judge =
  (status: Status) =>
  (code: string, message: string, help?: string): Judgement => ({ status, code, message, help });

export const [pass, fail, warn] = [judge('PASS'), judge('FAIL'), judge('WARN')];

export const fixable = (judgement: Judgement): Judgement => ({ ...judgement, fixable: true });

export const about = (subject: string, path: JsonPath, judgements: Judgement[]): Finding[] =>
  judgements.map((judgement) => ({ ...judgement, subject, path }));

/** For a check that needs the code of a node which has already failed. */
export const unchecked = (id: string): Judgement => warn('unchecked', `not checked, since ${id} is not found`);
