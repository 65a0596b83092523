import { isBuildingSnapshot } from "../snapshot.js";

declare const crypto: { getRandomValues(array: Int32Array): Int32Array };

let seed: number | undefined;

/** A random seed that lasts as long as the program. Nothing visible may depend on it. */
export function secretSeed(): number {
  // One that was kept in a snapshot would be the same in every process.
  return seed ?? (isBuildingSnapshot() ? drawSeed() : (seed = drawSeed()));
}

function drawSeed(): number {
  try {
    return crypto.getRandomValues(new Int32Array(1))[0] as number;
  } catch {
    // Some hosts have no `crypto`, and some workers refuse it while they start.
    return (Math.random() * 2 ** 32) | 0;
  }
}
