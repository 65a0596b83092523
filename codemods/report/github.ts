import { randomBytes } from "node:crypto";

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

interface Properties {
  readonly file: string;
  readonly line: number;
  readonly title: string;
}

function annotation(level: string, properties: Properties, message: string): string {
  const list = Object.entries(properties).map(
    ([name, value]) => `${name}=${percentEncoded(String(value), /[%\r\n:,]/g)}`,
  );
  // Past ten annotations of a level there is only the log, which shows the message alone.
  const logged = `${properties.file}:${properties.line}: ${message}`;
  return `::${level} ${list.join(",")}::${percentEncoded(logged, /[%\r\n]/g)}\n`;
}

const WORKFLOW_COMMAND = /##\[|^[^\S\r\n]*::.*::/m;

/**
 * A patch cannot be escaped, so one that reads like a command goes between two lines that have the
 * runner pass over it. `git apply` passes over those.
 */
export function withCommandsStopped(patch: Buffer): Buffer {
  if (!WORKFLOW_COMMAND.test(patch.toString().replace(/[\p{Cf}\x85\u2028\u2029]/gu, "")))
    return patch;
  const token = randomBytes(16).toString("hex");
  return Buffer.concat([
    Buffer.from(`::stop-commands::${token}\n`),
    patch,
    Buffer.from(`::${token}::\n`),
  ]);
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function github(reports: readonly FileReport[]): string {
  const lines = reports.flatMap(({ path, findings, failure }) => {
    if (!failure && findings.length === 0) return [];
    const file = pathInRepository(path);
    if (failure) {
      const { line, column: col } = failure.position ?? { line: 1, column: 1 };
      const properties = { file, line, col, title: "primkit" };
      return annotation("error", properties, `The file ${failure.message}`);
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
