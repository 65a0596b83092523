import { existsSync } from "node:fs";

import type { Cache } from "../cache/cache";
import { withCache } from "../cache/store";
import type { Settings } from "../engine/lint";
import { selectRules } from "../engine/selection";
import { Refusal } from "../errors";
import { shownPath } from "../files/paths";
import { didYouMean } from "../near-miss";
import { github } from "../report/github";
import { json } from "../report/json";
import { pretty, statistics } from "../report/pretty";
import type { FileReport } from "../report/report";
import { sarif } from "../report/sarif";
import { colorsFor, count, firstFew, place, printFailures, printWarning } from "../report/terminal";
import type { FileResult, Task } from "../run/job";
import { compare, type Entry, readBaseline, writeBaseline } from "./baseline";
import { type Flags, type Options, withDefaults } from "./options";
import { scopeOf } from "./scope";
import { Status } from "./status";
import { survey } from "./survey";

type Formatter = (reports: readonly FileReport[], rules: Settings["rules"]) => string;

const FORMATS = new Map<string, Formatter>([
  ["pretty", (reports) => pretty(reports, colorsFor(process.stdout))],
  ["json", json],
  ["sarif", sarif],
  ["github", github],
]);
const STALE_FILES_NAMED = 5;

function formatterNamed(name: string): Formatter {
  const formatter = FORMATS.get(name);
  if (formatter) return formatter;
  const hint = didYouMean(name, FORMATS.keys()) || ` There are ${[...FORMATS.keys()].join(", ")}.`;
  throw new Refusal(`There is no format "${name}".${hint}`);
}

function acceptedEntries({ baseline, updateBaseline }: Options): Entry[] {
  if (baseline !== undefined)
    return updateBaseline && !existsSync(baseline) ? [] : readBaseline(baseline);
  if (updateBaseline) throw new Refusal("--update-baseline needs --baseline <file>.");
  return [];
}

function warnOfStale(stale: readonly Entry[]): void {
  if (stale.length === 0) return;
  const files = [...new Set(stale.map(({ path }) => shownPath(path)))];
  const named = firstFew(files, STALE_FILES_NAMED).join(", ");
  const entries = count(stale.length, "stale entry", "stale entries");
  printWarning(
    `The baseline has ${entries}, no longer found in ${named}. --update-baseline drops them.`,
  );
}

function resultsFor(paths: readonly string[], task: Task, options: Options): Promise<FileResult[]> {
  const scope = scopeOf(paths, options);
  const using = (cache?: Cache): Promise<FileResult[]> =>
    survey(scope, task, options, undefined, cache);
  const { cache, cacheLocation, types = true, shard } = options;
  return cache ? withCache(cacheLocation ?? ".", { task, types, shard }, using) : using();
}

export async function check(paths: readonly string[], flags: Flags): Promise<Status> {
  const options = withDefaults(flags);
  const { baseline, format = "pretty", native = false } = options;
  const formatter = formatterNamed(format);
  const { rules, optionalRules } = selectRules(options, flags);
  const accepted = acceptedEntries(options);

  const goal = format === "json" ? "findingsWithFixes" : "findings";
  const settings = { rules, optionalRules, native, unsafe: false, from: undefined };
  const results = await resultsFor(paths, { goal, settings, vendored: {} }, options);
  const all = results.map((result) => ({ ...result, findings: result.findings ?? [] }));
  const { reports, stale, updated } = compare(accepted, all, rules);
  const failures = results.flatMap(({ failure }) => failure ?? []);

  // A machine's format keeps the standard output to itself.
  const forPeople = format === "pretty" ? process.stdout : process.stderr;
  if (baseline !== undefined && options.updateBaseline) {
    printFailures(failures);
    writeBaseline(baseline, updated);
    forPeople.write(`${place(baseline)} now accepts ${count(updated.length, "finding")}.\n`);
    return failures.length > 0 ? Status.trouble : Status.clean;
  }

  if (format !== "pretty" || !options.statistics) process.stdout.write(formatter(reports, rules));
  printFailures(failures);
  warnOfStale(stale);
  if (format === "pretty" || options.statistics)
    forPeople.write(
      statistics(reports, colorsFor(forPeople), baseline ? "new finding" : "finding"),
    );

  if (failures.length > 0) return Status.trouble;
  return reports.some(({ findings }) => findings.length > 0) ? Status.found : Status.clean;
}
