import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { plugin } from "../../rules/eslint/plugin";
import { expectNothingHidden } from "../rules/support/clues";
import { PACKAGES } from "./copy";

test.each(["webpack/lib", "zod/src", "ra-ui-materialui/src"])(
  "the rules' reading of the plain text hides no finding in %s",
  (name) => {
    const folder = join(PACKAGES, name);
    const counts = readdirSync(folder, { recursive: true })
      .filter((path) => /\.(?:js|tsx?)$/.test(path))
      .map((path) =>
        expectNothingHidden(readFileSync(join(folder, path), "utf8"), {
          filename: basename(path),
          rules: plugin.configs.all.rules,
        }),
      );
    expect(Math.max(...counts)).toBeGreaterThan(0);
  },
);
