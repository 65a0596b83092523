import ignore from "ignore";

import { Refusal } from "../errors";
import { discover, type Discovery } from "../files/discover";
import { changedSince, repositoryOf } from "../files/git";
import { isWithin, relativePath } from "../files/paths";
import { digestOf } from "../files/read";
import type { Options } from "./options";

/** A file's shard follows from its path alone, so the jobs of a matrix agree whatever else they see. */
function shardFilter(shard: string): (file: string) => boolean {
  const [, index = 0, total = 0] = /^(\d+)\/(\d+)$/.exec(shard)?.map(Number) ?? [];
  if (index < 1 || index > total)
    throw new Refusal(`--shard takes i/n with i from 1 to n, such as 2/4, not "${shard}".`);
  return (file) => {
    const digest = digestOf(relativePath(repositoryOf(file) ?? process.cwd(), file));
    return Number.parseInt(digest.slice(0, 8), 16) % total === index - 1;
  };
}

function ignoreFilter({
  folder,
  patterns,
}: NonNullable<Options["ignore"]>): (file: string) => boolean {
  const matcher = ignore({ ignorecase: false }).add(patterns);
  return (file) => !isWithin(folder, file) || !matcher.ignores(relativePath(folder, file));
}

/** The files that a run is about. */
export function scopeOf(paths: readonly string[], options: Options): Discovery {
  const filters = [
    ...(options.ignore ? [ignoreFilter(options.ignore)] : []),
    ...(options.shard === undefined ? [] : [shardFilter(options.shard)]),
  ];
  const isKept = (path: string): boolean => filters.every((filter) => filter(path));
  const { files, failures, warnings } = discover(paths.length > 0 ? paths : ["."]);
  const changed = options.since === undefined ? files : changedSince(options.since, files);
  return {
    files: changed.filter(isKept),
    failures: failures.filter(({ path }) => isKept(path)),
    warnings,
  };
}
