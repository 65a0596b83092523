const BLOCK_LENGTH = 7;

/** Lower-case letters and digits, which no comparer folds. */
const block = (nth) => (Math.imul(nth, 0x9e3779b1) >>> 0).toString(36).padStart(BLOCK_LENGTH, "0");

/** Two blocks that collide after `prefix`, found by the birthday paradox. */
function collidingBlocks(hash, prefix) {
  const seen = new Map();
  for (let nth = 0; ; nth++) {
    const hashed = hash(prefix + block(nth));
    if (seen.has(hashed)) return [block(seen.get(hashed)), block(nth)];
    seen.set(hashed, nth);
  }
}

/** Different strings with one hash. Each pair of colliding blocks doubles their number. */
export function collidingKeys(hash, count) {
  let keys = [""];
  while (keys.length < count) {
    const blocks = collidingBlocks(hash, keys[0]);
    keys = keys.flatMap((key) => blocks.map((ending) => key + ending));
  }
  keys.length = count;
  if (new Set(keys.map(hash)).size > 1) throw new Error("the keys do not collide");
  return keys;
}
