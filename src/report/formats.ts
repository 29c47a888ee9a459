import type { Report } from '../impact/report.js';
import { printable } from '../support/text.js';

export interface FormatOptions {
  colour: boolean;
  /** List the notices too. */
  verbose: boolean;
}

type Formatter = (report: Report, options: FormatOptions) => Promise<string>;

/** JSON escapes most control characters itself; `printable` writes the rest as the same kind of escape. */
export const asJson = (value: unknown): string => printable(JSON.stringify(value, null, 2));

/** Each is imported only when it is used. */
export const FORMATS = {
  text: async (report, options) => (await import('./text.js')).asText(report, options),
  json: async (report) => asJson(report),
} satisfies Record<string, Formatter>;
