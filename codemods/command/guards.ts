import { Refusal } from "../errors";
import { repositoryOf, uncommitted } from "../files/git";
import { shownPath } from "../files/paths";
import { count } from "../report/terminal";

const FILES_NAMED = 10;

export function listed(paths: readonly string[]): string[] {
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
