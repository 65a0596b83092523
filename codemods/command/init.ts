import { dirname, join } from "node:path";

import { selectRules } from "../engine/selection";
import { Refusal } from "../errors";
import { repositoryOf } from "../files/git";
import { isSource } from "../files/kinds";
import { packageOf, readJsonObject } from "../files/manifest";
import { shownPath } from "../files/paths";
import { walk } from "../files/walk";
import { isPublished, ownerOf, workspaceOf } from "../files/workspace";
import { dependencyStep } from "../init/dependency";
import { eslintStep } from "../init/eslint";
import { importsRuntime, routesOf } from "../init/needs";
import { PAST_TENSES, type Step } from "../init/step";
import { firstFew, inert, printWarning } from "../report/terminal";
import type { Task } from "../run/job";
import type { Importer } from "../vendor/changes";
import { recordedFrom } from "../vendor/notice";
import { vendorChanges, vendoringsOf } from "../vendor/plan";
import { refuseIfDirty } from "./guards";
import { type Flags, type Options, withDefaults } from "./options";
import { printPatches, removeAll, writeAll } from "./output";
import { scopeOf } from "./scope";
import { Status } from "./status";
import { survey } from "./survey";

const NOTHING_TO_VENDOR =
  "A published package cannot depend on a file. When a rewrite needs a helper, `primkit migrate --vendor` copies it in.";

/** A new project may have none yet. */
function sourcesHere(options: Options): string[] {
  const isEmpty = walk(process.cwd(), { wantsFile: isSource }).length === 0;
  return isEmpty ? [] : scopeOf([], options).files;
}

/** The files that a migration would have import the runtime. Nothing is rewritten. */
async function importersAmong(
  files: string[],
  options: Options,
  vendored: Task["vendored"] = {},
): Promise<Importer[]> {
  const { unsafe = false, native = false } = options;
  const settings = { ...selectRules(options), unsafe, native, from: undefined };
  const scope = { files, failures: [], warnings: [] };
  const results = await survey(scope, { goal: "rewrite", settings, vendored }, options);
  const unread = results.flatMap(({ path, failure }) => (failure ? shownPath(path) : []));
  if (unread.length > 0)
    printWarning(`Passed over ${firstFew(unread).join(", ")}; \`primkit check\` says why.`);
  return results.flatMap(({ path, change }) =>
    change?.helpers.length ? { path, helpers: change.helpers } : [],
  );
}

async function vendorStep(files: string[], options: Options): Promise<Step> {
  const vendorings = await vendoringsOf(files, true);
  const vendored = Object.fromEntries(
    Array.from(vendorings, ([path, each]) => [path, each.fromFor(path)]),
  );
  const changes = await vendorChanges(vendorings, await importersAmong(files, options, vendored));
  changes.warnings.forEach(printWarning);
  const copies = changes.writes.filter(({ path }) => !path.endsWith("package.json"));
  const folders = new Set(copies.map(({ path }) => shownPath(dirname(path))));
  const isBare = files.some((path) => recordedFrom(packageOf(path) ?? "") === undefined);
  return {
    ...changes,
    advice: isBare && folders.size === 0 ? [NOTHING_TO_VENDOR] : [],
    actions: Array.from(folders, (folder) => ["vendor", `the helpers to be used in ${folder}`]),
  };
}

/** The private packages that import the runtime, or that some fix would have import it. */
async function dependentsAmong(files: string[], options: Options): Promise<string[]> {
  const importers = await importersAmong(files, { ...options, unsafe: true });
  const paths = [...importers.map(({ path }) => path), ...files.filter(importsRuntime)];
  return paths.flatMap((path) => ownerOf(path) ?? []);
}

function report(steps: readonly Step[], dryRun: boolean): string {
  const actions = steps
    .flatMap((step) => step.actions ?? [])
    .map(([verb, rest]) => `${dryRun ? `Would ${verb}` : PAST_TENSES[verb]} ${rest}.`);
  const paragraphs = [
    actions.length > 0 ? actions : ["Nothing to change."],
    ...steps.map(({ advice = [] }) => advice),
    dryRun ? [] : ["Then `primkit migrate` makes the rewrites."],
  ].filter((lines) => lines.length > 0);
  return `${paragraphs.map((lines) => lines.map(inert).join("\n")).join("\n\n")}\n`;
}

export async function init(flags: Flags): Promise<Status> {
  const options = withDefaults(flags);
  const { dryRun = false, preset = "recommended" } = options;
  const here = join(process.cwd(), "package.json");
  const own = ownerOf(here);
  if (own !== undefined) readJsonObject(join(own, "package.json"));
  const { installed, vendored } = routesOf(sourcesHere(options));
  if (own === undefined && installed.length + vendored.length === 0)
    throw new Refusal("`primkit init` needs a package.json, and found none here or above.");

  const dependents = await dependentsAmong(installed, options);
  // With nothing to rewrite yet, the editor's first fix will still need it.
  const isIdle = dependents.length + vendored.length === 0;
  if (isIdle && own !== undefined && !isPublished(own) && recordedFrom(own) === undefined)
    dependents.push(own);
  const root =
    (own === undefined ? repositoryOf(here) : (workspaceOf(own) ?? own)) ?? dirname(here);
  const steps = [
    await vendorStep(vendored, options),
    await eslintStep(process.cwd(), preset),
    await dependencyStep(root, dependents),
  ];

  const writes = steps.flatMap((step) => step.writes ?? []);
  const removals = steps.flatMap((step) => step.removals ?? []);
  if (dryRun) {
    const isText = (path: string): boolean => !path.endsWith(".tgz");
    printPatches(
      writes.filter(({ path }) => isText(path)),
      removals.filter(isText),
    );
  } else {
    if (!options.allowDirty) refuseIfDirty(steps.flatMap((step) => step.atRisk ?? []));
    await writeAll(writes, []);
    removeAll(removals);
  }
  (dryRun ? process.stderr : process.stdout).write(report(steps, dryRun));
  return dryRun && writes.length + removals.length > 0 ? Status.found : Status.clean;
}
