import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/live/**'],
    // Far above need: a busy machine must not fail a test that is right.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
