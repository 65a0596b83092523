import { Random, range } from "primkit";
import { describe, expect, test } from "vitest";

const DRAWS = 30_000;

/** Pearson's test at p = 1e-6, with Wilson and Hilferty's approximation of the limit. */
function looksUniform(cells, draw) {
  const counts = new Map();
  for (let i = 0; i < DRAWS; i++) {
    const cell = draw();
    counts.set(cell, (counts.get(cell) ?? 0) + 1);
  }
  const expected = DRAWS / cells;
  let chiSquare = 0;
  for (const count of counts.values()) chiSquare += (count - expected) ** 2 / expected;
  const variance = 2 / (9 * (cells - 1));
  return (
    counts.size === cells &&
    chiSquare < (cells - 1) * (1 - variance + 4.75 * Math.sqrt(variance)) ** 3
  );
}

/** Each bit is set 7 times in 16 rather than 8. */
function biasedRandom() {
  const fair = new Random("biased");
  const word = () => fair.next("u32");
  return Random.fromSource(() => (word() & (word() | word() | word())) >>> 0);
}

function testUniform(name, cells, draw) {
  test(`${name}: uniform, but not on a biased source`, () => {
    const [fair, biased] = [new Random(name), biasedRandom()];
    expect(looksUniform(cells, () => draw(fair))).toBe(true);
    expect(looksUniform(cells, () => draw(biased))).toBe(false);
  });
}

// Twelve cells show both the excess of small values that modulo leaves, and the excess of multiples
// of three that scaling leaves.
const highCell = (value, size) => (BigInt(value) * 12n) / BigInt(size);
const lowCell = (value) => BigInt(value) % 12n;

describe.each([
  ["int", 3 * 2 ** 30, (r, size) => r.int(size)],
  ["int, small", 3 * 2 ** 19, (r, size) => r.int(size)],
  ["int, negative", 3 * 2 ** 30, (r, size) => r.int(-size, 0) + size],
  ["int, inclusive", 3 * 2 ** 30, (r, size) => r.int(1, size, { inclusive: true }) - 1],
  ["int, just over a word", 3 * 2 ** 31, (r, size) => r.int(-5, size - 5) + 5],
  [
    "int, past 2^53",
    3 * 2 ** 52,
    (r, size) => BigInt(r.int(-size / 2, size / 2)) + BigInt(size / 2),
  ],
  ["bigint", 3n * 2n ** 126n, (r, size) => r.bigint(size)],
  ["next u8", 192, (r, size) => r.next("u8", size)],
  ["next i8", 192, (r) => r.next("i8", -128, 64) + 128],
  ["next u16", 3 * 2 ** 14, (r, size) => r.next("u16", size)],
  ["next i16", 3 * 2 ** 14, (r) => r.next("i16", -(2 ** 15), 2 ** 14) + 2 ** 15],
  ["next u32", 3 * 2 ** 30, (r, size) => r.next("u32", size)],
  ["next i32", 3 * 2 ** 30, (r) => r.next("i32", -(2 ** 31), 2 ** 30) + 2 ** 31],
  ["next u64", 3n * 2n ** 62n, (r, size) => r.next("u64", size)],
  ["next i64", 3n * 2n ** 62n, (r) => r.next("i64", -(2n ** 63n), 2n ** 62n) + 2n ** 63n],
  ["next u128", 3n * 2n ** 126n, (r, size) => r.next("u128", size)],
  ["next i128", 3n * 2n ** 126n, (r) => r.next("i128", -(2n ** 127n), 2n ** 126n) + 2n ** 127n],
  ["next f16", 3 * 2 ** 9, (r) => r.next("f16", 3) * 2 ** 9],
  ["next f32", 3 * 2 ** 22, (r) => r.next("f32", 3) * 2 ** 22],
  ["float", 2 ** 53, (r) => r.float() * 2 ** 53],
  ["float, bounded", 3 * 2 ** 51, (r) => r.float(3) * 2 ** 51],
  ["date", 3 * 2 ** 30, (r, size) => r.date(new Date(0), new Date(size)).getTime()],
])("%s", (name, size, draw) => {
  testUniform(`${name}, high bits`, 12, (r) => highCell(draw(r, size), size));
  testUniform(`${name}, low bits`, 12, (r) => lowCell(draw(r, size)));
});

