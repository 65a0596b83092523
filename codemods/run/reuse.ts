// What a run takes from the cache, and puts there. A failure is never kept: it may be the machine's.
import type { Observation } from "../../rules/core/project/observations";
import type { Cache, Key } from "../cache/cache";
import { isContentOf } from "../cache/questions";
import type { FileResult, Hooks, Job } from "./job";
import type { Assigned } from "./worker";

type Work<Item> = (items: readonly Item[]) => Promise<FileResult[]>;

const bare = (result: FileResult): FileResult => ({ ...result, observed: undefined });

export class Reuse {
  constructor(
    private readonly cache: Cache | undefined,
    private readonly hooks: Hooks,
  ) {}

  /** The results of files that are analysed each on its own. */
  async files(paths: readonly string[], work: Work<string>): Promise<FileResult[]> {
    const keyOf = (path: string): Key => ({ name: "file", path });
    const known: FileResult[] = [];
    const stale = paths.filter((path) => {
      const result = this.cache?.get(keyOf(path))?.value as FileResult | undefined;
      if (result) known.push(result);
      return !result;
    });
    this.#count(known);
    const fresh = await work(stale);
    for (const result of fresh) {
      const { path, failure, observed = [] } = result;
      // Only the start of an oversized file is read.
      if (!failure && observed.some((each) => isContentOf(path, each)))
        this.cache?.set(keyOf(path), bare(result), observed);
    }
    return [...known, ...fresh];
  }

  async assignment(inputs: unknown, work: () => Promise<Assigned>): Promise<Assigned> {
    const key = { name: "assignment", path: process.cwd(), inputs };
    const known = this.cache?.get(key) as Assigned | undefined;
    if (known) return known;
    const fresh = await work();
    this.cache?.set(key, fresh.value, fresh.observed);
    return fresh;
  }

  /**
   * The results of projects, which stand or fall with their whole program. A thread reads each config
   * once, so a job may not have seen its own: `configs` is what the assignment saw.
   */
  async projects(
    jobs: readonly Job[],
    configs: readonly Observation[],
    work: Work<Job>,
  ): Promise<FileResult[]> {
    const keyOf = ({ project, files }: Job): Key => ({
      name: JSON.stringify(project),
      path: project?.configPath ?? project?.inferredIn ?? "",
      inputs: files,
    });
    const entries = jobs.map((job) => this.cache?.get(keyOf(job)));
    const known = entries.flatMap((entry) => (entry?.value ?? []) as FileResult[]);
    this.#count(known);
    const stale = jobs.filter((_, index) => !entries[index]);
    const fresh = await work(stale);
    for (const job of this.cache ? stale : []) {
      const { observed } = fresh.find(({ path }) => path === job.files[0]) ?? {};
      const own = fresh.filter((result) => result.observed === observed);
      if (observed && !own.some(({ failure }) => failure))
        this.cache?.set(keyOf(job), own.map(bare), [...new Set([...observed, ...configs])]);
    }
    return [...known, ...fresh];
  }

  #count(results: readonly FileResult[]): void {
    for (const { isDeferred } of results) if (!isDeferred) this.hooks.onFile();
  }
}
