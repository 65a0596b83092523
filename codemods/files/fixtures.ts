import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";

import { groupBy } from "../group-by";
import { ancestorsOf, isWithin, nearestWith, relativePath } from "./paths";
import { isPublished, workspaceOf } from "./workspace";

const FIXTURE_FOLDER =
  /^[_.]*(?:(?:.*[-_.]|test)?fixtures?|fixtures[-_].*|test[-_]?data|(?:.*[-_.])?snapshots|templates)_*$/i;
/** Names that real source has too, such as a compiler's src/template. */
const STARTER_FOLDER = /^_*(?:template|template[-_].*|.*[-_]templates?)_*$/i;
const SOURCE_FOLDER = /(?:^|\/)(?:src|lib|app)\//;
const FIXTURE_FILE = /\.(?:fixture|snap|snapshot|template|tmpl)\.\w+$/;

const TEST_FOLDER = /(?:^|\/)_*(?:tests?|specs?|e2e)_*\//i;
const FOLDER_IN_TESTS = /^_*(?:samples|snapshot|baselines|expected|actual|inputs?|outputs?)_*$/i;
const FILE_IN_TESTS = /(?:^_?|\.)(?:expected|actual|input|output)\.\w+$/;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z]+/g) ?? [];

/** Where a path lies in its project, whatever the folders above that are called. */
function routeOf(path: string): string {
  return relativePath(nearestWith(".git", dirname(path)) ?? process.cwd(), path);
}

function isFixtureFile(path: string): boolean {
  const name = basename(path);
  return FIXTURE_FILE.test(name) || (FILE_IN_TESTS.test(name) && TEST_FOLDER.test(routeOf(path)));
}

function isFixtureFolder(path: string): boolean {
  const name = basename(path);
  const isNamedSo =
    FIXTURE_FOLDER.test(name) ||
    (FOLDER_IN_TESTS.test(name) && TEST_FOLDER.test(routeOf(path))) ||
    (STARTER_FOLDER.test(name) &&
      (existsSync(join(path, "package.json")) || !SOURCE_FOLDER.test(routeOf(path))));
  // packages/template-compiler is a product.
  return isNamedSo && !(isPublished(path) && workspaceOf(path) !== undefined);
}

/**
 * Leaves out the fixtures, snapshots and templates below `root`: code that is compared or copied as
 * text. What `root` itself is called does not count, nor what a `glob` spells out.
 */
export function withoutFixtures(files: readonly string[], root: string, glob = ""): string[] {
  const spelled = wordsOf(glob.replace(/\.[^./]*$/, ""));
  const isSpelled = (name: string): boolean => wordsOf(name).some((word) => spelled.includes(word));
  const isInFixture = (folder: string): boolean =>
    [...ancestorsOf(folder)].some(
      (each) => isFixtureFolder(each) && !isWithin(each, root) && !isSpelled(basename(each)),
    );
  const isFixture = (file: string): boolean =>
    isFixtureFile(file) && file !== root && !isSpelled(basename(file).split(".").at(-2) ?? "");
  return [...groupBy(files, dirname)].flatMap(([folder, siblings]) =>
    isInFixture(folder) ? [] : siblings.filter((file) => !isFixture(file)),
  );
}
