// Runs a rule on a file, and gives back what it finds as plain values, for a host to show or apply.
import { cluesIn, type Clues } from "./clues";
import { attempt } from "./effort";
import { within, type SourceFile } from "./file";
import { obstacleAt, type Obstacle } from "./importing/obstacles";
import { isMarkup } from "./markup";
import { contains, descendantsOf, Syntax, type Node } from "./matching/nodes";
import { visitHolders } from "./matching/offsets";
import { buildRewrite, callsRuntime, isSafe, warningOf, type Rewrite } from "./rewrite";
import type { Report, Rule } from "./rule";
import { countWhile } from "./sorted";

export interface Finding extends Omit<Report<string>, "proposals" | "rank"> {
  readonly rule: Rule;
  /** Every rewrite that the rule has for the site, best first. */
  readonly proposed: readonly Rewrite[];
  /** What keeps those that call the runtime from being applied. */
  readonly obstacle: Obstacle | undefined;
  /** How it competes with other rules' findings on its node. */
  readonly priority: Priority | undefined;
}

interface Priority {
  readonly isSafe: boolean;
  readonly rank: number;
}

const KEEPS_SCRIPT = " It is not fixed, since an import would turn this script into a module.";

/** The obstacles that a user can remove, and so is told of. */
const NOTES: Readonly<Partial<Record<Obstacle, string>>> = {
  "not-installed": " To have it fixed, install the `primkit` package.",
  "not-vendored":
    " `primkit migrate` fixes it, with a copy of the runtime that this file can load.",
  script: KEEPS_SCRIPT,
  classic: KEEPS_SCRIPT,
  served: " It is not fixed, since this file is loaded as it is, and an import would not be found.",
  markup: " It is not fixed, since there is no place here for an import.",
};

export function runRule(rule: Rule, file: SourceFile, options?: object): Finding[] {
  return within(file, () => findingsOf(rule, file, options));
}

function findingsOf(rule: Rule, file: SourceFile, options: object | undefined): Finding[] {
  const findings: Finding[] = [];
  const report = ({ proposals, rank, ...site }: Report<string>): void => {
    const { node } = site;
    const proposed = proposals?.flatMap((proposal) => buildRewrite(node, proposal) ?? []) ?? [];
    const obstacle = proposed.some(callsRuntime) ? obstacleAt(node) : undefined;
    const [best] = proposals ?? [];
    const priority =
      rank === undefined ? undefined : { rank, isSafe: best !== undefined && isSafe(best) };
    const finding = { ...site, rule, proposed, obstacle, priority };
    // Code with neither a replacement nor a bug is not worth a word.
    if (!proposals || rule.findsBug || isMendable(finding)) findings.push(finding);
  };
  const listeners = rule.create({
    options: { ...rule.options?.defaults, ...options },
    file,
    report,
  }) as Readonly<Record<string, ((node: Node) => void) | undefined>>;
  followClues(file.sourceCode.ast, cluesIn(file, rule.clues), (node) => {
    const listener = listeners[node.type];
    // Svelte's `{@const}` holds a declarator with no declaration around it.
    if (!listener || (node.type === Syntax.VariableDeclarator && isMarkup(node.parent))) return;
    attempt(file, () => {
      listener(node);
    });
  });
  return findings;
}

/** Visits the nodes that the clues point to, each before what it holds. */
function followClues(root: Node, clues: Clues, visit: (node: Node) => void): void {
  if (clues === true) descendantsOf(root).forEach(visit);
  else if (clues)
    visitHolders(
      root,
      clues.toSorted((a, b) => a - b),
      visit,
    );
}

/**
 * Two rules may each have a rewrite for one site. Either reports it alone; together, only one.
 * Gives the findings that stand, in order, each with those that it outranks.
 */
export function rankFindings(findings: readonly Finding[]): Map<Finding, Finding[]> {
  const standing = new Map(findings.map((finding): [Finding, Finding[]] => [finding, []]));
  const settle = (winner: Finding, loser: Finding): void => {
    standing.get(winner)?.push(loser, ...(standing.get(loser) ?? []));
    standing.delete(loser);
  };
  const best = new Map<Node, Finding>();
  for (const finding of findings.filter(({ priority }) => priority)) {
    const rival = best.get(finding.node);
    if (rival && !outranks(finding, rival)) {
      settle(rival, finding);
      continue;
    }
    if (rival) settle(finding, rival);
    best.set(finding.node, finding);
  }
  const inOrder = findings.toSorted((a, b) => a.node.range[0] - b.node.range[0]);
  const countBefore = (offset: number): number =>
    countWhile(inOrder, ({ node }) => node.range[0] < offset);
  for (const outer of findings.filter(({ covers }) => covers)) {
    if (!standing.has(outer)) continue;
    const covered = inOrder
      .slice(...outer.node.range.map(countBefore))
      .filter((inner) => standing.has(inner) && outer.covers?.includes(inner.rule.name))
      .filter(({ node }) => contains(outer.node, node));
    const safer = hasSafeRewrite(outer) ? undefined : covered.find(hasSafeRewrite);
    if (safer) settle(safer, outer);
    else for (const inner of covered) settle(outer, inner);
  }
  return standing;
}

/** The rewrites that can be applied, best first. None means that it must be changed by hand. */
export function rewritesOf({ proposed, obstacle }: Finding): readonly Rewrite[] {
  return obstacle ? proposed.filter((rewrite) => !callsRuntime(rewrite)) : proposed;
}

/** What follows the rule's own message: why its best rewrite is unsafe, or cannot be applied. */
export function noteOf({ proposed: [best], obstacle }: Finding): string {
  if (!best) return "";
  const obstacleNote = obstacle && callsRuntime(best) ? NOTES[obstacle] : undefined;
  return (isSafe(best) ? "" : ` ${warningOf(best)}`) + (obstacleNote ?? "");
}

export function messageOf(finding: Finding): string {
  const { rule, messageId, data } = finding;
  const template = rule.messages[messageId] ?? messageId;
  return (
    template.replace(/\{\{(\w+)\}\}/g, (all, key: string) => data?.[key] ?? all) + noteOf(finding)
  );
}

function isMendable(finding: Finding): boolean {
  const { obstacle } = finding;
  return rewritesOf(finding).length > 0 || (obstacle !== undefined && obstacle in NOTES);
}

function hasSafeRewrite(finding: Finding): boolean {
  return rewritesOf(finding).some(isSafe);
}

function outranks({ priority: a }: Finding, { priority: b }: Finding): boolean {
  if (!a || !b) return false;
  return a.isSafe === b.isSafe ? a.rank > b.rank : a.isSafe;
}
