import { describe, expect, test } from "vitest";
import { rules } from "../../rules/catalog";
import { blocksOf, pageOf } from "./support/examples";
import { fix, lint } from "./support/lint";
import { typeErrors } from "./support/types";

describe.each(Object.values(rules))("the page of $name", (rule) => {
  const { name, hasFixes } = rule;
  const optionsFor = (language) => ({
    filename: `example.${language}`,
    rules: { [`primkit/${name}`]: ["warn", ...(hasFixes ? [{ fix: "unsafe" }] : [])] },
  });

  test("shows what the rule reports, and what it becomes", () => {
    const [before, after] = [blocksOf(rule, "before"), blocksOf(rule, "after")];
    expect(before.length).toBeGreaterThan(0);
    expect(after).toHaveLength(before.length);
    for (const [index, { language, code }] of before.entries()) {
      const [options, mended] = [optionsFor(language), after[index].code];
      expect(lint(code, options)).not.toEqual([]);
      expect(lint(mended, options)).toEqual([]);
      expect(typeErrors(mended, options.filename)).toEqual([]);
      if (hasFixes) expect(fix(code, options)).toBe(mended);
    }
  });

  test("says when to turn the rule off", () => {
    expect(pageOf(rule)).toContain("\n## When to turn it off\n");
  });
});
