import { RUNTIME } from "../../rules/core/importing/runtime-module";
import { manifestIn, packageOf } from "../files/manifest";
import { textOf } from "../files/read";
import { declares, isPublished, ownerOf } from "../files/workspace";
import { groupBy } from "../group-by";
import { recordedFrom, vendoredFolderOf } from "../vendor/notice";

/** The files of a project, by how their package is to get the runtime. */
export interface Routes {
  /** Those of private packages, which can depend on a file. */
  readonly installed: string[];
  /** Those of published packages, and of any that has a copy already. */
  readonly vendored: string[];
}

const IMPORTS_RUNTIME = new RegExp(`\\b(?:from|import|require)[\\s(]*["']${RUNTIME}["']`);

/** A package that names its own `from`, or is published and declares the runtime, takes neither. */
export function routesOf(files: readonly string[]): Routes {
  const routes: Routes = { installed: [], vendored: [] };
  for (const [folder, members] of groupBy(files, packageOf)) {
    const owner = ownerOf(members[0] ?? "");
    if (folder === undefined || owner === undefined) continue;
    if (vendoredFolderOf(folder) !== undefined) routes.vendored.push(...members);
    else if (recordedFrom(folder) !== undefined || manifestIn(owner).name === RUNTIME) continue;
    else if (!isPublished(owner)) routes.installed.push(...members);
    else if (!declares(owner, RUNTIME)) routes.vendored.push(...members);
  }
  return routes;
}

/** Whether a file imports the runtime already, as after an editor's fix. */
export function importsRuntime(file: string): boolean {
  return IMPORTS_RUNTIME.test(textOf(file));
}
