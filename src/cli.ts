import { runCommandLine } from './commands/dispatch.js';

// Should the process end before the command has an outcome, that must not read as a pass.
process.exitCode = 2;

void runCommandLine(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
  // This skips V8's last chores. Only on Windows can output still be on its way.
  if (process.platform !== 'win32') process.exit();
});
