import type { Outcome } from "../engine/draft";
import type { FileResult } from "../run/job";
import { tableByRule } from "./table";
import { type Colors, count, inert, place, untypedNote } from "./terminal";

const HEADINGS: Record<Outcome["status"], string> = {
  fixed: "fixed",
  fixedUnsafely: "fixed",
  unsafe: "with --unsafe",
  byHand: "by hand",
  declined: "declined",
  withdrawn: "withdrawn",
  safe: "by hand",
};
const ALWAYS_SHOWN = [HEADINGS.fixed, HEADINGS.unsafe, HEADINGS.byHand];

function withdrawals(results: readonly FileResult[], colors: Colors): string {
  const lines = results.flatMap(({ path, outcomes = [] }) =>
    outcomes.flatMap(({ message, reason }) =>
      reason
        ? `${place(path, message)}  ${colors.yellow("withdrawn")}  ${message.ruleId}: ${inert(reason)}\n`
        : [],
    ),
  );
  return lines.length > 0 ? `${lines.join("")}\n` : "";
}

/** What a migration fixed, what `--unsafe` would add and what is left, by rule. */
export function summary(results: readonly FileResult[], isDryRun: boolean, colors: Colors): string {
  const outcomes = results.flatMap((result) => result.outcomes ?? []);
  const read = count(results.filter(({ failure }) => !failure).length, "file");
  if (outcomes.length === 0) return `Nothing to migrate in ${read}.${untypedNote(results)}\n`;

  const amountOf = (...statuses: Outcome["status"][]): number =>
    outcomes.filter(({ status }) => statuses.includes(status)).length;
  const sites = outcomes.map(({ message, status }) => ({
    ruleId: message.ruleId,
    heading: HEADINGS[status],
  }));
  const headings = [...new Set(Object.values(HEADINGS))].filter(
    (heading) => ALWAYS_SHOWN.includes(heading) || sites.some((site) => site.heading === heading),
  );

  const changed = results.filter(({ change }) => change).length;
  const [fixed, unsafely] = [amountOf("fixed", "fixedUnsafely"), amountOf("fixedUnsafely")];
  const [unsafe, byHand] = [amountOf("unsafe"), amountOf("byHand", "withdrawn", "safe")];
  const made = `${count(fixed, "rewrite")}${unsafely ? ` (${unsafely} unsafe)` : ""}`;
  const sentences = [
    colors.bold(`${isDryRun ? "Would make" : "Made"} ${made} in ${changed} of ${read}.`),
    unsafe && `--unsafe would add ${unsafe}.`,
    byHand && `${byHand} left to do by hand: see \`primkit check\`.`,
  ];
  const table = tableByRule(sites, headings, colors);
  return `${withdrawals(results, colors)}${table}\n${sentences.filter(Boolean).join(" ")}${untypedNote(results)}\n`;
}
