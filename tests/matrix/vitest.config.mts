import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { lateRequires } from "../late-requires.mts";

// Runs the rules' own test files, with this folder's `casesFor` in the place of theirs.
export default defineConfig({
  plugins: [lateRequires],
  resolve: {
    alias: [{ find: /^\.\.\/support\/cases$/, replacement: join(import.meta.dirname, "cases.ts") }],
  },
  test: {
    include: ["tests/matrix/*.test.ts", "tests/rules/*/{no,prefer}-*.test.ts"],
    testNamePattern: "in the matrix",
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 300_000,
  },
});
