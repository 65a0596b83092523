import { readFileSync } from "node:fs";
import { join } from "node:path";

import ignore, { type Ignore } from "ignore";

import { decode } from "./encoding";
import { ignoredByGit } from "./git";
import { ancestorsOf, isWithin, nearestWith, relativePath } from "./paths";

interface Layer {
  readonly folder: string;
  readonly patterns: Ignore;
}

const noPatterns = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true });

function readLayer(folder: string, file: string): Layer[] {
  try {
    const { text } = decode(readFileSync(join(folder, file)));
    return [{ folder, patterns: noPatterns().add(text) }];
  } catch {
    return [];
  }
}

/** What is ignored among the entries of one folder. */
export interface Ignored {
  enter(folder: string, holds: (name: string) => boolean): Ignored;
  ignores(path: string, isFolder: boolean): boolean;
}

/** Git knows best: it has the user's own excludes, and does not ignore what it tracks. */
export function ignoredIn(folder: string): Ignored {
  const paths = ignoredByGit(folder);
  if (!paths) return Gitignore.inside(folder);
  const ignored: Ignored = {
    enter: (inner, holds) => (holds(".git") ? ignoredIn(inner) : ignored),
    ignores: (path) => paths.has(path),
  };
  return ignored;
}

/** The .gitignore files that hold in a folder, the nearest first, for where git has no answer. */
class Gitignore implements Ignored {
  private constructor(private readonly layers: readonly Layer[]) {}

  /** The patterns in force inside `folder`, which is entered even if they ignore it. */
  static inside(folder: string): Gitignore {
    const cwd = process.cwd();
    const start = isWithin(cwd, folder) ? cwd : folder;
    const top = nearestWith(".git", folder) ?? nearestWith("package.json", start) ?? start;
    const route = [...ancestorsOf(folder)].filter((ancestor) => isWithin(top, ancestor));
    return route.reduceRight((outer, step) => outer.#within(step, () => true), new Gitignore([]));
  }

  enter(folder: string, holds: (name: string) => boolean): Ignored {
    return holds(".git") ? ignoredIn(folder) : this.#within(folder, holds);
  }

  #within(folder: string, mayHold: (name: string) => boolean): Gitignore {
    const own = mayHold(".gitignore") ? readLayer(folder, ".gitignore") : [];
    if (mayHold(".git") && nearestWith(".git", folder) === folder)
      return new Gitignore([...own, ...readLayer(folder, ".git/info/exclude")]);
    return new Gitignore([...own, ...this.layers.map((layer) => admitting(layer, folder))]);
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const { folder, patterns } of this.layers) {
      const verdict = patterns.test(relativePath(folder, path) + (isFolder ? "/" : ""));
      if (verdict.ignored || verdict.unignored) return verdict.ignored;
    }
    return false;
  }
}

/** A layer that ignores a folder ignores all it holds, which is wrong once we are inside. */
function admitting(layer: Layer, folder: string): Layer {
  const route = `${relativePath(layer.folder, folder)}/`;
  if (!layer.patterns.ignores(route)) return layer;
  const literal = route.replace(/[\\*?[\]]/g, "\\$&");
  return { ...layer, patterns: noPatterns().add(layer.patterns).add(`!/${literal}`) };
}