const symbols = (count, first = 48) =>
  Array.from({ length: count }, (_, i) => String.fromCodePoint(first + i));
const SYMBOLS_62 = symbols(62);
const ALPHABET_62 = SYMBOLS_62.join("");
const ASTRAL_300 = symbols(300, 0x1f300).join("");

testUniform("item", 62, (r) => r.item(SYMBOLS_62));
testUniform("items", 62, (r) => r.items(SYMBOLS_62, 2)[1]);
testUniform("fillItems", 62, (r) => r.fillItems(SYMBOLS_62, ["", ""])[1]);
testUniform("string, first symbol", 62, (r) => r.string(ALPHABET_62, 6)[0]);
testUniform("string, symbol that spans two words", 62, (r) => r.string(ALPHABET_62, 6)[5]);
testUniform("string, 300 astral symbols", 300, (r) => r.string(ASTRAL_300, 1));
testUniform("hex, pairs", 256, (r) => r.hex(32).slice(7, 9));
testUniform("bytes", 256, (r) => r.bytes(7)[6]);
testUniform("fill", 256, (r) => r.fill(new Uint8ClampedArray(2))[1]);
testUniform("boolean", 2, (r) => r.boolean());
testUniform("boolean, weighted", 4, (r) => (r.boolean(0.25) ? "yes" : r.int(3)));
testUniform("float, four values wide", 4, (r) => r.float(1, 1 + 4 * Number.EPSILON));
testUniform("float, inclusive", 4, (r) => r.float(1, 1 + 3 * Number.EPSILON, { inclusive: true }));
testUniform("shuffle", 24, (r) => r.shuffle([1, 2, 3, 4]).join());
testUniform("shuffle, typed", 24, (r) => r.shuffle(Uint8Array.of(1, 2, 3, 4)).join());
testUniform("shuffled", 24, (r) => r.shuffled("abcd").join());
testUniform("sample, ordered pairs", 20, (r) => r.sample("abcde", 2).join());
testUniform("sample, all", 24, (r) => r.sample([1, 2, 3, 4], 4).join());
// 34 items are too many to copy for two picks.
const SYMBOLS_34 = symbols(34);
testUniform("sample, few of many", 34 * 33, (r) => r.sample(SYMBOLS_34, 2).join());
testUniform("sample, long Range", 12, (r) => highCell(r.sample(range(3e15), 2)[1], 3e15));
testUniform("sample, Range of bigints", 12, (r) =>
  highCell(r.sample(range(3n << 80n), 2)[1], 3n << 80n),
);
// A choice of weight n stands for n cells, among which a fair generator picks.
const cellPicker = new Random("cells");
testUniform("weightedItem", 10, (r) => {
  const weight = r.weightedItem([1, 0, 2, 3, 4], Number);
  return `${weight} ${cellPicker.int(weight)}`;
});
testUniform("uuid, across the version", 256, (r) => r.uuid().replace(/^.{12}(.)-4(.).*/, "$1$2"));
testUniform("uuid, variant and last digit", 64, (r) => r.uuid().replace(/^.{19}(.).*(.)/, "$1$2"));

test("consecutive seeds start uniformly", () => {
  let seed = 0;
  expect(looksUniform(256, () => new Random(seed++).next("u8"))).toBe(true);
  expect(looksUniform(256, () => new Random(seed++).next("u32") % 256)).toBe(true);
});

function swapWithAny(r) {
  const items = [1, 2, 3, 4];
  for (let i = 0; i < 4; i++) {
    const j = r.int(4);
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items.join();
}

test.each([
  ["modulo", 12, (r) => highCell(r.next("u32") % (3 * 2 ** 30), 3 * 2 ** 30)],
  ["scaling", 12, (r) => lowCell(Math.floor(r.next("u32") * 0.75))],
  ["128-bit modulo", 12, (r) => highCell(r.next("u128") % (3n << 126n), 3n << 126n)],
  ["a byte modulo 62", 62, (r) => r.next("u8") % 62],
  ["swapping with any index", 24, swapWithAny],
])("the same test catches %s on a fair source", (name, cells, draw) => {
  const random = new Random(name);
  expect(looksUniform(cells, () => draw(random))).toBe(false);
});
