import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { plugin } from "../../rules/eslint/plugin";
import { project, SAFE, UNSAFE } from "./project";

test("json is what ESLint gives, and its formatters take it", async () => {
  const app = project({
    "a.js": SAFE,
    "b.js": UNSAFE,
    "c.js": "",
    "none.js": `/* eslint primkit/prefer-times: ["warn", { fix: "none" }] */\n${SAFE}`,
    "unsafe.js": `/* eslint primkit/prefer-times: ["warn", { fix: "unsafe" }] */\n${UNSAFE}`,
  });
  const ours = JSON.parse(app.run("check --no-types --format json").stdout);
  const eslint = new ESLint({
    cwd: app.root,
    overrideConfigFile: true,
    baseConfig: plugin.configs.recommended,
  });
  const theirs = await eslint.lintFiles(["a.js", "b.js", "c.js", "none.js", "unsafe.js"]);

  const essence = (results) =>
    results.map((result) => ({
      ...result,
      source: undefined,
      messages: result.messages.map((message) => ({
        ...message,
        suggestions: message.suggestions?.map(({ fix }) => fix),
      })),
    }));
  expect(essence(ours)).toEqual(essence(theirs));
  expect(await (await eslint.loadFormatter("stylish")).format(ours)).toContain("4 problems");
});

test("json gives a file that does not parse as a fatal error", () => {
  const { status, stdout } = project({ "a.js": "\nconst = 1;" }).run("check --format json");
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject([
    { fatalErrorCount: 1, messages: [{ fatal: true, line: 2, column: 7 }] },
  ]);
});

test("github gives one annotation a finding, placed from the repository's root", () => {
  const app = project({ "pkg/a,b:%\n::error::c.js": SAFE });
  const { status, stdout } = app.run("check --no-types --format github", { cwd: "pkg" });
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^::warning file=pkg\/a%2Cb%3A%25%0A%3A%3Aerror%3A%3Ac\.js,line=1,endLine=1,col=\d+,endColumn=\d+,title=primkit\/prefer-times::pkg\/a,b:%25%0A::error::c\.js:1: .+\n$/,
  );
});

/** The lines of a log that GitHub's runner would obey. */
function commandsIn(log) {
  const running = log.replace(/^::stop-commands::(.+)\n[^]*?^::\1::$/gm, "");
  return running.split(/[\r\n]/).filter((line) => /^\s*::|##\[/.test(line));
}

test("names and source never reach GitHub's runner as commands", () => {
  const source = `/*\n::error::x\n*/ ${SAFE.replace("\n", " // ##[error]x\n")}/*\r::error::y */\n`;
  const app = project({ "a.js": source, "##[error]b.js": SAFE, "##[error]c.js": "(" });
  app.write({ "::error::d.js": SAFE });
  for (const args of [
    "check",
    "check --format json",
    "check --format sarif",
    "migrate",
    "migrate --dry-run",
    "migrate --dry-run --interactive",
  ]) {
    const { stdout, stderr } = app.run(`${args} --no-types`, { input: "y\ny\ny\n" });
    expect(stdout + stderr, args).toContain("d.js");
    expect([commandsIn(stdout), commandsIn(stderr)], args).toEqual([[], []]);
  }
  expect(app.findings("--no-types")).toContain("##[error]b.js:1");
  const input = app.run("migrate --no-types --dry-run").raw;
  expect(app.exec("git", ["apply"], { input }).status).toBe(0);
  expect(app.read("a.js")).toContain("times(3, (i) => i * i); // ##[error]x\n");
});

test("sarif names its rules, and encodes paths and messages", () => {
  const lookup =
    'const m = new Map(); export function f() {\n  m.set("[a](b){0}", (m.get("[a](b){0}") ?? 0) + 1);\n}\n';
  const app = project({ "[id] é#.js": lookup });
  const { stdout, stderr } = app.run("check --no-types --format sarif --statistics");
  const [{ tool, results }] = JSON.parse(stdout).runs;
  const [{ ruleId, ruleIndex, locations, message }] = results;
  expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
  for (const { fullDescription, help } of tool.driver.rules) {
    // GitHub cuts a description at 1,024 characters.
    expect(fullDescription.text).toMatch(/^[^#<].{40,1023}$/);
    expect(help.markdown).toContain("\n## ");
    expect(help.text).not.toMatch(/<!--|\.md[#)]/);
  }
  expect(locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: "%5Bid%5D%20%C3%A9%23.js" },
    region: { startLine: 2 },
  });
  expect(message.text).toContain("\\[a\\](b){{0}}");
  expect(stderr).toContain("1 finding in");
});
