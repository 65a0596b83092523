import type { Cache } from "../cache/cache";
import type { Discovery } from "../files/discover";
import { startProgress } from "../report/progress";
import { printWarning } from "../report/terminal";
import type { FileResult, Hooks, Task } from "../run/job";
import { run } from "../run/run";
import type { Options } from "./options";

/** Runs a task over the files while the user watches. */
export async function survey(
  scope: Discovery,
  task: Task,
  options: Options,
  ask?: Hooks["ask"],
  cache?: Cache,
): Promise<FileResult[]> {
  const progress = startProgress(scope.files.length, !ask);
  const hooks = { onFile: progress.advance, ask };
  const { results, warnings } = await run(
    scope.files,
    task,
    options.types ?? true,
    hooks,
    cache,
  ).finally(progress.clear);
  for (const warning of [...scope.warnings, ...warnings]) printWarning(warning);
  return [...scope.failures.map((failure) => ({ path: failure.path, failure })), ...results];
}
