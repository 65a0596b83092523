import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

import { RUNTIME, runtimeModuleFor } from "../../rules/core/importing/runtime-module";
import { compilerViewOf, isBundled, nodeLoaderOf } from "./loader";
import { manifestIn, OWN_PACKAGE } from "./manifest";
import { shownPath } from "./paths";
import { installedPackage, packageNameOf, resolveModule } from "./resolution";
import { declares, isPublished, ownerOf, workspaceOf } from "./workspace";

/** What is wrong with a file's import of the runtime. */
export interface ImportFault {
  readonly specifier: string;
  /**
   * "missing": nothing of that name is there. "broken": it is, but would not load. "unlisted": a
   * published member of a workspace does not declare it. "undeclared": some other package does not.
   */
  readonly kind: "missing" | "broken" | "unlisted" | "undeclared";
  /** Why it would not load. */
  readonly cause?: string;
}

const RE_EXPORT = /(?:\bfrom\s*|\brequire\()["'](\.[^"']*\.js)["']/g;

/** The words in a built runtime's modules, or the module that is gone. */
function contentsOf(entry: string): Set<string> | string {
  const words = new Set<string>();
  const modules = new Set([entry]);
  for (const module of modules) {
    if (!existsSync(module)) return module;
    const text = readFileSync(module, "utf8");
    for (const word of text.match(/[\w$]+/g) ?? []) words.add(word);
    for (const [, target = ""] of text.matchAll(RE_EXPORT))
      modules.add(resolve(dirname(module), target));
  }
  return words;
}

const contents = new Map<string, Set<string> | string>();

/** What is wrong with a package that is installed under the runtime's name. */
function installFaultOf(
  entry: string,
  file: string,
  helpers: Iterable<string>,
): string | undefined {
  const { name } = manifestIn(installedPackage(RUNTIME, file) ?? "");
  if (name === manifestIn(OWN_PACKAGE).name) return "the ESLint plugin is installed in its place";
  const words = contents.get(entry) ?? contentsOf(entry);
  contents.set(entry, words);
  if (typeof words === "string") return `${shownPath(words)} does not exist`;
  const lacking = [...helpers].find((helper) => !words.has(helper));
  return lacking && `the installed version has no \`${lacking}\``;
}

function declarationFaultOf(specifier: string, file: string): ImportFault | undefined {
  const name = packageNameOf(specifier);
  const owner = ownerOf(file);
  if (name === undefined || owner === undefined) return undefined;
  if (declares(owner, name) || manifestIn(owner).name === name) return undefined;
  const isUnlisted = isPublished(owner) && workspaceOf(owner) !== undefined;
  return { specifier, kind: isUnlisted ? "unlisted" : "undeclared" };
}

/** Why a file should not import these helpers from where `from` says, if there is a reason. */
export function importFaultOf(
  file: string,
  from: string | undefined,
  helpers: Iterable<string> = [],
): ImportFault | undefined {
  const { specifier } = runtimeModuleFor(file, from);
  // What is neither a path nor a package, such as "~/lib", is up to a bundler.
  if (!/^[.#]/.test(specifier) && packageNameOf(specifier) === undefined) return undefined;

  let found = resolveModule(specifier, file, nodeLoaderOf(file));
  if (found.fault !== undefined) {
    if (!specifier.startsWith(".") && compilerViewOf(file)?.isAlias(specifier)) return undefined;
    if (isBundled(file)) found = resolveModule(specifier, file, "bundler");
  }
  if (found.fault !== undefined)
    return { specifier, kind: found.isMissing ? "missing" : "broken", cause: found.fault };

  const cause = specifier === RUNTIME ? installFaultOf(found.file, file, helpers) : undefined;
  return cause ? { specifier, kind: "broken", cause } : declarationFaultOf(specifier, file);
}

/** The module from which a file would import the runtime, if that is known not to load. */
export function missingRuntimeOf(file: string, from: string | undefined): string | undefined {
  const fault = importFaultOf(file, from);
  return fault?.cause === undefined ? undefined : fault.specifier;
}
