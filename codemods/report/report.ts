import type { Finding } from "../engine/findings";
import type { Failure } from "../errors";

/** What `check` has to say about one file. */
export interface FileReport {
  readonly path: string;
  readonly findings: readonly Finding[];
  readonly failure?: Failure;
  readonly isUntyped?: boolean;
}
