import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../end-to-end/project";
import { copyOf, migrate, tsconfig } from "./copy";

// zod's tests import "zod/…", which its package.json maps to the sources under this condition.
const conditions = ["@zod/source"];
const config = {
  ssr: { resolve: { conditions } },
  test: { globals: false, isolate: true, testTimeout: 120_000 },
};
const zod = copyOf("zod", ["src"], {
  "tsconfig.json": tsconfig("src", { customConditions: conditions }),
  "vitest.config.mjs": `export default ${JSON.stringify(config)};\n`,
}).link("node_modules/vitest", join(ROOT, "node_modules/vitest"));

function passingTests() {
  zod.node([
    "node_modules/vitest/vitest.mjs",
    "run",
    "--reporter=json",
    "--outputFile=../results.json",
  ]);
  return JSON.parse(zod.read("../results.json"))
    .testResults.flatMap(({ name, assertionResults }) =>
      assertionResults
        .filter(({ status }) => status === "passed")
        .map(({ fullName }) => `${name} ${fullName}`),
    )
    .sort();
}

test("the tests that zod ships pass as before", () => {
  const before = passingTests();
  console.log(`${before.length} of zod's tests pass`);
  expect(before.length).toBeGreaterThan(1000);
  expect(migrate(zod, "src --preset all")).toBeGreaterThan(0);
  expect(passingTests()).toEqual(before);

  // They do run the migrated sources: without the runtime, they fail.
  zod.exec("rm", ["node_modules/primkit"]);
  expect(
    zod.node(["node_modules/vitest/vitest.mjs", "run", "classic/tests/array"]).stderr,
  ).toContain("primkit");
});
