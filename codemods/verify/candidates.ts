import type { Outcome } from "../engine/draft";
import type { Failure } from "../errors";
import { groupBy } from "../group-by";
import type { Decisions, FileResult } from "../run/job";

/** A rewrite that the migration means to make. */
export interface Candidate extends NonNullable<Outcome["rewrite"]> {
  readonly path: string;
  /** Unique among all files. */
  readonly key: string;
}

/** Migrates files anew, from what they hold on disk. */
export type Redo = (decisions: ReadonlyMap<string, Decisions>) => Promise<readonly FileResult[]>;

function candidatesIn({ path, change, outcomes = [] }: FileResult): Candidate[] {
  return (change ? outcomes : []).flatMap(({ status, rewrite }) =>
    rewrite && (status === "fixed" || status === "fixedUnsafely")
      ? { ...rewrite, path, key: `${path}\0${rewrite.id}` }
      : [],
  );
}

const idsOf = (some: readonly Candidate[]): Set<string> => new Set(some.map(({ id }) => id));

/**
 * The rewrites that are still in the running. Any choice of them goes through the whole engine
 * again, so that it has its own imports, self-check and formatting.
 */
export class Candidates {
  readonly #results: Map<string, FileResult>;
  /** The last choice made within each file. */
  readonly #partial = new Map<string, { ids: string; result: FileResult }>();

  constructor(
    results: readonly FileResult[],
    private readonly redo: Redo,
    /** A withdrawal can lay open another site, which the user has not been asked about. */
    private readonly needsConsent: boolean,
  ) {
    this.#results = new Map(results.map((result) => [result.path, result]));
  }

  get results(): FileResult[] {
    return [...this.#results.values()];
  }

  /** File by file, each after any rewrite that it builds on. */
  get all(): Candidate[] {
    return this.results.flatMap(candidatesIn);
  }

  /** The results of the files that these rewrites change, with no others made. */
  async resultsWith(chosen: readonly Candidate[]): Promise<FileResult[]> {
    const results: FileResult[] = [];
    for (const [path, some] of groupBy(chosen, (each) => each.path)) {
      const whole = this.#results.get(path) ?? { path };
      const isWhole = some.length >= candidatesIn(whole).length;
      results.push(isWhole ? whole : await this.#partOf(path, idsOf(some)));
    }
    return results;
  }

  async withdraw(culprits: readonly Candidate[], reason: string): Promise<void> {
    const decisions = new Map<string, Decisions>();
    for (const [path, some] of groupBy(culprits, (each) => each.path)) {
      const rejected = this.#rejectedIn(path);
      for (const { id } of some) rejected.set(id, reason);
      const agreed = candidatesIn(this.#results.get(path) ?? { path });
      decisions.set(path, { rejected, only: this.needsConsent ? idsOf(agreed) : undefined });
    }
    const redone = new Map((await this.redo(decisions)).map((result) => [result.path, result]));
    for (const path of decisions.keys()) this.#results.set(path, redone.get(path) ?? { path });
  }

  drop(failures: readonly Failure[]): void {
    for (const failure of failures)
      this.#results.set(failure.path, { path: failure.path, failure });
  }

  async #partOf(path: string, only: ReadonlySet<string>): Promise<FileResult> {
    const ids = [...only].join();
    const known = this.#partial.get(path);
    if (known?.ids === ids) return known.result;
    const decisions = new Map([[path, { rejected: this.#rejectedIn(path), only }]]);
    const [result = { path }] = await this.redo(decisions);
    this.#partial.set(path, { ids, result });
    return result;
  }

  #rejectedIn(path: string): Map<string, string | undefined> {
    const outcomes = this.#results.get(path)?.outcomes ?? [];
    return new Map(
      outcomes.flatMap(({ status, rewrite, reason }) =>
        rewrite && (status === "declined" || status === "withdrawn") ? [[rewrite.id, reason]] : [],
      ),
    );
  }
}
