import fs from "node:fs";
import { gunzipSync } from "node:zlib";
import { parseTar } from "nanotar";
import { expect, test } from "vitest";
import { packageManagerOf } from "../../codemods/init/package-manager";
import { project, SAFE, UNSAFE } from "./project";

const APP = { name: "app", private: true, type: "module" };
const bare = (files) => project({ "package.json": APP, ...files }, { runtime: false });
const rangeIn = (app, folder = ".") =>
  JSON.parse(app.read(`${folder}/package.json`)).dependencies?.primkit;
const init = (app, flags = "") => app.run(`init --no-types ${flags}`.trim());

/** Does a package manager's job. */
function unpack(app, tarball) {
  for (const { name, text } of parseTar(gunzipSync(app.bytes(tarball))))
    app.write({ [name.replace("package/", "node_modules/primkit/")]: text });
}

test("a private package gets a tarball that git keeps whole, and migrated code runs on it", () => {
  const app = bare({
    "package.json": { ...APP, dependencies: { a: "1", z: "1" } },
    ".gitignore": "node_modules\n*.tgz\n",
    ".gitattributes": "* text eol=lf\n",
    "yarn.lock": "",
    "eslint.config.js": "export default [];\n",
    "a.js": `${SAFE}console.log(squares);\n`,
  });
  const preview = init(app, "--dry-run");
  expect([preview.status, app.git("status", "--porcelain", "--ignored")]).toEqual([1, ""]);
  expect(preview.stdout).toContain('+    "primkit": "file:./.primkit/primkit-');

  expect(init(app)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("  yarn install\n"),
    stderr: "",
  });
  const { dependencies } = JSON.parse(app.read("package.json"));
  expect(Object.keys(dependencies)).toEqual(["a", "primkit", "z"]);
  expect(app.read("eslint.config.js")).toContain("[primkit.configs.recommended]");

  const tarball = dependencies.primkit.slice("file:".length);
  expect(app.commit().exec("git", ["show", `HEAD:${tarball}`]).raw).toEqual(app.bytes(tarball));
  unpack(app, tarball);
  expect(app.run("migrate --no-types")).toMatchObject({ status: 0, stderr: "" });
  expect(app.read("a.js")).toContain('from "primkit"');
  expect(app.node(["a.js"]).stdout).toBe("[ 0, 1, 4 ]\n");
  expect(init(app, "--dry-run")).toMatchObject({ status: 0, stderr: "Nothing to change.\n" });
});

test("in a workspace, private members that need it declare it, and published ones vendor", () => {
  const member = (name, source, manifest = { private: true }) => ({
    [`p/${name}/package.json`]: { name, type: "module", ...manifest },
    [`p/${name}/src/a.js`]: source,
  });
  const app = bare({
    "pnpm-workspace.yaml": "packages: [p/*]\n",
    ...member("safe", SAFE),
    ...member("unsafe", UNSAFE),
    ...member("edited", 'export { times } from "primkit";\n'),
    ...member("idle", "export {};\n"),
    ...member("lib", SAFE, { version: "1.0.0" }),
  });
  const { status, stdout } = init(app);
  expect(status).toBe(0);
  expect(stdout).toMatch(/add these lines[^]*import primkit[^]*\n {2}pnpm install\n/);
  for (const name of ["safe", "unsafe", "edited"])
    expect(rangeIn(app, `p/${name}`)).toMatch(/^file:\.\.\/\.\.\/\.primkit\/primkit-.*\.tgz$/);
  for (const folder of [".", "p/idle", "p/lib"]) expect(rangeIn(app, folder)).toBeUndefined();
  expect(app.read("p/lib/src/a.js")).toBe(SAFE);

  expect(app.run("migrate --no-types p/lib").status).toBe(0);
  expect(app.read("p/lib/src/a.js")).toContain('from "./primkit');
  expect(app.node(["p/lib/src/a.js"])).toMatchObject({ status: 0, stderr: "" });
});

test("a second run upgrades, in the list that had it, and removes the old tarball", () => {
  const old = ".primkit/primkit-0.0.1-0123abcd.tgz";
  const app = bare({
    "package.json": { ...APP, devDependencies: { primkit: `file:${old}` } },
    [old]: "old",
  });
  expect(init(app).status).toBe(0);
  const { dependencies, devDependencies } = JSON.parse(app.read("package.json"));
  expect(dependencies).toBeUndefined();
  expect(fs.existsSync(app.path(devDependencies.primkit.slice("file:".length)))).toBe(true);
  expect(fs.existsSync(app.path(old))).toBe(false);
});

test("the tarball keeps out of a folder that git ignores", () => {
  const app = bare({ ".gitignore": ".*/\n", "package.json": { ...APP, dependencies: {} } });
  init(app);
  expect(rangeIn(app)).toMatch(/^file:\.\/primkit-runtime\//);
});

test("with no package.json, it refuses", () => {
  const app = bare({ "a.js": SAFE });
  fs.rmSync(app.path("package.json"));
  expect(init(app)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs a package.json"),
  });
});

test.each([
  ["yarn", { "package.json": { packageManager: "yarn@4.18.1" }, "package-lock.json": "" }],
  ["pnpm", { "package.json": { devEngines: { packageManager: { name: "pnpm" } } } }],
  ["bun", { "bun.lock": "" }],
  ["npm", { "package-lock.json": "" }],
])("the package manager is %s", (name, files) => {
  const app = project({ "p/package.json": {}, ...files }, { runtime: false, git: false });
  expect(packageManagerOf(app.path("p"))).toBe(name);
});
