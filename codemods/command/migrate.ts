import { selectRules } from "../engine/selection";
import { Refusal } from "../errors";
import type { Discovery } from "../files/discover";
import { summary } from "../report/summary";
import { colorsFor, count, printFailures, printWarning } from "../report/terminal";
import type { FileResult, Task } from "../run/job";
import { withoutLeftAlone } from "../vendor/changes";
import { vendorChanges, vendoringsOf } from "../vendor/plan";
import { refuseIfDirty } from "./guards";
import { type Flags, type Options, withDefaults } from "./options";
import { printPatches, removeAll, writeAll } from "./output";
import { runtimeRefusal } from "./runtime-guard";
import { scopeOf } from "./scope";
import { Status } from "./status";
import { survey } from "./survey";

async function plan(scope: Discovery, task: Task, options: Options): Promise<FileResult[]> {
  if (!options.interactive) return survey(scope, task, options);
  const { Interview } = await import("./interactive.js");
  const interview = new Interview();
  try {
    return await survey(scope, task, options, interview.ask);
  } finally {
    interview.close();
  }
}

export async function migrate(paths: readonly string[], flags: Flags): Promise<Status> {
  const options = withDefaults(flags);
  const { unsafe = false, native = false, dryRun = false, from } = options;
  const settings = { ...selectRules(options, flags), unsafe, native, from };
  const scope = scopeOf(paths, options);
  const vendorings = await vendoringsOf(from === undefined ? scope.files : [], options.vendor);
  const vendored = Object.fromEntries(
    Array.from(vendorings, ([path, each]) => [path, each.fromFor(path)]),
  );

  const wantsHunks = dryRun && !process.stdout.isTTY;
  let results = await plan(scope, { goal: "rewrite", settings, vendored, wantsHunks }, options);
  const importers = results.flatMap(({ path, change }) =>
    change?.helpers.length ? { path, helpers: change.helpers } : [],
  );
  const vendoring = await vendorChanges(vendorings, importers);
  const { writes: copies, removals } = vendoring;
  vendoring.warnings.forEach(printWarning);
  results = withoutLeftAlone(results, vendoring);
  const rewrites = results.flatMap(({ path, change }) => (change ? { path, ...change } : []));
  const dependents = importers.filter(({ path }) => !vendorings.has(path));
  const missing = runtimeRefusal(dependents, from);

  if (dryRun) {
    printPatches([...copies, ...rewrites], removals);
    if (missing) printWarning([missing.message, ...missing.details].join(" "));
  } else {
    if (missing) throw new Refusal(`Nothing was written. ${missing.message}`, missing.details);
    if (!options.allowDirty)
      refuseIfDirty([...vendoring.atRisk, ...rewrites.map(({ path }) => path)]);
    results = await writeAll(copies, results);
    removeAll(removals);
  }

  const failures = results.flatMap(({ failure }) => failure ?? []);
  printFailures(failures);
  // A dry run's standard output is the patch alone.
  const forPeople = dryRun ? process.stderr : process.stdout;
  forPeople.write(summary(results, dryRun, colorsFor(forPeople)));
  if (copies.length > 0)
    forPeople.write(
      `${dryRun ? "Would write" : "Wrote"} ${count(copies.length, "file")} for the vendored runtime.\n`,
    );
  if (removals.length > 0)
    forPeople.write(
      `${dryRun ? "Would remove" : "Removed"} ${count(removals.length, "file")} that it no longer needs.\n`,
    );
  if (failures.length > 0) return Status.trouble;
  return dryRun && copies.length + removals.length + rewrites.length > 0
    ? Status.found
    : Status.clean;
}
