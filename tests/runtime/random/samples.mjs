const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/** One call of each method, down each of its paths. */
export const calls = {
  ...Object.fromEntries(
    "u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 f16 f32 f64"
      .split(" ")
      .map((type) => [`next ${type}`, (r) => r.next(type)]),
  ),
  "next i16, bounded": (r) => r.next("i16", -300, 300),
  "next u64, bounded": (r) => r.next("u64", 10n ** 19n),
  "next f32, bounded": (r) => r.next("f32", -1, 10),
  "int, small": (r) => r.int(100),
  "int, large": (r) => r.int(3 * 2 ** 30),
  "int, inclusive": (r) => r.int(-6, 6, { inclusive: true }),
  "int, wide": (r) => r.int(-9e15, 9e15),
  bigint: (r) => r.bigint(-(10n ** 25n), 10n ** 25n),
  float: (r) => r.float(),
  "float, bounded": (r) => r.float(-2.5, 1000),
  boolean: (r) => Array.from({ length: 8 }, () => Number(r.boolean())),
  "boolean, weighted": (r) => Array.from({ length: 8 }, () => Number(r.boolean(0.8))),
  date: (r) => r.date(new Date(0), new Date(2e12)).toISOString(),
  bytes: (r) => r.bytes(5),
  "fill Int16Array": (r) => r.fill(new Int16Array(3)),
  "fill BigInt64Array": (r) => r.fill(new BigInt64Array(1)),
  "fill Float32Array": (r) => r.fill(new Float32Array(1)),
  item: (r) => r.item([..."abcdefg"]),
  items: (r) => r.items([..."abcdefg"], 4),
  fillItems: (r) => r.fillItems([2, 3, 5], new Uint8Array(4)),
  "string of 62": (r) => r.string(BASE64.slice(0, 62), 12),
  "string of 64": (r) => r.string(BASE64, 21),
  "string of emoji": (r) => r.string("a😀🎲", 5),
  "string, long": (r) => r.string(BASE64.slice(0, 26), 5000).slice(-8),
  hex: (r) => r.hex(32),
  "hex, odd": (r) => r.hex(7, { uppercase: true }),
  shuffle: (r) => r.shuffle([1, 2, 3, 4, 5, 6]),
  shuffled: (r) => r.shuffled("abcdef"),
  fork: (r) => r.fork().hex(8),
  uuid: (r) => r.uuid(),
  "sample, most": (r) => r.sample("abcdef", 4),
  "sample, few": (r) => r.sample([...BASE64], 3),
  weightedItem: (r) => Array.from({ length: 8 }, () => r.weightedItem([1, 2, 0, 5], Number)),
};

/** What each call gives, twice over, from a fixed seed; and how each kind of seed starts. */
export function sampleStreams({ Random, range }) {
  const samples = {};
  for (const [name, call] of Object.entries(calls)) {
    const random = new Random(42);
    samples[name] = `${call(random)} ${call(random)}`;
  }
  for (const seed of [0, -1, 0.1, 1e21, 2n ** 128n, "", "é😀"])
    samples[`seed ${typeof seed} ${seed}`] = new Random(seed).hex(16);
  samples.clone = new Random(42).clone().hex(8);
  for (const end of [10 ** 15, 3n ** 50n])
    samples[`sample of range(${end})`] = new Random(42).sample(range(end), 2).join();
  return samples;
}
