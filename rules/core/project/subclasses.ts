// Whether another module of the project can hand out a subclass of a built-in, by its text alone.
import { resolve } from "node:path";
import { perSavedFile, readText } from "./disk";
import { resolveImport } from "./module-graph";

const SUBCLASS = /\bclass\b[^{;]*\bextends\s+(\w+)/g;
const LINK =
  /\b(import|export|const)\s([\w$\s{},*]*?)(?:from\s*|=\s*require\(\s*)["']([^"']+)["']/g;

/** It has one, re-exports a module that has, or constructs what it imports from such a module. */
export function bringsSubclass(specifier: string, importer: string, base: string): boolean {
  const paths = new Set([resolveImport(specifier, resolve(importer))]);
  for (const path of paths) {
    const module = path === undefined ? undefined : summaryOf(path);
    if (module?.bases.includes(base)) return true;
    for (const source of module?.sources ?? []) paths.add(resolveImport(source, path as string));
  }
  return false;
}

const summaryOf = perSavedFile((path) => {
  const text = readText(path) ?? "";
  const isConstructed = (name: string): boolean => text.includes(`new ${name}`);
  return {
    bases: Array.from(text.matchAll(SUBCLASS), ([, base]) => base),
    sources: Array.from(text.matchAll(LINK)).flatMap(([, keyword, names = "", source = ""]) =>
      keyword === "export" || names.match(/[\w$]+/g)?.some(isConstructed) ? source : [],
    ),
  };
});
