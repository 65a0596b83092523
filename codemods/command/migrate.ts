import { selectRules } from "../engine/selection";
import { Refusal } from "../errors";
import type { Discovery } from "../files/discover";
import { summary } from "../report/summary";
import { colorsFor, count, printFailures, printWarning } from "../report/terminal";
import type { FileResult, Task } from "../run/job";
import { run } from "../run/run";
import { type Importer, withoutLeftAlone } from "../vendor/changes";
import { vendorChanges, vendoringsOf } from "../vendor/plan";
import { Candidates, type Redo } from "../verify/candidates";
import { type Planner, Verification } from "../verify/verification";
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

function importersIn(results: readonly FileResult[]): Importer[] {
  return results.flatMap(({ path, change }) =>
    change?.helpers.length ? { path, helpers: change.helpers } : [],
  );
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
  const task: Task = { goal: "rewrite", settings, vendored, wantsHunks };
  const verification = options.verify === undefined ? undefined : new Verification(options.verify);
  // A refusal after the questions would waste the answers.
  if (options.interactive) await verification?.refuseUnlessPassing();
  let results = await plan(scope, task, options);
  const importers = importersIn(results);
  const vendoring = await vendorChanges(vendorings, importers);
  let { writes: copies, removals } = vendoring;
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
    if (verification && copies.length + removals.length + rewrites.length > 0) {
      const redo: Redo = async (decisions) => {
        const files = [...decisions.keys()];
        const hooks = { onFile: () => undefined };
        return (await run(files, { ...task, decisions }, options.types ?? true, hooks)).results;
      };
      const planFor: Planner = async (some) => {
        const changes = await vendorChanges(vendorings, importersIn(some));
        return {
          results: withoutLeftAlone(some, changes),
          copies: changes.writes,
          removals: changes.removals,
        };
      };
      const candidates = new Candidates(results, redo, options.interactive ?? false);
      ({ results, copies, removals } = await verification.write(candidates, planFor));
    } else {
      results = await writeAll(copies, results);
      removeAll(removals);
    }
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
  forPeople.write(verification?.summary ?? "");
  if (failures.length > 0) return Status.trouble;
  return dryRun && copies.length + removals.length + rewrites.length > 0
    ? Status.found
    : Status.clean;
}
