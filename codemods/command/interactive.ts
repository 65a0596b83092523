import { createInterface } from "node:readline";

import expand from "@inquirer/expand";

import { isSafe } from "../../rules/core/rewrite";
import { Refusal } from "../errors";
import { hunksOf, showHunks } from "../report/diff";
import { colorsFor, inert, inertLine, place } from "../report/terminal";
import type { Question } from "../run/job";

const CHOICES = [
  { key: "y", value: "yes", name: "yes" },
  { key: "n", value: "no", name: "no" },
  { key: "a", value: "all", name: "all of this rule" },
  { key: "q", value: "quit", name: "quit, keeping the fixes accepted so far" },
] as const;
const PROMPT = "Apply this fix? yes, no, all of this rule, quit";

type Answer = (typeof CHOICES)[number]["value"];

function show({ path, proposal, texts }: Question): void {
  const colors = colorsFor(process.stderr);
  const { message, changes } = proposal;
  const safety = isSafe(proposal)
    ? colors.green("safe")
    : colors.yellow(`unsafe: ${inert(changes.join("; "))}`);
  const heading = `${colors.bold(place(path, message))}  ${message.ruleId}  ${safety}`;
  process.stderr.write(
    `\n${heading}\n${inertLine(message.message)}\n${showHunks(hunksOf(...texts), colors)}`,
  );
}

/** Asks about each fix: by a prompt on a terminal, and else by a line of the standard input. */
export class Interview {
  readonly #acceptedKinds = new Set<string>();
  readonly #piped = process.stdin.isTTY ? undefined : createInterface({ input: process.stdin });
  readonly #lines = this.#piped?.[Symbol.asyncIterator]();
  #hasQuit = false;

  readonly ask = async (question: Question): Promise<boolean> => {
    // Saying "all" to a safe fix says nothing of the rule's unsafe ones.
    const kind = `${question.proposal.message.ruleId} ${String(isSafe(question.proposal))}`;
    if (this.#hasQuit) return false;
    if (this.#acceptedKinds.has(kind)) return true;

    show(question);
    const answer = await (this.#lines ? readAnswer(this.#lines) : prompt());
    if (answer === "all") this.#acceptedKinds.add(kind);
    this.#hasQuit = answer === "quit";
    return answer === "yes" || answer === "all";
  };

  close(): void {
    this.#piped?.close();
  }
}

async function prompt(): Promise<Answer> {
  try {
    return await expand({ message: PROMPT, choices: CHOICES }, { output: process.stderr });
  } catch {
    throw new Refusal("Interrupted. Nothing was written.");
  }
}

async function readAnswer(lines: AsyncIterator<string, unknown>): Promise<Answer> {
  for (;;) {
    process.stderr.write(`${PROMPT} (ynaq)\n`);
    const line = await lines.next();
    if (line.done) return "quit";
    const typed = line.value.trim().toLowerCase();
    const choice = CHOICES.find(({ key, value }) => typed === key || typed === value);
    if (choice) return choice.value;
  }
}
