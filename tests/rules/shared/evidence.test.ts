import { describe, expect, test } from "vitest";
import { lint } from "../support/lint";

const rules = { "primkit/prefer-times": "warn" };

/** Whether the file alone proves `n` a number, which is what makes this fix safe. */
function provesNumber(program, filename = "file.ts") {
  const code = program.replace(/COUNT\((.*?)\);/, "[...Array($1)].map(() => 0);");
  const [message, ...others] = lint(code, { filename, rules });
  expect(others).toEqual([]);
  return message.fix !== undefined;
}

describe("long chains, where work that doubles with each link would never end", () => {
  test("method calls", () => {
    expect(provesNumber(`export const f = (q) => COUNT(q${".next()".repeat(200)});`)).toBe(false);
  });

  test("variables that feed each other", () => {
    const steps = (times) => "a = b * b; b = a * a;".repeat(times);
    const program = (times) =>
      `export function f() { let a = 1; let b = 2; ${steps(times)} COUNT(b); }`;
    expect(provesNumber(program(20))).toBe(true);
    expect(() => provesNumber(program(100))).not.toThrow();
  });
});
