import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";

import { causeOf, codeOf, Refusal } from "../errors";
import type { FileResult, Hooks, Job, Task } from "./job";
import type { Assigned, Request, WorkerMessage } from "./worker";

/** The end of a worker thread. Its message says what that means for a file. */
class Crash extends Error {
  constructor(cause: unknown) {
    super(
      codeOf(cause) === "ERR_WORKER_OUT_OF_MEMORY"
        ? "needs more memory: set NODE_OPTIONS=--max-old-space-size=8192, or use --no-types"
        : `stopped a worker thread: ${causeOf(cause)}`,
    );
  }
}

/** In a young generation this large, most trees die before the collector has to copy them. */
const LIMITS = { maxYoungGenerationSizeMb: 96 };

interface Pending {
  readonly hooks: Hooks | undefined;
  readonly resolve: (reply: WorkerMessage["reply"]) => void;
  readonly reject: (error: unknown) => void;
}

/** A worker thread that serves one request at a time, and is replaced if it dies. */
class Lane {
  #worker: Worker | undefined;
  #pending: Pending | undefined;

  constructor(private readonly task: Task) {}

  request(request: Request, hooks?: Hooks): Promise<WorkerMessage["reply"]> {
    return new Promise((resolve, reject) => {
      this.#pending = { hooks, resolve, reject };
      (this.#worker ??= this.#start()).postMessage(request);
    });
  }

  #start(): Worker {
    const worker = new Worker(join(__dirname, "worker.js"), {
      workerData: this.task,
      resourceLimits: LIMITS,
    });
    const onEnd = (cause: unknown): void => {
      if (this.#worker !== worker) return;
      this.#worker = undefined;
      this.#pending?.reject(new Crash(cause));
    };
    const answer = (isAccepted: boolean): void => {
      worker.postMessage(isAccepted);
    };
    const onMessage = ({ files, question, reply, refusal }: WorkerMessage): void => {
      if (!this.#pending) return;
      const { hooks, resolve, reject } = this.#pending;
      for (let count = 0; count < files; count++) hooks?.onFile();
      if (question) hooks?.ask?.(question).then(answer, reject);
      if (refusal) reject(new Refusal(refusal.message, refusal.details));
      if (reply) resolve(reply);
    };
    return worker
      .on("message", onMessage)
      .on("error", onEnd)
      .on("exit", (status) => {
        onEnd(`it ended with status ${status}`);
      });
  }

  close(): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
  }
}

/**
 * With no core to spare, V8's optimizer takes more time from the workers than it saves, unless it
 * is held back. They start first: with a flag changed, a thread compiles Node's own code anew.
 */
function restrainOptimizer(isRestrained: boolean): void {
  setFlagsFromString(isRestrained ? "--no-turbo-inlining" : "--turbo-inlining");
  // Only Node 20 has this flag. The lower value is its default.
  if (process.versions.v8.startsWith("11."))
    setFlagsFromString(`--interrupt-budget=${isRestrained ? 600_000 : 67_584}`);
}

/** The worker threads of one run. They last from one step to the next, with all they have loaded. */
export class Pool {
  readonly #lanes: Lane[] = [];

  constructor(private readonly task: Task) {}

  /** Does the jobs on `threads` threads, in the order given. */
  async run(jobs: readonly Job[], threads: number, hooks: Hooks): Promise<FileResult[]> {
    for (const lane of this.#lanes.splice(threads)) lane.close();
    if (threads === 1) restrainOptimizer(false);
    const queue = jobs.values();
    const results: FileResult[][] = [];
    const work = async (lane: Lane): Promise<void> => {
      for (const job of queue) {
        try {
          results.push((await lane.request({ job, asks: !!hooks.ask }, hooks)) as FileResult[]);
          restrainOptimizer(threads > 1 && threads >= availableParallelism());
        } catch (error) {
          if (!(error instanceof Crash)) throw error;
          const cause = { message: error.message, isShared: true };
          results.push(job.files.map((path) => ({ path, failure: { path, ...cause } })));
        }
      }
    };
    await Promise.all(Array.from({ length: threads }, (_, index) => work(this.#lane(index))));
    return results.flat();
  }

  /** Finds each file's project on a thread that will need TypeScript anyway. */
  async assign(files: string[], others: string[]): Promise<Assigned> {
    try {
      return (await this.#lane(0).request({ assign: [files, others] })) as Assigned;
    } catch (error) {
      throw error instanceof Crash ? new Refusal(`Loading the types ${error.message}`) : error;
    }
  }

  close(): void {
    for (const lane of this.#lanes) lane.close();
  }

  #lane(index: number): Lane {
    return (this.#lanes[index] ??= new Lane(this.task));
  }
}
