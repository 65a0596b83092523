import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { observe } from "../support/behaviour";
import { folderWith } from "../support/folders";
import { applyFix, fix, lint } from "../support/lint";

const SITE = "[...Array(2)].map(() => 0)";
const FIXED = "times(2, () => 0)";
const IMPORT = 'import { times } from "primkit";';
const REQUIRE = 'const { times } = require("primkit");';

/** `SITE` in the text stands for a site, and `FIXED` for its rewrite. */
const fixed = (text, options = {}) =>
  fix(text.replaceAll("SITE", SITE), { filename: "file.js", ...options }).replaceAll(
    FIXED,
    "FIXED",
  );

const scratch = mkdtempSync(join(tmpdir(), "primkit-importing-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function packageWith(manifest) {
  const folder = mkdtempSync(join(scratch, "package-"));
  mkdirSync(join(folder, "src"));
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  return folder;
}

describe("where the import goes", () => {
  const BODY = "export default SITE;\n";
  test.each([
    ["a shebang", "#!/usr/bin/env node\n", ""],
    ["a directive", '"use client"; // Why.\n\n', ""],
    ["a licence", "/*! (c) Someone */\n", ""],
    [
      "a licence in line comments",
      "// Copyright 2026 Someone.\n// All rights reserved.\n",
      "/** Doc. */\n",
    ],
    ["a header that stands apart", "// What this file is.\n\n", "// About the export.\n"],
    [
      "pragmas",
      '// @ts-nocheck\n/// <reference types="node" />\n/* eslint-disable no-console */\n',
      "",
    ],
    [
      "a pragma, but above a line's directive",
      "/** @jsx h */\n",
      "// eslint-disable-next-line no-console\n",
    ],
    [
      "a header, but above a typedef",
      "// What this file is.\n\n",
      "/** @typedef {number} Row */\n\n",
    ],
    ["nothing, with a doc comment", "", "/** The rows. */\n"],
    ["nothing, with a type that stands apart", "", "/** @type {number[]} */\n\n"],
  ])("below %s", (_, above, below) => {
    expect(fixed(above + below + BODY)).toBe(
      `${above}${IMPORT}\n\n${below}export default FIXED;\n`,
    );
  });

  test("with the file's quotes, semicolons, line ends and BOM", () => {
    expect(fixed("\uFEFFimport a from 'a'\r\na(SITE)\r\n")).toBe(
      "\uFEFFimport a from 'a'\r\nimport { times } from 'primkit'\r\na(FIXED)\r\n",
    );
  });
});

describe("how it is written", () => {
  test.each([
    [
      "file.js",
      '"use strict";\n\nmodule.exports = SITE;',
      `"use strict";\n\n${REQUIRE}\n\nmodule.exports = FIXED;`,
    ],
    ["file.cjs", "SITE;", `${REQUIRE}\n\nFIXED;`],
    ["file.mjs", "SITE;", `${IMPORT}\n\nFIXED;`],
    ["file.js", "#!/usr/bin/env node\nSITE;", `#!/usr/bin/env node\n${REQUIRE}\n\nFIXED;`],
    ["file.js", "await SITE;", `${IMPORT}\n\nawait FIXED;`],
    [
      "file.cts",
      "export = SITE;",
      'import primkit = require("primkit");\nconst { times } = primkit;\n\nexport = FIXED;',
    ],
    [
      "file.ts",
      "module.exports = SITE;",
      'const { times } = require("primkit") as typeof import("primkit");\n\nmodule.exports = FIXED;',
    ],
  ])("in %s: %j", (filename, code, output) => {
    expect(fixed(code, { filename })).toBe(output);
  });

  test.each([
    ['import { range, tryAdd } from "primkit";', 'import { range, times, tryAdd } from "primkit";'],
    [
      'import {\n  range, // Lazy.\n} from "primkit";',
      'import {\n  range, // Lazy.\n  times,\n} from "primkit";',
    ],
    ['const { tryAdd } = require("primkit");', 'const { times, tryAdd } = require("primkit");'],
    ['import * as all from "primkit";', `${IMPORT}\nimport * as all from "primkit";`],
    ['import type { Range } from "primkit";', `${IMPORT}\nimport type { Range } from "primkit";`],
    [IMPORT, IMPORT],
  ])("beside %j", (existing, merged) => {
    expect(
      fixed(`${existing}\nSITE;`, {
        filename: existing.startsWith("import") ? "file.ts" : "file.js",
      }),
    ).toBe(`${merged}\nFIXED;`);
  });

  test("does not rely on a require that comes later", async () => {
    const code = `exports.rows = ${SITE};\n${REQUIRE}\nexports.more = times(1, () => 1);`;
    expect(await observe(fix(code, { filename: "file.js" }))).toEqual(await observe(code));
    expect(fixed(code)).toContain("primkitTimes(2");
  });

  test.each(["const times = 1;", "type times = 1;", "function g(times) {}", "times();"])(
    "is aliased beside %j",
    (taken) => {
      expect(fixed(`export default SITE;\n${taken}`, { filename: "file.ts" })).toBe(
        `import { times as primkitTimes } from "primkit";\n\nexport default primkitTimes(2, () => 0);\n${taken}`,
      );
    },
  );

  test("uses the file's own alias, unless that is shadowed", () => {
    const output = fixed(
      'import { times as t } from "primkit";\nSITE;\nexport const g = (t) => SITE;',
    );
    expect(output).toBe(
      'import { times, times as t } from "primkit";\nt(2, () => 0);\nexport const g = (t) => FIXED;',
    );
  });
});

describe("which module", () => {
  const code = "export default SITE;";
  const moduleIn = (options) =>
    /from "(.*)"/.exec(fixed(code, { filename: "src/file.js", ...options }))?.[1];

  test("the setting, then package.json, each relative to the package", () => {
    const folder = packageWith({ primkit: { from: "./vendor/primkit/index.js" } });
    expect(moduleIn({ folder })).toBe("../vendor/primkit/index.js");
    expect(moduleIn({ folder, settings: { from: "./src/kit.js" } })).toBe("./kit.js");
    expect(moduleIn({ folder, settings: { from: "@acme/kit" } })).toBe("@acme/kit");
  });

  describe("in a package that vendors", () => {
    const MARK = "// @generated by `primkit migrate --vendor`\n";
    const folder = folderWith({
      "package.json": { type: "module", primkit: { from: "./src/primkit/index.js" } },
      "tsconfig.json": { include: ["src"] },
      "src/primkit/index.ts": MARK,
      "src/a.ts": "",
      "scripts/primkit/index.js": MARK,
    });

    test.each([
      ["src/b.ts", "", "./primkit/index.js"],
      ["src/b.ts", 'import "./a";', "./primkit"],
      ["test/b.ts", "", "../src/primkit/index.ts"],
      ["test/b.ts", 'import "../src/a.js";', "../src/primkit/index.js"],
      ["scripts/more/b.js", "", "../primkit/index.js"],
    ])("%s with %j gets %s", (filename, imports, module) => {
      expect(fixed(`${imports}\n${code}`, { folder, filename })).toContain(`} from "${module}";`);
    });

    test("a file that can load no copy is left to the command", () => {
      const [message] = lint(`module.exports = ${SITE};`, { folder, filename: "tools/b.cjs" });
      expect(message.message).toContain("`primkit migrate` fixes it");
      expect([message.fix, message.suggestions]).toEqual([undefined, undefined]);
    });
  });

  test("leaves the runtime's own files alone", () => {
    expect(
      lint(`export default ${SITE};`, {
        folder: packageWith({ primkit: { from: "./src" } }),
        filename: "src/file.js",
      }),
    ).toEqual([]);
  });

  test("only suggests, and says what to install, when primkit does not resolve", () => {
    const source = `export default ${SITE};`;
    const [message] = lint(source, { folder: packageWith({}), filename: "file.js" });
    expect(message.fix).toBeUndefined();
    expect(message.message).toContain("install the `primkit` package");
    expect(applyFix(source, message.suggestions[0].fix)).toBe(
      `${IMPORT}\n\nexport default ${FIXED};`,
    );
  });

  test("names a bad setting", () => {
    expect(() => fixed(code, { settings: { from: 1 } })).toThrow("settings.primkit.from must be");
  });
});

describe("where it declines", () => {
  test.each([
    ["a classic script", `var rows = ${SITE};`],
    ["a file that also runs as one", `if (typeof module === "object") module.exports = ${SITE};`],
  ])("in %s", (_, code) => {
    const [message] = lint(code, { filename: "file.js", sourceType: "script" });
    expect(message.message).toContain("would turn this script into a module");
    expect([message.fix, message.suggestions]).toEqual([undefined, undefined]);
    expect(fix(code, { filename: "file.js" })).toBe(code);
  });

  test("but not in a package of modules, nor where no import is needed", () => {
    expect(
      fixed("SITE;", { folder: packageWith({ type: "module" }), settings: { from: "primkit" } }),
    ).toBe(`${IMPORT}\n\nFIXED;`);
    expect(fixed("const s = new Set();\nif (!s.has(1)) s.add(1);")).toBe(
      "const s = new Set();\ns.add(1);",
    );
  });

  test.each([
    "page.evaluate(() => SITE);",
    "function work() { return SITE; }\nnew Worker(`(${work})()`);",
    "const work = () => SITE;\nsend(work.toString());",
    'jest.mock("a", () => SITE);',
    'function work() { "worklet"; return SITE; }',
  ])("in a function that runs away from its imports: %j", (code) => {
    expect(lint(`export {};\n${code.replace("SITE", SITE)}`, { filename: "file.js" })).toEqual([]);
  });
});

describe("an import that is left unused", () => {
  test.each([
    ['import { map, range } from "lodash";', 'import { map } from "lodash";\n'],
    ['import { range, zip } from "lodash";', 'import { zip } from "lodash";\n'],
    ['import _, { range } from "lodash";', 'import _ from "lodash";\n'],
    ['import range from "lodash/range.js";', ""],
    ['const { map, range } = require("lodash");', 'const { map } = require("lodash");\n'],
    ['const { range } = require("lodash");', ""],
    ['const range = require("lodash").range;', ""],
  ])("goes from %j, in one run over many sites", (before, after) => {
    const ours = before.startsWith("import") ? IMPORT : REQUIRE;
    expect(fixed(`${before}\n${"range(2).map(() => 0);\n".repeat(30)}`)).toBe(
      `${after}${ours}\n${"FIXED;\n".repeat(30)}`,
    );
  });
});
