import { statSync } from "node:fs";
import { availableParallelism } from "node:os";

import type { Cache } from "../cache/cache";
import { shownPath } from "../files/paths";
import type { FileResult, Hooks, Job, Task } from "./job";
import { Pool } from "./pool";
import { Reuse } from "./reuse";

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
/** A check does little but parse, and on another thread the projects could not share their files. */
const CHECKED_PROJECTS_PER_THREAD = 10;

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

function threadsFor(sized: readonly SizedJob[], { ask }: Hooks): number {
  const total = sized.reduce((sum, { size }) => sum + size, 0);
  const worthwhile = ask ? 1 : Math.floor(total / BYTES_PER_THREAD);
  return Math.max(1, Math.min(worthwhile, sized.length, availableParallelism(), THREAD_LIMIT));
}

async function runInPool(
  sized: readonly SizedJob[],
  pool: Pool,
  hooks: Hooks,
  mostThreads = Infinity,
): Promise<FileResult[]> {
  if (sized.length === 0) return [];
  const threads = Math.min(threadsFor(sized, hooks), mostThreads);
  // The largest go first, so that no thread is left with one at the end.
  const ordered =
    threads > 1 || sized[0]?.job.project ? sized.toSorted((a, b) => b.size - a.size) : sized;
  const jobs = ordered.map(({ job }) => job);
  return pool.run(jobs, threads, hooks);
}

async function runWithoutTypes(
  files: readonly string[],
  task: Task,
  pool: Pool,
  hooks: Hooks,
): Promise<FileResult[]> {
  const sized = batches(files, false);
  if (sized.length === 0 || threadsFor(sized, hooks) > 1) return runInPool(sized, pool, hooks);
  const { execute } = await import("./execute.js");
  const results: FileResult[][] = [];
  for (const { job } of sized) results.push(await execute(job, task, hooks));
  return results.flat();
}

const sizedProject = (job: Job): SizedJob => ({
  job,
  size: job.files.reduce((sum, path) => sum + sizeOf(path), PROJECT_BYTES),
});

/** A program can fill the heap, which only a worker thread can do without ending the process. */
async function runWithTypes(
  files: readonly string[],
  task: Task,
  pool: Pool,
  hooks: Hooks,
  reuse: Reuse,
): Promise<Run> {
  const screened = await reuse.files(files, (stale) =>
    runInPool(batches(stale, true), pool, { onFile: hooks.onFile }),
  );
  const pathsOf = (isWanted: (result: FileResult) => unknown): string[] =>
    screened
      .filter(isWanted)
      .map(({ path }) => path)
      .sort();
  const [withClues, others] = [
    pathsOf(({ hasClues }) => hasClues),
    pathsOf(({ hasClues }) => !hasClues),
  ];
  if (withClues.length === 0) return { results: screened, warnings: [] };

  const assigned = await reuse.assignment([withClues, others], () =>
    pool.assign(withClues, others),
  );
  const { projects, untyped, alsoUntyped } = assigned.value;
  const warnings = [...assigned.value.warnings];
  const deferred = new Set(pathsOf(({ isDeferred }) => isDeferred));
  const jobs = projects
    .map(({ spec, files: members }) => ({
      project: spec,
      files: members.filter((path) => deferred.has(path)),
    }))
    .filter((job) => job.files.length > 0);
  // A check has its results for these already.
  const untypedJobs = task.goal === "rewrite" ? batches(untyped, false) : [];
  const analysed = await reuse.projects(jobs, assigned.observed, (stale) =>
    runInPool(
      [...stale.map(sizedProject), ...untypedJobs],
      pool,
      hooks,
      task.goal === "rewrite" ? Infinity : Math.ceil(stale.length / CHECKED_PROJECTS_PER_THREAD),
    ),
  );

  const results = new Map(screened.map((result) => [result.path, result]));
  for (const result of analysed) {
    const { path, failure } = result;
    const earlier = results.get(path);
    // A project also names the files that it had to do without, which may be no part of the run.
    if (!earlier || earlier.isGenerated)
      warnings.push(`${shownPath(path)} ${failure?.message ?? ""}, so it gives no types.`);
    else if (!earlier.failure) results.set(path, result);
  }
  for (const path of [...untyped, ...alsoUntyped]) {
    const result = results.get(path);
    if (result && !result.failure) results.set(path, { ...result, isUntyped: true });
  }
  return { results: [...results.values()], warnings };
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
  cache?: Cache,
): Promise<Run> {
  const observing = { ...task, observes: cache !== undefined };
  const pool = new Pool(observing);
  const reuse = new Reuse(cache, hooks);
  const running = types
    ? runWithTypes(files, task, pool, hooks, reuse)
    : reuse
        .files(files, (stale) => runWithoutTypes(stale, observing, pool, hooks))
        .then((results) => ({ results, warnings: [] }));
  const { results: all, warnings } = await running.finally(() => {
    pool.close();
  });
  const results = all.sort((a, b) => (a.path < b.path ? -1 : 1));
  return {
    results: results.filter((result) => !result.isGenerated),
    warnings: [...new Set([...warnings, ...results.flatMap((result) => result.warnings ?? [])])],
  };
}
