import { describe, expect, test } from "vitest";
import { NEEDS_TYPES, SAFE, SAFE_FIXED, STORE } from "../project";
import { installed, npx } from "./install";

const COMMONJS = `${SAFE.replace("export ", "")}module.exports = squares;\n`;

describe.each(["tarball", "gitUrl"])("from the %s, beside TypeScript 7 and no ESLint", (source) => {
  const app = installed(["typescript@7.0.2", "jest@30.5.2"], source);

  test("migrates with types, and the result builds and runs as ESM, as CommonJS and under Jest", () => {
    app.write({
      "tsconfig.json": { compilerOptions: { module: "nodenext", rootDir: "src", outDir: "out" } },
      "src/store.ts": STORE,
      "src/a.ts": `${NEEDS_TYPES()}add();\nconsole.log(groups);\n`,
      "esm.mjs": `${SAFE}console.log(squares);\n`,
      "common.js": COMMONJS,
      "common.test.js": 'test("squares", () => expect(require("./common")).toEqual([0, 1, 4]));\n',
    });
    const { status, stdout, stderr } = npx(app.commit(), "primkit", "migrate");
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("Made 3 rewrites in 3 of");

    expect(npx(app, "tsc", "--version").stdout).toContain("Version 7");
    expect(npx(app, "tsc")).toMatchObject({ status: 0, stdout: "" });
    expect(app.node(["out/a.js"]).stdout).toBe("Map(1) { 'a' => [ 1 ] }\n");
    expect(app.node(["esm.mjs"]).stdout).toBe("[ 0, 1, 4 ]\n");
    expect(app.node(["-p", 'require("./common")']).stdout).toBe("[ 0, 1, 4 ]\n");
    expect(npx(app, "jest").stderr).toContain("1 passed");
  });

  test("ships what `rules` and --vendor read", () => {
    expect(npx(app, "primkit", "rules", "prefer-times").stdout).toMatch(/^# /);
    app.write({ "lone/package.json": {}, "lone/a.js": COMMONJS }).commit();
    expect(npx(app, "primkit", "migrate", "lone", "--vendor", "lone/kit").status).toBe(0);
    expect(app.read("lone/a.js")).toContain("./kit/index.js");
    expect(app.node(["-p", 'require("./lone/a")']).stdout).toBe("[ 0, 1, 4 ]\n");
  });
});

describe("beside ESLint 8", () => {
  const app = installed(["eslint@8.57.1", "jscodeshift@17.4.1"]);

  test("the command runs", () => {
    app.write({ "a.mjs": SAFE, "b.ts": SAFE }).commit();
    expect(npx(app, "primkit", "migrate").stdout).toContain("Made 2 rewrites");
    expect(npx(app, "eslint", "--version").stdout).toContain("v8.");
  });

  test("a transform runs", () => {
    app.write({ "src/a.js": SAFE, "src/b.ts": SAFE });
    npx(
      app,
      "jscodeshift",
      "-t",
      "node_modules/eslint-plugin-primkit/dist/codemods/transforms/recommended.cjs",
      "src",
    );
    for (const name of ["src/a.js", "src/b.ts"]) expect(app.read(name)).toContain(SAFE_FIXED);
  });
});
