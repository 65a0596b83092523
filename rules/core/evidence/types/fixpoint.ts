import { spend } from "../../effort";
import type { SourceFile } from "../../file";
import { perFile } from "../../memory";
import { NEVER, unionOf, UNKNOWN, type FileType } from "./file-type";

interface Assumption {
  type: FileType;
  wasUsed: boolean;
  readonly depth: number;
}

/** Past these limits the file has not settled the question. They keep odd code from being slow. */
const DEEPEST_CHAIN = 48;
const MOST_STEPS = 20_000;
/** One type takes about as long to work out as this many steps of a flow. */
const COST_IN_STEPS = 10;

const solverOf = perFile(() => ({
  solved: new Map<object, FileType>(),
  assumptions: new Map<object, Assumption>(),
  shallowestUsed: Infinity,
  steps: 0,
}));

/**
 * The type of something that may be defined through itself, as `n` is by `n = n + 1`. It starts
 * from no values, and computes again until that adds none.
 */
export function solve(file: SourceFile, subject: object, compute: () => FileType): FileType {
  const solver = solverOf(file);
  const { solved, assumptions } = solver;
  const answer = solved.get(subject);
  if (answer) return answer;
  const open = assumptions.get(subject);
  if (open) {
    open.wasUsed = true;
    solver.shallowestUsed = Math.min(solver.shallowestUsed, open.depth);
    return open.type;
  }
  const depth = assumptions.size;
  solver.steps = depth === 0 ? 0 : solver.steps + 1;
  if (depth > DEEPEST_CHAIN || solver.steps > MOST_STEPS) return UNKNOWN;
  spend(COST_IN_STEPS, file);

  const assumption: Assumption = { type: NEVER, wasUsed: false, depth };
  const usedBefore = solver.shallowestUsed;
  solver.shallowestUsed = Infinity;
  assumptions.set(subject, assumption);
  try {
    const type = iterate(assumption, compute);
    // An answer that rests on an outer assumption holds only for now.
    if (solver.shallowestUsed >= depth) solved.set(subject, type);
    return type;
  } finally {
    assumptions.delete(subject);
    solver.shallowestUsed = Math.min(usedBefore, solver.shallowestUsed);
  }
}

function iterate(assumption: Assumption, compute: () => FileType): FileType {
  for (;;) {
    const type = compute();
    const { type: assumed, wasUsed } = assumption;
    if (!wasUsed) return type;
    const widened = unionOf([assumed, type]);
    const isStable =
      widened.known === assumed.known &&
      widened.guessed === assumed.guessed &&
      widened.className === assumed.className;
    if (isStable) return type;
    assumption.type = widened;
  }
}
