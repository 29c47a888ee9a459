import fs from 'node:fs';
import os from 'node:os';
import { defineConfig } from 'vitest/config';
import { buildTimeModules } from './scripts/build-time-modules.mjs';

/** Source that runs in a test's own process starts git in the way that the test does. */
const quickSpawn = {
  name: 'quick-spawn',
  transform: (code, id) =>
    id.endsWith('src/git/run.ts') ? code.replace('node:child_process', '../../test/support/quick-spawn.js') : null,
};

/** Repositories are quicker there. A container's is often small, or will not run hooks. */
function hasRoomInMemory() {
  const mounts = process.platform === 'linux' ? fs.readFileSync('/proc/mounts', 'utf8') : '';
  if (!/ \/dev\/shm tmpfs rw/.test(mounts) || / \/dev\/shm .*noexec/.test(mounts)) return false;
  const { bavail, bsize } = fs.statfsSync('/dev/shm');
  return bavail * bsize > 2 ** 31;
}

export default defineConfig({
  plugins: [buildTimeModules(), quickSpawn],
  test: {
    include: ['test/**/*.test.js'],
    setupFiles: ['test/support/environment.js'],
    // The default leaves one core idle.
    maxWorkers: os.availableParallelism(),
    // Each worker loads the source and compiles a grammar once, and not once for each file.
    isolate: false,
    // Most code runs too briefly to repay optimising it, and no core is free for V8's own threads.
    execArgv: [
      '--liftoff-only',
      '--interrupt-budget=1000000',
      '--no-turbo-inlining',
      '--single-threaded-gc',
      '--min-semi-space-size=16',
    ],
    env: hasRoomInMemory() ? { TMPDIR: '/dev/shm' } : {},
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
