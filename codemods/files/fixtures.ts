import { basename, dirname, join } from "node:path";

import { groupBy } from "../group-by";
import { isSource } from "./kinds";
import { packageOf } from "./manifest";
import { ancestorsOf, isWithin, nearestWith, relativePath } from "./paths";
import { textOf } from "./read";
import { isPackage, walk } from "./walk";
import { isPublished, workspaceOf } from "./workspace";

const FIXTURE_FOLDER =
  /^(?:[_.]*(?:(?:.*[-_.]|test)?fixtures?|fixtures[-_].*|test[-_]?data)_*|__\w*(?:snapshots|templates)__)$/i;
/** Names that real source has too, such as emails/templates. */
const DOUBTFUL_FOLDER = /^[_.]*(?:(?:.*[-_.])?(?:snapshots|templates?)|template[-_].*)$/i;
/** A framework loads the files of these folders, so nothing imports them. */
const ROUTES_FOLDER = /(?:^|\/)(?:app|pages|routes)\//;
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

/** An import's specifier, unless it asks a bundler for a file's text. */
const SPECIFIER = /(?<=\b(?:from|import|require)[\s(]{1,9}["'`])[^"'`?\n]+(?=["'`])/g;

const sourcesByPackage = new Map<string, Map<string, string | undefined>>();

/** Whether the rest of its package, tests aside, runs the code in a folder. */
function isImported(folder: string): boolean {
  const root = packageOf(folder);
  if (root === undefined) return false;
  const sources =
    sourcesByPackage.get(root) ??
    new Map<string, string | undefined>(
      walk(root, { wantsFile: isSource, prunes: isPackage }).map((file) => [file, undefined]),
    );
  sourcesByPackage.set(root, sources);
  const name = basename(folder);
  const imports = (importer: string): boolean => {
    const text = sources.get(importer) ?? textOf(importer);
    sources.set(importer, text);
    if (!text.includes(`/${name}`) || isWithin(folder, importer)) return false;
    if (TEST_FOLDER.test(relativePath(root, importer))) return false;
    return (text.match(SPECIFIER) ?? []).some(
      (specifier) =>
        specifier.split("/").slice(1).includes(name) &&
        (!specifier.startsWith(".") || isWithin(folder, join(dirname(importer), specifier))),
    );
  };
  // An importer is most likely near, and then the other files need not be read.
  const all = [...sources.keys()];
  return [...ancestorsOf(dirname(folder))].some(
    (above) =>
      above.length >= root.length && all.some((file) => file.startsWith(above) && imports(file)),
  );
}

/** Whether a folder is a workspace's member in its own right, as packages/template-compiler is. */
function isMember(folder: string): boolean {
  const workspace = workspaceOf(folder);
  return workspace !== undefined && workspace === packageOf(folder);
}

function isFixtureFolder(path: string): boolean {
  const name = basename(path);
  if (FIXTURE_FOLDER.test(name)) return !(isPublished(path) && isMember(path));
  if (FOLDER_IN_TESTS.test(name)) return TEST_FOLDER.test(routeOf(path));
  if (!DOUBTFUL_FOLDER.test(name) || isMember(path)) return false;
  return !ROUTES_FOLDER.test(routeOf(path)) && !isImported(path);
}

/**
 * Leaves out the fixtures, snapshots and templates below `root`: code that is compared or copied as
 * text. What `root` itself is called does not count, nor what a `glob` spells out.
 */
export function withoutFixtures(files: readonly string[], root: string, glob = ""): string[] {
  const spelled = wordsOf(glob.replace(/\.[^./]*$/, ""));
  const isSpelled = (name: string): boolean => wordsOf(name).some((word) => spelled.includes(word));
  const isBelow = (folder: string): boolean => folder.length > root.length;
  const isInFixture = (folder: string): boolean =>
    [...ancestorsOf(folder)].some(
      (each) => isBelow(each) && isFixtureFolder(each) && !isSpelled(basename(each)),
    );
  const isFixture = (file: string): boolean =>
    isFixtureFile(file) && file !== root && !isSpelled(basename(file).split(".").at(-2) ?? "");
  return [...groupBy(files, dirname)].flatMap(([folder, siblings]) =>
    isInFixture(folder) ? [] : siblings.filter((file) => !isFixture(file)),
  );
}
