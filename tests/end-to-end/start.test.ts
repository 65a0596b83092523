import { join } from "node:path";
import { expect, test } from "vitest";
import { project, ROOT, SAFE, SAFE_FIXED } from "./project";

const start = (app, ...args) =>
  app.node([join(ROOT, "scripts/start.mjs"), ...args], { env: { INIT_CWD: app.root } });

test("npm start migrates the example, whose output stays the same", () => {
  const { status, stdout } = start(project({}));
  for (const helper of ["tryAdd", "getOrAdd", "addTo", "increment", "times"]) {
    expect(stdout).toMatch(new RegExp(`^\\+.* ?${helper}\\(`, "m"));
  }
  expect(stdout).toContain("Its output is unchanged.");
  expect(status).toBe(0);
});

test("with a folder, it shows the diff and writes nothing", () => {
  const app = project({ "my src/a.js": SAFE }, { runtime: false, git: false });
  const { status, stdout } = start(app, "my src");
  expect(stdout).toContain(SAFE_FIXED);
  expect([status, app.read("my src/a.js")]).toEqual([0, SAFE]);
  expect(start(app, "nowhere")).toMatchObject({ status: 2, stderr: "nowhere is not a folder.\n" });
});
