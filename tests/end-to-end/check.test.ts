import { describe, expect, test } from "vitest";
import { rules } from "../../rules/catalog";
import { hasTerminal, project, SAFE, UNSAFE } from "./project";

const ESCAPE = "\x1b";

describe("check", () => {
  test("exits 0 when there is nothing to find", () => {
    const { status, stdout } = project({ "a.js": "export const a = 1;\n" }).run("check");
    expect([status, stdout]).toEqual([0, "No findings in 1 file.\n"]);
  });

  test("shows each finding in a code frame, exits 1 and writes nothing", () => {
    const app = project({ "src/a.js": `// squares\n${SAFE}${UNSAFE}` });
    const { status, stdout, stderr } = app.run("check");
    expect([status, stderr]).toEqual([1, ""]);
    expect(stdout).toMatch(/^src\/a\.js:2:\d+ {2}warning {2}primkit\/prefer-times \(safe fix\)$/m);
    expect(stdout).toContain(`2 | ${SAFE}`);
    expect(stdout).toMatch(/\| +\^{3,}/);
    expect(stdout).toContain("`primkit migrate` fixes 1. `primkit migrate --unsafe` fixes 1 more.");
    expect(app.git("status", "--porcelain")).toBe("");
  });

  test("--statistics gives only the counts by rule", () => {
    const { stdout } = project({ "a.js": SAFE + UNSAFE, "b.js": SAFE }).run("check --statistics");
    expect(stdout).toMatch(/^rule +safe +unsafe +by hand\nprimkit\/prefer-times +2 +1 +0\n/);
  });

  test("--only, --skip and --preset choose the rules", () => {
    const indexed = "export const a = Array.from({ length: 3 }, (_, i) => i * 2);\n";
    const app = project({ "a.js": SAFE + indexed });
    expect(app.findings()).toEqual(["a.js:1"]);
    expect(app.findings("--preset strict")).toEqual(["a.js:1", "a.js:2"]);
    expect(app.findings("--only primkit/prefer-times,no-double-lookup")).toEqual(["a.js:1"]);
    expect(app.findings("--only no-double-lookup")).toEqual([]);
    expect(app.findings("--skip prefer-times")).toEqual([]);
  });

  test("takes defaults from package.json, which flags override", () => {
    const primkit = { skip: ["prefer-times"], ignore: ["fixtures/"] };
    const app = project({
      "package.json": { type: "module", primkit },
      "src/a.js": SAFE,
      "fixtures/b.js": "(",
    });
    expect(app.run("check").status).toBe(0);
    expect(app.run("check", { cwd: "src" }).status).toBe(0);
    expect(app.findings("--only prefer-times")).toEqual(["src/a.js:1"]);
  });

  test("--since takes what changed on this branch, committed or not", () => {
    const app = project({ "old.js": SAFE, "edited.js": SAFE, "theirs.js": SAFE });
    app.git("branch", "topic");
    app.write({ "theirs.js": `${SAFE}\n` }).commit();
    app.git("checkout", "-q", "topic");
    app.write({ "sub/committed é.js": SAFE }).commit();
    app.write({ "edited.js": `${SAFE}\n`, "untracked.js": SAFE });
    expect(app.findings("--since main")).toEqual([
      "edited.js:1",
      "sub/committed é.js:1",
      "untracked.js:1",
    ]);
    expect(app.findings("--since main", { cwd: "sub" })).toEqual(["sub/committed é.js:1"]);
    expect(app.run("check --since mian").stderr).toContain('Did you mean "main"?');
    expect(app.commit().run("check --since HEAD").status).toBe(0);
  });

  test("--since in a clone too shallow to hold the fork says to fetch", () => {
    const app = project({ "a.js": SAFE });
    app.git("branch", "topic");
    app.write({ "a.js": `${SAFE}\n` }).commit();
    app.git(
      "clone",
      "-q",
      "--depth=1",
      "--no-single-branch",
      "-btopic",
      `file://${app.root}`,
      "ci",
    );
    const since = () => app.run("check --no-types --since origin/main", { cwd: "ci" });
    expect(since()).toMatchObject({ status: 2, stderr: expect.stringContaining("git fetch") });
    app.git("-C", "ci", "fetch", "-q", "--unshallow");
    expect(since().status).toBe(0);
  });

  test("the shards add up to exactly the whole", () => {
    const app = project(
      Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`f${i}.js`, SAFE])),
    );
    const shards = [1, 2, 3].map((i) => app.findings(`--no-types --shard ${i}/3`));
    expect(shards.flat().sort()).toEqual(app.findings("--no-types").sort());
    expect(shards.flat()).toHaveLength(20);
    for (const shard of shards) expect(shard).not.toEqual([]);
  });

  test("worker threads find what one thread finds", () => {
    const padded = `${SAFE}${"// padding padding padding\n".repeat(5000)}`;
    const names = Array.from({ length: 10 }, (_, i) => `p${i % 2}/f${i}.js`).sort();
    const manifests = {
      "p0/package.json": { type: "module" },
      "p1/package.json": { type: "module" },
    };
    const app = project({
      ...manifests,
      ...Object.fromEntries(names.map((name) => [name, padded])),
    });
    expect(app.findings("--no-types")).toEqual(names.map((name) => `${name}:1`));
    expect(app.run("migrate").stdout).toContain("Made 10 rewrites in 10 of 10 files.");
  });
});

