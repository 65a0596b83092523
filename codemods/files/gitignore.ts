import { readFileSync } from "node:fs";
import { join } from "node:path";

import ignore, { type Ignore } from "ignore";

import { decode } from "./encoding";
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

/** The .gitignore files that hold for the entries of one folder, the nearest first. */
export class Gitignore {
  private constructor(private readonly layers: readonly Layer[]) {}

  /** The patterns in force inside `folder`, which is entered even if they ignore it. */
  static inside(folder: string): Gitignore {
    const cwd = process.cwd();
    const start = isWithin(cwd, folder) ? cwd : folder;
    const top = nearestWith(".git", folder) ?? nearestWith("package.json", start) ?? start;
    const route = [...ancestorsOf(folder)].filter((ancestor) => isWithin(top, ancestor));
    return route.reduceRight((outer, step) => outer.enter(step), new Gitignore([]));
  }

  enter(folder: string, mayHold: (name: string) => boolean = () => true): Gitignore {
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
