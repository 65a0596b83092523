import type { Finding, Remedy } from "../engine/findings";
import type { FileReport } from "./report";
import { tableByRule } from "./table";
import { type Colors, count, inert, inertLine, place, untypedNote } from "./terminal";

const HEADINGS: Record<Remedy, string> = { safe: "safe", unsafe: "unsafe", byHand: "by hand" };
const LABELS: Record<Remedy, string> = {
  safe: "safe fix",
  unsafe: "unsafe fix",
  byHand: "by hand",
};
const FRAME_WIDTH = 160;
const LEAD_IN = 40;

const visible = (text: string): string => inert(text).replaceAll("\t", "  ");

function codeFrame(finding: Finding, colors: Colors): string {
  const { line, column, endLine, endColumn, excerpt } = finding;
  const gutter = (label: string): string =>
    colors.dim(`  ${label.padStart(String(endLine).length)} |`);
  // Of a very long line, only the part around the site is shown.
  const skipped = column > FRAME_WIDTH - LEAD_IN ? column - LEAD_IN : 0;
  const rows = excerpt.map((text, index) => {
    const start = index === 0 ? skipped : 0;
    return `${gutter(String(line + index))} ${visible(text.slice(start, start + FRAME_WIDTH))}`.trimEnd();
  });

  if (line === endLine) {
    const text = excerpt[0] ?? "";
    const indent = " ".repeat(visible(text.slice(skipped, column - 1)).length);
    const site = visible(text.slice(column - 1, Math.min(endColumn - 1, skipped + FRAME_WIDTH)));
    rows.push(`${gutter("")} ${indent}${colors.cyan("^".repeat(site.length || 1))}`);
  } else if (line + excerpt.length <= endLine) {
    rows.push(gutter("…"));
  }
  return rows.join("\n");
}

function describe(path: string, finding: Finding, colors: Colors): string {
  const level = finding.severity === 2 ? colors.red("error") : colors.yellow("warning");
  const tag = colors.dim(`${finding.ruleId} (${LABELS[finding.remedy]})`);
  const heading = `${colors.bold(place(path, finding))}  ${level}  ${tag}`;
  const message = inertLine(finding.message);
  return `${heading}\n  ${message}\n${codeFrame(finding, colors)}\n\n`;
}

export function pretty(reports: readonly FileReport[], colors: Colors): string {
  return reports
    .flatMap(({ path, findings }) => findings.map((finding) => describe(path, finding, colors)))
    .join("");
}

/** The counts by rule, and what to do next. */
export function statistics(reports: readonly FileReport[], colors: Colors, noun: string): string {
  const findings = reports.flatMap((report) => report.findings);
  const checked = count(reports.filter(({ failure }) => !failure).length, "file");
  if (findings.length === 0) return `No ${noun}s in ${checked}.${untypedNote(reports)}\n`;

  const sites = findings.map(({ ruleId, remedy }) => ({ ruleId, heading: HEADINGS[remedy] }));
  const files = reports.filter((report) => report.findings.length > 0).length;
  const plain = findings.filter(({ hasAutofix }) => hasAutofix).length;
  const unsafe = findings.filter(({ remedy }) => remedy !== "byHand").length - plain;
  const sentences = [
    colors.bold(`${count(findings.length, noun)} in ${files} of ${checked}.`),
    plain && `\`primkit migrate\` fixes ${plain}.`,
    unsafe && `\`primkit migrate --unsafe\` fixes ${unsafe}${plain ? " more" : ""}.`,
  ];
  const table = tableByRule(sites, Object.values(HEADINGS), colors);
  return `${table}\n${sentences.filter(Boolean).join(" ")}${untypedNote(reports)}\n`;
}
