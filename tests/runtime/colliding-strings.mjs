/**
 * `count` different strings of one length that share a hash, found from `hash` alone. Each pair of
 * blocks that collide after the prefix so far doubles the number of strings.
 */
export function collidingStrings(hash, count) {
  let strings = [""];
  while (strings.length < count) {
    const blocks = collidingBlocks(hash, strings[0]);
    strings = strings.flatMap((prefix) => blocks.map((block) => [prefix, block].join("")));
  }
  return strings.slice(0, count);
}

function collidingBlocks(hash, prefix) {
  const seen = new Map();
  // Ideographs have no case, so the blocks differ under ignoreCase too.
  const ideograph = (n) => 0x4e00 + (n % 20_011);
  for (let n = 0; ; n++) {
    const block = String.fromCharCode(ideograph(n), ideograph(n >> 5), ideograph(n * n + (n >> 9)));
    const blockHash = hash(prefix + block);
    if ((seen.get(blockHash) ?? block) !== block) return [seen.get(blockHash), block];
    seen.set(blockHash, block);
  }
}
