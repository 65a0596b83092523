import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMMAND, hasTerminal, project, ROOT, SAFE, SAFE_FIXED, UNSAFE } from "./project";

describe("migrate", () => {
  test("makes the safe rewrites, says what is left, and a second run changes nothing", () => {
    const app = project({ "a.js": `${SAFE}${UNSAFE}console.log(squares);\n` });
    const { status, stdout } = app.run("migrate");
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^rule +fixed +with --unsafe +by hand\nprimkit\/prefer-times +1 +1 +0\n/,
    );
    expect(app.read("a.js")).toContain(SAFE_FIXED);
    expect(app.read("a.js")).toContain(UNSAFE);
    expect(app.node(["a.js"]).stdout).toBe("[ 0, 1, 4 ]\n");
    expect(app.run("migrate --dry-run")).toMatchObject({ status: 0, stdout: "" });
  });

  test("--unsafe makes the others too", () => {
    const app = project({ "a.js": UNSAFE });
    expect(app.run("migrate --unsafe").stdout).toContain("1 rewrite (1 unsafe)");
    expect(app.read("a.js")).toContain("times(3, () => 1)");
  });

  test("finishes sites that are nested in each other", () => {
    const app = project({ "a.js": SAFE.replace("i * i", "Array(2).fill(0).map((_, j) => i + j)") });
    app.run("migrate");
    expect(app.read("a.js")).toContain("times(3, (i) => times(2, (j) => i + j))");
  });

  test("--dry-run prints a patch that gives the same files, and writes nothing", () => {
    const names = ["a.js", "sub/b [c] é.js", 'sub/"d"\t.js'];
    const app = project(Object.fromEntries(names.map((name) => [name, SAFE.trimEnd()])));
    const { status, raw, stderr } = app.run("migrate --dry-run");
    expect([status, stderr]).toEqual([1, expect.stringContaining("Would make 3 rewrites")]);
    expect(app.git("status", "--porcelain")).toBe("");

    expect(app.exec("git", ["apply"], { input: raw }).status).toBe(0);
    const patched = names.map((name) => app.read(name));
    app.git("checkout", ".");
    app.run("migrate");
    expect(names.map((name) => app.read(name))).toEqual(patched);
  });

  test("a patch applies in the folder where it was made", () => {
    const app = project({ "sub/a.js": SAFE });
    app.exec("git", ["apply"], {
      cwd: "sub",
      input: app.run("migrate --dry-run", { cwd: "sub" }).raw,
    });
    expect(app.read("sub/a.js")).toContain(SAFE_FIXED);
  });

  test("--from names the module, relative to the package", () => {
    const app = project({ "src/deep/a.js": SAFE, "lib/kit.js": "" }, { runtime: false });
    expect(app.run("migrate --from ./lib/kit.js").status).toBe(0);
    expect(app.read("src/deep/a.js")).toContain('from "../../lib/kit.js"');
  });

  test("`from` in package.json may be a path alias", () => {
    const app = project(
      {
        "package.json": { type: "module", primkit: { from: "@app/kit" } },
        "tsconfig.json": { compilerOptions: { paths: { "@app/*": ["./src/*"] } } },
        "src/kit.ts": "export declare function times<T>(n: number, make: (i: number) => T): T[];\n",
        "src/a.ts": SAFE,
      },
      { runtime: false },
    );
    expect(app.run("migrate").status).toBe(0);
    expect(app.read("src/a.ts")).toContain('import { times } from "@app/kit"');
  });
});

describe("migrate refuses, and writes nothing", () => {
  function expectRefusal(app, args, ...hints) {
    const { status, stderr } = app.run(args);
    expect(status).toBe(2);
    for (const hint of hints) expect(stderr).toContain(hint);
    expect(app.read("a.js")).toBe(SAFE);
  }

  test("if a file to be changed is edited, staged, untracked or ignored", () => {
    const app = project({
      "a.js": SAFE,
      "edited.js": "",
      "staged.js": "",
      ".gitignore": "node_modules\nignored.js",
    });
    app
      .write({ "edited.js": SAFE, "staged.js": SAFE, "new.js": SAFE, "ignored.js": SAFE })
      .git("add", "staged.js");
    expectRefusal(
      app,
      "migrate . ignored.js",
      "edited.js",
      "staged.js",
      "new.js",
      "ignored.js",
      "--allow-dirty",
    );
    expect(app.run("migrate a.js").status).toBe(0);
    expect(app.run("migrate --allow-dirty").status).toBe(0);
  });

  test("outside a git repository", () => {
    const app = project({ "a.js": SAFE }, { git: false });
    expectRefusal(app, "migrate", "no git repository");
    expect(app.run("migrate --allow-dirty").status).toBe(0);
  });

  test("if the runtime does not resolve from one of the packages", () => {
    const app = project(
      { "a.js": SAFE, "ok/package.json": { type: "module" }, "ok/b.js": SAFE },
      { runtime: false },
    );
    app.link("ok/node_modules/primkit", join(ROOT, "runtime"));
    expectRefusal(app, "migrate", "Install the `primkit` package", "--vendor");
    expect(app.read("ok/b.js")).toBe(SAFE);
    expect(app.run("migrate --dry-run")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(SAFE_FIXED),
    });
  });

  test.each(["./nowhere.js", "not-installed"])("if --from names %s", (from) => {
    expectRefusal(
      project({ "a.js": SAFE }),
      `migrate --from ${from}`,
      `"${from}", which does not resolve`,
    );
  });
});

