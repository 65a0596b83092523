import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, test } from "vitest";
import { COMMAND, project, SAFE, SAFE_FIXED } from "./project";

const NAMES = ["a.js", "b.js", "c.js", "d.js"];

/** Migrates four files, and runs `mishap` when the second has been written but not yet put in place. */
function migrateWith(mishap) {
  const app = project(Object.fromEntries(NAMES.map((name) => [name, SAFE])));
  app.write({
    "node_modules/mishap.cjs": `const fs = require("node:fs");
      const { fsyncSync } = fs;
      let calls = 0;
      fs.fsyncSync = (descriptor) => {
        if (++calls === 2) { ${mishap} }
        fsyncSync(descriptor);
      };`,
  });
  return {
    app,
    ...app.node(["--require", "./node_modules/mishap.cjs", COMMAND, "migrate", "--no-types"]),
  };
}

const migrated = (app) => NAMES.filter((name) => app.read(name).includes(SAFE_FIXED));
const strays = (app) => app.git("ls-files", "--others", "--exclude-standard");

function expectSecondRunToFinish(app) {
  for (const name of NAMES) expect([SAFE, app.read("a.js")]).toContain(app.read(name));
  expect(app.run("migrate --no-types").status).toBe(0);
  expect([migrated(app), strays(app)]).toEqual([NAMES, ""]);
}

test("Ctrl-C stops between two files", () => {
  const { app, signal, stderr } = migrateWith('process.kill(process.pid, "SIGINT");');
  expect([signal, strays(app)]).toEqual(["SIGINT", ""]);
  expect(migrated(app)).not.toContain("d.js");
  expect(stderr).toContain("run again");
  expectSecondRunToFinish(app);
});

test("after a kill, the next run clears up and finishes", () => {
  const { app, signal } = migrateWith('process.kill(process.pid, "SIGKILL");');
  expect([signal, migrated(app)]).toEqual(["SIGKILL", ["a.js"]]);
  expectSecondRunToFinish(app);
});

test("a full disk costs that file's rewrite alone", () => {
  const { app, status, stdout, stderr } = migrateWith(
    'fs.ftruncateSync(descriptor, 5); throw new Error("ENOSPC: no space left on device, fsync");',
  );
  expect([status, stderr]).toEqual([2, "error: b.js cannot be written: no space left on device\n"]);
  expect([migrated(app), strays(app)]).toEqual([["a.js", "c.js", "d.js"], ""]);
  expect(stdout).toContain("Made 3 rewrites");
  expectSecondRunToFinish(app);
});

test("a file that is edited or removed meanwhile is left so", () => {
  const { app, status, stderr } = migrateWith(
    'fs.writeFileSync("b.js", "// mine"); fs.rmSync("c.js");',
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/b\.js was edited during the run.*\n.*c\.js was removed during the run/);
  expect([app.read("b.js"), fs.existsSync(app.path("c.js")), strays(app)]).toEqual([
    "// mine",
    false,
    "",
  ]);
  expect(app.read("d.js")).toContain(SAFE_FIXED);
});

test.each([
  ["EPERM", 3, NAMES],
  ["EBUSY", 1, NAMES],
  ["EACCES", 8, ["a.js", "c.js", "d.js"]],
])(
  "a rename that fails with %s %i times is tried again, within limits",
  (code, times, expected) => {
    const { app, status } = migrateWith(`const { renameSync } = fs;
    let refusals = ${times};
    fs.renameSync = (...paths) => {
      if (refusals-- > 0) throw Object.assign(new Error("in use"), { code: "${code}" });
      renameSync(...paths);
    };`);
    expect([status, migrated(app), strays(app)]).toEqual([
      expected === NAMES ? 0 : 2,
      expected,
      "",
    ]);
  },
);

test("output that nobody reads does not stop a run", async () => {
  const app = project({ ...Object.fromEntries(NAMES.map((name) => [name, SAFE])), "a.md": "" });
  const child = spawn(process.execPath, [COMMAND, "migrate", "--no-types", ".", "a.md"], {
    cwd: app.root,
  });
  child.stdout.destroy();
  child.stderr.destroy();
  expect([await once(child, "exit"), migrated(app)]).toEqual([[0, null], NAMES]);
});

test("a read-only file is not replaced", () => {
  const app = project({ "a.js": SAFE, "b.js": SAFE });
  fs.chmodSync(app.path("a.js"), 0o444);
  const { status, stderr } = app.run("migrate --no-types");
  expect([status, stderr]).toEqual([2, "error: a.js cannot be written: it is read-only\n"]);
  expect(app.git("status", "--porcelain")).toBe(" M b.js\n");
});
