// From one install of the tool, both routes must end in code that runs from a fresh clone.
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { Project, SAFE } from "../project";
import { installManagers, MANAGERS } from "./managers";

const IN_CI = [
  ["npm 10", "off"],
  ["npm 11", "on"],
  ["pnpm", "off"],
];
const EVERY = Object.keys(MANAGERS).flatMap((name) => [
  [name, "on"],
  [name, "off"],
]);
const MATRIX = process.env.PRIMKIT_MANAGERS === "all" ? EVERY : IN_CI;

const PROGRAMS = ["src/a.js", "packages/app/src/a.js", "packages/lib/src/a.js"];
const TOOL = "tools/eslint-plugin-primkit.tgz";

let env;
beforeAll(() => {
  env = installManagers(MATRIX.map(([name]) => name));
});

function emptyProject() {
  const made = new Project();
  onTestFinished(() => made.remove());
  return made;
}

function workspace(files = {}) {
  return emptyProject().write({
    "package.json": { name: "root", private: true, type: "module", workspaces: ["packages/*"] },
    "packages/app/package.json": { name: "app", version: "1.0.0", private: true, type: "module" },
    "packages/lib/package.json": { name: "lib", version: "1.0.0", type: "module" },
    ".gitignore": "node_modules\n.yarn\n.pnp.*\n*.tgz\n!tools/*\n",
    ...Object.fromEntries(PROGRAMS.map((name) => [name, `${SAFE}console.log(squares);\n`])),
    ...files,
  });
}

function cloneOf(app) {
  const clone = emptyProject();
  clone.git("clone", "-q", app.commit().root, ".");
  return clone;
}

function tryBothRoutes(app, name, scripts, source) {
  const manager = MANAGERS[name];
  const [program, ...start] = manager.start;
  function run(where, ...words) {
    const args = [...start, ...words.filter(Boolean).flatMap((word) => word.split(" "))];
    const { status, stdout, stderr } = where.exec(program, args, { env });
    expect(status, `${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
    return stdout + stderr;
  }
  const flag = scripts === "off" && manager.noScripts;
  const OUTPUT = "[ 0, 1, 4 ]\n";
  const importsIn = (where) => PROGRAMS.map((file) => /from "(.*)"/.exec(where.read(file))?.[1]);
  const COPY = expect.stringMatching(/^\.\/primkit/);

  run(app, manager.add, flag, source);
  const installed = app.commit().git("rev-parse", "HEAD").trim();

  expect(run(app, manager.exec, "migrate --vendor")).toContain("Made 3 rewrites");
  const vendored = cloneOf(app);
  expect(importsIn(vendored)).toEqual([COPY, COPY, COPY]);
  for (const file of PROGRAMS) expect(vendored.node([file]).stdout).toBe(OUTPUT);

  app.git("reset", "-q", "--hard", installed);
  const command = name.split(" ")[0].toLowerCase();
  expect(run(app, manager.exec, "init")).toContain(`\n  ${command} install\n`);
  run(app, "install", flag);
  expect(run(app, manager.exec, "migrate")).not.toContain('warning: "primkit"');
  const clone = cloneOf(app);
  app.remove();
  run(clone, manager.frozen, flag);
  expect(importsIn(clone)).toEqual(["primkit", "primkit", COPY]);
  for (const file of PROGRAMS)
    expect(manager.node ? run(clone, manager.node, file) : clone.node([file]).stdout).toBe(OUTPUT);
}

describe("from the tarball", () => {
  test.each(MATRIX)("under %s, with install scripts %s", (name, scripts) => {
    const { files, prefix = "" } = MANAGERS[name];
    const app = workspace({ ...files, [TOOL]: readFileSync(inject("tarball")) });
    tryBothRoutes(app, name, scripts, `${prefix}./${TOOL}`);
  });
});

// command.test.ts installs from git with the npm that runs the tests.
describe.runIf(MATRIX === EVERY)("from the git URL", () => {
  test.each(["npm 10", "npm 11"])("under %s", (name) => {
    tryBothRoutes(workspace(), name, "on", inject("gitUrl"));
  });
});
