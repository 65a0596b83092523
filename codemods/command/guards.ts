import { dirname } from "node:path";

import { Refusal } from "../errors";
import { repositoryOf, uncommitted } from "../files/git";
import { packageOf } from "../files/manifest";
import { shownPath } from "../files/paths";
import { missingRuntimeOf } from "../files/runtime";
import { count } from "../report/terminal";

const FILES_NAMED = 10;

function listed(paths: readonly string[]): string[] {
  const rest = paths.length - FILES_NAMED;
  return [...paths.slice(0, FILES_NAMED).map(shownPath), ...(rest > 0 ? [`and ${rest} more`] : [])];
}

/** Stops the run if git could not bring these files back. */
export function refuseIfDirty(files: readonly string[]): void {
  const outside = files.filter((file) => repositoryOf(file) === undefined);
  const risky = outside.length > 0 ? outside : uncommitted(files);
  if (risky.length === 0) return;
  const subject = `Nothing was written: ${count(risky.length, "file")} to be changed`;
  const [has, is] = risky.length === 1 ? ["has", "is"] : ["have", "are"];
  throw new Refusal(
    outside.length > 0
      ? `${subject} ${is} in no git repository, so there would be no way back. Pass --allow-dirty to go on.`
      : `${subject} ${has} uncommitted edits. Commit or stash them, or pass --allow-dirty.`,
    listed(risky),
  );
}

/** Why these files should not import the runtime: it would not be found. */
export async function missingRuntimeRefusal(
  files: readonly string[],
  from: string | undefined,
): Promise<Refusal | undefined> {
  let missing = files.flatMap((file) => {
    const specifier = missingRuntimeOf(file, from);
    return specifier === undefined ? [] : { file, specifier };
  });
  if (missing.length > 0) {
    const { isPathAlias } = await import("../types/assign.js");
    missing = missing.filter(({ file, specifier }) => !isPathAlias(specifier, file));
  }
  const [first] = missing;
  if (!first) return undefined;

  const packages = [...new Set(missing.map(({ file }) => packageOf(file) ?? dirname(file)))];
  const isDefault = first.specifier === "primkit";
  const where = packages.map((folder) => (folder === process.cwd() ? "this package" : folder));
  return new Refusal(
    `The rewrites import "${from ?? first.specifier}", which does not resolve from ${listed(where).join(", ")}.`,
    [
      isDefault
        ? "Install the `primkit` package there, as the README says,"
        : "Install it there, or correct `from`,",
      "or copy the runtime in, with no new dependency: primkit migrate --vendor <dir>",
    ],
  );
}
