import { cpSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { Project, ROOT } from "../end-to-end/project";

export const PACKAGES = join(import.meta.dirname, "node_modules");

/**
 * A committed copy of parts of an installed package, removed after the file's tests. It finds the
 * runtime in its own node_modules, and every other package one folder up.
 */
export function copyOf(name, parts, files = {}) {
  const outer = new Project().link("node_modules", PACKAGES);
  afterAll(() => outer.remove());
  const copy = new Project(outer.root);
  for (const part of ["package.json", ...parts]) {
    cpSync(join(PACKAGES, name, part), copy.path(part), { recursive: true });
  }
  copy.write({ ".gitignore": "node_modules\n", ...files });
  return copy.link("node_modules/primkit", join(ROOT, "runtime")).commit();
}

/** Migrates, prints the summary, and gives the number of rewrites. */
export function migrate(copy, args, withdrawals = 0) {
  const { status, stdout, stderr } = copy.run(`migrate ${args} --allow-dirty`);
  console.log(`migrate ${args}\n${stdout}${stderr}`);
  expect(status).toBe(0);
  // The self-check is a net: the rules themselves should keep the types.
  expect((stdout + stderr).match(/:\d+ +withdrawn /g) ?? []).toHaveLength(withdrawals);
  return Number(/Made (\d+) rewrite/.exec(stdout + stderr)?.[1] ?? 0);
}

/** tsc's errors without their positions, which a rewrite shifts. */
export function diagnosticsOf(copy) {
  const { stdout } = copy.tsc("--noEmit", "--pretty", "false", "--listFiles");
  // With no files, or a broken config, there would be nothing to compare.
  expect(stdout).toContain(copy.root);
  expect(stdout).not.toMatch(/^(?:tsconfig\.json.*|)error TS/m);
  return [...stdout.matchAll(/^(.+)\(\d+,\d+\): error (TS\d+)/gm)].map(
    ([, file, code]) => `${file} ${code}`,
  );
}

/** What `after` has more of than `before`. */
export function added(before, after) {
  const left = [...before];
  return after.filter((item) => !left.includes(item) || !left.splice(left.indexOf(item), 1));
}

export const tsconfig = (include, options = {}) => ({
  include: [include],
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "preserve",
    jsx: "react-jsx",
    types: [],
    skipLibCheck: true,
    noEmit: true,
    ...options,
  },
});
