import { execFileSync } from "node:child_process";
import * as primkit from "primkit";
import { afterEach, expect, test, vi } from "vitest";

const { Random, randomBytes, randomHex, secureRandom } = primkit;

afterEach(() => vi.restoreAllMocks());

function runFresh(code) {
  // What other threads compile would count as retained memory.
  const flags = ["--expose-gc", "--single-threaded", "--input-type=module", "--eval", code];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: "utf8" }));
}

test.each([
  ["randomInt", "int", [5, 1e9, { inclusive: true }]],
  ["randomBigInt", "bigint", [-5n, 3n << 70n]],
  ["randomFloat", "float", [2, 3]],
  ["randomBoolean", "boolean", [0.9]],
  ["randomBytes", "bytes", [9]],
  ["randomItem", "item", ["abcdefgh"]],
  ["randomItems", "items", ["abcdefgh", 3]],
  ["randomString", "string", ["abc", 9]],
  ["randomHex", "hex", [9, { uppercase: true }]],
  ["sample", "sample", ["abcdefgh", 3]],
  ["randomWeightedItem", "weightedItem", [[1, 2, 3, 4], Number]],
  ["randomUuid", "uuid", []],
  ["shuffle", "shuffle", [[1, 2, 3, 4]]],
  ["shuffled", "shuffled", ["abcd"]],
])("%s is Random#%s on getRandomValues", (name, method, args) => {
  const word = 0x9abcdef1;
  const copyArgs = () => args.map((arg) => (Array.isArray(arg) ? [...arg] : arg));
  const spy = vi.spyOn(crypto, "getRandomValues").mockImplementation((pool) => pool.fill(word));
  // Use up what is left in the pool.
  while (spy.mock.calls.length === 0) secureRandom.next("u32");
  const expected = Random.fromSource(() => word)[method](...copyArgs());
  expect(primkit[name](...copyArgs())).toEqual(expected);
  expect(secureRandom[method](...copyArgs())).toEqual(expected);
  spy.mockRestore();
  secureRandom.bytes(65536);
});

test("no word is handed out twice, across refills of the pool", () => {
  const values = secureRandom.fill(new BigUint64Array(50_000));
  expect(new Set(values).size).toBe(values.length);
  expect(randomHex(32)).not.toBe(randomHex(32));
});

test.each([0, 3, 2048, 65536, 65537, 200_001])(
  "%i bytes are all random and their own",
  (length) => {
    for (const draw of [randomBytes, (count) => secureRandom.bytes(count)]) {
      const union = new Uint8Array(length);
      for (let round = 0; round < 8; round++) {
        const bytes = draw(length);
        expect(bytes.buffer.byteLength).toBe(length);
        bytes.forEach((byte, i) => (union[i] |= byte));
      }
      expect(union.includes(0)).toBe(false);
    }
  },
);

test("entropy is fetched only once it is needed, and then pooled", () => {
  const counts = runFresh(`
    let calls = 0;
    crypto.getRandomValues = () => calls++;
    const { Random, randomInt } = await import("primkit");
    new Random(1).int(2);
    const before = calls;
    for (let i = 0; i < 50; i++) randomInt(2);
    console.log(JSON.stringify([before, calls]));
  `);
  expect(counts).toEqual([0, 1]);
});

test("keeping one id in 2,000 retains under 200 bytes an id", () => {
  const bytes = runFresh(`
    import { randomHex } from "primkit";
    import { bytesPerKeptId } from "${new URL("kept-ids.mjs", import.meta.url)}";
    console.log(bytesPerKeptId(() => randomHex(32)));
  `);
  expect(bytes).toBeGreaterThan(32);
  expect(bytes).toBeLessThan(200);
});
