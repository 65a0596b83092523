import { isBuildingSnapshot } from "../snapshot.js";
import type { Source } from "./source.js";

/** The most that `getRandomValues` fills in one call. */
export const MAX_REQUEST_BYTES = 65536;

/** The first refill is small, for programs that want one value; later ones grow to this. */
const MAX_POOL_WORDS = 8192;

export function getRandomValues(target: ArrayBufferView): void {
  const { crypto } = globalThis as { crypto?: { getRandomValues(target: ArrayBufferView): void } };
  if (!crypto) throw new TypeError("secure randomness needs a global crypto.getRandomValues");
  crypto.getRandomValues(target);
}

/** Hands out secure words from a pool, since each call of `getRandomValues` takes microseconds. */
class EntropyPool implements Source {
  private words = new Int32Array(0);
  private left = 0;

  nextWord(): number {
    if (this.left === 0) this.refill();
    const { words } = this;
    const index = --this.left;
    const word = words[index] as number;
    // It is somebody's secret now, and must not turn up in a heap dump.
    words[index] = 0;
    return word;
  }

  private refill(): void {
    // Words left over in a snapshot would be handed out again by every process that starts from it.
    if (isBuildingSnapshot()) this.words = new Int32Array(1);
    else if (this.words.length < MAX_POOL_WORDS)
      this.words = new Int32Array(Math.max(this.words.length * 2, 64));
    getRandomValues(this.words);
    this.left = this.words.length;
  }
}

export const entropy: Source = /* @__PURE__ */ new EntropyPool();
