#!/usr/bin/env node
import { causeOf, codeOf, Refusal } from "../errors";
import { createProgram } from "./program";
import { Status } from "./status";

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on("error", (error) => {
  if (codeOf(error) === "EPIPE") return;
  void fail(new Refusal(`The output cannot be written: ${causeOf(error)}`));
});

// With nowhere to complain, the work goes on, and the status tells how it went.
process.stderr.on("error", () => undefined);

async function fail(error: unknown): Promise<void> {
  const { printError } = await import("../report/terminal.js");
  if (error instanceof Refusal) printError(error.message, error.details);
  else printError(`primkit failed, which is a bug: ${causeOf(error)}`);
  process.exitCode = Status.trouble;
}

createProgram((status) => {
  process.exitCode ??= status;
})
  .parseAsync()
  .catch(fail);
