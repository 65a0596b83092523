import { defineConfig } from "vitest/config";

// These tests install packages from the registry, so `npm test` leaves them out.
export default defineConfig({
  test: {
    include: ["tests/end-to-end/installed/*.test.ts"],
    globalSetup: ["tests/end-to-end/installed/pack.ts"],
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
