import type { Node } from "../../core/matching/nodes";
import type { Proposal } from "../../core/rewrite";

/** Code that sorts the items of `source` into two arrays. */
export interface Split extends Proposal {
  readonly node: Node;
  readonly source: Node;
}
