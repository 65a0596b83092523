import { readFileSync } from "node:fs";
import { join } from "node:path";
import { foldersAbove, perSavedFile, readJson } from "./disk";

const catalogEntryIn = perSavedFile(
  (path) => /^\s+["']?typescript["']?:(.*)/m.exec(readFileSync(path, "utf8"))?.[1],
);

/** The major version of the TypeScript that is installed for a file, or else declared. */
export function typeScriptVersionOf(path: string): number | undefined {
  const folders = foldersAbove(path);
  const installed = folders.map(
    (folder) => readJson(join(folder, "node_modules/typescript/package.json"))?.version,
  );
  const declared = folders.flatMap((folder) => {
    const { dependencies, devDependencies } = readJson(join(folder, "package.json")) ?? {};
    return [devDependencies, dependencies].map(
      (list) => (list as Record<string, unknown> | undefined)?.typescript,
    );
  });
  const range = [...installed, ...declared].find((each) => typeof each === "string");
  const version = range?.startsWith("catalog:")
    ? folders.map((folder) => catalogEntryIn(join(folder, "pnpm-workspace.yaml"))).find(Boolean)
    : range;
  const major = /\d+/.exec(version ?? "")?.[0];
  return major === undefined ? undefined : Number(major);
}
