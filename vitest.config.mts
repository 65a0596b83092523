import { defineConfig } from "vitest/config";
import { lateRequires } from "./tests/late-requires.mts";

/** These spend minutes in compilers and other processes. `npm run test:slow` runs them. */
export const SLOW = ["tests/end-to-end/{same-text,types,vendor,vendor-copy,verify}.test.ts"];

export default defineConfig({
  plugins: [lateRequires],
  test: {
    include: ["tests/**/*.test.ts"],
    exclude: [
      "**/node_modules/**",
      "tests/{matrix,real}/**",
      "tests/end-to-end/installed/**",
      ...SLOW,
    ],
    typecheck: {
      enabled: true,
      include: ["tests/**/*.test-d.ts"],
      tsconfig: "tests/tsconfig.json",
    },
    // By default one core stays idle, which on two doubles the time.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