describe("a rule setting in a comment", () => {
  const set = (setting) => `/* eslint primkit/${setting} */\n`;

  test("says which fixes are made, and draws a warning if ESLint would reject it", () => {
    const app = project({
      "none.js": set('prefer-times: ["warn", { fix: "none" }]') + SAFE,
      "unsafe.js": set('prefer-times: ["warn", { fix: "unsafe" }]') + UNSAFE,
      "typo.js": `\n${set('prefer-times: "of"')}${SAFE}`,
    });
    const { status, stderr } = app.run("migrate --no-types");
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^warning: typo\.js:2 .*"of".*\n$/),
    ]);
    expect(app.git("diff", "--name-only")).toBe("typo.js\nunsafe.js\n");
    expect(app.run("migrate --no-types --unsafe none.js").stdout).toContain("Made 0 rewrites");
  });

  test("turns a rule on, unless a flag rules it out", () => {
    const app = project({
      "package.json": { type: "module", primkit: { skip: ["prefer-times"] } },
      "on.js": set("prefer-times: error") + SAFE,
      "off.js": SAFE,
    });
    expect(app.findings("--no-types")).toEqual(["on.js:2"]);
    expect(app.findings("--no-types --skip prefer-times")).toEqual([]);
    expect(app.findings("--no-types --only no-double-lookup")).toEqual([]);
    const [{ tool, results }] = JSON.parse(app.run("check --no-types --format sarif").stdout).runs;
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe("primkit/prefer-times");
    app.run("check --no-types --baseline known.json --update-baseline");
    expect(app.run("check --no-types --baseline known.json").status).toBe(0);
  });
});

describe("a baseline", () => {
  const gate = "check --no-types --baseline known.json";
  const OTHER = SAFE.replace("squares", "cubes").replace("i * i", "i ** 3");
  function withBaseline(files) {
    const app = project(files);
    expect(app.run(`${gate} --update-baseline`).status).toBe(0);
    return app;
  }

  test("survives lines moving, and fails on what is new", () => {
    const app = withBaseline({ "a.js": SAFE });
    app.write({ "a.js": `// moved\r\n\r\n  ${SAFE}` });
    expect(app.run(gate)).toMatchObject({ status: 0, stderr: "" });
    app.write({ "a.js": OTHER + SAFE });
    expect(app.findings("--no-types --baseline known.json")).toEqual(["a.js:1"]);
  });

  test("counts a copy of an accepted finding as new", () => {
    const app = withBaseline({ "a.js": SAFE });
    expect(app.write({ "a.js": SAFE + SAFE.replace("squares", "again") }).run(gate).status).toBe(1);
  });

  test("says when entries are stale, but not of what the run left out", () => {
    const app = withBaseline({ "a.js": SAFE, "b.js": SAFE, "c.js": SAFE });
    expect(app.run(`${gate} a.js`).stderr).toBe("");
    expect(app.run(`${gate} --only no-double-lookup`).stderr).toBe("");
    app.write({ "a.js": "" }).git("rm", "-q", "b.js");
    const { status, stderr } = app.run(gate);
    expect([status, stderr]).toEqual([0, expect.stringContaining("2 stale entries")]);
  });

  test("keeps the rest when a part is updated, and works from another folder", () => {
    const app = withBaseline({ "a.js": SAFE, "sub/b.js": SAFE });
    app
      .write({ "sub/b.js": OTHER })
      .run("check --baseline ../known.json --update-baseline", { cwd: "sub" });
    expect(app.run(gate)).toMatchObject({ status: 0, stderr: "" });
  });

  test("of version 1 stays readable", () => {
    const findings = { "a.js": { "primkit/prefer-times": ["9d08058aef5ec41a"] } };
    expect(project({ "a.js": SAFE, "known.json": { version: 1, findings } }).run(gate).status).toBe(
      0,
    );
  });

  test("keeps an entry for its site, though a newer shape starts with the same lookup", () => {
    const code = `const m = new Map([["a", [1]]]);
export function read(k) {
  if (m.has(k)) return m.get(k).length;
}
export function add(k) {
  if (!m.has(k)) m.set(k, []);
  const list = m.get(k);
  list.push(1);
}
`;
    // As version 0.1.0 wrote it, which found only the second, and had another rewrite for it.
    const findings = { "a.js": { "primkit/no-double-lookup": ["79219e473d877efa"] } };
    const app = project({ "a.js": code, "known.json": { version: 1, findings } });
    expect(app.findings("--no-types --baseline known.json")).toEqual(["a.js:3"]);
    app.run(`${gate} --update-baseline`);
    expect(app.run(gate)).toMatchObject({ status: 0, stderr: "" });
  });

  test("accepts a finding by the entry of one that it has come to outrank", () => {
    const loop = (name) =>
      `export function ${name}(words) {\n  const groups = new Map();\n  for (const word of words) {\n    if (!groups.has(word.length)) groups.set(word.length, []);\n    groups.get(word.length).push(word);\n  }\n  return groups;\n}\n`;
    // As version 0.1.0 wrote it, which had no prefer-group-by.
    const findings = { "a.js": { "primkit/no-double-lookup": ["bb306de42d4346c6"] } };
    const app = project({ "a.js": loop("a"), "known.json": { version: 1, findings } });
    expect(app.run("check --no-types").stdout).toContain("prefer-group-by");
    expect(app.run(gate)).toMatchObject({ status: 0, stderr: "" });
    app.write({ "a.js": loop("a") + loop("b") });
    expect(app.findings("--no-types --baseline known.json")).toEqual(["a.js:11"]);
    app.run(`${gate} --update-baseline`);
    expect(app.run(gate)).toMatchObject({ status: 0, stderr: "" });
  });

  test.each([
    [undefined, "does not exist"],
    ["{", "cannot be read"],
    [{ name: "something else" }, "not a primkit baseline"],
    [{ version: 2 }, "needs a newer primkit"],
  ])("that is %j is refused", (content, cause) => {
    const { status, stderr } = project({
      "a.js": SAFE,
      ...(content && { "known.json": content }),
    }).run(gate);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });
});

