// Two rules may each have a rewrite for one site. Either reports it alone; together, only one does.
import type { Node } from "./matching/nodes";
import type { Finding } from "./reporting";
import { memoized } from "./memory";
import type { SourceFile } from "./source-file";

const holdersIn = memoized<SourceFile, Map<Node, Finding<string>>>(() => new Map());

/** The result says, once every rule has seen the node, whether this finding is the one to report. */
export function claimSite(finding: Finding<string>, file: SourceFile): () => boolean {
  if (finding.rank === undefined) return () => true;
  const holders = holdersIn(file);
  const holder = holders.get(finding.node);
  if (!holder || outranks(finding, holder)) holders.set(finding.node, finding);
  return () => holders.get(finding.node) === finding;
}

function outranks(a: Finding<string>, b: Finding<string>): boolean {
  return isSafe(a) === isSafe(b) ? (a.rank ?? 0) > (b.rank ?? 0) : isSafe(a);
}

function isSafe({ proposals: [best] = [] }: Finding<string>): boolean {
  return best !== undefined && !best.changes?.length;
}
