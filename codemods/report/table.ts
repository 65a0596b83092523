import { groupBy } from "../group-by";
import type { Colors } from "./terminal";

/** Counts of sites, with a row for each rule, the busiest first, and a column for each heading. */
export function tableByRule(
  sites: readonly { ruleId: string; heading: string }[],
  headings: readonly string[],
  colors: Colors,
): string {
  const rowOf = (label: string, members: typeof sites): string[] => [
    label,
    ...headings.map((heading) => String(members.filter((site) => site.heading === heading).length)),
  ];
  const rules = [...groupBy(sites, ({ ruleId }) => ruleId)]
    .sort(([a, first], [b, second]) => second.length - first.length || a.localeCompare(b))
    .map(([ruleId, members]) => rowOf(ruleId, members));
  const rows = [
    ["rule", ...headings],
    ...rules,
    ...(rules.length > 1 ? [rowOf("total", sites)] : []),
  ];

  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const lines = rows.map((row) =>
    row
      .map((cell, column) => (column ? cell.padStart(widthOf(column)) : cell.padEnd(widthOf(0))))
      .join("  "),
  );
  return lines.map((line, index) => `${index ? line : colors.dim(line)}\n`).join("");
}
