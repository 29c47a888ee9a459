// The GitHub Action.
import { setFlagsFromString } from 'node:v8';
import { logError } from './github/log.js';

// Should the process end before there is a verdict, that must not read as a pass.
process.exitCode = 2;

// A run ends before optimising the parsers, ours and that of `fetch`, could pay off.
setFlagsFromString('--liftoff-only');

// @actions/github reads the event as it loads, and a failure there has to be reported like any other.
import('./github/main.js').then(({ runAction }) => runAction()).then((status) => (process.exitCode = status), logError);
