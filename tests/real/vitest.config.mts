import { defineConfig } from "vitest/config";
import { lateRequires } from "../late-requires.mts";

// These tests install packages from the registry and take minutes, so `npm test` leaves them out.
export default defineConfig({
  plugins: [lateRequires],
  test: {
    include: ["tests/real/*.test.ts"],
    maxWorkers: 2,
    testTimeout: 1_800_000,
    hookTimeout: 1_800_000,
  },
});
