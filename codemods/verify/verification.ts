import { Refusal } from "../errors";
import { packageOf } from "../files/manifest";
import { shownPath } from "../files/paths";
import { digestOf } from "../files/read";
import { count, printVerifying, printWarning } from "../report/terminal";
import type { FileResult } from "../run/job";
import { shortestFailing } from "./bisect";
import type { Candidate, Candidates } from "./candidates";
import { UserCommand, type Verdict } from "./user-command";
import { type Plan, WorkingTree } from "./working-tree";

/** Adds the vendored runtime that some results need. The files are as they were when it is called. */
export type Planner = (results: readonly FileResult[]) => Promise<Plan>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const copiesOf = ({ copies }: Plan): string => copies.map(({ bytes }) => digestOf(bytes)).join();

/** Holds a migration to the user's own check. */
export class Verification {
  readonly #command: UserCommand;
  readonly #tree = new WorkingTree();
  /** The keys of the rewrites that are known to pass together. */
  readonly #cleared = new Set<string>();
  #runs = 0;
  #culprits = 0;
  #culpritsThatChangedCopies = 0;
  #stride = Infinity;
  #lastFailure: Verdict | undefined;

  constructor(line: string) {
    this.#command = new UserCommand(line);
  }

  get summary(): string {
    if (this.#runs === 0) return "There was nothing to verify, so the command was not run.\n";
    return `The --verify command passes (${count(this.#runs, "run")}).\n`;
  }

  async refuseUnlessPassing(): Promise<void> {
    if (this.#runs > 0) return;
    const { passes, ending, lastLines } = await this.#guarded(() => this.#run("before any change"));
    if (!passes)
      throw new Refusal(
        `Nothing was written: \`${this.#command.line}\` fails before any change (${ending}).`,
        lastLines,
      );
  }

  /** Writes all the rewrites with which the command passes, and gives the plan that it wrote. */
  async write(candidates: Candidates, planFor: Planner): Promise<Plan> {
    await this.refuseUnlessPassing();
    return this.#guarded(async () => {
      for (;;) {
        const plan = await planFor(candidates.results);
        const failures = this.#tree.apply(plan);
        const occasion = `with ${count(candidates.all.length, "rewrite")}`;
        if (failures.length === 0 && (await this.#run(occasion)).passes) return plan;
        this.#tree.restore();
        if (failures.length > 0) candidates.drop(failures);
        else await this.#withdrawNext(candidates, planFor);
      }
    });
  }

  /** Finds and withdraws the first rewrite at fault, given that the command fails with all. */
  async #withdrawNext(candidates: Candidates, planFor: Planner): Promise<void> {
    const { all } = candidates;
    const cleared = all.filter(({ key }) => this.#cleared.has(key));
    const suspects = all.filter(({ key }) => !this.#cleared.has(key));
    const planWith = async (length: number): Promise<Plan> =>
      planFor(await candidates.resultsWith([...cleared, ...suspects.slice(0, length)]));
    const fails = async (length: number): Promise<boolean> =>
      this.#failsWith(await planWith(length), `with ${cleared.length + length} of ${all.length}`);

    const length = await shortestFailing(suspects, fails, this.#stride);
    const culprit = suspects[length - 1];
    // The search takes its two ends on trust. A flaky or broken command leads it to one of them.
    if (culprit && length === suspects.length && !(await fails(length))) {
      printWarning("The --verify command failed and then passed on the same files.");
      for (const { key } of all) this.#cleared.add(key);
      return;
    }
    const { lastLines = [] } = this.#lastFailure ?? {};
    if (!culprit || (length === 1 && (await fails(0)))) throw this.#unexplained();

    for (const { key } of suspects.slice(0, length - 1)) this.#cleared.add(key);
    if (++this.#culprits > 1) this.#stride = length;
    printVerifying(`a rewrite in ${shownPath(culprit.path)} is at fault`, lastLines);
    if (await this.#isCopyAtFault(await planWith(length - 1), await planWith(length))) {
      const needsSameCopy = ({ path, helpers }: Candidate): boolean =>
        packageOf(path) === packageOf(culprit.path) &&
        culprit.helpers.every((helper) => helpers.includes(helper));
      const reason = `the --verify command fails with ${culprit.helpers.join(", ")} in the vendored runtime`;
      await candidates.withdraw(suspects.slice(length - 1).filter(needsSameCopy), reason);
    } else {
      await candidates.withdraw([culprit], "the --verify command fails with it");
    }
  }

  /** If the copy is what fails, each rewrite that needs it would be found in turn, at a search each. */
  async #isCopyAtFault(passing: Plan, failing: Plan): Promise<boolean> {
    if (copiesOf(passing) === copiesOf(failing)) return false;
    if (++this.#culpritsThatChangedCopies < 2) return false;
    return this.#failsWith(
      { ...failing, results: passing.results },
      "with just the vendored runtime",
    );
  }

  #unexplained(): Refusal {
    return new Refusal(
      `Nothing was written: \`${this.#command.line}\` now fails, and no rewrite accounts for it. It may be flaky, depend on what an earlier run left, or reject an update of the vendored runtime.`,
      this.#lastFailure?.lastLines,
    );
  }

  async #failsWith(plan: Plan, occasion: string): Promise<boolean> {
    const [failure] = this.#tree.apply(plan);
    if (failure)
      throw new Refusal(`Nothing was written: ${shownPath(failure.path)} ${failure.message}`);
    const { passes } = await this.#run(occasion);
    this.#tree.restore();
    return !passes;
  }

  async #run(occasion: string): Promise<Verdict> {
    printVerifying(`run ${++this.#runs}, ${occasion}`);
    const verdict = await this.#command.run();
    if (!verdict.passes) this.#lastFailure = verdict;
    return verdict;
  }

  /** An error or a signal during `action` puts the files back. */
  async #guarded<T>(action: () => Promise<T>): Promise<T> {
    const release = (): void => {
      for (const signal of SIGNALS) process.off(signal, onSignal);
    };
    const onSignal = (signal: NodeJS.Signals): void => {
      void this.#interrupt(signal).finally(() => {
        release();
        process.kill(process.pid, signal);
      });
    };
    for (const signal of SIGNALS) process.on(signal, onSignal);
    try {
      return await action();
    } catch (error) {
      this.#tree.restore();
      throw error;
    } finally {
      release();
    }
  }

  async #interrupt(signal: NodeJS.Signals): Promise<void> {
    await this.#command.stop(signal);
    try {
      this.#tree.restore();
      printWarning("Interrupted. Every file is as it was.");
    } catch (error) {
      const { message, details } = error as Refusal;
      printWarning(`Interrupted. ${message} ${details.join(", ")}`);
    }
  }
}
