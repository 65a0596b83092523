import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { Random, randomHex, secureRandom } from "primkit";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const SNAPSHOT = `
  const { startupSnapshot } = require("node:v8");
  const { HashSet, Random, randomHex, randomUuid, times } = require("primkit");
  const early = [];
  startupSnapshot.addDeserializeCallback(() => early.push(randomHex(32)));
  randomHex(8);
  new Random();
  new HashSet(times(500, String));
  startupSnapshot.addSerializeCallback(() => randomHex(8));
  startupSnapshot.setDeserializeMainFunction(() => {
    const values = [...early, randomHex(32), randomUuid(), new Random().hex(32)];
    const draw = crypto.getRandomValues.bind(crypto);
    let calls = 0;
    crypto.getRandomValues = (target) => (calls++, draw(target));
    times(5, randomUuid);
    const callsForIds = calls;
    new HashSet(times(500, String));
    console.log(JSON.stringify({ values, callsForIds, callsForSeed: calls - callsForIds }));
  });`;

test.each([
  ["as it is", ""],
  ["with no process.getBuiltinModule", "delete process.getBuiltinModule;"],
])("processes that start from one snapshot share no secret, on Node %s", (_, prelude) => {
  const cwd = mkdtempSync(join(tmpdir(), "primkit-snapshot-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  buildSync({
    stdin: { contents: prelude + SNAPSHOT, resolveDir: import.meta.dirname },
    bundle: true,
    platform: "node",
    outfile: join(cwd, "entry.js"),
  });
  const node = (...args) =>
    execFileSync(process.execPath, ["--snapshot-blob", "blob", ...args], { cwd, stdio: "pipe" });
  node("--build-snapshot", "entry.js");
  const [first, second] = [JSON.parse(node()), JSON.parse(node())];
  expect(new Set([...first.values, ...second.values]).size).toBe(8);
  // Once it runs, words are pooled again, and hash tables get a seed of the process's own.
  expect(first).toMatchObject({ callsForIds: 0, callsForSeed: 1 });
});

test("a word that was handed out is gone from the pool", () => {
  const spy = vi.spyOn(crypto, "getRandomValues").mockImplementation((pool) => pool.fill(7));
  while (spy.mock.calls.length === 0) secureRandom.next("u32");
  const [[pool]] = spy.mock.calls;
  randomHex(32);
  expect(pool.filter((word) => word !== 7)).toEqual(new Int32Array(5));
  spy.mockRestore();
  secureRandom.bytes(65536);
});

test("an unseeded Random needs no crypto, nor a Math.random that varies", () => {
  vi.stubGlobal("crypto", undefined);
  vi.spyOn(Math, "random").mockReturnValue(0.5);
  expect(new Random().hex(32)).not.toBe(new Random().hex(32));
  expect(() => secureRandom.bytes(65536)).toThrow("needs a global crypto.getRandomValues");
});
