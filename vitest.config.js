import { defineConfig } from 'vitest/config';
import { buildTimeModules } from './scripts/build-time-modules.mjs';

export default defineConfig({
  plugins: [buildTimeModules()],
  test: {
    include: ['test/**/*.test.js'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
