// Everything in this folder draws from a Source. Which words a method draws, and what it makes of
// them, decide what a seed gives, and so can never change.

export interface Source {
  /** 32 random bits, as a signed integer, which engines can pass around without allocating. */
  nextWord(): number;
  /** The user's function that `nextWord` runs, if there is one. It may throw. */
  readonly nextUint32?: () => number;
}

/** A draw is rejected with a chance of at most 2/3, so a fair source never gets this far. */
const MAX_REJECTIONS = 256;

/** Ends a rejection loop that a constant source would keep going for ever. */
export function checkProgress(rejections: number): void {
  if (rejections > MAX_REJECTIONS)
    throw new RangeError("nextUint32 is not random: it keeps giving values that would be biased");
}

/** Runs `edit`, which changes `target` in place, and undoes it if the source throws. */
export function editAtomically(
  source: Source,
  target: Record<number, unknown> & ArrayLike<unknown>,
  edit: () => void,
): void {
  const backup = source.nextUint32 ? Array.from(target) : undefined;
  try {
    edit();
  } catch (error) {
    if (backup) Object.assign(target, backup);
    throw error;
  }
}