describe("bad usage", () => {
  test.each([
    ["check scr", 'Did you mean "src"?'],
    ["check scr/a.js", 'Did you mean "src/a.js"?'],
    ["check src/**/*.tsx", "matches no source file"],
    ["check docs", "holds no source files"],
    ["check --only prefer-time", 'Did you mean "prefer-times"?'],
    ["check --skip double-lookup", 'Did you mean "no-double-lookup"?'],
    ["check --only prefer-times --skip prefer-times", "leave no rule"],
    ["check --preset strickt", 'Did you mean "strict"?'],
    ["check --format serif", 'Did you mean "sarif"?'],
    ["check --shard 3/2", "such as 2/4"],
    ["check --update-baseline", "needs --baseline"],
    ["migrate --dryrun", "Did you mean --dry-run?"],
    ["migrate --vendor lib --from x", "cannot be used with"],
    ["migrate --verify true --dry-run", "cannot be used with"],
    ["migarte", "Did you mean migrate?"],
    ["rules prefer-time", 'Did you mean "prefer-times"?'],
  ])("primkit %s", (args, hint) => {
    const { status, stdout, stderr } = project(
      { "src/a.js": SAFE, "docs/a.md": "" },
      { git: false },
    ).run(args);
    expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(hint)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test.each([
    [{ primkit: { presets: "all" } }, 'Did you mean "preset"?'],
    [{ primkit: { skip: 1 } }, "must be a list of strings"],
    ["{", "package.json cannot be read"],
  ])("a package.json of %j", (manifest, hint) => {
    const { status, stderr } = project({ "package.json": manifest, "a.js": SAFE }).run("check");
    expect([status, stderr]).toEqual([2, expect.stringContaining(hint)]);
  });
});

describe("help", () => {
  test.each(["--help", "check --help", "migrate --help"])("%s has examples", (args) => {
    const { status, stdout } = project({}, { git: false }).run(args);
    expect([status, stdout]).toEqual([0, expect.stringContaining("Examples:\n  primkit ")]);
  });

  test("rules lists every rule, and explains one", () => {
    const app = project({}, { git: false });
    const { stdout } = app.run("rules");
    for (const name of Object.keys(rules)) expect(stdout).toMatch(new RegExp(`^${name} `, "m"));
    expect(app.run("rules prefer-times").stdout).toContain("prefer-times");
  });
});

describe("the terminal", () => {
  test("a pipe gets no colour and no progress bar", () => {
    const { stdout, stderr } = project({ "a.js": SAFE }).run("check --no-types");
    expect(stdout + stderr).not.toContain(ESCAPE);
  });

  test.runIf(hasTerminal)("gets a progress bar, and colour unless NO_COLOR is set", () => {
    const app = project({ "a.js": SAFE });
    const { stdout } = app.runOnTerminal("check --no-types");
    expect(stdout).toContain("█ 1/1 files");
    expect(stdout).toContain(`${ESCAPE}[33mwarning`);
    expect(app.runOnTerminal("check --no-types", { env: { NO_COLOR: "1" } }).stdout).not.toContain(
      `${ESCAPE}[33m`,
    );
  });

  test("control characters in names and source stay text", () => {
    const app = project({ [`a${ESCAPE}[2J.js`]: SAFE.replace("\n", ` // ${ESCAPE}[2J\u202e\n`) });
    const { stdout } = app.run("check --no-types");
    expect(stdout).toContain("a\\u001b[2J.js");
    expect(stdout).toContain("// \\u001b[2J\\u202e");
    expect(stdout).not.toContain(ESCAPE);
  });
});
