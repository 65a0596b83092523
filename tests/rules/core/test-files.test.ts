import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Linter } from "eslint";
import { afterAll, expect, test } from "vitest";
import { fileTextOf, openFile } from "../../../rules/core/file";
import { isTestFile } from "../../../rules/core/test-files";

const scratch = mkdtempSync(join(tmpdir(), "primkit-"));
const [repository, lonePackage] = [join(scratch, "test/app"), join(scratch, "fixtures/app")];
mkdirSync(join(repository, ".git"), { recursive: true });
mkdirSync(join(repository, "e2e"));
mkdirSync(lonePackage, { recursive: true });
for (const folder of [join(repository, "e2e"), lonePackage])
  writeFileSync(join(folder, "package.json"), "{}");
afterAll(() => {
  rmSync(scratch, { recursive: true });
});

function isTest(path, text = "", root = repository) {
  const linter = new Linter();
  linter.verify(text, {});
  const parsed = { sourceCode: linter.getSourceCode(), sourceType: "module" };
  return isTestFile(openFile(fileTextOf(join(root, path), text), parsed, {}));
}

test.each([
  "src/user.test.ts",
  "src/user.spec.tsx",
  "src/user_test.ts",
  "src/user.e2e-spec.ts",
  "src/Button.stories.tsx",
  "src/__tests__/user.js",
  "src/__mocks__/user.js",
  "src/mockData.ts",
  "src/testUtils.ts",
  "server/test/factories.ts",
  "packages/test-helpers/src/user.ts",
  "integration-tests/user.ts",
  "e2e/login.ts",
  "prisma/seed.ts",
  "lib/debug/populateDatabase.ts",
  "scripts/seed-users.ts",
  "db/seeds/01-users.js",
  "db/seeders/users.js",
  "src/fixtures/users.js",
])("%s is a test, a seed or a fixture", (path) => {
  expect(isTest(path)).toBe(true);
});

test.each([
  "src/user.ts",
  "src/latest.ts",
  "src/contest/entry.ts",
  "src/ab-test.ts",
  "src/ab-tests/assign.ts",
  "src/testimonials/list.ts",
  "src/openapi/spec.ts",
  "src/stories/share.ts",
  "src/factories/session.ts",
  "src/seed-phrase.ts",
  "src/mockup.ts",
])("%s is none", (path) => {
  expect(isTest(path)).toBe(false);
});

test("the folders above a package that has no repository do not count", () => {
  expect(isTest("src/user.ts", "", lonePackage)).toBe(false);
  expect(isTest("test/user.ts", "", lonePackage)).toBe(true);
});

test("a wallet's seed is no database's", () => {
  expect(isTest("src/seed.js", "export const mnemonic = [];")).toBe(false);
});

test.each([
  ['import { it } from "node:test";', true],
  ['import "@testing-library/jest-dom";', true],
  ['const faker = require("@faker-js/faker").faker;', true],
  ['import { tap } from "tapable";', false],
  ['// import { it } from "vitest";', false],
  ['if (import.meta.vitest) await import("vitest");', false],
])("going by its imports, %s gives %s", (text, expected) => {
  expect(isTest("src/user.js", text)).toBe(expected);
});
