import { statSync } from "node:fs";
import { availableParallelism } from "node:os";

import type { FileResult, Hooks, Job, Task } from "./job";
import { runInWorkers } from "./pool";

interface SizedJob {
  readonly job: Job;
  readonly size: number;
}

/** Less source than this is analysed before another thread has loaded and warmed up. */
const BYTES_PER_THREAD = 500_000;
/** Each thread holds the trees of a file, or the program of a project. */
const THREAD_LIMIT = 4;
const BATCH_BYTES = 100_000;
/** What it costs to start a project's program, as so much source. */
const PROJECT_BYTES = 250_000;

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0; // Reading it will name the fault.
  }
}

/** Small files travel together, so that threads do not wait on messages. */
function batches(files: readonly string[], triage: boolean): SizedJob[] {
  const all: { job: { files: string[]; triage: boolean }; size: number }[] = [];
  for (const path of files) {
    const size = sizeOf(path);
    const last = all.at(-1);
    if (last && last.size + size <= BATCH_BYTES) {
      last.job.files.push(path);
      last.size += size;
    } else {
      all.push({ job: { files: [path], triage }, size });
    }
  }
  return all;
}

async function runJobs(
  sized: readonly SizedJob[],
  task: Task,
  hooks: Hooks,
): Promise<FileResult[]> {
  const total = sized.reduce((sum, { size }) => sum + size, 0);
  const worthwhile = Math.floor(total / BYTES_PER_THREAD);
  const threads = Math.min(worthwhile, sized.length, availableParallelism(), THREAD_LIMIT);
  if (threads > 1 && !hooks.ask) {
    // The largest go first, so that no thread is left with one at the end.
    const jobs = sized.toSorted((a, b) => b.size - a.size).map(({ job }) => job);
    return runInWorkers(jobs, task, threads, hooks.onFile);
  }
  const { execute } = await import("./execute.js");
  const results: FileResult[][] = [];
  for (const { job } of sized) results.push(await execute(job, task, hooks));
  return results.flat();
}

async function runWithTypes(files: readonly string[], task: Task, hooks: Hooks): Promise<Run> {
  const screened = await runJobs(batches(files, true), task, { onFile: hooks.onFile });
  const deferred = screened.filter((result) => result.isDeferred).map(({ path }) => path);
  if (deferred.length === 0) return { results: screened, warnings: [] };

  const { assignProjects } = await import("../types/assign.js");
  const { projects, untyped, warnings } = assignProjects(deferred.sort());
  const projectJobs = projects.map(({ spec, files: members }) => ({
    job: { files: members, project: spec },
    size: members.reduce((sum, path) => sum + sizeOf(path), PROJECT_BYTES),
  }));
  const results = await runJobs([...projectJobs, ...batches(untyped, false)], task, hooks);
  return { results: screened.filter((result) => !result.isDeferred).concat(results), warnings };
}

export interface Run {
  /** One for each file that is not generated, by path. */
  readonly results: FileResult[];
  readonly warnings: string[];
}

export async function run(
  files: readonly string[],
  task: Task,
  types: boolean,
  hooks: Hooks,
): Promise<Run> {
  const { results, warnings } = types
    ? await runWithTypes(files, task, hooks)
    : { results: await runJobs(batches(files, false), task, hooks), warnings: [] };
  return {
    results: results
      .filter((result) => !result.isGenerated)
      .sort((a, b) => (a.path < b.path ? -1 : 1)),
    warnings: [...new Set([...warnings, ...results.flatMap(({ warning }) => warning ?? [])])],
  };
}
