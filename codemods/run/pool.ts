import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";

import { causeOf, codeOf } from "../errors";
import type { FileResult, Job, Task } from "./job";
import type { WorkerMessage } from "./worker";

function crashOf(error: unknown): string {
  return codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY"
    ? "needs more memory: set NODE_OPTIONS=--max-old-space-size=8192, or use --no-types"
    : `stopped a worker thread: ${causeOf(error)}`;
}

/** A worker thread that does one job at a time, and is replaced if it dies. */
class Lane {
  #worker: Worker | undefined;

  constructor(private readonly task: Task) {}

  run(job: Job, onFile: () => void): Promise<FileResult[]> {
    const worker = (this.#worker ??= new Worker(join(__dirname, "worker.js"), {
      workerData: this.task,
    }));
    return new Promise((resolve) => {
      const finish = (results: FileResult[]): void => {
        worker.off("message", onMessage).off("error", onError).off("exit", onExit);
        resolve(results);
      };
      const onMessage = ({ files, results }: WorkerMessage): void => {
        for (let count = 0; count < files; count++) onFile();
        if (results) finish(results);
      };
      const onError = (error: unknown): void => {
        this.#worker = undefined;
        finish(job.files.map((path) => ({ path, failure: { path, message: crashOf(error) } })));
      };
      const onExit = (status: number): void => {
        onError(`it ended with status ${status}`);
      };
      worker.on("message", onMessage).on("error", onError).on("exit", onExit).postMessage(job);
    });
  }

  close(): void {
    void this.#worker?.terminate();
  }
}

/** Does the jobs on `threads` worker threads, in the order given. */
export async function runInWorkers(
  jobs: readonly Job[],
  task: Task,
  threads: number,
  onFile: () => void,
): Promise<FileResult[]> {
  // With no core to spare, V8's optimizer takes more time from the workers by inlining than it saves.
  if (threads >= availableParallelism()) setFlagsFromString("--no-turbo-inlining");
  const queue = jobs.values();
  const results: FileResult[][] = [];
  const work = async (lane: Lane): Promise<void> => {
    for (const job of queue) results.push(await lane.run(job, onFile));
    lane.close();
  };
  await Promise.all(Array.from({ length: threads }, () => work(new Lane(task))));
  return results.flat();
}
