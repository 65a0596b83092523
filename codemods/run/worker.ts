import { parentPort, workerData } from "node:worker_threads";

import { execute } from "./execute";
import type { FileResult, Job, Task } from "./job";

export interface WorkerMessage {
  /** How many more files have been analysed. */
  readonly files: number;
  /** Set once the job is done. */
  readonly results?: FileResult[];
}

/** A message for each file would cost as much as reading a small one. */
const PROGRESS_MS = 100;

parentPort?.on("message", (job: Job) => {
  let [files, sentAt] = [0, Date.now()];
  const send = (results?: FileResult[]): void => {
    parentPort?.postMessage({ files, results } satisfies WorkerMessage);
    [files, sentAt] = [0, Date.now()];
  };
  const onFile = (): void => {
    files++;
    if (Date.now() - sentAt > PROGRESS_MS) send();
  };
  void execute(job, workerData as Task, { onFile }).then(send);
});
