import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";

import picomatch from "picomatch";

import { type Failure, Refusal } from "../errors";
import { didYouMean } from "../near-miss";
import { firstFew } from "../report/terminal";
import { withoutFixtures } from "./fixtures";
import { EXTENSIONS, isSource } from "./kinds";
import { relativePath } from "./paths";
import { walk } from "./walk";

export interface Discovery {
  /** Real, absolute and sorted. */
  readonly files: string[];
  readonly failures: Failure[];
  readonly warnings: string[];
}

/** Suggests a path that differs from a missing one in its first missing part. */
function nearPath(path: string): string {
  let missing = path;
  while (!existsSync(dirname(missing))) missing = dirname(missing);
  const parent = dirname(missing);
  const rest = path.slice(missing.length);
  const siblings = statSync(parent).isDirectory() ? readdirSync(parent) : [];
  const paths = siblings.map((name) => join(parent, name) + rest);
  return didYouMean(join(parent, basename(missing)) + rest, paths);
}

/** The source files that paths, folders and glob patterns stand for. */
export function discover(patterns: readonly string[]): Discovery {
  const failures: Failure[] = [];
  const passedOver: string[] = [];
  const sourcesIn = (folder: string): string[] =>
    walk(folder, { wantsFile: isSource, onFailure: (failure) => failures.push(failure) });

  function expandPath(path: string): string[] {
    const real = realpathSync(path);
    const stats = statSync(real);
    if (stats.isDirectory()) {
      const files = sourcesIn(real);
      if (files.length > 0 || failures.length > 0) return withoutFixtures(files, real);
      throw new Refusal(
        `"${path}" holds no source files (.${EXTENSIONS.join(" .")}) that are not ignored.`,
      );
    }
    if (stats.isFile() && isSource(real)) return [real];
    passedOver.push(path);
    return [];
  }

  function expandGlob(pattern: string): string[] {
    const { base, glob } = picomatch.scan(pattern.replaceAll(sep, "/"), { unescape: true });
    const folder = resolve(base);
    if (!glob || !existsSync(folder))
      throw new Refusal(`"${pattern}" matches no file.${nearPath(glob ? base : pattern)}`);
    const root = realpathSync(folder);
    const matches = picomatch([glob, `${glob}/**`], { dot: true });
    const files = sourcesIn(root).filter((file) => matches(relativePath(root, file)));
    if (files.length === 0) throw new Refusal(`"${pattern}" matches no source file.`);
    return withoutFixtures(files, root, glob);
  }

  // A path is taken literally first: app/[id]/page.tsx is a file, not a pattern.
  const found = patterns.flatMap((each) =>
    existsSync(each) ? expandPath(each) : expandGlob(each),
  );
  const [is, it] = passedOver.length === 1 ? ["is", "it"] : ["are", "they"];
  const warning = `${firstFew(passedOver).join(", ")} ${is} passed over: ${it} ${is} not hand-written JavaScript or TypeScript.`;
  const warnings = passedOver.length > 0 ? [warning] : [];
  return { files: [...new Set(found)].sort(), failures, warnings };
}
