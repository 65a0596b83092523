import { defineConfig } from "vitest/config";
import { lateRequires } from "./tests/late-requires.mts";

export default defineConfig({
  plugins: [lateRequires],
  test: {
    include: ["tests/**/*.test.ts"],
    exclude: ["**/node_modules/**", "tests/{matrix,real}/**", "tests/end-to-end/installed/**"],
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
