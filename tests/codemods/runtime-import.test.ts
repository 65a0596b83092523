import { describe, expect, test } from "vitest";
import { importFaultOf } from "../../dist/codemods/files/runtime.js";
import { project, ROOT, SAFE } from "../end-to-end/project";
import { lint } from "../rules/support/lint";

const KIT = "export const times = 1;\n";
const bare = (files) => project(files, { runtime: false, git: false });
const faultIn = (app, file, from?, helpers?) => importFaultOf(app.path(file), from, helpers);

describe("a path", () => {
  const NODE = { compilerOptions: { module: "nodenext" } };
  const BUNDLER = { compilerOptions: { module: "preserve" } };

  test.each([
    ["a.js", "./kit/index.js", { "kit/index.js": KIT }],
    ["a.cjs", "./kit", { "kit/index.js": KIT }],
    ["a.cjs", "./kit", { "kit/package.json": { main: "b" }, "kit/b.js": KIT }],
    ["a.jsx", "./kit", { "kit/index.ts": KIT }],
    ["a.vue", "./kit", { "kit.js": KIT }],
    ["a.js", "./kit", { "kit/index.js": KIT, "b.js": 'import "./a";\n' }],
    ["a.js", "./kit", { "kit/index.js": KIT, "package.json": {} }],
    ["a.ts", "./kit.js", { "kit.ts": KIT, "tsconfig.json": NODE }],
    ["a.ts", "./kit", { "kit/index.ts": KIT, "tsconfig.json": BUNDLER }],
    ["a.ts", "./kit", { "kit/index.ts": KIT, "tsconfig.json": NODE, "package.json": {} }],
    ["a.js", "#kit", { "kit.js": KIT, "package.json": { imports: { "#kit": "./kit.js" } } }],
    ["src/deep/a.js", "./kit", { "kit/index.js": KIT, "src/b.js": 'import "./deep/a";\n' }],
    ["a.js", "~/kit", {}],
    [
      "a.ts",
      "kit",
      { "b.ts": KIT, "tsconfig.json": { compilerOptions: { paths: { kit: ["./b.ts"] } } } },
    ],
  ])("%s can import %s (%#)", (file, from, files) => {
    expect(faultIn(bare({ [file]: SAFE, ...files }), file, from)).toBeUndefined();
  });

  test.each([
    ["a.js", "./kit", { "kit/index.js": KIT }, "must end in kit/index.js"],
    ["a.mjs", "./kit", { "kit.js": KIT, "package.json": {} }, "must end in kit.js"],
    ["a.ts", "./kit", { "kit/index.ts": KIT, "tsconfig.json": NODE }, "must end in kit/index.js"],
    ["a.js", "./kit", { "kit.js": KIT, "jsconfig.json": BUNDLER }, "must end in kit.js"],
    [
      "a.ts",
      "./kit",
      { "kit.ts": KIT, "tsconfig.json": BUNDLER, "b.ts": 'import "./a.js";' },
      "must end in kit.js",
    ],
    ["a.cjs", "./kit", { "kit.cjs": KIT }, "must end in kit.cjs"],
    ["a.js", "./kit.js", { "kit.ts": KIT }, "is TypeScript"],
    ["a.js", "./kit.js", { "kit.d.ts": KIT }, "holds no module"],
    ["a.cjs", "./kit", { "kit/notes.txt": "" }, "holds no module"],
    ["a.js", "#kit", { "package.json": { imports: { "#other": "./a.js" } } }, "does not map"],
  ])("%s cannot import %s (%#)", (file, from, files, cause) => {
    expect(faultIn(bare({ [file]: SAFE, ...files }), file, from).cause).toContain(cause);
  });
});

