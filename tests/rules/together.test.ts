// Every rule at once, on sites that nest and overlap.
import { describe, expect, test } from "vitest";
import { rules } from "../../rules/catalog";
import { plugin } from "../../rules/eslint/plugin";
import { observe } from "./support/behaviour";
import { EXAMPLES, TANGLE } from "./support/examples";
import { fix, lint } from "./support/lint";
import { typeErrors } from "./support/types";

const allRules = (level) =>
  Object.fromEntries(
    Object.entries(plugin.configs.all.rules).map(([id, entry]) => {
      const [severity, options] = [entry].flat();
      const isFixable = rules[id.replace("primkit/", "")].hasFixes;
      return [id, isFixable ? [severity, { ...options, fix: level }] : entry];
    }),
  );
const files = { "node.d.ts": 'declare module "node:crypto" { function randomUUID(): string; }' };

describe.each(["safe", "unsafe"])("the %s fixes", (level) => {
  const options = { rules: allRules(level), files };

  test.each(Object.entries(EXAMPLES))("finish %s in one run of ESLint", (path, code) => {
    const inFile = { ...options, filename: path.replace("src/", "") };
    expect(lint(fix(code, inFile), inFile).filter((message) => message.fix)).toEqual([]);
  });

  test.each([false, true])("keep what tangled sites give (typed: %s)", async (typed) => {
    const found = new Set(lint(TANGLE, { ...options, typed }).map(({ ruleId }) => ruleId));
    expect(found.size).toBeGreaterThanOrEqual(13);
    const fixed = fix(TANGLE, { ...options, typed });
    expect(lint(fixed, { ...options, typed }).filter((message) => message.fix)).toEqual([]);
    expect(await observe(fixed)).toEqual(await observe(TANGLE));
    expect(typeErrors(fixed, "file.ts", files)).toEqual([]);
  });

  test("of no rule bring back what another has mended", () => {
    const only = (id) => ({ ...options, rules: { [id]: options.rules[id] } });
    for (const ids of [Object.keys(options.rules), Object.keys(options.rules).toReversed()]) {
      const round = (code) => ids.reduce((text, id) => fix(text, only(id)), code);
      // A first round may uncover a site for a rule that has had its turn.
      const settled = round(round(TANGLE));
      for (const id of ids) expect(fix(settled, only(id))).toBe(settled);
    }
  });
});
