import { dispatch } from './commands/dispatch.js';
import { explain } from './support/errors.js';
import { inform } from './support/output.js';
import { printable } from './support/text.js';

// Should the process end before the command has an outcome, that must not read as a pass.
process.exitCode = 2;

dispatch(process.argv.slice(2)).then(
  (outcome) => (process.exitCode = outcome === 'pass' ? 0 : 1),
  (error: unknown) => inform(printable(`error: ${explain(error)}`)),
);