describe("--interactive", () => {
  const site = (name) => SAFE.replace("squares", name);
  const files = { "a.js": site("a") + site("b"), "b.js": site("c") + site("d") };
  const fixedIn = (app) =>
    (app.read("a.js") + app.read("b.js")).match(/\w(?= = times)/g)?.join("") ?? "";

  test.each([
    ["y\nn\nn\nyes\n", "ad", 4],
    ["n\na\n", "bcd", 2],
    ["y\nwhat\nq\n", "a", 2],
    ["", "", 1],
  ])("takes the answers %j", (input, fixed, questions) => {
    const app = project(files);
    const { status, stderr } = app.run("migrate --interactive", { input });
    expect([status, fixedIn(app)]).toEqual([0, fixed]);
    expect(stderr.match(/^\+export const \w = times/gm)).toHaveLength(questions);
  });

  test.runIf(hasTerminal)("prompts on a terminal", async () => {
    const app = project(files);
    const line = `"${process.execPath}" "${COMMAND}" migrate --interactive --no-types`;
    const child = spawn("script", ["-qec", line, "/dev/null"], { cwd: app.root });
    const steps = [
      ["a.js:1", "n"],
      ["a.js:2", "y"],
      ["b.js:1", "q"],
    ];
    let screen = "";
    child.stdout.on("data", (chunk) => {
      screen += chunk;
      if (steps[0] && screen.split(steps[0][0])[1]?.includes("Apply this fix?"))
        child.stdin.write(`${steps.shift()[1]}\r`);
    });
    expect(await once(child, "exit")).toEqual([0, null]);
    expect(fixedIn(app)).toBe("b");
  });
});

describe("Prettier", () => {
  const WIDE = `export const squares = Array(3)\n  .fill(0)\n  .map((_, i) => [i * i, "x"]);\n`;
  const withPrettier = (files) =>
    project({ ".prettierrc": { printWidth: 40 }, ...files }).link(
      "node_modules/prettier",
      join(ROOT, "node_modules/prettier"),
    );

  test("a file is formatted once, unless more than the rewritten lines would change", () => {
    const counter = `import { appendFileSync } from "node:fs";
      import { parsers as own } from "prettier/plugins/babel";
      const preprocess = (text, { filepath }) => (appendFileSync(filepath + ".log", "x"), text);
      export const parsers = { babel: { ...own.babel, preprocess } };`;
    const app = withPrettier({
      ".prettierrc": { printWidth: 40, plugins: ["./counter.mjs"] },
      "counter.mjs": counter,
      "tidy.js": WIDE,
      "spaced.js": WIDE.replace(" =", "  ="),
      "wrapped.js": `${WIDE}f(\n);\n`,
    });
    expect(app.run("migrate")).toMatchObject({ status: 0, stderr: "" });
    const passes = ["tidy", "spaced", "wrapped"].map((name) => app.read(`${name}.js.log`).length);
    expect(passes).toEqual([1, 2, 2]);
    expect(app.read("spaced.js")).toContain("squares  =");
    expect(app.read("wrapped.js")).toContain("f(\n);");
  });

  test("a formatted file stays formatted, and no other is formatted", () => {
    const messy = `${WIDE}let   untidy\n`;
    const app = withPrettier({
      "a.js": WIDE,
      "b.js": messy,
      "c.js": WIDE,
      ".prettierignore": "c.js\n",
    });
    const check = (name) =>
      app.node(["node_modules/prettier/bin/prettier.cjs", "--check", "--ignore-path=none", name])
        .status;
    expect(check("a.js")).toBe(0);
    expect(app.run("migrate")).toMatchObject({ status: 0, stderr: "" });
    expect(app.read("a.js")).toContain("times(");
    expect([check("a.js"), check("c.js")]).toEqual([0, 1]);
    expect(app.read("b.js")).toContain("let   untidy\n");
  });

  test("a plugin resolves from the file's package", () => {
    const app = withPrettier({
      "p/package.json": { type: "module" },
      "p/.prettierrc": { printWidth: 40, plugins: ["plugin"] },
      "p/node_modules/plugin/package.json": { exports: { import: "./index.mjs" } },
      "p/node_modules/plugin/index.mjs": "export const languages = [];\n",
      "p/a.js": WIDE,
    });
    expect(app.run("migrate --no-types")).toMatchObject({ status: 0, stderr: "" });
    expect(app.read("p/a.js")).toContain("times(3, (i) => [\n");
  });

  test("a broken set-up costs a warning", () => {
    const app = withPrettier({ "a.js": WIDE, ".prettierrc": { plugins: ["not-installed"] } });
    expect(app.run("migrate")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("Prettier failed"),
    });
    expect(app.read("a.js")).toContain("times(");
  });
});

test("no other code of the project is run", () => {
  const trap = 'require("node:fs").writeFileSync("ran", "");\n';
  const app = project({
    "package.json": { scripts: { postinstall: "node eslint.config.js" } },
    "eslint.config.js": trap,
    "babel.config.js": trap,
    "node_modules/typescript/package.json": { version: "5.4.0" },
    "node_modules/typescript/index.js": trap,
    "tsconfig.json": { compilerOptions: { plugins: [{ name: "typescript" }] } },
    "a.ts": SAFE,
  });
  expect(app.run("migrate").status).toBe(0);
  expect(app.git("status", "--porcelain")).toBe(" M a.ts\n");
});
