import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";

import { runtimeModuleFor } from "../../rules/shared/importing/runtime-module";
import { nearestWith } from "./paths";

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?[\w.-]+(?=\/|$)/;

/** Whether a file or folder of this name is there, give or take an extension. */
function isThere(target: string): boolean {
  const stemOf = (name: string): string => name.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");
  try {
    return readdirSync(dirname(target))
      .map(stemOf)
      .includes(stemOf(basename(target)));
  } catch {
    return false;
  }
}

function isMissing(specifier: string, file: string): boolean {
  if (specifier.startsWith(".")) return !isThere(resolve(dirname(file), specifier));
  const name = PACKAGE_NAME.exec(specifier)?.[0];
  // What is neither a path nor a package, such as "~/lib", is up to a bundler.
  if (name === undefined || nearestWith(join("node_modules", name), dirname(file))) return false;
  try {
    return !createRequire(file).resolve(specifier);
  } catch {
    return true;
  }
}

/** The module from which a file would import the runtime, if that is known not to be there. */
export function missingRuntimeOf(file: string, from: string | undefined): string | undefined {
  const { specifier } = runtimeModuleFor(file, from);
  return isMissing(specifier, file) ? specifier : undefined;
}
