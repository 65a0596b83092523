import { expect, test, vi } from "vitest";
import { createTransform } from "../../codemods/jscodeshift/transform";

// No rule is known to break the syntax, so one is made to.
vi.mock("../../rules/core/rewrite", async (original) => {
  const actual = await original();
  const spoil = (edit, text) =>
    text.slice(edit.range[0]).split("\n")[0].includes("spoilt")
      ? { ...edit, text: `${edit.text}}` }
      : edit;
  return {
    ...actual,
    editsFor: (file, rewrites) =>
      actual.editsFor(file, rewrites).map((edit) => spoil(edit, file.text)),
  };
});

test("a rewrite that keeps its file from parsing is withdrawn alone", () => {
  const site = (name) => `f(Array(3).fill(0).map(() => ${name}()));\n`;
  const report = vi.fn();
  const result = createTransform({})(
    { path: "a.mjs", source: site("a") + site("spoilt") + site("b") },
    { report },
  );
  expect(result).toContain(`f(times(3, () => a()));\n${site("spoilt")}f(times(3, () => b()));\n`);
  expect(report).toHaveBeenCalledExactlyOnceWith(
    expect.stringMatching(/withdrawn.*does not parse/),
  );
});
