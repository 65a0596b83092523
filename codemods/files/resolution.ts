import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";

import * as maps from "resolve.exports";

import { causeOf } from "../errors";
import { isTypeScript } from "./kinds";
import { manifestIn, packageOf } from "./manifest";
import { nearestWith, relativePath, shownPath } from "./paths";

/** What looks for a module: Node for an `import` or a `require`, or a bundler, which tries most. */
export type Loader = "import" | "require" | "bundler";

export type Resolution =
  | { readonly file: string; readonly fault?: undefined }
  | {
      /** Why the module would not load, as the end of a sentence. */
      readonly fault: string;
      /** Nothing of that name is there at all. */
      readonly isMissing?: boolean;
    };

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?[\w.-]+(?=\/|$)/;
const BUNDLED_EXTENSIONS = [".js", ".ts", ".mjs", ".mts", ".cjs", ".cts", ".jsx", ".tsx"];

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

export function packageNameOf(specifier: string): string | undefined {
  return specifier.startsWith(".") ? undefined : PACKAGE_NAME.exec(specifier)?.[0];
}

/** The folder of the package that a name stands for in a file. */
export function installedPackage(name: string, importer: string): string | undefined {
  const own = packageOf(importer);
  const manifest = own === undefined ? {} : manifestIn(own);
  if (manifest.name === name && manifest.exports) return own;
  if (process.versions.pnp) {
    try {
      const yarn = createRequire(importer)("pnpapi") as {
        resolveToUnqualified(name: string, importer: string): string;
      };
      return resolve(yarn.resolveToUnqualified(name, importer));
    } catch {
      // Plug'n'Play does not provide it.
    }
  }
  const route = join("node_modules", name);
  const holder = nearestWith(route, dirname(importer));
  return holder && join(holder, route);
}

/** The files that a path can stand for. TypeScript names a source by what it compiles to. */
function candidatesFor(target: string, loader: Loader, isCompiled: boolean): string[] {
  const sources = isCompiled ? ["t$1", "t$1x"] : [];
  const exact = [target, ...sources.map((ending) => target.replace(/j(s)x?$/, ending))];
  if (loader === "import") return exact;
  const { main } = manifestIn(target);
  const entry = typeof main === "string" ? [join(target, main)] : [];
  const extensions = loader === "bundler" ? BUNDLED_EXTENSIONS : [".js"];
  const stems = [target, ...entry, ...[...entry, target].map((folder) => join(folder, "index"))];
  return [...exact, ...entry, ...stems.flatMap((stem) => extensions.map((each) => stem + each))];
}

function resolvePath(target: string, importer: string, loader: Loader): Resolution {
  const isCompiled = loader === "bundler" || isTypeScript(importer);
  const file = candidatesFor(target, loader, isCompiled).find(isFile);
  if (file !== undefined) return { file };
  const meant = candidatesFor(target, "bundler", true).find(isFile);
  if (meant === undefined)
    return { fault: `${shownPath(target)} holds no module`, isMissing: !existsSync(target) };
  if (isTypeScript(meant) && !isCompiled)
    return { fault: `${shownPath(meant)} is TypeScript, and the importing file is not compiled` };
  const ending = relativePath(dirname(target), meant).replace(/\.([cm]?)tsx?$/, ".$1js");
  const reason =
    loader === "import"
      ? "an ES module cannot import a directory or leave out an extension"
      : "`require` tries only .js";
  return { fault: `${reason}, so the path must end in ${ending}` };
}

/** Follows a package's `exports` or `imports`. */
function resolveMapped(specifier: string, folder: string, loader: Loader): Resolution {
  const manifest = { name: "", ...manifestIn(folder) };
  const options = { require: loader === "require" };
  const choices = loader === "bundler" ? [{ browser: true }, {}, { require: true }] : [options];
  let fault = "";
  for (const choice of choices) {
    try {
      const [target = ""] = maps.resolve(manifest, specifier, choice) ?? [];
      if (!target.startsWith(".")) return resolveModule(target, join(folder, "_"), loader);
      const file = candidatesFor(join(folder, target), "import", specifier.startsWith("#")).find(
        isFile,
      );
      if (file !== undefined) return { file };
      fault = `${shownPath(join(folder, target))} does not exist, as if the package were not built`;
    } catch (error) {
      const use = causeOf(error).startsWith("No known conditions") ? ` to \`${loader}\`` : "";
      const verb = specifier.startsWith("#") ? "map" : "export";
      fault ||= `${shownPath(join(folder, "package.json"))} does not ${verb} "${specifier}"${use}`;
    }
  }
  return { fault };
}

/** The file that an import of a path, a package or a `#` name would load. */
export function resolveModule(specifier: string, importer: string, loader: Loader): Resolution {
  if (specifier.startsWith("#")) {
    const own = packageOf(importer);
    return own !== undefined && manifestIn(own).imports
      ? resolveMapped(specifier, own, loader)
      : { fault: "the package has no `imports`", isMissing: true };
  }
  const name = packageNameOf(specifier);
  if (name === undefined)
    return resolvePath(resolve(dirname(importer), specifier), importer, loader);

  const folder = installedPackage(name, importer);
  if (folder === undefined) return { fault: "it is not installed", isMissing: true };
  const subpath = `.${specifier.slice(name.length)}`;
  if (manifestIn(folder).exports) return resolveMapped(subpath, folder, loader);
  // Even an `import` finds a package's `main` as `require` does.
  const finder = subpath === "." && loader === "import" ? "require" : loader;
  const found = resolvePath(join(folder, subpath), importer, finder);
  return found.fault === undefined ? found : { fault: found.fault };
}
