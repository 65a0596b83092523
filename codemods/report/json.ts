import type { ESLint, Linter } from "eslint";

import type { Finding, Fix } from "../engine/findings";
import type { Failure } from "../errors";
import type { FileReport } from "./report";
import { inert } from "./terminal";

const editOf = ({ range, text }: Fix): NonNullable<Linter.LintMessage["fix"]> => ({
  range: [...range],
  text,
});

function messageOf(finding: Finding): Linter.LintMessage {
  const { ruleId, severity, message, messageId, line, column, endLine, endColumn, fixes } = finding;
  const fix = fixes.find(({ isAutofix }) => isAutofix);
  const suggestions = fixes
    .filter((each) => each !== fix)
    .map((each) => ({ desc: each.title, fix: editOf(each) }));
  return {
    ...{ ruleId, severity, message, line, column, messageId, endLine, endColumn },
    ...(fix && { fix: editOf(fix) }),
    ...(suggestions.length > 0 && { suggestions }),
  };
}

function fatalMessageOf({
  message,
  position = { line: 1, column: 1 },
}: Failure): Linter.LintMessage {
  return { ruleId: null, fatal: true, severity: 2, message: `The file ${message}`, ...position };
}

function resultOf({ path, findings, failure }: FileReport): ESLint.LintResult {
  const errors = findings.filter(({ severity }) => severity === 2);
  const warnings = findings.filter(({ severity }) => severity === 1);
  const fixable = (some: Finding[]): number => some.filter(({ hasAutofix }) => hasAutofix).length;
  const fatal = failure ? [fatalMessageOf(failure)] : [];
  return {
    filePath: path,
    messages: [...fatal, ...findings.map(messageOf)],
    suppressedMessages: [],
    errorCount: errors.length + fatal.length,
    fatalErrorCount: fatal.length,
    warningCount: warnings.length,
    fixableErrorCount: fixable(errors),
    fixableWarningCount: fixable(warnings),
    usedDeprecatedRules: [],
  };
}

/** JSON in which no character could drive a terminal. */
export function toJson(value: unknown, indent?: number): string {
  return `${JSON.stringify(value, undefined, indent).split("\n").map(inert).join("\n")}\n`;
}

/** ESLint's result format. */
export function json(reports: readonly FileReport[]): string {
  return toJson(reports.map(resultOf));
}
