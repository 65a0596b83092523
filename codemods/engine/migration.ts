import { type Failure, failureOf } from "../errors";
import type { Draft } from "./draft";
import { type Changes, type Checker, withdrawSyntaxErrors, withdrawTypeErrors } from "./self-check";

export interface Types extends Checker {
  /** Makes these texts the project's own. */
  accept(changes: Changes): void;
}

/**
 * Takes the files of one project through their passes together, so that each pass costs one
 * type-check: `while (migration.propose()) migration.commit()`.
 */
export class Migration {
  readonly failures: Failure[] = [];
  /** The drafts that have a proposal in this pass. */
  active: readonly Draft[];

  constructor(
    drafts: readonly Draft[],
    private readonly types?: Types,
  ) {
    this.active = drafts;
  }

  /** Starts a pass. Tells whether anything is left to rewrite. */
  propose(onFile?: () => void): boolean {
    this.active = this.active.filter((draft) => {
      try {
        draft.propose();
        return draft.proposals.length > 0;
      } catch (error) {
        this.failures.push(failureOf(draft.path, error));
        return false;
      } finally {
        onFile?.();
      }
    });
    return this.active.length > 0;
  }

  /** Withdraws the rewrites that fail the self-check, and makes the others. */
  commit(): void {
    for (const draft of this.active) withdrawSyntaxErrors(draft);
    if (this.types) withdrawTypeErrors(this.active, this.types);
    const changed = this.active.filter((draft) => draft.proposals.length > 0);
    for (const draft of this.active) draft.commit();
    this.types?.accept(new Map(changed.map((draft) => [draft.path, draft.text])));
  }
}
