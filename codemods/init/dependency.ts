import { basename, dirname, join } from "node:path";

import { RUNTIME } from "../../rules/core/importing/runtime-module";
import { withProperty } from "../files/json-edit";
import { isJsonObject, manifestIn, readJsonObject } from "../files/manifest";
import { relativePath, shownPath } from "../files/paths";
import { importFaultOf } from "../files/runtime";
import { walk } from "../files/walk";
import { DEPENDENCY_LISTS, isPublished, workspaceOf } from "../files/workspace";
import type { Write } from "../files/write";
import { packageManagerOf } from "./package-manager";
import { editOf, type Step } from "./step";
import { tarballIn } from "./tarball";

/** What `init` wrote earlier, a tarball from `npm pack`, or a git URL that only npm 11 reads. */
const REPLACEABLE = /^file:.*\bprimkit-[^/]*\.tgz$|::path:runtime$/;
/** A version that is settled elsewhere in the project. */
const LOCAL = /^(?:workspace|catalog|link|portal):/;

function declarationIn(folder: string): { list: string; range: string } | undefined {
  const manifest = manifestIn(folder);
  for (const list of DEPENDENCY_LISTS) {
    const ranges = manifest[list];
    const range = isJsonObject(ranges) ? ranges[RUNTIME] : undefined;
    if (typeof range === "string") return { list, range };
  }
  return undefined;
}

/** Whether a package gets the runtime in a way that its owner chose, and that works. */
function hasOwnSource(folder: string): boolean {
  const range = declarationIn(folder)?.range;
  if (range === undefined || REPLACEABLE.test(range)) return false;
  return LOCAL.test(range) || !importFaultOf(join(folder, "index.mjs"), RUNTIME);
}

function declaring(folder: string, tarball: string): Promise<Write | undefined> {
  const path = join(folder, "package.json");
  readJsonObject(path); // One that is broken is refused by name.
  const route = relativePath(folder, tarball);
  const range = `file:${route.startsWith("../") ? "" : "./"}${route}`;
  const list = declarationIn(folder)?.list ?? "dependencies";
  return editOf(path, (text) => withProperty(text, [list, RUNTIME], range));
}

function installCommands(packages: readonly string[]): string[] {
  const roots = new Set(packages.map((folder) => workspaceOf(folder) ?? folder));
  return Array.from(roots, (root) => {
    const place = root === process.cwd() ? "" : `   # in ${relativePath(process.cwd(), root)}`;
    return `  ${packageManagerOf(root)} install${place}`;
  });
}

/** Has these packages depend on the runtime's tarball, and upgrades the others that already do. */
export async function dependencyStep(root: string, wanting: readonly string[]): Promise<Step> {
  const all = walk(root, { wantsFile: (name) => name === "package.json" }).map(dirname);
  const rangeIn = (folder: string): string => declarationIn(folder)?.range ?? "";
  const upgraded = all.filter(
    (folder) => !isPublished(folder) && REPLACEABLE.test(rangeIn(folder)),
  );
  const packages = [...new Set([...wanting, ...upgraded])]
    .filter((folder) => !hasOwnSource(folder))
    .sort();
  if (packages.length === 0) return {};

  const tarball = tarballIn(root);
  const manifests: Write[] = [];
  for (const folder of packages) {
    const write = await declaring(folder, tarball.path);
    if (write) manifests.push(write);
  }
  // A package that is left as it is, or `overrides`, may still name an older one.
  const mentions = all.map((folder) =>
    JSON.stringify(manifestIn(folder)).replace(
      packages.includes(folder) ? rangeIn(folder) : "",
      "",
    ),
  );
  const isNamed = (path: string): boolean => mentions.some((text) => text.includes(basename(path)));
  const removals = tarball.outdated.filter((path) => !isNamed(path));
  const uninstalled = packages.filter(
    (folder) =>
      manifests.some(({ path }) => dirname(path) === folder) ||
      importFaultOf(join(folder, "index.mjs"), RUNTIME),
  );
  return {
    writes: [...tarball.writes, ...manifests],
    removals,
    actions: [
      ...(tarball.writes.length > 0 ? [["write", shownPath(tarball.path)] as const] : []),
      ...manifests.map(({ path }) => ["declare", `${RUNTIME} in ${shownPath(path)}`] as const),
      ...removals.map((path) => ["remove", shownPath(path)] as const),
    ],
    advice:
      uninstalled.length === 0
        ? []
        : [
            `Install the runtime, and commit ${shownPath(dirname(tarball.path))} with the lockfile:`,
            ...installCommands(uninstalled),
          ],
  };
}
