import type { Node } from "../../core/matching/nodes";
import type { Proposal } from "../../core/rewrite";

/** Code that goes through `array` again for each item. */
export interface Scan extends Proposal {
  readonly node: Node;
  readonly array: Node;
  readonly advice: string;
}
