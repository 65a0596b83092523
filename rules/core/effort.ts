// In a bundle every value may come from nearly every other, and following them all would take
// minutes. So a file has a number of steps to spend, and a site that needs more is passed over.
import type { SourceFile } from "./file";
import { perFile } from "./memory";

const STEPS_PER_FILE = 2_000_000;
/** What a site can count on, whatever those before it have spent. */
const STEPS_PER_SITE = 2000;

const SPENT = new Error("primkit: a search took too many steps");

const effortFor = perFile(() => ({ stepsLeft: STEPS_PER_FILE }));

/** Ends the attempt that is under way, if there are no steps left. Keep no half-made result across it. */
export function spend(steps: number, file: SourceFile): void {
  if ((effortFor(file).stepsLeft -= steps) < 0) throw SPENT;
}

export function attempt(file: SourceFile, action: () => void): void {
  const effort = effortFor(file);
  effort.stepsLeft = Math.max(effort.stepsLeft, STEPS_PER_SITE);
  try {
    action();
  } catch (error) {
    if (error !== SPENT) throw error;
  }
}
