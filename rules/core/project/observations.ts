// What a piece of work has seen of the disk, so that a cache can tell whether its result still holds.
// The host notes each look. Whatever remembers one across files must note it again, as disk.ts does.

/** A question about a path, with its answer. */
export type Observation = string;

let current: Set<Observation> | undefined;

export function note(observations: Iterable<Observation>): void {
  if (current) for (const observation of observations) current.add(observation);
}

/** Collects what is noted until the returned function is called. Collections may nest. */
export function startObserving(): () => Observation[] {
  const outer = current;
  const own = (current = new Set<Observation>());
  return () => {
    current = outer;
    note(own);
    return [...own];
  };
}

export function observe<Value>(action: () => Value): { value: Value; observed: Observation[] } {
  const stop = startObserving();
  try {
    return { value: action(), observed: stop() };
  } catch (error) {
    stop();
    throw error;
  }
}
