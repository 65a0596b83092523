interface Suspect {
  readonly path: string;
}

/** A cut between two files, if there is one near `ideal`: a cut within a file means rewriting it anew. */
function cutNear(suspects: readonly Suspect[], ideal: number, tolerance: number): number {
  for (let distance = 0; distance <= tolerance; distance++)
    for (const cut of [ideal - distance, ideal + distance])
      if (suspects[cut - 1]?.path !== suspects[cut]?.path) return cut;
  return ideal;
}

/**
 * How many suspects, from the first, it takes to fail, given that all of them do and none does not.
 * The last of those is at fault, alone or together with some before it. Where faults are known to lie
 * about `stride` apart, the search sets out from the front in steps that double.
 */
export async function shortestFailing(
  suspects: readonly Suspect[],
  fails: (length: number) => Promise<boolean>,
  stride = Infinity,
): Promise<number> {
  let [passing, failing] = [0, suspects.length];
  for (let limit = stride; failing - passing > 1; limit *= 2) {
    const step = Math.min((failing - passing) >>> 1, limit);
    const cut = cutNear(suspects, passing + step, step / 4);
    if (await fails(cut)) failing = cut;
    else passing = cut;
  }
  return failing;
}
