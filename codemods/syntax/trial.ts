// A program that parses its input with less stack than any thread of a run has, and crashes if it must.
import { readFileSync } from "node:fs";
import { isMainThread, Worker, workerData } from "node:worker_threads";

import type { Grammar } from "./oxc";

async function parseEach(input: string): Promise<void> {
  const { code, grammars } = JSON.parse(input) as { code: string; grammars: Grammar[] };
  const { faultIn } = await import("./oxc.js");
  for (const grammar of grammars) faultIn(code, grammar);
}

if (isMainThread) {
  const resourceLimits = { stackSizeMb: 3 };
  new Worker(__filename, { workerData: readFileSync(0, "utf8"), resourceLimits });
} else {
  void parseEach(workerData as string);
}
