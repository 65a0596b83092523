import { join } from "node:path";
import { expect, test } from "vitest";
import { discover } from "../../codemods/files/discover";
import { project, ROOT, SAFE, UNSAFE } from "./project";

const SOURCES = [
  "packages/template-compiler/a.js",
  "src/app/templates/page.js",
  "src/emails/templates/a.js",
  "src/input/a.js",
  "src/output.js",
  "src/snapshot.js",
  "test/a.test.js",
];
const FIXTURES = [
  "__testfixtures__/a.js",
  "packages/create/template-vue/a.js",
  "src/__fixtures__/a.js",
  "src/__snapshots__/a.js",
  "src/a.fixture.js",
  "src/templates/a.js",
  "templates/app/a.js",
  "test/fixtures/deep/a.js",
  "test/form/samples/one/main.js",
  "test/one/_expected.js",
  "testdata/a.js",
];
const FOREIGN = ["node_modules/kit/a.js", "src/a.min.js", "src/api.generated.js"];

const repository = () =>
  project({
    "package.json": { type: "module", workspaces: ["packages/*"] },
    "packages/template-compiler/package.json": { name: "compiler", type: "module" },
    ...Object.fromEntries([...SOURCES, ...FIXTURES, ...FOREIGN].map((name) => [name, SAFE])),
    "src/output.js": `import "./emails/templates/a.js";\nimport "./templates/a.js?raw";\n${SAFE}`,
  });

function jscodeshift(app, ...args) {
  const bin = join(ROOT, "node_modules/jscodeshift/bin/jscodeshift.js");
  const transform = join(ROOT, "dist/codemods/transforms/recommended.cjs");
  return app.node([bin, "-t", transform, "--no-babel", "--cpus=1", ...args]);
}

test("the command passes over fixtures, snapshots and templates, unless they are named", () => {
  const app = repository();
  const found = (path) =>
    discover([app.path(path)]).files.map((file) => file.slice(app.root.length + 1));
  expect(found(".")).toEqual(SOURCES);
  expect(found("**/*.js")).toEqual(SOURCES);
  expect(found("test")).toEqual(["test/a.test.js"]);
  for (const path of ["test/fixtures", "test/fixtures/deep/*.js", "**/fixtures/**"])
    expect(found(path)).toEqual(["test/fixtures/deep/a.js"]);
  for (const path of ["src/a.fixture.js", "src/*.fixture.js"])
    expect(found(path)).toEqual(["src/a.fixture.js"]);
});

test("so do the transforms, and node_modules and generated files too", () => {
  const app = repository();
  const changed = () =>
    [...SOURCES, ...FIXTURES, ...FOREIGN].filter((name) => !app.read(name).endsWith(SAFE));
  jscodeshift(app, ".", "--ignore-pattern=**/node_modules/primkit/**");
  expect(changed()).toEqual(SOURCES);
  jscodeshift(app, "test/fixtures", "src/a.fixture.js");
  expect(changed()).toEqual([...SOURCES, "src/a.fixture.js", "test/fixtures/deep/a.js"]);
});

test("a transform takes --unsafe=true anywhere, and objects when --unsafe swallows a path", () => {
  const app = project({ "src/a.js": UNSAFE, "lib/a.js": UNSAFE });
  expect(jscodeshift(app, "--unsafe", "lib", "src").stdout).toContain("Write --unsafe=true");
  expect(app.read("src/a.js")).toBe(UNSAFE);
  jscodeshift(app, "--unsafe=true", "src", "--native=true");
  expect(app.read("src/a.js")).toContain("times(3");
});
