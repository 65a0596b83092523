import { parentPort, workerData } from "node:worker_threads";

import { execute } from "./execute";
import type { FileResult, Job, Task } from "./job";

/** A job's results, or `null` for one more file analysed. */
export type WorkerMessage = FileResult[] | null;

const send = (message: WorkerMessage): void => parentPort?.postMessage(message);

parentPort?.on("message", (job: Job) => {
  const onFile = (): void => {
    send(null);
  };
  void execute(job, workerData as Task, { onFile }).then(send);
});
