import { describe, expect, test } from "vitest";
import { installed, npx } from "./install";

/** Its rewrite is too long for a line, so the formatter must wrap it. */
const WRAPPED = `export const squares = Array(3).fill(0).map((_, index) => [index * index, 'x']);\n`;
const UNTIDY = `${WRAPPED}let   untidy\n`;

describe.each([
  [
    "@biomejs/biome@2.6.11",
    ["biome", "format", "--write"],
    ["biome", "format"],
    { "biome.json": { formatter: { lineWidth: 50, includes: ["**", "!src/ignored.js"] } } },
  ],
  [
    "oxfmt@0.83.0",
    ["oxfmt"],
    ["oxfmt", "--check"],
    { ".oxfmtrc.json": { printWidth: 50, useTabs: true, ignorePatterns: ["src/ignored.js"] } },
  ],
])("beside %s", (tool, write, check, config) => {
  const app = installed([tool]);

  test("formatted files and the vendored copy pass its check, and no other is formatted", () => {
    app.write({ ...config, "src/a.js": WRAPPED, "src/b.ts": WRAPPED });
    expect(npx(app, ...write, "src").status).toBe(0);
    app.write({ "src/ignored.js": app.read("src/a.js"), "src/untidy.js": UNTIDY }).commit();

    expect(npx(app, "primkit", "migrate", "--vendor")).toMatchObject({ status: 0, stderr: "" });
    for (const name of ["a.js", "b.ts", "ignored.js", "untidy.js"])
      expect(app.read(`src/${name}`)).toContain("times(");
    expect(app.read("src/untidy.js")).toContain("let   untidy\n");
    expect(app.read("src/ignored.js")).not.toBe(app.read("src/a.js"));

    app.git("rm", "-qf", "src/untidy.js");
    const { status, stdout, stderr } = npx(app, ...check, "src");
    expect(status, stdout + stderr).toBe(0);
  });
});
