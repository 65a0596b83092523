import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";

import { RULE_PREFIX, type RuleSettings } from "../engine/inline-settings";
import { causeOf, Refusal } from "../errors";
import { isJsonObject, readJsonObject } from "../files/manifest";
import { relativePath } from "../files/paths";
import { writeAtomically } from "../files/write";
import { groupBy } from "../group-by";
import { toJson } from "../report/json";
import type { FileReport } from "../report/report";

/** One accepted finding. It has no line number, so that it survives code moving. */
export interface Entry {
  readonly path: string;
  readonly ruleId: string;
  readonly fingerprint: string;
}

const VERSION = 1;

const keyOf = (path: string, { ruleId, fingerprint }: Omit<Entry, "path">): string =>
  [path, ruleId, fingerprint].join("\0");

function folderOf(file: string): string {
  const folder = dirname(resolve(file));
  return existsSync(folder) ? realpathSync(folder) : folder;
}

export function readBaseline(file: string): Entry[] {
  if (!existsSync(file))
    throw new Refusal(`The baseline ${file} does not exist. Create it with --update-baseline.`);
  const { version, findings } = readJsonObject(file);
  if (typeof version === "number" && version > VERSION)
    throw new Refusal(
      `The baseline ${file} is of version ${version}, which needs a newer primkit.`,
    );

  const malformed = new Refusal(`${file} is not a primkit baseline.`);
  const membersOf = (value: unknown): [string, unknown][] => {
    if (version !== VERSION || !isJsonObject(value)) throw malformed;
    return Object.entries(value);
  };
  const folder = folderOf(file);
  return membersOf(findings).flatMap(([name, byRule]) =>
    membersOf(byRule).flatMap(([ruleId, fingerprints]) => {
      if (!Array.isArray(fingerprints)) throw malformed;
      const path = resolve(folder, name);
      return fingerprints.map((fingerprint) => ({
        path,
        ruleId,
        fingerprint: String(fingerprint),
      }));
    }),
  );
}

export function writeBaseline(file: string, entries: readonly Entry[]): void {
  const folder = folderOf(file);
  const nest = (
    some: readonly Entry[],
    nameOf: (entry: Entry) => string,
    valueOf: (group: Entry[]) => unknown,
  ): object =>
    Object.fromEntries(
      [...groupBy(some, nameOf)]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([name, group]) => [name, valueOf(group)]),
    );
  const findings = nest(
    entries,
    ({ path }) => relativePath(folder, path),
    (inFile) =>
      nest(
        inFile,
        ({ ruleId }) => ruleId,
        (group) => group.map(({ fingerprint }) => fingerprint).sort(),
      ),
  );
  try {
    writeAtomically({ path: file, bytes: Buffer.from(toJson({ version: VERSION, findings }, 2)) });
  } catch (error) {
    throw new Refusal(`The baseline ${file} ${causeOf(error)}`);
  }
}

export interface Comparison {
  /** The reports, less the findings that the baseline accepts. */
  readonly reports: FileReport[];
  /** The entries that this run should have met, and did not. */
  readonly stale: Entry[];
  /** The baseline as it would be now. What this run did not look at is kept. */
  readonly updated: Entry[];
}

export function compare(
  entries: readonly Entry[],
  reports: readonly FileReport[],
  rules: RuleSettings,
): Comparison {
  const examined = new Map(reports.flatMap((each) => (each.failure ? [] : [[each.path, each]])));
  const isInScope = ({ path, ruleId }: Entry): boolean => {
    const findings = examined.get(path)?.findings;
    if (!findings) return !existsSync(path);
    // A comment may have turned on a rule that the run did not choose.
    const isChosen = Object.hasOwn(rules, ruleId.slice(RULE_PREFIX.length));
    return isChosen || findings.some((finding) => finding.ruleId === ruleId);
  };

  const unmet = groupBy(entries.filter(isInScope), (entry) => keyOf(entry.path, entry));
  const fresh = reports.map((report) => {
    const meets = (site: Omit<Entry, "path">): boolean =>
      unmet.get(keyOf(report.path, site))?.pop() !== undefined;
    // Own entries come first, so that a finding takes no entry that another is known by.
    const unknown = report.findings.filter((finding) => finding.isNewShape || !meets(finding));
    const findings = unknown
      .filter(({ outranked }) => outranked.filter(meets).length === 0)
      .filter((finding) => !finding.isNewShape || !meets(finding));
    return { ...report, findings };
  });
  const present = reports.flatMap(({ path, findings }) =>
    findings.map(({ ruleId, fingerprint }) => ({ path, ruleId, fingerprint })),
  );
  return {
    reports: fresh,
    stale: [...unmet.values()].flat(),
    updated: [...entries.filter((entry) => !isInScope(entry)), ...present],
  };
}
