import { parentPort, workerData } from "node:worker_threads";

import { type Observation, observe } from "../../rules/core/project/observations";
import { watchDisk } from "../cache/questions";
import { Refusal } from "../errors";
import type { Assignment } from "../types/assign";
import { execute } from "./execute";
import type { FileResult, Job, Question, Task } from "./job";

export type Request =
  | { readonly job: Job; readonly asks: boolean }
  | { readonly assign: readonly [files: string[], others: string[]] };

export interface Assigned {
  readonly value: Assignment;
  readonly observed: readonly Observation[];
}

export interface WorkerMessage {
  /** How many more files have been analysed. */
  readonly files: number;
  /** The answer comes back as `true` or `false`. */
  readonly question?: Question;
  /** Either is set once the request is done. */
  readonly reply?: FileResult[] | Assigned;
  readonly refusal?: Pick<Refusal, "message" | "details">;
}

/** A message for each file would cost as much as reading a small one. */
const PROGRESS_MS = 100;

const task = workerData as Task;
let [files, sentAt] = [0, Date.now()];
let onAnswer: ((answer: boolean) => void) | undefined;

function send(message: Omit<WorkerMessage, "files">): void {
  parentPort?.postMessage({ files, ...message } satisfies WorkerMessage);
  [files, sentAt] = [0, Date.now()];
}

function onFile(): void {
  files++;
  if (Date.now() - sentAt > PROGRESS_MS) send({});
}

function ask(question: Question): Promise<boolean> {
  send({ question });
  return new Promise((resolve) => (onAnswer = resolve));
}

async function assign(paths: string[], others: string[]): Promise<Assigned> {
  if (task.observes) watchDisk();
  const { assignProjects } = await import("../types/assign.js");
  return observe(() => assignProjects(paths, others));
}

async function serve(request: Request): Promise<void> {
  try {
    const reply =
      "job" in request
        ? await execute(request.job, task, { onFile, ...(request.asks && { ask }) })
        : await assign(...request.assign);
    send({ reply });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    send({ refusal: { message: error.message, details: error.details } });
  }
}

parentPort?.on("message", (message: Request | boolean) => {
  if (typeof message === "boolean") onAnswer?.(message);
  else void serve(message);
});
