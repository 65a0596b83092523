import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { installFixture } from "../../../scripts/install-fixture.mjs";
import { COMMAND, project, ROOT } from "../project";

const FIXTURE = join(ROOT, "tests/bench/node-26");
const NODE = join(FIXTURE, "node_modules/node/bin/node");

beforeAll(() => installFixture(FIXTURE, { runScripts: true }));

test("the runtime's tests pass", () => {
  const args = [
    "node_modules/vitest/vitest.mjs",
    "run",
    "tests/runtime",
    "--typecheck.enabled=false",
  ];
  const { status, stdout, stderr } = spawnSync(NODE, args, { cwd: ROOT, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
});

test("--native gives code that runs as before, with no import", () => {
  const source = `const groups = new Map();
for (const word of ["ant", "bee", "asp"]) {
  const initial = word[0];
  if (!groups.has(initial)) groups.set(initial, { words: [] });
  groups.get(initial).words.push(word);
}
console.log(JSON.stringify([...groups]));
`;
  const app = project({ "a.js": source }, { runtime: false });
  const before = app.exec(NODE, ["a.js"]).stdout;
  expect(app.exec(NODE, [COMMAND, "migrate", "--native"])).toMatchObject({ status: 0, stderr: "" });
  expect(app.read("a.js")).toContain("groups.getOrInsertComputed(");
  expect(app.exec(NODE, ["a.js"])).toMatchObject({ status: 0, stdout: before });
});
