import { repositoryOf } from "../files/git";
import { relativePath } from "../files/paths";
import type { FileReport } from "./report";
import { inert } from "./terminal";

const percentEncoded = (text: string, special: RegExp): string =>
  inert(text.replace(special, (character) => encodeURIComponent(character)));

/** GitHub places an annotation by the path from the root of the repository. */
export function pathInRepository(path: string): string {
  return relativePath(repositoryOf(path) ?? process.cwd(), path);
}

function annotation(
  level: string,
  properties: Record<string, string | number>,
  message: string,
): string {
  const list = Object.entries(properties).map(
    ([name, value]) => `${name}=${percentEncoded(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${level} ${list.join(",")}::${percentEncoded(message, /[%\r\n]/g)}\n`;
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function github(reports: readonly FileReport[]): string {
  const lines = reports.flatMap(({ path, findings, failure }) => {
    if (!failure && findings.length === 0) return [];
    const file = pathInRepository(path);
    if (failure) {
      const { line, column: col } = failure.position ?? { line: 1, column: 1 };
      return annotation(
        "error",
        { file, line, col, title: "primkit" },
        `The file ${failure.message}`,
      );
    }
    return findings.map(({ severity, line, column, endLine, endColumn, ruleId, message }) => {
      // Columns are allowed only in an annotation of one line.
      const range = line === endLine ? { col: column, endColumn } : undefined;
      const properties = { file, line, endLine, ...range, title: ruleId };
      return annotation(severity === 2 ? "error" : "warning", properties, message);
    });
  });
  return lines.join("");
}
