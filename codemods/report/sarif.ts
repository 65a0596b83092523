import { rules } from "../../rules/catalog";
import type { Finding } from "../engine/findings";
import { RULE_PREFIX, type RuleSettings } from "../engine/inline-settings";
import { manifestIn, OWN_PACKAGE } from "../files/manifest";
import { pathInRepository } from "./github";
import { toJson } from "./json";
import type { FileReport } from "./report";
import { pageOf } from "./rule-page";

const levelOf = (severity: number): string => (severity === 2 ? "error" : "warning");

/** In a SARIF message, brackets make a link and braces a placeholder. */
const textOf = (message: string): { text: string } => ({
  text: message.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&"),
});

function locationOf(path: string, region: object | undefined): object {
  const uri = pathInRepository(path).split("/").map(encodeURIComponent).join("/");
  return { physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region } };
}

function describeRule(name: string, severity: number): object {
  const description = rules[name]?.description ?? name;
  // The generated header is about ESLint's configs, and a relative link would lead nowhere.
  const help = (pageOf(name) ?? description)
    .replace(/^[^]*<!-- end auto-generated rule header -->|^<!--.*-->$/gm, "")
    .replace(/\[([^\]\n]+)\]\((?:#|[\w./-]+\.md)[^)\s]*\)/g, "$1")
    .trim();
  const [opening = ""] = help.split(/\r?\n\r?\n/, 1);
  return {
    id: RULE_PREFIX + name,
    shortDescription: textOf(description),
    fullDescription: textOf(opening.replace(/\s+/g, " ")),
    help: { text: help, markdown: help },
    defaultConfiguration: { level: levelOf(severity) },
  };
}

function resultsOf({ path, findings }: FileReport, ruleIds: readonly string[]): object[] {
  const seen = new Map<string, number>();
  const identify = ({ fingerprint }: Finding): string => {
    const occurrence = (seen.get(fingerprint) ?? 0) + 1;
    seen.set(fingerprint, occurrence);
    return `${fingerprint}:${occurrence}`;
  };
  return findings.map((finding) => {
    const { ruleId, line: startLine, column: startColumn, endLine, endColumn } = finding;
    return {
      ruleId,
      ruleIndex: ruleIds.indexOf(ruleId),
      level: levelOf(finding.severity),
      message: textOf(finding.message),
      locations: [locationOf(path, { startLine, startColumn, endLine, endColumn })],
      partialFingerprints: { "primkitSite/v1": identify(finding) },
    };
  });
}

function notificationsOf({ path, failure }: FileReport): object[] {
  if (!failure) return [];
  const { message, position } = failure;
  const region = position && { startLine: position.line, startColumn: position.column };
  return [
    {
      level: "error",
      message: textOf(`The file ${message}`),
      locations: [locationOf(path, region)],
    },
  ];
}

/** A SARIF 2.1.0 log. */
export function sarif(reports: readonly FileReport[], selected: RuleSettings): string {
  const severities = new Map(
    Object.entries(selected).map(([name, { severity }]) => [name, severity]),
  );
  // A comment may have turned on a rule that the run did not choose.
  for (const { ruleId, severity } of reports.flatMap(({ findings }) => findings)) {
    const name = ruleId.slice(RULE_PREFIX.length);
    if (!severities.has(name)) severities.set(name, severity);
  }
  const ruleIds = Array.from(severities.keys(), (name) => RULE_PREFIX + name);
  const notifications = reports.flatMap(notificationsOf);
  const driver = {
    name: "primkit",
    version: manifestIn(OWN_PACKAGE).version,
    rules: Array.from(severities, ([name, severity]) => describeRule(name, severity)),
  };
  const run = {
    tool: { driver },
    columnKind: "utf16CodeUnits",
    invocations: [
      {
        executionSuccessful: notifications.length === 0,
        toolExecutionNotifications: notifications,
      },
    ],
    results: reports.flatMap((report) => resultsOf(report, ruleIds)),
  };
  const $schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return toJson({ $schema, version: "2.1.0", runs: [run] }, 2);
}