describe("a package", () => {
  const withKit = (manifest, name = "kit") =>
    bare({
      "package.json": { type: "module", dependencies: { [name]: "*" } },
      [`node_modules/${name}/package.json`]: { name, ...manifest },
      [`node_modules/${name}/lib/index.js`]: KIT,
    });

  test.each([
    ["a.js", "kit", { main: "lib" }],
    ["a.js", "kit/lib/index.js", {}],
    ["a.cjs", "kit/lib", {}],
    ["a.js", "kit/index", { exports: { "./*": { import: "./lib/*.js" } } }],
  ])("%s can import %s from %j", (file, from, manifest) => {
    expect(faultIn(withKit(manifest), file, from)).toBeUndefined();
  });

  test.each([
    ["a.js", "kit", { exports: "./dist/index.js" }, "dist/index.js does not exist"],
    ["a.js", "kit", { main: "dist" }, "holds no module"],
    ["a.js", "kit/lib/index.js", { exports: "./lib/index.js" }, "does not export"],
    ["a.js", "kit/lib", {}, "cannot import a directory"],
    ["a.cjs", "kit", { exports: { import: "./lib/index.js" } }, "to `require`"],
  ])("%s cannot import %s from %j", (file, from, manifest, cause) => {
    expect(faultIn(withKit(manifest), file, from)).toMatchObject({
      kind: "broken",
      cause: expect.stringContaining(cause),
    });
  });

  test("the runtime must be itself, whole, and have the helpers", () => {
    const causeIn = (app, helper = "times") => faultIn(app, "a.js", undefined, [helper])?.cause;
    const old = withKit({ main: "lib" }, "primkit");
    expect(causeIn(old)).toBeUndefined();
    expect(causeIn(old, "getOrAdd")).toContain("has no `getOrAdd`");
    const partial = withKit({ main: "lib" }, "primkit");
    partial.write({ "node_modules/primkit/lib/index.js": 'export * from "./gone.js";\n' });
    expect(causeIn(partial)).toContain("gone.js does not exist");
    expect(causeIn(bare({}).link("node_modules/primkit", ROOT))).toContain("ESLint plugin");
  });
});

describe("a runtime that only the root declares", () => {
  const LIBRARY = { name: "lib", version: "1.0.0", type: "module" };
  const workspace = (root, member, files = {}) =>
    bare({
      "package.json": { private: true, devDependencies: { primkit: "*" }, ...root },
      "p/lib/package.json": member,
      "p/lib/src/a.js": SAFE,
      ...files,
    }).link("node_modules/primkit", `${ROOT}/runtime`);
  const NPM = { workspaces: ["p/*"] };

  test.each([
    ["unlisted", NPM, LIBRARY, {}],
    ["unlisted", { workspaces: { packages: ["./p/lib/"] } }, LIBRARY, {}],
    ["unlisted", {}, LIBRARY, { "pnpm-workspace.yaml": "packages:\n  - 'p/**' # all\n" }],
    ["unlisted", NPM, LIBRARY, { "p/lib/src/package.json": { type: "module" } }],
    ["undeclared", NPM, { ...LIBRARY, private: true }, {}],
    ["undeclared", { workspaces: ["p/*", "!p/lib"] }, LIBRARY, {}],
    ["undeclared", {}, LIBRARY, {}],
    [undefined, NPM, { ...LIBRARY, peerDependencies: { primkit: "*" } }, {}],
    [undefined, {}, { type: "module" }, {}],
  ])("is %s (%#)", (kind, root, member, files) => {
    expect(faultIn(workspace(root, member, files), "p/lib/src/a.js")?.kind).toBe(kind);
  });

  test("stops the migration of a published member, and names the ways on", () => {
    const app = workspace(NPM, LIBRARY).commit();
    const { status, stderr } = app.run("migrate --no-types");
    expect(status).toBe(2);
    expect(stderr).toMatch(/not declared by p\/lib[^]*dependencies[^]*--vendor/);
    expect(app.git("status", "--porcelain")).toBe("");
  });

  test("turns ESLint's fix into a suggestion in a published member", () => {
    const messageIn = (member) =>
      lint(SAFE, { folder: workspace(NPM, member).root, filename: "p/lib/src/a.js" })[0];
    expect(messageIn(LIBRARY).fix).toBeUndefined();
    expect(messageIn(LIBRARY).suggestions).toHaveLength(1);
    expect(messageIn({ ...LIBRARY, dependencies: { primkit: "*" } }).fix).toBeDefined();
  });

  test("costs a private member a warning", () => {
    const app = workspace(NPM, { ...LIBRARY, private: true }).commit();
    const { status, stderr } = app.run("migrate --no-types");
    expect(status).toBe(0);
    expect(stderr).toMatch(/^warning: "primkit" resolves, but is not declared by p\/lib/);
    expect(app.read("p/lib/src/a.js")).toContain('from "primkit"');
  });
});

test("a runtime that was never built is a refusal, with types too", () => {
  const app = bare({
    "a.ts": SAFE,
    "node_modules/primkit/package.json": { name: "primkit", exports: "./dist/index.js" },
  }).commit();
  expect(app.run("migrate")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"primkit", which does not resolve.*does not exist/),
  });
});
